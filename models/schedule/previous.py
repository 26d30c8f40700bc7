"""Which visits of the previous plan still stand. Freezing any other would do its work twice."""

import datetime

from models.schedule.inputs import PlannedVisit, Schedule, Visit
from models.schedule.rules import Clock, Rules


def still_to_do(rules: Rules) -> list[PlannedVisit]:
    """The previous visits from the start on that the last services do not show as done."""
    schedule = rules.schedule
    clocks = {one.id: rules.clocks(one) for one in schedule.vehicles} if schedule.previous else {}
    return [
        visit
        for visit in schedule.previous or ()
        if visit.date >= schedule.start and not _is_done(visit, clocks.get(visit.vehicle, {}))
    ]


def done_already(schedule: Schedule) -> list[PlannedVisit]:
    """The previous visits of the frozen days that the last services now show as done."""
    frozen = [
        one for one in schedule.previous or () if 0 <= schedule.day(one.date) < schedule.frozen_days
    ]
    rules, names = Rules(schedule), {one.vehicle for one in frozen}
    clocks = {one.id: rules.clocks(one) for one in schedule.vehicles if one.id in names}
    return [visit for visit in frozen if _is_done(visit, clocks.get(visit.vehicle, {}))]


def still_standing(rules: Rules) -> list[PlannedVisit]:
    """The visits still to do, less each that was moved by booking its work on another day."""
    schedule = rules.schedule
    vehicles = {vehicle.id: vehicle for vehicle in schedule.vehicles}
    visits = {(one.vehicle, one.date): one for one in still_to_do(rules) if one.vehicle in vehicles}
    booked = {(one.vehicle, one.date) for one in schedule.booked or ()}
    unbooked: dict[str, list[PlannedVisit]] = {name: [] for name in vehicles}
    for key, visit in visits.items():
        if key not in booked:
            unbooked[visit.vehicle].append(visit)
    for booking in schedule.booked or ():
        if (booking.vehicle, booking.date) in visits:
            continue
        periods = {
            key: rules.period(vehicles[booking.vehicle], key)
            for key in rules.with_included(booking.tasks)
        }
        if moved := _moved_by(booking, periods, unbooked[booking.vehicle]):
            unbooked[booking.vehicle].remove(moved)
            del visits[moved.vehicle, moved.date]
    return list(visits.values())


def _is_done(visit: PlannedVisit, clocks: dict[str, Clock]) -> bool:
    """Whether the last services show all of the visit's tasks as done.

    Work done early counts if it is nearer to this visit than to the one that it follows.
    """
    since = visit.date
    if visit.follows and visit.follows < visit.date:
        since -= datetime.timedelta(((visit.date - visit.follows).days - 1) // 2)
    dates = [clocks[key].last_done for key in visit.tasks if key in clocks]
    return bool(dates) and all(date and date >= since for date in dates)


def _moved_by(
    booking: Visit, periods: dict[str, int], visits: list[PlannedVisit]
) -> PlannedVisit | None:
    """The nearest visit whose work the booking does, if they are less than an interval apart."""

    def apart(visit: PlannedVisit) -> int:
        return abs((visit.date - booking.date).days)

    covered = [
        visit
        for visit in visits
        if periods.keys() >= set(visit.tasks)
        and apart(visit) < max(periods[key] for key in visit.tasks)
    ]
    return min(covered, key=apart, default=None)
