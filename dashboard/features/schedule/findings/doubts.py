"""What a plan rests on that may not be so. Any of these keeps its answer from being green."""

from dashboard.features.schedule import terms
from dashboard.features.schedule.findings.adopted import caveats
from dashboard.ui.answer import Aside
from dashboard.wording.formats import Dated, listed
from dashboard.wording.language import N_, _
from models.schedule import DueList, Schedule
from models.schedule.due import STALE_DAYS
from models.schedule.holidays import missing_holidays

_MOST_NAMED = 4


def passed_start(schedule: Schedule) -> str:
    if schedule.start >= terms.today():
        return ""
    return _(
        "This plan starts on {start}, which has passed: more may be overdue by now.",
        start=Dated(schedule.start),
    )


def stale_readings(due: DueList) -> str:
    if not due.stale:
        return ""
    return _(
        "Meters last read over {days} days before the start, so only estimated: {vehicles}.",
        days=STALE_DAYS,
        vehicles=listed(due.stale, _MOST_NAMED),
    )


def unknown_services(due: DueList) -> str:
    vehicles = list(dict.fromkeys(row.vehicle for row in due.rows if row.status == "unknown"))
    text = N_("Some last services are not known for: {vehicles}.")
    return _(text, vehicles=listed(vehicles, _MOST_NAMED)) if vehicles else ""


def open_holidays(schedule: Schedule) -> str:
    days: list[str] = [Dated(day) for day in missing_holidays(schedule)]
    if not days:
        return ""
    return _("Public holidays that count as working days: {days}.", days=listed(days, _MOST_NAMED))


def _gaps(due: DueList) -> list[str]:
    named = {
        N_("Check these vehicles' types, as they may lack tasks: {names}."): due.uncovered,
        N_("These tasks are for a type that no vehicle has: {names}."): due.idle_tasks,
        N_("Last services are ignored, because no task has their ID: {names}."): due.stray_tasks,
    }
    return [_(text, names=listed(names, _MOST_NAMED)) for text, names in named.items() if names]


def doubts(schedule: Schedule, due: DueList, *, is_late: bool = False) -> list[str]:
    found = [passed_start(schedule), Aside(stale_readings(due)), Aside(open_holidays(schedule))]
    return [*filter(None, found), *_gaps(due), *caveats(schedule, is_late=is_late)]
