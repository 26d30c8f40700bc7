"""An invented motorway plaza, with costs and traffic."""

from dashboard.features.cycle.examples import Sections
from dashboard.wording.language import _

COSTS = {
    "degraded_hour": 150,
    "down_hour": 6000,
    "repair21": 800,
    "repair31": 15_000,
    "repair32": 1500,
    "full_crew_year": 240_000,
    "stopgap_crew_year": 90_000,
}
TRAFFIC = {"lanes": 8, "lanes_degraded": 7, "arrivals": 1600, "service_seconds": 14}


def motorway_plaza() -> Sections:
    rates = {"lambda12": 0.002, "lambda23": 0.00025, "mu21": 0.25, "mu31": 0.02, "mu32": 0.35}
    note = _("An illustrative eight-lane plaza. All its figures are invented.")
    choices = {"c": 0.8, "required": 0.984}
    return {"repair": {"note": note, **rates, **choices, "costs": COSTS, "traffic": TRAFFIC}}
