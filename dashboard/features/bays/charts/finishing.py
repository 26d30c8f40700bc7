"""The chart of the chance of finishing on time."""

from dataclasses import replace

from dashboard.features.bays.charts.sizing import SHARE_SPAN, bays_axis, count_label, installed_rule
from dashboard.features.bays.findings.finishing import chance_text, wanted
from dashboard.features.bays.findings.groups import SolvedBays, bays_text, selected_group, titled
from dashboard.ui.charts.chart import (
    ACCENT,
    GREY,
    INK,
    VIOLET,
    Axis,
    Chart,
    Rule,
    Series,
    point,
)
from dashboard.wording.formats import exact
from dashboard.wording.language import _
from models.bays import curves


def chance_by_bays(solved: SolvedBays) -> Chart | None:
    """Chart the selected group's chance of finishing against its number of bays."""
    group, found = selected_group(solved)
    if not found.finish_ceiling:
        return None
    bays, chances = curves.chance_by_bays(group, found)
    at = dict(zip(bays, chances, strict=True))
    listed = group.installed_availabilities
    name = _("All bays alike") if listed else _("Chance of finishing")
    series, labels = [Series(name, bays, 100 * chances, in_legend=bool(listed))], []
    # A curve that reaches the wanted chance leaves room under the line's far end.
    reached = bool(found.bays_for_confidence)
    text = _("Wanted: {share}", share=wanted(group))
    rules = [Rule("y", 100 * group.confidence, text, at_start=not reached, before=reached)]
    if listed:
        more, theirs = curves.chance_by_bays(group, found, listed)
        name = _("Installed bays and further ones")
        series.append(Series(name, more, 100 * theirs, colour=VIOLET, dashed=True, in_legend=True))
    if count := found.required_bays:
        share = chance_text(at[count], group.confidence, found.finish_margin)
        text = _("Method: {bays}, {share}", bays=bays_text(count), share=share)
        marked = point(text, count, 100 * at[count], INK)
        series.append(replace(marked, symbol="diamond", size=14, in_legend=True))
    if count := found.bays_for_confidence:
        series.append(point(_("Bays for the wanted chance"), count, 100 * at[count]))
        labels.append(count_label(count, 100 * at[count], bays, ACCENT))
    if found.installed and (count := found.installed.bays):
        rules.append(installed_rule(count, bays))
        series.append(
            point(_("Installed"), count, 100 * (found.finish_chance or 0), GREY, ring=True)
        )
    if found.finish_obstacle == "jobs_overrun":
        share = chance_text(found.finish_ceiling, group.confidence)
        text = _("Limit with any number of bays: {share}", share=share)
        rules.append(Rule("y", 100 * found.finish_ceiling, text, at_start=False))
    return Chart(
        titled(_("Chance of finishing on time"), solved),
        bays_axis(bays),
        Axis(_("Windows finished on time [%]"), span=SHARE_SPAN),
        series,
        labels,
        rules,
        caption=_("Simulated windows: {runs}.", runs=exact(found.runs)) if found.runs else "",
    )
