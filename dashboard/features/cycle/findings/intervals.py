"""The Cycle answer, with the work list and the table of limits, intervals and risks."""

from dashboard.features.cycle.terms import ZONES
from dashboard.ui.answer import Answer, Figure, Solved, Status, Verdict
from dashboard.wording import terms
from dashboard.wording.formats import (
    DOWN,
    UP,
    exact,
    fixed,
    listed,
    number,
    percent,
    percentage,
    ungrouped,
    usage,
    with_unit,
)
from dashboard.wording.language import N_, _, ngettext
from dashboard.wording.table import Table
from models.cycle import Cycle, CycleResults, Element
from models.lifetimes import NOTABLE_SHARE_BELOW_ZERO

SolvedCycle = Solved[Cycle, CycleResults]

ZONE_STATUS: dict[str, Status] = {
    "acceptable": "good",
    "tolerable": "warning",
    "unacceptable": "bad",
}

_OBSTACLES = {
    "severity": N_(
        "{names}: the severity alone reaches the tolerable bound, so no interval is short "
        "enough. Lower the severity, by a safeguard or a redesign."
    ),
    "life": N_(
        "{names}: too likely to fail from the very start. Use a better part, lower the "
        "severity, or check the life's family."
    ),
    "step": N_(
        "{names}: the limit is shorter than one step. Use a shorter step, a better part or a "
        "lower severity."
    ),
}


def element_name(element: Element) -> str:
    return element.name or element.id


def every(interval: float, cycle: Cycle) -> str:
    """Word an interval, such as “every 53 days”."""
    return _("every {interval}", interval=usage(exact(interval), cycle.unit))


def zone_verdict(zone: str) -> Verdict:
    return Verdict(_(ZONES[zone]), ZONE_STATUS[zone])


def money(amount: float | None, cycle: Cycle) -> str:
    return with_unit(number(amount), cycle.cost_unit)


def over_period(cost_per_unit: float, cycle: Cycle) -> float:
    """The cost of a year; of one unit of use, if the use in a year is not known."""
    return cost_per_unit * (cycle.yearly_use() or 1)


def _cost_label(cycle: Cycle) -> str:
    if cycle.yearly_use():
        return _("Cost a year")
    return _("Cost per km") if cycle.unit == "km" else _("Cost per cycle of use")


def objective_heading(cycle: Cycle) -> str:
    """The heading for what the cycle minimises: its cost or its RT."""
    if cycle.objective == "cost":
        return f"{_cost_label(cycle)} [{cycle.cost_unit}]"
    return _("Least RT")


def _objective_figure(solved: SolvedCycle) -> Figure:
    cycle, results = solved.inputs, solved.results
    if cycle.objective == "risk":
        return Figure(_("Risk treatment index RT"), rt_text(results.rt), _("lower is better"))
    return Figure(
        _cost_label(cycle),
        money(over_period(results.cost_per_unit, cycle), cycle),
        _("without the failures that have no cost") if results.unpriced else _("per vehicle"),
    )


def answer(solved: SolvedCycle) -> Answer:
    """Say how often to service and at how many levels, with the verdict and key figures."""
    cycle, results = solved.inputs, solved.results
    worst = max(range(len(cycle.elements)), key=lambda row: results.elements[row].risk)
    levels = len(results.levels)
    return Answer(
        sentence=ngettext(
            "Service {every}, at {n} service level.",
            "Service {every}, at {n} service levels.",
            levels,
            every=every(results.base_interval, cycle),
            n=levels,
        ),
        detail=_detail(solved),
        verdict=_verdict(solved),
        figures=[
            Figure(_("Base interval"), usage(exact(results.base_interval), cycle.unit)),
            Figure(
                _("Whole cycle"),
                usage(exact(results.length), cycle.unit),
                ngettext("{n} visit", "{n} visits", results.visits, n=exact(results.visits)),
            ),
            _objective_figure(solved),
            Figure(
                _("Highest risk"),
                number(results.elements[worst].risk, against=cycle.tolerable),
                element_name(cycle.elements[worst]),
            ),
        ],
        warnings=_warnings(solved),
    )


def _verdict(solved: SolvedCycle) -> Verdict:
    if not solved.results.met:
        return Verdict(_("Not met"), "bad")
    unpriced = solved.inputs.objective == "cost" and solved.results.unpriced
    if unpriced or any(element.assumed for element in solved.inputs.elements):
        return Verdict(_("Provisional"), "warning")
    return Verdict(_("Risks tolerable"), "good")


def rt_text(rt: float | None) -> str:
    """Format RT without a thousands mark, as the paper prints it."""
    return ungrouped(fixed(rt, 2))


