"""The best nested intervals under a cycle's objective, level cap and limits."""

from dataclasses import dataclass, replace

import numpy as np

from models.base import Floats, whole_times
from models.cycle.cheapest import cheapest_in_any_order
from models.cycle.doubts import doubts, faults_of_records
from models.cycle.element import Element
from models.cycle.inputs import MAX_TABLE_STEPS, Cycle
from models.cycle.limits import Limit, within_rate, without_rate
from models.cycle.nesting import Nesting, cheapest_nesting
from models.cycle.risk import RiskScheme
from models.cycle.upkeep import upkeep

# R − R_min under this counts as zero: the element's term, and so RT, does not exist.
NO_RISK = 1e-100
# The price of a step that breaks a bound on the failure rate. It dwarfs every real price, yet is
# finite, so that where the bounds cannot all be met the search still breaks the fewest.
RULED_OUT = 1e200


@dataclass(frozen=True)
class Optimum:
    """Each list is in the order of the elements."""

    limits: list[Limit]
    nesting: Nesting
    intervals: list[float]


def find_optimum(cycle: Cycle, quick: bool = False) -> Optimum:
    """Where the bounds on failure rates rule out every cycle, those in the way are given up."""
    outer, use = cycle.outer_limits(), cycle.yearly_use()
    limits = [
        within_rate(limit, element, cycle.step, use)
        for limit, element in zip(outer, cycle.elements, strict=True)
    ]
    while True:
        nesting = best_nesting(cycle, limits, quick)
        broken = [
            row
            for row, (limit, steps) in enumerate(zip(limits, nesting.steps, strict=True))
            if limit.allowed is not None and not limit.allowed[steps - 1]
        ]
        for row in broken:
            limits[row] = without_rate(replace(outer[row], least_rate=limits[row].least_rate))
        if broken:
            continue
        found = Optimum(limits, nesting, [tidy(cycle.step * steps) for steps in nesting.steps])
        # Holding one element back moves the others, which may then be lengthened in their turn.
        held = {} if cycle.lengthen_in_doubt else _held_to_today(cycle, found)
        if not held:
            return found
        for row, current in held.items():
            steps = whole_times(cycle.step, current)
            outer[row] = replace(outer[row], longest=current, steps=steps, cause="current")
            limits[row] = within_rate(outer[row], cycle.elements[row], cycle.step, use)


def _held_to_today(cycle: Cycle, found: Optimum) -> dict[int, float]:
    """Today's interval of each element that is lengthened though its records leave a doubt."""
    scheme, held = cycle.scheme(), {}
    rows = zip(cycle.elements, found.limits, found.intervals, strict=True)
    for row, (element, limit, interval) in enumerate(rows):
        current = element.current or 0
        if limit.steps and limit.cause != "current" and cycle.step <= current < interval:
            planned, today = (upkeep(scheme, element, one) for one in (interval, current))
            share = scheme.allowed_share(element.severity)
            if faults_of_records(element, doubts(planned, today, limit, share)):
                held[row] = current
    return held


def best_nesting(cycle: Cycle, limits: list[Limit], quick: bool = False) -> Nesting:
    """The best cycle under the objective, with its steps in the order of the elements."""
    scheme, by_cost = cycle.scheme(), cycle.objective == "cost"
    sizes = [max(1, limit.steps) for limit in limits]
    grid = cycle.step * np.arange(1, max(sizes) + 1, dtype=float)

    def prices(row: int) -> Floats:
        element, intervals, allowed = cycle.elements[row], grid[: sizes[row]], limits[row].allowed
        own = _cost_rates(element, intervals) if by_cost else _rt_terms(scheme, element, intervals)
        if allowed is None:
            return own
        # Of two bounds that exclude each other, the graver hazard's is kept.
        return np.where(allowed, own, RULED_OUT * (1 + element.severity * 1e-6))

    # RT falls as an interval grows, so the order of the limits is the best one, unless a gap
    # keeps an element from growing to its neighbour's interval.
    gaps = any(limit.has_gap for limit in limits)
    if by_cost or (gaps and len(sizes) * len(grid) <= MAX_TABLE_STEPS):
        table = np.full((len(sizes), len(grid)), np.inf)
        for row, size in enumerate(sizes):
            table[row, :size] = prices(row)
        visit_cost = (cycle.visit_cost or 0) if by_cost else 0
        return cheapest_in_any_order(table, visit_cost / grid, cycle.max_levels, quick)
    order = sorted(range(len(limits)), key=lambda row: limits[row].longest)
    nesting = cheapest_nesting(
        lambda place: prices(order[place]), [sizes[row] for row in order], cycle.max_levels
    )
    steps = [nesting.steps[place] for place in np.argsort(order)]
    return replace(nesting, steps=steps, proven=not gaps)


def tidy(interval: float) -> float:
    """Three steps of 0.1 are 0.3, not 0.30000000000000004."""
    return float(f"{interval:.14g}")


def _rt_terms(scheme: RiskScheme, element: Element, intervals: Floats) -> Floats:
    above = scheme.above_least(element.life_at_risk(), element.severity, intervals)
    if above[-1] < NO_RISK:
        # No interval changes this term, so it must not drown the other elements' terms.
        return np.zeros_like(above)
    return element.fixed_work / np.maximum(above, NO_RISK)


def _cost_rates(element: Element, intervals: Floats) -> Floats:
    work = element.work_at(intervals)
    if not element.failure_cost:
        return work / intervals
    return (work + element.failure_cost * element.failures_within(intervals)) / intervals
