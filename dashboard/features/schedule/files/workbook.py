"""The schedule's long tables, for a workbook: the due list, the visits, what is late, the load."""

from collections.abc import Mapping

from dashboard.features.schedule.findings.tables import due_table, late_table
from dashboard.features.schedule.job_cards import job_cards
from dashboard.features.schedule.terms import SolvedSchedule
from dashboard.wording import terms
from dashboard.wording.formats import Dated, exact, number
from dashboard.wording.language import _
from dashboard.wording.table import Table
from models.schedule import Schedule


def schedule_tables(
    solved: SolvedSchedule, elements: Mapping[str, str] | None = None
) -> list[Table]:
    """The workbook's tables that have rows. `elements` has the names of the cycle's, by id."""
    due = due_table(solved.inputs, solved.results.due)
    tables = [due, _visits(solved, elements or {}), late_table(solved), _load(solved)]
    return [table for table in tables if table and table.rows]


def meter_heading(schedule: Schedule) -> str:
    return _("Expected meter [{unit}]", unit=_(terms.UNITS[schedule.unit]))


def _visits(solved: SolvedSchedule, elements: Mapping[str, str]) -> Table:
    return Table(
        _("Visits"),
        [
            _("Date"),
            _("Ends on"),
            _("Vehicle"),
            _("Tasks"),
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
