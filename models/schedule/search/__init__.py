"""The search for a schedule: fewest late days first, then fewest wasted hours."""

from typing import Literal

from models.schedule.search.earliest_due import earliest_due_first
from models.schedule.search.problem import Clock, Problem, Task, Visit

__all__ = ["Clock", "Effort", "Problem", "Task", "Visit", "plan"]

Effort = Literal["quick", "full"]


def plan(problem: Problem, effort: Effort = "full") -> list[Visit]:
    """The visits by day and vehicle, the booked ones among them."""
    return earliest_due_first(problem, 5 + problem.margin_days)
