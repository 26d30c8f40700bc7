"""How many working bays the jobs need: one number for fixed times, a simulated spread otherwise."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy import special

from models.base import Floats, Whole
from models.bays.inputs import Group
from models.bays.sizing import Task

_SEED = 1
_FEWEST_RUNS, _FAIR_RUNS, _MOST_RUNS = 30, 200, 10_000
_REDRAWS = 10
# Work is counted in array cells, not seconds, so that every machine gives the same result.
_GROUP_WORK, _WORKSHOP_WORK = 2e7, 2e8
_NEGLIGIBLE = 1e-6
# The gamma functions lose their accuracy on a narrower spread.
_LEAST_CV = 1e-6


@dataclass(frozen=True)
class Needs:
    """`ceiling` is the chance that no job outlasts the window. In such windows, `shares` has the
    chance that `fewest`, `fewest` + 1… working bays are needed. `runs` is 0 if that is exact."""

    ceiling: float
    fewest: int
    shares: Floats
    runs: int = 0


def affordable_runs(group: Group, simulated_groups: int) -> int:
    """Quick enough for a slider where that leaves a fair number, and bounded for the workshop."""
    per_run = group.jobs * (group.jobs / 4 + 30) * math.log2(group.jobs + 1)
    work = min(max(_GROUP_WORK, _FAIR_RUNS * per_run), _WORKSHOP_WORK / max(simulated_groups, 1))
    return int(np.clip(work / per_run, _FEWEST_RUNS, _MOST_RUNS))


def needs_of(group: Group, window: float, runs: int) -> Needs:
    stated = group.min_working or 1
    if not group.job_time_cv:
        task = Task.of(group, group.jobs, window)
        return Needs(float(task.job_fits), max(stated, int(task.bays_to_fit_jobs)), np.ones(1))
    shape = max(group.job_time_cv, _LEAST_CV) ** -2
    scaled_window = shape * window / group.job_time
    ceiling = float(special.gammainc(shape, scaled_window)) ** group.jobs
    if stated >= group.jobs:
        return Needs(ceiling, stated, np.ones(1))
    if ceiling < _NEGLIGIBLE:
        # Too rare to be worth drawing. A bay for each job errs low, by less than the ceiling.
        return Needs(ceiling, group.jobs, np.ones(1))
    needed = np.maximum(_simulated(group.jobs, shape, scaled_window, runs), stated)
    fewest = int(needed.min())
    return Needs(ceiling, fewest, np.bincount(needed - fewest) / runs, runs)


# The chart, and every slider that leaves the jobs alone, ask for the same runs again.
@lru_cache(maxsize=128)
def _simulated(jobs: int, shape: float, window: float, runs: int) -> Whole:
    """The bays needed in each run, given that no job outlasts the window. The gamma scale is 1."""
    rng = np.random.default_rng(_SEED)
    times = rng.standard_gamma(shape, jobs * runs)
    too_long = np.flatnonzero(times > window)
    # Drawing again is far quicker than inverting the distribution, which is left for the last few.
    for _ in range(_REDRAWS):
        times[too_long] = rng.standard_gamma(shape, len(too_long))
        too_long = too_long[times[too_long] > window]
    within = rng.random(len(too_long)) * special.gammainc(shape, window)
    times[too_long] = special.gammaincinv(shape, within)
    return fewest_bays(np.minimum(times / window, 1).reshape(jobs, runs))


def fewest_bays(times: Floats) -> Whole:
    """For each column of job times, in windows, the fewest bays that finish them in their order.

    A further bay never delays a job, so bisection finds it.
    """
    worked = times.cumsum(axis=0)
    # A job starts at once if it has a bay of its own, and never after the bays' mean workload.
    shared = np.ceil((worked - times) / np.maximum(1 - times, 1e-300))
    own = np.arange(1, len(times) + 1)[:, None]
    enough = np.minimum(shared, own).max(axis=0).clip(min=1).astype(np.int64)
    too_few = np.ceil(worked[-1]).clip(min=1).astype(np.int64) - 1
    while (open_runs := np.flatnonzero(enough - too_few > 1)).size:
        middle = (enough[open_runs] + too_few[open_runs]) // 2
        in_time = _last_finish(times.take(open_runs, axis=1), middle) <= 1
        enough[open_runs[in_time]] = middle[in_time]
        too_few[open_runs[~in_time]] = middle[~in_time]
    return enough


def _last_finish(times: Floats, bays: Whole) -> Floats:
    """Each column keeps the times at which its bays fall free in order; absent bays never do."""
    started = bays.min()
    free = np.where(np.arange(bays.max() + 1)[:, None] < bays, 0.0, np.inf)
    free[:started] = times[:started]
    free.sort(axis=0)
    merged = np.empty_like(free[1:])
    for job in times[started:]:
        # Drops the earliest time and inserts the job's end, without sorting again.
        np.maximum(free[:-1], free[0] + job, out=merged)
        np.minimum(merged, free[1:], out=merged)
        free[:-1] = merged
    return free[bays - 1, np.arange(len(bays))]
