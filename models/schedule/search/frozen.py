"""Which visits of the previous plan still count, and which must stay where they are."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from models.schedule.search.problem import Problem, Visit
from models.schedule.search.workshop import Workshop


def with_usable_previous(problem: Problem) -> Problem:
    """Keeps those on the horizon's working days, with the tasks that their vehicles still have."""
    tasks: dict[tuple[int, int], set[int]] = {}
    for vehicle, day, done in problem.previous:
        if 0 <= day < problem.days and problem.works(day):
            for task in problem.vehicles[vehicle].keys() & done:
                tasks.setdefault((vehicle, day), set()).update(problem.with_included(task))
    previous = sorted(Visit(*place, tuple(sorted(done))) for place, done in tasks.items())
    return replace(problem, previous=tuple(previous))


def previous_that_fit(problem: Problem, before: int) -> tuple[Visit, ...]:
    """The booked visits and, earliest first, the previous ones before a day that have room."""
    workshop = Workshop(replace(problem, previous=()))
    for visit in sorted(problem.previous, key=lambda visit: visit.day):
        if visit.day >= before:
            break
        held = {other.day: other for other in workshop.routes[visit.vehicle].visits}
        tasks = {*visit.tasks, *held.get(visit.day, visit).tasks}
        held[visit.day] = visit._replace(tasks=tuple(sorted(tasks)))
        route = workshop.route(visit.vehicle, sorted(held.values()))
        if workshop.fits(route):
            workshop.put(route)
    return workshop.visits()


def brought_forward(problem: Problem, visits: Sequence[Visit]) -> Iterator[Visit]:
    """The previous visits that come too late for a task, which a new visit now does before them.

    They have moved to avoid lateness. Holding them as well would call the vehicle in twice.
    """
    done = {
        (visit.vehicle, task): visit.day
        for visit in sorted(visits, reverse=True)
        for task in visit.tasks
    }
    for visit in problem.previous:
        firsts = {task: done.pop((visit.vehicle, task), visit.day) for task in visit.tasks}
        clocks = problem.vehicles[visit.vehicle]
        if any(max(day, clocks[task].due) < visit.day for task, day in firsts.items()):
            yield visit
