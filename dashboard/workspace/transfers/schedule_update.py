"""A schedule brought up to date with its records, and the table of what that changed."""

import datetime

from dashboard.features.schedule.planning import plan
from dashboard.features.schedule.plans import checked_schedule, handed_back
from dashboard.features.schedule.state import starting_on, unfinished, with_edits
from dashboard.ui.answer import Solved
from dashboard.wording.formats import NOTHING, Dated, exact, listed
from dashboard.wording.language import _
from dashboard.wording.table import Table
from dashboard.workspace.transfers.schedule_state import from_stored
from models.base import Json
from models.schedule import Schedule, Vehicle
from models.schedule.state.counting import Part


def updated_schedule(
    given: Json, name: str, start: datetime.date | None, parts: dict[str, Part], notes: list[str]
) -> Json:
    """The section with its vehicles' state at `start`, and its last plan as `previous`."""
    before = checked_schedule(given)
    section = starting_on(given, start or before.start, notes)
    only_type = before.rests_on.type if before.rests_on else None
    section = from_stored(section, name, only_type, parts, notes)
    if section == given:
        return given
    if fallen := _fallen_meters(before, unfinished(section)):
        text = _(
            "The records' newer reading is lower than the schedule's, so check the meter of: "
            "{names}.",
            names=listed(fallen, 5),
        )
        notes.append(text)
    solved = Solved(before, plan(before))
    return with_edits(section, handed_back(solved)) if solved.results.visits else section


def _fallen_meters(before: Schedule, after: Schedule) -> list[str]:
    old = {one.id: one for one in before.vehicles}
    return [
        one.id
        for one in after.vehicles
        if (was := old.get(one.id))
        and (one.meter or 0) < (was.meter or 0)
        and (one.read_on or after.start) > (was.read_on or before.start)
    ]


def state_changes(before: Schedule, after: Schedule) -> Table:
    """The start, and a row for each vehicle that came, went, ran or was serviced."""
    rows: list[list[str]] = []
    if before.start != after.start:
        rows.append([_("Start date"), Dated(before.start), Dated(after.start)])
    if before.margin_days != after.margin_days:
        rows.append([_("Margin in days"), str(before.margin_days), str(after.margin_days)])
    old, new = ({one.id: one for one in case.vehicles} for case in (before, after))
    for key in old | new:
        if key not in old or key not in new:
            rows.append([key, *(_("present") if key in one else _("absent") for one in (old, new))])
            continue
        was, now = _state(old[key]), _state(new[key])
        if differing := [what for what in was | now if was.get(what) != now.get(what)]:
            texts = (
                "; ".join(f"{what}: {one.get(what, NOTHING)}" for what in differing)
                for one in (was, now)
            )
            rows.append([key, *texts])
    return Table(_("The vehicles' state"), [_("Vehicle"), _("Now"), _("After the update")], rows)


def _state(vehicle: Vehicle) -> dict[str, str]:
    last: dict[str, str] = {key: Dated(one.date) for key, one in vehicle.last.items()}
    return {_("Meter"): exact(vehicle.meter), _("Use per day"): exact(vehicle.use_per_day)} | last
