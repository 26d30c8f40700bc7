"""Each interval that changes: the old and the new, the evidence, the risk and the next look."""

from dashboard.features.cycle.findings.evidence import doubted, doubts_in_words
from dashboard.features.cycle.findings.intervals import (
    Pair,
    SolvedCycle,
    gravest_first,
    pairs,
    task_name,
    zone_verdict,
)
from dashboard.features.cycle.findings.plans import NEW, TODAY, UNPLANNED
from dashboard.features.cycle.findings.years import (
    amount,
    fleet_size,
    is_only_rated_lower,
    of_fleet,
    recorded,
)
from dashboard.features.cycle.terms import SEVERITY_WORDS
from dashboard.ui.answer import Verdict, in_unit
from dashboard.ui.paper import Change
from dashboard.wording import terms
from dashboard.wording.formats import exact, number, percentage, usage
from dashboard.wording.language import _
from dashboard.wording.table import Table
from models.cycle import Cycle, Element
from models.cycle.results import ElementResult
from models.cycle.review import most_by_chance

_USUAL_MONTHS, _WATCHFUL_MONTHS = 12, 6


def changed(solved: SolvedCycle) -> list[Pair]:
    """The elements whose interval is not today's, the gravest first."""
    return gravest_first([pair for pair in pairs(solved) if pair[0].current != pair[1].interval])


def changes(solved: SolvedCycle) -> list[Change]:
    cycle, thin = solved.inputs, {given.id for given, _found in doubted(solved)}
    return [
        Change(
            _before_and_after(cycle, given, found),
            {
                _("If it fails"): _harm(cycle, given),
                _("Evidence"): _evidence(cycle, given, found, is_thin=given.id in thin),
                _("Look again"): _next_look(cycle, given, found, is_thin=given.id in thin),
            },
        )
        for given, found in changed(solved)
    ]


def _before_and_after(cycle: Cycle, given: Element, found: ElementResult) -> Table:
    old = found.current or found.run_to_failure
    whose = _("whole fleet") if cycle.fleet_size() else _("one vehicle")
    risk = zone_verdict(found.zone)
    notes = [] if found.current else [_("No interval is given for today.")]
    if is_only_rated_lower(old, found):
        risk = Verdict(str(risk)) if risk.status == "good" else risk
        notes.append(_("The lower rating is no gain: the part is not shown to fail less often."))
    rows = [
        [
            in_unit(_("Interval"), _(terms.UNITS[cycle.unit])),
            exact(given.current),
            exact(found.interval),
        ],
        [_("Risk"), zone_verdict(old.zone), risk],
        [
            _("Of 100 parts, fail before the service"),
            *(percentage(one.likelihood, 2) for one in (old, found)),
        ],
        [
            _("Failures a year") + f", {whose}",
            *(number(of_fleet(one.failures_per_year, cycle)) for one in (old, found)),
        ],
    ]
    if found.yearly_cost is not None:
        costs = (amount(of_fleet(one.yearly_cost, cycle)) for one in (old, found))
        rows.append([in_unit(_("Cost a year") + f", {whose}", cycle.cost_unit), *costs])
    columns = ["", _(TODAY) if found.current else _(UNPLANNED), _(NEW)]
    return Table(task_name(given), columns, rows, " ".join(notes), strong=[0])


def _harm(cycle: Cycle, given: Element) -> str:
    level = next(one for one in cycle.scale if one.value >= given.severity)
    harm = level.words or _(SEVERITY_WORDS[level.colour])
    if given.assumed:
        harm += " " + _("(not confirmed)")
    return "; ".join(filter(None, [given.hazard.rstrip("."), harm])) + "."


def _evidence(cycle: Cycle, given: Element, found: ElementResult, *, is_thin: bool) -> str:
    said = []
    if given.evidence:
        said.append(
            _(
                "Failures on record: {count}. The longest life seen is {longest}.",
                count=exact(given.evidence.failures),
                longest=usage(number(given.evidence.longest), cycle.unit),
            )
        )
    if year := recorded(given, cycle):
        said.append(_("Failures last year: {count}.", count=exact(year.failures)))
    if doubts := doubts_in_words(given, found):
        said.append(_("Thin evidence: {names}.", names=doubts) if is_thin else f"{doubts}.")
    if given.at_most:
        limit = usage(exact(given.at_most), cycle.unit)
        said.append(_("The prescribed limit is {limit}.", limit=limit))
    if found.limited_by == "current":
        said.append(_("It is kept no longer than today, as the records vouch for no more."))
    if found.advice == "no_gain":
        said.append(_("The planned work prevents few or none of its failures."))
    return " ".join(text[0].upper() + text[1:] for text in said)


def _next_look(cycle: Cycle, given: Element, found: ElementResult, *, is_thin: bool) -> str:
    is_longer = given.current is not None and found.interval > given.current
    months = _WATCHFUL_MONTHS if is_thin or is_longer or not given.evidence else _USUAL_MONTHS
    if found.failures_per_year is None:
        return _("After {months} months.", months=months)
    expected = found.failures_per_year * fleet_size(cycle) * months / 12
    return _(
        "After {months} months. Failures expected in those {months} months if the new plan "
        "works: {expected} ({whose}). Look sooner if they exceed {count}.",
        months=months,
        expected=number(expected, 2),
        count=exact(most_by_chance(expected)),
        whose=_("whole fleet") if cycle.fleet_size() else _("one vehicle"),
    )
