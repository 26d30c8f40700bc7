"""The whole fleet's year under the new plan, beside today's plan and last year's actual."""

from collections.abc import Callable

from dashboard.features.cycle.findings.intervals import SolvedCycle, element_name
from dashboard.features.cycle.findings.plans import NEW, NOTICEABLE, TODAY, unplanned_note
from dashboard.features.cycle.findings.years import (
    Year,
    actual,
    amount,
    compared,
    failures_differ,
    last_year,
    money,
    planned,
    today,
)
from dashboard.ui.answer import in_unit
from dashboard.wording.formats import (
    NOTHING,
    Dated,
    Shown,
    exact,
    listed,
    number,
    percent,
    with_unit,
)
from dashboard.wording.language import N_, _
from dashboard.wording.table import Table
from models.cycle import Cycle
from models.provenance import ComponentYear, LastYear

_MOST_NAMED = 3


def consequence(solved: SolvedCycle) -> str:
    """Say what the plan costs, and what that buys against today's plan."""
    cycle, (old, same, is_whole) = solved.inputs, compared(solved)
    new = planned(solved.results.plans.whole_vehicle.optimum, cycle)
    if new.cost is None:
        said = [_("Its whole yearly cost is not known, so neither is any saving.")]
    else:
        text = (
            N_("The cost to approve is {cost} in an average year, for the whole fleet.")
            if cycle.fleet_size()
            else N_("The cost to approve is {cost} in an average year, for one vehicle.")
        )
        said = [_(text, cost=money(new.cost, cycle))]
    against = _("Against today's plan") if is_whole else _("For the parts with an interval today")
    said.append(_bargain(against, old, same, cycle))
    if new.cost is not None and last_year(cycle):
        said.append(_("The other costs on this page are for comparison."))
    return " ".join(filter(None, said))


def _bargain(against: str, old: Year, new: Year, cycle: Cycle) -> str:
    if old.cost is None or new.cost is None or old.failures is None or new.failures is None:
        return ""
    extra, more = new.cost - old.cost, new.failures - old.failures
    cost = money(abs(extra), cycle) + (
        f" ({percent(abs(extra) / old.cost, 2)})" if old.cost else ""
    )
    if abs(extra) <= NOTICEABLE * old.cost:
        price = N_("it costs about the same")
    else:
        price = N_("it costs {cost} a year more") if extra > 0 else N_("it saves {cost} a year")
    if not failures_differ(old.failures, new.failures):
        effect = N_("for about the same number of failures ({old} a year now, {new} then)")
    elif more > 0:
        effect = N_("and failures rise from {old} to {new} a year")
    else:
        effect = N_("and failures fall from {old} to {new} a year")
    failures = _(effect, old=number(old.failures), new=number(new.failures))
    return _(
        "{against}, {price}, {failures}.",
        against=against,
        price=_(price, cost=cost),
        failures=failures,
    )


def outside(solved: SolvedCycle) -> str:
    """Name the recorded parts that the plan does not cover, the costliest first, and the total."""
    cycle = solved.inputs
    if not (year := last_year(cycle)):
        return ""
    covered = {
        name.casefold()
        for one in cycle.elements
        for name in (one.proposed.component if one.proposed else "", element_name(one))
    }
    others = sorted(
        (item for item in year.components.items() if item[0].casefold() not in covered),
        key=lambda item: (-item[1].cost, -item[1].failures),
    )
    parts = [_last_year_of(name, one, year) for name, one in others]
    text = N_("Not planned here, and not in the figures above. Last year: {names}.")
    said = [_(text, names=listed(parts, _MOST_NAMED, "; "))] if parts else []
    own = actual(cycle.elements, cycle).cost
    rest = year.cost - own if year.cost and own is not None else 0
    if round(rest) > 0 and year.cost:
        said.append(_("All work on the fleet cost {cost} last year.", cost=_paid(year.cost, year)))
        if (new := planned(solved.results.plans.whole_vehicle.optimum, cycle).cost) is not None:
            text = N_("With the new plan, and the rest as last year, it costs {cost}.")
            said.append(_(text, cost=_paid(new + rest, year)))
    return " ".join(said)


