"""The Cycle page's calendar: its inputs and its downloads."""

import datetime
from typing import Literal

from dash.development.base_component import Component
from dateutil.easter import easter

from dashboard.access import Role
from dashboard.features.cycle.analysis import CYCLE
from dashboard.features.cycle.files.calendar import calendar_file
from dashboard.features.cycle.findings import calendar
from dashboard.features.cycle.findings.intervals import SolvedCycle, work_list
from dashboard.files.scenario_file import file_name
from dashboard.files.writing import workbook
from dashboard.ui import blocks
from dashboard.ui.actions import buttons, download, edit, local_action, server_action
from dashboard.ui.inputs import box, fold, unless, when
from dashboard.ui.operations import operation
from dashboard.ui.requests import Draft
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from models.base import Json
from models.cycle.fleet import Fleet

_FLEET = "cycle.fleet"
_POLISH_HOLIDAYS = {1: (1, 6), 5: (1, 3), 8: (15,), 11: (1, 11), 12: (24, 25, 26)}
# Easter Sunday and Monday, Pentecost and Corpus Christi.
_DAYS_AFTER_EASTER = (0, 1, 49, 60)


class CalendarRequest(Draft):
    kind: Literal["xlsx", "ics"]


def calendar_form() -> Component:
    begin = server_action(_("Plan next year"), "plan-next-year")
    weekdays = Fleet.model_fields["working_days"].default
    inputs = [
        box(f"{_FLEET}.vehicles"),
        box(f"{_FLEET}.names", "texts"),
        box(f"{_FLEET}.start", "date"),
        box(f"{_FLEET}.days", placeholder="365"),
        box(f"{_FLEET}.use_per_day"),
        box(f"{_FLEET}.working_days", "ticks", implied=weekdays),
        box(f"{_FLEET}.days_off", "dates"),
        buttons(
            server_action(_("Add Polish public holidays"), "polish-holidays"),
            local_action(_("Clear"), edit({_FLEET: None})),
        ),
    ]
    return fold(_("Calendar for a fleet"), unless(_FLEET, buttons(begin)), when(_FLEET, *inputs))


def calendar_offer(_solved: SolvedCycle) -> list[Json]:
    """The blocks that invite the user to start a calendar."""
    return [
        blocks.text(_("Turn this cycle into dated visits for each vehicle of a fleet.")),
        blocks.offers(server_action(_("Plan next year"), "plan-next-year", primary=True)),
    ]


def calendar_panel(solved: SolvedCycle) -> list[Json]:
    """The calendar's downloads, chart and tables, or why it has no visits."""
    if not calendar.visits_of(solved):
        return [blocks.text(" ".join(calendar.warnings(solved)) or _("No visit falls due."))]
    offers = blocks.offers(
        server_action(_("Download the workbook"), "download-calendar", kind="xlsx"),
        server_action(_("Download as iCalendar"), "download-calendar", kind="ics"),
        server_action(_("Send the peak day to Bays"), "peak-to-bays"),
    )
    return [offers, *blocks.panel(CYCLE.panel("calendar"), solved)]


@operation("polish-holidays", Role.GUEST)
def add_polish_holidays(request: Draft) -> Json:
    """Add the Polish public holidays within the calendar to the fleet's days off."""
    fleet: Fleet = request.working_section(CYCLE).inputs.fleet
    end = fleet.start + datetime.timedelta(fleet.days + 7)
    holidays = set()
    for year in range(fleet.start.year, end.year + 1):
        holidays |= {
            datetime.date(year, month, day)
            for month, days in _POLISH_HOLIDAYS.items()
            for day in days
        }
        holidays |= {easter(year) + datetime.timedelta(days) for days in _DAYS_AFTER_EASTER}
    off = {*(fleet.days_off or ()), *(day for day in holidays if fleet.start <= day < end)}
    return edit({f"{_FLEET}.days_off": [day.isoformat() for day in sorted(off)]})


def solved_with_visits(request: Draft) -> SolvedCycle:
    """Solve the working cycle, and refuse it unless its calendar has visits."""
    solved = request.working_section(CYCLE)
    if not calendar.visits_of(solved):
        raise InputError(" ".join(calendar.warnings(solved)) or _("No visit falls due."))
    return solved


@operation("download-calendar", Role.GUEST, long=True)
def download_calendar(request: CalendarRequest) -> Json:
    solved, title = solved_with_visits(request), _("Calendar")
    if request.kind == "ics":
        return download(file_name(title, "ics"), calendar_file(solved, request.doc.get("name", "")))
    return download(
        file_name(title, "xlsx"), workbook([*calendar.downloads(solved), work_list(solved)])
    )
