"""The caveats that stand in the Cycle answer, the gravest first."""

from dashboard.features.cycle.findings import evidence
from dashboard.features.cycle.findings.intervals import (
    Pair,
    SolvedCycle,
    advised,
    element_name,
    every,
    gravest_first,
    lacks_records,
    names,
    pairs,
    unplaced,
)
from dashboard.ui.answer import Aside
from dashboard.wording.formats import UP, exact, listed, number, percent, usage
from dashboard.wording.language import N_, _
from models.cycle import Cycle, Element
from models.cycle.results import ElementResult
from models.lifetimes import NOTABLE_SHARE_BELOW_ZERO

_MOST_NAMED = 3
_OBSTACLES = {
    "life": N_(
        "{names}: too likely to fail from the very start. Use a better part, lower the "
        "severity, or check the life's family."
    ),
    "step": N_(
        "{names}: the limit is shorter than one step. Use a shorter step, a better part or a "
        "lower severity."
    ),
}


def warnings(solved: SolvedCycle) -> list[str]:
    found = [
        *_obstacles(solved),
        _placeholders(solved),
        _borrowed_costs(solved),
        evidence.doubt_warning(solved),
        _disagreement(solved),
        _below_zero(solved),
        *(_objective_warnings(followed) if (followed := advised(solved)) else []),
        *_prescriptions(solved),
        _caution(solved),
        *evidence.judgement_warnings(solved),
    ]
    return [text for text in found if text]


def _caution(solved: SolvedCycle) -> str:
    """Warn if caution is off or has a price. Limits that cost nothing stay under Evidence."""
    text = evidence.caution_sentences(solved)
    if not solved.inputs.cautious:
        return text
    return Aside(text) if (evidence.caution_price(solved) or 0) > 0 else ""


def _obstacles(solved: SolvedCycle) -> list[str]:
    cycle = solved.inputs

    def having(obstacle: str) -> list[Pair]:
        flagged = [pair for pair in pairs(solved) if pair[1].obstacle == obstacle]
        return gravest_first([pair for pair in flagged if not lacks_records(pair[1])])

    texts = [
        _(template, names=names(flagged, 8))
        for obstacle, template in _OBSTACLES.items()
        if (flagged := having(obstacle))
    ]
    if undecided := unplaced(solved):
        texts.append(
            _(
                "Not in the cycle or its totals: {names}. Keep doing today's work there until it "
                "has an interval.",
                names=names(undecided, 8),
            )
        )
    governed = [pair for pair in having("severity") if not pair[1].unplaced]
    texts += [_governed(cycle, *pair) for pair in governed[:_MOST_NAMED]]
    missed = gravest_first([pair for pair in pairs(solved) if _misses_rate(*pair)])
    return texts + [_missed_rate(*pair) for pair in missed[:_MOST_NAMED]]


def _governed(cycle: Cycle, given: Element, found: ElementResult) -> str:
    return _(
        "{name}: the severity alone reaches the tolerable bound, so your own limit sets its "
        "interval: {every} (failures a year: {failures}).",
        name=element_name(given),
        every=every(found.interval, cycle),
        failures=number(found.failures_per_year),
    )


def _misses_rate(given: Element, found: ElementResult) -> bool:
    return bool(given.max_failures_per_year) and (
        found.obstacle == "rate" or "rate" in found.breaks
    )


def _missed_rate(given: Element, found: ElementResult) -> str:
    most, least = given.max_failures_per_year or 0, found.least_failures_per_year
    if least is not None and least <= most:
        text = N_(
            "{name}: no interval of this cycle keeps its failures a year to {most}, though one of "
            "its own would. Allow more service levels or a shorter step."
        )
    else:
        text = N_(
            "{name}: no interval keeps its failures a year to {most}; the least is {least}. Try "
            "inspection or a better part."
        )
    shown = number(least, rounding=UP, against=[most])
    return _(text, name=element_name(given), most=exact(most), least=shown)


def _has_recorded_cost(element: Element) -> bool:
    return bool(element.proposed and element.proposed.cost)


