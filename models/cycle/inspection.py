"""The delay-time model: a defect can be seen for a while before it becomes a failure."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from models.base import Floats
from models.lifetimes import Life

# Inspecting every so many warning times finds half of the defects: 1 − e^(−x) = x / 2.
WARNINGS_FOR_HALF = 1.59362426004004
_NEWTON_STEPS = 8


@dataclass(frozen=True)
class InspectedLife:
    """The time from an inspection to the first failure, if no other inspection follows.

    Defects arise at the rate 1 / mean life. Each fails after an exponential `warning_time`.
    """

    life: Life
    warning_time: float

    @property
    def _defects_per_warning(self) -> float:
        return self.warning_time / self.life.positive_distribution().mean

    def found(self, interval: ArrayLike) -> Floats:
        """The defects that are waiting at the end of an interval."""
        return -self._defects_per_warning * np.expm1(-np.divide(interval, self.warning_time))

    def failures(self, interval: ArrayLike) -> Floats:
        """The defects that become failures within an interval."""
        return self._defects_per_warning * _missed(np.divide(interval, self.warning_time))

    def cdf(self, time: ArrayLike) -> Floats:
        return -np.expm1(-self.failures(time))

    def quantile(self, share: float) -> float:
        missed = -math.log1p(-share) / self._defects_per_warning
        # The curve is convex and this start lies above the root, so Newton's steps never overshoot.
        warnings = missed + math.sqrt(2 * missed)
        for _step in range(_NEWTON_STEPS if missed else 0):
            warnings += (float(_missed(warnings)) - missed) / math.expm1(-warnings)
        return warnings * self.warning_time

    def distribution(self) -> Self:
        return self

    def moments(self) -> tuple[float, float]:
        """Those of the part's own life, which cap its interval as they cap a renewal's."""
        return self.life.moments()


def _missed(warnings: Floats | float) -> Floats:
    """x − (1 − e^(−x)), in a form that keeps its digits for a small x."""
    return np.asarray(-warnings * np.expm1(-warnings) - special.gammainc(2, warnings))
