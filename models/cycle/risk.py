"""Risk as the weighted sum of a hazard's severity and the chance of failing within an interval."""

from dataclasses import dataclass
from typing import Literal, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from models.base import ROUNDING, Floats
from models.cycle.inspection import InspectedLife
from models.lifetimes import Life

Zone = Literal["acceptable", "tolerable", "unacceptable"]
LifeAtRisk = Life | InspectedLife
Chance = TypeVar("Chance", float, Floats)


@dataclass(frozen=True)
class RiskScheme:
    severity_weight: float
    likelihood_weight: float
    lowest_severity: float
    tolerable: tuple[float, float]

    def risk(self, life: LifeAtRisk, severity: float, interval: ArrayLike) -> Floats:
        return self.weighted(severity, life.distribution().cdf(interval))

    def weighted(self, severity: float, likelihood: Chance) -> Chance:
        return self.severity_weight * severity + self.likelihood_weight * likelihood

    def above_least(self, life: LifeAtRisk, severity: float, interval: ArrayLike) -> Floats:
        """R − R_min, summed this way round so that a small likelihood is not rounded away."""
        return self.risk(life, severity - self.lowest_severity, interval)

    def zone(self, risk: float) -> Zone:
        slack = ROUNDING * max(1, self.likelihood_weight)
        if risk > self.tolerable[1] + slack:
            return "unacceptable"
        return "tolerable" if risk >= self.tolerable[0] - slack else "acceptable"

    def allowed_share(self, severity: float) -> float:
        """The share that may fail within an interval before the risk is unacceptable."""
        room = self.tolerable[1] - self.severity_weight * severity
        if room >= self.likelihood_weight - 1e-12:
            return 1.0
        return room / self.likelihood_weight if room > 0 else 0.0

    def is_too_severe(self, severity: float) -> bool:
        """Whether the severity alone reaches the bound, so that any chance of failure passes it."""
        reached = self.severity_weight * severity >= self.tolerable[1] - 1e-12
        return reached and self.allowed_share(severity) < 1

    def tolerable_from(self, life: LifeAtRisk, severity: float) -> float | None:
        """The interval at which the risk stops being acceptable; None if it never does."""
        if self.zone(self.severity_weight * severity) != "acceptable":
            return 0.0
        return self.interval_at(life, severity, self.tolerable[0])

    def interval_at(self, life: LifeAtRisk, severity: float, risk: float) -> float | None:
        """The longest interval whose risk does not pass `risk`; None if no interval's does."""
        room = risk - self.severity_weight * severity
        if room >= self.likelihood_weight - 1e-12:
            return None
        if room <= 0:
            return 0.0
        return max(0.0, float(life.distribution().quantile(room / self.likelihood_weight)))

    def limit(self, life: LifeAtRisk, severity: float) -> float:
        """Longest interval at which the risk stays tolerable.

        Capped at mean + 3 sd, because a mild hazard never leaves the tolerable zone.
        """
        mean, sd = life.moments()
        reached = self.interval_at(life, severity, self.tolerable[1])
        return min(mean + 3 * sd, np.inf if reached is None else reached)
