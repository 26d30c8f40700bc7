"""The inputs and downloads of `cycle.fleet`, for the scenarios that have one.

New scenarios get a schedule instead, which knows each vehicle's real state.
"""

from typing import Literal

from dash.development.base_component import Component

from dashboard.access import Role
from dashboard.features.cycle.analysis import CYCLE
from dashboard.features.cycle.files.calendar import calendar_file
from dashboard.features.cycle.findings import calendar
from dashboard.features.cycle.findings.intervals import SolvedCycle, work_list
from dashboard.files.scenario_file import file_name
from dashboard.files.writing import workbook
from dashboard.ui import blocks
from dashboard.ui.actions import buttons, download, edit, local_action, server_action
from dashboard.ui.inputs import box, fold, when
from dashboard.ui.operations import operation
from dashboard.ui.requests import Draft
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from models.base import Json
from models.cycle.fleet import Fleet

_FLEET = "cycle.fleet"


class CalendarRequest(Draft):
    kind: Literal["xlsx", "ics"]


def calendar_form() -> Component:
    weekdays = Fleet.model_fields["working_days"].default
    inputs = [
        box(f"{_FLEET}.vehicles"),
        box(f"{_FLEET}.names", "texts"),
        box(f"{_FLEET}.start", "date"),
        box(f"{_FLEET}.days", placeholder="365"),
        box(f"{_FLEET}.use_per_day"),
        box(f"{_FLEET}.working_days", "ticks", implied=weekdays),
        box(f"{_FLEET}.days_off", "dates"),
        buttons(local_action(_("Clear"), edit({_FLEET: None}))),
    ]
    return when(_FLEET, fold(_("Calendar for a fleet"), *inputs))


def calendar_panel(solved: SolvedCycle) -> list[Json]:
    """The calendar's downloads, chart and tables, or why it has no visits."""
    if not calendar.visits_of(solved):
        return [blocks.text(" ".join(calendar.warnings(solved)) or _("No visit falls due."))]
    offers = blocks.offers(
        server_action(_("Download the workbook"), "download-calendar", kind="xlsx"),
        server_action(_("Download as iCalendar"), "download-calendar", kind="ics"),
    )
    return [offers, *blocks.panel(CYCLE.panel("calendar"), solved)]


@operation("download-calendar", Role.GUEST, long=True)
def download_calendar(request: CalendarRequest) -> Json:
    solved, title = request.working_section(CYCLE), _("Calendar")
    if not calendar.visits_of(solved):
        raise InputError(" ".join(calendar.warnings(solved)) or _("No visit falls due."))
    if request.kind == "ics":
        return download(file_name(title, "ics"), calendar_file(solved, request.doc.get("name", "")))
    return download(
        file_name(title, "xlsx"), workbook([*calendar.downloads(solved), work_list(solved)])
    )
