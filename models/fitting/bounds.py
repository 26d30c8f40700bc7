"""Confidence bounds on a fit's parameters.

The usual ±1.96 standard errors are far too narrow for a depot's few failures, and would call
random failures wear. These tend to them as the failures grow many.
"""

import math

from scipy import special

from models.distributions import Gamma, Lognormal, Weibull
from models.fitting.fits import CONFIDENCE, STANDARD_ERRORS
from models.fitting.likelihood import Estimate
from models.lifetimes import Family

TAIL = (1 - CONFIDENCE) / 2
# A bound that is as good as infinite must still be a number.
MAX_LOG_FACTOR = math.log(1e30)
# Below this the chi-square's quantiles vanish.
MIN_FAILURES = 0.1

Interval = tuple[float, float]


def parameter_bounds(
    family: Family, estimate: Estimate, failures: float, lives: float, incomplete: bool
) -> dict[str, Interval]:
    """The lower and upper bound on each of a fit's parameters, by its name.

    `incomplete` says that the lives have entry ages or intervals.
    """
    fitted, covariance = estimate.distribution, estimate.covariance
    if family == "exponential":
        if incomplete:
            # A failure within an interval tells less than one at a known age.
            failures = max(1 / covariance[0][0], MIN_FAILURES)
        low, high = special.gammaincinv(failures, [TAIL, 1 - TAIL]).tolist()
        return {"mean": (fitted.mean * failures / high, fitted.mean * failures / low)}
    (position, cross), (_, form) = covariance
    freedom = max(failures - 1, 1)
    reach = float(special.stdtrit(freedom, 1 - TAIL)) * math.sqrt(failures / freedom)
    power = 1 if family == "gamma" else 1 + (failures / lives) ** 2
    low, high = _steepness_factors(form, power, failures, lives)
    variance = position - 2 * cross + form if isinstance(fitted, Gamma) else position
    below = above = reach * math.sqrt(variance)
    if incomplete:
        # Over a narrow range of ages, the error is even in the steepness and not in its logarithm.
        even = STANDARD_ERRORS * math.sqrt(form)
        low, high = max(min(low, 1 - even), math.exp(-MAX_LOG_FACTOR)), max(high, 1 + even)
        # The fit turns about the ages seen, so at its least steep it carries the scale far off.
        if isinstance(fitted, Gamma):
            above = max(above, (cross / form - 1) * math.log(low))
        else:
            below = max(below, cross / form * (1 / low - 1))
    if isinstance(fitted, Weibull | Gamma):
        steepness = fitted.shape if isinstance(fitted, Weibull) else 1
        down, up = (math.exp(min(side / steepness, MAX_LOG_FACTOR)) for side in (below, above))
        return {
            "shape": (fitted.shape * low, fitted.shape * high),
            "scale": (fitted.scale / down, fitted.scale * up),
        }
    if isinstance(fitted, Lognormal):
        names, centre, spread = ("mu", "sigma"), fitted.mu, fitted.sigma
    else:
        names, centre, spread = ("mean", "sd"), fitted.mean, fitted.sd
    return {
        names[0]: (centre - below * spread, centre + above * spread),
        names[1]: (spread / high, spread / low),
    }


def _steepness_factors(variance: float, power: float, failures: float, lives: float) -> Interval:
    """Bain and Engelhardt's form: (true / fitted steepness) ** power is nearly chi-square.

    The position costs one failure if all have failed, and next to none if few have by a set time.
    Each bound takes the cost that is safer for it.
    """
    size = 1 / (power**2 * variance)
    low = special.gammaincinv(size * max(1 - 1 / failures, 0.5), TAIL) / size
    high = special.gammaincinv(size * (1 - 1 / lives), 1 - TAIL) / size
    low, high = float(low) ** (1 / power), float(high) ** (1 / power)
    return max(low, math.exp(-MAX_LOG_FACTOR)), max(high, 1.0)
