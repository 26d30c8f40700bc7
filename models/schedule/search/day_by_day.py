"""Plans made a day at a time by a rule of thumb. The search never returns a worse one."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping

from models.base import ROUNDING
from models.schedule.search.problem import Problem, Visit

MOST_MISSES = 50  # After so many visits without room, the day counts as full.

# From today and the due days of the vehicles' pressing tasks: visits to try, the best first.
Rule = Callable[[int, Mapping[int, Mapping[int, int]]], Iterator[Visit]]


def earliest_due_first(problem: Problem, lead: int) -> list[Visit]:
    """Calls in the vehicles with work due within `lead` days, the most urgent first."""

    def rule(today: int, pressing: Mapping[int, Mapping[int, int]]) -> Iterator[Visit]:
        for vehicle in sorted(pressing, key=lambda vehicle: min(pressing[vehicle].values())):
            yield Visit(vehicle, today, problem.bundle(pressing[vehicle]))

    return _day_by_day(problem, lead, rule)


def most_saved_first(problem: Problem, lead: int, foresight: float) -> list[Visit]:
    """For a workshop that cannot keep up: first the visits that save most late days for an hour.

    With `foresight` 0 each late task counts alike; with 1, by the days until it is due again.
    """

    def rule(today: int, pressing: Mapping[int, Mapping[int, int]]) -> Iterator[Visit]:
        offers = []
        for vehicle, due in pressing.items():
            clocks = problem.vehicles[vehicle]
            worth = {
                task: min(clocks[task].period, problem.days - today) ** foresight
                * math.exp(2 * min(today - day, 0) / lead)
                for task, day in due.items()
            }
            by_hours = sorted(due, key=lambda task: problem.tasks[task].hours)
            for some in (by_hours, by_hours[:-1], by_hours[:1], by_hours[-1:]):
                if tasks := problem.bundle(some):
                    saved = sum(worth.get(task, 0) for task in tasks)
                    # A long visit seldom finds room unless it goes first.
                    hours = min(problem.hours(tasks), problem.shift / max(1 - foresight, 0.01))
                    offers.append((-saved / (hours + 0.01), vehicle, tasks))
        return (Visit(vehicle, today, tasks) for _, vehicle, tasks in sorted(set(offers)))

    return _day_by_day(problem, lead, rule)


def _day_by_day(problem: Problem, lead: int, rule: Rule) -> list[Visit]:
    days = [day for day in range(problem.days) if problem.works(day)]
    slot = {day: slot for slot, day in enumerate(days)}
    due = [{task: clock.due for task, clock in clocks.items()} for clocks in problem.vehicles]
    first_due = [min(own.values(), default=math.inf) for own in due]
    hours = [0.0] * len(days)
    out: list[set[int]] = [set() for _ in days]

    def take(visit: Visit) -> bool:
        stay = list(zip(range(slot[visit.day], len(days)), problem.stay(visit.tasks), strict=False))
        if any(
            visit.vehicle in out[at]
            or len(out[at]) == problem.max_out
            or hours[at] + taken > problem.capacity + ROUNDING
            for at, taken in stay
        ):
            return False
        for at, taken in stay:
            hours[at] += taken
            out[at].add(visit.vehicle)
        return True

    def restart(visit: Visit) -> None:
        for task in visit.tasks:
            due[visit.vehicle][task] = visit.day + problem.vehicles[visit.vehicle][task].period
        first_due[visit.vehicle] = min(due[visit.vehicle].values())

    visits, booked = list(problem.booked), defaultdict(list)
    for visit in problem.booked:
        take(visit)
        booked[visit.day].append(visit)
    for today in days:
        for visit in booked[today]:
            restart(visit)
        # What falls due on days off belongs to the working day before them.
        end = next((day for day in days[slot[today] :] if day > today + lead), problem.days)
        pressing = {
            vehicle: {task: day for task, day in due[vehicle].items() if day < end}
            for vehicle, first in enumerate(first_due)
            if first < end and vehicle not in out[slot[today]]
        }
        misses = 0
        for visit in rule(today, pressing):
            if take(visit):
                restart(visit)
                visits.append(visit)
            elif visit.vehicle not in out[slot[today]] and (misses := misses + 1) > MOST_MISSES:
                break
    return visits
