"""The Cycle page's calendar: its inputs, its downloads, and its peak day sent to the Bays page."""

import datetime

from dash.development.base_component import Component
from dateutil.easter import easter

from dashboard.access import Role
from dashboard.features.cycle.analysis import CYCLE
from dashboard.features.cycle.files.calendar import calendar_file
from dashboard.features.cycle.findings import calendar as findings
from dashboard.features.cycle.findings.intervals import SolvedCycle, work_list
from dashboard.files.scenario_file import file_name
from dashboard.files.writing import workbook
from dashboard.ui import blocks
from dashboard.ui.actions import asks, buttons, does, download, edit
from dashboard.ui.component import Json
from dashboard.ui.inputs import box, fold, unless, when
from dashboard.ui.operations import operation
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from dashboard.workspace.scenario_files import working_section
from dashboard.workspace.transfers.lives_to_cycle import peak_to_bays
from models.cycle.fleet import Fleet

_FLEET = "cycle.fleet"
_POLISH_HOLIDAYS = {1: (1, 6), 5: (1, 3), 8: (15,), 11: (1, 11), 12: (24, 25, 26)}
# Easter Sunday and Monday, Pentecost and Corpus Christi.
_DAYS_AFTER_EASTER = (0, 1, 49, 60)


def calendar_form() -> Component:
    begin = asks(_("Plan next year"), "plan-next-year")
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
            asks(_("Add Polish public holidays"), "polish-holidays"),
            does(_("Clear"), edit({_FLEET: None})),
        ),
    ]
    return fold(_("Calendar for a fleet"), unless(_FLEET, buttons(begin)), when(_FLEET, *inputs))


def calendar_offer(_solved: SolvedCycle) -> list[Json]:
    return [
        blocks.text(_("Turn this cycle into dated visits for each vehicle of a fleet.")),
        blocks.offers(asks(_("Plan next year"), "plan-next-year", primary=True)),
    ]


@operation("plan-next-year", Role.GUEST)
def plan_next_year(request: Json) -> Json:
    """The fleet is that of the failure records, if there are any."""
    start = datetime.date(datetime.date.today().year + 1, 1, 1).isoformat()
    names = (request["doc"].get("failures") or {}).get("assets")
    fleet = {"vehicles": len(names), "names": names} if names else {"vehicles": 10}
    return edit({_FLEET: {"start": start, **fleet}}) | {"reveal": f"{_FLEET}.vehicles"}


def calendar_panel(solved: SolvedCycle) -> list[Json]:
    if not findings.visits_of(solved):
        return [blocks.text(" ".join(findings.warnings(solved)) or _("No visit falls due."))]
    offers = blocks.offers(
        asks(_("Download the workbook"), "download-calendar", kind="xlsx"),
        asks(_("Download as iCalendar"), "download-calendar", kind="ics"),
        asks(_("Send the peak day to Bays"), "peak-to-bays"),
    )
    return [offers, *blocks.panel(CYCLE.panel("calendar"), solved)]


@operation("polish-holidays", Role.GUEST)
def add_polish_holidays(request: Json) -> Json:
    fleet: Fleet = working_section(request, CYCLE).inputs.fleet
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


def _planned(request: Json) -> SolvedCycle:
    solved = working_section(request, CYCLE)
    if not findings.visits_of(solved):
        raise InputError(" ".join(findings.warnings(solved)) or _("No visit falls due."))
    return solved


@operation("download-calendar", Role.GUEST, long=True)
def download_calendar(request: Json) -> Json:
    solved, title = _planned(request), _("Calendar")
    if request["kind"] == "ics":
        return download(
            file_name(title, "ics"), calendar_file(solved, request["doc"].get("name", ""))
        )
    return download(
        file_name(title, "xlsx"), workbook([*findings.downloads(solved), work_list(solved)])
    )


@operation("peak-to-bays", Role.GUEST)
def send_peak(request: Json) -> Json:
    solved = _planned(request)
    calendar = solved.results.calendar
    peak = calendar.peak if calendar else None
    assert peak, "a calendar with visits has a peak"
    return peak_to_bays(peak, solved.inputs.cost_unit)
