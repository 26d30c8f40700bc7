"""How far the spread of repair times moves the answer from the Markov model's."""

from dashboard.features.repair.findings.splits import (
    SolvedRepair,
    cheapest_split,
    optimum_split,
    share,
)
from dashboard.wording import terms
from dashboard.wording.formats import DOWN, Shown, exact, number
from dashboard.wording.language import _
from dashboard.wording.table import Table
from models.repair import Repair, RepairResults
from models.repair.inputs import RepairTime


def repair_time_name(time: RepairTime) -> str:
    """Word the repair times' family and spread."""
    return _("{family}, spread {cv}", family=_(terms.FAMILIES[time.family]), cv=exact(time.cv))


def warnings(solved: SolvedRepair) -> list[str]:
    """Warn if exponential repair times would reverse the verdict."""
    results = solved.results
    if results.markov is None or results.markov.all_met == results.all_met:
        return []
    return [_("The verdict rests on the spread of repair times: exponential ones reverse it.")]


def _measures(repair: Repair, results: RepairResults) -> dict[str, Shown]:
    yearly = results.hours_per_year
    found = {
        _("C optimum [%]"): optimum_split(results),
        _("Availability at the optimum [%]"): share(results.best.steady.full, repair.required),
        _("Availability now [%]"): share(results.steady.full, repair.required),
        _("Without full service [h a year]"): number(yearly.degraded + yearly.down),
        _("Down [h a year]"): number(yearly.down),
    }
    if repair.required:
        found[_("Longest MTTR for the target [h]")] = number(results.common_mttr, rounding=DOWN)
    if repair.costs and results.costs:
        cost = _("Yearly cost [{currency}]", currency=repair.costs.currency)
        found[cost] = number(results.costs.now.yearly_cost)
        found[_("Cheapest C [%]")] = cheapest_split(results)
    return found


def _change(before: Shown, after: Shown) -> Shown:
    if before.value is None or after.value is None:
        return number(None)
    change = after.value - before.value
    # Anything smaller is the searches' rounding.
    return number(change if abs(change) > 1e-7 * abs(before.value) else 0, 2)


def comparison_table(solved: SolvedRepair) -> Table | None:
    repair, results = solved.inputs, solved.results
    if not (repair.repair_time and results.markov):
        return None
    markov = _measures(repair, results.markov)
    return Table(
        _("How far the spread moves the answer"),
        [_("Result"), _("Exponential times"), _("Your repair times"), _("Change")],
        [
            [label, markov[label], value, _change(markov[label], value)]
            for label, value in _measures(repair, results).items()
        ],
        _(
            "Both have the same means. All other results use your repair times: {times}.",
            times=repair_time_name(repair.repair_time),
        ),
    )
