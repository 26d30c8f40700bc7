import math

import numpy as np

from models.base import Floats
from models.bays.inputs import Bays, Group
from models.bays.results import BaysResults, GroupResult, Installed, Obstacle
from models.bays.single_bay import bay_availability
from models.bays.sizing import Task, at_least, least_bays, working_counts


def solve_bays(bays: Bays) -> BaysResults:
    groups = [_solve_group(group) for group in bays.groups]
    required = [group.required_bays for group in groups if group.required_bays is not None]
    readiness = [(group.installed or group).group_availability for group in groups]
    known = [chance for chance in readiness if chance is not None]
    return BaysResults(
        groups=groups,
        required_bays=sum(required) if len(required) == len(groups) else None,
        availability=math.prod(known) if len(known) == len(groups) else None,
        met=all(group.installed.met if group.installed else not group.obstacle for group in groups),
    )


def _count(bays: Floats) -> int | None:
    return None if np.isnan(bays) else int(bays)


def _solve_group(group: Group) -> GroupResult:
    task = Task.of(group, group.jobs, group.window)
    availability = bay_availability(group, group.window)
    bays = _count(task.required_bays(availability))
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
        installed=_installed(group, task, availability),
    )


def _obstacle(task: Task, availability: float) -> Obstacle:
    if not task.job_fits:
        return "job_too_long"
    return "too_many_bays" if availability else "never_available"


def _installed(group: Group, task: Task, availability: float) -> Installed | None:
    listed = group.installed_availabilities or []
    count = len(listed) or group.installed
    if count is None:
        return None
    chances = working_counts(listed)

    def ready(bays: Floats | int) -> Floats:
        """The listed bays as they are, and the rest like an ordinary one."""
        still_needed = task.min_working - np.arange(len(chances))
        chance = chances @ at_least(still_needed, bays - len(listed), availability)
        return np.minimum(chance, 1.0) * task.job_fits

    enough = _count(least_bays(lambda bays: task.is_met(bays, ready(bays)), max(count, 1)))
    return Installed(
        bays=count,
        group_availability=float(ready(count)),
        required_availability=float(task.required_availability(count)) if count else None,
        met=enough == count,
        shortfall=None if enough is None else enough - count,
    )
