"""The new cycle beside today's plan and beside running to failure."""

from dataclasses import replace

from dashboard.findings import calendar
from dashboard.findings.answer import Answer, Table, Verdict
from dashboard.findings.cycle import SolvedCycle, answer, element_name, money, zone_verdict
from dashboard.wording import terms
from dashboard.wording.formats import exact, listed, number, percent, percentage
from dashboard.wording.language import N_, _
from models.cycle.results import ElementResult, Plan

TODAY, NEW, UNPLANNED = N_("Today's plan"), N_("New plan"), N_("Run to failure")

# A smaller change in failures or cost is within the error of the renewal function.
_NOTICEABLE = 1e-3
_NO_USE = N_("For yearly figures, enter the use in a year under Units.")


def compared_answer(solved: SolvedCycle) -> Answer:
    plain, plans = answer(solved), solved.results.plans
    plain = replace(plain, warnings=[*plain.warnings, *calendar.warnings(solved)])
    if not plans.current:
        return plain
    sentences = [plain.detail, _coverage(solved), *_changes(solved, plans.current, plans.optimum)]
    return replace(plain, detail=" ".join(filter(None, sentences)))


def _coverage(solved: SolvedCycle) -> str:
    count, total = len(solved.results.plans.elements), len(solved.inputs.elements)
    if count == total:
        return ""
    return _(
        "The comparison covers only the elements that have today's interval: {count} of {total}.",
        count=exact(count),
        total=exact(total),
    )


def _changes(solved: SolvedCycle, today: Plan, new: Plan) -> list[str]:
    hazards = _(
        "Hazards outside tolerance: {new} against {old} today.",
        new=exact(new.outside_tolerance),
        old=exact(today.outside_tolerance),
    )
    if new.failures_per_year is None:
        return [hazards, _(_NO_USE)]
    failures = _(
        "Failures a year: {new} against {old} today.",
        new=number(new.failures_per_year),
        old=number(today.failures_per_year),
    )
    visits = _(
        "Visits a year: {new} against {old} today.",
        new=number(new.visits_per_year),
        old=number(today.visits_per_year),
    )
    if new.yearly_cost is not None and today.yearly_cost is not None:
        return [_cost_change(solved, today.yearly_cost, new.yearly_cost), visits, failures, hazards]
    work = _(
        "Planned work a year: {new} against {old} today.",
        new=money(new.work_per_year, solved.inputs),
        old=money(today.work_per_year, solved.inputs),
    )
    unknown = _("Whether it saves anything is unknown until every failure has its cost.")
    return [work, visits, failures, hazards, unknown]


def _cost_change(solved: SolvedCycle, old: float, new: float) -> str:
    cycle = solved.inputs
    if abs(new - old) <= _NOTICEABLE * old:
        return _(
            "The new plan costs about the same as today's, {new} a year per vehicle.",
            new=money(new, cycle),
        )
    template = (
        N_("The new plan costs {change} a year more per vehicle: {new} against {old} today.")
        if new > old
        else N_("The new plan costs {change} a year less per vehicle: {new} against {old} today.")
    )
    change = money(abs(new - old), cycle)
    if old:
        change += f" ({percent(abs(new - old) / old, 2)})"
    return _(template, change=change, new=money(new, cycle), old=money(old, cycle))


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
    if cycle.yearly_use() is None:
        notes.append(_(_NO_USE))
    if not results.plans.current:
        notes.append(_("To add today's plan, enter today's intervals in the table of elements."))
    if unpriced := [key for key in results.unpriced if key in compared]:
        notes.append(
            _("The cost a year needs a failure cost for: {names}.", names=listed(unpriced))
        )
    elif cycle.visit_cost is None:
        notes.append(_("No cost per visit is given, so the visits themselves count as free."))
    return [*notes, _futile(solved)]


def _futile(solved: SolvedCycle) -> str:
    futile = [found.id for found in solved.results.elements if found.prevented < _NOTICEABLE]
    if not futile:
        return ""
    return _(
        "Renewal at the new interval prevents no failures of: {names}. They fail at least as "
        "often as if left to run, and the interval only limits the chance of a failure between "
        "two renewals.",
        names=listed(futile, 12),
    )


def _effect(found: ElementResult) -> Verdict:
    if found.prevented >= _NOTICEABLE:
        return Verdict(_("prevents failures"), "good")
    if found.prevented > -_NOTICEABLE:
        return Verdict(_("prevents nothing"), "warning")
    return Verdict(_("adds failures"), "warning")


def failures_table(solved: SolvedCycle) -> Table:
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
            for given, found in zip(cycle.elements, results.elements, strict=True)
        ],
        " ".join(filter(None, notes)),
    )


def changes_table(solved: SolvedCycle) -> Table | None:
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
            for given, found in zip(cycle.elements, results.elements, strict=True)
            if (today := found.current)
        ],
        _("An element's cost is its renewals and its failures, without the cost of visits."),
    )
