"""The workshop's working hours, bays and stock, in every run at once."""

import numpy as np

from models.base import Floats
from models.forecast.simulation.depot import DAY, INSTANT, Depot, Places

_LONG_AFTER = 1e15


class Shifts:
    """Turns calendar hours into the hours worked since the start, and back.

    Both count from the first day's morning. Past the horizon the workshop never closes.
    """

    def __init__(self, depot: Depot) -> None:
        self.length = depot.hours_per_day
        self._opens = DAY * np.append(np.flatnonzero(depot.working), depot.days)
        before = self.length * np.arange(len(self._opens))
        self._closed_before = self._opens - before
        lengths = np.append(np.full(len(before) - 1, self.length), _LONG_AFTER)
        self._calendar = np.column_stack([self._opens, self._opens + lengths]).ravel()
        self._worked = np.column_stack([before, before + lengths]).ravel()

    def worked(self, time: Floats) -> Floats:
        return np.interp(time, self._calendar, self._worked, right=np.inf)

    def start(self, worked: Floats) -> Floats:
        """Work that starts as one shift ends, starts in the next."""
        return worked + self._closed(worked + INSTANT)

    def finish(self, worked: Floats) -> Floats:
        return worked + self._closed(worked - INSTANT)

    def _closed(self, worked: Floats) -> Floats:
        shift = np.minimum(worked / self.length, len(self._opens) - 1)
        return self._closed_before[shift.astype(np.intp)]


class Bays:
    """When each bay is next free, in hours worked."""

    def __init__(self, depot: Depot, runs: int) -> None:
        self._shift = depot.hours_per_day
        # More bays than vehicles are never used.
        self._by_run = np.zeros((runs, max(min(depot.bays, len(depot.vehicles)), 1)))
        self.free = self._by_run.ravel()
        self._firsts = np.arange(runs) * self._by_run.shape[1]

    def first_free(self) -> Places:
        return self._firsts + self._by_run.argmin(axis=1)

    def share(self, runs: Places, due: Floats, start: Floats, hours: Floats) -> Floats:
        """Let other bays take what a visit cannot do in its own on its day. Returns those hours.

        The schedule fills a day's hours without regard to bays: three visits of 5 h fit two bays
        of 8 h. Without this, the third would run into the next day although nothing went wrong.
        """
        close = (np.floor((start + INSTANT) / self._shift) + 1) * self._shift
        short = start + np.minimum(hours, self._shift) - close
        shared = np.zeros(len(runs))
        (which,) = ((short > INSTANT) & (np.abs(close - self._shift - due) < INSTANT)).nonzero()
        if len(which):
            free = self._by_run[runs[which]]
            idle = np.maximum(close[which, None] - free, 0)
            idle[np.arange(len(which)), free.argmin(axis=1)] = 0
            wanted = short[which, None] - (idle.cumsum(axis=1) - idle)
            taken = np.minimum(np.maximum(wanted, 0), idle)
            self._by_run[runs[which]] = free + taken
            shared[which] = taken.sum(axis=1)
        return shared


class Stock:
    """Spares, given out in the order in which they are asked for.

    With s spares, a demand gets the part removed s demands earlier, once that is back. So each
    element keeps a ring of the times at which its last s + 1 removed parts return.
    """

    def __init__(self, depot: Depot, runs: int) -> None:
        elements = depot.elements
        self.limited = np.array(
            [each.spares is not None and each.turnaround_days > 0 for each in elements], dtype=bool
        )
        self._turnaround = DAY * np.array([each.turnaround_days for each in elements])
        self._sizes = np.array([each.spares or 0 for each in elements], np.intp) * self.limited + 1
        self._rings = self._sizes.cumsum() - self._sizes
        self._row = self._sizes.sum()
        self._returns = np.zeros(runs * self._row)
        self._turn = np.zeros(runs * len(elements), dtype=np.intp)

    def take(self, runs: Places, elements: Places, time: Floats) -> Floats:
        """Swap a part for a spare, and return when that is at hand. No pair may come twice."""
        pairs, ring = runs * len(self._sizes) + elements, runs * self._row + self._rings[elements]
        turn = self._turn[pairs]
        self._returns[ring + turn] = time + self._turnaround[elements]
        self._turn[pairs] = turn = (turn + 1) % self._sizes[elements]
        return np.maximum(self._returns[ring + turn], time)

    def take_all(
        self, runs: Places, rows: Places, elements: Places, counts: Floats, time: Floats
    ) -> Floats:
        """Take `counts` of `elements` in the `rows` of `runs`.

        Returns when the parts are at hand, by row and element.
        """
        at_hand = np.zeros((len(runs), len(self._sizes)))
        # Once a ring has gone round, further parts come at the same time.
        left = np.minimum(counts * self.limited[elements], self._sizes[elements])
        while len(more := left.nonzero()[0]):
            rows, elements, left = rows[more], elements[more], left[more] - 1
            at_hand[rows, elements] = self.take(runs[rows], elements, time[rows])
        return at_hand
