import math
from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

from models.base import Floats
from models.bays.finishing import Finishing
from models.bays.inputs import Bays, Group
from models.bays.needs import affordable_runs
from models.bays.results import BaysResults, GroupResult, Installed, Obstacle, Outlook
from models.bays.single_bay import bay_availability
from models.bays.sizing import Stock, Task, at_least, count_or_none, least_bays

Value = TypeVar("Value", int, float)


def solve_bays(bays: Bays) -> BaysResults:
    simulated = sum(group.job_time_cv > 0 for group in bays.groups)
    groups = [_solve_group(group, affordable_runs(group, simulated)) for group in bays.groups]
    readiness = [(group.installed or group).group_availability for group in groups]
    chance = _together(math.prod, [group.finish_chance for group in groups])
    # The groups share a seed, so their errors may all lean the same way.
    highest = math.prod((group.finish_chance or 0) + (group.finish_margin or 0) for group in groups)
    return BaysResults(
        groups=groups,
        required_bays=_together(sum, [group.required_bays for group in groups]),
        availability=_together(math.prod, readiness),
        met=all(group.installed.met if group.installed else not group.obstacle for group in groups),
        finish_chance=chance,
        finish_margin=None if chance is None else min(highest - chance, 1),
        bays_for_confidence=_together(sum, [group.bays_for_confidence for group in groups]),
    )


def _together(combine: Callable[[list[Value]], Value], values: list[Value | None]) -> Value | None:
    known = [value for value in values if value is not None]
    return combine(known) if len(known) == len(values) else None


def _solve_group(group: Group, runs: int) -> GroupResult:
    task = Task.of(group, group.jobs, group.window)
    availability = bay_availability(group, group.window)
    bays = count_or_none(task.required_bays(availability))
    stock = Stock.of(availability, group.installed_availabilities)
    finishing = Finishing.of(group, group.window, stock, runs)
    ordinary = finishing.with_ordinary_bays()
    installed = _installed(task, finishing)
    judged = installed.bays if installed else bays
    now = _outlook(finishing, group.window, judged)
    return GroupResult(
        name=group.name,
        bay_availability=availability,
        instant_availability=bay_availability(group, 0) if group.availability is None else None,
        min_working=int(task.min_working) if task.job_fits else None,
        bays_to_fit_jobs=int(task.bays_to_fit_jobs) if task.job_fits else None,
        required_bays=bays,
        obstacle=None if bays else _obstacle(task, availability),
        group_availability=float(at_least(task.min_working, bays, availability)) if bays else None,
        required_availability=float(task.required_availability(bays)) if bays else None,
        installed=installed,
        finish_chance=now.finish_chance,
        finish_margin=now.finish_margin,
        finish_ceiling=finishing.needs.ceiling,
        runs=finishing.needs.runs,
        bays_for_confidence=now.bays_for_confidence,
        bays_beyond_margin=ordinary.bays_for_confidence(surely=True),
        finish_obstacle=None if now.bays_for_confidence else ordinary.obstacle(),
        one_more_bay=_outlook(finishing, group.window, None if judged is None else judged + 1),
        one_more_hour=_one_more_hour(group, stock, runs, now),
    )


def _obstacle(task: Task, availability: float) -> Obstacle:
    if not task.job_fits:
        return "job_too_long"
    return "too_many_bays" if availability else "never_available"


def _outlook(finishing: Finishing, window: float, bays: int | None) -> Outlook:
    return Outlook(
        bays=bays,
        window=window,
        bay_availability=finishing.stock.availability,
        finish_chance=None if bays is None else finishing.chance(bays),
        finish_margin=None if bays is None else finishing.margin(bays),
        bays_for_confidence=finishing.with_ordinary_bays().bays_for_confidence(),
    )


def _one_more_hour(group: Group, stock: Stock, runs: int, now: Outlook) -> Outlook:
    window = group.window + 1
    longer = replace(stock, availability=bay_availability(group, window))
    later = _outlook(Finishing.of(group, window, longer, runs), window, now.bays)
    if longer.availability < stock.availability or now.finish_chance is None:
        return later
    # With bays that are up as often, more time cannot hurt: a loss is the simulation's noise.
    chance = max(now.finish_chance, later.finish_chance or 0)
    return later.model_copy(update={"finish_chance": chance})


def _installed(task: Task, finishing: Finishing) -> Installed | None:
    count = finishing.stock.listed or finishing.group.installed
    if count is None:
        return None

    def ready(bays: Floats | int) -> Floats:
        return finishing.stock.at_least(int(task.min_working), int(bays)).squeeze() * task.job_fits

    fewest = max(count, 1)
    enough = count_or_none(least_bays(lambda bays: task.is_met(bays, ready(bays)), fewest))
    confident = finishing.bays_for_confidence(fewest)
    return Installed(
        bays=count,
        group_availability=float(ready(count)),
        required_availability=float(task.required_availability(count)) if count else None,
        met=enough == count,
        shortfall=None if enough is None else enough - count,
        shortfall_for_confidence=None if confident is None else confident - count,
    )
