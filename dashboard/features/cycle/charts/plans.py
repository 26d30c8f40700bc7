"""The charts that compare plans: their failures, and the gain from each service level."""

import numpy as np

from dashboard.features.cycle.findings.intervals import SolvedCycle, element_name, objective_heading
from dashboard.features.cycle.findings.levels import level_totals
from dashboard.features.cycle.findings.plans import NEW, TODAY, UNPLANNED
from dashboard.ui.charts.chart import ACCENT, GREY, INK, PALETTE, Axis, Chart, Label, Series, point
from dashboard.wording.formats import exact, percent, shortened
from dashboard.wording.language import _

_MOST_ROWS = 12


def failures_by_plan(solved: SolvedCycle) -> Chart | None:
    """Chart each element's yearly failures under each plan. None without the use in a year."""
    cycle, results = solved.inputs, solved.results
    if cycle.yearly_use() is None:
        return None
    pairs = sorted(
        zip(cycle.elements, results.elements, strict=True),
        key=lambda pair: -(pair[1].failures_per_year or 0),
    )[:_MOST_ROWS]
    rows = -np.arange(len(pairs), dtype=float)
    # Bars stack upwards within a row, so today's plan comes last to stand on top.
    plans = [
        (UNPLANNED, GREY, [found.run_to_failure.failures_per_year for _given, found in pairs]),
        (NEW, ACCENT, [found.failures_per_year for _given, found in pairs]),
    ]
    if results.plans.current:
        today = [
            found.current.failures_per_year if found.current else None for _given, found in pairs
        ]
        plans.append((TODAY, PALETTE[3], today))
    names = [shortened(element_name(given), 34) for given, _found in pairs]
    caption = _("Renewal pays only where the new plan's bar is shorter than running to failure's.")
    if len(pairs) < len(cycle.elements):
        caption += " " + _("Only the elements that fail most often are shown.")
    return Chart(
        _("Expected failures under each plan"),
        Axis(_("Failures a year")),
        Axis("", ticks=dict(zip(rows.tolist(), names, strict=True))),
        [
            Series(_(name), np.array(values, dtype=float), rows, "rows", colour, in_legend=True)
            for name, colour, values in plans
        ],
        height=max(200, 80 + 10 * len(plans) * len(pairs)),
        caption=caption,
    )


def gain_by_level(solved: SolvedCycle) -> Chart | None:
    """Chart the best cycle's objective for each number of service levels."""
    totals = level_totals(solved)
    if not totals:
        return None
    heading = objective_heading(solved.inputs)
    series, labels = [Series(heading, list(totals), list(totals.values()), "bars")], []
    for levels, total in totals.items():
        before = totals.get(levels - 1, 0)
        lines = ["−" + percent(1 - total / before, 2)] if before > total else []
        if levels == min(len(solved.results.levels), max(totals)):
            lines.insert(0, _(NEW))
            series.append(point(_(NEW), levels, total, INK))
        labels.append(Label("\n".join(lines), levels, total))
    return Chart(
        _("What each further level buys"),
        Axis(_("Most service levels"), ticks={levels: exact(levels) for levels in totals}),
        Axis(heading, span=(0, 1.2 * max(totals.values()) or 1)),
        series,
        [label for label in labels if label.text],
        caption=_("Each bar is the best cycle with at most that many levels. Lower is better."),
    )
