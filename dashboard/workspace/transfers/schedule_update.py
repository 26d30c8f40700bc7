"""A schedule brought up to date with its records, and the table of what that changed."""

import datetime

from dashboard.features.schedule.planning import plan
from dashboard.features.schedule.plans import checked_schedule, handed_back
from dashboard.features.schedule.state import starting_on, unfinished, with_edits
from dashboard.ui.answer import Solved
from dashboard.wording.formats import NOTHING, Dated, exact, fixed, listed, usage
from dashboard.wording.language import N_, _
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
    """The start, and a row for each vehicle that came, went, ran or was serviced, and why."""
    rows: list[list[str]] = []
    if before.start != after.start:
        rows.append([_("Start date"), Dated(before.start), Dated(after.start), ""])
    if before.margin_days != after.margin_days:
        rows.append([_("Margin in days"), str(before.margin_days), str(after.margin_days), ""])
    old, new = ({one.id: one for one in case.vehicles} for case in (before, after))
    for key in old | new:
        if key not in old or key not in new:
            sides = (_("present") if key in one else _("absent") for one in (old, new))
            rows.append([key, *sides, ""])
            continue
        refitted = _refitted(old[key], new[key], after)
        was, now = _state(old[key], refitted), _state(new[key], refitted)
        if differing := [what for what in was | now if was.get(what) != now.get(what)]:
            texts = (
                "; ".join(f"{what}: {one.get(what, NOTHING)}" for what in differing)
                for one in (was, now)
            )
            why = [_reading(old[key], new[key], before, after), *_work(old[key], new[key])]
            if refitted:
                text = _(
                    "The meter at the last service was worked out again, to fit the reading of "
                    "{date}: {tasks}.",
                    date=Dated(new[key].read_on or after.start),
                    tasks=listed(refitted),
                )
                why.append(text)
            rows.append([key, *texts, " ".join(filter(None, why))])
    note = _(
        "A task falls due sooner if the meter or daily use is higher, or the meter at its last "
        "service is lower. One that is done part by part counts from the part renewed longest "
        "ago, so a new order can move it to an old date."
    )
    columns = [_("Vehicle"), _("Now"), _("After the update"), _("Why")]
    return Table(_("The vehicles' state"), columns, rows, note)


def _reading(was: Vehicle, now: Vehicle, before: Schedule, after: Schedule) -> str:
    """Say which reading replaced the old one, and how far it is from what that one led to."""
    if was.meter is None or now.meter is None or was.meter == now.meter:
        return ""
    day = now.read_on or after.start
    days, daily = (day - (was.read_on or before.start)).days, was.use_per_day or 0
    gap = now.meter - was.meter - days * daily
    # Less than a day's use hardly moves a due date.
    if not daily or abs(gap) < daily:
        return _("A meter reading of {date}.", date=Dated(day))
    text = (
        N_("A meter reading of {date}, {gap} more than expected.")
        if gap > 0
        else N_("A meter reading of {date}, {gap} less than expected.")
    )
    return _(text, date=Dated(day), gap=usage(exact(round(abs(gap))), after.unit))


def _work(was: Vehicle, now: Vehicle) -> list[str]:
    """Name the tasks whose last service moved forward, and those that lost theirs."""
    moved = {
        N_("Newer work on record: {tasks}."): _later(now, was),
        N_("The work counted so far no longer counts: {tasks}."): _later(was, now),
    }
    return [_(text, tasks=listed(tasks)) for text, tasks in moved.items() if tasks]


def _later(vehicle: Vehicle, other: Vehicle) -> list[str]:
    return [
        key
        for key, one in vehicle.last.items()
        if key not in other.last or one.date > other.last[key].date
    ]


def _refitted(was: Vehicle, now: Vehicle, after: Schedule) -> list[str]:
    """The tasks due by use whose last service kept its day, but moved by over a day's use."""
    return [
        task.id
        for task in after.tasks
        if task.every_use and (old := was.last.get(task.id)) and (new := now.last.get(task.id))
        if old.date == new.date and old.meter is not None and new.meter is not None
        if abs(new.meter - old.meter) > (now.use_per_day or 0)
    ]


def _state(vehicle: Vehicle, refitted: list[str]) -> dict[str, str]:
    last: dict[str, str] = {key: Dated(one.date) for key, one in vehicle.last.items()}
    last |= {_("Meter at {task}", task=key): fixed(vehicle.last[key].meter, 0) for key in refitted}
    return {_("Meter"): exact(vehicle.meter), _("Use per day"): exact(vehicle.use_per_day)} | last
