"""Lives of every family in one form, so that one step can draw from all of them at once.

A curve gives the age at which a life reaches an exposure, that is a cumulative hazard. It is
tabulated on logarithmic axes, where a Weibull life is exactly straight and others nearly so.
"""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from scipy import special

from models.base import Floats
from models.distributions import CutNormal, Distribution, Gamma, Lognormal, Weibull
from models.forecast.simulation.depot import Places

_LOWEST, _STEP, KNOTS = -12.0, 1 / 16, 297
_LOG_EXPOSURES = _LOWEST + _STEP * np.arange(KNOTS)
_EXPOSURES = np.exp(_LOG_EXPOSURES)
# Logarithms stay within this, so that nothing overflows.
_FAR = 230.0
_EXTENDED = np.append(_LOG_EXPOSURES, _LOG_EXPOSURES[-1] + _FAR)
_NEWTON_STEPS = 8


class Curves:
    """Several curves, of which each question names one by its place."""

    def __init__(self, curves: Sequence[Floats]) -> None:
        self._logs = np.array(curves).ravel()
        self._rises = np.diff(self._logs, append=0)

    def ages(self, curves: Places, exposures: Floats) -> Floats:
        """Beyond its ends a curve goes straight on."""
        position = (np.log(exposures) - _LOWEST) / _STEP
        knot = np.minimum(np.maximum(position, 0), KNOTS - 2).astype(np.intp)
        at = curves * KNOTS + knot
        return np.exp(np.minimum(self._logs[at] + (position - knot) * self._rises[at], _FAR))


def exposures_at(curve: Floats, ages: Floats) -> Floats:
    """The inverse of `Curves.ages`."""
    far = curve[-1] + (curve[-1] - curve[-2]) * _FAR / _STEP
    logs = np.log(np.maximum(ages, 1e-300))
    return np.exp(np.interp(logs, np.concatenate([curve, [far]]), _EXTENDED, left=-np.inf))


@lru_cache(maxsize=8192)
def life_curve(life: Distribution) -> Floats:
    match life:
        case Weibull(shape, scale):
            return np.log(scale) + _LOG_EXPOSURES / shape
        case Lognormal(mu, sigma):
            return mu - sigma * special.ndtri_exp(-_EXPOSURES)
        case Gamma(shape, scale):
            ages = scale * special.gammainccinv(shape, np.exp(-_EXPOSURES))
        case CutNormal(uncut):
            surviving = special.log_ndtr(uncut.mean / uncut.sd) - _EXPOSURES
            ages = uncut.mean - uncut.sd * special.ndtri_exp(surviving)
        case _:
            raise TypeError(f"A life must be positive, which {life} is not.")
    return np.log(np.maximum(ages, np.exp(-_FAR)))


@lru_cache(maxsize=8192)
def inspected_curve(life: Distribution, warning_time: float) -> Floats:
    """The failures since an inspection, which in the delay-time model are a Poisson process.

    After x warning times their mean is (x − 1 + e^(−x)) × warning time / mean life.
    """
    missed = _EXPOSURES * life.mean / warning_time
    warnings = missed + np.sqrt(2 * missed)
    for _step in range(_NEWTON_STEPS):
        warnings += (warnings + np.expm1(-warnings) - missed) / np.expm1(-warnings)
    return np.log(warnings * warning_time)


def repair_curve(hours: float, cv: float) -> Floats:
    if hours * cv < 1e-6:
        return np.full(KNOTS, np.log(max(hours, 1e-100)))
    return life_curve(Gamma.from_moments(hours, hours * cv))


def long_run_ages(life: Distribution, shares: Floats) -> Floats:
    """Quantiles of the age that one finds in a part which has long been replaced as it fails."""
    return np.interp(shares, *_long_run(life))


@lru_cache(maxsize=4096)
def _long_run(life: Distribution) -> tuple[Floats, Floats]:
    ages = np.append(0, np.exp(np.minimum(life_curve(life), _FAR)))
    return 1 - life.excess(ages) / life.mean, ages
