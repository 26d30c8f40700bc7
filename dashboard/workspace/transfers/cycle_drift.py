"""What to say when the cycle no longer gives the intervals that the schedule works to."""

from collections import defaultdict
from collections.abc import Sequence

from dashboard.features.cycle.analysis import CYCLE
from dashboard.wording.formats import exact, from_to, hours, listed, usage
from dashboard.wording.language import _
from models import Scenario
from models.cycle import Cycle
from models.schedule import Task
from models.schedule.state.adoption import Drift, drift, work_of
from models.schedule.state.counting import chain

_MOST_CHANGES = 6


def drift_of(scenario: Scenario) -> Drift | None:
    cycle, tasks = scenario.cycle, scenario.schedule.tasks if scenario.schedule else []
    if not (cycle and any(task.adopted for task in tasks)):
        return None
    return drift(cycle, CYCLE.solved(cycle).results, tasks)


def grave_change(found: Drift, cycle: Cycle) -> str:
    """Why the schedule's tasks should not simply be kept, if there is a reason."""
    if found.too_long:
        return _(
            "The schedule's interval is longer than the cycle now allows for: {names}.",
            names=_named(found.too_long, cycle),
        )
    return _("The cycle has changed since its tasks were taken.") if found.other_terms else ""


def changed_intervals(found: Drift, cycle: Cycle) -> str:
    """Such as “Wheels, Doors from 60,000 km to 90,000 km”, for each change."""
    alike = defaultdict(list)
    for key, change in found.intervals.items():
        alike[change].append(key)

    def shown(interval: float | None) -> str:
        return usage(exact(interval), cycle.unit) if interval else _("(none)")

    said = [from_to(_named(own, cycle), *map(shown, change)) for change, own in alike.items()]
    return listed(said, _MOST_CHANGES, "; ")


def changed_hours(before: Sequence[Task], after: Sequence[Task]) -> list[str]:
    """Name the levels whose hours change, and those that hold other work in the same hours."""
    old = {task.id: task for task in before}
    pairs = [(old[task.id], task) for task in after if task.adopted and task.id in old]
    changed = [
        from_to(now.id, hours(was.hours), hours(now.hours))
        for was, now in pairs
        if hours(was.hours) != hours(now.hours)
    ]
    doubtful = [
        now.id
        for was, now in pairs
        if was.hours == now.hours and work_of(chain(was, before)) != work_of(chain(now, after))
    ]
    said = []
    if changed:
        text = _("With the new tasks, the hours change: {changes}.", changes="; ".join(changed))
        said.append(text)
    if doubtful:
        text = _(
            "With the new tasks, these hold other work in the same hours, so check them: {names}.",
            names=listed(doubtful),
        )
        said.append(text)
    return said


def _named(keys: Sequence[str], cycle: Cycle) -> str:
    names = {one.id: one.name for one in cycle.elements}
    return listed([names.get(key) or key for key in keys], 5)
