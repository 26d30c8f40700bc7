"""Plan a schedule and describe the plan."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Literal

from models.schedule.due import due_list
from models.schedule.inputs import PlannedVisit, Schedule
from models.schedule.moves import follow
from models.schedule.planning import plan_stops
from models.schedule.previous import still_standing
from models.schedule.remedies import remedies
from models.schedule.results import DueList, ScheduleResults, Verdict
from models.schedule.rules import Rules
from models.schedule.scoring import Stop, loads, score, unavoidable_late_days

# No result depends on these, so changing them needs no new search.
_REMARKS = {"note", "country", "fleet_id", "rests_on"}


def solve_schedule(schedule: Schedule) -> ScheduleResults:
    """Plan the visits, and say what stays late and what would mend it.

    The last few plans are remembered, since a page, its report and its files ask for one.
    """
    return _solved(schedule.model_dump_json(exclude=_REMARKS))


@lru_cache(maxsize=4)
def _solved(inputs: str) -> ScheduleResults:
    schedule = Schedule.model_validate_json(inputs)
    rules, due = Rules(schedule), due_list(schedule)
    stops = plan_stops(rules, "full")
    total, load = score(rules, stops), loads(rules, stops)
    visits, moves = follow(rules, list(_described(rules, due, stops)))
    unavoidable = unavoidable_late_days(rules)
    return ScheduleResults(
        due=due.rows,
        visits=visits,
        late_days=total.late_days,
        wasted_hours=total.wasted_hours,
        met=not total.late,
        verdict=_verdict(due, total.late_days - total.backlog_days),
        late=total.late,
        backlog_days=total.backlog_days,
        unavoidable_late_days=unavoidable,
        inside_margin=total.inside_margin,
        capacity=schedule.capacity,
        load=load,
        remedies=remedies(schedule, load) if total.late_days > unavoidable else [],
        moves=moves,
    )


def _described(rules: Rules, due: DueList, stops: list[Stop]) -> Iterator[PlannedVisit]:
    schedule = rules.schedule
    fixed: dict[tuple[str, int], Literal["booked", "frozen"]] = {}
    for old in still_standing(rules):
        if schedule.day(old.date) < schedule.frozen_days:
            fixed[old.vehicle, schedule.day(old.date)] = "frozen"
    for booked in schedule.booked or ():
        fixed[booked.vehicle, schedule.day(booked.date)] = "booked"
    last = {(row.vehicle, row.task): row.last_done or schedule.date(-1) for row in due.rows}
    for day, vehicle, tasks in stops:
        yield PlannedVisit(
            vehicle=vehicle,
            date=schedule.date(day),
            tasks=list(tasks),
            hours=rules.hours(tasks),
            days=[schedule.date(one) for one in rules.stay(day, tasks)],
            fixed=fixed.get((vehicle, day)),
            follows=max(last[vehicle, key] for key in tasks),
        )
        last |= {(vehicle, key): schedule.date(day) for key in tasks}


def _verdict(due: DueList, new_late_days: int) -> Verdict:
    if new_late_days:
        return "late"
    if due.overdue:
        return "overdue"
    if not due.rows:
        return "empty"
    return "unknown" if due.unknown or due.uncovered else "met"
