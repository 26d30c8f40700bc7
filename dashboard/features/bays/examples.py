"""The published workshop, and an invented night shift."""

from dashboard.ui.feature import DEPOT, PUBLISHED, Examples
from dashboard.wording.language import _
from models.base import Json


def workshop() -> Json:
    """The Bays inputs of the published workshop."""
    group = {"name": _("Workshop"), "jobs": 6, "window": 3.8, "job_time": 2.5, "availability": 0.6}
    note = _("Began as the published case, with an assumed job time and Z.")
    return {"note": note, "groups": [group]}


def night_shift() -> Json:
    """The Bays inputs of an invented night shift."""
    night = {"name": _("Night shift"), "jobs": 6, "window": 8, "job_time": 2.5, "availability": 0.9}
    return {
        "note": _("Illustrative: these figures are invented."),
        "groups": [night | {"job_time_cv": 0.3, "installed": 5}],
    }


EXAMPLES: Examples = {PUBLISHED: workshop, DEPOT: night_shift}
