"""Each analysis's key results as numbers, for comparisons and the workbook's summary."""

from dashboard.features.bays.findings.groups import SolvedBays
from dashboard.features.cycle.findings.intervals import SolvedCycle
from dashboard.features.failures.findings import SolvedFailures, component_name
from dashboard.features.parts.findings import PER_MILLION, SolvedParts
from dashboard.features.repair.findings.answer import SolvedRepair
from dashboard.ui.answer import Measure
from dashboard.wording import terms
from dashboard.wording.formats import (
    DOWN,
    availability_digits,
    exact,
    fixed,
    number,
    percentage,
    ungrouped,
)
from dashboard.wording.language import _


def _in(label: str, unit: str) -> str:
    return f"{label} [{unit}]"


def _share(label: str, share: float | None, target: float | None = None) -> Measure:
    digits = availability_digits(share or 0) + 1
    return Measure(_in(label, "%"), percentage(share, digits, against=target), "higher")


def _given(*measures: Measure) -> list[Measure]:
    return [measure for measure in measures if measure.shown.value is not None]


def of_repair(solved: SolvedRepair) -> list[Measure]:
    repair, results = solved.inputs, solved.results
    year = results.hours_per_year
    return _given(
        Measure(_in(_("C optimum"), "%"), percentage(results.best.c)),
        _share(_("Availability now"), results.steady.full, repair.required),
        _share(_("Availability at the optimum"), results.best.steady.full, repair.required),
        Measure(
            _in(_("Longest MTTR for the target"), "h"), number(results.common_mttr, rounding=DOWN)
        ),
        Measure(_("Hours a year without full service"), number(year.degraded + year.down), "lower"),
        Measure(_("Hours a year down"), number(year.down), "lower"),
        *_repair_costs(solved),
        _share(
            _("Year at the required grade"),
            results.traffic.share_at_grade if results.traffic else None,
        ),
    )


def _repair_costs(solved: SolvedRepair) -> list[Measure]:
    given, results = solved.inputs.costs, solved.results
    if not (given and results.costs):
        return []
    splits = {_("Yearly cost now"): results.costs.now, _("Least yearly cost"): results.cheapest}
    return [
        Measure(_in(label, given.currency), number(split.yearly_cost), "lower")
        for label, split in splits.items()
        if split
    ]


def of_cycle(solved: SolvedCycle) -> list[Measure]:
    cycle, results = solved.inputs, solved.results
    unit, risks = _(terms.UNITS[cycle.unit]), [one.risk for one in results.elements]
    return _given(
        Measure(_in(_("Base interval"), unit), exact(results.base_interval)),
        Measure(_in(_("Whole cycle"), unit), exact(results.length)),
        Measure(_("Service levels"), exact(len(results.levels))),
        Measure(_("Risk treatment index RT"), ungrouped(fixed(results.rt, 2)), "lower"),
        Measure(_("Highest risk"), number(max(risks), against=cycle.tolerable), "lower"),
        *_year_of_a_cycle(solved),
    )


def _year_of_a_cycle(solved: SolvedCycle) -> list[Measure]:
    """Of all the elements, whereas `plans` may cover only those with today's interval."""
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


def of_bays(solved: SolvedBays) -> list[Measure]:
    results = solved.results
    return _given(
        Measure(_("Required bays"), exact(results.required_bays), "lower"),
        Measure(_in(_("Chance of finishing"), "%"), percentage(results.finish_chance), "higher"),
        Measure(_("Bays for the wanted chance"), exact(results.bays_for_confidence), "lower"),
    )


def of_parts(solved: SolvedParts) -> list[Measure]:
    results = solved.results
    # An incomplete total would look better than it is.
    whole = results.complete
    return _given(
        Measure(
            _in(_("Failure rate"), PER_MILLION), number(results.rate, 4), "lower" if whole else None
        ),
        Measure(_in(_("MTBF"), "h"), number(results.mtbf), "higher" if whole else None),
        Measure(_in(_("MTTR"), "h"), number(results.mttr), "lower"),
    )


def of_failures(solved: SolvedFailures) -> list[Measure]:
    mean = _in(_("Mean life"), _(terms.UNITS[solved.inputs.unit]))
    return [
        Measure(f"{mean}: {component_name(one)}", number(one.fit.mean), "higher")
        for one in solved.inputs.components
        if one.fit
    ]
