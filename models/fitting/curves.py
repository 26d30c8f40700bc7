"""What a chart or another section needs of a stored fit."""

import math

import numpy as np
from numpy.typing import ArrayLike
from pydantic import ValidationError
from scipy import special

from models.base import Floats
from models.distributions import Distribution, Gamma, Lognormal, Weibull
from models.fitting.fits import STANDARD_ERRORS, Fit, ShapeFit, distribution
from models.fitting.tails import SHAPE_NUDGE, gamma_tail, normal_hazard
from models.lifetimes import Family, Life


def _floats(values: ArrayLike) -> Floats:
    return np.atleast_1d(np.asarray(values, dtype=np.float64))


def _scores(fitted: Distribution, times: Floats) -> Floats:
    if isinstance(fitted, Weibull):
        return fitted.shape * np.log(times / fitted.scale)
    if isinstance(fitted, Lognormal):
        return (np.log(times) - fitted.mu) / fitted.sigma
    return (times - fitted.mean) / fitted.sd


@np.errstate(all="ignore")
def hazard(family: Family, fit: Fit, times: ArrayLike) -> Floats:
    """Failures per unit of time among survivors. At zero it is infinite for a shape below one."""
    fitted, times = distribution(family, fit), _floats(times)
    if isinstance(fitted, Weibull | Gamma):
        rate = fitted.shape / fitted.scale * (times / fitted.scale) ** (fitted.shape - 1)
        if isinstance(fitted, Weibull):
            return rate
        # At zero the gamma's hazard has the same limit as the Weibull's.
        return np.where(times > 0, gamma_tail(fitted.shape, times / fitted.scale)[1] / times, rate)
    standard = normal_hazard(_scores(fitted, times))
    if isinstance(fitted, Lognormal):
        return np.where(times > 0, standard / (fitted.sigma * times), 0.0)
    return standard / fitted.sd


@np.errstate(all="ignore")
def cumulative_hazard(family: Family, fitted: Distribution, times: Floats) -> tuple[Floats, Floats]:
    """-ln R(t), and a row of its slopes for each parameter of the covariance."""
    if isinstance(fitted, Gamma):
        scaled = times / fitted.scale
        cumulative, slope = gamma_tail(fitted.shape, scaled)
        nudge = math.exp(SHAPE_NUDGE)
        nudged, _ = gamma_tail(fitted.shape * nudge, scaled * nudge)
        return cumulative, np.array([-slope, (nudged - cumulative) / SHAPE_NUDGE])
    scores = _scores(fitted, times)
    if isinstance(fitted, Weibull):
        cumulative = slope = np.exp(scores)
    else:
        cumulative, slope = -special.log_ndtr(-scores), normal_hazard(scores)
    return cumulative, np.array([-slope] if family == "exponential" else [-slope, slope * scores])


@np.errstate(all="ignore")
def failed_share_bounds(family: Family, fit: Fit, times: ArrayLike) -> tuple[Floats, Floats] | None:
    """Pointwise bounds on F(t), by the delta method on a scale that has no ends."""
    if fit.covariance is None:
        return None
    fitted, times = distribution(family, fit), _floats(times)
    cumulative, slopes = cumulative_hazard(family, fitted, times)
    if isinstance(fitted, Weibull):
        scores = np.log(cumulative)
        slopes = slopes / cumulative
    else:
        scores = -special.ndtri_exp(-cumulative)
        slopes = slopes / normal_hazard(scores)
    margin = STANDARD_ERRORS * np.sqrt(np.einsum("it,ij,jt->t", slopes, fit.covariance, slopes))
    # Where F is 0 or 1 to the last digit, its slopes are lost.
    margin[~np.isfinite(margin)] = 0
    if isinstance(fitted, Weibull):
        return -np.expm1(-np.exp(scores - margin)), -np.expm1(-np.exp(scores + margin))
    return special.ndtr(scores - margin), special.ndtr(scores + margin)


@np.errstate(all="ignore")
def paper(family: Family, fit: Fit, shares: ArrayLike) -> Floats:
    """The height of each share failed on the paper that makes this fit a straight line."""
    shares = _floats(shares)
    if family in ("normal", "lognormal"):
        return special.ndtri(shares)
    if family == "gamma" and isinstance(fit, ShapeFit):
        return special.gammaincinv(fit.shape, shares)
    cumulative = -np.log1p(-shares)
    return np.log(cumulative) if family == "weibull" else cumulative


def paper_is_logarithmic(family: Family) -> bool:
    return family in ("weibull", "lognormal")


def as_life(family: Family, fit: Fit) -> Life | None:
    """The fit as a scenario states a life, or None if it is beyond what a scenario accepts."""
    try:
        return Life(family=family, mean=fit.mean, sd=None if family == "exponential" else fit.sd)
    except ValidationError:
        return None
