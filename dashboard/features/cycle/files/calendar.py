"""A fleet's visits as an iCalendar file."""

import datetime
import uuid

import icalendar

from dashboard.features.cycle.findings.calendar import (
    caveats,
    vehicle_name,
    visits_of,
    work_by_level,
)
from dashboard.features.cycle.findings.intervals import SolvedCycle
from dashboard.wording.formats import number, with_unit
from dashboard.wording.language import _


def calendar_file(solved: SolvedCycle, name: str) -> bytes:
    """Events keep their identity by scenario, vehicle and count, so a new import updates them."""
    calendar = icalendar.Calendar(version="2.0", prodid="-//Ramplan//Calendar//EN")
    calendar.add("x-wr-calname", icalendar.vText(name or "Ramplan"))
    calendar.add("x-wr-caldesc", icalendar.vText(" ".join(caveats(solved))))
    now = datetime.datetime.now(datetime.UTC)
    details = [
        f"{renewed}\n{with_unit(number(level.visit_work), solved.inputs.cost_unit)}"
        for renewed, level in zip(work_by_level(solved), solved.results.levels, strict=True)
    ]
    counts: dict[int, int] = {}
    for visit in visits_of(solved):
        counts[visit.vehicle] = count = counts.get(visit.vehicle, 0) + 1
        event = icalendar.Event()
        event.add("uid", str(uuid.uuid5(uuid.NAMESPACE_OID, f"{name}/{visit.vehicle}/{count}")))
        event.add("dtstamp", now)
        event.add("dtstart", visit.date)
        event.add("dtend", visit.date + datetime.timedelta(1))
        event.add("transp", "TRANSPARENT")
        event.add(
            "summary",
            _(
                "Vehicle {vehicle}: level {level}",
                vehicle=vehicle_name(solved, visit),
                level=visit.level,
            ),
        )
        event.add("description", details[visit.level - 1])
        calendar.add_component(event)
    return calendar.to_ical()
