"""The charts of the cycle: its structure, its base interval and an element's risk."""

import numpy as np

from dashboard.features.cycle.findings.intervals import (
    ZONE_STATUS,
    SolvedCycle,
    element_name,
    every,
    limit_text,
    money,
    objective_heading,
    over_period,
    pairs,
    risk_meaning,
    rt_text,
)
from dashboard.features.cycle.terms import ZONES
from dashboard.ui.charts.chart import (
    ACCENT,
    GREY,
    INK,
    Axis,
    Band,
    Chart,
    Label,
    Rule,
    Series,
    colour_at,
    inward,
    point,
)
from dashboard.wording import terms
from dashboard.wording.formats import exact, listed, shortened
from dashboard.wording.language import _, ngettext
from models.cycle import Element

_MOST_ROWS = 24
# More marks than this in a row would merge on a screen, so the row is drawn as a bar.
_MOST_MARKS = 80


def _row_name(element: Element) -> str:
    name, inspect = shortened(element_name(element), 34), _("inspect")
    return f"{name} · {inspect}" if element.inspection else name


def structure(solved: SolvedCycle) -> Chart:
    """Chart when each element is renewed within the cycle.

    With many elements there is a row per level, whose elements' rows would all be alike.
    """
    cycle, results = solved.inputs, solved.results
    names = {element.id: _row_name(element) for element in cycle.elements}
    inspected = any(element.inspection for element in cycle.elements)
    by_element = len(names) <= _MOST_ROWS
    series, labels = [], []
    ticks: dict[float, str] = {}
    for rank, level in enumerate(results.levels):
        colour, when = colour_at(rank), every(level.interval, cycle)
        visits = round(results.length / level.interval)
        dense = visits > _MOST_MARKS
        if dense:
            when += ", " + ngettext("{n} visit", "{n} visits", visits, n=exact(visits))
        times = level.interval * (np.array([1, visits]) if dense else np.arange(1, visits + 1))
        if by_element:
            rows = [(shortened(key, 10), names[key]) for key in level.elements]
        else:
            count = len(level.elements)
            members = ngettext("{n} element", "{n} elements", count, n=exact(count))
            some = shortened(listed(level.elements, 3), 30)
            rows = [(_("Level {number}", number=rank + 1), f"{members} ({some})")]
        for tick, text in rows:
            row = -float(len(ticks))
            ticks[row] = tick
            labels.append(Label(f"{text} · {when}", 0, row - 0.08, "above", colour, "left"))
            heights = np.full(len(times), row)
            series.append(
                Series(text, times, heights, "line" if dense else "points", colour, size=8)
            )
    unit = _(terms.UNITS[cycle.unit])
    return Chart(
        _("One whole cycle"),
        Axis(_("Since the cycle's start [{unit}]", unit=unit), span=(0, results.length * 1.02)),
        Axis("", ticks=ticks, span=(0.6 - len(ticks), 0.85)),
        series,
        labels,
        height=max(220, 62 + 28 * len(ticks)),
        caption=_("Each mark is a renewal or an inspection, and each colour a service level.")
        if inspected
        else _("Each mark is a renewal, and each colour a service level."),
    )


def rt_by_base(solved: SolvedCycle) -> Chart | None:
    """Chart the best cycle's RT against the base interval."""
    results = solved.results
    if results.rt is None or not results.rt_by_base:
        return None
    return _by_base(
        solved,
        _("RT against the base interval"),
        {option.base_interval: option.rt for option in results.rt_by_base},
        results.rt,
        _("Optimum: RT = {rt}", rt=rt_text(results.rt)),
        _("Each point is the best cycle that can be built on that base interval."),
    )


def cost_by_base(solved: SolvedCycle) -> Chart | None:
    """Chart the cheapest cycle's cost against the base interval."""
    cycle, results = solved.inputs, solved.results
    if not results.cost_by_base:
        return None
    least = over_period(results.cost_per_unit, cycle)
    return _by_base(
        solved,
        _("Cost against the base interval"),
        {one.base_interval: over_period(one.cost_per_unit, cycle) for one in results.cost_by_base},
        least,
        _("Cheapest: {cost}", cost=money(least, cycle)),
        _("Each point is the cheapest cycle found on that base interval."),
    )


def _by_base(
    solved: SolvedCycle,
    title: str,
    totals: dict[float, float],
    least: float,
    text: str,
    caption: str,
) -> Chart:
    cycle, best = solved.inputs, (solved.results.base_interval, least)
    depth = max(min(max(totals.values()), 3 * least) - least, least * 1e-3, 1e-9)
    if cycle.max_levels:
        caption += " " + _("All keep to the cap on service levels.")
    heading = objective_heading(cycle)
    return Chart(
        title,
        Axis(_("Base interval [{unit}]", unit=_(terms.UNITS[cycle.unit]))),
        Axis(heading, span=(least - 0.15 * depth, least + 1.05 * depth)),
        [Series(heading, list(totals), list(totals.values())), point(_("Optimum"), *best, INK)],
        [Label(text, *best, "below", INK, inward(best[0], 0, max(totals)))],
        caption=caption,
    )


def risk_curve(solved: SolvedCycle) -> Chart:
    """Chart the selected element's risk against its interval."""
    cycle = solved.inputs
    row = min(solved.selected, len(cycle.elements) - 1)
    element, found = pairs(solved)[row]
    horizon = 1.5 * max(found.limit, found.risk_limit, found.interval, element.life.moments()[0])
    intervals = np.unique([*np.linspace(0, horizon, 160), found.interval, found.limit])
    risks = cycle.scheme().risk(element.life_at_risk(), element.severity, intervals)
    low, high = cycle.tolerable
    edges = [min(risks[0], low) - 0.15, low, high, max(risks[-1], high) + 0.15]
    bands = [
        Band(edges[index], edges[index + 1], _(words), ZONE_STATUS[zone])
        for index, (zone, words) in enumerate(ZONES.items())
    ]
    series, rules = [Series(_("Risk"), intervals, risks)], []
    caption = risk_meaning(cycle, element, found)
    if not found.unplaced:
        limit = _("Limit {value}", value=limit_text(found.limit, found))
        series.append(point(_("Interval"), found.interval, found.risk))
        rules = [
            Rule("x", found.limit, limit, GREY, at_start=False),
            Rule("x", found.interval, _("Interval {value}", value=exact(found.interval)), ACCENT),
        ]
    if found.limited_by == "evidence":
        caption += " " + _("The curve is the best estimate; the records support less.")
    return Chart(
        _("Risk curve: {name}", name=element_name(element)),
        Axis(_("Interval [{unit}]", unit=_(terms.UNITS[cycle.unit])), span=(0, horizon)),
        Axis(_("Risk"), span=(edges[0], edges[-1])),
        series,
        rules=rules,
        bands=bands,
        caption=caption,
    )
