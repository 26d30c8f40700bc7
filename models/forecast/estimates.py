"""From one figure for each run to its mean, margin and range."""

import math

import numpy as np
from scipy import special

from models.base import Floats
from models.forecast.results import Estimate, Range

CONFIDENCE = 0.95
RANGE = (0.1, 0.9)


def estimate(runs: Floats) -> Estimate:
    quantile = special.stdtrit(len(runs) - 1, (1 + CONFIDENCE) / 2)
    margin = quantile * np.std(runs, ddof=1) / math.sqrt(len(runs))
    return Estimate(mean=float(np.mean(runs)), margin=float(margin))


def with_range(runs: Floats) -> Range:
    # This rule leaves a tenth of further runs outside each end, however few there are so far.
    low, high = np.quantile(runs, RANGE, method="weibull").tolist()
    return Range(**dict(estimate(runs)), low=low, high=high)


def is_above(runs: Floats, others: Floats | float) -> bool:
    """Whether they exceed the others, run for run, by more than the margin of the difference."""
    difference = estimate(runs - others)
    return difference.mean > difference.margin + 1e-12
