"""One chart of several scenarios. Each keeps its colour and its mark from chart to chart."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from dashboard.ui.answer import AnySolved
from dashboard.ui.charts.chart import SYMBOLS, Axis, Chart, Series, colour_at
from dashboard.wording import terms
from dashboard.wording.formats import shortened
from dashboard.wording.language import _

# Each scenario's place in the comparison, its name and its section.
Members = Sequence[tuple[int, str, AnySolved]]

_MOST_ROWS = 16


def curves(
    draw: Callable[[AnySolved], Chart | None], title: str
) -> Callable[[Members], Chart | None]:
    """Make a function that lays the scenarios' charts over each other.

    It takes each one's first line and first marked point, under the requirements that they have.
    """

    def overlaid(members: Members) -> Chart | None:
        drawn = [(at, name, chart) for at, name, solved in members if (chart := draw(solved))]
        if not drawn:
            return None
        series = []
        for at, name, chart in drawn:
            look: dict[str, Any] = {"name": shortened(name, 40), "colour": colour_at(at)}
            series.append(replace(chart.series[0], **look, dashed=at % 2 == 1, in_legend=True))
            marks = [one for one in chart.series[1:] if one.kind == "points"][:1]
            series += [replace(one, **look, symbol=SYMBOLS[at]) for one in marks]
        charts = [chart for _at, _name, chart in drawn]
        rules = {rule.at: rule for chart in charts for rule in chart.rules if rule.axis == "y"}
        x, y = _widest([one.x for one in charts]), _widest([one.y for one in charts])
        return Chart(_(title), x, y, series, rules=list(rules.values()))

    return overlaid


def _widest(axes: Sequence[Axis]) -> Axis:
    ends = [end for axis in axes for end in axis.span or ()]
    return replace(axes[0], span=(min(ends), max(ends)) if ends else None)


def in_one_unit(members: Members) -> tuple[Members, str]:
    """The members in the first one's unit, and its name: days and km cannot share an axis."""
    unit = members[0][2].inputs.unit
    return [one for one in members if one[2].inputs.unit == unit], _(terms.UNITS[unit])


def dots(
    title: str, axis: str, members: Members, values: Callable[[AnySolved], Mapping[str, float]]
) -> Chart | None:
    """Chart a row for each name that `values` gives, with a dot for each scenario."""
    found = [values(solved) for _at, _name, solved in members]
    names = list(dict.fromkeys(name for own in found for name in own))
    if len(members) < 2 or not names:
        return None
    rows = names[:_MOST_ROWS]
    series = [
        Series(
            shortened(name, 40),
            [own.get(row, np.nan) for row in rows],
            -np.arange(len(rows)) - 0.2 * (rank - (len(members) - 1) / 2),
            "points",
            colour_at(at),
            symbol=SYMBOLS[at],
            size=9,
            in_legend=True,
        )
        for rank, ((at, name, _solved), own) in enumerate(zip(members, found, strict=True))
    ]
    return Chart(
        title,
        Axis(axis),
        Axis("", ticks={-float(at): shortened(row, 26) for at, row in enumerate(rows)}),
        series,
        height=max(320, 100 + 26 * len(rows)),
        caption=_("The first {count} only.", count=len(rows)) if names != rows else "",
    )
