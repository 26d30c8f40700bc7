"""Earliest-due-first: the plan that a careful planner makes by hand."""

import heapq
import itertools
import math
from collections import Counter, defaultdict

from models.schedule.search.problem import Problem, Visit


def earliest_due_first(problem: Problem, lead: int) -> list[Visit]:
    """Day by day, calls in the vehicles with work due within `lead` days, the most urgent first."""
    due = [{task: clock.due for task, clock in clocks.items()} for clocks in problem.vehicles]
    hours: defaultdict[int, float] = defaultdict(float)
    out: Counter[int] = Counter()
    busy: list[set[int]] = [set() for _ in due]
    booked = defaultdict(list)

    def take(visit: Visit, stay: dict[int, float]) -> None:
        for day, taken in stay.items():
            hours[day] += taken
            out[day] += 1
        busy[visit.vehicle].update(stay)

    def restart(visit: Visit) -> None:
        for task in visit.tasks:
            due[visit.vehicle][task] = visit.day + problem.vehicles[visit.vehicle][task].period

    for visit in problem.booked:
        take(visit, _stay(problem, visit))
        booked[visit.day].append(visit)
    visits = list(problem.booked)
    for today in filter(problem.works, range(problem.days)):
        for visit in booked[today]:
            restart(visit)
        limit = min(today + lead, problem.days - 1)
        limit = next(filter(problem.works, itertools.count(limit + 1))) - 1
        limit = min(limit, problem.days - 1)
        queue = [(min(days.values()), vehicle) for vehicle, days in enumerate(due) if days]
        for first, vehicle in heapq.nsmallest(len(queue), queue):
            if first > limit or out[today] >= (problem.max_out or math.inf):
                break
            wanted = (task for task, day in due[vehicle].items() if day <= limit)
            tasks = {below for task in wanted for below in problem.with_included(task)}
            visit = Visit(vehicle, today, tuple(sorted(tasks)))
            stay = _stay(problem, visit)
            if busy[vehicle].isdisjoint(stay) and all(
                hours[day] + taken <= problem.capacity + 1e-9
                and out[day] < (problem.max_out or math.inf)
                for day, taken in stay.items()
            ):
                take(visit, stay)
                restart(visit)
                visits.append(visit)
    return sorted(visits, key=lambda visit: (visit.day, visit.vehicle))


def _stay(problem: Problem, visit: Visit) -> dict[int, float]:
    hours = problem.visit_hours + sum(problem.tasks[task].hours for task in visit.tasks)
    days = filter(problem.works, itertools.count(visit.day))
    count = max(1, math.ceil(hours / problem.shift - 1e-9))
    return {next(days): min(problem.shift, hours - n * problem.shift) for n in range(count)}
