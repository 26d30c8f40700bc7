"""Maximum likelihood for lives that were first watched at some age, or failed between inspections.

Unlike plain censoring, such data often have their best fit at the edge of a family, or along a
ridge. Those are refused with a reason.
"""

import math

import numpy as np

from models.base import Floats
from models.distributions import Normal
from models.fitting.derivatives import GammaTerms, ScoreTerms, Terms, surface
from models.fitting.likelihood import MAX_SHAPE, Estimate, total
from models.fitting.newton import NoFitError, Surface, maximize
from models.fitting.observations import Observations
from models.fitting.sample import Sample
from models.lifetimes import Family

# In the logarithm of the shape. A longer step could leap the maximum and land on a plateau.
MAX_STRIDE = 1.0
MAX_STRAY = 8.0
# With this variance of ln shape, the likelihood is as good as level.
MAX_FORM_VARIANCE = 100.0
# A fit in which fewer lives last until the first entry describes lives that nobody saw.
MIN_SHARE_SEEN = 1e-3


def fit_incomplete(family: Family, sample: Sample, seen: Observations) -> Estimate:
    _check_spread(family, sample)
    if family == "exponential":
        return _fit_exponential(sample, seen)
    terms, start = _starting_point(family, sample)

    def surface_at(x: float, y: float) -> Surface:
        if not min(start, 0) - MAX_STRAY < y < math.log(100 * MAX_SHAPE):
            raise NoFitError("no_maximum")
        return surface(seen, terms, x, y)

    x, y, top = maximize(surface_at, 0.0, start, seen.failures, MAX_STRIDE)
    life, covariance = terms.distribution(x, y), terms.covariance(x, top)
    if covariance[1][1] > MAX_FORM_VARIANCE or (isinstance(life, Normal) and life.mean <= 0):
        raise NoFitError("no_maximum")
    if getattr(life, "shape", 1) > MAX_SHAPE or life.sd * MAX_SHAPE < life.mean:
        raise NoFitError("no_spread")
    if life.cdf(sample.entry_ages.min()) > 1 - MIN_SHARE_SEEN:
        raise NoFitError("before_entry")
    return Estimate(life, seen.log_likelihood(life), covariance)


def _check_spread(family: Family, sample: Sample) -> None:
    """Refuse lives that could all have ended at one age, since no spread is then too small."""
    longest = sample.times[sample.times > sample.entry_ages].max(initial=0)
    if longest > sample.latest_ages[sample.failed].min() * (1 + 1 / MAX_SHAPE):
        return
    if sample.in_interval.any():
        raise NoFitError("one_interval")
    if family != "exponential":
        raise NoFitError("no_spread")


def _midpoints(sample: Sample) -> Floats:
    return (sample.times + sample.latest_ages) / 2


def _fit_exponential(sample: Sample, seen: Observations) -> Estimate:
    """The Weibull with its shape held. Without intervals the start is the answer."""
    mean = total(sample.counts, _midpoints(sample) - sample.entry_ages) / seen.failures
    terms = ScoreTerms("exponential", math.log(mean), 1.0)

    def surface_at(x: float, y: float) -> Surface:
        return surface(seen, terms, x, y)._replace(y=0, xy=0, yy=1)

    x, y, top = maximize(surface_at, 0.0, 0.0, seen.failures)
    life = terms.distribution(x, y)
    return Estimate(life, seen.log_likelihood(life), [[1 / top.xx]])


def _starting_point(family: Family, sample: Sample) -> tuple[Terms, float]:
    """Terms centred on the failures, and a y that is wide enough to reach every life."""
    ages, failed, counts = _midpoints(sample), sample.failed, sample.counts
    values = ages if family == "normal" else np.log(ages)
    origin = float(np.average(values[failed], weights=counts[failed]))
    telling = failed | (values > origin)
    offsets = values[telling] - origin
    unit = max(
        math.sqrt(np.average(offsets**2, weights=counts[telling])), float(np.abs(offsets).max()) / 5
    )
    if family == "gamma":
        mean = float(np.average(ages[telling], weights=counts[telling]))
        return GammaTerms(mean), -2 * math.log(unit)
    return ScoreTerms(family, origin, unit), 0.0
