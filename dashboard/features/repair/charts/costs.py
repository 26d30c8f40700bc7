"""The chart of the yearly cost against the split of repair effort."""

import numpy as np

from dashboard.features.repair.charts.availability import split_axis
from dashboard.features.repair.findings.splits import SolvedRepair, cheapest_split
from dashboard.features.repair.terms import STATES
from dashboard.ui.charts.chart import (
    ACCENT,
    INK,
    Axis,
    Chart,
    Label,
    Rule,
    Series,
    colour_at,
    inward,
    point,
)
from dashboard.wording.formats import with_unit
from dashboard.wording.language import N_, _
from models.repair import curves
from models.repair.search import REPAIRS

_GROUPS = {
    STATES["degraded"]: ("degraded",),
    STATES["down"]: ("down",),
    N_("Repairs"): REPAIRS,
    N_("Crews"): ("full_crew", "stopgap_crew"),
}


def cost_by_split(solved: SolvedRepair) -> Chart | None:
    repair, results = solved.inputs, solved.results
    if not (repair.costs and results.costs):
        return None
    now, best, cheapest = results.costs.now, results.costs.best, results.cheapest
    marked = [split for split in (now, best, cheapest) if split]
    splits, parts = curves.costs_by_split(repair, repair.costs, *(split.c for split in marked))
    # Costs soar towards C = 0, far from any decision.
    top = 1.6 * max(split.yearly_cost for split in marked) or 1
    total = np.sum(list(parts.values()), axis=0)
    series = [Series(_("Total"), 100 * splits, total, in_legend=True, size=3)]
    for index, (words, names) in enumerate(_GROUPS.items(), 1):
        cost = np.sum([parts[name] for name in names], axis=0)
        series.append(
            Series(_(words), 100 * splits, cost, colour=colour_at(index), size=1.4, in_legend=True)
        )
    at_now, at_best = ((100 * split.c, split.yearly_cost) for split in (now, best))
    series += [point(_("Optimum"), *at_best), point(_("Now"), *at_now, INK, ring=True)]
    labels = [
        Label(_("Optimum"), *at_best, "above", ACCENT, inward(at_best[0], 0, 100)),
        Label(_("Now"), *at_now, "below", INK, "left" if at_now[0] < 95 else "right"),
    ]
    rules = []
    if cheapest:
        at = 100 * cheapest.c
        series.append(
            Series(
                _("Cheapest"),
                [at],
                [cheapest.yearly_cost],
                "points",
                INK,
                symbol="diamond",
                size=11,
            )
        )
        text = _("Cheapest {c}", c=with_unit(cheapest_split(results), "%"))
        rules.append(Rule("x", at, text, INK, at_start=False, before=at > 70))
    if repair.required:
        met = np.zeros(len(splits), dtype=bool)
        for low, high in results.c_ranges or ():
            met |= (low <= splits) & (splits <= high)
        band = np.where(met, total, np.nan)
        series.insert(
            0,
            Series(_("Target met"), 100 * splits, band, colour="#c5d6f7", size=12, in_legend=True),
        )
    return Chart(
        _("Yearly cost against the split"),
        split_axis(),
        Axis(_("Yearly cost [{currency}]", currency=repair.costs.currency), span=(0, top)),
        series,
        labels,
        rules,
    )
