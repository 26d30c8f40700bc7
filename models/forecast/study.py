"""A forecast that has been made, and the runs of changed depots to set beside it."""

from dataclasses import dataclass

from models.base import Floats
from models.forecast.assembly import Plan
from models.forecast.basis import Basis
from models.forecast.results import ForecastResults
from models.forecast.simulation import Depot
from models.forecast.trials import Sampling, Trial, as_trial, simulated, tried


@dataclass(frozen=True)
class Study:
    basis: Basis
    plan: Plan
    depot: Depot
    results: ForecastResults

    def trial(self, depot: Depot) -> Trial:
        sampling = Sampling.of(self.basis.forecast)
        if depot == self.depot:
            return as_trial(depot, simulated(depot, sampling))
        return tried(depot, sampling)

    def cover(self, depot: Depot) -> Floats:
        return self.trial(depot).cover(self.basis.forecast.required)
