from collections import defaultdict
from dataclasses import replace

import numpy as np

from models.base import Floats, whole_times
from models.cycle.calendar import Calendar, Level, plan_calendar
from models.cycle.cheapest import cheapest_in_any_order
from models.cycle.fleet import DAYS_PER_YEAR
from models.cycle.inputs import Cycle, Element
from models.cycle.nesting import Nesting, cheapest_nesting
from models.cycle.plans import Upkeep, compared_plans, cost_per_unit, cost_rates, upkeep, yearly
from models.cycle.results import (
    BaseCost,
    BaseOption,
    CycleResults,
    ElementResult,
    LevelOption,
    Obstacle,
    ServiceLevel,
)
from models.cycle.risk import RiskScheme

# R − R_min under this counts as zero: the element's term, and so RT, does not exist.
_NO_RISK = 1e-100
_ENDLESS = _NO_RISK**-0.5
_MOST_BASE_OPTIONS = 400


def solve_cycle(cycle: Cycle) -> CycleResults:
    scheme, limits, use = cycle.scheme(), cycle.limits(), cycle.yearly_use()
    nesting = best_nesting(cycle, limits)
    intervals = [_tidy(cycle.step * steps) for steps in nesting.steps]
    optimum = [upkeep(scheme, *pair) for pair in zip(cycle.elements, intervals, strict=True)]
    today = [upkeep(scheme, one, one.current) if one.current else None for one in cycle.elements]
    unplanned = [upkeep(scheme, element, None) for element in cycle.elements]
    elements = [
        _element_result(cycle, *row) for row in zip(limits, optimum, today, unplanned, strict=True)
    ]
    levels = _levels(cycle.elements, intervals)
    rt = _rt(scheme, optimum)
    cost = cost_per_unit(cycle, optimum)
    by_cost = cycle.objective == "cost"
    curve = _thinned(nesting.total_by_base, cycle.step)
    return CycleResults(
        met=not any(element.obstacle for element in elements),
        rt=rt,
        base_interval=min(intervals),
        length=max(intervals),
        visits=max(nesting.steps) // min(nesting.steps),
        elements=elements,
        levels=levels,
        rt_by_base=[]
        if by_cost or rt is None
        else [BaseOption(base_interval=base, rt=total) for base, total in curve],
        cost_per_unit=cost,
        yearly_cost=yearly(cost, use),
        unpriced=[element.id for element in cycle.elements if element.failure_cost is None],
        proven=nesting.proven,
        cost_by_base=[BaseCost(base_interval=base, cost_per_unit=total) for base, total in curve]
        if by_cost
        else [],
        by_levels=_level_options(nesting.total_by_levels, by_cost)
        if by_cost or rt is not None
        else [],
        plans=compared_plans(cycle, today, optimum, unplanned),
        calendar=_calendar(cycle, levels, elements),
    )


def _calendar(
    cycle: Cycle, levels: list[ServiceLevel], elements: list[ElementResult]
) -> Calendar | None:
    if cycle.fleet is None:
        return None
    # An element that no interval keeps within its limit is at least kept to its interval.
    limits = {one.id: max(one.limit, one.interval) for one in elements}
    yearly_use = cycle.yearly_use()
    return plan_calendar(
        cycle.fleet,
        cycle.fleet.use_per_day or (yearly_use and yearly_use / DAYS_PER_YEAR),
        [
            Level(one.interval, min(limits[key] for key in one.elements), one.visit_work)
            for one in levels
        ],
    )


def best_nesting(cycle: Cycle, limits: list[float]) -> Nesting:
    """The best cycle under the objective, with its steps in the order of the elements."""
    sizes = [max(1, whole_times(cycle.step, limit)) for limit in limits]
    grid = cycle.step * np.arange(1, max(sizes) + 1, dtype=float)
    if cycle.objective == "cost":
        rates = np.full((len(sizes), len(grid)), np.inf)
        for row, size in enumerate(sizes):
            rates[row, :size] = cost_rates(cycle.elements[row], grid[:size])
        return cheapest_in_any_order(rates, (cycle.visit_cost or 0) / grid, cycle.max_levels)
    scheme, order = cycle.scheme(), sorted(range(len(limits)), key=limits.__getitem__)

    def prices(place: int) -> Floats:
        return _rt_terms(scheme, cycle.elements[order[place]], grid[: sizes[order[place]]])

    nesting = cheapest_nesting(prices, [sizes[row] for row in order], cycle.max_levels)
    return replace(nesting, steps=[nesting.steps[place] for place in np.argsort(order)])


