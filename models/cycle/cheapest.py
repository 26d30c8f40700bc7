"""The cheapest nested intervals when the elements may come in any order.

A cycle is then a chain of levels, each dividing the next, and every element takes the level that
is cheapest for it. Nesting the elements in the order of their own best intervals gives a good
cycle; branch and bound over the chains then beats it or proves it the best.
"""

from dataclasses import replace

import numpy as np

from models.base import Floats, Indices
from models.cycle.nesting import (
    Nesting,
    cheapest_nesting,
    last_minimum,
    least_multiple,
    runs_of,
)

# Chains times elements, tried for each further level. Past it, the least promising are dropped.
_TRIED_VALUES = 2_000_000
_QUICKLY_TRIED_VALUES = 100_000
_GAIN = 1e-9


def cheapest_in_any_order(
    prices: Floats, visits: Floats, cap: int | None, quick: bool = False
) -> Nesting:
    """`prices` has a row per element, infinite past its limit. `visits` prices the base.

    A `quick` search nearly always finds the same cycle, but gives up sooner on proving it.
    """
    own_best = np.array([last_minimum(row) for row in prices])
    start = _in_order(prices, visits, cap, np.argsort(own_best, kind="stable"))
    known = start.total_by_levels or [float(start.total_by_base.min())]
    budget = _QUICKLY_TRIED_VALUES if quick else _TRIED_VALUES
    chain, totals, proven = _better_chain(prices, visits, cap, known, budget)
    if chain is None:
        chain = np.unique(start.steps) - 1
    taken = np.array([last_minimum(row) for row in prices[:, chain]])
    found = start
    if (chain[taken] + 1).tolist() != start.steps:
        # Nesting in the new order finds that cycle again, or a better one, with its curve.
        found = _in_order(prices, visits, cap, np.lexsort((own_best, taken)))
    return Nesting(
        found.steps,
        np.minimum(start.total_by_base, found.total_by_base),
        np.minimum(totals, found.total_by_levels).tolist() if cap else [],
        proven,
    )


def _in_order(prices: Floats, visits: Floats, cap: int | None, order: Indices) -> Nesting:
    sizes = np.isfinite(prices).sum(axis=1)[order].tolist()
    # The first element's table is the curve, so it is given every base.
    sizes[0] = len(visits)

    def ordered(place: int) -> Floats:
        return prices[order[place], : sizes[place]] + (0 if place else visits)

    nesting = cheapest_nesting(ordered, sizes, cap)
    return replace(nesting, steps=[nesting.steps[place] for place in np.argsort(order)])


def _better_chain(
    prices: Floats, visits: Floats, cap: int | None, known: list[float], budget: int
) -> tuple[Indices | None, Floats, bool]:
    """A chain within the cap that beats the `known` totals, if there is one; the best totals by
    levels (one, without a cap); and whether no chain was left untried."""
    count, size = prices.shape
    by_step = np.ascontiguousarray(prices.T)
    at_best = np.ascontiguousarray(least_multiple(prices, size).T)
    totals, best, proven = np.array(known), None, True
    chains = np.flatnonzero(np.isfinite(by_step).all(axis=1))[:, None]
    paid = by_step[chains[:, 0]]
    while len(chains):
        levels, last = chains.shape[1], chains[:, -1]
        total = visits[chains[:, 0]] + paid.sum(axis=1)
        winner = total.argmin()
        if levels <= (cap or levels) and total[winner] < totals[:cap][-1] * (1 - _GAIN):
            best = chains[winner]
        place = min(levels, len(totals)) - 1
        totals[place:] = np.minimum(totals[place:], total[winner])
        if levels == count:
            break
        # No longer chain does better than giving each element its own best multiple.
        bound = visits[chains[:, 0]] + np.minimum(paid, at_best[last]).sum(axis=1)
        to_beat = np.minimum(total, totals[min(levels, len(totals) - 1)])
        hopeful = np.flatnonzero(bound < to_beat * (1 - _GAIN))
        hopeful = hopeful[np.argsort((bound + total)[hopeful])]
        children = size // (last[hopeful] + 1) - 1
        fitting = children.cumsum() * count <= budget
        proven &= bool(fitting.all())
        runs, ranks = runs_of(children[fitting])
        parents = hopeful[runs]
        added = (last[parents] + 1) * (ranks + 2) - 1
        before, offered = paid[parents], by_step[added]
        used = (offered < before).any(axis=1)
        chains = np.column_stack([chains[parents], added])[used]
        paid = np.minimum(before[used], offered[used])
    return best, totals, proven
