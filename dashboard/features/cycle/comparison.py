"""What a comparison and the workbook's summary show of the Cycle results."""

from dashboard.features.cycle.findings.intervals import SolvedCycle, element_name
from dashboard.ui.answer import AnySolved, Measure, in_unit, known
from dashboard.ui.charts.chart import Chart
from dashboard.ui.charts.overlays import Members, dots, in_one_unit
from dashboard.wording import terms
from dashboard.wording.formats import (
    exact,
    fixed,
    number,
    ungrouped,
)
from dashboard.wording.language import _


def key_results(solved: SolvedCycle) -> list[Measure]:
    cycle, results = solved.inputs, solved.results
    unit, risks = _(terms.UNITS[cycle.unit]), [one.risk for one in results.elements]
    return known(
        Measure(in_unit(_("Base interval"), unit), exact(results.base_interval)),
        Measure(in_unit(_("Whole cycle"), unit), exact(results.length)),
        Measure(_("Service levels"), exact(len(results.levels))),
        Measure(_("Risk treatment index RT"), ungrouped(fixed(results.rt, 2)), "lower"),
        Measure(_("Highest risk"), number(max(risks), against=cycle.tolerable), "lower"),
        *_year_of_a_cycle(solved),
    )


def _year_of_a_cycle(solved: SolvedCycle) -> list[Measure]:
    """The yearly visits, failures and cost.

    They are of all the elements, whereas `plans` may cover only those with today's interval.
    """
    cycle, results = solved.inputs, solved.results
    if (use := cycle.yearly_use()) is None:
        return []
    failures = sum(one.failures_per_year or 0 for one in results.elements)
    cost = None if results.unpriced else results.yearly_cost
    return [
        Measure(_("Visits a year"), number(use / results.base_interval), "lower"),
        Measure(_("Failures a year"), number(failures), "lower"),
        Measure(_("Cost a year [{unit}]", unit=cycle.cost_unit), number(cost), "lower"),
    ]


def overlay(members: Members) -> Chart | None:
    """Each element's interval in each scenario."""

    def values(solved: AnySolved) -> dict[str, float]:
        pairs = zip(solved.inputs.elements, solved.results.elements, strict=True)
        ordered = sorted(pairs, key=lambda pair: pair[1].interval)
        return {f"{given.id} {element_name(given)}": found.interval for given, found in ordered}

    alike, unit = in_one_unit(members)
    return dots(_("Each element's interval"), _("Interval [{unit}]", unit=unit), alike, values)
