"""Searches over the split C and over repair times.

Each scans a grid and then closes in between two of its points, with no derivative. With repair
times of little spread, availability can have two peaks: one where stopgaps usually finish first,
and one where restoration does.
"""

import math
from collections.abc import Callable

import numpy as np
from scipy import optimize, special

from models.base import Floats, Mask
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
# As a share of one step of the grid.
_EDGE_PRECISION = 2.0**-45

Objective = Callable[[Floats], Floats]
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


def edge(margin: Objective, inside: float, outside: float) -> float:
    """The last point from `inside` towards `outside` at which the margin is not negative."""

    def at(point: float) -> float:
        found = float(margin(np.asarray(point)))
        return -1.0 if math.isnan(found) else found

    # One point alone can round otherwise than it did in the grid.
    if at(outside) >= 0:
        return float(outside)
    if at(inside) < 0:
        return float(inside)
    step = (outside - inside) * _EDGE_PRECISION
    point = optimize.brentq(at, inside, outside, xtol=abs(step), disp=False)
    while at(point) < 0:
        point = inside if abs(step) >= abs(point - inside) else point - step
        step *= 2
    return float(point)


def margin_over(chain: Chain, required: float) -> Floats:
    """By how much the availability passes the target."""
    # Compare on the side that is near zero, where no digits are lost.
    if required < 0.5:
        return chain.steady()[0] - required
    return (1 - required) - chain.shortfall()


def meets(chain: Chain, required: float) -> Mask:
    return margin_over(chain, required) >= 0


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

    def margin(c: Floats) -> Floats:
        return margin_over(Chain.of(repair, c), required)

    grid = np.union1d(SPLITS, [fullest, repair.c])
    changes = np.flatnonzero(np.diff(margin(grid) >= 0, prepend=False, append=False))
    return [
        (
            edge(margin, grid[first], grid[first - 1]) if first else 0.0,
            edge(margin, grid[after - 1], grid[after]) if after < len(grid) else 1.0,
        )
        for first, after in changes.reshape(-1, 2)
    ]


def longest_repair(chain: Chain, names: tuple[str, ...], required: float) -> LongestRepair:
    """The longest mean time of the named repairs that meets the target, the others unchanged."""

    def margin(log_rate: Floats) -> Floats:
        return margin_over(chain.with_repairs(names, np.exp(log_rate)), required)

    holding = margin(_LOG_RATES) >= 0
    too_slow = np.flatnonzero(~holding[:-1] & holding[1:])
    if len(names) == 1 and meets(chain, required):
        # A stopgap can fail the target at middling speeds only; what counts is slowing from now.
        too_slow = too_slow[np.exp(_LOG_RATES[too_slow]) <= getattr(chain, names[0])]
    if not len(too_slow):
        return LongestRepair(hours=None, outcome="unbounded" if holding.any() else "impossible")
    log_rate = edge(margin, _LOG_RATES[too_slow[-1] + 1], _LOG_RATES[too_slow[-1]])
    return LongestRepair(hours=float(np.exp(-log_rate)), outcome="bounded")
