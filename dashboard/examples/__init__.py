"""The scenarios that ship with Ramplan, worded in the current language."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from dashboard.examples import depot
from dashboard.features.cycle import examples as published
from dashboard.features.failures import examples as tram_history
from dashboard.features.repair import examples as plaza
from dashboard.wording.language import N_, _
from models import Scenario

FIRST_VISIT = "published"


@dataclass(frozen=True)
class Example:
    title: str
    sections: Callable[[], dict[str, Any]]

    def scenario(self) -> Scenario:
        return Scenario.model_validate({"name": _(self.title), **self.sections()})


TRAMS = {
    "tram": Example(N_("Tram as published"), published.tram),
    "tram-lognormal": Example(N_("Tram with lognormal lives"), published.tram_lognormal),
    "tram-pantograph": Example(N_("Tram, graver pantograph"), published.tram_pantograph),
    "tram-all-green": Example(N_("Tram, all hazards green"), lambda: published.tram_all(0.25)),
    "tram-all-orange": Example(N_("Tram, all hazards orange"), lambda: published.tram_all(0.625)),
}
EXAMPLES = {
    FIRST_VISIT: Example(N_("Published examples"), published.everything),
    "motorway-plaza": Example(N_("Motorway plaza (illustrative)"), plaza.motorway_plaza),
    "tram-depot": Example(N_("Tram depot (illustrative)"), depot.tram_depot),
    **TRAMS,
    "tram-history": Example(N_("Synthetic tram history"), tram_history.fitted_history),
}