def _detail(solved: SolvedCycle) -> str:
    cycle, results = solved.inputs, solved.results
    flagged = sum(bool(element.obstacle) for element in results.elements)
    if flagged:
        return ngettext(
            "{n} element cannot be kept within its limit, even when renewed at every step.",
            "{n} elements cannot be kept within their limits, even when renewed at every step.",
            flagged,
            n=flagged,
        )
    intervals = listed([exact(level.interval) for level in results.levels], between="; ")
    return _(
        "Intervals ({unit}): {intervals}. No hazard's risk exceeds {bound}.",
        unit=_(terms.UNITS[cycle.unit]),
        intervals=intervals,
        bound=exact(cycle.tolerable[1]),
    )


def _warnings(solved: SolvedCycle) -> list[str]:
    pairs = list(zip(solved.inputs.elements, solved.results.elements, strict=True))
    warnings = [
        _(template, names=listed(names))
        for obstacle, template in _OBSTACLES.items()
        if (names := [element_name(given) for given, found in pairs if found.obstacle == obstacle])
    ]
    if assumed := [element_name(given) for given, _found in pairs if given.assumed]:
        warnings.append(
            _(
                "The severity and the cost began as placeholders: {names}. Enter the real ones in "
                "the table, then confirm them.",
                names=listed(assumed),
            )
        )
    below_zero = [
        f"{found.id} ({percent(found.share_below_zero, 2)})"
        for _given, found in pairs
        if found.share_below_zero > NOTABLE_SHARE_BELOW_ZERO
    ]
    if below_zero:
        warnings.append(
            _(
                "Part of a normal life lies below zero: {names}. Such a limit can be far too "
                "long; use a lognormal or Weibull life.",
                names=listed(below_zero),
            )
        )
    if solved.inputs.objective == "cost":
        warnings += _cost_warnings(solved)
    elif solved.results.rt is None:
        warnings.append(
            _(
                "RT does not exist here: an element's risk equals the least possible risk, so "
                "its term divides by zero. The intervals still keep to the limits."
            )
        )
    return warnings


def _cost_warnings(solved: SolvedCycle) -> list[str]:
    warnings = []
    if solved.results.unpriced:
        warnings.append(
            _(
                "No failure cost is given for: {names}. Their failures count as free, so the "
                "cost is too low and their intervals may be too long.",
                names=listed(solved.results.unpriced),
            )
        )
    if not solved.results.proven:
        warnings.append(
            _(
                "There are too many cycles to try them all. This is the cheapest one found; a "
                "longer step makes the search complete."
            )
        )
    return warnings


def work_list(solved: SolvedCycle) -> Table:
    """Tabulate each service level: when it falls due and what it renews."""
    cycle = solved.inputs
    names = {element.id: element_name(element) for element in cycle.elements}
    limits = {one.id: max(one.limit, one.interval) for one in solved.results.elements}
    rows = []
    for rank, level in enumerate(solved.results.levels, 1):
        work = ", ".join(names[key] for key in level.elements)
        latest = min(limits[key] for key in level.elements)
        rows.append(
            [
                exact(rank),
                every(level.interval, cycle),
                usage(number(latest, rounding=DOWN, against=[level.interval]), cycle.unit),
                work if rank == 1 else _("also: {names}", names=work),
                money(level.visit_work, cycle),
            ]
        )
    return Table(
        _("Work list"),
        [_("Level"), _("When"), _("At the latest"), _("Renew"), _("Whole visit")],
        rows,
        _("A visit at one level includes the work of all the levels above it in this list."),
    )


def risk_table(solved: SolvedCycle) -> Table:
    cycle = solved.inputs
    unit = _(terms.UNITS[cycle.unit])
    return Table(
        _("Limits, intervals and risks"),
        [
            _("ID"),
            _("Element"),
            _("Hazard"),
            _("Tolerable from [{unit}]", unit=unit),
            _("Limit [{unit}]", unit=unit),
            _("Interval [{unit}]", unit=unit),
            _("Fail before renewal [%]"),
            _("Risk"),
            _("Zone"),
        ],
        [
            [
                given.id,
                given.name,
                given.hazard,
                number(found.tolerable_from, 4, rounding=UP),
                number(found.limit, 4, rounding=DOWN, against=[found.interval]),
                exact(found.interval),
                percentage(float(given.life.distribution().cdf(found.interval)), 2),
                number(found.risk, against=cycle.tolerable),
                zone_verdict(found.zone),
            ]
            for given, found in zip(cycle.elements, solved.results.elements, strict=True)
        ],
        _(
            "The limit is the longest interval with a tolerable risk, and at most the mean life "
            "plus three deviations. A dash marks a risk that stays acceptable at any interval."
        ),
    )
