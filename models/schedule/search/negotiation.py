"""Vehicles bid for the workshop's days until their routes fit together."""

import numpy as np

from models.schedule.search.improvement import make_fit
from models.schedule.search.router import Router
from models.schedule.search.tariff import Prices, gain
from models.schedule.search.workshop import Route, total

LEAST_LEVEL = 0.03  # Prices change by shares of themselves plus this, so that they can leave zero.
FIRST_EXCESS, EXCESS_GROWTH = 0.7, 40
SETTLED = 4  # Rounds in a row with no clash and no gain.
OVERTIME = 1.2  # Times the work, for vehicles that still clash.


def negotiate(router: Router, work: float) -> None:
    """Routes every vehicle again and again. Ends with the best routes that fitted, if any did.

    Overfull days get dearer and idle ones cheaper. Taking hours that are not there is cheap at
    first, so that vehicles find the days that suit them, and dear in the end, so that none clash.
    """
    workshop, problem = router.workshop, router.workshop.problem
    size = min(40, max(4, len(router.vehicles) // 4))
    hour, place = np.zeros((2, len(workshop.days)))
    best: list[Route] = []
    vehicles, prices = router.vehicles, router.strict
    settled = 0
    while vehicles and settled < SETTLED and router.work < OVERTIME * work:
        progress = router.work / work
        level = LEAST_LEVEL + hour + place / problem.shift
        late_day = router.much / 2
        # It passes a late day's price only at the very end, when lateness is the last way out.
        excess = level * FIRST_EXCESS * EXCESS_GROWTH**progress + late_day * 1e5 ** (progress - 1)
        prices = Prices(late_day, hour, place, excess)
        for batch in router.batches(vehicles, size):
            if router.work >= OVERTIME * work:
                break
            # A batch was routed at once, and would crowd into the same gaps if nobody looked again.
            for route in router.routes(batch, prices, noise=0.02):
                if gain(workshop, route, prices) > 0:
                    workshop.put(route)
        hour = _adjusted(hour, level, workshop.hours / problem.capacity)
        place = _adjusted(place, level * problem.shift / 2, workshop.out / workshop.max_out)
        overfull = workshop.overfull()
        if overfull.any():
            settled = 0
        elif best and total(best) <= total(workshop.routes):
            settled += 1
        else:
            best, settled = list(workshop.routes), 0
        # The nearer the end, the more of the work goes to those that clash.
        share = 2 * (1 - router.work / work)
        vehicles = [
            vehicle
            for vehicle in router.vehicles
            if router.random.random() < share or workshop.routes[vehicle].out[overfull].any()
        ]
    make_fit(router, prices, (OVERTIME + 0.2) * work)
    if best and total(best) < total(workshop.routes):
        workshop.hold(best)


def _adjusted(price: np.ndarray, level: np.ndarray, load: np.ndarray) -> np.ndarray:
    over = np.minimum(load - 1, 1)
    step = np.where(over > 1e-9, 0.2 + 0.6 * over, 0.35 * over)
    return np.clip(price + level * step, 0, 1e5)
