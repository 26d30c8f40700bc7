"""Invented depots for the schedule's search, of several kinds and at a chosen load."""

import math
import random
from typing import NamedTuple

from models.schedule.search import Clock, Problem, Task


class Rule(NamedTuple):
    """A task's own hours, and its interval for a vehicle of average use."""

    hours: float
    days: int
    includes: int | None = None


CHAIN = (Rule(3.5, 32), Rule(7, 110, 0), Rule(18, 400, 1), Rule(2.5, 365))
SHORT = (Rule(2, 20), Rule(3, 80, 0), Rule(1.5, 55))
TWO_CHAINS = (*CHAIN, Rule(1.5, 60), Rule(5, 180, 4), Rule(2, 90), Rule(40, 900))
MANY_TASKS = (*TWO_CHAINS, *(Rule(0.5 + n % 4 / 2, 60 + 25 * n) for n in range(22)))
DAILY = (Rule(0.3, 3), Rule(1.5, 14, 0), Rule(6, 90, 1), Rule(2.5, 365))


def depot(
    rules: tuple[Rule, ...], vehicles: int, days: int = 365, load: float = 0.8, seed: int = 0
) -> Problem:
    """`load` is the share of the workshop's hours needed if no interval were cut short."""
    draw, fleet = random.Random(seed), []
    for _ in range(vehicles):
        use = draw.uniform(0.85, 1.15)
        periods = [max(3, round(rule.days / use)) for rule in rules]
        dues = [draw.randrange(min(4, period - 1), period) for period in periods]
        fleet.append(dict(enumerate(map(Clock, dues, periods))))
    visit_hours = 0.2 if rules is DAILY else 1.0
    needed = sum(
        (rule.hours + visit_hours * (task == 0)) / clocks[task].period
        for clocks in fleet
        for task, rule in enumerate(rules)
    )
    capacity = round(needed * 7 / 5 / load, 1)
    return Problem(
        days=days,
        week=(True,) * 5 + (False,) * 2,
        capacity=capacity,
        shift=min(8, capacity),
        tasks=tuple(Task(rule.hours, rule.includes) for rule in rules),
        vehicles=tuple(fleet),
        max_out=None if rules is DAILY else math.ceil(capacity / 4.5) + 1,
        visit_hours=visit_hours,
    )
