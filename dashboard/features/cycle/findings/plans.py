"""The new cycle beside today's plan, the cheapest plan and running to failure.

“Cost a year” and its like always mean the whole vehicle. A sum over fewer elements has other names.
"""

from dashboard.features.cycle.findings import years
from dashboard.features.cycle.findings.intervals import (
    SolvedCycle,
    advised,
    element_name,
    names,
    pairs,
    unplaced,
    zone_verdict,
)
from dashboard.ui.paper import on_screen
from dashboard.wording import terms
from dashboard.wording.formats import exact, listed, number, percent, usage
from dashboard.wording.language import N_, _
from dashboard.wording.table import Table
from models.base import DAYS_PER_YEAR
from models.cycle import Element
from models.cycle.advice import risen
from models.cycle.plans import worse_in
from models.cycle.results import ElementResult, Measure, Plans, WholeVehicle

TODAY, NEW, UNPLANNED = N_("Today's plan"), N_("New plan"), N_("Run to failure")
CHEAPEST = N_("Cheapest tolerable plan")

# A smaller change in failures or cost is within the error of the renewal function.
NOTICEABLE = 1e-3
NO_USE = N_("For yearly figures, enter the use in a year under Units.")
_MEASURES = {
    "zone": N_("risk zone"),
    "failures": N_("failures"),
    "cost": N_("cost"),
    "work": N_("planned work"),
    "visits": N_("visits"),
}


def cost_change(solved: SolvedCycle) -> str:
    """Say in one sentence how the cost compares with today's, as the decision paper does."""
    cycle, plans = solved.inputs, solved.results.plans
    before, after, is_whole = years.compared(solved)
    if not (is_whole or plans.current):
        return ""
    old, new, count = before.cost, after.cost, years.fleet_size(cycle)
    if cycle.yearly_use() is None:
        return _(NO_USE)
    if old is None or new is None:
        return _("Whether the new plan saves anything is unknown until every failure has its cost.")
    plan = _("The new plan")
    if not is_whole:
        plan = _(
            "For the {count} of {total} elements that have today's interval, the new plan",
            count=exact(len(plans.elements)),
            total=exact(len(cycle.elements)),
        )
    if abs(new - old) <= NOTICEABLE * old:
        return _("{plan} costs about the same as today's.", plan=plan)
    change, fleet = years.money(abs(new - old) / count, cycle), ""
    if old:
        change += f" ({percent(abs(new - old) / old, 2)})"
    if count > 1:
        total = years.money(abs(new - old), cycle)
        fleet = ", " + _("{total} for the fleet of {count}", total=total, count=exact(count))
    text = (
        N_("{plan} costs {change} a year more per vehicle{fleet}.")
        if new > old
        else N_("{plan} saves {change} a year per vehicle{fleet}.")
    )
    return _(text, plan=plan, change=change, fleet=fleet)


def cheaper_by(solved: SolvedCycle) -> float | None:
    """What the cost objective would save one vehicle in a year, if that is anything."""
    plans = solved.results.plans.whole_vehicle
    new, least = plans.optimum.yearly_cost, plans.cheapest.yearly_cost if plans.cheapest else None
    return new - least if new and least is not None and new - least > NOTICEABLE * new else None


def _table(
    solved: SolvedCycle, title: str, plans: WholeVehicle | Plans, notes: list[str], *, whole: bool
) -> Table:
    unit, priced = solved.inputs.cost_unit, plans.optimum.yearly_cost is not None
    named = [
        (TODAY, plans.current),
        (NEW, plans.optimum),
        (CHEAPEST, plans.cheapest if priced and solved.inputs.objective == "risk" else None),
        (UNPLANNED, plans.run_to_failure),
    ]
    headings = [
        _("Visits a year"),
        _("Planned work a year [{unit}]", unit=unit),
        _("Failures a year"),
        _("Cost a year [{unit}]", unit=unit),
        _("Hazards outside tolerance"),
    ]
    if not whole:
        headings = [_("{heading}, these only", heading=heading) for heading in headings]
    return Table(
        title,
        [_("Plan"), *headings],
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
        " ".join(filter(None, notes)),
    )


def plans_table(solved: SolvedCycle) -> Table | None:
    """Tabulate a year under each plan, for all the elements that have an interval."""
    if not (followed := advised(solved)):
        return None
    title, today = _("The plans compared, for one vehicle"), years.todays_plan(followed)
    plans = followed.results.plans.whole_vehicle.model_copy(update={"current": today})
    if left_out := unplaced(solved):
        title = _("The plans compared, for one vehicle, without: {names}", names=names(left_out))
    notes = [_worse(followed) if plans.current else "", *_plan_notes(followed)]
    return _table(followed, title, plans, notes, whole=not left_out)


