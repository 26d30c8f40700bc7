"""The working schedule, and the edits that carry one plan over into the next."""

import datetime
import uuid

from dashboard.features.schedule import terms
from dashboard.features.schedule.planning import plan
from dashboard.features.schedule.terms import SolvedSchedule
from dashboard.ui.answer import Solved
from dashboard.ui.requests import Draft, checked_section
from dashboard.wording.language import language
from models.base import Json
from models.schedule import Schedule
from models.schedule.holidays import public_holidays

_HANDED_BACK = {"vehicle", "date", "tasks", "key", "sequence", "follows"}
# Past the plan's end, so that its last visits and the next plan find them too.
_HOLIDAYS_BEYOND = 60


def checked_schedule(inputs: Json | None) -> Schedule:
    schedule: Schedule = checked_section("schedule", inputs)
    return schedule


def working_schedule(request: Draft) -> Schedule:
    """The schedule's inputs, checked but not planned."""
    return checked_schedule(request.doc.get("schedule"))


def working_plan(request: Draft) -> SolvedSchedule:
    schedule = working_schedule(request)
    return Solved(schedule, plan(schedule))


def handed_back(solved: SolvedSchedule) -> Json:
    """The edit by which the next plan keeps to this one."""
    visits = solved.results.visits
    return {
        "schedule.previous": [
            visit.model_dump(mode="json", include=_HANDED_BACK) for visit in visits
        ]
    }


def with_holidays(schedule: Schedule, country: str, start: datetime.date) -> Json:
    """The edits that close the workshop on a country's public holidays from `start` on."""
    holidays = public_holidays(country, start, schedule.days + _HOLIDAYS_BEYOND)
    off = sorted({*holidays, *(day for day in schedule.days_off or () if day >= start)})
    return {"schedule.country": country, "schedule.days_off": [day.isoformat() for day in off]}


def started_on(schedule: Schedule, start: datetime.date) -> Json:
    """The edits that move the start. Meters keep their day, and past bookings go."""
    vehicles = [
        vehicle.model_copy(update={"read_on": vehicle.read_on or schedule.start})
        if vehicle.meter is not None
        else vehicle
        for vehicle in schedule.vehicles
    ]
    booked = [one.model_dump(mode="json") for one in schedule.booked or () if one.date >= start]
    return {
        "schedule.start": start.isoformat(),
        "schedule.vehicles": [one.model_dump(mode="json", exclude_none=True) for one in vehicles],
        "schedule.booked": booked or None,
        **(with_holidays(schedule, schedule.country, start) if schedule.country else {}),
    }


def fresh_schedule(country: str | None = None) -> Json:
    """An empty schedule from today. Its number of bays is only a placeholder.

    A `country`'s public holidays are days off. A page in Polish implies Poland.
    """
    country = country or ("PL" if language.get() == "pl" else None)
    empty = Schedule(start=terms.today(), bays=2, fleet_id=str(uuid.uuid4()))
    edits = with_holidays(empty, country, empty.start) if country else {}
    holidays = {path.removeprefix("schedule."): value for path, value in edits.items()}
    return (
        empty.model_dump(mode="json", exclude_defaults=True)
        | holidays
        | {"unit": empty.unit, "tasks": [], "vehicles": []}
    )
