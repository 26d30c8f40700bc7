"""A depot's schedule as the search sees it: whole days from the start, and numbers for names."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple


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
    """A vehicle maps its tasks to their clocks, and has every task that one of them includes.

    `week` says which of days 0 to 6 are worked. The booked visits must fit the workshop. Previous
    visits may be anything: what no longer fits is moved or dropped.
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
