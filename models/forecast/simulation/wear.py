"""When each element of each vehicle will fail, on the clock of the vehicle's own use.

A *unit* is one vehicle in one run, and a *slot* is one element of a unit.
"""

import math

import numpy as np

from models.base import Floats
from models.distributions import Distribution
from models.forecast.simulation import curves
from models.forecast.simulation.depot import Depot, Element, Places
from models.forecast.simulation.luck import Luck, Purpose


class Wear:
    def __init__(self, depot: Depot, runs: range, seed: int) -> None:
        elements = depot.elements
        shape = (len(runs), len(depot.vehicles), len(elements))
        self._count = len(elements)
        self._life_luck = Luck(seed, Purpose.LIFE, runs, *shape[1:])
        self._repair_luck = Luck(seed, Purpose.REPAIR, runs, *shape[1:])
        self._defect_luck = Luck(seed, Purpose.DEFECTS, runs, *shape[1:])
        self._repairs = curves.Curves(
            [curves.repair_curve(each.repair_hours, each.repair_cv) for each in elements]
        )
        self._warning = np.array([each.warning_time or 0.0 for each in elements])
        # One defect's failure leaves the other defects as they were.
        self._keeps_age = np.array([each.repaired or bool(each.warning_time) for each in elements])
        self._any_keeps_age = self._keeps_age.any()

        self._born, self._exposure, self._ends = np.empty((3, math.prod(shape)))
        self._ends_by_unit = self._ends.reshape(shape[0] * shape[1], shape[2])
        self._life = np.empty(len(self._ends), dtype=np.intp)
        self._set_ages(depot, runs, seed)
        # Run by run, so that a large fleet needs little memory.
        for slots in np.arange(len(self._ends)).reshape(len(runs), shape[1] * shape[2]):
            self._begin(slots, self._born[slots], self._exposure[slots])

    def _set_ages(self, depot: Depot, runs: range, seed: int) -> None:
        """Give each slot its run's life, its age at the start, and the exposure borne by then."""
        vehicles = len(depot.vehicles)
        luck = Luck(seed, Purpose.AGE, runs, vehicles, self._count)
        known = np.array([vehicle.ages for vehicle in depot.vehicles], dtype=float)
        tables: list[Floats] = []
        means = []
        for number, element in enumerate(depot.elements):
            unknown = np.isnan(known[:, number])
            for life, rows in _runs_by_life(element, runs).items():
                units = np.add.outer(np.multiply(rows, vehicles), np.arange(vehicles))
                slots, ages = units * self._count + number, known[:, number]
                if unknown.any():
                    ages = np.where(unknown, curves.long_run_ages(life, luck.shares(slots)), ages)
                self._life[slots], self._born[slots] = len(tables), -ages
                tables.append(_curve(element, life))
                means.append(life.mean if element.warning_time else np.inf)
                self._exposure[slots] = curves.exposures_at(tables[-1], ages)
        self._lives, self._mean = curves.Curves(tables), np.array(means)

    def next_failure(self, units: Places) -> tuple[Places, Floats]:
        """The element of each unit that fails first, and the use at which it does."""
        if not self._count:
            return np.zeros_like(units), np.full(len(units), np.inf)
        elements = self._ends_by_unit.take(units, axis=0).argmin(axis=1)
        return elements, self._ends[units * self._count + elements]

    def mend(self, units: Places, elements: Places, use: Floats) -> Floats:
        """Replace or repair the failed elements, and return the hours of work."""
        slots = units * self._count + elements
        if self._any_keeps_age:
            keeps = self._keeps_age[elements]
            born = np.where(keeps, self._born[slots], use)
            self._begin(slots, born, self._exposure[slots] * keeps)
        else:
            self._begin(slots, use, 0.0)
        return self._repairs.ages(elements, self._repair_luck.exposures(slots))

    def renew(self, units: Places, elements: Places, use: Floats) -> None:
        self._begin(units * self._count + elements, use, 0.0)

    def defects(self, units: Places, elements: Places, use: Floats) -> Floats:
        """The defects that an inspection finds. Their number is independent of the failures'."""
        slots, warning = units * self._count + elements, self._warning[elements]
        waiting = -np.expm1((self._born[slots] - use) / warning) * warning
        return self._defect_luck.counts(slots, waiting / self._mean[self._life[slots]])

    def _begin(self, slots: Places, born: Floats, survived: Floats | float) -> None:
        """Draw the next failure of elements that were new at `born` and have borne an exposure."""
        exposure = survived + self._life_luck.exposures(slots)
        self._ends[slots] = born + self._lives.ages(self._life[slots], exposure)
        if self._any_keeps_age:
            self._born[slots], self._exposure[slots] = born, exposure


def _runs_by_life(element: Element, runs: range) -> dict[Distribution, list[int]]:
    rows: dict[Distribution, list[int]] = {}
    for row, run in enumerate(runs):
        rows.setdefault(element.lives[run % len(element.lives)], []).append(row)
    return rows


def _curve(element: Element, life: Distribution) -> Floats:
    if element.warning_time:
        return curves.inspected_curve(life, element.warning_time)
    return curves.life_curve(life)
