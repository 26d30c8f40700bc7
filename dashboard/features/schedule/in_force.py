"""Whether the workshop is about to get other intervals than those that were approved."""

from contextlib import suppress

from dashboard import store
from dashboard.access import Role, caller
from dashboard.store import scenarios
from dashboard.store.database import UnavailableError
from dashboard.ui.requests import Origin
from dashboard.wording.formats import listed
from dashboard.wording.language import _
from models.schedule import Schedule


def unapproved_tasks(origin: Origin, schedule: Schedule) -> str:
    """Name the tasks that differ from those of the open scenario's version in force, if any."""
    if not origin.scenario or caller().role < Role.VIEWER:
        return ""
    with suppress(UnavailableError):
        database = store.configured()
        for version in scenarios.in_force(database):
            if version.scenario == origin.scenario:
                approved = scenarios.load(database, version.scenario, version.number)[1].schedule
                return _difference(approved, schedule, version.number) if approved else ""
    return ""


def _difference(approved: Schedule, schedule: Schedule, version: int) -> str:
    before, now = _rules(approved), _rules(schedule)
    changed = [key for key in before | now if before.get(key) != now.get(key)]
    if not changed:
        return ""
    return _(
        "Draft: these tasks differ from version {number}, which is in force: {names}.",
        number=version,
        names=listed(changed, 5),
    )


def _rules(schedule: Schedule) -> dict[str, object]:
    """Each task's interval and scope. Its hours and its cost are the workshop's own affair."""
    return {
        task.id: (
            task.every_days,
            task.every_use,
            task.includes,
            *(set(names or ()) for names in (task.types, task.renews, task.inspects)),
        )
        for task in schedule.tasks
    }
