"""Whether the intervals that the workshop gets are those that were approved."""

from contextlib import suppress

from dashboard import store
from dashboard.access import Role, caller
from dashboard.store import scenarios
from dashboard.store.database import UnavailableError
from dashboard.ui.requests import Origin
from dashboard.wording.formats import listed
from dashboard.wording.language import N_, _
from models.schedule import Schedule


def approved_tasks(origin: Origin) -> tuple[int, Schedule] | None:
    """The number and schedule of the open scenario's version in force, if the caller may see it."""
    with suppress(UnavailableError):
        if origin.scenario and caller().role >= Role.VIEWER:
            database = store.configured()
            for version in scenarios.in_force(database):
                if version.scenario == origin.scenario:
                    found = scenarios.load(database, version.scenario, version.number)[1].schedule
                    return (version.number, found) if found else None
    return None


def changed_tasks(approved: Schedule, schedule: Schedule) -> list[str]:
    before, now = _rules(approved), _rules(schedule)
    return [key for key in before | now if before.get(key) != now.get(key)]


def standing(origin: Origin, schedule: Schedule) -> str:
    """Say whether the tasks are those in force. Only the cycle's need an approval of their own."""
    if not (approved := approved_tasks(origin)):
        from_cycle = any(task.adopted for task in schedule.tasks)
        return _("Draft: these intervals are not approved.") if from_cycle else ""
    number, signed = approved
    if changed := changed_tasks(signed, schedule):
        text = N_("Draft: these tasks differ from version {number}, which is in force: {names}.")
        return _(text, number=number, names=listed(changed, 5))
    return _("The intervals are those of version {number}, which is in force.", number=number)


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
