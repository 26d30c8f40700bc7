"""The planned visits as arrays, and how far each vehicle has got through its own."""

import numpy as np

from models.base import Mask
from models.forecast.simulation.depot import DAY, Depot, Places, Visit


class Programme:
    """The planned visits, and each unit's `next` one.

    Each vehicle's visits are in order, and end with one that never comes.
    """

    def __init__(self, depot: Depot, runs: int) -> None:
        never = [Visit(vehicle, depot.days, 0.0) for vehicle in range(len(depot.vehicles))]
        visits = sorted([*(each for each in depot.visits if each.day < depot.days), *never])
        self.morning = np.array(
            [DAY * each.day if each.day < depot.days else np.inf for each in visits]
        )
        self.hours = np.array([each.hours for each in visits], dtype=float)
        self.cost = np.array([each.cost for each in visits], dtype=float)
        self.renews = np.zeros((len(visits), len(depot.elements)), dtype=bool)
        inspects = np.zeros_like(self.renews)
        for row, visit in enumerate(visits):
            self.renews[row, list(visit.renews)] = True
            inspects[row, list(visit.inspects)] = True
        # Only the delay-time model has defects to find.
        inspects &= np.array([bool(each.warning_time) for each in depot.elements], dtype=bool)
        self._touches = self.renews | inspects
        firsts = np.searchsorted([each.vehicle for each in visits], range(len(depot.vehicles)))
        self.next = np.tile(firsts, runs)

    def work(self, visits: Places) -> tuple[Places, Places, Mask]:
        """For each element worked on: its visit's row, itself, and whether it is only inspected."""
        (cells,) = self._touches.take(visits, axis=0).ravel().nonzero()
        rows, elements = np.divmod(cells, self.renews.shape[1])
        return rows, elements, ~self.renews.take(visits, axis=0).ravel()[cells]