def _last_year_of(name: str, part: ComponentYear, year: LastYear) -> str:
    failures = _("failures: {count}", count=exact(part.failures))
    return f"{name} ({_paid(part.cost, year)}, {failures})" if part.cost else f"{name} ({failures})"


def _paid(cost: float, year: LastYear) -> str:
    return with_unit(amount(cost), year.currency).strip()


def _row(
    label: str,
    past: float | None,
    old: float | None,
    new: float | None,
    show: Callable[[float | None], Shown] = amount,
) -> list[str]:
    change = NOTHING
    if old and new is not None:
        share = new / old - 1 if abs(new / old - 1) > NOTICEABLE else 0
        change = ("+" if share > 0 else "") + percent(share, 2)
    return [label, show(past), show(old), show(new), Shown(change)]


def fleet_table(solved: SolvedCycle) -> Table:
    """Tabulate last year beside both plans. Each row holds the same parts in every column."""
    cycle, plans = solved.inputs, solved.results.plans
    past, unit = actual(cycle.elements, cycle), cycle.cost_unit
    now = today(solved) or Year()
    new = planned(plans.whole_vehicle.optimum, cycle)
    rows = [_row(in_unit(_("Cost of the parts in the plan"), unit), past.cost, now.cost, new.cost)]
    if new.cost is None:
        rows.append(_row(in_unit(_("Planned work alone"), unit), None, now.work, new.work))
    rows.append(
        _row(
            _("Failures of the parts in the plan"),
            past.failures,
            now.failures,
            new.failures,
            number,
        )
    )
    rows.append(_row(_("Visits a year"), None, now.visits, new.visits, number))
    if plans.current and not today(solved):
        own = actual([one for one in cycle.elements if one.id in plans.elements], cycle)
        old, same = planned(plans.current, cycle), planned(plans.optimum, cycle)
        cost = in_unit(_("Parts with an interval today: cost"), unit)
        rows += [
            _row(cost, own.cost, old.cost, same.cost),
            _row(
                _("Parts with an interval today: failures"),
                own.failures,
                old.failures,
                same.failures,
                number,
            ),
        ]
    size = cycle.fleet_size()
    return Table(
        _("A year of the whole fleet (vehicles: {count})", count=exact(size))
        if size
        else _("A year of one vehicle: the fleet's size is not given"),
        ["", _("Last year, actual"), _(TODAY), _(NEW), _("New against today")],
        rows,
        " ".join(_notes(solved, past)),
        strong=[0],
    )


def _notes(solved: SolvedCycle, past: Year) -> list[str]:
    cycle, plans = solved.inputs, solved.results.plans
    notes = _actual_notes(cycle, past)
    if cycle.yearly_use() is None:
        notes.append(_("Yearly figures are not known, as a vehicle's use in a year is not given."))
    without = listed([element_name(one) for one in cycle.elements if not one.current], 4)
    if without and today(solved):
        notes.append(unplanned_note(solved))
    elif not plans.current:
        notes.append(_("Today's intervals are not given."))
    elif without:
        notes.append(_("Today's interval is not given for: {names}.", names=without))
    if cycle.visit_cost and past.cost is not None:
        notes.append(_("The plans include a cost for each visit, which the parts' actual lacks."))
    return notes


def _actual_notes(cycle: Cycle, past: Year) -> list[str]:
    if not (year := last_year(cycle)):
        return [_("Last year's actual is not known: the plan rests on no whole year of records.")]
    notes = [
        _(
            "Last year is {first} to {last}, as recorded (vehicles on average: {count}). Both "
            "plans are calculated, for an average year.",
            first=Dated(year.first),
            last=Dated(year.last),
            count=number(year.vehicles),
        )
    ]
    if year.cost is None:
        notes.append(_("The records state no costs."))
    elif past.cost is None:
        notes.append(
            _(
                "All recorded work cost {cost}, which cannot be compared with the plan: the "
                "parts, the fleet or the unit of cost differ.",
                cost=_paid(year.cost, year),
            )
        )
    if year.cost is not None and year.unpriced_orders:
        count = exact(year.unpriced_orders)
        notes.append(_("Orders with no cost, which make the actual too low: {count}.", count=count))
    if year.has_gap:
        notes.append(_("That year has a long gap without orders, so the actual may be too low."))
    return notes
