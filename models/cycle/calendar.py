"""A fleet's visits on working days.

Each vehicle follows the cycle from its own place in it. A visit may move earlier, off a day off
or a full day. Moving one earlier lengthens the next gap, so each level also has a deadline: its
last renewal plus its limit. When a deadline binds, the vehicle's later visits shift with it.
"""

import datetime
import heapq
import math
from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from models.base import ROUNDING, Document, whole_times
from models.cycle.fleet import Fleet

MAX_VISITS = 50_000
# To level the load, a visit moves at most this many days, and this share of the base interval.
_MOST_DAYS_EARLY = 6
_MOST_SHARE_EARLY = 0.2

Obstacle = Literal["no_use", "under_a_day", "days_off", "too_many_visits"]


class Visit(Document):
    """Vehicles and levels count from 1. A visit includes the work of the lower levels."""

    date: datetime.date
    vehicle: int
    level: int


class Load(Document):
    date: datetime.date
    visits: int
    work: float


class Calendar(Document):
    """`peak` is the day with the most work."""

    obstacle: Obstacle | None = None
    visits: tuple[Visit, ...] = ()
    peak: Load | None = None


@dataclass(frozen=True)
class Level:
    """In the cycle's unit. `limit` is the shortest of its elements' limits."""

    interval: float
    limit: float
    visit_work: float


@dataclass
class _Vehicle:
    """Days count from the start. `place` is the next visit's number within the cycle."""

    due: float
    place: int
    renewed: list[int]


def plan_calendar(fleet: Fleet, use_per_day: float | None, levels: Sequence[Level]) -> Calendar:
    if use_per_day is None:
        return Calendar(obstacle="no_use")
    period = levels[0].interval / use_per_day
    if period < 1 - ROUNDING:
        return Calendar(obstacle="under_a_day")
    if fleet.vehicles * fleet.days / period > MAX_VISITS:
        return Calendar(obstacle="too_many_visits")
    booked = _Workshop(fleet, use_per_day, levels).book_all()
    if booked is None:
        return Calendar(obstacle="days_off")
    visits = tuple(
        Visit(date=fleet.start + datetime.timedelta(day), vehicle=vehicle + 1, level=level + 1)
        for (day, vehicle), level in sorted(booked.items())
        if day < fleet.days
    )
    days = loads(visits, [level.visit_work for level in levels])
    return Calendar(
        visits=visits, peak=max(days, key=lambda day: (day.work, day.visits), default=None)
    )


def loads(visits: Sequence[Visit], visit_work: Sequence[float]) -> list[Load]:
    """Of each day that has a visit."""
    works = defaultdict(list)
    for visit in visits:
        works[visit.date].append(visit_work[visit.level - 1])
    return [Load(date=date, visits=len(own), work=sum(own)) for date, own in works.items()]


class _Workshop:
    def __init__(self, fleet: Fleet, use_per_day: float, levels: Sequence[Level]) -> None:
        self.fleet, self.levels = fleet, levels
        self.period = levels[0].interval / use_per_day
        self.every = [round(level.interval / levels[0].interval) for level in levels]
        self.limits = [whole_times(use_per_day, level.limit) for level in levels]
        self.leeway = min(_MOST_DAYS_EARLY, int(self.period * _MOST_SHARE_EARLY))
        off = set(fleet.days_off or ())
        # A week past the end, where a visit is due that may have to move back into the calendar.
        dates = (fleet.start + datetime.timedelta(day) for day in range(fleet.days + 7))
        self.open = [
            day
            for day, date in enumerate(dates)
            if date.isoweekday() in fleet.working_days and date not in off
        ]
        self.visits: Counter[int] = Counter()
        self.work: defaultdict[int, float] = defaultdict(float)
        # A day is full at its even share of the visits, or at the work of the heaviest one.
        daily = fleet.vehicles * (fleet.days + 7) / self.period / max(1, len(self.open))
        self.full_visits = math.ceil(daily)
        added = [
            b.visit_work - a
            for a, b in zip([0, *(one.visit_work for one in levels)], levels, strict=False)
        ]
        mean_work = sum(work / every for work, every in zip(added, self.every, strict=True))
        self.full_work = max(levels[-1].visit_work, daily * mean_work)

    def book_all(self) -> dict[tuple[int, int], int] | None:
        """Each visit's level by its day and vehicle; None if days off make a gap too long."""
        vehicles = self._staggered()
        queue = [(self._due(vehicle), number) for number, vehicle in enumerate(vehicles)]
        heapq.heapify(queue)
        booked: dict[tuple[int, int], int] = {}
        while queue[0][0] < self.fleet.days + 7:
            due, number = queue[0]
            vehicle = vehicles[number]
            level = max(at for at, every in enumerate(self.every) if vehicle.place % every == 0)
            day = self._day(vehicle, due, self.levels[level].visit_work)
            if day is None:
                if self._deadline(vehicle) < self.fleet.days:
                    return None
                heapq.heapreplace(queue, (self.fleet.days + 7, number))
                continue
            self._book(booked, (day, number), level)
            if due < int(vehicle.due + ROUNDING):
                vehicle.due = due
            vehicle.due += self.period
            vehicle.place += 1
            vehicle.renewed[: level + 1] = [day] * (level + 1)
            heapq.heapreplace(queue, (self._due(vehicle), number))
        return booked

    def _staggered(self) -> list[_Vehicle]:
        """First visits spread over one base interval, and heavy visits over the whole cycle."""
        count, visits = self.fleet.vehicles, self.every[-1]
        stride = max(1, visits // count)
        while math.gcd(stride, visits) > 1:
            stride += 1
        return [
            _Vehicle(
                self.period * (number + 1) / count,
                1 + number * stride % visits,
                [0] * len(self.levels),
            )
            for number in range(count)
        ]

    def _deadline(self, vehicle: _Vehicle) -> int:
        return min(day + limit for day, limit in zip(vehicle.renewed, self.limits, strict=True))

    def _due(self, vehicle: _Vehicle) -> int:
        return min(int(vehicle.due + ROUNDING), self._deadline(vehicle))

    def _day(self, vehicle: _Vehicle, due: int, work: float) -> int | None:
        """The latest day that has room, or else the least loaded. None if no day will do."""
        last, deadline = vehicle.renewed[0], self._deadline(vehicle)
        for renewed, limit in zip(vehicle.renewed, self.limits, strict=True):
            if renewed + limit == deadline and not self._open_days(renewed + 1, deadline):
                return None
        # On the day of the last visit, the two merge. Only a first visit can have to move later.
        days = (
            self._open_days(max(last + 1, due - self.leeway), due)
            or self._open_days(last, due)[-1:]
            or self._open_days(due, deadline)[:1]
        )
        for day in reversed(days):
            if self.visits[day] < self.full_visits and self.work[day] + work <= self.full_work:
                return day
        return min(reversed(days), key=lambda day: (self.work[day], self.visits[day]))

    def _open_days(self, first: int, last: int) -> list[int]:
        return self.open[bisect_left(self.open, first) : bisect_right(self.open, last)]

    def _book(self, booked: dict[tuple[int, int], int], key: tuple[int, int], level: int) -> None:
        day = key[0]
        if key in booked:
            self.work[day] -= self.levels[booked[key]].visit_work
        else:
            self.visits[day] += 1
        booked[key] = max(level, booked.get(key, 0))
        self.work[day] += self.levels[booked[key]].visit_work
