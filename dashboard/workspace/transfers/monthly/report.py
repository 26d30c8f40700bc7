"""The monthly report put together, as a PDF of one or two pages or as a workbook."""

import datetime
from dataclasses import dataclass, field
from pathlib import Path

from dashboard import store
from dashboard.features.records import terms
from dashboard.files.writing import workbook
from dashboard.store import records as record_sets
from dashboard.wording.formats import Dated, exact, shortened
from dashboard.wording.language import _, language
from dashboard.wording.problems import InputError
from dashboard.wording.table import Table
from dashboard.workspace.transfers.monthly.against_plan import against_plan
from dashboard.workspace.transfers.monthly.month import Month, month_of, thirteen_months
from dashboard.workspace.transfers.monthly.past import Past
from dashboard.workspace.transfers.monthly.plan import Plan, plan_in_force, unapproved
from dashboard.workspace.transfers.monthly.work import Work
from models import Scenario
from models.base import Json
from models.records.ledger import Ledger
from models.records.tables import date_of

_TEMPLATE = Path(__file__).with_name("report.typ")
# These keep the PDF to two pages. The workbook has every row, whole.
_MOST_RANKED, _MOST_ROWS, _LONGEST_CELL = 5, 8, 70


@dataclass
class Contents:
    """What the report says. Its `alarms` call for action or for care, its `summary` does not."""

    name: str
    past: Past
    standing: str
    is_draft: bool = False
    alarms: list[str] = field(default_factory=list)
    summary: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    compared: Table | None = None
    work: Work | None = None

    @property
    def title(self) -> str:
        return _("Monthly report: {month}", month=self.past.month.name)


def monthly_report(name: str, month: str, ending: str, scenario: Scenario | None = None) -> bytes:
    """The report against the plan in force, or against a `scenario` that is not approved."""
    contents = contents_of(name, month, scenario)
    return _pdf(contents) if ending == "pdf" else _workbook(contents)


def contents_of(name: str, month: str, scenario: Scenario | None = None) -> Contents:
    period, stored = month_of(month), record_sets.load(store.configured(), name)
    name, ledger = stored.info.name, Ledger(stored.records)
    past = Past(ledger, thirteen_months(ledger, period))
    plan = unapproved(scenario) if scenario else plan_in_force(name)
    no_plan = _(
        "No approved plan rests on these records, so this report cannot say what is overdue or "
        "what next month's work is."
    )
    contents = Contents(name, past, plan.standing if plan else no_plan, scenario is not None)
    unusual, contents.summary = past.opening()
    contents.alarms = _coverage(ledger, past.month)
    if plan and past.month.covered:
        _add_plan(contents, plan, past.month.covered.last)
    contents.alarms += unusual
    return contents


def _coverage(ledger: Ledger, month: Month) -> list[str]:
    found = []
    if not month.covered:
        found.append(_("The records do not cover this month, so nothing can be said of it."))
        if len(ledger.orders) and not month.hole:
            days = ledger.orders.moments[0], ledger.orders.complete_until()
            first, last = (Dated(date_of(day)) for day in days)
            found.append(_("They run from {first} to {last}.", first=first, last=last))
    elif month.covered != month.period:
        text = _(
            "The records cover only part of this month: {dates}. Its totals are too low to "
            "compare with whole months.",
            dates=terms.dates(month.covered),
        )
        found.append(text)
    if month.hole:
        text = _(
            "There is no order at all in {dates}. Records are probably missing, which makes the "
            "figures look too good and work that was done look overdue.",
            dates=terms.dates(month.hole),
        )
        found.append(text)
    return [" ".join(found)] if found else []


def _add_plan(contents: Contents, plan: Plan, day: datetime.date) -> None:
    ledger, month, schedule = contents.past.ledger, contents.past.month, plan.scenario.schedule
    contents.doubts += plan.doubts(contents.name)
    contents.compared, said = against_plan(ledger, month, plan)
    if not (schedule and schedule.tasks):
        contents.alarms.append(
            _("The plan has no schedule, so what is overdue and next month's work are not known.")
        )
    else:
        try:
            work = contents.work = Work(ledger.given, plan, day, month.following)
        except InputError as error:
            text = _("What is overdue and next month's work could not be worked out.")
            contents.alarms.append(f"{text} {shortened(str(error), 400)}")
        else:
            contents.alarms += work.alarms()
            contents.summary += work.summary()
            if work.overdue and day < schedule.start:
                text = _(
                    "The plan starts only on {date}, so some work may be overdue only by its new "
                    "intervals.",
                    date=Dated(schedule.start),
                )
                contents.doubts.append(text)
            contents.doubts += [*work.doubts(), *work.task_doubts()]
    (contents.alarms if contents.compared else contents.summary).extend(said)


def _workbook(contents: Contents) -> bytes:
    past, work = contents.past, contents.work
    lines = [contents.name, contents.standing, *contents.alarms, *contents.summary]
    opening = Table(_("Summary"), [contents.title], [[one] for one in lines + contents.doubts])
    tables = [opening, past.table(), past.by_month(), contents.compared, *past.rankings(None)]
    if work:
        tables += [work.overdue_table(), work.visits_table()]
    return workbook(filter(None, tables))


def _pdf(contents: Contents) -> bytes:
    from dashboard.files.typesetting import typeset

    past, work = contents.past, contents.work
    later = [work.overdue_table(), work.coming_table()] if work else []
    is_partly = any(one.covered and not one.is_whole for one in past.months)
    data = {
        "language": language.get(),
        "title": contents.title,
        "name": shortened(contents.name, 80),
        "standing": contents.standing,
        "draft": _("Plan not approved") if contents.is_draft else "",
        "stamp": _("Printed {time}", time=Dated(datetime.date.today())),
        "page": _("Page"),
        "alarms": contents.alarms,
        "summary": contents.summary,
        "doubts": contents.doubts,
        "figures": _printed([past.table()]),
        "charts": past.charts(),
        "legend": _("Hollow marks are months that the records cover in part.") if is_partly else "",
        "compared": _printed([contents.compared]),
        "work": _printed(later),
        "rankings": _printed([*past.rankings(_MOST_RANKED)]),
    }
    return typeset(_TEMPLATE, data)[0]


def _printed(tables: list[Table | None]) -> list[Json]:
    found = []
    for table in filter(None, tables):
        note = table.note
        if (more := len(table.rows) - _MOST_ROWS) > 0:
            note += " " + _("More rows, in this report's workbook: {count}.", count=exact(more))
        rows = [[shortened(cell, _LONGEST_CELL) for cell in row] for row in table.rows[:_MOST_ROWS]]
        shown = {"title": table.title, "columns": list(table.columns), "rows": rows}
        found.append(shown | {"numeric": table.numeric_columns(), "note": note.strip()})
    return found
