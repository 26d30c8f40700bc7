"""The schedule's long tables, for a workbook: the due list, the visits, what is late, the load."""

from collections.abc import Mapping

from dashboard.features.schedule.job_cards import job_cards
from dashboard.features.schedule.terms import SolvedSchedule, task_name
from dashboard.wording import terms
from dashboard.wording.formats import Dated, exact, number
from dashboard.wording.language import N_, _
from dashboard.wording.table import Table
from models.schedule import Schedule

_STATUSES = {
    "overdue": N_("Overdue"),
    "unknown": N_("Last service unknown"),
    "soon": N_("Due soon"),
    "later": N_("Later"),
}
_LIMITS = {"days": N_("time"), "use": N_("meter"), None: ""}


def schedule_tables(
    solved: SolvedSchedule, elements: Mapping[str, str] | None = None
) -> list[Table]:
    """`elements` has the names of the cycle's elements, by id."""
    tables = [_due(solved), _visits(solved, elements or {}), late_table(solved), _load(solved)]
    return [table for table in tables if table.rows]


def meter_heading(schedule: Schedule) -> str:
    return _("Expected meter [{unit}]", unit=_(terms.UNITS[schedule.unit]))


def _names(schedule: Schedule) -> dict[str, str]:
    return {task.id: task_name(schedule, task.id) for task in schedule.tasks}


def _due(solved: SolvedSchedule) -> Table:
    schedule, names = solved.inputs, _names(solved.inputs)
    return Table(
        _("Due list"),
        [
            _("Vehicle"),
            _("Task"),
            _("Status"),
            _("Last day allowed"),
            _("Days left"),
            _("Left on the meter [{unit}]", unit=_(terms.UNITS[schedule.unit])),
            _("Limit that comes first"),
            _("Last done"),
        ],
        [
            [
                due.vehicle,
                names[due.task],
                _(_STATUSES[due.status]),
                Dated(due.date) if due.last_done else "",
                exact(due.days_left if due.last_done else None),
                number(due.use_left),
                _(_LIMITS[due.limit]),
                Dated(due.last_done) if due.last_done else "",
            ]
            for due in solved.results.due
        ],
        _("What is left is counted from {date}.", date=Dated(schedule.start)),
    )


def _visits(solved: SolvedSchedule, elements: Mapping[str, str]) -> Table:
    return Table(
        _("Visits"),
        [
            _("Date"),
            _("Ends on"),
            _("Vehicle"),
            _("Work"),
            _("Hours"),
            meter_heading(solved.inputs),
            _("Last day allowed"),
            _("Status"),
            _("Details"),
        ],
        [
            [
                Dated(card.visit.date),
                Dated(max(card.hours)),
                card.visit.vehicle,
                card.work,
                number(card.visit.hours),
                exact(card.meter),
                Dated(card.last_day) if card.last_day else "",
                "; ".join(card.marks),
                "\n".join(card.details(elements)),
            ]
            for card in job_cards(solved)
        ],
    )


def late_table(solved: SolvedSchedule) -> Table:
    names = _names(solved.inputs)
    return Table(
        _("Past its limit"),
        [_("Vehicle"), _("Task"), _("Last day allowed"), _("Planned for")],
        [
            [
                late.vehicle,
                names[late.task],
                Dated(late.due),
                Dated(late.until) if late.until else _("No room in the plan"),
            ]
            for late in solved.results.late
        ],
    )


def _load(solved: SolvedSchedule) -> Table:
    capacity = number(solved.results.capacity)
    return Table(
        _("Load by day"),
        [_("Date"), _("Planned work [h a day]"), _("Capacity [h a day]"), _("Vehicles out")],
        [
            [Dated(day.date), number(day.hours), capacity, exact(day.vehicles)]
            for day in solved.results.load
        ],
    )
