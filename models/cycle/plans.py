"""What a plan brings: visits, planned work, failures and cost. Rates are per unit of use."""

import math
from collections.abc import Collection
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from models.base import Floats
from models.cycle.inputs import Cycle, Element
from models.cycle.results import Outcome, Plan, Plans
from models.cycle.risk import RiskScheme, Zone
from models.renewal import renewal_function

# Of each distinct interval, on average, when a plan is too long in repeating to be counted whole.
_COUNTED_RENEWALS = 2000


@dataclass(frozen=True)
class Upkeep:
    """An element renewed at an interval, or without one only when it fails."""

    element: Element
    interval: float | None
    likelihood: float
    risk: float
    zone: Zone
    failure_rate: float

    @property
    def work_rate(self) -> float:
        return self.element.cost / self.interval if self.interval else 0.0

    @property
    def cost_rate(self) -> float:
        return self.work_rate + (self.element.failure_cost or 0) * self.failure_rate

    def outcome(self, use: float | None) -> Outcome:
        return Outcome(
            interval=self.interval,
            risk=self.risk,
            zone=self.zone,
            failures_per_year=yearly(self.failure_rate, use),
            yearly_cost=None if self.element.failure_cost is None else yearly(self.cost_rate, use),
        )


def yearly(rate: float, use: float | None) -> float | None:
    return None if use is None else rate * use


def upkeep(scheme: RiskScheme, element: Element, interval: float | None) -> Upkeep:
    life = element.life.positive_distribution()
    if interval is None:
        likelihood, rate = 1.0, 1 / life.mean
    else:
        likelihood = float(element.life.distribution().cdf(interval))
        rate = float(renewal_function(life, np.array([interval]))[0]) / interval
    risk = scheme.weighted(element.severity, likelihood)
    return Upkeep(element, interval, likelihood, risk, scheme.zone(risk), rate)


def cost_rates(element: Element, intervals: Floats) -> Floats:
    if not element.failure_cost:
        return element.cost / intervals
    failures = renewal_function(element.life.positive_distribution(), intervals)
    return (element.cost + element.failure_cost * failures) / intervals


def visit_rate(intervals: Collection[float]) -> float:
    """All intervals start together, and renewals that fall due together share a visit."""
    distinct = sorted(set(intervals))
    if not distinct:
        return 0.0
    ratios = np.array(distinct) / distinct[0]
    if np.allclose(ratios, ratios.round(), rtol=1e-12, atol=0):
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
    cycle: Cycle, today: list[Upkeep | None], optimum: list[Upkeep], unplanned: list[Upkeep]
) -> Plans:
    current = [one for one in today if one]
    rows = [row for row, one in enumerate(today) if one or not current]
    return Plans(
        elements=[cycle.elements[row].id for row in rows],
        current=_plan(cycle, current) if current else None,
        optimum=_plan(cycle, [optimum[row] for row in rows]),
        run_to_failure=_plan(cycle, [unplanned[row] for row in rows]),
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
