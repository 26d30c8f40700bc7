"""The yearly cost of each split, as a sentence and a table."""

from dashboard.features.repair.fields import COST_PARTS
from dashboard.features.repair.findings.splits import (
    SolvedRepair,
    cheapest_split,
    optimum_split,
    share,
)
from dashboard.wording.formats import number, percentage, with_unit
from dashboard.wording.language import _
from dashboard.wording.table import Table


def sentence(solved: SolvedRepair) -> str:
    """Say which split is the cheapest and what it saves. Empty without costs."""
    repair, results = solved.inputs, solved.results
    if not (repair.costs and results.costs and results.cheapest):
        return ""
    currency = repair.costs.currency
    cost = with_unit(number(results.cheapest.yearly_cost), currency)
    if results.aim == "least_cost":
        return _("It costs {cost} a year.", cost=cost)
    if not results.costs.saving:
        return _("The optimum is also the cheapest, at {cost} a year.", cost=cost)
    return _(
        "The cheapest is C = {c}: {cost} a year, {saving} less than the optimum.",
        c=with_unit(cheapest_split(results), "%"),
        cost=cost,
        saving=with_unit(number(results.costs.saving), currency),
    )


def cost_table(solved: SolvedRepair) -> Table | None:
    repair, results = solved.inputs, solved.results
    if not (repair.costs and results.costs):
        return None
    splits = [results.costs.now, results.costs.best]
    columns = [_("Now"), _("At the optimum")]
    shown = [percentage(repair.c, 4), optimum_split(results)]
    note = _("No split meets the target, so none is named as the cheapest.")
    if results.cheapest:
        splits.append(results.cheapest)
        columns.append(_("Cheapest that meets the target") if repair.required else _("Cheapest"))
        shown.append(cheapest_split(results))
        note = _(
            "A repair is paid for when it is finished. Each crew is paid for its share of effort."
        )
    now = results.costs.now.yearly_cost
    return Table(
        _("Yearly cost [{currency}]", currency=repair.costs.currency),
        [_("Item"), *columns],
        [
            [_("Split C [%]"), *shown],
            [
                _("Availability [%]"),
                *(share(split.availability, repair.required) for split in splits),
            ],
            *(
                [_(words), *(number(getattr(split.parts, part)) for split in splits)]
                for part, words in COST_PARTS.items()
            ),
            [_("Total"), *(number(split.yearly_cost) for split in splits)],
            [_("Saving against now"), *(number(now - split.yearly_cost) for split in splits)],
        ],
        note,
        strong=[2 + len(COST_PARTS)],
    )
