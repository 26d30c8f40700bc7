"""All-day events as an iCalendar file (RFC 5545)."""

import datetime
import json
import uuid
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import icalendar

from dashboard.files.characters import writable

_FIRST_REVISION = datetime.datetime(2025, 1, 1, tzinfo=datetime.UTC)


@dataclass(frozen=True)
class Event:
    """`identity` tells it from every other event, and must stay the same when it moves.

    `revisions` counts the changes to it that are known.
    """

    identity: Sequence[str]
    first: datetime.date
    last: datetime.date
    summary: str
    description: str = ""
    revisions: int = 0
    cancelled: bool = False


def calendar_file(name: str, description: str, events: Iterable[Event]) -> bytes:
    """Write the events so that importing the file updates those of an earlier one."""
    calendar = icalendar.Calendar(version="2.0", prodid="-//Ramplan//Calendar//EN")
    calendar.add("x-wr-calname", _text(name or "Ramplan"))
    calendar.add("x-wr-caldesc", _text(description))
    now = datetime.datetime.now(datetime.UTC)
    # Counted changes start again after an Undo, or in an older version. The clock does not.
    seconds = max(0, int((now - _FIRST_REVISION).total_seconds()))
    for one in events:
        event = icalendar.Event()
        event.add("uid", str(uuid.uuid5(uuid.NAMESPACE_OID, json.dumps(list(one.identity)))))
        event.add("dtstamp", now)
        event.add("sequence", seconds + one.revisions)
        event.add("dtstart", one.first)
        event.add("dtend", one.last + datetime.timedelta(1))
        event.add("status", "CANCELLED" if one.cancelled else "CONFIRMED")
        event.add("transp", "TRANSPARENT")
        event.add("summary", _text(one.summary))
        if one.description:
            event.add("description", _text(one.description))
        calendar.add_component(event)
    return calendar.to_ical()


def _text(text: str) -> icalendar.vText:
    """A text value with one kind of line break, since some readers end a line at any of them."""
    return icalendar.vText("\n".join(writable(text).splitlines()))
