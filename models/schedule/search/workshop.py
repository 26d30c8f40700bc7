"""The workshop's load under a plan, and what each vehicle's route through it costs.

Here and in the beam a `slot` is a working day's number. Nothing is kept for days past the horizon:
visits only shrink after their first day, so those days hold no more than the last one.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from models.base import ROUNDING
from models.schedule.search.problem import Problem, Visit


class Cost(NamedTuple):
    """What a route costs.

    Compared in this order. `hours` are those wasted, with the charges for margins and churn.
    """

    late_days: int
    frozen_moved: int
    hours: float


class Route(NamedTuple):
    """One vehicle's visits, and the hours and the place that they take in each slot."""

    vehicle: int
    visits: tuple[Visit, ...]
    hours: np.ndarray
    out: np.ndarray
    cost: Cost

    def keeps(self, other: "Route") -> bool:
        return not _missing(other.visits, self.visits)


def _missing(wanted: Sequence[Visit], visits: Sequence[Visit]) -> list[Visit]:
    if not wanted:
        return []
    done = {visit.day: set(visit.tasks) for visit in visits}
    return [visit for visit in wanted if not done.get(visit.day, set()).issuperset(visit.tasks)]


def total(routes: Iterable[Route]) -> Cost:
    late, moved, hours = zip(*(route.cost for route in routes), strict=True)
    return Cost(sum(late), sum(moved), round(sum(hours), 6))


class Workshop:
    """Holds a route for every vehicle; at first, just its booked visits."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.days = [day for day in range(problem.days) if problem.works(day)]
        self.slot = {day: slot for slot, day in enumerate(self.days)}
        self.max_out = problem.max_out or len(problem.vehicles)
        self.previous = self.by_vehicle(problem.previous)
        self.booked = self.routes_of(problem.booked)
        self.hold(self.booked)

    def hold(self, routes: Sequence[Route]) -> None:
        self.routes = list(routes)
        self.hours = np.sum([route.hours for route in routes], axis=0)
        self.out = np.sum([route.out for route in routes], axis=0, dtype=int)

    def put(self, route: Route) -> None:
        old, self.routes[route.vehicle] = self.routes[route.vehicle], route
        self.hours += route.hours - old.hours
        self.out += route.out - old.out

    def overfull(self) -> np.ndarray:
        return (self.hours > self.problem.capacity + ROUNDING) | (self.out > self.max_out)

    def fits(self, route: Route) -> bool:
        """Whether it can take the place of its vehicle's route."""
        old = self.routes[route.vehicle]
        hours, out = self.hours - old.hours + route.hours, self.out - old.out + route.out
        room = hours.max() <= self.problem.capacity + ROUNDING and out.max() <= self.max_out
        return bool(room and route.out.max() <= 1)

    def visits(self) -> tuple[Visit, ...]:
        return tuple(visit for route in self.routes for visit in route.visits)

    def routes_of(self, visits: Iterable[Visit]) -> list[Route]:
        return [self.route(vehicle, own) for vehicle, own in enumerate(self.by_vehicle(visits))]

    def by_vehicle(self, visits: Iterable[Visit]) -> list[list[Visit]]:
        groups: list[list[Visit]] = [[] for _ in self.problem.vehicles]
        for visit in sorted(visits):
            groups[visit.vehicle].append(visit)
        return groups

    def route(self, vehicle: int, visits: Sequence[Visit]) -> Route:
        hours, out = np.zeros(len(self.days)), np.zeros(len(self.days), np.int8)
        for visit in visits:
            first = self.slot[visit.day]
            for slot, taken in zip(
                range(first, len(self.days)), self.problem.stay(visit.tasks), strict=False
            ):
                hours[slot] += taken
                out[slot] += 1
        return Route(vehicle, tuple(visits), hours, out, self._cost(vehicle, visits))

    def _cost(self, vehicle: int, visits: Sequence[Visit]) -> Cost:
        problem, clocks = self.problem, self.problem.vehicles[vehicle]
        due = {task: max(0, clock.due) for task, clock in clocks.items()}
        margin = {task: problem.margin(clock) for task, clock in clocks.items()}
        late, in_margin, hours = 0, 0, problem.visit_hours * len(visits)
        for visit in visits:
            for task in visit.tasks:
                early, period = due[task] - visit.day, clocks[task].period
                if early > 0:
                    hours += problem.tasks[task].hours * early / period
                else:
                    late -= early
                if early < margin[task]:
                    in_margin += margin[task] - early
                due[task] = visit.day + period
        for task, day in due.items():
            late += max(0, problem.days - day)
            in_margin += max(0, problem.days - day + margin[task])
        moved = [old.day < problem.frozen_days for old in _missing(self.previous[vehicle], visits)]
        hours += problem.margin_charge * in_margin + problem.churn_charge * len(moved)
        return Cost(late, sum(moved), hours)
