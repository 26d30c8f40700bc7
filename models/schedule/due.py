"""What each vehicle needs next. It takes no search, so a page can show it at once."""

from models.schedule.depot import Clock, Depot
from models.schedule.inputs import Schedule, Vehicle
from models.schedule.results import Due, DueList, Status

SOON_DAYS = 14
# A reading this much older than the start is carried too far to be trusted.
STALE_DAYS = 31

_URGENCY = {"overdue": 0, "unknown": 1, "soon": 2, "later": 3}


def due_list(schedule: Schedule) -> DueList:
    depot = Depot(schedule)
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
        for key, clock in depot.clocks(vehicle).items()
    ]
    statuses = [row.status for row in rows]
    needed = {row.task for row in rows}
    recorded = {key for vehicle in schedule.vehicles for key in vehicle.last}
    return DueList(
        rows=sorted(rows, key=lambda row: (_URGENCY[row.status], row.days_left)),
        overdue=statuses.count("overdue"),
        unknown=statuses.count("unknown"),
        soon=statuses.count("soon"),
        stale=[vehicle.id for vehicle in schedule.vehicles if _is_stale(depot, vehicle)],
        uncovered=[vehicle.id for vehicle in schedule.vehicles if _is_uncovered(depot, vehicle)],
        idle_tasks=[key for key in depot.tasks if key not in needed and schedule.vehicles],
        stray_tasks=sorted(recorded - depot.tasks.keys()),
    )


def _status(clock: Clock) -> Status:
    if clock.last_done is None:
        return "unknown"
    if clock.due < 0:
        return "overdue"
    return "soon" if clock.due <= SOON_DAYS else "later"


def _is_uncovered(depot: Depot, vehicle: Vehicle) -> bool:
    by_type = any(task.types for task in depot.tasks.values())
    return not depot.tasks_of(vehicle) or (by_type and not vehicle.type)


def _is_stale(depot: Depot, vehicle: Vehicle) -> bool:
    by_use = any(depot.tasks[key].every_use for key in depot.tasks_of(vehicle))
    read = vehicle.read_on
    return by_use and read is not None and depot.schedule.day(read) < -STALE_DAYS
