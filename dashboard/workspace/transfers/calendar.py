"""The fleet of the records sent to the calendar, and its peak day to the Bays page."""

import datetime

from dashboard.access import Role
from dashboard.features.cycle.calendar_tab import solved_with_visits
from dashboard.files.tables import plain
from dashboard.files.tables.units import hours_in
from dashboard.ui.actions import edit, reveal
from dashboard.ui.inputs import FROM_EXAMPLE
from dashboard.ui.operations import operation
from dashboard.ui.requests import Draft
from dashboard.wording.language import _
from dashboard.workspace.left_over.marks import left_over
from dashboard.workspace.scenario_files import with_section
from dashboard.workspace.transfers.proposals import fleet_of
from dashboard.workspace.transfers.sending import delivered, rounded
from models.base import Json
from models.cycle.calendar import Load

_FLEET = "cycle.fleet"


@operation("plan-next-year", Role.GUEST)
def plan_next_year(request: Draft) -> Json:
    """Start a calendar for next year, with the fleet of the failure records if there are any."""
    start = datetime.date(datetime.date.today().year + 1, 1, 1).isoformat()
    names = (request.doc.get("failures") or {}).get("assets")
    fleet = fleet_of(names) if names else {"vehicles": 10}
    is_own = names and not left_over(request.doc, "failures").paths
    changes: Json = {
        _FLEET: {"start": start, **fleet},
        f"{FROM_EXAMPLE}.{_FLEET}": None if is_own else {"vehicles": fleet["vehicles"]},
    }
    if is_own and request.doc.get("cycle", {}).get("rests_on"):
        changes |= {f"cycle.proposed.{key}": value for key, value in fleet.items()}
    return edit(changes) | reveal(f"{_FLEET}.vehicles")


@operation("peak-to-bays", Role.GUEST)
def send_peak(request: Draft) -> Json:
    """Send the calendar's peak day to the Bays page."""
    solved = solved_with_visits(request)
    calendar = solved.results.calendar
    peak = calendar.peak if calendar else None
    assert peak, "a calendar with visits has a peak"
    return peak_to_bays(request, peak, solved.inputs.cost_unit)


def peak_to_bays(draft: Draft, peak: Load, cost_unit: str) -> Json:
    """Set the selected group's jobs, and their time if the cycle's costs are times."""
    changes: Json = {"jobs": peak.visits}
    hours = hours_in(plain(cost_unit))
    if hours and peak.work:
        changes |= rounded({"job_time": hours * peak.work / peak.visits})
        text = _(
            "Sent: the peak day's jobs and their mean work, as if one person did each. Divide "
            "the job time by the size of a crew, and check the window."
        )
    else:
        text = _(
            "Sent: the peak day's jobs. The cycle's costs are not times, so enter the job time."
        )
    doc = with_section(draft.doc, "bays")
    bays = doc["bays"]
    groups, row = list(bays["groups"]), draft.selected.get("bays", 0)
    groups[row] = groups[row] | changes
    sent = [("bays", "groups", row, key) for key in changes]
    return delivered(doc, "cycle", "bays", bays | {"groups": groups}, sent, text)
