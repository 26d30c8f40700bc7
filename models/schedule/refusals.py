"""Refuse a schedule that cannot be true or is too large to plan, naming what is wrong."""

from collections import Counter, defaultdict
from typing import TYPE_CHECKING

from models.base import ROUNDING, refusal, refuse_repeated_ids
from models.schedule.rules import Rules

if TYPE_CHECKING:
    from models.schedule.inputs import Schedule, Task, Vehicle, Visit

MAX_VISITS = 50_000
MAX_STAY_DAYS = 250


def refuse_impossible(schedule: "Schedule") -> None:
    refuse_repeated_ids("tasks", (task.id for task in schedule.tasks))
    refuse_repeated_ids("vehicles", (vehicle.id for vehicle in schedule.vehicles))
    tasks = {task.id: task for task in schedule.tasks}
    for row, task in enumerate(schedule.tasks):
        _check_task(row, task, tasks)
    rules = Rules(schedule)
    for row, vehicle in enumerate(schedule.vehicles):
        _check_meters(rules, row, vehicle)
        _check_history(schedule, row, vehicle)
    _check_size(rules)
    _check_bookings(rules)


def _check_task(row: int, task: "Task", tasks: dict[str, "Task"]) -> None:
    if not (task.every_days or task.every_use):
        raise refusal(
            "Say how often “{task}” is due: by days, by use or both.",
            *("tasks", row, "every_days"),
            task=task.id,
        )
    if not task.includes:
        return
    if task.includes not in tasks:
        raise refusal(
            "“{task}” includes “{other}”, which is not among the tasks.",
            *("tasks", row, "includes"),
            task=task.id,
            other=task.includes,
        )
    below = task
    for _step in tasks:
        below = tasks.get(below.includes or "", below)
        if below is task:
            raise refusal(
                "“{task}” includes itself, directly or through other tasks. A task can include "
                "only a smaller one.",
                *("tasks", row, "includes"),
                task=task.id,
            )
    if task.hours < tasks[task.includes].hours:
        raise refusal(
            "The hours of “{task}” cover those of “{other}”, so they must be at least {least}.",
            *("tasks", row, "hours"),
            task=task.id,
            other=task.includes,
            least=tasks[task.includes].hours,
        )


def _check_meters(rules: Rules, row: int, vehicle: "Vehicle") -> None:
    for key in rules.tasks_of(vehicle):
        if not rules.tasks[key].every_use:
            continue
        if vehicle.meter is None or vehicle.use_per_day is None:
            raise refusal(
                "“{task}” is due by use, so vehicle {vehicle} needs its meter and its daily use.",
                *("vehicles", row, "meter" if vehicle.meter is None else "use_per_day"),
                task=key,
                vehicle=vehicle.id,
            )
        records = rules.records(vehicle, key)
        if records and all(last.meter is None for last in records.values()):
            raise refusal(
                "“{task}” is due by use, so its last service on vehicle {vehicle} needs the "
                "meter's reading too.",
                *("vehicles", row, "last", next(iter(records)), "meter"),
                task=key,
                vehicle=vehicle.id,
            )


def _check_history(schedule: "Schedule", row: int, vehicle: "Vehicle") -> None:
    read_on = vehicle.read_on or schedule.start
    for kind, services in (("last", vehicle.last), ("replaced", vehicle.replaced or {})):
        for key, last in services.items():
            if last.date > schedule.start:
                raise refusal(
                    "Vehicle {vehicle} last had “{task}” on {date}, after the plan's start. "
                    "Correct the date, or start the plan later.",
                    *("vehicles", row, kind, key, "date"),
                    vehicle=vehicle.id,
                    task=key,
                    date=str(last.date),
                )
            if last.meter is None or vehicle.meter is None:
                continue
            if last.meter > vehicle.meter and last.date <= read_on:
                raise refusal(
                    "Vehicle {vehicle} last had “{task}” at {then}, above its meter's {now}. "
                    "Correct one of the two.",
                    *("vehicles", row, kind, key, "meter"),
                    vehicle=vehicle.id,
                    task=key,
                    then=last.meter,
                    now=vehicle.meter,
                )


