"""Hand a schedule to the search, which knows only numbers, and name what comes back."""

from collections.abc import Iterable

from models.schedule import search
from models.schedule.inputs import Visit
from models.schedule.previous import still_standing
from models.schedule.rules import Rules
from models.schedule.scoring import Stop


def plan_stops(rules: Rules, effort: search.Effort) -> list[Stop]:
    """Search for a plan. Its stops are by day, and within a day in the vehicles' order."""
    vehicles, keys = rules.schedule.vehicles, list(rules.tasks)
    return [
        Stop(visit.day, vehicles[visit.vehicle].id, tuple(keys[task] for task in visit.tasks))
        for visit in search.plan(as_problem(rules), effort)
    ]


def as_problem(rules: Rules) -> search.Problem:
    schedule = rules.schedule
    tasks = {key: number for number, key in enumerate(rules.tasks)}
    vehicles = {vehicle.id: number for number, vehicle in enumerate(schedule.vehicles)}

    def numbered(visits: Iterable[Visit] | None) -> tuple[search.Visit, ...]:
        # A previous plan may name vehicles and tasks that have since been removed.
        return tuple(
            search.Visit(
                vehicles[visit.vehicle],
                schedule.day(visit.date),
                tuple(tasks[key] for key in rules.with_included(known)),
            )
            for visit in visits or ()
            if visit.vehicle in vehicles and (known := tasks.keys() & visit.tasks)
        )

    return search.Problem(
        days=schedule.days,
        week=tuple(schedule.date(day).isoweekday() in schedule.working_days for day in range(7)),
        days_off=frozenset(map(schedule.day, schedule.days_off or ())),
        capacity=schedule.capacity,
        shift=rules.shift,
        max_out=schedule.max_out,
        visit_hours=schedule.visit_hours,
        tasks=tuple(
            search.Task(rules.own_hours[task.id], tasks.get(task.includes or ""))
            for task in schedule.tasks
        ),
        vehicles=tuple(
            {tasks[key]: search.Clock(c.due, c.period) for key, c in rules.clocks(one).items()}
            for one in schedule.vehicles
        ),
        booked=numbered(schedule.booked),
        previous=numbered(still_standing(rules)),
        frozen_days=schedule.frozen_days,
        margin_days=schedule.margin_days,
    )
