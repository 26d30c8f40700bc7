"""The new cycle beside today's plan and beside running to failure."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from dashboard.features.cycle.findings import calendar
from dashboard.features.cycle.findings.intervals import (
    SolvedCycle,
    answer,
    element_name,
    money,
    zone_verdict,
)
from dashboard.ui.answer import Answer, Figure, Verdict
from dashboard.wording import terms
from dashboard.wording.formats import exact, listed, number, percent, percentage, usage
from dashboard.wording.language import N_, _
from dashboard.wording.table import Table
from models.cycle import Element
from models.cycle.fleet import DAYS_PER_YEAR
from models.cycle.results import ElementResult, Plan

TODAY, NEW, UNPLANNED = N_("Today's plan"), N_("New plan"), N_("Run to failure")

# A smaller change in failures or cost is within the error of the renewal function.
_NOTICEABLE = 1e-3
_NO_USE = N_("For yearly figures, enter the use in a year under Units.")


def compared_answer(solved: SolvedCycle) -> Answer:
    """The Cycle answer, with the calendar's warnings and the change from today's plan."""
    plain, plans = answer(solved), solved.results.plans
    plain = replace(plain, warnings=[*plain.warnings, *calendar.warnings(solved)])
    if not plans.current:
        return plain
    sentences = [
        _cost_change(solved, plans.current, plans.optimum),
        _hazards_mended(solved),
        _coverage(solved),
        plain.detail,
    ]
    figures = _figures(solved, plans.current, plans.optimum) or plain.figures
    return replace(plain, detail=" ".join(filter(None, sentences)), figures=figures)


def _coverage(solved: SolvedCycle) -> str:
    count, total = len(solved.results.plans.elements), len(solved.inputs.elements)
    if count == total:
        return ""
    return _(
        "The comparison covers only the elements that have today's interval: {count} of {total}.",
        count=exact(count),
        total=exact(total),
    )


def _pairs(solved: SolvedCycle) -> Iterator[tuple[Element, ElementResult]]:
    return zip(solved.inputs.elements, solved.results.elements, strict=True)


def _hazards_mended(solved: SolvedCycle) -> str:
    mended = [
        element_name(given)
        for given, found in _pairs(solved)
        if found.current and found.current.zone == "unacceptable" != found.zone
    ]
    return _("It brings within tolerance: {names}.", names=listed(mended, 4)) if mended else ""


def _figures(solved: SolvedCycle, today: Plan, new: Plan) -> list[Figure]:
    """The new plan's yearly figures, with today's beneath. Empty without the use in a year."""
    if new.failures_per_year is None:
        return []

    def beside(label: str, key: str, show: Callable[[float], str] = number) -> Figure:
        return Figure(
            label, show(getattr(new, key)), _("today: {old}", old=show(getattr(today, key)))
        )

    cost = partial(money, cycle=solved.inputs)
    return [
        beside(_("Hazards outside tolerance"), "outside_tolerance"),
        beside(_("Planned work a year"), "work_per_year", cost)
        if new.yearly_cost is None
        else beside(_("Cost a year"), "yearly_cost", cost),
        beside(_("Failures a year"), "failures_per_year"),
        beside(_("Visits a year"), "visits_per_year"),
    ]


def _cost_change(solved: SolvedCycle, today: Plan, planned: Plan) -> str:
    cycle, old, new = solved.inputs, today.yearly_cost, planned.yearly_cost
    if (use := cycle.yearly_use()) is None:
        return _(_NO_USE)
    if old is None or new is None:
        return _("Whether the new plan saves anything is unknown until every failure has its cost.")
    if abs(new - old) <= _NOTICEABLE * old:
        return _("The new plan costs about the same as today's.")
    change = money(abs(new - old), cycle)
    if old:
        change += f" ({percent(abs(new - old) / old, 2)})"
    sentences = [
        _("The new plan costs {change} a year more per vehicle.", change=change)
        if new > old
        else _("The new plan saves {change} a year per vehicle.", change=change)
    ]
    if cycle.fleet and cycle.fleet.vehicles > 1:
        total = money(abs(new - old) * cycle.fleet.vehicles, cycle)
        sentences.append(
            _("For the fleet of {count}: {total}.", count=exact(cycle.fleet.vehicles), total=total)
        )
    if cycle.unit != "day" or use != DAYS_PER_YEAR:
        sentences.append(
            _("A vehicle's year is taken as {use}.", use=usage(number(use), cycle.unit))
        )
    return " ".join(sentences)


def plans_table(solved: SolvedCycle) -> Table:
    plans, unit = solved.results.plans, solved.inputs.cost_unit
    named = [(TODAY, plans.current), (NEW, plans.optimum), (UNPLANNED, plans.run_to_failure)]
    return Table(
        _("The plans compared, for one vehicle"),
        [
            _("Plan"),
            _("Visits a year"),
            _("Planned work a year [{unit}]", unit=unit),
            _("Failures a year"),
            _("Cost a year [{unit}]", unit=unit),
            _("Hazards outside tolerance"),
        ],
        [
            [
                _(name),
                number(plan.visits_per_year),
                number(plan.work_per_year),
                number(plan.failures_per_year),
                number(plan.yearly_cost),
                exact(plan.outside_tolerance),
            ]
            for name, plan in named
            if plan
        ],
        " ".join(filter(None, _plan_notes(solved))),
    )


def _plan_notes(solved: SolvedCycle) -> list[str]:
    cycle, results = solved.inputs, solved.results
    notes, compared = [_coverage(solved)], set(results.plans.elements)
    if (use := cycle.yearly_use()) is None:
        notes.append(_(_NO_USE))
    elif cycle.unit != "day" or use != DAYS_PER_YEAR:
        notes.append(_("A vehicle's year is taken as {use}.", use=usage(number(use), cycle.unit)))
    if not results.plans.current:
        notes.append(_("To add today's plan, enter today's intervals in the table of elements."))
    if unpriced := [key for key in results.unpriced if key in compared]:
        notes.append(
            _("The cost a year needs a failure cost for: {names}.", names=listed(unpriced))
        )
    elif cycle.visit_cost is None:
        notes.append(_("No cost per visit is given, so the visits themselves count as free."))
    if cycle.objective == "risk" and not results.unpriced:
        notes.append(
            _(
                "The objective “Least cost”, under Costs, may find a cheaper plan that is still "
                "tolerable."
            )
        )
    return [*notes, _futile(solved)]


def _futile(solved: SolvedCycle) -> str:
    futile = [
        element_name(given) for given, found in _pairs(solved) if found.prevented < _NOTICEABLE
    ]
    if not futile:
        return ""
    return _(
        "Renewal at the new interval prevents no failures of: {names}. They fail at least as "
        "often as if left to run, and the interval only limits the chance of a failure between "
        "two renewals.",
        names=listed(futile),
    )


def _effect(found: ElementResult) -> Verdict:
    if found.prevented >= _NOTICEABLE:
        return Verdict(_("prevents failures"), "good")
    if found.prevented > -_NOTICEABLE:
        return Verdict(_("prevents nothing"), "warning")
    return Verdict(_("adds failures"), "warning")


def failures_table(solved: SolvedCycle) -> Table:
    """Tabulate each element's failures under each plan, and the share prevented."""
    cycle, results = solved.inputs, solved.results
    today = results.plans.current is not None
    notes = [
        _(_NO_USE) if cycle.yearly_use() is None else "",
        _futile(solved),
        _(
            "The share prevented is the new plan's, against running to failure. It is below zero "
            "where new parts fail more often than parts in use."
        ),
    ]
    return Table(
        _("Failures a year by element"),
        [
            _("Element"),
            *([_(TODAY)] if today else []),
            _(NEW),
            _(UNPLANNED),
            _("Prevented [%]"),
            _("Renewal"),
        ],
        [
            [
                element_name(given),
                *(
                    [number(found.current.failures_per_year if found.current else None)]
                    if today
                    else []
                ),
                number(found.failures_per_year),
                number(found.run_to_failure.failures_per_year),
                percentage(found.prevented if abs(found.prevented) >= _NOTICEABLE else 0, 2),
                _effect(found),
            ]
            for given, found in _pairs(solved)
        ],
        " ".join(filter(None, notes)),
    )


def changes_table(solved: SolvedCycle) -> Table | None:
    """Tabulate each element's change from today's interval to the new one."""
    cycle, results = solved.inputs, solved.results
    if not results.plans.current:
        return None
    unit = _(terms.UNITS[cycle.unit])
    return Table(
        _("From today's intervals to the new ones"),
        [
            _("Element"),
            _("Today's interval [{unit}]", unit=unit),
            _("New interval [{unit}]", unit=unit),
            _("Today's risk"),
            _("Today's zone"),
            _("New risk"),
            _("Today's cost a year [{unit}]", unit=cycle.cost_unit),
            _("New cost a year [{unit}]", unit=cycle.cost_unit),
        ],
        [
            [
                element_name(given),
                exact(today.interval),
                exact(found.interval),
                number(today.risk, against=cycle.tolerable),
                zone_verdict(today.zone),
                number(found.risk, against=cycle.tolerable),
                number(today.yearly_cost),
                number(found.yearly_cost),
            ]
            for given, found in _pairs(solved)
            if (today := found.current)
        ],
        _("An element's cost is its renewals and its failures, without the cost of visits."),
    )
