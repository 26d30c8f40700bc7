"""Today's intervals against the cycle's, on the same depot.

Both sets of intervals are made into tasks by one rule and planned by one search, so that they
differ in nothing else.
"""

import math
from collections import defaultdict
from typing import NamedTuple

from pydantic import ValidationError

from models.base import DAYS_PER_YEAR, ROUNDING
from models.cycle import Element, solve_cycle
from models.forecast.assembly import quick_plan, under_plan
from models.forecast.basis import Basis
from models.forecast.estimates import estimate, with_range
from models.forecast.results import AgainstToday, Regime
from models.forecast.simulation import Depot
from models.forecast.trials import Sampling, tried
from models.forecast.upkeep import Upkeep
from models.schedule import Service, Task, Vehicle
from models.schedule.state.adoption import followed_levels
from models.schedule.state.vehicles import oldest


class Job(NamedTuple):
    """One element's part of a task: an equal share of its own hours, and its share of the cost."""

    element: Element
    task: Task
    hours: float
    cost: float


def against_today(basis: Basis, depot: Depot) -> AgainstToday | None:
    """Compare a year under today's intervals with one under the cycle's.

    None if no element that a task serves has an interval today, or either cannot be planned.
    """
    upkeep, forecast = Upkeep(basis.cycle, basis.schedule), basis.forecast
    if not (jobs := _jobs(upkeep)):
        return None
    levels = followed_levels(solve_cycle(basis.cycle))
    new = {key: level.interval for level in levels for key in level.elements}
    if not (jobs := [job for job in jobs if job.element.id in new]):
        return None
    today = {job.element.id: job.element.current for job in jobs if job.element.current}
    trials, regimes = [], []
    for intervals in (today, new):
        tasks, vehicles = restated(upkeep, jobs, intervals)
        try:
            plan = quick_plan(
                basis.schedule, days=DAYS_PER_YEAR, tasks=tasks, vehicles=vehicles, booked=None
            )
        except ValidationError:
            return None
        trials.append(trial := tried(under_plan(basis, depot, plan), Sampling.of(forecast)))
        regimes.append(
            Regime(
                morning_cover=estimate(trial.cover(forecast.required)),
                availability=estimate(trial.availability),
                failures_per_year=with_range(trial.failures),
                cost_per_year=with_range(trial.cost),
                late_days=plan.late_days,
            )
        )
    gain = trials[1].gain_over(trials[0], forecast.required)
    return AgainstToday(today=regimes[0], new=regimes[1], gain=gain, elements=list(today))


def _jobs(upkeep: Upkeep) -> list[Job]:
    """The elements' parts of the levels adopted from the cycle, or if none, of all the tasks."""
    tasks, jobs = upkeep.schedule.tasks, []
    for task in [task for task in tasks if task.adopted] or tasks:
        named = upkeep.known([*(task.renews or ()), *(task.inspects or ())])
        whole = sum(one.fixed_work for one in named)
        for one in named:
            if one.current and one.id in ((task.inspects if one.inspection else task.renews) or ()):
                share = one.fixed_work / whole if whole else 1 / len(named)
                hours = upkeep.rules.own_hours[task.id] / len(named)
                jobs.append(Job(one, task, hours, share * (upkeep.costs[task.id] or 0)))
    return jobs


def restated(
    upkeep: Upkeep, jobs: list[Job], intervals: dict[str, float]
) -> tuple[list[Task], list[Vehicle]]:
    """The schedule's tasks and vehicles, with these jobs moved to a task for each interval."""
    tasks = _remaining(upkeep, jobs)
    groups: defaultdict[tuple[float, tuple[str, ...]], dict[str, Job]] = defaultdict(dict)
    for job in jobs:
        interval = intervals[job.element.id]
        if not any(_prescribes(upkeep, task, job.element, interval) for task in tasks):
            groups[interval, tuple(job.task.types or ())].setdefault(job.element.id, job)
    made: dict[tuple[float, tuple[str, ...]], Task] = {}
    # Longer than any ID in use, so that it is none of them.
    prefix = "#" * max(len(key) - len(key.lstrip("#")) + 1 for key in upkeep.rules.tasks)
    for (interval, types), group in sorted(groups.items()):
        lower = [t for (less, same), t in made.items() if same == types and _nests(less, interval)]
        by_days, own = upkeep.cycle.unit == "day", group.values()
        made[interval, types] = Task.model_construct(
            id=f"{prefix}{len(made)}",
            every_days=max(1, math.floor(interval + ROUNDING)) if by_days else None,
            every_use=None if by_days else interval,
            hours=sum(job.hours for job in own) + (lower[-1].hours if lower else 0),
            includes=lower[-1].id if lower else None,
            cost=sum(job.cost for job in own),
            types=list(types) or None,
            renews=[job.element.id for job in own if not job.element.inspection],
            inspects=[job.element.id for job in own if job.element.inspection],
        )
    # Each task gets its own last service, since those that included it may be gone.
    vehicles = [
        vehicle.model_copy(update={"last": _last(upkeep, vehicle, tasks, list(made.values()))})
        for vehicle in upkeep.schedule.vehicles
    ]
    return [*tasks, *made.values()], vehicles


def _remaining(upkeep: Upkeep, jobs: list[Job]) -> list[Task]:
    """The tasks less these jobs. One that has no work left is dropped."""
    rules, kept = upkeep.rules, dict[str, Task | None]()
    for task in sorted(rules.tasks.values(), key=lambda one: len(rules.with_included([one.id]))):
        own = [job for job in jobs if job.task.id == task.id]
        moved, below = {job.element.id for job in own}, kept.get(task.includes or "")
        renews = [key for key in task.renews or () if key not in moved]
        inspects = [key for key in task.inspects or () if key not in moved]
        if own and not upkeep.known([*renews, *inspects]):
            kept[task.id] = below
            continue
        hours = max(0, rules.own_hours[task.id] - sum(job.hours for job in own))
        kept[task.id] = task.model_copy(
            update={
                "hours": hours + (below.hours if below else 0),
                "includes": below and below.id,
                "cost": max(0, (upkeep.costs[task.id] or 0) - sum(job.cost for job in own)),
                "renews": renews,
                "inspects": inspects,
                "adopted": None,
            }
        )
    return [task for key, task in kept.items() if task and task.id == key]


def _prescribes(upkeep: Upkeep, task: Task, element: Element, interval: float) -> bool:
    """Whether the task already does this element's work as often, for every vehicle."""
    every = task.every_days if upkeep.cycle.unit == "day" else task.every_use
    ids = task.inspects if element.inspection else task.renews
    return not task.types and element.id in (ids or ()) and (every or math.inf) <= interval


def _nests(shorter: float, longer: float) -> bool:
    return math.isclose(longer, shorter * round(longer / shorter))


def _last(
    upkeep: Upkeep, vehicle: Vehicle, kept: list[Task], made: list[Task]
) -> dict[str, Service]:
    last = {
        task.id: max(records.values(), key=lambda one: (one.meter is not None, one.date))
        for task in kept
        if (records := upkeep.rules.records(vehicle, task.id))
    }
    served: dict[str | None, list[str]] = {None: []}
    for task in made:
        served[task.id] = [*served[task.includes], *(task.renews or ()), *(task.inspects or ())]
        found = oldest(upkeep.last_served(vehicle, key) for key in served[task.id])
        if found and (found.meter is not None or not task.every_use):
            last[task.id] = found
    return last
