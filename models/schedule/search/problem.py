"""A depot's schedule as the search sees it: whole days from the start, and numbers for names."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from models.base import ROUNDING


class Task(NamedTuple):
    """Its own hours, without those of the task that it includes."""

    hours: float
    includes: int | None = None


class Clock(NamedTuple):
    """One task of one vehicle: the day it is first due (negative if overdue), and its interval."""

    due: int
    period: int


class Visit(NamedTuple):
    """Its first day, and its tasks in rising order, the included ones too."""

    vehicle: int
    day: int
    tasks: tuple[int, ...]


@dataclass(frozen=True)
class Problem:
    """All that the search needs to know of a schedule.

    A vehicle maps its tasks to their clocks, and has every task that one of them includes. `week`
    says which of days 0 to 6 are worked. The booked visits must fit the workshop. Previous visits
    may be anything: what no longer fits is moved or dropped.
    """

    days: int
    week: tuple[bool, ...]
    capacity: float
    shift: float
    tasks: tuple[Task, ...]
    vehicles: tuple[Mapping[int, Clock], ...]
    days_off: frozenset[int] = frozenset()
    max_out: int | None = None
    visit_hours: float = 0.0
    booked: tuple[Visit, ...] = ()
    previous: tuple[Visit, ...] = ()
    frozen_days: int = 0
    margin_days: int = 0

    def works(self, day: int) -> bool:
        return self.week[day % 7] and day not in self.days_off

    def with_included(self, task: int) -> list[int]:
        below = self.tasks[task].includes
        return [task] if below is None else [task, *self.with_included(below)]

    def bundle(self, tasks: Iterable[int]) -> tuple[int, ...]:
        return tuple(sorted({below for task in tasks for below in self.with_included(task)}))

    def hours(self, tasks: Iterable[int]) -> float:
        return self.visit_hours + sum(self.tasks[task].hours for task in tasks)

    def stay(self, tasks: Iterable[int]) -> list[float]:
        """The hours that a visit takes on each of its working days, as far as the horizon."""
        hours = self.hours(tasks)
        count = max(1, math.ceil(hours / self.shift - ROUNDING))
        return [min(self.shift, hours - n * self.shift) for n in range(min(count, self.days))]

    def margin(self, clock: Clock) -> int:
        """At most a third of the interval, so that a weekly check does not become a daily one."""
        return min(self.margin_days, clock.period // 3)

    @cached_property
    def margin_charge(self) -> float:
        """Wasted hours worth a day of one task's margin: well over what a day early wastes."""
        return self.visit_hours + 0.1 + 3 * max(self._day_early(), default=0)

    @cached_property
    def churn_charge(self) -> float:
        """Wasted hours that moving a visit of the previous plan must save: about two days early."""
        return 0.01 + 2 * min(self._day_early(), default=0)

    def _day_early(self) -> list[float]:
        """For each vehicle, the hours wasted by doing all its tasks a day early."""
        return [
            sum(self.tasks[task].hours / clock.period for task, clock in clocks.items())
            for clocks in self.vehicles
            if clocks
        ]
