"""The booked and previous visits of a batch of vehicles, and the price of missing each."""

from collections.abc import Sequence

import numpy as np

from models.schedule.search.bundles import Bundles
from models.schedule.search.tariff import FORBIDDEN
from models.schedule.search.workshop import Workshop


class Appointments:
    """The visits that a batch's routes should keep, and the price of missing each.

    Its tables are [vehicle, slot], with a last slot past the horizon.
    """

    def __init__(
        self, workshop: Workshop, bundles: Bundles, vehicles: Sequence[int], late: float
    ) -> None:
        problem, slots = workshop.problem, len(workshop.days)
        self.price = np.zeros((len(vehicles), slots + 1))
        self.tasks = np.zeros((len(bundles.tasks), *self.price.shape), bool)
        place = {task: place for place, task in enumerate(bundles.tasks.tolist())}
        for row, vehicle in enumerate(vehicles):
            prices = [
                (visit, late / 5 if visit.day < problem.frozen_days else problem.churn_charge)
                for visit in workshop.previous[vehicle]
            ] + [(visit, FORBIDDEN) for visit in workshop.booked[vehicle].visits]
            for visit, price in prices:
                slot = workshop.slot[visit.day]
                self.price[row, slot], self.tasks[:, row, slot] = price, False
                self.tasks[[place[task] for task in visit.tasks], row, slot] = True
        self.any = bool(self.price.any())
        self.before = self.price.cumsum(axis=1) - self.price
        marked = np.where(self.price > 0, np.arange(slots + 1), slots)
        self.next = np.minimum.accumulate(marked[:, ::-1], axis=1)[:, ::-1]
