"""What the lives rest on: their doubts, their two limits and what caution costs."""

from dashboard.features.cycle.findings.intervals import (
    Pair,
    SolvedCycle,
    advised,
    element_name,
    gravest_first,
    limit_text,
    money,
    names,
    pairs,
)
from dashboard.ui.answer import Verdict
from dashboard.ui.paper import on_screen
from dashboard.wording import terms
from dashboard.wording.formats import DOWN, exact, listed, number, usage
from dashboard.wording.language import N_, _, ngettext
from dashboard.wording.table import Table
from models.base import Json
from models.cycle import Element
from models.cycle.doubts import faults_of_records
from models.cycle.results import ElementResult

_DOUBTS = {
    "more_failed": N_("more failed by this interval than the risk allows"),
    "past_bound": N_("the interval is longer than the records support"),
    "edited_life": N_("the life is not the one that the records gave"),
    "no_bound": N_("the records are too few for so strict a limit"),
    "beyond_records": N_("the interval is longer than any life on record"),
    "before_records": N_("the records do not cover parts this young"),
    "records_disagree": N_("the recorded failures a year differ from the model's"),
    "judged_warning": N_("the warning time is a judgement"),
}


def _doubt_text(doubt: str, given: Element) -> str:
    if doubt == "few_failures":
        count = given.evidence.failures if given.evidence else 0
        return ngettext("only {n} failure", "only {n} failures", count, n=count)
    if doubt == "no_records":
        return _("fitted, but its records are not here") if given.source else _("typed, no records")
    return _(_DOUBTS[doubt])


def doubts_in_words(given: Element, found: ElementResult) -> str:
    return "; ".join(_doubt_text(doubt, given) for doubt in found.doubts)


def doubted(solved: SolvedCycle) -> list[Pair]:
    """The elements whose records do not support their interval, gravest first."""
    return gravest_first([pair for pair in pairs(solved) if is_doubted(*pair)])


def is_doubted(given: Element, found: ElementResult) -> bool:
    return bool(faults_of_records(given, found.doubts))


def is_lengthened_in_doubt(given: Element, found: ElementResult) -> bool:
    """Whether the plan lengthens today's interval, though the records do not support the new."""
    is_longer = given.current is not None and found.interval > given.current
    return is_longer and not found.unplaced and is_doubted(given, found)


def doubt_warning(solved: SolvedCycle) -> str:
    """Name each doubted element with its gravest doubt. A disagreement has its own warning."""
    reasons = [
        f"{element_name(given)} ({_doubt_text(doubt, given)})"
        for given, found in doubted(solved)
        if (doubt := faults_of_records(given, found.doubts)[0]) != "records_disagree"
    ]
    said = [_("Thin evidence: {names}.", names=listed(reasons, 2, "; "))] if reasons else []
    if longer := [pair for pair in pairs(solved) if is_lengthened_in_doubt(*pair)]:
        text = N_("The plan lengthens an interval on thin evidence, which is not advised: {names}.")
        said.append(_(text, names=names(longer)))
    return " ".join(said)


def judgement_warnings(solved: SolvedCycle) -> list[str]:
    """Name the lives that were typed and the warning times, since no records back either."""
    everyone = pairs(solved)
    typed = [pair for pair in everyone if not pair[0].evidence and not pair[0].source]
    warnings = []
    if inspected := [pair for pair in everyone if pair[0].inspection]:
        warnings.append(
            _(
                "The warning time is a judgement, not a measurement: {names}. If defects show "
                "later than that, more will fail.",
                names=names(inspected),
            )
        )
        if any(given.current for given, _found in inspected):
            warnings[-1] += " " + _("Today's plan is counted with inspections there too.")
    if len(typed) == len(everyone):
        warnings.append(_("The lives were typed in: they rest on no records, and count as exact."))
    elif typed:
        warnings.append(
            _("These lives were typed in, and rest on no records: {names}.", names=names(typed))
        )
    return warnings


def caution_price(solved: SolvedCycle) -> float | None:
    """What caution adds to a vehicle's year: in cost if that is known, or else in planned work."""
    followed = advised(solved)
    if not followed or not (caution := followed.results.caution):
        return None
    return caution.work_per_year if caution.yearly_cost is None else caution.yearly_cost


def caution_sentences(solved: SolvedCycle) -> str:
    """Give both limits of the gravest element that caution shortens, and the yearly price."""
    followed = advised(solved)
    if not followed or not (caution := followed.results.caution):
        return ""
    cycle, ids = solved.inputs, set(caution.elements)
    limits = [
        _(
            "{name} {cautious} (best estimate {estimate})",
            name=element_name(given),
            cautious=usage(number(found.cautious_limit, rounding=DOWN), cycle.unit),
            estimate=usage(number(found.risk_limit, rounding=DOWN), cycle.unit),
        )
        for given, found in gravest_first([pair for pair in pairs(solved) if pair[0].id in ids])
    ]
    text = _("Limits that the records support: {limits}.", limits=listed(limits, 1, "; "))
    if not cycle.cautious:
        text = _("Caution is off.") + " " + text
    if (amount := caution_price(solved)) is None:
        return text
    if amount <= 0:
        price = N_("Keeping to them costs nothing extra.")
    elif caution.yearly_cost is not None:
        price = N_("Keeping to them costs {amount} a year per vehicle: better records may save it.")
    else:
        price = N_("Keeping to them adds {amount} of planned work a year per vehicle.")
    return f"{text} {_(price, amount=money(amount, cycle))}"


def evidence_table(solved: SolvedCycle) -> Table:
    unit = _(terms.UNITS[solved.inputs.unit])

    def row(given: Element, found: ElementResult) -> list[str]:
        evidence = given.evidence
        if is_doubted(given, found):
            verdict = Verdict(_("thin"), "warning")
        else:
            verdict = Verdict(_("enough"), "good") if evidence else Verdict(_("no records"))
        return [
            element_name(given),
            exact(evidence.failures if evidence else None),
            number(evidence.longest if evidence else None),
            limit_text(found.risk_limit, found),
            limit_text(found.cautious_limit, found),
            exact(None if found.unplaced else found.interval),
            verdict,
            doubts_in_words(given, found),
        ]

    about = _(
        "The best estimate takes the fitted life as exact, and is too long about half of the time. "
        "The cautious limit holds with 90 % confidence."
    )
    hint = on_screen(_("Caution, among the inputs, chooses which the plan keeps to."))
    return Table(
        _("What each limit rests on"),
        [
            _("Element"),
            _("Failures on record"),
            _("Longest life seen [{unit}]", unit=unit),
            _("Best-estimate limit [{unit}]", unit=unit),
            _("Cautious limit [{unit}]", unit=unit),
            _("Interval [{unit}]", unit=unit),
            _("Evidence"),
            _("Doubts"),
        ],
        [row(*pair) for pair in pairs(solved)],
        " ".join(filter(None, [about, hint, caution_sentences(solved)])),
    )


def with_evidence_in_brief(row: Json) -> Json:
    """An element's inputs for a report or a comparison, its evidence as a count of failures."""
    if "evidence" not in row:
        return row
    return row | {"evidence": _("failures: {count}", count=exact(row["evidence"]["failures"]))}
