"""What a comparison and the workbook's summary show of the Cycle results."""

from dashboard.features.cycle.findings.intervals import (
    SolvedCycle,
    advised,
    element_name,
    pairs,
    unplaced,
)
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
    cycle, followed = solved.inputs, advised(solved)
    unit, risks = _(terms.UNITS[cycle.unit]), [found.risk for _given, found in pairs(solved)]
    highest = Measure(_("Highest risk"), number(max(risks), against=cycle.tolerable), "lower")
    shape = []
    if followed:
        shape = [
            Measure(in_unit(_("Base interval"), unit), exact(followed.results.base_interval)),
            Measure(in_unit(_("Whole cycle"), unit), exact(followed.results.length)),
            Measure(_("Service levels"), exact(len(followed.results.levels))),
        ]
    if left_out := unplaced(solved):
        # Totals that lack an element would pass for a saving, so there are none.
        return [*shape, highest, Measure(_("Elements with no interval"), exact(len(left_out)))]
    year = solved.results.plans.whole_vehicle.optimum
    return known(
        *shape,
        Measure(_("Risk treatment index RT"), ungrouped(fixed(solved.results.rt, 2)), "lower"),
        highest,
        Measure(_("Visits a year"), number(year.visits_per_year), "lower"),
        Measure(_("Failures a year"), number(year.failures_per_year), "lower"),
        Measure(_("Cost a year [{unit}]", unit=cycle.cost_unit), number(year.yearly_cost), "lower"),
    )


def overlay(members: Members) -> Chart | None:
    """Each element's interval in each scenario."""

    def values(solved: AnySolved) -> dict[str, float]:
        placed = [pair for pair in pairs(solved) if not pair[1].unplaced]
        ordered = sorted(placed, key=lambda pair: pair[1].interval)
        return {f"{given.id} {element_name(given)}": found.interval for given, found in ordered}

    alike, unit = in_one_unit(members)
    return dots(_("Each element's interval"), _("Interval [{unit}]", unit=unit), alike, values)
