"""The earliest of the vehicles' times, in every run at once."""

import math

import numpy as np

from models.base import Floats
from models.forecast.simulation.depot import Places

# Up to this many vehicles it is quicker to look at them all than to keep blocks.
FEW = 200


class Queue:
    """A time for each unit, infinite if it is not in the queue."""

    def __init__(self, runs: int, vehicles: int) -> None:
        self.times = np.full(runs * vehicles, np.inf)
        self._by_run = self.times.reshape(runs, vehicles)
        self._firsts = np.arange(runs) * vehicles

    def put(self, units: Places, times: Floats | float) -> None:
        self.times[units] = times

    def first(self) -> Places:
        """Each run's earliest unit."""
        return self._firsts + self._by_run.argmin(axis=1)


class LongQueue(Queue):
    """Keeps the earliest of each block of vehicles, so that a large fleet is not searched whole."""

    def __init__(self, runs: int, vehicles: int) -> None:
        super().__init__(runs, vehicles)
        self._size = math.isqrt(vehicles)
        blocks = math.ceil(vehicles / self._size)
        run, vehicle = np.divmod(np.arange(runs * vehicles), vehicles)
        self._place = run * blocks * self._size + vehicle
        self._blocks = np.full((runs * blocks, self._size), np.inf)
        self._leaders = Queue(runs, blocks)
        self._first_unit = np.add.outer(self._firsts, np.arange(blocks) * self._size).ravel()
        self._leader = self._first_unit.copy()

    def put(self, units: Places, times: Floats | float) -> None:
        places = self._place[units]
        self.times[units] = self._blocks.ravel()[places] = times
        blocks = places // self._size
        leaders = self._first_unit[blocks] + self._blocks.take(blocks, axis=0).argmin(axis=1)
        self._leader[blocks] = leaders
        self._leaders.put(blocks, self.times[leaders])

    def first(self) -> Places:
        return self._leader[self._leaders.first()]


def queue(runs: int, vehicles: int) -> Queue:
    return (Queue if vehicles <= FEW else LongQueue)(runs, vehicles)
