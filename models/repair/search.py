"""Searches over the split C and over repair times.

Each scans a grid and then zooms in, trying many points per call, so it needs no derivative
and cannot leave its bracket. With repair times of little spread, availability can have two
peaks: one where stopgaps usually finish first, and one where restoration does.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from scipy import special

from models.base import Floats
from models.repair.chain import Chain
from models.repair.inputs import SLOWEST_RATE, Repair
from models.repair.results import LongestRepair

REPAIRS = ("repair21", "repair31", "repair32")

_ZOOM_STEPS = np.linspace(0, 1, 33)
# Dense near both ends: with a fast stopgap the optimum can lie within 1e-6 of C = 1.
SPLITS = np.concatenate([[0.0], special.expit(np.linspace(-24, 24, 961)), [1.0]])
_LOG_RATES = np.log(np.logspace(-24, 18, 1681))
_MOST_DIPS = 3
_ROUNDING = 1e-13

Objective = Callable[[Floats], Floats]
Test = Callable[[Floats], NDArray[np.bool_]]
Stretch = tuple[float, float]


def lowest(objective: Objective, grid: Floats) -> float:
    """Where the objective is least within the grid's span. A tie goes to the last point."""
    values = objective(grid)
    beside = np.concatenate([[np.inf], values, [np.inf]])
    dips = np.flatnonzero((values <= beside[:-2]) & (values <= beside[2:]))
    deepest = dips[np.argsort(values[dips])[:_MOST_DIPS]]
    least, best = min(_zoom(objective, grid[max(dip - 1, 0) : dip + 2]) for dip in deepest)
    # Rounding noise must not turn an optimum at an end into 0.99999999.
    return next(
        (float(grid[end]) for end in (-1, 0) if values[end] <= least * (1 + _ROUNDING)), best
    )


def lowest_allowed(objective: Objective, allowed: list[Stretch], preferred: float) -> float:
    """The C within the allowed stretches where the objective is least. `preferred` wins a tie."""
    found = [lowest(objective, np.unique(SPLITS.clip(*stretch))) for stretch in allowed]
    # It must be a C that can be entered.
    splits = np.array([preferred, *(c and max(c, SLOWEST_RATE) for c in found)])
    values = objective(splits)
    return float(splits[np.argmax(values <= values.min() * (1 + _ROUNDING))])


def _between(first: float, last: float) -> Floats:
    """A zoom's points. `np.linspace` would take as long as trying them."""
    grid = first + (last - first) * _ZOOM_STEPS
    grid[-1] = last
    return grid


def _zoom(objective: Objective, grid: Floats) -> tuple[float, float]:
    """The least value, and where it is."""
    for _ in range(6):
        values = objective(grid)
        index = len(grid) - 1 - int(np.argmin(values[::-1]))
        best, least = float(grid[index]), values[index]
        grid = _between(grid[max(index - 1, 0)], grid[min(index + 1, len(grid) - 1)])
    return float(least), best


def edge(holds: Test, inside: float, outside: float) -> float:
    """The point nearest `outside` at which the test still holds, given that it holds `inside`."""
    for _ in range(9):
        grid = _between(inside, outside)
        holding = holds(grid).nonzero()[0]
        index = int(holding[-1]) if len(holding) else 0
        if index == len(grid) - 1:
            return outside
        inside, outside = float(grid[index]), float(grid[index + 1])
    return inside


def meets(chain: Chain, required: float) -> NDArray[np.bool_]:
    # Compare on the side that is near zero, where no digits are lost.
    if required < 0.5:
        return chain.steady()[0] >= required
    return chain.shortfall() <= 1 - required


def fullest_split(repair: Repair) -> float:
    """The C with most full service."""

    def odds_against(c: Floats) -> Floats:
        """Unlike a probability, odds keep their digits near both 0 and 1."""
        full, degraded, down = Chain.of(repair, c).steady()
        with np.errstate(divide="ignore", over="ignore"):
            return (degraded + down) / full

    return lowest(odds_against, SPLITS)


def meeting_splits(repair: Repair, required: float, fullest: float) -> list[Stretch]:
    """Each unbroken stretch of C that meets the target."""

    def holds(c: Floats) -> NDArray[np.bool_]:
        return meets(Chain.of(repair, c), required)

    grid = np.union1d(SPLITS, [fullest, repair.c])
    changes = np.flatnonzero(np.diff(holds(grid), prepend=False, append=False))
    return [
        (
            edge(holds, grid[first], grid[first - 1]) if first else 0.0,
            edge(holds, grid[after - 1], grid[after]) if after < len(grid) else 1.0,
        )
        for first, after in changes.reshape(-1, 2)
    ]


def longest_repair(chain: Chain, names: tuple[str, ...], required: float) -> LongestRepair:
    """The longest mean time of the named repairs that meets the target, the others unchanged."""

    def holds(log_rate: Floats) -> NDArray[np.bool_]:
        return meets(chain.with_repairs(names, np.exp(log_rate)), required)

    holding = holds(_LOG_RATES)
    too_slow = np.flatnonzero(~holding[:-1] & holding[1:])
    if len(names) == 1 and meets(chain, required):
        # A stopgap can fail the target at middling speeds only; what counts is slowing from now.
        too_slow = too_slow[np.exp(_LOG_RATES[too_slow]) <= getattr(chain, names[0])]
    if not len(too_slow):
        return LongestRepair(hours=None, outcome="unbounded" if holding.any() else "impossible")
    log_rate = edge(holds, _LOG_RATES[too_slow[-1] + 1], _LOG_RATES[too_slow[-1]])
    return LongestRepair(hours=float(np.exp(-log_rate)), outcome="bounded")
