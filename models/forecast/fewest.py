"""The fewest vehicles, and the fewest bays, that cover the wanted share of mornings."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace

from pydantic import ValidationError

from models.forecast.assembly import quick_plan, under_plan
from models.forecast.estimates import estimate
from models.forecast.figures import verdict
from models.forecast.results import Estimate, Fewest
from models.forecast.simulation import Depot
from models.forecast.study import Study

# The search for a fleet that is large enough ends at so many times the present one.
MOST_FLEETS = 2
# An added vehicle's visit comes on the quietest working day of so many, up to its twin's.
VISIT_WINDOW = 7


def with_fleet(depot: Depot, count: int) -> Depot:
    """The first `count` vehicles. Each added one is the twin of one in the list, in turn."""
    size = len(depot.vehicles)
    visits = [visit for visit in depot.visits if visit.vehicle < count]
    load = Counter(visit.day for visit in visits)
    for added in range(size, count):
        first = 0
        for visit in (one for one in depot.visits if one.vehicle == added % size):
            days = range(visit.day, max(first, visit.day - VISIT_WINDOW + 1) - 1, -1)
            day = min((day for day in days if depot.working[day]), key=load.__getitem__)
            visits.append(visit._replace(vehicle=added, day=day))
            load[day] += 1
            first = visit.day + 1
    return replace(
        depot,
        vehicles=tuple(depot.vehicles[place % size] for place in range(count)),
        visits=tuple(sorted(visits, key=lambda visit: (visit.day, visit.vehicle))),
    )


def fewest_vehicles(study: Study) -> Fewest:
    forecast, size = study.basis.forecast, len(study.depot.vehicles)
    most = MOST_FLEETS * size
    least = min(forecast.required, most)
    # The guess keeps the number of vehicles that may be out.
    covers = study.results.cover_by_required
    guess = forecast.required + sum(one.mean < forecast.wanted_cover for one in covers)
    return _fewest(
        study, lambda count: with_fleet(study.depot, count), least, min(guess, most), most
    )


def fewest_bays(study: Study) -> Fewest:
    depot, schedule = study.depot, study.basis.schedule

    def with_bays(count: int) -> Depot | None:
        """Fewer bays need a new plan, and do not count if it leaves more work late."""
        if count >= depot.bays or not depot.visits:
            return replace(depot, bays=count)
        try:
            plan = quick_plan(schedule, bays=count)
        except ValidationError:
            return None
        is_later = plan.late_days > study.plan.late_days
        return None if is_later else under_plan(study.basis, depot, plan)

    # With a bay for each vehicle nobody waits for one, so that shows whether any number will do.
    most, wanted = max(depot.bays, len(depot.vehicles)), study.basis.forecast.wanted_cover
    counts = (depot.bays, depot.bays + 1, most)
    if any(study.cover(replace(depot, bays=count)).mean() >= wanted for count in counts):
        return _fewest(study, with_bays, 1, depot.bays, most)
    return _fewest(study, with_bays, most, most, most)


def _fewest(
    study: Study, changed: Callable[[int], Depot | None], least: int, guess: int, most: int
) -> Fewest:
    wanted = study.basis.forecast.wanted_cover
    covers: dict[int, Estimate] = {}

    def cover(count: int) -> float:
        if (depot := changed(count)) is None:
            return 0
        covers[count] = estimate(study.cover(depot))
        return covers[count].mean

    count = least_reaching(wanted, cover, least, guess, most)
    best = count or max(sorted(covers), key=lambda one: covers[one].mean)
    near = [covers[one] for one in (best, best - 1) if one in covers]
    return Fewest(
        count=count,
        tried=best,
        morning_cover=covers[best],
        close=any(verdict(one, wanted) == "close" for one in near),
    )


def least_reaching(
    wanted: float, cover: Callable[[int], float], least: int, guess: int, most: int
) -> int | None:
    """The least count whose cover is enough, sought outwards from a guess since each try is dear.

    The cover may rise to a peak and then fall, as when more vehicles swamp the workshop.
    """
    covers, step = {guess: cover(guess)}, 1
    while True:
        enough = [count for count in covers if covers[count] >= wanted]
        best = min(enough) if enough else max(sorted(covers), key=covers.__getitem__)
        below = max((count for count in covers if count < best), default=None)
        above = min((count for count in covers if count > best), default=None)
        if enough and best in (least, (below or 0) + 1):
            return best
        if not enough and above is None and best < most:
            count, step = min(most, best + step), 2 * step
        elif below is None and best > least:
            count, step = max(least, best - step), 2 * step
        elif enough:
            count = ((below or least) + best) // 2
        else:
            far = max(below or best, above or best, key=lambda one: abs(one - best))
            if abs(far - best) <= 1:
                return None
            count = (far + best) // 2
        covers[count] = cover(count)
