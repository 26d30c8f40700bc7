"""A cycle's levels as tasks, beside the prescribed ones."""

import math
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from typing import get_args

import numpy as np

from models.base import ROUNDING
from models.cycle import Cycle, CycleResults, Element
from models.cycle.results import ServiceLevel
from models.fitting.history import OTHER, PLANNED
from models.schedule.inputs import Service, Task, Vehicle
from models.schedule.sources import AdoptedLevel, CountedOrders, HoursSource
from models.schedule.state.counting import OrderCounter, chain, parts_of
from models.schedule.state.vehicles import newest, oldest

# For an element of which nothing says how long its work takes.
ASSUMED_HOURS = 1.0
# Refitted lives waver from month to month. So an interval may change by the first share, and pass
# the cycle's limit by the second, before that is worth a word.
_SLIGHT, _PAST_LIMIT = 0.05, 0.02


@dataclass(frozen=True)
class Drift:
    """How a cycle differs from the tasks that were taken from it.

    `intervals` has the tasks' and the cycle's for each element where they differ, with None where
    one has none. The tasks renew the elements in `too_long` later than the cycle's limit allows, or
    never. With `other_terms`, the kind of work or a doubt has changed.
    """

    intervals: dict[str, tuple[float | None, float | None]]
    too_long: list[str]
    other_terms: bool

    @property
    def is_grave(self) -> bool:
        return bool(self.too_long or self.other_terms)

    @property
    def is_slight(self) -> bool:
        return not self.is_grave and all(
            math.isclose(old or 0, new or 0, rel_tol=_SLIGHT)
            for old, new in self.intervals.values()
        )


def followed_levels(results: CycleResults) -> list[ServiceLevel]:
    """The levels of a cycle that a schedule should follow.

    An element without any allowed interval holds a cycle to one step, so it is left out.
    """
    if any(one.unplaced for one in results.elements):
        return results.others.levels if results.others else []
    return results.levels


def adopted_tasks(
    cycle: Cycle,
    results: CycleResults,
    before: Sequence[Task],
    counter: OrderCounter | None = None,
    hours_per_cost: float | None = None,
) -> list[Task]:
    """The tasks `before`, with the cycle's levels in place of those adopted earlier.

    Typed hours stay with the level that does the same work, or else with the one of the same rank.
    `hours_per_cost` is given if the cycle's costs are times.
    """
    prescribed = [task for task in before if not task.adopted]
    earlier = {task.adopted.level: task for task in before if task.adopted}
    elements, parts = {one.id: one for one in cycle.elements}, parts_of(cycle)
    unsafe = [one.id for one in results.elements if one.obstacle or one.unplaced]
    taken = {task.id for task in before}
    tasks: list[Task] = []
    for rank, level in enumerate(followed_levels(results), 1):
        own = [elements[one] for one in level.elements]
        below, old = tasks[-1] if tasks else None, earlier.get(rank)
        times = [_hours(one, counter, hours_per_cost) for one in own]
        hours = round((below.hours if below else 0) + sum(time for time, _source in times), 2)
        is_priced = not any(one.assumed and not (one.proposed and one.proposed.cost) for one in own)
        key = old.id if old else _free_id(rank, taken)
        task = Task(
            id=key,
            name=_name(key, own, below, old),
            every_days=max(1, math.floor(level.interval + ROUNDING))
            if cycle.unit == "day"
            else None,
            every_use=None if cycle.unit == "day" else level.interval,
            hours=hours,
            includes=below.id if below else None,
            cost=level.work if is_priced and not hours_per_cost else None,
            types=[cycle.rests_on.type] if cycle.rests_on and cycle.rests_on.type else None,
            renews=[one.id for one in own if not one.inspection] or None,
            inspects=[one.id for one in own if one.inspection] or None,
            orders=CountedOrders(components=[parts[one.id].component for one in own]),
            adopted=AdoptedLevel(
                level=rank,
                interval=level.interval,
                hours=hours,
                hours_source=max((s for _t, s in times), key=_doubt),
                unsafe=unsafe,
                unconfirmed=[one.id for one in own if one.assumed],
            ),
        )
        tasks.append(_with_typed(task, tasks, before, old))
    ids = {task.id for task in (*prescribed, *tasks)}
    loose = {"includes": None}
    kept = [
        t.model_copy(update=loose) if t.includes and t.includes not in ids else t
        for t in prescribed
    ]
    return [*kept, *tasks]


def has_moved(cycle: Cycle, results: CycleResults, tasks: Sequence[Task]) -> bool:
    """Whether adopting again would change an interval, a level's work, or a doubt about them."""

    def essence(some: Sequence[Task]) -> list[object]:
        return [
            (one.interval, bool(task.every_days), work_of([task]), one.unsafe, one.unconfirmed)
            for task in sorted(some, key=lambda task: task.adopted.level if task.adopted else 0)
            if (one := task.adopted)
        ]

    return essence(tasks) != essence(adopted_tasks(cycle, results, []))


