"""The cycle's levels adopted as a schedule's tasks, and the note that the cycle has since moved."""

from contextlib import suppress

from dashboard import store
from dashboard.access import Role
from dashboard.features.cycle.analysis import CYCLE
from dashboard.features.cycle.findings.intervals import SolvedCycle
from dashboard.features.schedule.findings.adopted import confirming_hours
from dashboard.features.schedule.state import unfinished, with_changes, with_possible_bookings
from dashboard.files.tables import plain
from dashboard.files.tables.units import hours_in
from dashboard.store import records as record_sets
from dashboard.ui import blocks
from dashboard.ui.actions import edit, local_action, reveal, server_action
from dashboard.ui.operations import operation
from dashboard.ui.requests import Draft
from dashboard.wording import terms
from dashboard.wording.formats import exact
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from dashboard.workspace.left_over.marks import left_over
from dashboard.workspace.transfers.cycle_drift import changed_hours, grave_change
from dashboard.workspace.transfers.schedule_state import (
    arrival,
    from_stored,
    from_today,
    own_schedule,
)
from dashboard.workspace.transfers.stored_sets import is_readable
from dashboard.workspace.transfers.workshop_facts import ask_for_facts, with_likely_holidays
from models.base import DAYS_PER_YEAR, Json
from models.cycle import Cycle
from models.provenance import RestsOn
from models.records.tables import RecordSet
from models.schedule import Schedule
from models.schedule.inputs import MAX_DAYS, MAX_TASKS, MAX_VEHICLES
from models.schedule.state.adoption import (
    Drift,
    adopted_tasks,
    carried_over,
    drift,
    followed_levels,
    has_moved,
)
from models.schedule.state.counting import OrderCounter, parts_of


@operation("cycle-to-schedule", Role.GUEST, long=True)
def send_cycle(request: Draft) -> Json:
    """Adopt the levels. A cycle's own fleet becomes the vehicles of a schedule that has none."""
    doc = request.doc
    if not doc.get("cycle"):
        raise InputError(_("This scenario has no cycle yet. Make one on the Cycle page first."))
    solved = request.working_section(CYCLE)
    cycle, notes, moved = solved.inputs, list[str](), dict[str, object]()
    # Nobody wants their own cycle planned for the example's trams.
    is_own = cycle.fleet or cycle.rests_on or not left_over(doc, "cycle").paths
    section = doc["schedule"] if doc.get("schedule") and not is_own else own_schedule(doc)
    sent = ["tasks"] if not section.get("tasks") else []
    if cycle.fleet and not section.get("vehicles"):
        section = section | _fleet(cycle)
        moved = {"cycle.fleet": None, "cycle.vehicles": cycle.fleet.vehicles}
        if cycle.fleet.use_per_day and not cycle.units_per_year:
            moved |= {"cycle.units_per_year": cycle.yearly_use()}
    section = with_cycle_levels(section, solved, notes)
    schedule = unfinished(section)
    if not schedule.vehicles:
        notes.append(_("Now add the vehicles: upload an export or a fleet list, or type them."))
    elif not any(vehicle.last for vehicle in schedule.vehicles):
        notes.append(_("No last service is known yet, so all work is due at once."))
    text = _(
        "Tasks from the cycle: {tasks}. Vehicles: {vehicles}.",
        tasks=exact(sum(bool(task.adopted) for task in schedule.tasks)),
        vehicles=exact(len(schedule.vehicles)),
    )
    question: Json = {}
    if schedule.rests_on and not doc.get("schedule"):
        section = with_likely_holidays(section, cycle.cost_unit)
        question = ask_for_facts(unfinished(section))
    commands = arrival(doc, section, text, notes, *sent) | question
    return commands | edit(dict(commands["edit"]) | moved)


def with_cycle_levels(section: Json, solved: SolvedCycle, notes: list[str]) -> Json:
    """The section with this cycle's levels, and with its vehicles' state for them."""
    cycle, before = solved.inputs, unfinished(section)
    _check(solved, before)
    source, parts = _source(cycle, before, notes), parts_of(cycle)
    stored = record_sets.load(store.configured(), source.name) if source else None
    counter = OrderCounter(stored.records, parts) if stored else None
    tasks = adopted_tasks(
        cycle, solved.results, before.tasks, counter, hours_in(plain(cycle.cost_unit))
    )
    vehicles = [carried_over(one, before.tasks, tasks) for one in before.vehicles]
    unit = before.unit if cycle.unit == "day" else cycle.unit
    after = before.model_copy(update={"tasks": tasks, "vehicles": vehicles, "unit": unit})
    notes += changed_hours(before.tasks, tasks)
    section = with_changes(section, with_possible_bookings(after, notes))
    if source:
        section = from_stored(from_today(section, notes), source.name, source.type, parts, notes)
    return section


