"""What a plan's visits leave late, what they waste, and how they load the workshop."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from models.schedule.results import Lateness, Load
from models.schedule.rules import Clock, Rules


class Stop(NamedTuple):
    """A visit in whole days, with its included tasks listed."""

    day: int
    vehicle: str
    tasks: tuple[str, ...]


@dataclass
class Score:
    late: list[Lateness] = field(default_factory=list)
    wasted_hours: float = 0
    inside_margin: int = 0

    @property
    def late_days(self) -> int:
        return sum(one.days for one in self.late)

    @property
    def backlog_days(self) -> int:
        """The late days of work that was overdue or unknown at the start."""
        return sum(one.days for one in self.late if one.overdue or one.limit is None)


def score(rules: Rules, stops: Iterable[Stop]) -> Score:
    """What the stops leave late and what they waste.

    Against the true limits: the margin is an aim, and missing it is not lateness.
    """
    schedule, total = rules.schedule, Score()
    done = defaultdict(list)
    for stop in sorted(stops):
        total.wasted_hours += schedule.visit_hours
        for key in stop.tasks:
            done[stop.vehicle, key].append(stop.day)
    for vehicle in schedule.vehicles:
        for key, clock in rules.clocks(vehicle).items():
            _follow(rules, vehicle.id, key, clock, done[vehicle.id, key], total)
    total.late.sort(key=lambda one: one.due)
    return total


def _follow(
    rules: Rules, vehicle: str, key: str, clock: Clock, days: list[int], total: Score
) -> None:
    """Add one task of one vehicle to the score, from visit to visit and on to the plan's end."""
    schedule, due, limit = rules.schedule, clock.due, clock.limit
    for day in [*days, schedule.days]:
        is_visit = day < schedule.days
        if day > due:
            total.late.append(
                Lateness(
                    vehicle=vehicle,
                    task=key,
                    due=schedule.date(due),
                    until=schedule.date(day) if is_visit else None,
                    days=day - max(0, due),
                    limit=limit,
                    overdue=due < 0,
                )
            )
        elif is_visit:
            total.wasted_hours += rules.own_hours[key] * (due - day) / clock.period
            total.inside_margin += due - day < schedule.margin_days
        due, limit = day + clock.period, clock.period_limit


def loads(rules: Rules, stops: Iterable[Stop]) -> list[Load]:
    """The load of every working day, and of those past the end into which a last visit runs."""
    hours: defaultdict[int, float] = defaultdict(float)
    vehicles: Counter[int] = Counter()
    for stop in stops:
        for day, taken in rules.stay(stop.day, stop.tasks).items():
            hours[day] += taken
            vehicles[day] += 1
    days = sorted({*filter(rules.works, range(rules.schedule.days)), *hours})
    return [Load(date=rules.schedule.date(d), hours=hours[d], vehicles=vehicles[d]) for d in days]


def unavoidable_late_days(rules: Rules) -> int:
    """The late days that days off alone cause, were every task done on every working day."""
    end = rules.schedule.days
    days = [*filter(rules.works, range(end)), end]
    gaps = Counter(after - before for before, after in pairwise(days))
    return sum(
        max(0, days[0] - max(0, clock.due))
        + sum(count * max(0, gap - clock.period) for gap, count in gaps.items())
        for vehicle in rules.schedule.vehicles
        for clock in rules.clocks(vehicle).values()
    )
