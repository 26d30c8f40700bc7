"""The work list and the table of limits, intervals and risks, with the words that all share."""

from collections.abc import Callable
from typing import TypeVar

from dashboard.features.cycle.terms import ZONES
from dashboard.ui.answer import Solved, Status, Verdict
from dashboard.wording import terms
from dashboard.wording.formats import (
    DOWN,
    NOTHING,
    UP,
    Shown,
    exact,
    fixed,
    listed,
    number,
    percentage,
    ungrouped,
    usage,
    with_unit,
)
from dashboard.wording.language import N_, _
from dashboard.wording.table import Table
from models.cycle import Cycle, CycleResults, Element
from models.cycle.results import ElementResult

SolvedCycle = Solved[Cycle, CycleResults]
Pair = tuple[Element, ElementResult]
Built = TypeVar("Built")

ZONE_STATUS: dict[str, Status] = {
    "acceptable": "good",
    "tolerable": "warning",
    "unacceptable": "bad",
}
NO_CYCLE = N_("There is no cycle, because no element has an allowed interval.")


def advised(solved: SolvedCycle) -> SolvedCycle | None:
    """The cycle to follow: that of the elements that have an allowed interval, if any has.

    An element without one holds the whole cycle to a single step, which is no advice.
    """
    left_out = [given.id for given, _found in unplaced(solved)]
    if not left_out:
        return solved
    others = solved.results.others
    return Solved(solved.inputs.without_elements(left_out), others) if others else None


def of_advised(
    build: Callable[[SolvedCycle], Built | None],
) -> Callable[[SolvedCycle], Built | None]:
    """Make a chart's or a table's builder show the advised cycle."""
    return lambda solved: build(cycle) if (cycle := advised(solved)) else None


def pairs(solved: SolvedCycle) -> list[Pair]:
    """Each element with its result: in the advised cycle, if it has a place there."""
    results = solved.results
    placed = {one.id: one for one in results.others.elements} if results.others else {}
    found = (placed.get(one.id, one) for one in results.elements)
    return list(zip(solved.inputs.elements, found, strict=True))


def unplaced(solved: SolvedCycle) -> list[Pair]:
    """The elements that have no allowed interval."""
    return [pair for pair in pairs(solved) if pair[1].unplaced]


def lacks_records(found: ElementResult) -> bool:
    """Whether it has no interval only because its records vouch for none."""
    return found.unplaced and found.limited_by == "evidence" and found.obstacle != "severity"


def gravest_first(found: list[Pair]) -> list[Pair]:
    """Order by severity, then by failures."""
    return sorted(found, key=lambda pair: (-pair[0].severity, -(pair[1].failures_per_year or 0)))


def element_name(element: Element) -> str:
    return element.name or element.id


def names(found: list[Pair], most: int = 3) -> str:
    return listed([element_name(given) for given, _found in gravest_first(found)], most)


def task_name(element: Element) -> str:
    """An element's name in a list of renewals, where an inspection must stand out."""
    name = element_name(element)
    return _("{name} (inspect; renew if faulty)", name=name) if element.inspection else name


def every(interval: float, cycle: Cycle) -> str:
    """Word an interval, such as “every 53 days”."""
    return _("every {interval}", interval=usage(exact(interval), cycle.unit))


def limit_text(limit: float | None, found: ElementResult) -> Shown:
    """Format a limit, rounded down but never below the interval that keeps to it."""
    return number(limit, 4, rounding=DOWN, against=[found.interval])


def zone_verdict(zone: str) -> Verdict:
    return Verdict(_(ZONES[zone]), ZONE_STATUS[zone])


def money(amount: float | None, cycle: Cycle) -> str:
    return with_unit(number(amount), cycle.cost_unit)


def over_period(cost_per_unit: float, cycle: Cycle) -> float:
    """The cost of a year; of one unit of use, if the use in a year is not known."""
    return cost_per_unit * (cycle.yearly_use() or 1)


