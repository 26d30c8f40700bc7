"""What each vehicle needs next. It takes no search, so a page can show it at once."""

from models.schedule.inputs import Schedule, Vehicle
from models.schedule.results import Due, DueList, Status
from models.schedule.rules import Clock, Rules

SOON_DAYS = 14
# A reading this much older than the start is carried too far to be trusted.
STALE_DAYS = 31

_URGENCY = {"overdue": 0, "unknown": 1, "soon": 2, "later": 3}


def due_list(schedule: Schedule) -> DueList:
    rules = Rules(schedule)
    rows = [
        Due(
            vehicle=vehicle.id,
            task=key,
            date=schedule.date(clock.due),
            status=_status(clock),
            limit=clock.limit,
            days_left=clock.due,
            use_left=clock.use_left,
            last_done=clock.last_done,
        )
        for vehicle in schedule.vehicles
        for key, clock in rules.clocks(vehicle).items()
    ]
    statuses = [row.status for row in rows]
    needed = {row.task for row in rows}
    recorded = {key for vehicle in schedule.vehicles for key in vehicle.last}
    return DueList(
        rows=sorted(rows, key=lambda row: (_URGENCY[row.status], row.days_left)),
        overdue=statuses.count("overdue"),
        unknown=statuses.count("unknown"),
        soon=statuses.count("soon"),
        stale=[vehicle.id for vehicle in schedule.vehicles if _is_stale(rules, vehicle)],
        uncovered=[vehicle.id for vehicle in schedule.vehicles if _is_uncovered(rules, vehicle)],
        idle_tasks=[key for key in rules.tasks if key not in needed and schedule.vehicles],
        stray_tasks=sorted(recorded - rules.tasks.keys()),
    )


def _status(clock: Clock) -> Status:
    if clock.last_done is None:
        return "unknown"
    if clock.due < 0:
        return "overdue"
    return "soon" if clock.due <= SOON_DAYS else "later"


def _is_uncovered(rules: Rules, vehicle: Vehicle) -> bool:
    by_type = any(task.types for task in rules.tasks.values())
    return not rules.tasks_of(vehicle) or (by_type and not vehicle.type)


def _is_stale(rules: Rules, vehicle: Vehicle) -> bool:
    by_use = any(rules.tasks[key].every_use for key in rules.tasks_of(vehicle))
    read = vehicle.read_on
    return by_use and read is not None and rules.schedule.day(read) < -STALE_DAYS
