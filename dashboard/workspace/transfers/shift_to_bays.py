"""The schedule's busiest shift, sent to the Bays page."""

from dashboard.access import Role
from dashboard.features.schedule.plans import working_plan
from dashboard.ui.operations import operation
from dashboard.ui.requests import Draft
from dashboard.wording.formats import Dated
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from dashboard.workspace.examples import with_section
from dashboard.workspace.transfers.sending import delivered, rounded
from models.base import Json


@operation("shift-to-bays", Role.GUEST)
def send_shift(request: Draft) -> Json:
    """Set the selected group's jobs, job time, window and bays from the day with most work."""
    solved = working_plan(request)
    busiest = max(solved.results.load, key=lambda day: (day.hours, day.vehicles), default=None)
    if not busiest or not busiest.hours:
        raise InputError(_("The plan has no work to send."))
    doc = with_section(request.doc, "bays")
    bays = doc["bays"]
    groups = list(bays["groups"])
    row = min(request.selected.get("bays", 0), len(groups) - 1)
    changes: Json = {
        "jobs": busiest.vehicles,
        "job_time": busiest.hours / busiest.vehicles,
        "window": solved.inputs.hours_per_day,
    }
    if not groups[row].get("installed_availabilities"):
        changes["installed"] = solved.inputs.bays
    groups[row] = groups[row] | rounded(changes)
    text = _(
        "Sent: the busiest shift, {date}. The job time is the mean of that day's work, without "
        "breakdowns.",
        date=Dated(busiest.date),
    )
    sent = [("bays", "groups", row, key) for key in changes]
    return delivered(doc, "schedule", "bays", bays | {"groups": groups}, sent, text)
