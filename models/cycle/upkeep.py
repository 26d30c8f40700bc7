"""One element under one plan. Rates are per unit of use."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from models.base import ROUNDING
from models.cycle.element import Element, Wear
from models.cycle.limits import evidence_bound, meets_rate
from models.cycle.results import Outcome, Rule
from models.cycle.risk import RiskScheme, Zone


@dataclass(frozen=True)
class Upkeep:
    """An element renewed or inspected at an interval, or without one replaced when it fails."""

    element: Element
    interval: float | None
    likelihood: float
    risk: float
    zone: Zone
    failure_rate: float
    work_rate: float
    passes_bound: bool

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
            likelihood=self.likelihood,
            breaks=self._breaks(use),
        )

    def _breaks(self, use: float | None) -> list[Rule]:
        element = self.element
        rules: list[Rule] = []
        if _passes(self.interval, element.at_most):
            rules.append("at_most")
        if element.max_failures_per_year and not meets_rate(element, self.failure_rate, use):
            rules.append("rate")
        if self.passes_bound:
            rules.append("evidence")
        return rules


def upkeep(scheme: RiskScheme, element: Element, interval: float | None) -> Upkeep:
    if interval is None:
        likelihood, failures, work = 1.0, 1 / element.life.positive_distribution().mean, 0.0
    else:
        likelihood = float(element.life_at_risk().distribution().cdf(interval))
        failures = _failure_rate(element.wear(), interval)
        work = float(element.work_at(interval)) / interval
    risk = scheme.weighted(element.severity, likelihood)
    passes = _passes(interval, evidence_bound(element, scheme.allowed_share(element.severity)))
    return Upkeep(element, interval, likelihood, risk, scheme.zone(risk), failures, work, passes)


@lru_cache(maxsize=8192)
def _failure_rate(wear: Wear, interval: float) -> float:
    return float(wear.failures_within(np.array([interval]))[0]) / interval


def yearly(rate: float, use: float | None) -> float | None:
    return None if use is None else rate * use


def _passes(interval: float | None, longest: float | None) -> bool:
    return longest is not None and (interval or math.inf) > longest * (1 + ROUNDING)
