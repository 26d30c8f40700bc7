"""Why an element's interval deserves less trust than its risk suggests."""

from collections.abc import Iterable

from scipy import special

from models.base import ROUNDING
from models.cycle.element import Element
from models.cycle.limits import Limit
from models.cycle.results import Doubt, Recorded
from models.cycle.upkeep import Upkeep, yearly
from models.evidence import Evidence

FEW_FAILURES = 10
# The model and the records disagree if chance gives such a gap, either way, less often than this,
_BY_CHANCE = 0.01
# and one is more than so many times the other: with many failures, every gap passes the first test.
_NOTABLE_RATIO = 1.25


def doubts(
    planned: Upkeep, today: Upkeep | None, limit: Limit, allowed_share: float
) -> list[Doubt]:
    """The gravest first."""
    element, evidence = planned.element, planned.element.evidence
    judged: list[Doubt] = ["judged_warning"] if element.inspection else []
    if evidence is None:
        return [*judged, "no_records"]
    interval = planned.interval if limit.steps else None
    # An inspected part is not renewed at its interval, so that interval is no age.
    age = None if element.inspection else interval
    risk_can_be_met = limit.obstacle != "severity"
    failed = _failed_by(evidence, age) if age and risk_can_be_met else 0
    compared = recorded([today], None) if today else None
    edited = not evidence.vouches_for(element.life)
    found: dict[Doubt, bool] = {
        "more_failed": failed > allowed_share + ROUNDING,
        "past_bound": bool(interval) and planned.passes_bound,
        "edited_life": edited,
        "few_failures": evidence.failures < FEW_FAILURES,
        "no_bound": limit.by_evidence is None and risk_can_be_met and not edited,
        "beyond_records": age is not None and age > evidence.longest,
        "before_records": age is not None and age < evidence.watched_from,
        "records_disagree": compared is not None and compared.disagree,
    }
    return [doubt for doubt, holds in found.items() if holds] + judged


def faults_of_records(element: Element, found: Iterable[Doubt]) -> list[Doubt]:
    """The doubts but for the user's own judgements: a warning time, and a life that was typed.

    A fitted life that came without its evidence is a best estimate, and so is in doubt too.
    """
    judged = ("judged_warning",) if element.source else ("judged_warning", "no_records")
    return [one for one in found if one not in judged]


def _failed_by(evidence: Evidence, age: float) -> float:
    return max((point.share for point in evidence.failed_shares if point.age <= age), default=0)


def recorded(today: Iterable[Upkeep], use: float | None) -> Recorded | None:
    """Today's modelled failures beside the recorded ones, over the elements that have records."""
    recorded_rate = modelled_rate = count = expected = 0.0
    known = False
    for one in today:
        evidence = one.element.evidence
        if evidence is None or evidence.recorded_rate is None:
            continue
        known = True
        recorded_rate += evidence.recorded_rate
        modelled_rate += one.failure_rate
        # The count over the rate is the use that was watched. A rate of zero does not tell it.
        if evidence.recorded_rate:
            count += evidence.failures
            expected += one.failure_rate * evidence.failures / evidence.recorded_rate
    if not known:
        return None
    return Recorded(
        recorded=yearly(recorded_rate, use),
        modelled=yearly(modelled_rate, use),
        disagree=_disagree(count, expected),
    )


def _disagree(count: float, expected: float) -> bool:
    if max(count, expected) <= _NOTABLE_RATIO * min(count, expected):
        return False
    tail = min(special.pdtr(count, expected), special.pdtrc(count - 1, expected))
    return bool(tail < _BY_CHANCE / 2)
