"""The search for a schedule: fewest late days first, then fewest wasted hours."""

from models.schedule.search.planner import Effort, plan
from models.schedule.search.problem import Clock, Problem, Task, Visit

__all__ = ["Clock", "Effort", "Problem", "Task", "Visit", "plan"]