def _tidy(interval: float) -> float:
    """Three steps of 0.1 are 0.3, not 0.30000000000000004."""
    return float(f"{interval:.14g}")


def _rt_terms(scheme: RiskScheme, element: Element, intervals: Floats) -> Floats:
    above = scheme.above_least(element.life, element.severity, intervals)
    if above[-1] < _NO_RISK:
        # No interval changes this term, so it must not drown the other elements' terms.
        return np.zeros_like(above)
    return element.cost / np.maximum(above, _NO_RISK)


def _rt(scheme: RiskScheme, plan: list[Upkeep]) -> float | None:
    total = 0.0
    for one in plan:
        if one.element.cost:
            above = scheme.weighted(one.element.severity - scheme.lowest_severity, one.likelihood)
            if above < _NO_RISK:
                return None
            total += one.element.cost / above
    return total


def _element_result(
    cycle: Cycle, limit: float, planned: Upkeep, today: Upkeep | None, unplanned: Upkeep
) -> ElementResult:
    scheme, use, element = cycle.scheme(), cycle.yearly_use(), planned.element
    prevented = 1 - planned.failure_rate / unplanned.failure_rate
    return ElementResult(
        id=element.id,
        limit=limit,
        tolerable_from=scheme.tolerable_from(element.life, element.severity),
        obstacle=None if whole_times(cycle.step, limit) else _obstacle(scheme, element, limit),
        share_below_zero=element.life.share_below_zero(),
        prevented=round(prevented, 12) + 0.0,
        current=today.outcome(use) if today else None,
        run_to_failure=unplanned.outcome(use),
        **vars(planned.outcome(use)),
    )


def _obstacle(scheme: RiskScheme, element: Element, limit: float) -> Obstacle:
    if scheme.severity_weight * element.severity >= scheme.tolerable[1] - 1e-12 and (
        scheme.interval_at(element.life, element.severity, scheme.tolerable[1]) is not None
    ):
        return "severity"
    return "step" if limit > 0 else "life"


def _levels(elements: list[Element], intervals: list[float]) -> list[ServiceLevel]:
    members = defaultdict(list)
    for element, interval in zip(elements, intervals, strict=True):
        members[interval].append(element)
    levels: list[ServiceLevel] = []
    for interval in sorted(members):
        work = sum(element.cost for element in members[interval])
        levels.append(
            ServiceLevel(
                interval=interval,
                elements=[element.id for element in members[interval]],
                work=work,
                visit_work=work + (levels[-1].visit_work if levels else 0),
            )
        )
    return levels


def _thinned(totals: Floats, step: float) -> list[tuple[float, float]]:
    """The total against the base interval. A long curve keeps the best point of each stretch."""
    count = int(np.isfinite(totals).sum())
    stretches = np.array_split(np.arange(count), min(count, _MOST_BASE_OPTIONS))
    picks = [stretch[totals[stretch].argmin()] for stretch in stretches]
    return [(_tidy(step * (pick + 1)), totals[pick]) for pick in picks if totals[pick] < _ENDLESS]


def _level_options(totals: list[float], by_cost: bool) -> list[LevelOption]:
    """Up to the last level that buys anything."""
    options = []
    for levels, total in enumerate(totals, 1):
        if by_cost:
            options.append(LevelOption(levels=levels, cost_per_unit=total))
        else:
            options.append(LevelOption(levels=levels, rt=total if total < _ENDLESS else None))
        if total <= totals[-1] * (1 + 1e-9):
            break
    return options
