"""Survival and hazard of the standard normal and gamma, kept exact far into the upper tail."""

import math

import numpy as np
from scipy import special

from models.base import Floats

UNDERFLOW = 1e-280
# The gamma's survival has no closed derivative in the shape, so its logarithm is nudged by this.
SHAPE_NUDGE = 1e-4


def normal_hazard(scores: Floats) -> Floats:
    return math.sqrt(2 / math.pi) / special.erfcx(scores / math.sqrt(2))


@np.errstate(divide="ignore", over="ignore")
def gamma_tail(shape: float, scaled: Floats) -> tuple[Floats, Floats]:
    """The cumulative hazard, and its slope against the logarithm of time."""
    log_kernel = shape * np.log(scaled) - scaled - math.lgamma(shape)
    # Below a shape of one, scipy is many times quicker at the lower integral than at the upper.
    lower = special.gammainc(shape, scaled)
    cumulative = -np.log1p(-lower)
    upper = lower > 0.99
    if upper.any():
        cumulative[upper] = -np.log(special.gammaincc(shape, scaled[upper]))
    slope = np.exp(log_kernel + cumulative)
    far = cumulative > -math.log(UNDERFLOW)
    if far.any():
        slope[far] = _legendre_fraction(shape, scaled[far])
        cumulative[far] = np.log(slope[far]) - log_kernel[far]
    return cumulative, slope


def _legendre_fraction(shape: float, scaled: Floats) -> Floats:
    rest = np.zeros_like(scaled)
    for term in range(8, 0, -1):
        rest = term * (shape - term) / (scaled + 2 * term + 1 - shape + rest)
    return scaled + 1 - shape + rest
