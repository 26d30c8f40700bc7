"""A fleet's visits as an iCalendar file."""

from collections import Counter

from dashboard.features.cycle.findings.calendar import (
    caveats,
    vehicle_name,
    visits_of,
    work_by_level,
)
from dashboard.features.cycle.findings.intervals import SolvedCycle
from dashboard.files import calendars
from dashboard.wording.formats import number, with_unit
from dashboard.wording.language import _


def calendar_file(solved: SolvedCycle, name: str) -> bytes:
    """Write an all-day event for each visit.

    An event is known by the scenario, the calendar's start, the vehicle's name and the visit's
    place among that vehicle's, so a new import updates it.
    """
    fleet = solved.inputs.fleet
    assert fleet, "only a fleet has visits"
    details = [
        f"{renewed}\n{with_unit(number(level.visit_work), solved.inputs.cost_unit)}"
        for renewed, level in zip(work_by_level(solved), solved.results.levels, strict=True)
    ]
    counts: Counter[int] = Counter()
    events = []
    for visit in visits_of(solved):
        counts[visit.vehicle] += 1
        vehicle = fleet.names[visit.vehicle - 1] if fleet.names else str(visit.vehicle)
        identity = (name, fleet.start.isoformat(), vehicle, str(counts[visit.vehicle]))
        summary = _(
            "Vehicle {vehicle}: level {level}",
            vehicle=vehicle_name(solved, visit),
            level=visit.level,
        )
        events.append(
            calendars.Event(identity, visit.date, visit.date, summary, details[visit.level - 1])
        )
    return calendars.calendar_file(name, " ".join(caveats(solved)), events)
