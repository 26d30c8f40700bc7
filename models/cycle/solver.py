"""From a cycle's inputs to its results."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from models.base import DAYS_PER_YEAR, Floats
from models.cycle.calendar import Calendar, Level, plan_calendar
from models.cycle.element import Element
from models.cycle.element_result import element_result
from models.cycle.inputs import Cycle
from models.cycle.limits import Limit
from models.cycle.plans import compared_plans, cost_per_unit, price_of_caution
from models.cycle.results import (
    BaseCost,
    BaseOption,
    Caution,
    CycleResults,
    LevelOption,
    ServiceLevel,
)
from models.cycle.risk import RiskScheme
from models.cycle.search import NO_RISK, RULED_OUT, Optimum, find_optimum, tidy
from models.cycle.upkeep import Upkeep, upkeep, yearly

_ENDLESS = NO_RISK**-0.5
_MOST_BASE_OPTIONS = 400
# Past these, finding the cheapest plan beside the one that was asked for would slow every answer.
_MOST_ELEMENTS_ASIDE, _MOST_STEPS_ASIDE = 100, 200_000


def solve_cycle(cycle: Cycle) -> CycleResults:
    scheme, use, found = cycle.scheme(), cycle.yearly_use(), find_optimum(cycle)
    limits, nesting, intervals = found.limits, found.nesting, found.intervals
    unplaced = {
        one.id for one, limit in zip(cycle.elements, limits, strict=True) if not limit.steps
    }
    optimum = _plan_at(cycle, intervals)
    cheapest = None if unplaced else _cheapest(cycle, found, optimum)
    today = [upkeep(scheme, one, one.current) if one.current else None for one in cycle.elements]
    unplanned = [upkeep(scheme, element, None) for element in cycle.elements]
    cheap: Sequence[Upkeep | None] = cheapest if cheapest else [None for _ in optimum]
    rows = zip(limits, optimum, today, cheap, unplanned, strict=True)
    elements = [element_result(cycle, scheme, *row) for row in rows]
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
        plans=compared_plans(cycle, today, optimum, cheapest, unplanned),
        calendar=_calendar(cycle, found, levels),
        caution=None if unplaced else _caution(cycle, limits, optimum),
        others=solve_cycle(cycle.without_elements(unplaced))
        if 0 < len(unplaced) < len(elements)
        else None,
    )


def _plan_at(cycle: Cycle, intervals: list[float]) -> list[Upkeep]:
    scheme = cycle.scheme()
    return [upkeep(scheme, *pair) for pair in zip(cycle.elements, intervals, strict=True)]


def _cheapest(cycle: Cycle, found: Optimum, optimum: list[Upkeep]) -> list[Upkeep] | None:
    """The plan of the cost objective, if any failure has a cost and the search is quick."""
    if all(element.failure_cost is None for element in cycle.elements):
        return None
    if cycle.objective == "cost":
        return optimum
    count, steps = len(found.limits), max(limit.steps for limit in found.limits)
    if count > _MOST_ELEMENTS_ASIDE or count * steps > _MOST_STEPS_ASIDE:
        return None
    by_cost = cycle.model_copy(update={"objective": "cost"})
    return _plan_at(cycle, find_optimum(by_cost, quick=True).intervals)


def _caution(cycle: Cycle, limits: list[Limit], optimum: list[Upkeep]) -> Caution | None:
    if all(limit.by_evidence is None for limit in limits):
        return None
    if cycle.cautious:
        short = [limit.cause == "evidence" for limit in limits]
    else:
        short = [one.by_evidence is not None and one.by_evidence < one.longest for one in limits]
    if not any(short):
        return None
    ids = [element.id for element, is_short in zip(cycle.elements, short, strict=True) if is_short]
    reverse = cycle.model_copy(update={"cautious": not cycle.cautious})
    found = find_optimum(reverse)
    if not all(limit.steps for limit in found.limits):
        return None
    other = _plan_at(cycle, found.intervals)
    cautious, bold = (optimum, other) if cycle.cautious else (other, optimum)
    return price_of_caution(cycle, ids, cautious, bold)


def _calendar(cycle: Cycle, found: Optimum, levels: list[ServiceLevel]) -> Calendar | None:
    if cycle.fleet is None:
        return None
    rows = zip(cycle.elements, found.limits, found.nesting.steps, found.intervals, strict=True)
    # An element that no interval keeps within its limit is at least kept to its interval.
    limits = {
        element.id: max(limit.stretch_end(steps, cycle.step), interval)
        for element, limit, steps, interval in rows
    }
    yearly_use = cycle.yearly_use()
    return plan_calendar(
        cycle.fleet,
        cycle.fleet.use_per_day or (yearly_use and yearly_use / DAYS_PER_YEAR),
        [
            Level(one.interval, min(limits[key] for key in one.elements), one.visit_work)
            for one in levels
        ],
    )


def _rt(scheme: RiskScheme, plan: list[Upkeep]) -> float | None:
    total = 0.0
    for one in plan:
        if one.element.fixed_work:
            above = scheme.weighted(one.element.severity - scheme.lowest_severity, one.likelihood)
            if above < NO_RISK:
                return None
            total += one.element.fixed_work / above
    return total


def _levels(elements: list[Element], intervals: list[float]) -> list[ServiceLevel]:
    members = defaultdict(list)
    for element, interval in zip(elements, intervals, strict=True):
        members[interval].append(element)
    levels: list[ServiceLevel] = []
    for interval in sorted(members):
        work = sum(float(element.work_at(interval)) for element in members[interval])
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
    picks = list(range(count))
    if count > _MOST_BASE_OPTIONS:
        stretches = np.array_split(np.arange(count), _MOST_BASE_OPTIONS)
        picks = [stretch[totals[stretch].argmin()] for stretch in stretches]
    return [(tidy(step * (pick + 1)), totals[pick]) for pick in picks if totals[pick] < _ENDLESS]


def _level_options(totals: list[float], by_cost: bool) -> list[LevelOption]:
    """From the fewest levels that the bounds on failure rates allow, to the last that gains."""
    options = []
    for levels, total in enumerate(totals, 1):
        if total >= RULED_OUT:
            continue
        if by_cost:
            options.append(LevelOption(levels=levels, cost_per_unit=total))
        else:
            options.append(LevelOption(levels=levels, rt=total if total < _ENDLESS else None))
        if total <= totals[-1] * (1 + 1e-9):
            break
    return options
