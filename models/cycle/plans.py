"""What a plan brings: visits, planned work, failures and cost. Rates are per unit of use."""

import math
from collections.abc import Collection, Sequence
from fractions import Fraction

import numpy as np

from models.cycle.advice import risen
from models.cycle.doubts import recorded
from models.cycle.inputs import Cycle
from models.cycle.results import Caution, Measure, Plan, Plans, WholeVehicle
from models.cycle.upkeep import Upkeep, yearly

# Of each distinct interval, on average, when a plan is too long in repeating to be counted whole.
_COUNTED_RENEWALS = 2000


def visit_rate(intervals: Collection[float]) -> float:
    """All intervals start together, and renewals that fall due together share a visit."""
    distinct = sorted(set(intervals))
    if not distinct:
        return 0.0
    ratios = np.array(distinct) / distinct[0]
    if all(math.isclose(ratio, round(ratio), rel_tol=1e-12) for ratio in ratios.tolist()):
        return 1 / distinct[0]
    horizon = _COUNTED_RENEWALS * min(max(len(distinct), 25), 500) / sum(1 / ratios)
    period = 1
    for ratio in ratios:
        period = math.lcm(period, Fraction(ratio).limit_denominator(10**6).numerator)
        if period > horizon:
            break
    else:
        horizon = period
    counts = (horizon / ratios * (1 + 1e-12)).astype(int)
    dues = [ratio * np.arange(1, count + 1) for ratio, count in zip(ratios, counts, strict=True)]
    times = np.sort(np.concatenate(dues))
    visits = 1 + np.count_nonzero(np.diff(times) > 1e-11 * times[1:])
    return float(visits / (horizon * distinct[0]))


def _visit_rate(plan: list[Upkeep]) -> float:
    return visit_rate([one.interval for one in plan if one.interval])


def cost_per_unit(cycle: Cycle, plan: list[Upkeep]) -> float:
    visits = cycle.visit_cost * _visit_rate(plan) if cycle.visit_cost else 0
    return visits + sum(one.cost_rate for one in plan)


def compared_plans(
    cycle: Cycle,
    today: list[Upkeep | None],
    optimum: list[Upkeep],
    cheapest: list[Upkeep] | None,
    unplanned: list[Upkeep],
) -> Plans:
    current = [one for one in today if one]
    rows = [row for row, one in enumerate(today) if one or not current]

    def over(rows: Sequence[int]) -> WholeVehicle:
        return WholeVehicle(
            current=_plan(cycle, current) if len(current) == len(rows) else None,
            optimum=_plan(cycle, [optimum[row] for row in rows]),
            cheapest=_plan(cycle, [cheapest[row] for row in rows]) if cheapest else None,
            run_to_failure=_plan(cycle, [unplanned[row] for row in rows]),
        )

    compared = over(rows)
    pairs = zip(cycle.elements, today, strict=True)
    left_out = [element.id for element, one in pairs if current and not one]
    return Plans(
        elements=[cycle.elements[row].id for row in rows],
        **vars(compared),
        left_out=left_out,
        whole_vehicle=over(range(len(today))) if left_out else compared,
        worse=_worse(cycle, current, [optimum[row] for row in rows]) if current else [],
        recorded=recorded(current, cycle.yearly_use()),
    )


def price_of_caution(
    cycle: Cycle, shortened: list[str], cautious: list[Upkeep], bold: list[Upkeep]
) -> Caution:
    """What the `cautious` plan adds to the `bold` one, which takes each life as exact."""
    careful, exact = _plan(cycle, cautious), _plan(cycle, bold)

    def added(more: float | None, less: float | None) -> float | None:
        return None if more is None or less is None else more - less

    return Caution(
        elements=shortened,
        yearly_cost=added(careful.yearly_cost, exact.yearly_cost),
        work_per_year=added(careful.work_per_year, exact.work_per_year),
        failures_per_year=added(careful.failures_per_year, exact.failures_per_year),
    )


def _worse(cycle: Cycle, today: list[Upkeep], planned: list[Upkeep]) -> list[Measure]:
    # Per unit of use, so that it can be told even where a year's use is not known.
    per_unit = cycle.model_copy(update={"units_per_year": 1.0})
    return worse_in(_plan(per_unit, today), _plan(per_unit, planned))


def worse_in(old: Plan, new: Plan) -> list[Measure]:
    """The measures in which the new plan is noticeably worse."""
    return risen(
        {
            "zone": (old.outside_tolerance, new.outside_tolerance),
            "failures": (old.failures_per_year or 0, new.failures_per_year or 0),
            "cost": (old.yearly_cost or 0, new.yearly_cost or 0),
            "work": (old.work_per_year or 0, new.work_per_year or 0),
            "visits": (old.visits_per_year or 0, new.visits_per_year or 0),
        }
    )


def _plan(cycle: Cycle, plan: list[Upkeep]) -> Plan:
    use = cycle.yearly_use()
    priced = all(one.element.failure_cost is not None for one in plan)
    return Plan(
        visits_per_year=yearly(_visit_rate(plan), use),
        work_per_year=yearly(sum(one.work_rate for one in plan), use),
        failures_per_year=yearly(sum(one.failure_rate for one in plan), use),
        yearly_cost=yearly(cost_per_unit(cycle, plan), use) if priced else None,
        outside_tolerance=sum(one.zone == "unacceptable" for one in plan),
    )