def _check_size(rules: Rules) -> None:
    schedule = rules.schedule
    for row, task in enumerate(schedule.tasks):
        if schedule.visit_hours + task.hours > MAX_STAY_DAYS * rules.shift:
            raise refusal(
                "“{task}” would keep a vehicle in for more than {most} working days. Check its "
                "hours and the workshop's.",
                *("tasks", row, "hours"),
                task=task.id,
                most=MAX_STAY_DAYS,
            )
    visits = rules.visits_within(schedule.days)
    if visits > MAX_VISITS:
        raise refusal(
            "This plan would hold about {visits} visits, and the limit is {most}. Plan fewer "
            "days, or leave out the most frequent task.",
            "days",
            visits=visits,
            most=MAX_VISITS,
        )


def _check_bookings(rules: Rules) -> None:
    schedule = rules.schedule
    needs = {one.id: rules.tasks_of(one) for one in schedule.vehicles} if schedule.booked else {}
    hours: defaultdict[int, float] = defaultdict(float)
    out: Counter[int] = Counter()
    taken: set[tuple[str, int]] = set()
    for row, visit in enumerate(schedule.booked or ()):
        _check_booking(rules, row, visit, needs)
        stay = rules.stay(schedule.day(visit.date), rules.with_included(visit.tasks))
        for day, more in stay.items():
            at, date = ("booked", row, "date"), str(schedule.date(day))
            if (visit.vehicle, day) in taken:
                raise refusal(
                    "Two booked visits of vehicle {vehicle} overlap on {date}. Move one, or book "
                    "their tasks as one visit.",
                    *at,
                    vehicle=visit.vehicle,
                    date=date,
                )
            taken.add((visit.vehicle, day))
            hours[day] += more
            out[day] += 1
            if hours[day] > schedule.capacity + ROUNDING:
                raise refusal(
                    "With vehicle {vehicle}, the visits booked for {date} take {hours} h, and "
                    "the workshop has {capacity} h. Move one of them.",
                    *at,
                    vehicle=visit.vehicle,
                    date=date,
                    hours=round(hours[day], 2),
                    capacity=round(schedule.capacity, 2),
                )
            if schedule.max_out and out[day] > schedule.max_out:
                raise refusal(
                    "With vehicle {vehicle}, more vehicles are booked for {date} than the {most} "
                    "that may be out. Move one of them.",
                    *at,
                    vehicle=visit.vehicle,
                    date=date,
                    most=schedule.max_out,
                )


def _check_booking(rules: Rules, row: int, visit: "Visit", needs: dict[str, list[str]]) -> None:
    schedule, day = rules.schedule, rules.schedule.day(visit.date)
    if visit.vehicle not in needs:
        raise refusal(
            "A visit is booked for {vehicle}, which is not among the vehicles.",
            *("booked", row, "vehicle"),
            vehicle=visit.vehicle,
        )
    for key in visit.tasks:
        if key not in needs[visit.vehicle]:
            raise refusal(
                "“{task}” is booked for vehicle {vehicle}, but is not one of its tasks.",
                *("booked", row, "tasks"),
                task=key,
                vehicle=visit.vehicle,
            )
    if not 0 <= day < schedule.days:
        raise refusal(
            "Vehicle {vehicle} is booked for {date}, outside the plan's days from {first} to "
            "{last}. Move the booking or remove it.",
            *("booked", row, "date"),
            vehicle=visit.vehicle,
            date=str(visit.date),
            first=str(schedule.start),
            last=str(schedule.date(schedule.days - 1)),
        )
    if not rules.works(day):
        raise refusal(
            "Vehicle {vehicle} is booked for {date}, when the workshop is closed. Choose a "
            "working day.",
            *("booked", row, "date"),
            vehicle=visit.vehicle,
            date=str(visit.date),
        )
