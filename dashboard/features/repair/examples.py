"""The published toll plaza, and an invented one with costs and traffic."""

from dashboard.ui.feature import PUBLISHED, ExampleName, Examples
from dashboard.wording.language import N_, _
from models.base import Json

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


def motorway_plaza() -> Json:
    """The Repair inputs of an invented plaza, with costs and traffic."""
    rates = {"lambda12": 0.002, "lambda23": 0.00025, "mu21": 0.25, "mu31": 0.02, "mu32": 0.35}
    note = _("An illustrative eight-lane plaza. All its figures are invented.")
    choices = {"c": 0.8, "required": 0.984}
    return {"note": note, **rates, **choices, "costs": COSTS, "traffic": TRAFFIC}


def toll_plaza() -> Json:
    """The Repair inputs that give the published optimum."""
    rates = {
        "lambda12": 9.763e-6,
        "lambda23": 3e-6,
        "mu21": 0.0017,
        "mu31": 0.00021,
        "mu32": 0.0125,
    }
    note = _("Began as inputs chosen to give the published C = 87 %.")
    return {"note": note, **rates, "c": 0.87, "required": 0.99}


EXAMPLES: Examples = {
    PUBLISHED: toll_plaza,
    ExampleName("motorway-plaza", N_("Motorway plaza (illustrative)")): motorway_plaza,
}
