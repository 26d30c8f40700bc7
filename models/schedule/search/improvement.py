"""Makes routes fit the workshop, and then better, without overfilling it again."""

from collections.abc import Sequence

import numpy as np

from models.schedule.search.router import Router
from models.schedule.search.tariff import Prices
from models.schedule.search.workshop import Workshop, total

MOST_PUSHED = 4
PATIENCE = 4  # Pushes in vain for each vehicle, before giving up.


def make_fit(router: Router, prices: Prices, until: float) -> None:
    """Routes the vehicles that still clash round the others, one by one."""
    workshop, strict = router.workshop, prices._replace(excess=router.strict.excess)
    for (vehicle,) in router.batches(router.vehicles, 1):
        if router.work < until and workshop.routes[vehicle].out[workshop.overfull()].any():
            (route,) = router.routes([vehicle], strict)
            workshop.put(route)
    _take_out(router, router.vehicles)


def polish(router: Router, until: float, only: Sequence[int] = ()) -> None:
    """Gives each vehicle the best route that the others leave it, until none gains."""
    workshop, waiting = router.workshop, only or router.vehicles
    while waiting:
        again = []
        for batch in router.batches(waiting, 16):
            if router.work >= until:
                return
            for route in router.routes(batch, router.strict):
                if total([route]) < total([workshop.routes[route.vehicle]]):
                    again.append(route.vehicle)
                    if workshop.fits(route):
                        workshop.put(route)
        waiting = again


def displace(router: Router, until: float) -> None:
    """Lets one vehicle at a time push others off their days, if all together gain by it."""
    workshop, random = router.workshop, router.random
    in_vain = 0
    while router.work < until and in_vain < PATIENCE * len(router.vehicles):
        in_vain += 1
        before = list(workshop.routes)
        troubled = [
            route.vehicle for route in before if route.cost.late_days or route.cost.frozen_moved
        ]
        in_trouble = troubled and random.random() < 0.7
        vehicle = int(random.choice(troubled if in_trouble else router.vehicles))
        # From a gentle push to one that only a late day is worth.
        excess = 10 ** random.uniform(-2.5, np.log10(router.much) if in_trouble else -0.5)
        pushing = router.strict._replace(excess=np.full(len(workshop.days), excess))
        (route,) = router.routes([vehicle], pushing, noise=excess)
        if route.cost >= before[vehicle].cost:
            continue
        workshop.put(route)
        pushed = _take_out(router, [other for other in router.vehicles if other != vehicle])
        changed = [vehicle, *pushed]
        if len(pushed) <= MOST_PUSHED and not workshop.overfull().any():
            _put_back(router, pushed)
            if total(workshop.routes[at] for at in changed) < total(before[at] for at in changed):
                in_vain = 0
                continue
        for at in changed:
            workshop.put(before[at])


def trim(workshop: Workshop) -> None:
    """Drops work that the task's next visit would do in time, which a narrow beam can leave in."""
    problem = workshop.problem
    for route in list(workshop.routes):
        clocks = problem.vehicles[route.vehicle]
        promised = (*workshop.booked[route.vehicle].visits, *workshop.previous[route.vehicle])
        kept = {(visit.day, task) for visit in promised for task in visit.tasks}
        next_done, following = dict.fromkeys(clocks, problem.days), {}
        for visit in reversed(route.visits):
            for task in visit.tasks:
                following[visit.day, task], next_done[task] = next_done[task], visit.day
        aim = {task: clock.due - problem.margin(clock) for task, clock in clocks.items()}
        visits = []
        for visit in route.visits:
            tasks = problem.bundle(
                task
                for task in visit.tasks
                if aim[task] < following[visit.day, task] or (visit.day, task) in kept
            )
            for task in tasks:
                aim[task] = visit.day + clocks[task].period - problem.margin(clocks[task])
            if tasks:
                visits.append(visit._replace(tasks=tasks))
        if (trimmed := workshop.route(route.vehicle, visits)).cost < route.cost:
            workshop.put(trimmed)


def _take_out(router: Router, vehicles: Sequence[int]) -> list[int]:
    """Leaves only their booked visits to as few of them as it takes, and returns those."""
    workshop, taken = router.workshop, []
    (slots,) = workshop.overfull().nonzero()
    order = router.random.permutation(vehicles).tolist()
    unbooked = np.zeros((len(order), len(slots)), bool)
    for row, vehicle in enumerate(order):
        route, booked = workshop.routes[vehicle], workshop.booked[vehicle]
        unbooked[row] = (route.hours + route.out > booked.hours + booked.out)[slots]
    while (clashes := unbooked[:, workshop.overfull()[slots]].sum(axis=1)).any():
        row = clashes.argmax()
        unbooked[row] = False
        workshop.put(workshop.booked[order[row]])
        taken.append(order[row])
    return taken


def _put_back(router: Router, vehicles: Sequence[int]) -> None:
    for vehicle in vehicles:
        (route,) = router.routes([vehicle], router.strict)
        if router.workshop.fits(route):
            router.workshop.put(route)
