"""The cheapest routes for a batch of like vehicles, by a beam search over one visit after another.

A state is an unfinished route: when each task is due, the first free slot, and the cost so far.
Arrays keep the states, `width` for each vehicle, on their last axis, where NumPy is quickest.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from models.schedule.search.appointments import Appointments
from models.schedule.search.bundles import Bundles
from models.schedule.search.outlook import Outlook
from models.schedule.search.problem import Visit
from models.schedule.search.tariff import Tariff
from models.schedule.search.workshop import Route, Workshop

DEAD = 1e15
EARLY, LATE, FAVOURITES = 5, 1, 2  # Slots tried before and after the first due, and elsewhere.
SHORTLIST = 4  # Times the width.


class States(NamedTuple):
    """Unfinished routes, side by side on the last axis.

    `parent`, `slot` and `tasks` say how each arose.
    """

    due: np.ndarray
    free: np.ndarray
    cost: np.ndarray
    parent: np.ndarray
    slot: np.ndarray
    tasks: np.ndarray


class Beam:
    def __init__(
        self,
        workshop: Workshop,
        bundles: Bundles,
        vehicles: Sequence[int],
        tariff: Tariff,
        late: float,
        width: int,
    ) -> None:
        problem, tasks = workshop.problem, bundles.tasks.tolist()
        self.workshop, self.bundles, self.vehicles = workshop, bundles, vehicles
        self.tariff, self.late, self.width = tariff, late, width
        self.horizon, self.slots = problem.days, len(workshop.days)
        self.day = np.array([*workshop.days, self.horizon, self.horizon])
        self.slot_by = np.maximum(
            self.day[:-1].searchsorted(range(self.horizon + 1), "right") - 1, 0
        )
        clocks = [[problem.vehicles[vehicle][task] for vehicle in vehicles] for task in tasks]
        due, period = np.array(clocks).transpose(2, 0, 1)
        self.outlook = Outlook(workshop, bundles, period, tariff, late)
        self.appointments = Appointments(workshop, bundles, vehicles, late)
        self.row = np.arange(len(vehicles)).repeat(width)
        self.rows = self.outlook.rows[:, self.row]
        self.first_due, self.period = np.maximum(due, 0)[:, self.row], period[:, self.row]
        self.margin = np.array([list(map(problem.margin, row)) for row in clocks])[:, self.row]
        self.waste = bundles.hours[:, None] / self.period
        self.grain = np.maximum(self.period // 12, 1)
        self.mixers = np.cumprod(np.full((len(tasks), 1), 1_000_003), axis=0)
        self.window = np.arange(min(EARLY, int(period.min())) + LATE + 1)[:, None]
        self.steps = self.size = 0

    def routes(self) -> list[Route]:
        count, none = len(self.vehicles), np.zeros_like(self.row)
        cost = np.where(np.arange(self.row.size) % self.width, DEAD, 0)
        states = States(self.first_due, none, cost, none, none, none)
        trail, hope = [], np.zeros(count)
        best, best_step, best_state = np.full(count, np.inf), none[:count], none[:count]
        while True:
            trail.append(states)
            ended = self._cost_if_ended(states).reshape(count, -1)
            better = ended.min(axis=1) < best
            best = np.where(better, ended.min(axis=1), best)
            best_step = np.where(better, len(trail), best_step)
            best_state = np.where(better, ended.argmin(axis=1), best_state)
            if (hope >= best - 1e-6).all():
                break
            states, hope = self._extend(states)
            self.steps += 1
        return [
            self._route(vehicle, trail[1 : best_step[row]], row * self.width + best_state[row])
            for row, vehicle in enumerate(self.vehicles)
        ]

    def _cost_if_ended(self, states: States) -> np.ndarray:
        left = self.horizon - states.due
        cost = states.cost + self.late * np.maximum(left, 0).sum(axis=0)
        if self.workshop.problem.margin_days:
            cost += self._in_margin(left, self.margin).sum(axis=0)
        if self.appointments.any:
            before = self.appointments.before
            cost += before[self.row, -1] - before[self.row, states.free]
        return cost

    def _in_margin(self, late: np.ndarray, margin: np.ndarray) -> np.ndarray:
        return self.workshop.problem.margin_charge * np.maximum(late + margin, 0)

    def _choices(self, states: States) -> tuple[np.ndarray, np.ndarray]:
        """The slots [choice, state] and the bundles [choice, task, state] for the next visit."""
        best = self.outlook.best_day(self.rows, states.due, self.day.take(states.free))
        aim = np.where(best > states.due, best, states.due - self.margin)
        first = np.minimum(np.maximum(aim.min(axis=0), 0), self.horizon)
        anchor = self.slot_by.take(first)
        pressing = states.due - self.margin < np.maximum(first, self.day.take(states.free)) + (
            self.period - self.margin
        ).min(axis=0)
        bundles = self.bundles.choices(states.due, pressing)
        if self.appointments.any:
            booked = self.appointments.next[self.row, states.free]
            anchor = np.minimum(anchor, booked)
            tasks = self.appointments.tasks[:, self.row, booked]
            bundles = np.concatenate([bundles, bundles | tasks])
        start = np.maximum(anchor - (self.window.size - LATE - 1), states.free)
        favourites = self.slot_by.take(np.sort(best, axis=0)[:FAVOURITES])
        # The window has those near the anchor already.
        favourites[(favourites >= start) & (favourites < start + self.window.size)] = self.slots
        return np.minimum(np.concatenate([favourites, start + self.window]), self.slots), bundles

    def _extend(self, states: States) -> tuple[States, np.ndarray]:
        """The best states one visit on, and the least that each vehicle's may come to."""
        problem, outlook = self.workshop.problem, self.outlook
        slot, bundles = self._choices(states)
        day, due, rows = self.day.take(slot), states.due[:, None], self.rows[:, None]
        late = day - due
        doing = np.maximum(self.late * late, -self.waste[:, None] * late)
        leaving = outlook.cost(rows, due, self.day.take(slot + 1))
        if problem.margin_days:
            doing += self._in_margin(late, self.margin[:, None])
            leaving += self._in_margin(late + 1, self.margin[:, None])
        change = doing + outlook.fresh(rows, day + self.period[:, None]) - leaving

        shares = bundles.astype(float)
        hours = problem.visit_hours + np.einsum("bts,t->bs", shares, self.bundles.hours)
        cost, last = self.tariff.stay(self.row, slot, hours[:, None])
        cost += problem.visit_hours
        # Waiting is free, but only to the window's end.
        cost = np.where(np.any(bundles, axis=1, keepdims=True), cost, DEAD)
        cost[0, -1], last[0] = 0, slot
        cost += np.where(slot < self.slots, states.cost, DEAD)
        free = np.minimum(last + 1, self.slots)
        if self.appointments.any:
            cost += self._missed(states, slot, shares, free)
        rough = cost + leaving.sum(axis=0) + np.einsum("bts,tds->bds", shares, change)

        self.size += rough.size * (3 if self.appointments.any else 2) + change.size * 2
        bundle, choice, parent = self._shortlist(rough)
        tasks, chosen = bundles[bundle, :, parent].T, slot[choice, parent]
        return self._keep_best(
            States(
                np.where(
                    tasks,
                    self.day.take(chosen) + self.period.take(parent, axis=1),
                    states.due.take(parent, axis=1),
                ),
                free[bundle, choice, parent],
                cost[bundle, choice, parent] + (doing[:, choice, parent] * tasks).sum(axis=0),
                parent,
                chosen,
                tasks,
            )
        )

    def _missed(
        self, states: States, slot: np.ndarray, shares: np.ndarray, free: np.ndarray
    ) -> np.ndarray:
        """The price of the appointments that a visit passes over without keeping them."""
        appointments, start = self.appointments, self.row * (self.slots + 1)
        wanted = appointments.tasks[:, self.row, slot].astype(float)
        kept = np.einsum("bts,tds->bds", 1 - shares, wanted) == 0
        passed = appointments.before.take(start + free) - appointments.before.take(
            start + states.free
        )
        return passed - kept * appointments.price.take(start + slot)

    def _shortlist(self, rough: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        count, length = len(self.vehicles), SHORTLIST * self.width
        flat = rough.reshape(-1, count, self.width).transpose(1, 0, 2).reshape(count, -1)
        option, state = np.divmod(flat.argpartition(length, axis=1)[:, :length], self.width)
        bundle, choice = np.divmod(option.ravel(), rough.shape[1])
        return bundle, choice, (state + self.width * np.arange(count)[:, None]).ravel()

    def _keep_best(self, states: States) -> tuple[States, np.ndarray]:
        """Of states that are nearly alike only the best stays, or the beam would fill with them."""
        count, parent = len(self.vehicles), states.parent
        today = self.day.take(states.free)
        ahead = self.outlook.cost(self.rows.take(parent, axis=1), states.due, today)
        if self.workshop.problem.margin_days:
            ahead += self._in_margin(today - states.due, self.margin.take(parent, axis=1))
        hope = states.cost + ahead.sum(axis=0)
        rounded = np.minimum(states.due, self.horizon) // self.grain.take(parent, axis=1)
        likeness = (rounded * self.mixers).sum(axis=0) + states.free
        order = np.lexsort((hope, likeness, self.row.take(parent)))
        likeness, hope = likeness.take(order), hope.take(order).reshape(count, -1)
        likeness = likeness.reshape(count, -1)
        hope[:, 1:][likeness[:, 1:] == likeness[:, :-1]] = DEAD
        places = hope.argsort(axis=1, kind="stable")[:, : self.width]
        places = (places + hope.shape[1] * np.arange(count)[:, None]).ravel()
        kept = States(*(part.take(order.take(places), axis=-1) for part in states))
        kept.cost[hope.take(places) >= DEAD] = DEAD
        return kept, hope.min(axis=1)

    def _route(self, vehicle: int, trail: Sequence[States], state: int) -> Route:
        visits = []
        for states in reversed(trail):
            if tasks := tuple(self.bundles.tasks[states.tasks[:, state]].tolist()):
                visits.append(Visit(vehicle, self.workshop.days[states.slot[state]], tasks))
            state = states.parent[state]
        route = self.workshop.route(vehicle, visits[::-1])
        # A narrow beam can lose its way to a booked visit.
        return (
            route if route.keeps(self.workshop.booked[vehicle]) else self.workshop.routes[vehicle]
        )
