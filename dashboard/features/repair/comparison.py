"""What a comparison and the workbook's summary show of the Repair results."""

from dashboard.features.repair.findings.splits import SolvedRepair, optimum_split
from dashboard.ui.answer import Measure, in_unit, known
from dashboard.wording.formats import (
    DOWN,
    availability_digits,
    number,
    percentage,
)
from dashboard.wording.language import _


def key_results(solved: SolvedRepair) -> list[Measure]:
    repair, results = solved.inputs, solved.results
    year = results.hours_per_year
    return known(
        Measure(in_unit(_("C optimum"), "%"), optimum_split(results)),
        _share(_("Availability now"), results.steady.full, repair.required),
        _share(_("Availability at the optimum"), results.best.steady.full, repair.required),
        Measure(
            in_unit(_("Longest MTTR for the target"), "h"),
            number(results.common_mttr, rounding=DOWN),
        ),
        Measure(_("Hours a year without full service"), number(year.degraded + year.down), "lower"),
        Measure(_("Hours a year down"), number(year.down), "lower"),
        Measure(_("Hours a year down at the optimum"), number(results.optimum.hours_down), "lower"),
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
    splits = {
        _("Yearly cost now"): results.costs.now,
        _("Yearly cost at the optimum"): results.costs.best,
        _("Least yearly cost"): results.cheapest,
    }
    return [
        Measure(in_unit(label, given.currency), number(split.yearly_cost), "lower")
        for label, split in splits.items()
        if split
    ]


def _share(label: str, share: float | None, target: float | None = None) -> Measure:
    digits = availability_digits(share or 0) + 1
    return Measure(in_unit(label, "%"), percentage(share, digits, against=target), "higher")
