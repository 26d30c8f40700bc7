"""The intervals that an element may have, under its risk, its records and its own rules."""

from dataclasses import dataclass, field, replace

import numpy as np

from models.base import ROUNDING, Floats, Mask, whole_times
from models.cycle.element import Element
from models.cycle.results import LimitCause, Obstacle
from models.cycle.risk import RiskScheme

FEWEST_FOR_A_BOUND = 2
# A step is cut into so many parts to find where within it the failure rate passes its bound.
_PARTS_OF_A_STEP = 1000


@dataclass(frozen=True)
class Limit:
    """`longest` is the limit in force, and `steps` the whole steps within it.

    Under a bound on the failure rate, `allowed` says which of those steps meet it.
    """

    longest: float
    steps: int
    cause: LimitCause
    by_risk: float
    by_evidence: float | None
    obstacle: Obstacle | None
    least_rate: float | None = None
    allowed: Mask | None = field(default=None, compare=False)

    @property
    def has_gap(self) -> bool:
        """Whether some step that is ruled out lies between two that are allowed."""
        return self.allowed is not None and not self.allowed[self.allowed.argmax() :].all()

    def stretch_end(self, steps: int, step: float) -> float:
        """How long an interval of so many steps may grow before it stops being allowed."""
        if self.allowed is None or self.allowed[steps:].all():
            return self.longest
        return step * (steps + int(self.allowed[steps:].argmin()))


def evidence_bound(element: Element, allowed_share: float) -> float | None:
    """The records' bound at the largest listed share that the risk allows."""
    evidence = element.evidence
    if evidence is None or evidence.failures < FEWEST_FOR_A_BOUND:
        return None
    if not evidence.vouches_for(element.life):
        return None
    within = [one for one in evidence.life_bounds if one.share <= allowed_share * (1 + ROUNDING)]
    return max(within, key=lambda one: one.share).lower if within else None


def outer_limit(scheme: RiskScheme, element: Element, step: float, cautious: bool) -> Limit:
    """The limit before any bound on the failure rate is applied."""
    by_risk = scheme.limit(element.life_at_risk(), element.severity)
    mean, sd = element.life.moments()
    span = mean + 3 * sd
    too_severe = not whole_times(step, by_risk) and scheme.is_too_severe(element.severity)
    bound = evidence_bound(element, scheme.allowed_share(element.severity))
    limits: dict[LimitCause, float] = {"life_span" if by_risk == span else "risk": by_risk}
    if too_severe and element.at_most:
        limits = {"at_most": element.at_most}
    elif too_severe and element.max_failures_per_year:
        limits = {"life_span": span}
    elif element.at_most:
        limits["at_most"] = element.at_most
    if cautious and bound is not None:
        limits["evidence"] = bound
    cause = min(limits, key=limits.__getitem__)
    longest = limits[cause]
    steps = whole_times(step, longest)
    obstacle: Obstacle | None = None
    if too_severe:
        obstacle = "severity"
    elif not steps:
        obstacle = "step" if longest > 0 else "life"
    by_evidence = None if bound is None else min(bound, by_risk)
    return Limit(longest, steps, cause, by_risk, by_evidence, obstacle)


def meets_rate(element: Element, rate: Floats | float, use: float | None) -> Mask:
    """`rate` is in failures for each unit of use."""
    most = element.max_failures_per_year or np.inf
    return np.less_equal(np.multiply(rate, use or 0), most * (1 + ROUNDING))


def within_rate(outer: Limit, element: Element, step: float, use: float | None) -> Limit:
    """Narrow a limit to the steps that meet the element's `max_failures_per_year`."""
    if not element.max_failures_per_year or not outer.steps:
        return outer
    grid = step * np.arange(1, outer.steps + 1, dtype=float)
    rates = element.failures_within(grid) / grid
    outer = replace(outer, least_rate=float(rates.min()))
    allowed = meets_rate(element, rates, use)
    if not allowed.any():
        return without_rate(outer)
    steps = int(np.flatnonzero(allowed)[-1]) + 1
    parts = np.linspace(step * steps, min(step * (steps + 1), outer.longest), _PARTS_OF_A_STEP + 1)
    parts = np.maximum.accumulate(parts)
    met = meets_rate(element, element.failures_within(parts) / parts, use)
    if met.all():
        return replace(outer, allowed=allowed)
    longest = float(parts[max(0, int(met.argmin()) - 1)])
    return replace(outer, longest=longest, steps=steps, cause="rate", allowed=allowed[:steps])


def without_rate(outer: Limit) -> Limit:
    """The limit of an element whose bound on the failure rate cannot be met."""
    if outer.obstacle == "severity" and outer.cause != "at_most":
        return replace(outer, longest=outer.by_risk, steps=0, cause="risk")
    return replace(outer, obstacle=outer.obstacle or "rate")
