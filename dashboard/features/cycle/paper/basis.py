"""What the cycle rests on, and why it may be wrong, for a reader who has no dashboard."""

from dashboard.features.cycle.findings import calendar, evidence
from dashboard.features.cycle.findings.advice import gainless
from dashboard.features.cycle.findings.intervals import (
    Pair,
    SolvedCycle,
    advised,
    names,
    pairs,
    rt_text,
)
from dashboard.features.cycle.findings.plans import cheaper_by
from dashboard.features.cycle.findings.warnings import has_borrowed_cost, stretched
from dashboard.features.cycle.findings.years import (
    actual,
    as_today,
    compared,
    fleet_size,
    is_only_rated_lower,
    money,
)
from dashboard.wording.formats import exact, listed, number, percent
from dashboard.wording.language import N_, _
from models.lifetimes import NOTABLE_SHARE_BELOW_ZERO
from models.provenance import RestsOn

# One year's cost strays from the average by less, in a fleet of any size.
_LARGE_GAP = 0.15
# Totals within this share of each other are no reason to prefer either plan.
_SAME = 0.01
_TOTALS = {
    "failures_per_year": N_("failures ({other} a year instead of {own})"),
    "visits_per_year": N_("visits ({other} a year instead of {own})"),
}


def sources(solved: SolvedCycle) -> list[str]:
    followed = advised(solved)
    return [text for text in (_records(followed or solved), followed and _choice(followed)) if text]


def _records(solved: SolvedCycle) -> str:
    elements = solved.inputs.elements
    failures = exact(sum(one.evidence.failures for one in elements if one.evidence))
    stored = dict.fromkeys(_named(one.rests_on) for one in elements if one.rests_on)
    if stored:
        return _(
            "The stored records “{names}”; failures used, of the plan's parts only: {count}.",
            names=listed(list(stored), 2, "; "),
            count=failures,
        )
    if any(one.evidence for one in elements):
        return _(
            "Records from a file; failures used, of the plan's parts only: {count}.", count=failures
        )
    return ""


def _named(source: RestsOn) -> str:
    latest = _("import {number}", number=source.latest_import) if source.latest_import else ""
    return ", ".join(filter(None, [source.name, source.type, latest]))


def _choice(solved: SolvedCycle) -> str:
    """Say what the plan was chosen for, and whether a cheaper one is known."""
    cycle, results = solved.inputs, solved.results
    if cycle.objective == "cost":
        return _("Of the plans found within the limits, this one is the cheapest.")
    if saving := cheaper_by(solved):
        text = _(
            "The plan was chosen for risk, not for cost. Another within the same limits would "
            "cost {amount} a year less.",
            amount=money(saving * fleet_size(cycle), cycle),
        )
        return " ".join([text, *_cheaper_plan(solved)])
    if results.plans.current or cycle.rests_on or results.rt is None:
        return _("The plan was chosen for risk, not for cost.")
    return _(
        "The plan was chosen for risk, not for cost, by the published method (index {index}).",
        index=rt_text(results.rt),
    )


def _cheaper_plan(solved: SolvedCycle) -> list[str]:
    """Say what else the cheaper plan has less and more of than this one, for the whole fleet."""
    plans, size = solved.results.plans.whole_vehicle, fleet_size(solved.inputs)
    less, more = list[str](), list[str]()
    for key, text in _TOTALS.items():
        own, other = getattr(plans.optimum, key), getattr(plans.cheapest, key, None)
        if own is not None and other is not None and abs(other - own) > _SAME * own:
            said = _(text, other=number(size * other), own=number(size * own))
            (less if other < own else more).append(said)
    sides = {N_("It would have fewer {totals}."): less, N_("It would have more {totals}."): more}
    return [_(text, totals=", ".join(found)) for text, found in sides.items() if found]


def doubts(solved: SolvedCycle) -> list[str]:
    named = [_(text, names=names(found)) for text, found in _flagged(solved).items() if found]
    thin = evidence.doubt_warning(solved)
    found = [*named, thin, _gap(solved), *evidence.judgement_warnings(solved)]
    if not solved.inputs.cautious and any(one.evidence for one in solved.inputs.elements):
        found.append(_("The intervals leave no margin for error in the records."))
    if solved.inputs.fleet:
        found += [
            _("The calendar assumes that every part is new at its start."),
            *calendar.warnings(solved),
        ]
    return [text for text in found if text]


def _flagged(solved: SolvedCycle) -> dict[str, list[Pair]]:
    """The elements that each doubt is about, the gravest doubt first."""
    everyone = pairs(solved)
    placed = [pair for pair in everyone if not pair[1].unplaced]
    return {
        N_("No interval makes this tolerable: {names}."): [
            pair for pair in everyone if pair[1].obstacle == "severity"
        ],
        N_("More failures a year remain than the depot allows: {names}."): [
            pair for pair in placed if pair[1].obstacle == "rate" or "rate" in pair[1].breaks
        ],
        N_("Nobody has confirmed how severe a failure is, or what the work costs: {names}."): [
            pair for pair in everyone if pair[0].assumed
        ],
        N_(
            "Longer than today, with no check against the maker's or the law's limit: {names}."
        ): stretched(solved),
        N_("Today's interval passes the prescribed limit: {names}."): [
            pair for pair in everyone if pair[1].current and "at_most" in pair[1].current.breaks
        ],
        N_("The planned work prevents few or no failures of: {names}."): gainless(solved),
        N_("Rated a lower risk, but not shown to fail less often: {names}."): [
            pair
            for pair in placed
            if (old := as_today(*pair)) and is_only_rated_lower(old, pair[1])
        ],
        N_("The failures calculated for today's plan do not match the records: {names}."): [
            pair for pair in everyone if pair[1].recorded and pair[1].recorded.disagree
        ],
        N_("The interval may be far too long, as the stated life is not realistic: {names}."): [
            pair for pair in placed if pair[1].share_below_zero > NOTABLE_SHARE_BELOW_ZERO
        ],
        N_("What a failure costs is not given: {names}."): [
            pair for pair in placed if pair[0].failure_cost is None
        ],
        N_(
            "No planned renewal has a cost on record, so one is taken to cost as much as a "
            "failure: {names}."
        ): [pair for pair in placed if has_borrowed_cost(pair[0])],
    }


def _gap(solved: SolvedCycle) -> str:
    """Say so if today's plan, as calculated, is far from what last year cost."""
    if not (followed := advised(solved)):
        return ""
    cycle, plans = followed.inputs, followed.results.plans
    old, _new, is_whole = compared(followed)
    same = [one for one in cycle.elements if is_whole or one.id in plans.elements]
    past, today = actual(same, cycle).cost, old.cost
    if not past or today is None or abs(today / past - 1) <= _LARGE_GAP:
        return ""
    return _(
        "Today's plan is calculated at {share} of what the same parts cost last year, so the new "
        "plan's cost may be as far out.",
        share=percent(today / past, 2),
    )
