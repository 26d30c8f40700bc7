"""The Records page's button for the monthly report."""

import datetime
from typing import Literal

from dashboard import store
from dashboard.access import Role
from dashboard.files.scenario_file import file_name
from dashboard.store import records as record_sets
from dashboard.ui.actions import download, server_action
from dashboard.ui.inputs import FROM_EXAMPLE
from dashboard.ui.operations import operation
from dashboard.ui.requests import Draft, Request, checked_on_page
from dashboard.ui.views import ask, entry
from dashboard.wording.language import LANGUAGES, _, language, using_language
from dashboard.wording.problems import InputError
from dashboard.workspace.transfers.monthly.month import Month
from dashboard.workspace.transfers.monthly.plan import SECTIONS, plan_in_force
from dashboard.workspace.transfers.monthly.report import monthly_report
from dashboard.workspace.transfers.stored_sets import rests_on_set
from models.base import Json
from models.records.ledger import Ledger
from models.records.periods import Period, month_end
from models.records.tables import date_of

_MOST_MONTHS = 36


class SetRequest(Draft):
    name: str


class Choices(Request):
    month: str
    language: str
    plan: Literal["approved", "open"] = "approved"


class ReportRequest(SetRequest):
    answers: Choices
    ending: Literal["pdf", "xlsx"]


@operation("monthly-dialog", Role.VIEWER)
def choose_month(request: SetRequest) -> Json:
    """Ask for the month, of which the last whole one is proposed, and for the plan."""
    name = request.name
    months = _months(Ledger(record_sets.load(store.configured(), name).records))
    names = {
        f"{one.period.first:%Y-%m}": one.name
        if one.is_whole
        else _("{month} (in part)", month=one.name)
        for one in months
    }
    usual = next((one for one in months if one.is_whole), months[0])
    entries = [entry("month", _("Month"), f"{usual.period.first:%Y-%m}", names)]
    in_force = plan_in_force(name)
    if rests_on_set(request.doc, name, SECTIONS):
        plans = {
            "approved": _("The plan in force") if in_force else _("No plan"),
            "open": _("The open scenario, marked as not approved"),
        }
        entries.append(entry("plan", _("Compare with"), "approved" if in_force else "open", plans))
    entries.append(entry("language", _("Language"), language.get(), LANGUAGES))
    return ask(
        _("Monthly report"),
        entries,
        server_action("PDF", "monthly-report", primary=True, name=name, ending="pdf"),
        server_action(_("Workbook"), "monthly-report", name=name, ending="xlsx"),
        text=in_force.standing if in_force else _("No approved plan rests on these records."),
    )


def _months(ledger: Ledger) -> list[Month]:
    """The months with records, the latest first."""
    if not len(ledger.orders):
        raise InputError(_("This set has no orders yet. Import an export of work orders."))
    first = date_of(ledger.orders.moments[0])
    # An order dated far ahead is a slip.
    last = max(first, min(date_of(ledger.orders.complete_until()), datetime.date.today()))
    periods = Period(first.replace(day=1), month_end(last)).months()
    return [Month.of(ledger, one) for one in periods[::-1][:_MOST_MONTHS]]


@operation("monthly-report", Role.VIEWER, long=True)
def download_month(request: ReportRequest) -> Json:
    answers, scenario = request.answers, None
    if answers.plan == "open":
        kept = ("name", FROM_EXAMPLE, *SECTIONS)
        scenario = checked_on_page({key: request.doc[key] for key in kept if key in request.doc})
    with using_language(answers.language if answers.language in LANGUAGES else language.get()):
        content = monthly_report(request.name, answers.month, request.ending, scenario)
    return download(file_name(f"{request.name} {answers.month}", request.ending), content)
