"""The fleet's amounts for a year: under each plan, and as the records show the last one."""

from dataclasses import dataclass

from dashboard.features.cycle.currencies import is_same_currency
from dashboard.features.cycle.findings.intervals import SolvedCycle, pairs
from dashboard.wording.formats import Shown, number, with_unit
from models.cycle import Cycle, Element
from models.cycle.results import ElementResult, Outcome, Plan
from models.provenance import ComponentYear, LastYear

# Failures count as fewer only if a depot would notice, but as more much sooner.
_FEWER, _MORE = 0.95, 1.01


@dataclass(frozen=True)
class Year:
    """The fleet's amounts for a year, each None if it is not known."""

    cost: float | None = None
    failures: float | None = None
    visits: float | None = None
    work: float | None = None


def fleet_size(cycle: Cycle) -> int:
    """Without a stated fleet, the paper speaks of one vehicle."""
    return cycle.fleet_size() or 1


def amount(value: float | None) -> Shown:
    """Four digits, with zeros after them."""
    return number(value if value is None else float(f"{value:.4g}"))


def money(value: float, cycle: Cycle) -> str:
    return with_unit(amount(value), cycle.cost_unit)


def of_fleet(value: float | None, cycle: Cycle) -> float | None:
    return None if value is None else value * fleet_size(cycle)


def planned(plan: Plan | None, cycle: Cycle) -> Year:
    if plan is None:
        return Year()
    amounts = plan.yearly_cost, plan.failures_per_year, plan.visits_per_year, plan.work_per_year
    return Year(*(of_fleet(one, cycle) for one in amounts))


def last_year(cycle: Cycle) -> LastYear | None:
    return cycle.proposed.last_year if cycle.proposed and cycle.rests_on else None


def recorded(element: Element, cycle: Cycle) -> ComponentYear | None:
    """An element's last year, if it follows the same records as the cycle."""
    year, own, common = last_year(cycle), element.rests_on, cycle.rests_on
    if not (year and own and common and element.proposed):
        return None
    is_same = (own.name, own.type) == (common.name, common.type)
    return year.components.get(element.proposed.component) if is_same else None


def _has_comparable_costs(year: LastYear, cycle: Cycle) -> bool:
    if year.cost is None:
        return False
    if not year.currency:
        return bool(cycle.proposed and cycle.proposed.cost_unit == "")
    return is_same_currency(year.currency, cycle.cost_unit)


def actual(elements: list[Element], cycle: Cycle) -> Year:
    """Last year's amounts for exactly these elements, or nothing."""
    year = last_year(cycle)
    found = [one for element in elements if (one := recorded(element, cycle))]
    if not year or len(found) < len(elements) or not cycle.fleet_size():
        return Year()
    cost = sum(one.cost for one in found) if _has_comparable_costs(year, cycle) else None
    return Year(cost, sum(one.failures for one in found))


def failures_differ(old: float, new: float) -> bool:
    return new < _FEWER * old or new > _MORE * old


def as_today(given: Element, found: ElementResult) -> Outcome | None:
    """An element under today's practice, if that is known.

    One whose records show no interval counts as running until it fails.
    """
    if found.current:
        return found.current
    return found.run_to_failure if given.proposed and not given.proposed.current else None


def todays_plan(solved: SolvedCycle) -> Plan | None:
    """One vehicle's year today, or None if some element's practice is not known."""
    plans = solved.results.plans
    if not all(as_today(*pair) for pair in pairs(solved)):
        return None
    if not (kept := plans.current):
        return plans.whole_vehicle.run_to_failure
    unplanned = [found.run_to_failure for _given, found in pairs(solved) if not found.current]

    def total(*amounts: float | None) -> float | None:
        return None if None in amounts else sum(one or 0 for one in amounts)

    return Plan(
        visits_per_year=kept.visits_per_year,
        work_per_year=kept.work_per_year,
        failures_per_year=total(
            kept.failures_per_year, *(one.failures_per_year for one in unplanned)
        ),
        yearly_cost=total(kept.yearly_cost, *(one.yearly_cost for one in unplanned)),
        outside_tolerance=kept.outside_tolerance
        + sum(one.zone == "unacceptable" for one in unplanned),
    )


def today(solved: SolvedCycle) -> Year | None:
    """The fleet's year today, or None if some element's practice is not known."""
    plan = todays_plan(solved)
    return planned(plan, solved.inputs) if plan else None


def is_only_rated_lower(old: Outcome, new: ElementResult) -> bool:
    """Whether the risk moves to a lower zone, with no known fall in failures behind it."""
    if old.zone == new.zone or new.risk > old.risk:
        return False
    before, after = old.failures_per_year, new.failures_per_year
    return before is None or after is None or after >= _FEWER * before


def compared(solved: SolvedCycle) -> tuple[Year, Year, bool]:
    """Today's year and the new one over the same elements, and whether those are all of them."""
    cycle, plans = solved.inputs, solved.results.plans
    if whole := today(solved):
        return whole, planned(plans.whole_vehicle.optimum, cycle), True
    return planned(plans.current, cycle), planned(plans.optimum, cycle), False
