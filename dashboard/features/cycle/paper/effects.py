"""What gets better and what gets worse under the new cycle, for the whole fleet."""

from collections.abc import Iterator
from functools import partial

from dashboard.features.cycle.findings.intervals import (
    Pair,
    SolvedCycle,
    element_name,
    gravest_first,
    names,
    pairs,
)
from dashboard.features.cycle.findings.plans import NOTICEABLE
from dashboard.features.cycle.findings.years import (
    Year,
    amount,
    as_today,
    compared,
    failures_differ,
    fleet_size,
    is_only_rated_lower,
    money,
    today,
)
from dashboard.wording.formats import from_to, listed, number
from dashboard.wording.language import N_, _
from models.cycle.results import ElementResult, Outcome

# A sentence, and whether it is good news.
Effects = Iterator[tuple[str, bool]]

# A part is much dearer if its cost rises by a quarter, and by a hundredth of the plan's.
_MUCH_DEARER, _OF_THE_PLAN = 0.25, 0.01


def better_and_worse(solved: SolvedCycle) -> tuple[list[str], list[str]]:
    found = [*_risks(solved), *_costs(solved), *_totals(solved), *_failures(solved)]
    better = [text for text, is_better in found if is_better]
    worse = [text for text, is_better in found if not is_better]
    if not (solved.results.plans.current or today(solved)):
        unknown = [_("Not known, as today's intervals are not given.")]
        return better or unknown, worse or unknown
    return better, [*worse, *_worse_than_no_work(solved)]


def _total(label: str, before: str, after: str, *, is_whole: bool) -> str:
    scope = "" if is_whole else " " + _("(parts with an interval today)")
    return from_to(f"{label}{scope}:", before, after) + "."


def _costs(solved: SolvedCycle) -> Effects:
    """Give the change in cost, the part behind most of a rise, and those that get much dearer."""
    cycle, (old, new, is_whole) = solved.inputs, compared(solved)
    rises = _cost_rises(solved)

    def said(name: str, before: float, after: float) -> str:
        return from_to(name, amount(before), money(after, cycle))

    if old.cost is not None and new.cost is not None and _differ(old.cost, new.cost):
        costs = (money(one, cycle) for one in (old.cost, new.cost))
        text = _total(_("Cost a year"), *costs, is_whole=is_whole)
        extra = new.cost - old.cost
        if rises and cycle.elements[1:] and 0 < extra < 2 * (rises[0][2] - rises[0][1]):
            text += " " + _("Most of the rise: {change}.", change=said(*rises.pop(0)))
        yield text, extra < 0
    least = _OF_THE_PLAN * (old.cost or 0)
    dearer = [
        said(name, before, after)
        for name, before, after in rises
        if after - before > max(_MUCH_DEARER * before, least)
    ]
    if dearer and cycle.elements[1:]:
        yield _("Much dearer a year: {names}.", names=listed(dearer, 3, "; ")), False


def _cost_rises(solved: SolvedCycle) -> list[tuple[str, float, float]]:
    """Each dearer part's name, with the fleet's old and new cost. The largest rise is first."""
    size = fleet_size(solved.inputs)
    rises = [
        (element_name(given), size * old.yearly_cost, size * found.yearly_cost)
        for given, found in pairs(solved)
        if (old := as_today(given, found)) and old.yearly_cost is not None
        if found.yearly_cost is not None and found.yearly_cost > old.yearly_cost
    ]
    return sorted(rises, key=lambda rise: rise[1] - rise[2])


def _totals(solved: SolvedCycle) -> Effects:
    old, new, is_whole = compared(solved)
    said = partial(_total, is_whole=is_whole)
    # Planned work is part of the cost, so it is news only if the cost does not move with it.
    if old.work and new.work is not None and _differ(old.work, new.work) and not _in_step(old, new):
        costs = (money(one, solved.inputs) for one in (old.work, new.work))
        yield said(_("Planned work a year"), *costs), new.work < old.work
    before, after = old.failures, new.failures
    if before is not None and after is not None and failures_differ(before, after):
        yield said(_("Failures a year"), number(before), number(after)), after < before
    if old.visits is not None and new.visits is not None and _differ(old.visits, new.visits):
        visits = number(old.visits), number(new.visits)
        yield said(_("Visits a year"), *visits), new.visits < old.visits


def _in_step(old: Year, new: Year) -> bool:
    """Whether the whole cost moves the same way as the planned work."""
    if old.cost is None or new.cost is None or not _differ(old.cost, new.cost):
        return False
    return (new.cost > old.cost) == ((new.work or 0) > (old.work or 0))


def _differ(old: float, new: float) -> bool:
    return abs(new - old) > NOTICEABLE * old


def _risks(solved: SolvedCycle) -> Effects:
    moved: dict[tuple[str, bool], list[Pair]] = {}
    for pair in pairs(solved):
        old = as_today(*pair)
        if old and old.zone != pair[1].zone and not is_only_rated_lower(old, pair[1]):
            moved.setdefault(_move(old, pair[1]), []).append(pair)
    for (text, is_better), found in moved.items():
        yield _(text, names=names(found, 5)), is_better


def _move(old: Outcome, new: ElementResult) -> tuple[str, bool]:
    if new.zone == "unacceptable":
        return N_("The risk becomes unacceptable: {names}."), False
    if old.zone == "acceptable":
        return N_("The risk rises, but stays tolerable: {names}."), False
    return N_("The risk falls to a safer level: {names}."), True


def _failures(solved: SolvedCycle) -> Effects:
    """Name the parts that fail noticeably more or less often than today."""
    known = [(pair, old) for pair in gravest_first(pairs(solved)) if (old := as_today(*pair))]
    if fewer := _changed_failures(solved, known, fewer=True):
        yield _("Fewer failures a year: {names}.", names=fewer), True
    if more := _changed_failures(solved, known, fewer=False):
        yield _("More failures a year: {names}.", names=more), False


def _worse_than_no_work(solved: SolvedCycle) -> list[str]:
    """Name the parts whose practice today is not known, if the plan adds to their failures."""
    unknown = [pair for pair in gravest_first(pairs(solved)) if not as_today(*pair)]
    unplanned = [(pair, pair[1].run_to_failure) for pair in unknown]
    if not (more := _changed_failures(solved, unplanned, fewer=False)):
        return []
    return [_("More failures a year than with no planned work: {names}.", names=more)]


def _changed_failures(
    solved: SolvedCycle, against: list[tuple[Pair, Outcome]], *, fewer: bool
) -> str:
    """List the changes in one direction. The largest leads, so that a long list keeps it."""
    size = fleet_size(solved.inputs)
    changes = [
        (element_name(given), size * old, size * new)
        for (given, found), before in against
        if (old := before.failures_per_year) is not None
        if (new := found.failures_per_year) is not None
        if failures_differ(old, new) and (new < old) == fewer
    ]
    largest = max(changes, key=lambda change: abs(change[2] - change[1]), default=None)
    changes.sort(key=lambda change: change is not largest)
    return listed([from_to(name, number(old), number(new)) for name, old, new in changes], 3, "; ")
