"""What gets better and what gets worse under the new cycle, for the whole fleet."""

from collections.abc import Iterator

from dashboard.features.cycle.findings.intervals import (
    Pair,
    SolvedCycle,
    element_name,
    gravest_first,
    names,
    pairs,
)
from dashboard.features.cycle.findings.plans import NOTICEABLE
from dashboard.features.cycle.paper.years import (
    compared,
    failures_differ,
    fleet_size,
    money,
    today,
)
from dashboard.wording.formats import listed, number
from dashboard.wording.language import N_, _
from models.cycle.results import ElementResult, Outcome

# A sentence, and whether it is good news.
Effects = Iterator[tuple[str, bool]]


def better_and_worse(solved: SolvedCycle) -> tuple[list[str], list[str]]:
    found = [*_risks(solved), *_totals(solved), *_failures(solved)]
    better = [text for text, is_better in found if is_better]
    worse = [text for text, is_better in found if not is_better]
    if not (solved.results.plans.current or today(solved)):
        unknown = [_("Not known, as today's intervals are not given.")]
        return better or unknown, worse or unknown
    return better, worse


def _totals(solved: SolvedCycle) -> Effects:
    old, new, is_whole = compared(solved)
    scope = "" if is_whole else " " + _("(parts with an interval today)")

    def said(label: str, before: str, after: str) -> str:
        return _("{name} from {old} to {new}", name=f"{label}{scope}:", old=before, new=after) + "."

    if old.cost is not None and new.cost is not None and _differ(old.cost, new.cost):
        costs = (money(one, solved.inputs) for one in (old.cost, new.cost))
        yield said(_("Cost a year"), *costs), new.cost < old.cost
    if old.work and new.work is not None and _differ(old.work, new.work):
        costs = (money(one, solved.inputs) for one in (old.work, new.work))
        yield said(_("Planned work a year"), *costs), new.work < old.work
    before, after = old.failures, new.failures
    if before is not None and after is not None and failures_differ(before, after):
        yield said(_("Failures a year"), number(before), number(after)), after < before
    if old.visits is not None and new.visits is not None and _differ(old.visits, new.visits):
        visits = number(old.visits), number(new.visits)
        yield said(_("Visits a year"), *visits), new.visits < old.visits


def _differ(old: float, new: float) -> bool:
    return abs(new - old) > NOTICEABLE * old


def _risks(solved: SolvedCycle) -> Effects:
    moved: dict[tuple[str, bool], list[Pair]] = {}
    for pair in pairs(solved):
        if (old := pair[1].current) and old.zone != pair[1].zone:
            moved.setdefault(_move(old, pair[1]), []).append(pair)
    for (text, is_better), found in moved.items():
        yield _(text, names=names(found, 5)), is_better


def _move(old: Outcome, new: ElementResult) -> tuple[str, bool]:
    if new.zone == "unacceptable":
        return N_("The risk becomes unacceptable: {names}."), False
    if old.zone == "acceptable":
        return N_("The risk rises, but stays tolerable: {names}."), False
    before, after = old.failures_per_year, new.failures_per_year
    if before and after and (after > before or not failures_differ(before, after)):
        return N_("The risk is rated lower, though failures do not fall: {names}."), True
    return N_("The risk falls to a safer level: {names}."), True


def _failures(solved: SolvedCycle) -> Effects:
    """Name every part that fails noticeably more or less often, the gravest first."""
    size = fleet_size(solved.inputs)
    found: dict[bool, list[str]] = {True: [], False: []}
    for given, one in gravest_first(pairs(solved)):
        old, new = one.current.failures_per_year if one.current else None, one.failures_per_year
        if old is not None and new is not None and failures_differ(old, new):
            shown = {"old": number(size * old), "new": number(size * new)}
            found[new < old].append(
                _("{name} from {old} to {new}", name=element_name(given), **shown)
            )
    texts = {
        True: N_("Fewer failures a year: {names}."),
        False: N_("More failures a year: {names}."),
    }
    for is_better, changes in found.items():
        if changes:
            yield _(texts[is_better], names=listed(changes, 3, "; ")), is_better
