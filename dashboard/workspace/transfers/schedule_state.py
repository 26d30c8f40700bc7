"""What all the ways into a schedule share: its stored records, its cycle and its example values."""

from contextlib import suppress

from pydantic import ValidationError

from dashboard import store
from dashboard.features.schedule import terms
from dashboard.features.schedule.plans import fresh_schedule
from dashboard.features.schedule.state import starting_on, unfinished, with_changes, with_state
from dashboard.store import records as record_sets
from dashboard.ui.actions import edit, example_edit
from dashboard.ui.inputs import FROM_EXAMPLE
from dashboard.wording.formats import Dated
from dashboard.wording.language import _
from dashboard.workspace.left_over.marks import after_transfer, left_over
from dashboard.workspace.transfers.sending import go_with_notice, without
from dashboard.workspace.transfers.stored_sets import as_read
from models import Scenario
from models.base import Json
from models.cycle import Cycle
from models.provenance import Selection
from models.records import punctuality
from models.records.tables import RecordSet
from models.schedule.state.counting import Part, parts_of, timed_tasks


def parts_in(doc: Json) -> dict[str, Part]:
    """The cycle's elements as components. Without a valid cycle, only planned work renews."""
    with suppress(ValidationError):
        return parts_of(Cycle.model_validate(doc.get("cycle")))
    return {}


def tasks_to_judge(scenario: Scenario, records: RecordSet) -> list[punctuality.Task]:
    """The schedule's tasks, for the records' `on_time`."""
    return timed_tasks(records, scenario.schedule, scenario.cycle) if scenario.schedule else []


def own_schedule(doc: Json) -> Json:
    """The schedule without an example's vehicles and untouched tasks, or else a fresh one."""
    if not (section := doc.get("schedule")):
        return fresh_schedule()
    paths = set(left_over(doc, "schedule").paths)

    def own(key: str, *told_by: str) -> list[Json]:
        return [
            one
            for row, one in enumerate(section.get(key) or ())
            if not all(("schedule", key, row, by) in paths for by in told_by if by in one)
        ]

    vehicles = own("vehicles", "id", "meter")
    if vehicles or not section.get("vehicles"):
        return dict(section)
    tasks = own("tasks", "id", "every_days", "every_use", "hours")
    ids = {one.get("id") for one in tasks}
    tasks = [one if one.get("includes") in ids else without(one, "includes") for one in tasks]
    fresh = {key: value for key, value in fresh_schedule().items() if key in ("start", "fleet_id")}
    return without(section, "note", "booked", "previous") | fresh | {"tasks": tasks, "vehicles": []}


def from_today(section: Json, notes: list[str]) -> Json:
    """Move a start that has passed to today, since it would hide the newest work."""
    today = terms.today()
    if unfinished(section).start >= today:
        return section
    notes.append(_("The plan now starts today, {date}.", date=Dated(today)))
    return starting_on(section, today, notes)


def from_stored(
    section: Json, name: str, only_type: str | None, parts: dict[str, Part], notes: list[str]
) -> Json:
    """The section with its vehicles as a stored set shows them, and resting on that set."""
    stored = record_sets.load(store.configured(), name)
    schedule = unfinished(section)
    selection = Selection(
        name=stored.info.name,
        basis="meter" if any(task.every_use for task in schedule.tasks) else "date",
        type=only_type,
    )
    schedule = schedule.model_copy(update={"rests_on": as_read(selection, stored)})
    return with_changes(section, with_state(schedule, stored.records, parts, notes, complete=True))


def arrival(doc: Json, section: Json, text: str, notes: list[str], *sent: str) -> Json:
    """The commands that put the section in place. The `sent` keys came from the cycle."""
    paths = [("schedule", key) for key in sent]
    marks = after_transfer(doc, "cycle", "schedule", section, paths)
    is_new = not doc.get("schedule")
    return (
        (example_edit({"schedule.bays": section["bays"]}) if is_new else {})
        | edit({"schedule": section, f"{FROM_EXAMPLE}.schedule": marks})
        | go_with_notice("schedule", " ".join([text, *notes]), "warning" if notes else "good")
    )
