"""What the Schedule page hands out: the work list, the workbook and the iCalendar file."""

from dashboard.access import Role
from dashboard.features.schedule.analysis import SCHEDULE
from dashboard.features.schedule.files.calendar import calendar_file
from dashboard.features.schedule.files.work_list import periods, work_list
from dashboard.features.schedule.files.workbook import schedule_tables
from dashboard.features.schedule.in_force import standing
from dashboard.features.schedule.plans import working_plan
from dashboard.features.schedule.terms import SolvedSchedule
from dashboard.files.scenario_file import file_name
from dashboard.files.writing import workbook
from dashboard.ui.actions import download, local_action, server_action
from dashboard.ui.operations import operation
from dashboard.ui.requests import Draft, Request
from dashboard.ui.views import ask, entry
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from dashboard.wording.table import Table
from models.base import Json


class ChosenPeriod(Request):
    period: str = "month"


class WorkListRequest(Draft):
    answers: ChosenPeriod = ChosenPeriod()


def print_action() -> Json:
    return server_action(_("Print the coming month's work list"), "print-work-list", primary=True)


def handout_actions(solved: SolvedSchedule) -> list[Json]:
    """The other ways in which a plan leaves the page."""
    choices = {key: f"{name} ({days})" for key, (name, days) in periods(solved.inputs).items()}
    choosing = ask(
        _("Print a work list"),
        [entry("period", _("Period"), "week", choices)],
        server_action(_("Download the PDF"), "print-work-list", primary=True),
    )
    return [
        local_action(_("Print a week or a month…"), choosing),
        server_action(_("Download the workbook"), "schedule-workbook"),
        server_action(_("Download as iCalendar"), "schedule-calendar"),
        server_action(_("Send the busiest shift to Bays"), "shift-to-bays"),
    ]


@operation("print-work-list", Role.GUEST, long=True)
def print_work_list(request: WorkListRequest) -> Json:
    solved = working_plan(request)
    if not (chosen := periods(solved.inputs).get(request.answers.period)):
        raise InputError(_("That period is not in the plan. Choose another."))
    period = chosen[1]
    content = work_list(
        solved, period, _name(request), _caveats(request, solved), _elements(request)
    )
    return download(file_name(_("Work list {day}", day=period.first), "pdf"), content)


@operation("schedule-workbook", Role.GUEST, long=True)
def download_workbook(request: Draft) -> Json:
    solved = working_plan(request)
    notes = Table(
        _("About the plan"), [_("Read first")], [[text] for text in _caveats(request, solved)]
    )
    content = workbook([notes, *schedule_tables(solved, _elements(request))])
    return download(file_name(f"{SCHEDULE.title} {solved.inputs.start}", "xlsx"), content)


@operation("schedule-calendar", Role.GUEST, long=True)
def download_calendar(request: Draft) -> Json:
    solved = working_plan(request)
    if not solved.results.visits and not solved.results.moves:
        raise InputError(_("No visit falls due."))
    content = calendar_file(solved, _name(request), _caveats(request, solved), _elements(request))
    return download(file_name(SCHEDULE.title, "ics"), content)


def _name(request: Draft) -> str:
    return str(request.doc.get("name") or "")


def _caveats(request: Draft, solved: SolvedSchedule) -> list[str]:
    """The answer and its warnings, which go wherever the plan goes."""
    answer = SCHEDULE.answer(solved)
    status = standing(request.origin, solved.inputs)
    said = [status, f"{answer.verdict}. {answer.sentence}", *answer.warnings, solved.inputs.note]
    return [text for text in said if text]


def _elements(request: Draft) -> dict[str, str]:
    """The names of the cycle's elements by id. The cycle need not be valid."""
    elements = (request.doc.get("cycle") or {}).get("elements") or []
    return {str(one.get("id")): str(one["name"]) for one in elements if one.get("name")}
