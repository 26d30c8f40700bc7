"""The due list, the visits, what is late and what moved, as tables."""

import datetime
from collections.abc import Sequence
from dataclasses import replace

from dashboard.features.schedule.terms import (
    METER_UNITS,
    SolvedSchedule,
    limit_text,
    task_name,
    work,
)
from dashboard.ui.answer import Status, Verdict, in_unit
from dashboard.wording.formats import DOWN, NOTHING, Dated, exact, number
from dashboard.wording.language import N_, _
from dashboard.wording.table import Table
from dashboard.wording.terms import WEEKDAYS
from models.schedule import Due, PlannedVisit, Schedule
from models.schedule.due import SOON_DAYS
from models.schedule.previous import done_already

STATUSES: dict[str, tuple[str, Status]] = {
    "overdue": (N_("Overdue"), "bad"),
    "unknown": (N_("No record"), "warning"),
    "soon": (N_("Due soon"), "warning"),
    "later": (N_("Due later"), "neutral"),
}
_FIXED = {"booked": N_("Booked"), "frozen": N_("Kept from the last plan"), None: N_("Planned")}
_MOVES = {
    "moved": N_("Moved"),
    "changed": N_("Other work"),
    "added": N_("New visit"),
    "dropped": N_("Dropped"),
}
_FIRST_DAYS = 31
# A parked vehicle's distance limit lies further off than this, and has no date worth showing.
_NEVER = 36_000


def _day(date: datetime.date | None) -> str:
    return Dated(date) if date else NOTHING


def due_table(schedule: Schedule, rows: Sequence[Due]) -> Table:
    by_use = any(task.every_use for task in schedule.tasks)
    use_left = [in_unit(_("Use left"), _(METER_UNITS[schedule.unit]))] if by_use else []

    def cells(row: Due) -> list[str]:
        words, status = STATUSES[row.status]
        is_dated = row.status != "unknown" and row.days_left < _NEVER
        return [
            row.vehicle,
            task_name(schedule, row.task),
            Verdict(_(words), status),
            _day(row.date if is_dated else None),
            exact(row.days_left if is_dated else None),
            *([number(row.use_left, rounding=DOWN)] if by_use else []),
            limit_text(schedule, row.task, row.limit) if row.limit else NOTHING,
        ]

    columns = [_("Vehicle"), _("Task"), _("Status"), _("Due on"), _("Days left"), *use_left]
    note = _(
        "Counted from {start}. “Due soon” is within {days} days.",
        start=Dated(schedule.start),
        days=SOON_DAYS,
    )
    return Table(_("What is due"), [*columns, _("First limit")], list(map(cells, rows)), note)


def urgent_table(solved: SolvedSchedule) -> Table | None:
    """What is overdue, unknown or due soon."""
    rows = [row for row in solved.results.due if row.status != "later"]
    return due_table(solved.inputs, rows) if rows else None


def visits_table(schedule: Schedule, visits: Sequence[PlannedVisit]) -> Table:
    rows = [
        [
            Dated(visit.date, f"{_(WEEKDAYS[visit.date.isoweekday()])} {Dated(visit.date)}"),
            visit.vehicle,
            work(schedule, visit.tasks),
            number(visit.hours),
            _(_FIXED[visit.fixed]),
        ]
        for visit in visits
    ]
    columns = [_("Date"), _("Vehicle"), _("Tasks"), in_unit(_("Time in a bay"), "h"), _("Status")]
    return Table(_("Visits"), columns, rows)


def first_visits_table(solved: SolvedSchedule) -> Table | None:
    schedule = solved.inputs
    visits = [one for one in solved.results.visits if schedule.day(one.date) < _FIRST_DAYS]
    title = _("Visits in the first {days} days", days=min(_FIRST_DAYS, schedule.days))
    return replace(visits_table(schedule, visits), title=title) if visits else None


def late_table(solved: SolvedSchedule) -> Table | None:
    schedule = solved.inputs
    rows = [
        [
            one.vehicle,
            task_name(schedule, one.task),
            limit_text(schedule, one.task, one.limit),
            _day(one.due if one.limit else None),
            Dated(one.until) if one.until else Verdict(_("Not in this plan"), "bad"),
            exact(one.days + max(0, -schedule.day(one.due)) if one.limit else None),
            exact(one.days),
        ]
        for one in solved.results.late
    ]
    columns = [_("Vehicle"), _("Task"), _("Limit"), _("Due on"), _("Visit")]
    columns += [_("Days past the limit"), _("Of those, in this plan")]
    note = _("The total of days late counts only those in this plan.")
    return Table(_("Work past its limit"), columns, rows, note) if rows else None


def moves_table(solved: SolvedSchedule) -> Table | None:
    rows = [
        [
            move.vehicle,
            work(solved.inputs, move.tasks),
            Verdict(_(_MOVES[move.kind]), "warning" if move.frozen else "neutral"),
            _day(move.was),
            _day(move.now),
        ]
        for move in sorted(solved.results.moves, key=lambda move: not move.frozen)
    ]
    done = Verdict(_("Dropped: done already"), "warning")
    rows[:0] = [
        [one.vehicle, work(solved.inputs, one.tasks), done, _day(one.date), NOTHING]
        for one in done_already(solved.inputs)
    ]
    columns = [_("Vehicle"), _("Tasks"), _("Change"), _("Was on"), _("Now on")]
    note = _(
        "Those marked “!” are within the first {days} days: tell the workshop.",
        days=solved.inputs.frozen_days,
    )
    return Table(_("Changes since the last plan"), columns, rows, note) if rows else None
