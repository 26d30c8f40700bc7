"""A depot's runs, remembered, so that a question that needs no new ones is answered at once."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import special

from models.base import DAYS_PER_YEAR, Floats
from models.forecast.estimates import estimate
from models.forecast.inputs import Forecast
from models.forecast.results import Gain
from models.forecast.simulation import Depot, Runs, simulate

# Apart from the seeds of the lives, which are the elements' places.
COST_SEED = 10**6


class Sampling(NamedTuple):
    """How many runs are made, and how much the cost of each element's failures varies."""

    runs: int
    cost_cvs: tuple[float, ...]

    @classmethod
    def of(cls, forecast: Forecast, runs: int | None = None) -> "Sampling":
        return cls(runs or forecast.runs, tuple(one.cost_cv for one in forecast.elements))


@dataclass(frozen=True)
class Trial:
    """The little of each run that depots are compared by. Failures and cost are for a year."""

    ready: NDArray[np.int16]
    availability: Floats
    failures: Floats
    cost: Floats

    def cover(self, required: int) -> Floats:
        return np.asarray(np.mean(self.ready >= np.int32(required), axis=1))

    @property
    def mean_ready(self) -> Floats:
        return np.asarray(np.mean(self.ready, axis=1))

    def gain_over(self, other: "Trial", required: int) -> Gain:
        return Gain(
            morning_cover=estimate(self.cover(required) - other.cover(required)),
            vehicles_ready=estimate(self.mean_ready - other.mean_ready),
            failures_per_year=estimate(self.failures - other.failures),
            cost_per_year=estimate(self.cost - other.cost),
        )


@lru_cache(maxsize=4)
def simulated(depot: Depot, sampling: Sampling) -> Runs:
    """The runs of the depot as it is, kept whole."""
    return _sampled(depot, sampling)


@lru_cache(maxsize=48)
def tried(depot: Depot, sampling: Sampling) -> Trial:
    """The trial of a changed depot, whose runs are not kept whole."""
    return as_trial(depot, _sampled(depot, sampling))


def as_trial(depot: Depot, runs: Runs) -> Trial:
    years = depot.days / DAYS_PER_YEAR
    return Trial(
        ready=runs.ready.astype(np.int16),
        availability=1 - runs.hours_out.sum(axis=1) / (len(depot.vehicles) * depot.days * 24),
        failures=runs.failures.sum(axis=1) / years,
        cost=daily_cost(runs).sum(axis=1) / years,
    )


def daily_cost(runs: Runs) -> Floats:
    return runs.failure_cost_by_day + runs.planned_cost_by_day


def _sampled(depot: Depot, sampling: Sampling) -> Runs:
    """Simulate the depot, and let the failures' costs vary.

    Each failure's cost is gamma, and so is an element's sum, which is drawn once for a run.
    """
    runs = simulate(depot, sampling.runs)
    prices = np.array([element.failure_cost for element in depot.elements])
    spread = np.square(sampling.cost_cvs)
    varies = (spread > 0) & (runs.failures > 0)
    if not varies.any():
        return runs
    luck = np.random.default_rng(COST_SEED).random(runs.failures.shape)
    drawn = spread * special.gammaincinv(runs.failures / np.where(spread > 0, spread, 1), luck)
    cost, usual = np.where(varies, drawn, runs.failures) @ prices, runs.failures @ prices
    factor = np.divide(cost, usual, out=np.ones_like(cost), where=usual > 0)
    return replace(runs, failure_cost_by_day=runs.failure_cost_by_day * factor[:, None])
