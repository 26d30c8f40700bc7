"""The plan's visits as an iCalendar file."""

from collections.abc import Mapping, Sequence

from dashboard.features.schedule.job_cards import JobCard, job_cards
from dashboard.features.schedule.terms import SolvedSchedule, work
from dashboard.files import calendars
from dashboard.wording.formats import Dated, hours
from dashboard.wording.language import _


def calendar_file(
    solved: SolvedSchedule,
    name: str,
    caveats: Sequence[str],
    elements: Mapping[str, str],
) -> bytes:
    """Write an event for each visit, and cancel those that the previous plan had and this lacks."""
    fleet_id = solved.inputs.fleet_id or name
    planned = [
        calendars.Event(
            (fleet_id, card.visit.vehicle, card.visit.key),
            card.visit.date,
            max(card.hours),
            f"{card.visit.vehicle}: {card.work}",
            _description(card, elements),
            card.visit.sequence,
        )
        for card in job_cards(solved)
    ]
    dropped = [
        calendars.Event(
            (fleet_id, move.vehicle, move.key),
            move.was,
            move.was,
            _(
                "Cancelled. {vehicle}: {work}",
                vehicle=move.vehicle,
                work=work(solved.inputs, move.tasks),
            ),
            revisions=move.sequence,
            cancelled=True,
        )
        for move in solved.results.moves
        if move.kind == "dropped" and move.was
    ]
    return calendars.calendar_file(name, " ".join(caveats), [*planned, *dropped])


def _description(card: JobCard, elements: Mapping[str, str]) -> str:
    lines = [*card.marks, *card.details(elements), hours(card.visit.hours)]
    if card.last_day:
        lines.append(f"{_('Last day allowed')}: {Dated(card.last_day)}")
    return "\n".join(lines)
