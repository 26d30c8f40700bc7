"""What would help: changed depots, each run on the same random numbers as the present one."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from pydantic import ValidationError

from models import progress
from models.base import Floats
from models.forecast.assembly import Plan, quick_plan, under_plan
from models.forecast.basis import Basis
from models.forecast.estimates import estimate, is_above
from models.forecast.figures import verdict
from models.forecast.results import Change, Fewest, ForecastResults, Option, WhatHelps
from models.forecast.simulation import Depot
from models.forecast.today import against_today
from models.forecast.trials import Sampling, Trial, as_trial, simulated, tried
from models.schedule.remedies import MORE_HOURS

# The search for a fleet that is large enough ends at so many times the present one.
MOST_FLEETS = 2
# An added vehicle's visit comes on the quietest working day of so many, up to its twin's.
VISIT_WINDOW = 7


class Variant(NamedTuple):
    change: Change
    depot: Depot
    to: float | None = None
    stock: dict[str, int] | None = None


@dataclass(frozen=True)
class Study:
    """A forecast that has been made, to which changes are compared."""

    basis: Basis
    plan: Plan
    depot: Depot
    results: ForecastResults

    def trial(self, depot: Depot) -> Trial:
        sampling = Sampling.of(self.basis.forecast)
        if depot == self.depot:
            return as_trial(depot, simulated(depot, sampling))
        return tried(depot, sampling)

    def cover(self, depot: Depot) -> Floats:
        return self.trial(depot).cover(self.basis.forecast.required)


def what_helps(study: Study) -> WhatHelps:
    required, present = study.basis.forecast.required, study.trial(study.depot)
    variants = list(_variants(study))
    trials = [study.trial(variant.depot) for variant in variants]
    progress.report(0.4)
    by_cover = any(is_above(one.cover(required), present.cover(required)) for one in trials)
    gains = [
        one.cover(required) - present.cover(required)
        if by_cover
        else one.mean_ready - present.mean_ready
        for one in trials
    ]
    options = [
        Option(
            change=variants[place].change,
            to=variants[place].to,
            stock=variants[place].stock,
            morning_cover=estimate(trials[place].cover(required)),
            gain=trials[place].gain_over(present, required),
            rank=rank,
        )
        for place, rank in ranked(gains)
    ]
    vehicles = _fewest_vehicles(study)
    progress.report(0.6)
    with progress.listening(lambda _share: None):
        bays = _fewest_bays(study)
        today = against_today(study.basis, study.depot)
    progress.report(1)
    return WhatHelps(
        runs=study.results.runs,
        options=options,
        ranked_by="morning_cover" if by_cover else "vehicles_ready",
        fewest_vehicles=vehicles,
        fewest_bays=bays,
        against_today=today,
    )


def ranked(gains: Sequence[Floats]) -> list[tuple[int, int | None]]:
    """Each gain's place in the list and its rank, the best first.

    A new rank begins only where every gain above it clearly beats every gain below.
    """
    order = sorted(range(len(gains)), key=lambda place: -gains[place].mean())
    sure = [place for place in order if is_above(gains[place], 0)]
    ranks: list[tuple[int, int | None]] = []
    rank = 0
    for cut, place in enumerate(sure):
        rank += all(is_above(gains[a], gains[b]) for a in sure[:cut] for b in sure[cut:])
        ranks.append((place, rank))
    return ranks + [(place, None) for place in order if place not in sure]


def _variants(study: Study) -> Iterator[Variant]:
    """Each keeps the plan, so that no gain is only the luck of another search."""
    depot, fleet = study.depot, len(study.depot.vehicles) + 1
    yield Variant("bay", replace(depot, bays=depot.bays + 1), depot.bays + 1)
    if depot.hours_per_day < 24:
        hours = min(24, depot.hours_per_day + MORE_HOURS)
        yield Variant("hours", replace(depot, hours_per_day=hours), hours)
    yield Variant("vehicle", with_fleet(depot, fleet), fleet)
    pairs = list(zip(depot.elements, study.results.elements, strict=True))
    stock = {
        found.id: max(element.spares + 1, found.spares_needed or 0)
        for element, found in pairs
        if element.spares is not None and found.waiting_for_part
    }
    if stock:
        elements = tuple(replace(one, spares=stock.get(f.id, one.spares)) for one, f in pairs)
        yield Variant("spares", replace(depot, elements=elements), stock=stock)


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


def _fewest_vehicles(study: Study) -> Fewest:
    forecast, size = study.basis.forecast, len(study.depot.vehicles)
    most = MOST_FLEETS * size
    least = min(forecast.required, most)
    # The guess keeps the number of vehicles that may be out.
    covers = study.results.cover_by_required
    guess = forecast.required + sum(one.mean < forecast.wanted_cover for one in covers)
    return _fewest(study, lambda count: with_fleet(study.depot, count), least, guess, most)


def _fewest_bays(study: Study) -> Fewest:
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

    # With a bay for each vehicle nobody waits for one.
    return _fewest(study, with_bays, 1, depot.bays, max(depot.bays, len(depot.vehicles)))


def _fewest(
    study: Study, changed: Callable[[int], Depot | None], least: int, guess: int, most: int
) -> Fewest:
    wanted = study.basis.forecast.wanted_cover
    covers = {}

    def reaches(count: int) -> bool:
        if count not in covers and (depot := changed(count)):
            covers[count] = estimate(study.cover(depot))
        return count in covers and covers[count].mean >= wanted

    count = least_that(reaches, least, min(guess, most), most)
    near = [covers[n] for n in ((count, count - 1) if count else (most,)) if n in covers]
    return Fewest(
        count=count,
        tried=max(covers),
        morning_cover=near[0],
        close=any(verdict(cover, wanted) == "close" for cover in near),
    )


def least_that(holds: Callable[[int], bool], least: int, guess: int, most: int) -> int | None:
    """The least count for which it holds, sought outwards from a guess since each try is dear."""
    step = 1
    if holds(guess):
        high = guess
        while (low := max(least - 1, high - step)) >= least and holds(low):
            high, step = low, 2 * step
    else:
        low = guess
        while low < most and not holds(high := min(most, low + step)):
            low, step = high, 4 * step
        if low == most:
            return None
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if holds(middle) else (middle, high)
    return high
