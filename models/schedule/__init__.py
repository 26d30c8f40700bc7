"""What each vehicle needs and when, within the workshop's capacity."""

from models.schedule.due import due_list
from models.schedule.inputs import PlannedVisit, Schedule, Service, Task, Vehicle, Visit
from models.schedule.results import Due, DueList, Lateness, Load, Move, Remedy, ScheduleResults
from models.schedule.solver import solve_schedule

__all__ = [
    "Due",
    "DueList",
    "Lateness",
    "Load",
    "Move",
    "PlannedVisit",
    "Remedy",
    "Schedule",
    "ScheduleResults",
    "Service",
    "Task",
    "Vehicle",
    "Visit",
    "due_list",
    "solve_schedule",
]
