"""The Cycle analysis: its model, its answer, and the panels of charts and tables."""

from dataclasses import replace

from dashboard.features.cycle import comparison
from dashboard.features.cycle.charts.calendar import load_by_week
from dashboard.features.cycle.charts.intervals import (
    cost_by_base,
    risk_curve,
    rt_by_base,
    structure,
)
from dashboard.features.cycle.charts.plans import failures_by_plan, gain_by_level
from dashboard.features.cycle.files.elements import elements_table
from dashboard.features.cycle.findings import calendar
from dashboard.features.cycle.findings.advice import advice_table
from dashboard.features.cycle.findings.answer import answer
from dashboard.features.cycle.findings.evidence import evidence_table, with_evidence_in_brief
from dashboard.features.cycle.findings.failures import failures_table, recorded_table
from dashboard.features.cycle.findings.intervals import (
    NO_CYCLE,
    SolvedCycle,
    of_advised,
    risk_table,
    work_list,
)
from dashboard.features.cycle.findings.levels import levels_table
from dashboard.features.cycle.findings.plans import (
    changes_table,
    partial_table,
    plans_table,
)
from dashboard.features.cycle.paper import contribution
from dashboard.ui.analysis import Analysis, Panel
from dashboard.ui.answer import Answer
from dashboard.wording import terms
from dashboard.wording.language import N_, _
from models.base import DAYS_PER_YEAR
from models.cycle import Cycle, solve_cycle


def _is_long(cycle: Cycle) -> bool:
    if len(cycle.elements) > 100:
        return True
    limits, by_cost = cycle.limits(), cycle.objective == "cost"
    steps = len(limits) * max(limits) / cycle.step
    if any(element.evidence for element in cycle.elements):
        # The price of caution takes a second search.
        steps *= 2
    # The cheapest base interval may lie far below the limits.
    base = cycle.step if by_cost else max(cycle.step, min(limits))
    years = cycle.fleet.vehicles * cycle.fleet.days / DAYS_PER_YEAR if cycle.fleet else 0
    visits = years * (cycle.yearly_use() or 0) / base
    return steps > (200_000 if by_cost or cycle.max_levels else 1_000_000) or visits > 4000


def _units(cycle: Cycle) -> dict[str, str]:
    spans = ["life.mean", "life.sd", "life.scale", "current", "at_most", "inspection.warning_time"]
    spans += ["step", "units_per_year", "fleet.use_per_day"]
    costs = ["cost", "failure_cost", "inspection.cost", "visit_cost"]
    return dict.fromkeys(spans, _(terms.UNITS[cycle.unit])) | dict.fromkeys(costs, cycle.cost_unit)


def _answer(solved: SolvedCycle) -> Answer:
    found = answer(solved)
    if not solved.inputs.fleet:
        return found
    assumed = _(
        "This scenario's calendar assumes that every part is new at its start, so a vehicle can "
        "pass a limit before its first visit. A schedule starts from the real last services."
    )
    return replace(found, warnings=[assumed, *found.warnings, *calendar.warnings(solved)])


CYCLE = Analysis(
    section="cycle",
    question=N_("Which maintenance cycle keeps every hazard's risk tolerable?"),
    inputs=Cycle,
    solve=solve_cycle,
    answer=_answer,
    main=Panel("structure", "", of_advised(structure), when_empty=NO_CYCLE),
    panels=[
        Panel("work", N_("Work list"), tables=[work_list, advice_table]),
        Panel("risk", N_("Risks"), risk_curve, [risk_table], printed=False),
        Panel(
            "evidence",
            N_("Evidence"),
            tables=[evidence_table],
            applies=lambda solved: any(one.evidence for one in solved.inputs.elements),
        ),
        Panel(
            "plans",
            N_("Plans compared"),
            tables=[plans_table, partial_table, of_advised(changes_table), recorded_table],
            when_empty=NO_CYCLE,
        ),
        Panel(
            "calendar",
            N_("Calendar"),
            load_by_week,
            [calendar.summary_table],
            applies=lambda solved: solved.inputs.fleet is not None,
        ),
        Panel(
            "failures",
            N_("Expected failures"),
            of_advised(failures_by_plan),
            [of_advised(failures_table)],
            when_empty=NO_CYCLE,
            printed=False,
        ),
        Panel(
            "levels",
            N_("Service levels"),
            of_advised(gain_by_level),
            [of_advised(levels_table)],
            when_empty=N_("RT does not exist for these inputs."),
            applies=lambda solved: solved.inputs.max_levels is not None,
        ),
        Panel(
            "rt",
            N_("RT by base interval"),
            of_advised(rt_by_base),
            when_empty=N_("RT does not exist for these inputs."),
            applies=lambda solved: solved.inputs.objective == "risk",
            printed=False,
        ),
        Panel(
            "cost",
            N_("Cost by base interval"),
            of_advised(cost_by_base),
            when_empty=NO_CYCLE,
            applies=lambda solved: solved.inputs.objective == "cost",
            printed=False,
        ),
    ],
    measures=comparison.key_results,
    overlay=comparison.overlay,
    paper=contribution,
    units=_units,
    listed_row=with_evidence_in_brief,
    long_tables=calendar.downloads,
    # Laid out as the reader expects, so that the sheet uploads again.
    input_tables=lambda solved: {_("Elements"): elements_table(solved.inputs)},
    is_long=_is_long,
    method=[
        N_(
            "A hazard's risk is its weighted severity plus the weighted chance that the element "
            "fails within one interval. An element's limit is the longest interval that keeps "
            "this risk tolerable. A renewal makes the element as good as new."
        ),
        N_(
            "Intervals nest: each is a whole multiple of the one before, and none passes its "
            "limit. Of all such cycles Ramplan finds the one with the least RT: the sum of each "
            "renewal's cost divided by how far its risk lies above the least possible risk."
        ),
        N_("The method is a published one for risk-based maintenance, first applied to trams."),
        N_(
            "Expected failures go beyond that method. A failed element is replaced at once, and "
            "the planned renewals keep their dates; the renewal function counts the failures "
            "between them. Running to failure gives one failure per mean life, and its risk "
            "takes a failure as certain. A normal life is cut at zero when failures are counted."
        ),
        N_(
            "A fitted life is uncertain, so its limit is the one that the records support with "
            "90 % confidence. No interval passes a prescribed limit. An element that is repaired "
            "after a failure stays as old as it was."
        ),
        N_(
            "An inspected element is renewed only when a defect is found. Defects arise once in a "
            "mean life, at random, and each becomes a failure after the warning time, on average. "
            "Inspections are taken to find every defect that is there."
        ),
        N_(
            "The cost is that of the visits, the planned renewals and the expected failures. The "
            "cost objective finds the cheapest nested cycle within the same limits. A cap on "
            "service levels allows only so many different intervals, under either objective. "
            "Today's intervals need not nest: renewals that fall due together share a visit."
        ),
    ],
)
