"""The fleet's calendar as warnings and tables."""

import datetime
from collections import defaultdict

from dashboard.features.cycle.findings.answer import answer
from dashboard.features.cycle.findings.intervals import SolvedCycle, names, task_name, unplaced
from dashboard.wording.formats import Dated, exact, number, with_unit
from dashboard.wording.language import N_, _
from dashboard.wording.table import Table
from models.base import DAYS_PER_YEAR
from models.cycle.calendar import MAX_VISITS, Load, Visit, loads

_OBSTACLES = {
    "no_use": N_("There is no calendar yet: the use per day is not given."),
    "under_a_day": N_("No calendar can be made: a vehicle would need more than one visit a day."),
    "days_off": N_(
        "No calendar can be made: a run of days off is longer than an element's limit. Add "
        "working days."
    ),
    "too_many_visits": N_(
        "No calendar can be made: it would have over {most} visits. Plan fewer days or vehicles."
    ),
}


def visits_of(solved: SolvedCycle) -> tuple[Visit, ...]:
    calendar = solved.results.calendar
    return calendar.visits if calendar and not unplaced(solved) else ()


def vehicle_name(solved: SolvedCycle, visit: Visit) -> str:
    known = solved.inputs.fleet and solved.inputs.fleet.names
    return known[visit.vehicle - 1] if known else exact(visit.vehicle)


def caveats(solved: SolvedCycle) -> list[str]:
    """The verdict, warnings and assumptions that go with a downloaded calendar."""
    found = answer(solved)
    return [
        f"{found.verdict}. {found.sentence}",
        *found.warnings,
        *warnings(solved),
        assumption(solved),
    ]


def warnings(solved: SolvedCycle) -> list[str]:
    cycle, calendar = solved.inputs, solved.results.calendar
    if not cycle.fleet or not calendar:
        return []
    if left_out := unplaced(solved):
        return [
            _("There is no calendar until this has an interval: {names}.", names=names(left_out))
        ]
    if calendar.obstacle:
        return [_(_OBSTACLES[calendar.obstacle], most=exact(MAX_VISITS))]
    daily, yearly = cycle.fleet.use_per_day, cycle.units_per_year
    if daily and yearly and daily * DAYS_PER_YEAR < 0.99 * yearly:
        return [
            _(
                "The calendar's use per day is lower than the use in a year implies ({daily}), so "
                "its gaps may be too long.",
                daily=number(yearly / DAYS_PER_YEAR),
            )
        ]
    return []


def assumption(solved: SolvedCycle) -> str:
    """Say what the calendar assumes, and how it moves visits."""
    text = _(
        "Gaps count from the start date, as if every element were renewed then: renew older ones "
        "first. Each vehicle starts at another place in the cycle, to spread the heavy visits. "
        "Visits move earlier off days off and full days, so the next gap can be longer than its "
        "interval, but never later than the work list allows."
    )
    if solved.results.met:
        return text
    return text + " " + _("The exceptions are the elements for which no interval is short enough.")


def weeks(solved: SolvedCycle) -> list[Load]:
    """Sum the visits and the work of each week, dated by its Monday."""
    days = defaultdict(list)
    for day in loads(visits_of(solved), [level.visit_work for level in solved.results.levels]):
        days[day.date - datetime.timedelta(day.date.weekday())].append(day)
    return [
        Load(date=monday, visits=sum(day.visits for day in own), work=sum(day.work for day in own))
        for monday, own in days.items()
    ]


def work_by_level(solved: SolvedCycle) -> list[str]:
    """All that a visit at each level renews."""
    tasks = {element.id: task_name(element) for element in solved.inputs.elements}
    renewed: list[str] = []
    texts = []
    for level in solved.results.levels:
        renewed += [tasks[key] for key in level.elements]
        texts.append(", ".join(renewed))
    return texts


def work_heading(solved: SolvedCycle) -> str:
    return _("Work [{unit}]", unit=solved.inputs.cost_unit)


def summary_table(solved: SolvedCycle) -> Table | None:
    cycle, calendar = solved.inputs, solved.results.calendar
    if not cycle.fleet or not calendar or not calendar.peak or unplaced(solved):
        return None
    peak = calendar.peak
    return Table(
        _("The fleet's calendar"),
        [
            _("Vehicles"),
            _("From"),
            _("To"),
            _("Visits"),
            _("Peak day"),
            _("Visits that day"),
            _("Work that day"),
        ],
        [
            [
                exact(cycle.fleet.vehicles),
                Dated(cycle.fleet.start),
                Dated(cycle.fleet.start + datetime.timedelta(cycle.fleet.days - 1)),
                exact(len(calendar.visits)),
                Dated(peak.date),
                exact(peak.visits),
                with_unit(number(peak.work), cycle.cost_unit),
            ]
        ],
        assumption(solved),
    )


def visits_table(solved: SolvedCycle) -> Table:
    renewed = work_by_level(solved)
    work = [number(level.visit_work) for level in solved.results.levels]
    return Table(
        _("Visits"),
        [_("Date"), _("Vehicle"), _("Level"), work_heading(solved), _("Renew")],
        [
            [
                Dated(visit.date),
                vehicle_name(solved, visit),
                exact(visit.level),
                work[visit.level - 1],
                renewed[visit.level - 1],
            ]
            for visit in visits_of(solved)
        ],
    )


def weeks_table(solved: SolvedCycle) -> Table:
    return Table(
        _("Load by week"),
        [_("Week from"), _("Visits"), work_heading(solved)],
        [[Dated(week.date), exact(week.visits), number(week.work)] for week in weeks(solved)],
    )


def downloads(solved: SolvedCycle) -> list[Table]:
    """The calendar's tables that are too long for a page or a PDF."""
    if not visits_of(solved):
        return []
    notes = Table(_("About the calendar"), [_("Read first")], [[text] for text in caveats(solved)])
    return [notes, visits_table(solved), weeks_table(solved)]
