"""Random numbers that belong to one element of one vehicle in one run.

A numpy Generator is one stream, so its draws would depend on the order of events. These are a
stream for each element, so that variants of a depot meet the same lives and the same repairs.
"""

from enum import IntEnum

import numpy as np
from numpy.typing import NDArray
from scipy import special

from models.base import Floats
from models.forecast.simulation.depot import Places

# Knuth's 64-bit linear congruential generator. Only its leading bits are used.
_MULTIPLIER, _INCREMENT = np.uint64(6364136223846793005), np.uint64(1442695040888963407)
# Above this mean, a Poisson count is taken from the normal curve.
_MANY = 30.0


class Purpose(IntEnum):
    AGE = 0
    LIFE = 1
    REPAIR = 2
    DEFECTS = 3


class Luck:
    """A stream for each run, vehicle and element, numbered in that order."""

    def __init__(
        self, seed: int, purpose: Purpose, runs: range, vehicles: int, elements: int
    ) -> None:
        states = _scrambled(np.array([seed % 2**64], dtype=np.uint64))
        for places in ([purpose], runs, range(vehicles), range(elements)):
            states = _scrambled(np.add.outer(states, np.array(places, dtype=np.uint64)).ravel())
        self._states = states

    def shares(self, streams: Places) -> Floats:
        """The next number of each stream, uniform and strictly between 0 and 1."""
        self._states[streams] = states = self._states[streams] * _MULTIPLIER + _INCREMENT
        return states.view(np.int64) * (2.0**-64 - 2.0**-114) + 0.5

    def exposures(self, streams: Places) -> Floats:
        """Exponential with mean 1: the cumulative hazard at which a life ends."""
        return -np.log(self.shares(streams))

    def counts(self, streams: Places, means: Floats) -> Floats:
        """Poisson counts, from one number each."""
        shares, counts = self.shares(streams), np.zeros(len(streams))
        chance = np.exp(-means)
        left = shares - chance
        if len(many := (means >= _MANY).nonzero()[0]):
            normal = means[many] + np.sqrt(means[many]) * special.ndtri(shares[many])
            counts[many], left[many] = np.maximum(np.rint(normal), 0), 0
        count = 0
        while np.count_nonzero(more := left > 1e-12):
            count += 1
            counts += more
            chance *= means / count
            left -= chance
        return counts


def _scrambled(values: NDArray[np.uint64]) -> NDArray[np.uint64]:
    """SplitMix64, which turns neighbouring numbers into unrelated ones."""
    values = values + np.uint64(0x9E3779B97F4A7C15)
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB)):
        values ^= values >> np.uint64(shift)
        values *= np.uint64(factor)
    return values ^ (values >> np.uint64(31))
