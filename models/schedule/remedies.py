"""What would mend a late plan, found by planning again with a larger workshop."""

import math

from pydantic import ValidationError

from models.schedule.inputs import Schedule
from models.schedule.planning import plan_stops
from models.schedule.results import Change, Load, Remedy
from models.schedule.rules import Rules
from models.schedule.scoring import score, unavoidable_late_days

Changes = dict[Change, int | float | list[int]]

SATURDAY = 6
MORE_HOURS = 2


def remedies(schedule: Schedule, load: list[Load]) -> list[Remedy]:
    """Each single change, and then larger ones while work that is not yet due still falls late.

    The count of plans bounds the time, at most six quick ones. A clock would make them vary.
    """
    singles = _single_changes(schedule, load)
    tried = [remedy for changes in singles if (remedy := _tried(schedule, changes))]
    together = {key: value for changes in singles for key, value in changes.items()}
    for changes in (together, together | _more_room(schedule, 2)):
        if any(one.mends or one.late_days == one.backlog_days for one in tried):
            break
        if changes not in [one.changes for one in tried] and (remedy := _tried(schedule, changes)):
            tried.append(remedy)
    return sorted(tried, key=lambda one: (not one.mends, len(one.changes), one.late_days))


def _single_changes(schedule: Schedule, load: list[Load]) -> list[Changes]:
    # A tenth more, since one bay or vehicle is nothing to a large depot.
    room = _more_room(schedule, 1.1)
    changes: list[Changes] = [{"bays": room["bays"]}]
    if schedule.hours_per_day < 24:
        changes.append({"hours_per_day": min(24, schedule.hours_per_day + MORE_HOURS)})
    if SATURDAY not in schedule.working_days:
        changes.append({"working_days": sorted([*schedule.working_days, SATURDAY])})
    if any(day.vehicles == schedule.max_out for day in load):
        changes.append({"max_out": room["max_out"]})
    return changes


def _more_room(schedule: Schedule, factor: float) -> Changes:
    now: dict[Change, int | None] = {"bays": schedule.bays, "max_out": schedule.max_out}
    return {key: max(n + 1, math.floor(n * factor)) for key, n in now.items() if n}


def _tried(schedule: Schedule, changes: Changes) -> Remedy | None:
    """None if the changed inputs would be refused, as when booked visits no longer fit."""
    try:
        rules = Rules(Schedule.model_validate({**dict(schedule), **changes}))
    except ValidationError:
        return None
    left = score(rules, plan_stops(rules, "quick"))
    return Remedy(
        changes=changes,
        late_days=left.late_days,
        backlog_days=left.backlog_days,
        late_vehicles=len({one.vehicle for one in left.late if one.days}),
        mends=left.late_days <= unavoidable_late_days(rules),
    )