def cost_label(cycle: Cycle) -> str:
    if cycle.yearly_use():
        return _("Cost a year")
    return _("Cost per km") if cycle.unit == "km" else _("Cost per cycle of use")


def objective_heading(cycle: Cycle) -> str:
    """The heading for what the cycle minimises: its cost or its RT."""
    if cycle.objective == "cost":
        return f"{cost_label(cycle)} [{cycle.cost_unit}]"
    return _("Least RT")


def rt_text(rt: float | None) -> str:
    """Format RT without a thousands mark, as the paper prints it."""
    return ungrouped(fixed(rt, 2))


def work_list(solved: SolvedCycle) -> Table:
    """Tabulate each service level: when it falls due and what it renews."""
    cycle, followed = solved.inputs, advised(solved)
    tasks = {element.id: task_name(element) for element in cycle.elements}
    limits = {found.id: max(found.limit, found.interval) for _given, found in pairs(solved)}
    rows: list[list[str]] = []
    for rank, level in enumerate(followed.results.levels if followed else [], 1):
        work = ", ".join(tasks[key] for key in level.elements)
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
    if left_out := [tasks[given.id] for given, _found in unplaced(solved)]:
        undecided = Verdict(_("no interval yet"), "bad")
        rows.append([NOTHING, undecided, NOTHING, ", ".join(left_out), NOTHING])
    return Table(
        _("Work list"),
        [_("Level"), _("When"), _("At the latest"), _("Renew"), _("Whole visit")],
        rows,
        _("A visit at one level includes the work of all the levels above it in this list."),
    )


def risk_meaning(cycle: Cycle, given: Element, found: ElementResult) -> str:
    """Say what the tolerable bound allows this element, in failures out of a hundred."""
    if found.allowed_share >= 1:
        text = N_("For {name}, “up to {bound}” holds even if all fail between renewals.")
    elif found.allowed_share <= 0:
        text = N_("For {name}, the severity alone uses up “up to {bound}”: none may fail.")
    else:
        text = N_(
            "For {name}, “up to {bound}” means that at most {count} in a hundred fail between "
            "renewals."
        )
    count = percentage(found.allowed_share)
    return _(text, name=element_name(given), bound=exact(cycle.tolerable[1]), count=count)


def risk_table(solved: SolvedCycle) -> Table:
    """Tabulate each element's risk and limits, the verdict first: a narrow window hides the end."""
    cycle = solved.inputs
    unit = _(terms.UNITS[cycle.unit])
    has_hazards = any(element.hazard for element in cycle.elements)

    def row(given: Element, found: ElementResult) -> list[str]:
        def planned(shown: Shown) -> Shown:
            return number(None) if found.unplaced else shown

        return [
            given.id,
            given.name,
            *([given.hazard] if has_hazards else []),
            Verdict(_("no interval yet"), "bad") if found.unplaced else zone_verdict(found.zone),
            number(found.risk, against=cycle.tolerable),
            number(found.tolerable_from, 4, rounding=UP),
            limit_text(found.limit, found),
            planned(exact(found.interval)),
            planned(percentage(found.likelihood, 2, against=found.allowed_share)),
            percentage(found.allowed_share),
            planned(number(found.failures_per_year)),
        ]

    return Table(
        _("Limits, intervals and risks"),
        [
            _("ID"),
            _("Element"),
            *([_("Hazard")] if has_hazards else []),
            _("Zone"),
            _("Risk"),
            _("Tolerable from [{unit}]", unit=unit),
            _("Limit [{unit}]", unit=unit),
            _("Interval [{unit}]", unit=unit),
            _("Fail before renewal [%]"),
            _("May fail [%]"),
            _("Failures a year"),
        ],
        [row(*pair) for pair in pairs(solved)],
        _(
            "“May fail” is what a risk of up to {bound} means for the element: at most so many in "
            "a hundred fail between renewals. The risk is that of one interval, however short, so "
            "read it with the failures a year of one vehicle. A dash under “Tolerable from” marks "
            "a risk that stays acceptable at any interval.",
            bound=exact(cycle.tolerable[1]),
        ),
    )
