"""A schedule in whole days from its start: the rules that every part of the plan shares."""

import datetime
import itertools
import math
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from models.base import ROUNDING

if TYPE_CHECKING:
    from models.schedule.inputs import Schedule, Service, Task, Vehicle

# Stands for "never", as for a parked vehicle's distance, and keeps every date within the calendar.
CENTURY = 36_500
_NEVER = CENTURY + 1

Limit = Literal["days", "use"]


@dataclass(frozen=True)
class Clock:
    """One vehicle's need of one task: first `due` on a day, then `period` days after each visit."""

    due: int
    period: int
    limit: Limit | None
    period_limit: Limit
    use_left: float | None = None
    last_done: datetime.date | None = None


class Rules:
    """Tells of a schedule which days are worked, what a visit takes and when each task is due."""

    def __init__(self, schedule: "Schedule") -> None:
        self.schedule = schedule
        self.tasks = {task.id: task for task in schedule.tasks}
        self.shift = min(schedule.hours_per_day, schedule.capacity)
        self.own_hours = {
            task.id: task.hours - (self.tasks[task.includes].hours if task.includes else 0)
            for task in schedule.tasks
        }
        self._chains = {key: self._chain(key) for key in self.tasks}
        self._off = {schedule.day(date) for date in schedule.days_off or ()}

    def works(self, day: int) -> bool:
        weekday = (self.schedule.start.weekday() + day) % 7 + 1
        return weekday in self.schedule.working_days and day not in self._off

    def with_included(self, keys: Iterable[str]) -> list[str]:
        """These tasks and all that they include, in the order of the list of tasks."""
        done = {below for key in keys for below in self._chains[key]}
        return [key for key in self.tasks if key in done]

    def tasks_of(self, vehicle: "Vehicle") -> list[str]:
        """A vehicle's tasks: those for its type, and those that they include."""
        tasks = self.tasks.values()
        return self.with_included(t.id for t in tasks if t.is_for(vehicle.type))

    def hours(self, keys: Collection[str]) -> float:
        """The hours of a visit, whose `keys` list the included tasks too."""
        return self.schedule.visit_hours + sum(self.own_hours[key] for key in keys)

    def stay(self, day: int, keys: Collection[str]) -> dict[int, float]:
        """The hours that a visit takes on each of its days."""
        hours = self.hours(keys)
        shifts = range(max(1, math.ceil(hours / self.shift - ROUNDING)))
        days = filter(self.works, itertools.count(day))
        return {next(days): min(self.shift, hours - done * self.shift) for done in shifts}

    def meter_at_start(self, vehicle: "Vehicle") -> float | None:
        """The newest reading, carried forward to the start at the vehicle's daily use.

        It is never carried back, or a mistyped year would put off all the vehicle's work.
        """
        if vehicle.meter is None:
            return None
        date, meter = vehicle.read_on or self.schedule.start, vehicle.meter
        for last in vehicle.last.values():
            if last.meter is not None and last.date > date and last.meter >= meter:
                date, meter = last.date, last.meter
        return meter + max(0, -self.schedule.day(date)) * (vehicle.use_per_day or 0)

    def clocks(self, vehicle: "Vehicle") -> dict[str, Clock]:
        meter = self.meter_at_start(vehicle)
        return {key: self._clock(vehicle, meter, self.tasks[key]) for key in self.tasks_of(vehicle)}

    def period(self, vehicle: "Vehicle", key: str) -> int:
        task = self.tasks[key]
        by_use = _days_of_use(task.every_use, vehicle.use_per_day or 0)
        return max(1, min(task.every_days or CENTURY, by_use))

    def visits_within(self, days: int) -> int:
        """About how many visits so many days hold, by each vehicle's most frequent task."""
        return sum(
            days // min(self.period(vehicle, key) for key in keys)
            for vehicle in self.schedule.vehicles
            if (keys := self.tasks_of(vehicle))
        )

    def records(self, vehicle: "Vehicle", key: str) -> dict[str, "Service"]:
        """The last services that did this task, by the task that each is recorded under."""
        return {k: last for k, last in vehicle.last.items() if key in self._chains.get(k, ())}

    def _clock(self, vehicle: "Vehicle", meter: float | None, task: "Task") -> Clock:
        period = self.period(vehicle, task.id)
        period_limit: Limit = "days" if period == task.every_days else "use"
        clocks = []
        for last in self.records(vehicle, task.id).values():
            left = None
            if task.every_use:
                if last.meter is None or meter is None:
                    continue
                left = last.meter + task.every_use - meter
            by_use = _days_of_use(left, vehicle.use_per_day or 0)
            by_date = self.schedule.day(last.date) + task.every_days if task.every_days else _NEVER
            limit: Limit = "use" if by_use < by_date else "days"
            clocks.append(Clock(min(by_use, by_date), period, limit, period_limit, left, last.date))
        unknown = Clock(0, period, None, period_limit)
        return max(clocks, key=lambda clock: (clock.due, clock.last_done), default=unknown)

    def _chain(self, key: str | None) -> list[str]:
        return [key, *self._chain(self.tasks[key].includes)] if key else []


def _days_of_use(use: float | None, daily: float) -> int:
    """The whole days until so much use has been run."""
    if use is None:
        return _NEVER
    if not daily:
        return CENTURY if use >= 0 else -1
    return math.floor(max(-CENTURY, min(CENTURY, use / daily)))
