"""A log-likelihood's slopes and curvatures in a position x and a form y, for any sample.

Each family gives two terms at any ages, the cumulative hazard and the log density (less a
constant). A term has six rows: its value and its derivatives in x, y, xx, xy and yy.
"""

import math
from dataclasses import dataclass
from typing import Protocol

import numpy as np
from scipy import special

from models.base import Floats
from models.distributions import Distribution, Gamma, Lognormal, Normal, Weibull
from models.fitting.newton import Surface
from models.fitting.observations import Observations
from models.fitting.tails import SHAPE_NUDGE, gamma_tail, normal_hazard
from models.lifetimes import Family


class Terms(Protocol):
    def cumulative_hazard(self, ages: Floats, x: float, y: float) -> Floats: ...

    def log_density(self, ages: Floats, x: float, y: float) -> Floats: ...

    def distribution(self, x: float, y: float) -> Distribution: ...

    def covariance(self, x: float, top: Surface) -> list[list[float]]:
        """Of the parameters that `likelihood` lists."""


def surface(seen: Observations, terms: Terms, x: float, y: float) -> Surface:
    sums = np.zeros(6)
    if seen.failed.counts.size:
        sums += np.einsum("ri,i", terms.log_density(seen.failed.ages, x, y), seen.failed.counts)
    if seen.reached.counts.size:
        hazards = terms.cumulative_hazard(seen.reached.ages, x, y)
        sums -= np.einsum("ri,i", hazards, seen.reached.counts)
    if seen.intervals.counts.size:
        lower, upper = (terms.cumulative_hazard(ages, x, y) for ages in seen.intervals.ages)
        sums += np.einsum("ri,i", _log_share_failing(upper - lower), seen.intervals.counts)
    return Surface(*sums[:3].tolist(), *(-sums[3:]).tolist())


def _log_share_failing(hazard: Floats) -> Floats:
    """ln(1 - exp(-hazard)), by the chain rule."""
    share = -np.expm1(-hazard[0])
    odds = np.exp(-hazard[0]) / share
    # Where failure is certain, the hazard's own slopes may have overflowed.
    slopes = np.where(odds > 0, hazard, 0)
    rows = odds * slopes
    rows[0] = np.log(share)
    rows[3:] -= rows[[1, 1, 2]] * (slopes[[1, 2, 2]] / share)
    return rows


@dataclass(frozen=True)
class ScoreTerms:
    """Every family but the gamma is a standard law of the score exp(y) × v - x.

    v is the age, or but for the normal its logarithm, counted from `origin` in `unit`s.
    """

    family: Family
    origin: float
    unit: float

    def _stretched(self, ages: Floats, y: float) -> Floats:
        values = ages if self.family == "normal" else np.log(ages)
        return (values - self.origin) * (math.exp(y) / self.unit)

    @property
    def _is_gaussian(self) -> bool:
        return self.family in ("normal", "lognormal")

    def cumulative_hazard(self, ages: Floats, x: float, y: float) -> Floats:
        stretched = self._stretched(ages, y)
        scores = stretched - x
        if self._is_gaussian:
            slope = normal_hazard(scores)
            rows = _chained(stretched, -special.log_ndtr(-scores), slope, slope * (slope - scores))
        else:
            hazard = np.exp(scores)
            rows = _chained(stretched, hazard, hazard, hazard)
        if self.family != "normal":
            rows[:, ages == 0] = 0
        return rows

    def log_density(self, ages: Floats, x: float, y: float) -> Floats:
        stretched = self._stretched(ages, y)
        scores = stretched - x
        if self._is_gaussian:
            rows = _chained(stretched, y - scores**2 / 2, -scores, np.full(scores.size, -1.0))
        else:
            hazard = np.exp(scores)
            rows = _chained(stretched, y + scores - hazard, 1 - hazard, -hazard)
        rows[2] += 1
        return rows

    def distribution(self, x: float, y: float) -> Distribution:
        spread = self.unit * math.exp(-y)
        centre = self.origin + x * spread
        if self._is_gaussian:
            return (Normal if self.family == "normal" else Lognormal)(centre, spread)
        return Weibull(1 / spread, math.exp(centre))

    def covariance(self, x: float, top: Surface) -> list[list[float]]:
        cross = top.xy + x * top.xx
        return top._replace(xy=cross, yy=top.yy + x * (top.xy + cross)).covariance()


def _chained(stretched: Floats, value: Floats, slope: Floats, bend: Floats) -> Floats:
    """A term's rows, from its derivatives in the score."""
    along, cross = slope * stretched, bend * stretched
    return np.array([value, -slope, along, bend, -cross, cross * stretched + along])


@dataclass(frozen=True)
class GammaTerms:
    """x is ln (mean / `unit`) and y is ln shape."""

    unit: float

    def _scaled(self, ages: Floats, x: float, y: float) -> Floats:
        return ages * (np.exp(y - x) / self.unit)

    def cumulative_hazard(self, ages: Floats, x: float, y: float) -> Floats:
        (below, slope_below), (at, slope), (above, slope_above) = (
            gamma_tail(math.exp(each), self._scaled(ages, x, each))
            for each in (y - SHAPE_NUDGE, y, y + SHAPE_NUDGE)
        )
        return np.array(
            [
                at,
                -slope,
                (above - below) / (2 * SHAPE_NUDGE),
                slope * (math.exp(y) - self._scaled(ages, x, y) + slope),
                (slope_below - slope_above) / (2 * SHAPE_NUDGE),
                (below - 2 * at + above) / SHAPE_NUDGE**2,
            ]
        )

    def log_density(self, ages: Floats, x: float, y: float) -> Floats:
        shape, scaled = math.exp(y), self._scaled(ages, x, y)
        kernel = shape * np.log(scaled) - scaled
        along = kernel + shape * (1 - special.digamma(shape))
        bend = along + shape * (1 - shape * special.zeta(2, shape))
        pull = scaled - shape
        return np.array([kernel - math.lgamma(shape), pull, along, -scaled, pull, bend])

    def distribution(self, x: float, y: float) -> Distribution:
        return Gamma(math.exp(y), self.unit * math.exp(x - y))

    def covariance(self, x: float, top: Surface) -> list[list[float]]:
        return top.covariance()
