"""What a forecast leaves out or takes on trust."""

import datetime
from dataclasses import dataclass

from dashboard.features.forecast import past
from dashboard.features.forecast.terms import SolvedForecast, cycle_of, few, schedule_of
from dashboard.ui.answer import Step
from dashboard.wording.formats import Dated, exact, listed, number
from dashboard.wording.language import _, ngettext
from models.forecast.results import Morning

# A mean of fewer repairs can easily be out by half.
_FEW_ORDERS = 5
_MOST_SPELLS = 3


@dataclass(frozen=True)
class Doubt:
    """A warning, and where to mend it. One that is `grave` keeps the answer from being green."""

    text: str
    step: Step | None = None
    grave: bool = True


def doubts(solved: SolvedForecast) -> list[Doubt]:
    """All the forecast's doubts, the grave ones first."""
    found = [*_shortage(solved), *_missing(solved), *_links(solved), *_trusted(solved)]
    return sorted(found, key=lambda one: not one.grave)


def short_mornings(solved: SolvedForecast) -> list[Morning]:
    """The mornings on which the vehicles ready, on average and rounded, are too few."""
    return [one for one in solved.results.mornings if one.mean < solved.inputs.required - 0.5]


def _shortage(solved: SolvedForecast) -> list[Doubt]:
    """Name the short days that a good share of all mornings would hide."""
    short = short_mornings(solved)
    if not short or solved.results.verdict == "short":
        return []
    text = ngettext(
        "Too few vehicles are likely on {days}: about {ready} are ready, and {required} are "
        "required.",
        "Too few vehicles are likely on {days}: at worst about {ready} are ready, and {required} "
        "are required.",
        len(short),
        days=listed(_spells([one.date for one in short]), _MOST_SPELLS),
        ready=number(round(min(one.mean for one in short))),
        required=exact(solved.inputs.required),
    )
    return [Doubt(text, Step(_("See what would help"), "forecast", "helps"))]


def _spells(days: list[datetime.date]) -> list[str]:
    """Rising dates in words, with those that follow one another as one span."""
    spells: list[tuple[datetime.date, datetime.date]] = []
    for day in days:
        follows = spells and (day - spells[-1][1]).days == 1
        spells.append((spells.pop()[0] if follows else day, day))
    return [
        Dated(first) if first == last else f"{Dated(first)} – {Dated(last)}"
        for first, last in spells
    ]


def _missing(solved: SolvedForecast) -> list[Doubt]:
    gaps, found = solved.results.gaps, []
    if gaps.left_out:
        text = _(
            "Left out, as if they never failed, so the figures are too good: {names}.",
            names=few(gaps.left_out),
        )
        found.append(Doubt(text))
    if gaps.late_days:
        text = _(
            "Vehicles past a limit count as ready. Days late in the plan: {days}.",
            days=exact(gaps.late_days),
        )
        found.append(Doubt(text))
    if gaps.unpriced:
        text = _("The cost is too low: no failure cost for {names}.", names=few(gaps.unpriced))
        row = [one.id for one in cycle_of(solved).elements].index(gaps.unpriced[0])
        step = Step(_("Enter the failure costs"), f"cycle.elements.{row}.failure_cost")
        found.append(Doubt(text, step))
    if gaps.unpriced_tasks:
        text = _("The cost is too low: no cost for tasks {names}.", names=few(gaps.unpriced_tasks))
        row = [one.id for one in schedule_of(solved).tasks].index(gaps.unpriced_tasks[0])
        found.append(Doubt(text, Step(_("Enter the tasks' costs"), f"schedule.tasks.{row}.cost")))
    return found


def _links(solved: SolvedForecast) -> list[Doubt]:
    """How the schedule's tasks and the cycle's elements fail to meet."""
    gaps, found = solved.results.gaps, []
    step = Step(_("Go to the tasks"), "schedule.tasks")
    if gaps.stray:
        text = _("Tasks name elements that the cycle lacks: {names}.", names=few(gaps.stray))
        found.append(Doubt(text, step))
    if gaps.unserved:
        text = _(
            "No task renews or inspects these on some or all vehicles: {names}.",
            names=few(gaps.unserved),
        )
        # For a few that may be the plan. For all, the tasks were never linked.
        is_all = {one.id for one in solved.inputs.elements} <= set(gaps.unserved)
        found.append(Doubt(text, step if is_all else None, grave=is_all))
    return found


def _trusted(solved: SolvedForecast) -> list[Doubt]:
    found = []
    if text := past.doubt(solved.inputs):
        found.append(Doubt(text, Step(_("See the past year"), "forecast", "past")))
    thin = {
        one.id: row
        for row, one in enumerate(solved.inputs.elements)
        if one.proposed and one.proposed.repair_hours == one.repair_hours
        if one.proposed.orders < _FEW_ORDERS
    }
    if thin:
        text = _(
            "Repair hours rest on fewer than {count} orders: {names}.",
            count=_FEW_ORDERS,
            names=few(list(thin)),
        )
        path = f"forecast.elements.{min(thin.values())}.repair_hours"
        found.append(Doubt(text, Step(_("Check the repair hours"), path)))
    return found
