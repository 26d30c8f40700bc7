"""Finds routes for vehicles at given prices, and counts the work that this takes."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence

import numpy as np

from models.schedule.search.beam import Beam
from models.schedule.search.bundles import Bundles
from models.schedule.search.tariff import FORBIDDEN, Prices, Tariff
from models.schedule.search.workshop import Route, Workshop

MOST_CELLS = 500_000  # In one table of a batch's outlook.
WIDTH, NARROW, MANY_TASKS = 8, 4, 12


class Router:
    """Finds vehicles' cheapest routes through the workshop.

    `work` is counted from the arrays' sizes, in about seconds, and never read from a clock.
    """

    def __init__(self, workshop: Workshop, on_work: Callable[[float], None]) -> None:
        self.workshop, self.work, self._on_work = workshop, 0.0, on_work
        self.random = np.random.default_rng(0)
        problem = workshop.problem
        self._tasks = [tuple(sorted(clocks)) for clocks in problem.vehicles]
        self._bundles = {tasks: Bundles(problem, tasks) for tasks in set(self._tasks) if tasks}
        self.vehicles = [vehicle for vehicle, tasks in enumerate(self._tasks) if tasks]
        # More than any one visit can waste.
        self.much = 1 + problem.visit_hours + sum(task.hours for task in problem.tasks)
        nothing = np.zeros(len(workshop.days))
        self.strict = Prices(
            30 * self.much, nothing, nothing, nothing + 4 * FORBIDDEN / problem.shift
        )

    def batches(self, vehicles: Iterable[int], size: int) -> list[list[int]]:
        """The vehicles in shuffled batches, with the same tasks throughout each."""
        alike = defaultdict(list)
        for vehicle in self.random.permutation(list(vehicles)).tolist():
            alike[self._tasks[vehicle]].append(vehicle)
        cells = len(self.workshop.problem.tasks) * self.workshop.problem.days
        size = max(1, min(size, MOST_CELLS // cells))
        found = [
            group[at : at + size] for group in alike.values() for at in range(0, len(group), size)
        ]
        return [found[place] for place in self.random.permutation(len(found))]

    def routes(self, batch: Sequence[int], prices: Prices, noise: float = 0.0) -> list[Route]:
        """A route for each of the batch, round those that all others hold, the batch's too."""
        workshop, bundles = self.workshop, self._bundles[self._tasks[batch[0]]]
        # A little noise always, so that ties fall the same way on every processor.
        jitter = (noise + 1e-5) * self.random.random((len(batch), len(workshop.days)))
        tariff = Tariff(workshop, batch, prices, jitter)
        width = WIDTH if len(bundles.tasks) < MANY_TASKS else NARROW
        beam = Beam(workshop, bundles, batch, tariff, prices.late_day, width)
        routes = beam.routes()
        self.work += 1e-6 * (500 + 300 * beam.steps + 0.025 * beam.size + 0.03 * beam.outlook.size)
        self._on_work(self.work)
        return routes
