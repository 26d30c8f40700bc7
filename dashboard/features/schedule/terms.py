"""The words that the Schedule's findings, charts and files share."""

import datetime
from collections.abc import Collection

from dashboard.ui.answer import Solved
from dashboard.wording import terms
from dashboard.wording.formats import exact, usage
from dashboard.wording.language import _
from models.schedule import Schedule, ScheduleResults, Task

SolvedSchedule = Solved[Schedule, ScheduleResults]

METER_UNITS = {key: words for key, words in terms.UNITS.items() if key != "day"}


def today() -> datetime.date:
    return datetime.date.today()


def task_of(schedule: Schedule, key: str) -> Task | None:
    """None for a task that only an earlier plan had."""
    return next((task for task in schedule.tasks if task.id == key), None)


def task_name(schedule: Schedule, key: str) -> str:
    task = task_of(schedule, key)
    return (task and task.name) or key


def work(schedule: Schedule, keys: Collection[str]) -> str:
    """A visit's tasks in words, without those that another of them includes."""
    included = {task.includes for task in schedule.tasks if task.id in keys}
    return ", ".join(task_name(schedule, key) for key in keys if key not in included)


def limit_text(schedule: Schedule, key: str, limit: str | None) -> str:
    """The interval that binds, such as “20,000 km” or “90 days”."""
    task = task_of(schedule, key)
    if task is None or limit is None:
        return _("no record")
    if limit == "use":
        return usage(exact(task.every_use), schedule.unit)
    return usage(exact(task.every_days), "day")