def drift(cycle: Cycle, results: CycleResults, tasks: Sequence[Task]) -> Drift | None:
    """What adopting again would change, if the tasks came from a cycle and it has moved."""
    before = [task for task in tasks if task.adopted]
    if not (before and has_moved(cycle, results, before)):
        return None
    after = adopted_tasks(cycle, results, [])
    old, new = _intervals(before), _intervals(after)
    intervals = {
        key: (old.get(key), new.get(key))
        for key in new | old
        if not math.isclose(old.get(key, 0), new.get(key, 0))
    }
    too_long = [
        one.id
        for one in results.elements
        if one.id in intervals
        and old.get(one.id, math.inf) > (1 + _PAST_LIMIT) * max(one.limit, new.get(one.id, 0))
    ]

    def terms(some: Sequence[Task]) -> list[object]:
        levels = [task.adopted for task in some if task.adopted]
        return [
            {job for job in work_of(some) if job[1] in old and job[1] in new},
            {key for one in levels for key in one.unsafe},
            {key for one in levels for key in one.unconfirmed},
        ]

    return Drift(intervals, too_long, terms(before) != terms(after))


def _intervals(tasks: Sequence[Task]) -> dict[str, float]:
    return {
        key: task.every_use or task.every_days or math.inf
        for task in tasks
        for _kind, key in sorted(work_of([task]))
    }


def work_of(tasks: Sequence[Task]) -> set[tuple[str, str]]:
    """What these tasks do, and to which elements."""
    return {
        (kind, key)
        for task in tasks
        for kind, keys in (("renews", task.renews), ("inspects", task.inspects))
        for key in keys or ()
    }


def carried_over(vehicle: Vehicle, before: Sequence[Task], after: Sequence[Task]) -> Vehicle:
    """The vehicle with its last services restated for the levels as they are now."""
    done: dict[tuple[str, str], Service | None] = {
        (kind, key): one
        for key, one in (vehicle.replaced or {}).items()
        for kind in ("renews", "inspects")
    }
    for task in before:
        for kind, key in work_of(chain(task, before)):
            # A renewal serves as an inspection too.
            for job in {(kind, key), ("inspects", key)}:
                done[job] = newest([done.get(job), vehicle.last.get(task.id)])
    levels = {task.id for task in before if task.adopted}
    same = {task.id: work_of(chain(task, before)) for task in before}
    last = {key: one for key, one in vehicle.last.items() if key not in levels}
    given = vehicle.proposed.last if vehicle.proposed else {}
    typed = {one.date for key, one in vehicle.last.items() if one.date != given.get(key)}
    dates = {key: date for key, date in given.items() if key in last}
    for task in (task for task in after if task.adopted):
        work = work_of(chain(task, after))
        found = oldest(map(done.get, work))
        if same.get(task.id) == work:
            found = vehicle.last.get(task.id) or found
        if found:
            last[task.id] = found
            dates |= {} if found.date in typed else {task.id: found.date}
    proposed = vehicle.proposed and vehicle.proposed.model_copy(update={"last": dates})
    return vehicle.model_copy(update={"last": last, "proposed": proposed})


def _with_typed(task: Task, lower: list[Task], before: Sequence[Task], old: Task | None) -> Task:
    """The task with its forerunner's counted orders, and its hours if they are typed or surer."""
    levels, changes = [one for one in before if one.adopted], dict[str, object]()
    work = work_of([task, *lower])
    twin = next((one for one in levels if work_of(chain(one, before)) == work), old)
    if twin and twin.adopted and task.adopted:
        is_same = work_of(chain(twin, before)) == work
        is_surer = is_same and _doubt(twin.adopted.hours_source) < _doubt(task.adopted.hours_source)
        if is_surer:
            kept = twin.adopted.model_dump(include={"hours", "hours_source"})
            changes["adopted"] = task.adopted.model_copy(update=kept)
        if is_surer or twin.hours != twin.adopted.hours:
            changes["hours"] = max(twin.hours, lower[-1].hours if lower else 0)
    if twin and work_of([twin]) == work_of([task]):
        changes["orders"] = twin.orders
    return task.model_copy(update=changes)


def _doubt(source: HoursSource) -> int:
    return get_args(HoursSource).index(source)


def _hours(
    element: Element, counter: OrderCounter | None, hours_per_cost: float | None
) -> tuple[float, HoursSource]:
    """The hours of an element's planned work, from the best source that has them."""
    if labour := _usual(element, counter, "labour_hours"):
        return labour, "labour"
    if hours_per_cost and not element.assumed:
        return element.fixed_work * hours_per_cost, "cycle"
    if downtime := _usual(element, counter, "downtime_hours"):
        return downtime, "downtime"
    return ASSUMED_HOURS, "assumed"


def _usual(element: Element, counter: OrderCounter | None, column: str) -> float | None:
    """The median over an element's planned work, with one vehicle's rows of one day added up."""
    if not (counter and element.id in counter.parts):
        return None
    orders = counter.records.orders
    hours = getattr(orders, column)
    rows = counter.on(counter.parts[element.id].component) & (hours > 0)
    rows &= orders.kinds == (OTHER if element.inspection else PLANNED)
    if not rows.any():
        return None
    days = np.stack([orders.assets[rows], np.floor(orders.moments[rows])])
    visits = np.unique(days, axis=1, return_inverse=True)[1].ravel()
    return float(np.median(np.bincount(visits, hours[rows])))


def _name(key: str, own: Sequence[Element], below: Task | None, old: Task | None) -> str:
    """Such as “C2: Wheels + C1”, unless the planner named the same work otherwise."""
    if old and {element for _kind, element in work_of([old])} == {one.id for one in own}:
        return old.name
    names = textwrap.shorten(", ".join(one.name or one.id for one in own), 120, placeholder="…")
    return (f"{key}: {names}" + (f" + {below.id}" if below else ""))[:200]


def _free_id(rank: int, taken: set[str]) -> str:
    key = f"C{rank}"
    while key in taken:
        key += "a"
    return key