def with_hours_from(records: RecordSet, schedule: Schedule, doc: Json) -> Schedule:
    """The schedule with hours proposed from a file, if any level has only a placeholder."""
    if not any(task.adopted and task.adopted.hours_source == "assumed" for task in schedule.tasks):
        return schedule
    if not len(records.orders):
        # A fleet list has no hours, and would turn those that orders gave into placeholders.
        return schedule
    with suppress(InputError):
        solved = Draft(doc=doc).working_section(CYCLE)
        cycle, results = solved.inputs, solved.results
        if not has_moved(cycle, results, schedule.tasks):
            counter = OrderCounter(records, parts_of(cycle))
            per_cost = hours_in(plain(cycle.cost_unit))
            fresh = {
                one.id: one
                for one in adopted_tasks(cycle, results, schedule.tasks, counter, per_cost)
            }
            tasks = [
                one.model_copy(
                    update={"hours": fresh[one.id].hours, "adopted": fresh[one.id].adopted}
                )
                for one in schedule.tasks
            ]
            return schedule.model_copy(update={"tasks": tasks})
    return schedule


def _check(solved: SolvedCycle, schedule: Schedule) -> None:
    cycle, levels = solved.inputs, followed_levels(solved.results)
    prescribed = [task for task in schedule.tasks if not task.adopted]
    if not levels:
        raise InputError(
            _("No element has an allowed interval, so the cycle has no levels to take. See Cycle.")
        )
    if len(levels) + len(prescribed) > MAX_TASKS:
        raise InputError(_("A schedule holds at most {most} tasks.", most=exact(MAX_TASKS)))
    if cycle.unit == "day" and levels[0].interval < 1:
        raise InputError(_("A schedule plans whole days, and the cycle's first level is shorter."))
    is_metered = any(one.every_use for one in prescribed) or any(
        one.meter for one in schedule.vehicles
    )
    if is_metered and cycle.unit not in ("day", schedule.unit):
        raise InputError(
            _(
                "The cycle is in {found}, but the schedule's meters count {used}. Nothing was "
                "changed.",
                found=_(terms.UNITS[cycle.unit]),
                used=_(terms.UNITS[schedule.unit]),
            )
        )


def _source(cycle: Cycle, schedule: Schedule, notes: list[str]) -> RestsOn | None:
    """The stored records that the scenario rests on, if the caller may read them."""
    stated = (schedule.rests_on, cycle.rests_on, *(one.rests_on for one in cycle.elements))
    if not (source := next(filter(None, stated), None)):
        return None
    if is_readable(source.name):
        return source
    notes.append(_("The records “{name}” cannot be read, so they were not used.", name=source.name))
    return None


def _fleet(cycle: Cycle) -> Json:
    """The cycle's calendar as a schedule's. Its meters start from nothing, but no part is new."""
    fleet = cycle.fleet
    assert fleet
    if fleet.vehicles > MAX_VEHICLES:
        raise InputError(_("A schedule holds at most {most} vehicles.", most=exact(MAX_VEHICLES)))
    use: Json = {}
    if cycle.unit != "day" and (yearly := cycle.yearly_use()):
        use = {"meter": 0, "use_per_day": fleet.use_per_day or yearly / DAYS_PER_YEAR}
    typed = cycle.rests_on.model_dump(include={"type"}, exclude_none=True) if cycle.rests_on else {}
    names = fleet.names or [str(number) for number in range(1, fleet.vehicles + 1)]
    days = fleet.model_dump(
        mode="json", include={"start", "working_days", "days_off"}, exclude_none=True
    )
    vehicles = [{"id": name, **typed, **use, "proposed": use} for name in names]
    return days | {"days": min(fleet.days, MAX_DAYS), "vehicles": vehicles}


@operation("cycle-news", Role.GUEST)
def cycle_news(request: Draft) -> Json:
    """Say that the cycle has moved since it was adopted, and offer to confirm proposed hours."""
    section, shown = request.doc.get("schedule") or {}, []
    with suppress(InputError):
        schedule = unfinished(section | {"vehicles": [], "booked": None, "previous": None})
        if confirming := confirming_hours(schedule):
            see = local_action(_("Go to the tasks"), reveal("schedule.tasks"))
            confirm = local_action(_("Confirm the hours"), edit(confirming))
            text = _("The tasks' hours are only proposed. Check them.")
            shown.append(blocks.warning_with_offers(text, see, confirm))
        if request.doc.get("cycle") and any(task.adopted for task in schedule.tasks):
            solved = request.working_section(CYCLE)
            found = drift(solved.inputs, solved.results, schedule.tasks)
            if found and not found.is_slight:
                shown.insert(0, _drift_note(found, solved.inputs))
    return {"top": shown}


def _drift_note(found: Drift, cycle: Cycle) -> Json:
    """A warning if the tasks are no longer safe to keep, and otherwise a plain remark."""
    again = server_action(_("Take its tasks again"), "cycle-to-schedule", primary=found.is_grave)
    if found.is_grave:
        return blocks.warning_with_offers(grave_change(found, cycle), again)
    text = _("The schedule keeps its intervals, which the cycle allows. It now advises others.")
    return blocks.offers(again) | {"text": text}
