"""Maximum likelihood under right censoring, one function to a family.

Each needs a failure, and works on times divided by one of the data's own, so the unit is of no
account. Each covariance is of two unit-free parameters, a position and then a form:

    Weibull              shape × ln scale, with the first factor held    ln shape
    normal, lognormal    centre / spread, with the divisor held          ln (1 / spread)
    gamma                ln mean                                         ln shape
    exponential          ln mean
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import special

from models.base import Floats, Mask
from models.distributions import Distribution, Gamma, Lognormal, Normal, Weibull
from models.fitting.newton import MAX_STEPS, NoFitError, Surface, maximize
from models.fitting.tails import SHAPE_NUDGE, gamma_tail, normal_hazard
from models.lifetimes import Family

# Past this, or with a spread under its inverse, the lives differ by little more than rounding.
MAX_SHAPE = 1e6


class Estimate(NamedTuple):
    distribution: Distribution
    loglik: float
    covariance: list[list[float]]


def total(weights: Floats, values: Floats) -> float:
    """The sum of the values, each times its weight."""
    # Not `@`: on long vectors it starts threads, which stall on a busy machine.
    return float(np.einsum("i,i", weights, values))


def fit_exponential(times: Floats, failed: Mask, counts: Floats) -> Estimate:
    failures = float(counts[failed].sum())
    mean = total(counts, times) / failures
    return Estimate(Weibull(1.0, mean), -failures * (math.log(mean) + 1), [[1 / failures]])


def fit_weibull(times: Floats, failed: Mask, counts: Floats) -> Estimate:
    """Fit a Weibull. The scale follows from the shape, the one root of a rising function."""
    longest = float(times.max())
    logs = times / longest
    np.log(logs, out=logs)
    weights = counts * failed
    failures = float(weights.sum())
    centre = total(weights, logs) / failures
    if -centre * MAX_SHAPE < 1:
        raise NoFitError("no_spread")
    squares = logs * logs
    scatter = math.sqrt(max(total(weights, squares) / failures - centre**2, 0))
    low, high = -1 / centre, math.inf
    shape = min(max(low, 1.28 / scatter), 30 * low) if scatter else low
    for _ in range(MAX_STEPS):
        np.exp(np.multiply(logs, shape, out=weights), out=weights)
        weights *= counts
        exposure = float(weights.sum())
        mean = total(weights, logs) / exposure
        variance = max(total(weights, squares) / exposure - mean**2, 0)
        excess = shape * (mean - centre) - 1
        step = -excess / (1 + shape**2 * variance)
        if abs(step) < 1e-11:
            break
        low, high = (low, shape) if excess > 0 else (shape, high)
        shape *= 1 + step
        if not low < shape < high:
            shape = math.sqrt(low * high)
    else:
        raise NoFitError("no_maximum")
    if shape > MAX_SHAPE:
        raise NoFitError("no_spread")
    position = math.log(exposure / failures)
    loglik = failures * (math.log(shape / longest) - position + (shape - 1) * centre - 1)
    score = shape * mean - position
    form = 1 / (failures * (1 + shape**2 * variance))
    covariance = [[1 / failures + score**2 * form, score * form], [score * form, form]]
    return Estimate(Weibull(shape, longest * math.exp(position / shape)), loglik, covariance)


def fit_normal(times: Floats, failed: Mask, counts: Floats) -> Estimate:
    longest = float(times.max())
    (centre, spread), loglik, covariance = _gaussian(times / longest, failed, counts)
    if centre <= 0:
        raise NoFitError("no_maximum")
    loglik -= float(counts[failed].sum()) * math.log(longest)
    return Estimate(Normal(centre * longest, spread * longest), loglik, covariance)


def fit_lognormal(times: Floats, failed: Mask, counts: Floats) -> Estimate:
    longest = float(times.max())
    (centre, spread), loglik, covariance = _gaussian(np.log(times / longest), failed, counts)
    loglik -= total(counts[failed], np.log(times[failed]))
    return Estimate(Lognormal(centre + math.log(longest), spread), loglik, covariance)


def _gaussian(
    values: Floats, failed: Mask, counts: Floats
) -> tuple[tuple[float, float], float, list[list[float]]]:
    """Climbs in centre / spread and 1 / spread, in which the log-likelihood is concave."""
    failures = float(counts[failed].sum())
    origin = total(counts[failed], values[failed]) / failures
    values = values - origin
    telling = failed | (values > 0)
    unit = math.sqrt(total(counts[telling], values[telling] ** 2) / counts[telling].sum())
    if values.max() * MAX_SHAPE < 1:
        raise NoFitError("no_spread")
    values /= unit
    squares = total(counts[failed], values[failed] ** 2)
    running, weights = values[~failed], counts[~failed]

    def surface_at(shift: float, steepness: float) -> Surface | None:
        if steepness <= 0:
            return None
        scores = steepness * running - shift
        hazard = normal_hazard(scores)
        pull = weights * hazard
        bend = pull * (hazard - scores)
        return Surface(
            failures * (math.log(steepness) - shift**2 / 2)
            - steepness**2 * squares / 2
            + total(weights, special.log_ndtr(-scores)),
            float(pull.sum()) - failures * shift,
            failures / steepness - steepness * squares - total(pull, running),
            failures + float(bend.sum()),
            -total(bend, running),
            failures / steepness**2 + squares + total(bend * running, running),
        )

    shift, steepness, top = maximize(surface_at, 0.0, 1.0, failures)
    if unit * MAX_SHAPE < steepness:
        raise NoFitError("no_spread")
    cross = shift * top.xx + steepness * top.xy
    form = shift * cross + steepness * (shift * top.xy + steepness * top.yy)
    return (
        (origin + unit * shift / steepness, unit / steepness),
        top.height - failures * math.log(unit * math.sqrt(2 * math.pi)),
        top._replace(xy=cross, yy=form).covariance(),
    )


def fit_gamma(times: Floats, failed: Mask, counts: Floats) -> Estimate:
    """Fit a gamma, climbing in ln mean and ln shape. The failures enter by two sums alone."""
    failures = float(counts[failed].sum())
    unit = total(counts[failed], times[failed]) / failures
    times = times / unit
    gap = -total(counts[failed], np.log(times[failed])) / failures
    running, weights = times[~failed], counts[~failed]

    def surface_at(log_mean: float, log_shape: float) -> Surface | None:
        if abs(log_mean) > 600 or not -10 < log_shape < math.log(100 * MAX_SHAPE):
            return None
        shape, rate = math.exp(log_shape), math.exp(-log_mean)
        misfit = log_mean + math.expm1(-log_mean) + gap
        pull = failures * shape * (rate - 1)
        lean = failures * shape * (log_shape - float(special.digamma(shape)) - misfit)
        failing = Surface(
            failures * (shape * (log_shape - 1 - misfit) - math.lgamma(shape)),
            pull,
            lean,
            failures * shape * rate,
            -pull,
            failures * shape * (shape * float(special.zeta(2, shape)) - 1) - lean,
        )
        if not running.size:
            return failing
        surviving = _gamma_survivors(shape, running * rate, weights)
        return Surface(*(one + other for one, other in zip(failing, surviving, strict=True)))

    log_mean, log_shape, top = maximize(surface_at, *_gamma_start(times, failed, counts), failures)
    shape = math.exp(log_shape)
    if shape > MAX_SHAPE:
        raise NoFitError("no_spread")
    loglik = top.height + failures * (gap - math.log(unit))
    return Estimate(Gamma(shape, unit * math.exp(log_mean) / shape), loglik, top.covariance())


def _gamma_survivors(shape: float, shares_of_mean: Floats, weights: Floats) -> Surface:
    shapes = (shape * math.exp(-SHAPE_NUDGE), shape, shape * math.exp(SHAPE_NUDGE))
    tails = [gamma_tail(each, each * shares_of_mean) for each in shapes]
    below, at, above = (total(weights, cumulative) for cumulative, _ in tails)
    slope = tails[1][1]
    return Surface(
        -at,
        total(weights, slope),
        (below - above) / (2 * SHAPE_NUDGE),
        total(weights * slope, shape * (1 - shares_of_mean) + slope),
        total(weights, tails[0][1] - tails[2][1]) / (2 * SHAPE_NUDGE),
        (below - 2 * at + above) / SHAPE_NUDGE**2,
    )


def _gamma_start(times: Floats, failed: Mask, counts: Floats) -> tuple[float, float]:
    """A gamma that meets the Weibull fit at time 1, and is about as steep there."""
    weibull = fit_weibull(times, failed, counts).distribution
    assert isinstance(weibull, Weibull)
    share = min(max(float(weibull.cdf(1.0)), 1e-100), 0.99)
    shape = weibull.shape ** (1 + share) if weibull.shape > 1 else weibull.shape
    if weibull.shape**2 > 100 * MAX_SHAPE:
        raise NoFitError("no_spread")
    return math.log(shape / float(special.gammaincinv(shape, share))), math.log(shape)


FITTERS: dict[Family, Callable[[Floats, Mask, Floats], Estimate]] = {
    "weibull": fit_weibull,
    "gamma": fit_gamma,
    "lognormal": fit_lognormal,
    "normal": fit_normal,
    "exponential": fit_exponential,
}
