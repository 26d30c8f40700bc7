"""The cheapest nested intervals, by dynamic programming over whole steps.

With q_i(l) the price of giving element i an interval of l steps, and the elements in nesting
order, u_i(l) = q_i(l) + min over a of u_{i+1}(a·l). Index l − 1 of an array stands for l steps.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from models.base import Floats, Indices

# Tables kept at once (160 MB). Past it, blocks of them are worked out again on the way back.
_KEPT_VALUES = 20_000_000
# Up to here, gathering every multiple at once is quicker than slicing.
_GATHERED_VALUES = 5000
_TIE = 1e-13

Prices = Callable[[int], Floats]


@dataclass(frozen=True)
class Nesting:
    """`total_by_levels` is for at most 1, 2, … levels, and empty without a cap."""

    steps: list[int]
    total_by_base: Floats
    total_by_levels: list[float]
    proven: bool = True


def least_multiple(values: Floats, size: int) -> Floats:
    """For l = 1..size, the least value at a multiple of l, along the last axis."""
    count = values.shape[-1]
    if values.size <= _GATHERED_VALUES:
        # A few lengths serve for all, so that their indexes are worth keeping.
        grain = 1 << max(0, max(count, size).bit_length() - 3)
        length = -(-max(count, size) // grain) * grain
        padded = np.full((*values.shape[:-1], length), np.inf)
        padded[..., :count] = values
        places, starts = _multiples(length)
        return np.minimum.reduceat(padded.take(places[: starts[size]], -1), starts[:size], -1)
    # About 2√count array operations, and no index.
    least = np.full((*values.shape[:-1], size), np.inf)
    few = min(size, math.isqrt(count))
    for step in range(1, few + 1):
        least[..., step - 1] = values[..., step - 1 :: step].min(axis=-1)
    if size > few:
        for factor in range(1, count // (few + 1) + 1):
            reach = min(size, count // factor)
            multiples = values[..., (few + 1) * factor - 1 : reach * factor : factor]
            np.minimum(least[..., few:reach], multiples, out=least[..., few:reach])
    return least


@lru_cache(maxsize=64)
def _multiples(length: int) -> tuple[Indices, Indices]:
    """The places of the multiples of 1, then of 2, and so on, and where each run starts."""
    counts = length // np.arange(1, length + 1)
    runs, ranks = runs_of(counts)
    return (runs + 1) * (ranks + 1) - 1, np.append(0, counts.cumsum())


def runs_of(counts: Indices) -> tuple[Indices, Indices]:
    """For runs of these lengths laid end to end, each place's run and its rank in that run."""
    runs = np.repeat(np.arange(len(counts)), counts)
    return runs, np.arange(len(runs)) - (counts.cumsum() - counts)[runs]


def last_minimum(values: Floats) -> int:
    """On a tie the longer interval wins: it means less work for the same result."""
    return int((values <= values.min() * (1 + _TIE)).nonzero()[0][-1])


def cheapest_nesting(prices: Prices, sizes: Sequence[int], cap: int | None = None) -> Nesting:
    """`prices(i)` gives q_i for 1..sizes[i] steps. `cap` is the most distinct intervals."""
    count = len(sizes)
    # Each level at least doubles the interval, so no cycle has more than these.
    depth = min(count, max(sizes).bit_length()) if cap else 1
    block = max(1, _KEPT_VALUES // (max(sizes) * depth))

    def tables(start: int, following: Floats | None) -> list[Floats]:
        found: list[Floats] = []
        for index in reversed(range(start, min(start + block, count))):
            table = prices(index)
            if cap:
                table = table + _onward_by_levels(following, sizes[index], depth)
            elif following is not None:
                table = table + least_multiple(following, sizes[index])
            found.append(table)
            following = table
        return found[::-1]

    starts = range(0, count, block)
    firsts: dict[int, Floats] = {}
    for start in reversed(starts[1:]):
        firsts[start] = tables(start, firsts.get(start + block))[0]

    steps: list[int] = []
    spare = min(cap or 1, depth) - 1
    for start in starts:
        for table in tables(start, firsts.get(start + block)):
            if not steps:
                by_base = table[spare] if cap else table
                by_levels = table.min(axis=1).tolist() if cap else []
                steps.append(last_minimum(by_base) + 1)
                continue
            multiples = table[..., steps[-1] - 1 :: steps[-1]]
            if cap:
                longer = multiples[spare - 1, 1:] if spare else np.empty(0)
                multiples = np.append(multiples[spare, 0], longer)
            factor = last_minimum(multiples) + 1
            spare -= factor > 1
            steps.append(steps[-1] * factor)
    return Nesting(steps, by_base, by_levels)


def _onward_by_levels(following: Floats | None, size: int, depth: int) -> Floats:
    """Row k is the least price of the elements that follow, if they may add k more levels."""
    if following is None:
        return np.zeros((depth, size))
    onward = np.full((depth, size), np.inf)
    onward[:, : following.shape[1]] = following[:, :size]
    np.minimum(onward[1:], least_multiple(following[:-1], size), out=onward[1:])
    return onward
