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
from dashboard.files.characters import writable
from dashboard.wording.formats import number, with_unit
from dashboard.wording.language import _


def calendar_file(solved: SolvedCycle, name: str) -> bytes:
    """Write an all-day event for each visit.

    Events keep their identity by scenario, vehicle and count, so a new import updates them.
    """
    name = writable(name)
    calendar = icalendar.Calendar(version="2.0", prodid="-//Ramplan//Calendar//EN")
    calendar.add("x-wr-calname", _text(name or "Ramplan"))
    calendar.add("x-wr-caldesc", _text(" ".join(caveats(solved))))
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
        vehicle = vehicle_name(solved, visit)
        summary = _("Vehicle {vehicle}: level {level}", vehicle=vehicle, level=visit.level)
        event.add("summary", _text(summary))
        event.add("description", _text(details[visit.level - 1]))
        calendar.add_component(event)
    return calendar.to_ical()


def _text(text: str) -> icalendar.vText:
    """A text value with one kind of line break, since some readers end a line at any of them."""
    return icalendar.vText("\n".join(writable(text).splitlines()))
