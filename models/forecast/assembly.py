"""From a cycle, a schedule and its plan to the depot that is simulated."""

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from models.base import DAYS_PER_YEAR
from models.cycle import Element
from models.evidence import draw_lives
from models.forecast import simulation
from models.forecast.basis import Basis
from models.forecast.inputs import ForecastElement
from models.forecast.results import Gaps
from models.forecast.simulation import Depot
from models.forecast.upkeep import Upkeep
from models.schedule import Schedule, ScheduleResults
from models.schedule.planning import plan_stops
from models.schedule.rules import Rules
from models.schedule.scoring import Stop, score


class Plan(NamedTuple):
    """A schedule with the visits that were planned for it."""

    schedule: Schedule
    stops: tuple[Stop, ...]
    late_days: int

    @classmethod
    def of(cls, schedule: Schedule, results: ScheduleResults) -> "Plan":
        stops = (Stop(schedule.day(v.date), v.vehicle, tuple(v.tasks)) for v in results.visits)
        return cls(schedule, tuple(stops), results.late_days)


def quick_plan(schedule: Schedule, **changes: object) -> Plan:
    """Plan a changed schedule afresh. Raises `ValidationError` if it is impossible."""
    fresh = schedule.model_copy(update={"previous": None, "note": None, **changes})
    return _quick_plan(fresh.model_dump_json())


@lru_cache(maxsize=8)
def _quick_plan(inputs: str) -> Plan:
    rules = Rules(Schedule.model_validate_json(inputs))
    stops = plan_stops(rules, "quick")
    return Plan(rules.schedule, tuple(stops), score(rules, stops).late_days)


def assemble(basis: Basis, plan: Plan) -> Depot:
    """The depot to simulate: the cycle's lives, on the schedule's vehicles, under the plan."""
    schedule, upkeep = basis.schedule, Upkeep(basis.cycle, basis.schedule)
    wanted = basis.forecast.elements
    depot = Depot(
        working=(),
        bays=schedule.bays,
        hours_per_day=schedule.hours_per_day,
        elements=tuple(
            _element(upkeep.elements[one.id], one, place, basis.forecast.runs)
            for place, one in enumerate(wanted)
        ),
        vehicles=tuple(
            simulation.Vehicle(upkeep.daily_use(v), tuple(upkeep.age(v, one.id) for one in wanted))
            for v in schedule.vehicles
        ),
    )
    return under_plan(basis, depot, plan)


def under_plan(basis: Basis, depot: Depot, plan: Plan) -> Depot:
    """The same vehicles at the same ages, with the days, bays and visits of this plan."""
    schedule, upkeep = plan.schedule, Upkeep(basis.cycle, plan.schedule)
    places = {one.id: place for place, one in enumerate(basis.forecast.elements)}
    vehicles = {one.id: place for place, one in enumerate(schedule.vehicles)}

    def numbered(lists: Iterable[list[str] | None]) -> tuple[int, ...]:
        return tuple(sorted({places[key] for ids in lists for key in ids or () if key in places}))

    def visit(stop: Stop) -> simulation.Visit:
        tasks = [upkeep.rules.tasks[key] for key in stop.tasks]
        return simulation.Visit(
            vehicle=vehicles[stop.vehicle],
            day=stop.day,
            hours=upkeep.rules.hours(stop.tasks),
            cost=(basis.cycle.visit_cost or 0) + sum(upkeep.costs[key] or 0 for key in stop.tasks),
            renews=numbered(task.renews for task in tasks),
            inspects=numbered(task.inspects for task in tasks),
        )

    working = tuple(map(upkeep.rules.works, range(schedule.days)))
    return replace(depot, working=working, bays=schedule.bays, visits=tuple(map(visit, plan.stops)))


def first_year(basis: Basis, depot: Depot) -> Depot:
    """The depot over its first 365 days.

    A short plan is planned on to a year: scaling it up would miss the rare, dear tasks.
    """
    if depot.days < DAYS_PER_YEAR:
        return under_plan(basis, depot, quick_plan(basis.schedule, days=DAYS_PER_YEAR))
    visits = tuple(visit for visit in depot.visits if visit.day < DAYS_PER_YEAR)
    return replace(depot, working=depot.working[:DAYS_PER_YEAR], visits=visits)


def gaps(basis: Basis, plan: Plan) -> Gaps:
    """What the forecast leaves out, or rests on without evidence."""
    upkeep, tasks = Upkeep(basis.cycle, basis.schedule), basis.schedule.tasks
    ids = [one.id for one in basis.forecast.elements]
    elements = upkeep.known(ids)
    needs = {tuple(upkeep.rules.tasks_of(vehicle)) for vehicle in basis.schedule.vehicles}
    served = set.intersection(*map(upkeep.served_by, needs))
    named = {key for task in tasks for key in (*(task.renews or ()), *(task.inspects or ()))}
    return Gaps(
        left_out=[key for key in upkeep.elements if key not in ids],
        unpriced=[one.id for one in elements if one.failure_cost is None],
        unpriced_tasks=[key for key, cost in upkeep.costs.items() if cost is None],
        unserved=[key for key in ids if key not in served],
        stray=sorted(named - upkeep.elements.keys()),
        sure_lives=[
            one.id
            for one in elements
            if not (one.evidence and one.evidence.covariance and one.evidence.vouches_for(one.life))
        ],
        late_days=plan.late_days,
    )


def _element(element: Element, own: ForecastElement, place: int, runs: int) -> simulation.Element:
    lives = draw_lives(element.life, element.evidence, runs, np.random.default_rng(place))
    return simulation.Element(
        lives=tuple(lives[:1] if lives[0] is lives[-1] else lives),
        repair_hours=own.repair_hours,
        repair_cv=own.repair_cv,
        failure_cost=element.failure_cost or 0,
        repaired=element.after_failure == "repaired",
        warning_time=element.inspection.warning_time if element.inspection else None,
        defect_cost=element.cost,
        spares=own.spares,
        turnaround_days=(own.turnaround_days or 0) if own.spares is not None else 0,
    )
