"""What helps an element, and what the new cycle makes worse for it."""

from functools import lru_cache

import numpy as np

from models.base import ROUNDING
from models.cycle.element import Element, Wear
from models.cycle.limits import Limit
from models.cycle.results import Advice, Measure
from models.cycle.search import tidy
from models.cycle.upkeep import Upkeep

# Planned work helps if it prevents this share of running to failure's failures.
WORTHWHILE = 0.1
# A rise of less than this share is not called worse.
_NOTICEABLE = 0.01
# Shorter intervals to try, as shares of the planned one: down to a thousandth.
_PER_DOUBLING = 8
_SHORTER = 2.0 ** -(np.arange(1, 81) / _PER_DOUBLING)
_ZONES = ("acceptable", "tolerable", "unacceptable")


def advice(element: Element, limit: Limit, prevented: float) -> Advice:
    if limit.obstacle:
        return "redesign"
    if prevented < WORTHWHILE:
        return "no_gain"
    return "inspect" if element.inspection else "renew"


def gains_at(planned: Upkeep, unplanned: Upkeep, step: float) -> float | None:
    """About the longest interval, under the planned one, that would be worthwhile."""
    most = (1 - WORTHWHILE) * unplanned.failure_rate * (1 + ROUNDING)
    return _longest_within_rate(planned.element.wear(), most, planned.interval or 0, step)


@lru_cache(maxsize=8192)
def _longest_within_rate(wear: Wear, most: float, under: float, step: float) -> float | None:
    steps = np.unique(np.floor(under / step * _SHORTER))
    intervals = step * steps[steps > 0]
    # First failures are quick to count, and alone rule out most intervals.
    hopeful = intervals[wear.life.cdf(intervals) <= most * intervals]
    # A doubling at a time, from the longest: its intervals cost no more together than alone.
    for end in range(len(hopeful), 0, -_PER_DOUBLING):
        tried = hopeful[max(end - _PER_DOUBLING, 0) : end]
        worthwhile = tried[wear.failures_within(tried) / tried <= most]
        if len(worthwhile):
            return tidy(worthwhile[-1])
    return None


def worse_for(planned: Upkeep, today: Upkeep) -> list[Measure]:
    priced = planned.element.failure_cost is not None
    return risen(
        {
            "zone": (_ZONES.index(today.zone), _ZONES.index(planned.zone)),
            "failures": (today.failure_rate, planned.failure_rate),
            "cost": (today.cost_rate, planned.cost_rate) if priced else (0, 0),
            "work": (today.work_rate, planned.work_rate),
        }
    )


def risen(measures: dict[Measure, tuple[float, float]]) -> list[Measure]:
    """The measures whose second figure is noticeably above their first."""
    return [name for name, (old, new) in measures.items() if new > old * (1 + _NOTICEABLE)]
