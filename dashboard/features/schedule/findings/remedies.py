"""What was tried for a workshop that cannot keep up."""

from dashboard.features.schedule.terms import SolvedSchedule
from dashboard.wording.formats import exact
from dashboard.wording.language import _, ngettext
from dashboard.wording.table import Table
from dashboard.wording.terms import WEEKDAYS
from models.schedule import Remedy, Schedule


def remedy_text(schedule: Schedule, remedy: Remedy) -> str:
    """The changed inputs, such as “3 bays, work on Sat”."""
    return ", ".join(_change(schedule, key, value) for key, value in remedy.changes.items())


def _change(schedule: Schedule, key: str, value: float | list[int]) -> str:
    if isinstance(value, list):
        added = [_(WEEKDAYS[day]) for day in value if day not in schedule.working_days]
        return _("work on {days} too", days=", ".join(added))
    if key == "bays":
        return ngettext("{n} bay", "{n} bays", int(value), n=exact(value))
    if key == "max_out":
        return _("up to {count} vehicles out", count=exact(value))
    return _("{hours} h a day", hours=exact(value))


def remedies_table(solved: SolvedSchedule) -> Table | None:
    results = solved.results
    if not results.remedies:
        return None
    late_vehicles = len({one.vehicle for one in results.late if one.days})
    rows = [[_("As it is"), exact(late_vehicles), exact(results.late_days)]] + [
        [remedy_text(solved.inputs, one), exact(one.late_vehicles), exact(one.late_days)]
        for one in results.remedies
    ]
    note = _("Each was planned anew, by a quicker search. Days late are summed over all tasks.")
    columns = [_("Workshop"), _("Vehicles that wait past a limit"), _("Days late")]
    return Table(_("What would help"), columns, rows, note, strong=[0])
