"""The steps of the search, and the work that each may take."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Literal

from models import progress
from models.schedule.search.day_by_day import earliest_due_first, most_saved_first
from models.schedule.search.frozen import brought_forward, previous_that_fit, with_usable_previous
from models.schedule.search.improvement import displace, polish, trim
from models.schedule.search.negotiation import negotiate
from models.schedule.search.problem import Problem, Visit
from models.schedule.search.router import Router
from models.schedule.search.workshop import Workshop, total

Effort = Literal["quick", "full"]

# In the router's units of work, which are about seconds.
WORK_A_VEHICLE_YEAR, MOST_WORK, QUICK_SHARE = 0.055, 25.0, 0.25
LEADS, MORE_LEADS = (2, 6, 12), (8, 5, 3, 1)
RULES_OF_THUMB = ((3, 1.0), (8, 0.25), (3, 0.5), (14, 0.7))  # Lead and foresight.


def plan(problem: Problem, effort: Effort = "full") -> list[Visit]:
    """The visits by day and vehicle, the booked ones among them."""
    if not any(problem.vehicles) or not any(map(problem.works, range(problem.days))):
        return []
    problem = with_usable_previous(problem)
    work = _work(problem) * (QUICK_SHARE if effort == "quick" else 1)
    # Frozen visits are first held like booked ones, so that only lateness can set them free.
    held = previous_that_fit(problem, problem.frozen_days)
    visits = _search(
        replace(problem, booked=held), work, lambda done: progress.report(min(done / work, 1) * 0.9)
    )
    if set(held) != set(problem.booked):
        visits = _thaw(
            problem, visits, work / 3, lambda done: progress.report(0.9 + min(done / work, 0.3) / 3)
        )
    progress.report(1)
    return sorted(visits, key=lambda visit: (visit.day, visit.vehicle))


def _work(problem: Problem) -> float:
    """The work that a full search may take.

    More for more vehicles and days, and up to four times as much for many or frequent tasks.
    """
    years = 0.0
    for clocks in filter(None, problem.vehicles):
        visits = 365 / min(clock.period for clock in clocks.values())
        years += max(problem.days, 120) / 365 * min(max(visits / 12 * (8 + len(clocks)) / 12, 1), 4)
    return min(WORK_A_VEHICLE_YEAR * years, MOST_WORK)


def _search(problem: Problem, work: float, tell: Callable[[float], None]) -> tuple[Visit, ...]:
    workshop = Workshop(problem)
    router = Router(workshop, tell)
    negotiate(router, 0.75 * work)
    plans = [workshop.visits(), *_plain_plans(problem, work, total(workshop.routes).late_days > 0)]
    workshop.hold(min(map(workshop.routes_of, plans), key=total))
    polish(router, max(work, router.work + work / 6))
    displace(router, work)
    trim(workshop)
    return workshop.visits()


def _plain_plans(problem: Problem, work: float, late: bool) -> Iterator[Sequence[Visit]]:
    if problem.previous:
        yield previous_that_fit(problem, problem.days)
    for lead in LEADS:
        yield earliest_due_first(problem, lead + problem.margin_days)
    if late:
        each = 4e-6 * problem.days * sum(map(len, problem.vehicles))
        affordable = round(work / 2 / each)
        for lead, foresight in RULES_OF_THUMB[:affordable]:
            yield most_saved_first(problem, lead, foresight)
        for lead in MORE_LEADS[:affordable]:
            yield earliest_due_first(problem, lead)


def _thaw(
    problem: Problem, visits: Sequence[Visit], work: float, tell: Callable[[float], None]
) -> tuple[Visit, ...]:
    """Lets frozen visits go where that saves late days."""
    moved = set(brought_forward(problem, visits))
    workshop = Workshop(replace(problem, previous=tuple(set(problem.previous) - moved)))
    workshop.hold(workshop.routes_of(visits))
    if moved or total(workshop.routes).late_days:
        router = Router(workshop, tell)
        polish(router, work / 2)
        if total(workshop.routes).late_days:
            displace(router, work)
        trim(workshop)
    return _without_doubles(workshop)


def _without_doubles(workshop: Workshop) -> tuple[Visit, ...]:
    """Routes anew each vehicle that still keeps a previous visit whose work it now does earlier.

    The thaw makes such visits itself, and can run out of work before it has removed them all.
    """
    problem, visits = workshop.problem, workshop.visits()
    while moved := set(brought_forward(problem, visits)):
        problem = replace(problem, previous=tuple(set(problem.previous) - moved))
        workshop = Workshop(problem)
        workshop.hold(workshop.routes_of(visits))
        router = Router(workshop, lambda _work: None)
        polish(router, math.inf, sorted({visit.vehicle for visit in moved}))
        trim(workshop)
        visits = workshop.visits()
    return visits