def has_borrowed_cost(element: Element) -> bool:
    """Whether its renewal's cost is still a failure's, for lack of any other in the records."""
    proposed = element.proposed
    return bool(proposed and element.cost == proposed.cost == proposed.failure_cost)


def _borrowed_costs(solved: SolvedCycle) -> str:
    if not (borrowed := [pair for pair in pairs(solved) if has_borrowed_cost(pair[0])]):
        return ""
    return _(
        "No planned renewal has a cost on record, so one is taken to cost as much as a "
        "failure: {names}.",
        names=names(borrowed),
    )


def _placeholders(solved: SolvedCycle) -> str:
    if not (assumed := [pair for pair in pairs(solved) if pair[0].assumed]):
        return ""
    if all(_has_recorded_cost(given) for given, _found in assumed):
        return _(
            "Records cannot tell how severe a failure is, so these severities are placeholders: "
            "{names}. Enter the real ones in the table, then confirm them.",
            names=names(assumed),
        )
    return _(
        "The severity and the cost began as placeholders: {names}. Enter the real ones in the "
        "table, then confirm them.",
        names=names(assumed),
    )


def _disagreement(solved: SolvedCycle) -> str:
    apart = [
        _(
            "{name} ({modelled} modelled, {recorded} recorded)",
            name=element_name(given),
            modelled=number(found.recorded.modelled),
            recorded=number(found.recorded.recorded),
        )
        for given, found in gravest_first(pairs(solved))
        if found.recorded and found.recorded.disagree
    ]
    if not apart:
        return ""
    return _(
        "Today's failures a year do not match the records: {names}. Check today's interval and "
        "“After a failure” before you trust the comparison.",
        names=listed(apart, 2, "; "),
    )


def stretched(solved: SolvedCycle) -> list[Pair]:
    """The elements whose interval grows, with no prescribed limit to say that it may."""
    return gravest_first(
        [
            (given, found)
            for given, found in pairs(solved)
            if given.current and found.interval > given.current
            if not given.at_most and not found.unplaced
        ]
    )


def _prescriptions(solved: SolvedCycle) -> list[str]:
    texts, unit = [], solved.inputs.unit
    longer = [
        _(
            "{name} (from {old} to {new})",
            name=element_name(given),
            old=exact(given.current),
            new=usage(exact(found.interval), unit),
        )
        for given, found in stretched(solved)
    ]
    if longer:
        texts.append(
            _(
                "Longer than today: {names}. Does the maker or the law prescribe today's interval? "
                "If so, enter it as the prescribed limit before you count on any saving.",
                names=listed(longer, 2, "; "),
            )
        )
    late = [pair for pair in pairs(solved) if (now := pair[1].current) and "at_most" in now.breaks]
    if late:
        texts.append(_("Today's interval passes the prescribed limit: {names}.", names=names(late)))
    return texts


def _below_zero(solved: SolvedCycle) -> str:
    shares = [
        f"{found.id} ({percent(found.share_below_zero, 2)})"
        for found in solved.results.elements
        if found.share_below_zero > NOTABLE_SHARE_BELOW_ZERO
    ]
    if not shares:
        return ""
    return _(
        "Part of a normal life lies below zero: {names}. Such a limit can be far too long; use a "
        "lognormal or Weibull life.",
        names=listed(shares),
    )


def _objective_warnings(solved: SolvedCycle) -> list[str]:
    results, texts = solved.results, []
    if solved.inputs.objective == "risk":
        if results.rt is not None:
            return []
        text = _(
            "RT does not exist here: an element's risk equals the least possible risk, so "
            "its term divides by zero. The intervals still keep to the limits."
        )
        return [Aside(text)]
    if results.unpriced:
        texts.append(
            _(
                "No failure cost is given for: {names}. Their failures count as free, so the "
                "cost is too low and their intervals may be too long.",
                names=listed(results.unpriced),
            )
        )
    if not results.proven:
        text = _(
            "There are too many cycles to try them all. This is the cheapest one found; a "
            "longer step makes the search complete."
        )
        texts.append(Aside(text))
    return texts
