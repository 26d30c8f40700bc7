"""What a stay in the workshop costs each vehicle of a batch, given the others' routes."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from models.base import ROUNDING
from models.schedule.search.workshop import Route, Workshop

FORBIDDEN = 1e9


class Prices(NamedTuple):
    """In wasted hours: a late day; and in each slot an hour, a place, and an hour too many."""

    late_day: float
    hour: np.ndarray
    place: np.ndarray
    excess: np.ndarray


class Tariff:
    """Prices any stay of each vehicle of a batch.

    Its tables have a row for each vehicle and a free slot past the horizon, and are flat.
    """

    def __init__(
        self, workshop: Workshop, vehicles: Sequence[int], prices: Prices, noise: np.ndarray
    ) -> None:
        self.shift, self.slots = workshop.problem.shift, len(workshop.days)
        own = [workshop.routes[vehicle] for vehicle in vehicles]
        room = workshop.problem.capacity - workshop.hours + [route.hours for route in own]
        taken = workshop.out - [route.out for route in own] >= workshop.max_out
        place = prices.place + noise + taken * prices.excess * self.shift / 2
        tables = np.zeros((5, len(own), self.slots + 1))
        tables[:4, :, :-1] = np.broadcast_arrays(
            np.maximum(room, 0) + ROUNDING / 2, place, prices.hour, prices.excess
        )
        self._room, self._place, self._hour, self._excess, self._shifts = tables.reshape(5, -1)
        whole = self._day(np.arange(self._room.size), self.shift).reshape(len(own), -1)
        tables[4, :, 1:] = whole[:, :-1].cumsum(axis=1)

    def stay(
        self, row: np.ndarray, slot: np.ndarray, hours: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """The price of so many hours from a slot on, and the last slot that they take."""
        whole = np.maximum(np.ceil(hours / self.shift - ROUNDING) - 1, 0)
        last = np.minimum(slot + whole.astype(int), self.slots)
        start = row * (self.slots + 1)
        end = start + last
        price = self._shifts.take(end) - self._shifts.take(start + slot)
        return price + self._day(end, np.minimum(hours - whole * self.shift, self.shift)), last

    def _day(self, at: np.ndarray, hours: np.ndarray | float) -> np.ndarray:
        over = _excess(hours - self._room.take(at), self.shift)
        return self._place.take(at) + self._hour.take(at) * hours + self._excess.take(at) * over


def gain(workshop: Workshop, route: Route, prices: Prices) -> float:
    """What its vehicle saves by taking this route instead of the one it holds."""
    problem, old = workshop.problem, workshop.routes[route.vehicle]
    hours, out = np.array([old.hours, route.hours]), np.array([old.out, route.out])
    room = np.maximum(problem.capacity - workshop.hours + old.hours, 0) + ROUNDING / 2
    excess = _excess(hours - room, problem.shift)
    excess += out * (workshop.out - old.out >= workshop.max_out) * problem.shift / 2
    paid = (excess * prices.excess + hours * prices.hour + out * prices.place).sum(axis=1)
    late, moved, wasted = (was - now for was, now in zip(old.cost, route.cost, strict=True))
    return float(paid[0] - paid[1] + prices.late_day * (late + moved / 5) + wasted)


def _excess(over: np.ndarray, shift: float) -> np.ndarray:
    """Even a little too much displaces a whole visit."""
    return (over > 0) * (over + shift / 4)
