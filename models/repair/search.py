"""Searches over the split C and over repair times.

Each scans a grid and then zooms in, trying many points per call, so it needs no derivative
and cannot leave its bracket.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from scipy import special

from models.base import Floats
from models.repair.chain import Chain
from models.repair.inputs import Repair
from models.repair.results import LongestRepair

REPAIRS = ("repair21", "repair31", "repair32")

_ZOOM_POINTS = 33
# Dense near both ends: with a fast stopgap the optimum can lie within 1e-6 of C = 1.
_SPLITS = np.concatenate([[0.0], special.expit(np.linspace(-24, 24, 97)), [1.0]])
_LOG_RATES = np.log(np.logspace(-24, 18, 85))

Test = Callable[[Floats], NDArray[np.bool_]]


def lowest(objective: Callable[[Floats], Floats], grid: Floats) -> float:
    """Where the objective is least within the grid's span. A tie goes to the last point."""
    end = grid[-1:]
    for _ in range(6):
        values = objective(grid)
        index = len(grid) - 1 - int(np.argmin(values[::-1]))
        best, least = float(grid[index]), values[index]
        grid = np.linspace(
            grid[max(index - 1, 0)], grid[min(index + 1, len(grid) - 1)], _ZOOM_POINTS
        )
    # Rounding noise must not turn an optimum at the end into 0.99999999.
    return float(end[0]) if objective(end)[0] <= least * (1 + 1e-13) else best


def edge(holds: Test, inside: float, outside: float) -> float:
    """The point nearest `outside` at which the test still holds, given that it holds `inside`."""
    for _ in range(9):
        grid = np.linspace(inside, outside, _ZOOM_POINTS)
        passing = np.flatnonzero(holds(grid))
        index = int(passing[-1]) if len(passing) else 0
        if index == len(grid) - 1:
            return outside
        inside, outside = float(grid[index]), float(grid[index + 1])
    return inside


def meets(chain: Chain, required: float) -> NDArray[np.bool_]:
    # Compare on the side that is near zero, where no digits are lost.
    if required < 0.5:
        return chain.steady()[0] >= required
    return chain.shortfall() <= 1 - required


def best_split(repair: Repair) -> float:
    def odds_against(c: Floats) -> Floats:
        """Unlike a probability, odds keep their digits near both 0 and 1."""
        full, degraded, down = Chain.of(repair, c).steady()
        with np.errstate(divide="ignore"):
            return (degraded + down) / full

    return lowest(odds_against, _SPLITS)


def meeting_splits(repair: Repair, required: float, best: float) -> tuple[float, float] | None:
    def holds(c: Floats) -> NDArray[np.bool_]:
        return meets(Chain.of(repair, c), required)

    if not holds(np.array(best)):
        return None
    return edge(holds, best, 0.0), edge(holds, best, 1.0)


def longest_repair(chain: Chain, names: tuple[str, ...], required: float) -> LongestRepair:
    """The longest mean time of the named repairs that meets the target, the others unchanged."""

    def holds(log_rate: Floats) -> NDArray[np.bool_]:
        return meets(chain.with_repairs(names, np.exp(log_rate)), required)

    passing = np.flatnonzero(holds(_LOG_RATES))
    if not len(passing):
        return LongestRepair(hours=None, outcome="impossible")
    if passing[0] == 0:
        return LongestRepair(hours=None, outcome="unbounded")
    log_rate = edge(holds, _LOG_RATES[passing[0]], _LOG_RATES[passing[0] - 1])
    return LongestRepair(hours=float(np.exp(-log_rate)), outcome="bounded")
