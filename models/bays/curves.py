"""Sweeps of the bays model, for charts. NaN marks a point where no number of bays will do."""

import numpy as np

from models.base import Floats
from models.bays.finishing import Finishing
from models.bays.inputs import MAX_BAYS, Group
from models.bays.results import GroupResult
from models.bays.single_bay import bay_availability
from models.bays.sizing import Stock, Task, at_least


def whole_numbers(low: float, high: float, most: int, *kept: float) -> Floats:
    return np.unique([*np.linspace(low, high, most).round(), *kept])


def availability_by_bays(group: Group, result: GroupResult) -> tuple[Floats, Floats, Floats]:
    """Numbers of bays, the availability they give, and the availability required of them."""
    task = Task.of(group, group.jobs, group.window)
    marked = [result.required_bays or float(task.min_working)]
    if result.installed:
        marked.append(max(1, result.installed.bays))
    bays = whole_numbers(max(1, min(marked) // 3), max(marked) * 1.6 + 3, 200, *marked)
    actual = at_least(task.min_working, bays, result.bay_availability)
    in_time = task.is_met(bays, np.ones_like(bays))
    return bays, actual, np.where(in_time, task.required_availability(bays), np.nan)


def chance_by_bays(
    group: Group, result: GroupResult, listed: list[float] | None = None
) -> tuple[Floats, Floats]:
    """Numbers of bays and their chance of finishing. With `listed` bays, it starts from those."""
    stock = Stock.of(result.bay_availability, listed)
    finishing = Finishing.of(group, group.window, stock, result.runs)
    counts = [result.required_bays, result.bays_for_confidence, result.judged_bays]
    if result.installed and result.installed.shortfall_for_confidence:
        counts.append(result.installed.bays + result.installed.shortfall_for_confidence)
    marked = [count for count in counts if count] or [min(group.jobs, MAX_BAYS)]
    bays = whole_numbers(max(1, min(marked) // 3), max(marked) * 1.4 + 4, 80, *marked)
    bays = bays[bays >= stock.listed]
    return bays, np.array([finishing.chance(int(count)) for count in bays])


def bays_by_availability(group: Group, current: float) -> tuple[Floats, Floats]:
    availabilities = np.unique([*np.linspace(min(0.2, current), 1, 161), current])
    return availabilities, Task.of(group, group.jobs, group.window).required_bays(availabilities)


def bays_by_jobs_and_window(group: Group) -> tuple[Floats, Floats, Floats]:
    """Jobs, windows, and the required bays with one row per window."""
    stride = -(-group.jobs // 6)
    jobs = group.jobs + stride * np.arange(-5.0, 7.0)
    jobs = jobs[jobs >= 1]
    windows = group.window * np.arange(2, 11) / 4
    availability = np.array([[bay_availability(group, window)] for window in windows])
    return jobs, windows, Task.of(group, jobs, windows[:, None]).required_bays(availability)
