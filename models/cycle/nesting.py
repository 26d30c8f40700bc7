"""The cheapest nested intervals, by dynamic programming over whole steps.

With q_i(l) the price of giving element i an interval of l steps, and the elements in nesting
order, u_i(l) = q_i(l) + min over a of u_{i+1}(a·l). Index l − 1 of an array stands for l steps.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from models.base import Floats

# Tables kept at once (160 MB). Past it, blocks of them are worked out again on the way back.
_KEPT_VALUES = 20_000_000
_TIE = 1e-13

Prices = Callable[[int], Floats]


@dataclass(frozen=True)
class Nesting:
    steps: list[int]
    total_by_base: Floats


def least_multiple(values: Floats, size: int) -> Floats:
    """For l = 1..size, the least value at a multiple of l, in about 2√len array operations."""
    count = len(values)
    least = np.full(size, np.inf)
    few = min(size, math.isqrt(count))
    for step in range(1, few + 1):
        least[step - 1] = values[step - 1 :: step].min()
    if size > few:
        for factor in range(1, count // (few + 1) + 1):
            reach = min(size, count // factor)
            multiples = values[(few + 1) * factor - 1 : reach * factor : factor]
            np.minimum(least[few:reach], multiples, out=least[few:reach])
    return least


def last_minimum(values: Floats) -> int:
    """On a tie the longer interval wins: it means less work for the same result."""
    return int(np.flatnonzero(values <= values.min() * (1 + _TIE))[-1])


def cheapest_nesting(prices: Prices, sizes: Sequence[int]) -> Nesting:
    """`prices(i)` gives q_i for 1..sizes[i] steps."""
    count = len(sizes)
    block = max(1, _KEPT_VALUES // max(sizes))

    def tables(start: int, following: Floats | None) -> list[Floats]:
        found: list[Floats] = []
        for index in reversed(range(start, min(start + block, count))):
            table = prices(index)
            if following is not None:
                table = table + least_multiple(following, sizes[index])
            found.append(table)
            following = table
        return found[::-1]

    starts = range(0, count, block)
    firsts: dict[int, Floats] = {}
    for start in reversed(starts[1:]):
        firsts[start] = tables(start, firsts.get(start + block))[0]

    steps: list[int] = []
    for start in starts:
        for table in tables(start, firsts.get(start + block)):
            if not steps:
                total_by_base = table
            before = steps[-1] if steps else 1
            steps.append(before * (last_minimum(table[before - 1 :: before]) + 1))
    return Nesting(steps, total_by_base)
