"""What helps each element: renewal, inspection or a redesign."""

from dashboard.features.cycle.findings.evidence import (
    doubts_in_words,
    is_doubted,
    is_lengthened_in_doubt,
)
from dashboard.features.cycle.findings.intervals import (
    Pair,
    SolvedCycle,
    element_name,
    gravest_first,
    lacks_records,
    names,
    pairs,
)
from dashboard.ui.answer import Status, Verdict
from dashboard.wording import terms
from dashboard.wording.formats import DOWN, UP, exact, number, percent, usage
from dashboard.wording.language import N_, _, ngettext
from dashboard.wording.table import Table
from models.cycle import Cycle, Element
from models.cycle.results import ElementResult

_ADVICE: dict[str, tuple[str, Status]] = {
    "renew": (N_("renew"), "good"),
    "inspect": (N_("inspect"), "good"),
    "no_gain": (N_("little gain"), "warning"),
    "redesign": (N_("redesign"), "bad"),
}
_LIMITED_BY = {
    "risk": N_("the risk"),
    "life_span": N_("the length of life"),
    "evidence": N_("the records"),
    "at_most": N_("the prescribed limit"),
    "rate": N_("the most failures a year"),
    "current": N_("today's interval"),
}


def gainless(solved: SolvedCycle) -> list[Pair]:
    """The elements whose renewals prevent few failures and are not prescribed, gravest first."""
    return gravest_first(
        [
            (given, found)
            for given, found in pairs(solved)
            if found.advice == "no_gain" and not given.at_most
        ]
    )


def no_gain_sentence(solved: SolvedCycle) -> str:
    """Say that planned work gains little, with the gravest such element's failures."""
    if not (all_found := gainless(solved)):
        return ""
    given, found = all_found[0]
    if found.failures_per_year is None:
        return _(
            "The planned work prevents few or no failures of: {names}.", names=names(all_found)
        )
    figures = {
        "name": element_name(given),
        "planned": number(found.failures_per_year),
        "unplanned": number(found.run_to_failure.failures_per_year),
    }
    if len(all_found) == 1:
        return _(
            "The planned work gains little or nothing for {name} (failures a year: {planned} with "
            "it, {unplanned} without).",
            **figures,
        )
    return ngettext(
        "The planned work gains little or nothing for {n} element, such as {name} (failures a "
        "year: {planned} with it, {unplanned} without).",
        "The planned work gains little or nothing for {n} elements, such as {name} (failures a "
        "year: {planned} with it, {unplanned} without).",
        len(all_found),
        n=len(all_found),
        **figures,
    )


def _advice(given: Element, found: ElementResult) -> Verdict:
    if lacks_records(found):
        return Verdict(_("gather records"), "bad")
    if found.obstacle == "step":
        return Verdict(_("shorten the step"), "bad")
    words, status = _ADVICE[found.advice]
    if status != "bad" and is_lengthened_in_doubt(given, found):
        return Verdict(_("do not lengthen"), "warning")
    return Verdict(_(words), "warning" if status == "good" and is_doubted(given, found) else status)


def _doubt(cycle: Cycle, given: Element, found: ElementResult) -> str:
    if found.unplaced or not is_doubted(given, found):
        return ""
    text = _("Thin evidence: {names}.", names=doubts_in_words(given, found))
    if is_lengthened_in_doubt(given, found):
        today = usage(exact(given.current), cycle.unit)
        text += " " + _("Today's interval is {interval}.", interval=today)
    return text


def _reason(cycle: Cycle, given: Element, found: ElementResult) -> str:
    if lacks_records(found):
        return _("The records support no interval.")
    if found.advice == "redesign":
        if found.obstacle == "step":
            return _("Its limit is shorter than one step.")
        if found.obstacle == "rate":
            return _("More failures a year remain than you allow.")
        return _("No interval is enough: it needs a safeguard or a better part.")
    if found.advice != "no_gain":
        return _("Prevents {share} of its failures.", share=percent(found.prevented, 2))
    if found.gains_at:
        interval = usage(number(found.gains_at, rounding=DOWN), cycle.unit)
        return _("An interval of {interval} would prevent a tenth of them.", interval=interval)
    if given.inspection:
        return _("The warning time is too short for inspections to help.")
    if found.warning_needed:
        warning = usage(number(found.warning_needed, 2, rounding=UP), cycle.unit)
        return _("Inspection would halve them, if defects show {time} ahead.", time=warning)
    return _("Inspection may help, if defects show before they fail.")


def advice_table(solved: SolvedCycle) -> Table:
    """Tabulate what sets each element's limit, and what its planned work achieves."""
    cycle = solved.inputs
    return Table(
        _("What helps each element"),
        [
            _("Element"),
            _("Interval [{unit}]", unit=_(terms.UNITS[cycle.unit])),
            _("Limit set by"),
            _("Failures a year"),
            _("Without planned work"),
            _("Advice"),
            _("Why"),
        ],
        [
            [
                element_name(given),
                exact(None if found.unplaced else found.interval),
                _(_LIMITED_BY[found.limited_by]),
                number(None if found.unplaced else found.failures_per_year),
                number(found.run_to_failure.failures_per_year),
                _advice(given, found),
                f"{_reason(cycle, given, found)} {_doubt(cycle, given, found)}".strip(),
            ]
            for given, found in pairs(solved)
        ],
        _(
            "Failures are those of one vehicle. “Little gain” means that the work prevents under a "
            "tenth of them. It stays in the work list until you decide otherwise."
        ),
    )