def partial_table(solved: SolvedCycle) -> Table | None:
    """Tabulate the plans for the elements with today's interval, if the others' is not known."""
    followed = advised(solved)
    if not followed or not (plans := followed.results.plans).current or not plans.left_out:
        return None
    if years.todays_plan(followed):
        return None
    title = _(
        "Only the elements that have today's interval: {count} of {total}",
        count=exact(len(plans.elements)),
        total=exact(len(solved.inputs.elements)),
    )
    return _table(followed, title, plans, [_worse(followed)], whole=False)


def _measures(codes: list[Measure]) -> str:
    return ", ".join(_(_MEASURES[code]) for code in codes)


def _worse_for(given: Element, found: ElementResult) -> list[Measure]:
    """What rises against today, for an element that runs to failure today too."""
    if found.current or not (old := years.as_today(given, found)):
        return found.worse
    return risen(
        {
            "failures": (1, 1 - found.prevented),
            "cost": (old.yearly_cost or 0, found.yearly_cost or 0),
            "work": (0, given.cost),
        }
    )


def _worse_in_total(solved: SolvedCycle) -> list[Measure]:
    plans, old = solved.results.plans, years.todays_plan(solved)
    if not old or plans.whole_vehicle.current:
        return plans.worse
    return worse_in(old, plans.whole_vehicle.optimum)


def _worse(solved: SolvedCycle) -> str:
    worse = _worse_in_total(solved)
    texts = [_("Worse than today in total: {names}.", names=_measures(worse))] if worse else []
    if failing := [pair for pair in pairs(solved) if "failures" in _worse_for(*pair)]:
        texts.append(_("Failing more often than today: {names}.", names=names(failing)))
    return " ".join(texts)


def unplanned_note(solved: SolvedCycle) -> str:
    """Name the elements that count in today's plan as running to failure."""
    without = [element_name(one) for one in solved.inputs.elements if not one.current]
    text = N_("With no interval on record, these count as run until they fail: {names}.")
    return _(text, names=listed(without, 4)) if without else ""


def _plan_notes(solved: SolvedCycle) -> list[str]:
    cycle, results, notes = solved.inputs, solved.results, []
    if (use := cycle.yearly_use()) is None:
        notes.append(on_screen(_(NO_USE)))
    elif cycle.unit != "day" or use != DAYS_PER_YEAR:
        notes.append(_("A vehicle's year is taken as {use}.", use=usage(number(use), cycle.unit)))
    if years.todays_plan(solved):
        notes.append(unplanned_note(solved))
    elif not results.plans.current:
        hint = _("To add today's plan, enter today's intervals in the table of elements.")
        notes.append(on_screen(hint))
    elif left_out := results.plans.left_out:
        notes.append(_("Today's plan needs an interval for: {names}.", names=listed(left_out)))
    if results.unpriced:
        unpriced = listed(results.unpriced)
        notes.append(_("The cost a year needs a failure cost for: {names}.", names=unpriced))
    elif cycle.visit_cost is None:
        notes.append(_("No cost per visit is given, so the visits themselves count as free."))
    if cycle.objective == "cost":
        notes.append(_("The new plan is the cheapest tolerable one that was found."))
    elif not results.unpriced and not results.plans.cheapest:
        hint = _(
            "The objective “Least cost”, under Costs, may find a cheaper plan that is still "
            "tolerable."
        )
        notes.append(on_screen(hint))
    return notes


def changes_table(solved: SolvedCycle) -> Table | None:
    """Tabulate each element's change from today's interval to the new one."""
    cycle = solved.inputs
    if not any(years.as_today(*pair) for pair in pairs(solved)):
        return None
    unit = _(terms.UNITS[cycle.unit])
    return Table(
        _("From today's intervals to the new ones"),
        [
            _("Element"),
            _("Gets worse"),
            _("Today's interval [{unit}]", unit=unit),
            _("New interval [{unit}]", unit=unit),
            _("Today's risk"),
            _("Today's zone"),
            _("New risk"),
            _("Today's failures a year"),
            _("New failures a year"),
            _("Today's cost a year [{unit}]", unit=cycle.cost_unit),
            _("New cost a year [{unit}]", unit=cycle.cost_unit),
        ],
        [
            [
                element_name(given),
                _measures(_worse_for(given, found)),
                exact(today.interval),
                exact(found.interval),
                number(today.risk, against=cycle.tolerable),
                zone_verdict(today.zone),
                number(found.risk, against=cycle.tolerable),
                number(today.failures_per_year),
                number(found.failures_per_year),
                number(today.yearly_cost),
                number(found.yearly_cost),
            ]
            for given, found in pairs(solved)
            if (today := years.as_today(given, found))
        ],
        _("An element's cost is its renewals and its failures, without the cost of visits."),
    )
