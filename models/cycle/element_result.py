"""All that the results say of one element."""

from models.cycle.advice import advice, gains_at, worse_for
from models.cycle.doubts import doubts, recorded
from models.cycle.element import Element
from models.cycle.inputs import Cycle
from models.cycle.inspection import WARNINGS_FOR_HALF
from models.cycle.limits import Limit
from models.cycle.results import ElementResult, Recorded
from models.cycle.risk import RiskScheme
from models.cycle.upkeep import Upkeep, yearly


def element_result(
    cycle: Cycle,
    scheme: RiskScheme,
    limit: Limit,
    planned: Upkeep,
    today: Upkeep | None,
    cheapest: Upkeep | None,
    unplanned: Upkeep,
) -> ElementResult:
    use, element, interval = cycle.yearly_use(), planned.element, planned.interval or cycle.step
    prevented = round(1 - planned.failure_rate / unplanned.failure_rate, 12) + 0.0
    advised = advice(element, limit, prevented)
    allowed_share = scheme.allowed_share(element.severity)
    renewal_rate = float(element.renewals_at(interval)) / interval
    return ElementResult(
        id=element.id,
        limit=limit.longest,
        tolerable_from=scheme.tolerable_from(element.life_at_risk(), element.severity),
        obstacle=limit.obstacle,
        share_below_zero=element.life.share_below_zero(),
        prevented=prevented,
        current=today.outcome(use) if today else None,
        run_to_failure=unplanned.outcome(use),
        cheapest=cheapest.outcome(use) if cheapest else None,
        allowed_share=allowed_share,
        limited_by=limit.cause,
        risk_limit=limit.by_risk,
        cautious_limit=limit.by_evidence,
        unplaced=not limit.steps,
        least_failures_per_year=None if limit.least_rate is None else yearly(limit.least_rate, use),
        found_per_year=yearly(renewal_rate, use) if element.inspection else None,
        advice=advised,
        gains_at=gains_at(planned, unplanned, cycle.step) if advised == "no_gain" else None,
        warning_needed=interval / WARNINGS_FOR_HALF if advised == "no_gain" else None,
        doubts=doubts(planned, today, limit, allowed_share),
        worse=worse_for(planned, today) if today else [],
        recorded=recorded([today], use) if today else _recorded_only(element, use),
        **vars(planned.outcome(use)),
    )


def _recorded_only(element: Element, use: float | None) -> Recorded | None:
    """Without today's interval, the model has nothing to set beside the records."""
    if element.evidence is None or element.evidence.recorded_rate is None:
        return None
    rate = element.evidence.recorded_rate
    return Recorded(recorded=yearly(rate, use), modelled=None, disagree=False)
