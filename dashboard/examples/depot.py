"""A tram depot. The lives, severities and work times are published; the rest is invented."""

from dashboard.features.cycle.examples import Sections, tram_lognormal
from dashboard.wording.language import _

# Today's interval in days, and the minutes of work that a failure costs.
_TODAY = {
    "BO": (90, 1100),
    "SO": (180, 900),
    "SS": (90, 400),
    "MD": (90, 1400),
    "PK": (180, 1300),
    "PR": (90, 400),
    "SD": (180, 900),
    "PE": (180, 2000),
    "KM": (90, 400),
}


def tram_depot() -> Sections:
    elements = [
        element | {"current": _TODAY[element["id"]][0], "failure_cost": _TODAY[element["id"]][1]}
        for element in tram_lognormal()["cycle"]["elements"]
    ]
    note = _(
        "Illustrative. The lives are the published tram's, in the families that the paper fits. "
        "Today's intervals, the failure costs and the fleet are invented."
    )
    fleet = {"start": "2027-01-04", "vehicles": 40}
    night = {"name": _("Night shift"), "jobs": 6, "window": 8, "job_time": 2.5, "availability": 0.9}
    return {
        "cycle": {"note": note, "elements": elements, "visit_cost": 60, "fleet": fleet},
        "bays": {
            "note": _("Illustrative: these figures are invented."),
            "groups": [night | {"job_time_cv": 0.3, "installed": 5}],
        },
    }
