"""A chart as a Plotly figure. Plain dicts: `go.Figure` validates too slowly for a slider."""

import html
import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from dashboard.ui.charts.chart import (
    GREY,
    GRID,
    HEAT_COLOURS,
    INK,
    SHADE,
    STATUS_COLOURS,
    STATUS_TINTS,
    Arrow,
    Axis,
    Band,
    Chart,
    Heat,
    Label,
    Rule,
    Series,
)
from dashboard.wording.formats import separators
from dashboard.wording.language import language
from models.base import Json

_SYMBOLS = {"ring": "circle-open", "triangle": "triangle-up"}
_SIDES: dict[str, Json] = {
    "above": {"yanchor": "bottom", "yshift": 5},
    "below": {"yanchor": "top", "yshift": -7},
    "left": {"xanchor": "right", "xshift": -8},
    "right": {"xanchor": "left", "xshift": 8},
    "centre": {},
}


def figure(chart: Chart) -> Json:
    """Turn a chart into a Plotly figure.

    The user's zoom is kept for as long as the title stays the same.
    """
    legend = any(series.in_legend for series in chart.series)
    return {
        "data": [*([_heat(chart.heat)] if chart.heat else []), *map(_trace, chart.series)],
        "layout": {
            "uirevision": chart.title,
            "height": chart.height,
            "margin": {"l": 8, "r": 14, "t": 30 if legend else 14, "b": 8},
            "font": {"family": "system-ui, sans-serif", "size": 12, "color": INK},
            "separators": separators(language.get()),
            "hovermode": "closest",
            "hoverlabel": {"namelength": -1},
            "barmode": "relative" if chart.stacked else "group",
            "showlegend": legend,
            "legend": {
                "orientation": "h",
                "x": 0,
                "y": 1,
                "yanchor": "bottom",
                "traceorder": "normal",
            },
            "xaxis": _axis(chart.x, [one.x for one in chart.series]),
            "yaxis": _axis(chart.y, [one.y for one in chart.series]),
            "shapes": [
                *map(_band, chart.bands),
                *_shading(chart.shaded),
                *map(_rule, chart.rules),
            ],
            "annotations": [
                *map(_band_label, chart.bands),
                *(_rule_label(rule, chart) for rule in chart.rules),
                *map(_arrow, chart.arrows),
                *(_label(label, chart) for label in chart.labels),
            ],
        },
    }


def _plain(text: str) -> str:
    """Escape a text, since Plotly reads every text as HTML."""
    return html.escape(text, quote=False).replace("\n", "<br>")


def _values(values: ArrayLike) -> list[Any]:
    array = np.asarray(values, dtype=float)
    finite = np.isfinite(array)
    if not finite.all():
        array = np.where(finite, array.astype(object), np.array(None))
    return array.tolist()


def _placed(value: float, axis: Axis) -> float:
    return math.log10(max(value, 1e-300)) if axis.log else float(value)


def _log_ticks(drawn: Sequence[ArrayLike]) -> Json:
    """Plain numbers, about one to a decade. Asked for more, Plotly crowds in every digit."""
    values = np.concatenate([[], *(np.asarray(one, dtype=float) for one in drawn)])
    values = values[np.isfinite(values) & (values > 0)]
    decades = float(np.ptp(np.log10(values))) if values.size else 0
    count = min(max(math.ceil(1.2 * decades), 3), 7)
    return {"nticks": count, "tickformat": ",~r", "minorloglabels": "complete"}


def _axis(axis: Axis, drawn: Sequence[ArrayLike]) -> Json:
    found: Json = {
        "title": {"text": _plain(axis.title), "standoff": 8, "font": {"size": 12, "color": GREY}},
        "type": "log" if axis.log else "linear",
        "visible": not axis.hidden,
        "fixedrange": axis.hidden,
        "automargin": True,
        "ticklabelstandoff": 3,
        "gridcolor": GRID,
        "zeroline": False,
        "exponentformat": "e",
        "minexponent": 6,
        "separatethousands": True,
        "hoverformat": ".7~g",
    }
    if axis.log:
        found |= _log_ticks([axis.span] if axis.span else drawn)
    if axis.span:
        # Not `range`: a new range from the server would undo the user's zoom.
        low, high = (_placed(end, axis) for end in axis.span)
        found["autorangeoptions"] = {"minallowed": low, "maxallowed": high}
    if axis.ticks is not None:
        found |= {"tickvals": list(axis.ticks), "ticktext": list(map(_plain, axis.ticks.values()))}
    elif axis.whole and axis.span and axis.span[1] - axis.span[0] < 10:
        found["dtick"] = 1
    return found


def _trace(series: Series) -> Json:
    trace: Json = {
        "name": _plain(series.name),
        "x": _values(series.x),
        "y": _values(series.y),
        "showlegend": series.in_legend,
    }
    if series.texts:
        trace |= {"hovertext": list(map(_plain, series.texts)), "hoverinfo": "text"}
    if series.kind in ("bars", "rows"):
        orientation = "h" if series.kind == "rows" else "v"
        return trace | {
            "type": "bar",
            "orientation": orientation,
            "marker": {"color": series.colour},
        }
    if series.kind == "area":
        look = {"fill": "toself", "fillcolor": series.colour, "hoverinfo": "skip"}
        return trace | look | {"type": "scatter", "mode": "none"}
    if series.kind == "points":
        marker = {
            "color": series.colour,
            "size": series.size or 7,
            "symbol": _SYMBOLS.get(series.symbol, series.symbol),
            "line": {"width": 2 if series.symbol == "ring" else 0},
        }
        return trace | {"type": "scatter", "mode": "markers", "marker": marker}
    line = {
        "color": series.colour,
        "width": series.size or 2.2,
        "dash": "dash" if series.dashed else "solid",
        "shape": "hv" if series.kind == "steps" else "linear",
    }
    return trace | {"type": "scatter", "mode": "lines", "line": line}


def _heat(heat: Heat) -> Json:
    return {
        "type": "heatmap",
        "name": _plain(heat.name),
        "x": _values(heat.x),
        "y": _values(heat.y),
        "z": _values(heat.values),
        "texttemplate": "%{z}",
        "textfont": {"color": INK},
        "colorscale": list(enumerate(HEAT_COLOURS)),
        "showscale": False,
        "hoverongaps": False,
        "xgap": 1,
        "ygap": 1,
    }


def _text(text: str, colour: str) -> Json:
    return {"text": _plain(text), "showarrow": False, "font": {"color": colour}}


def _label(label: Label, chart: Chart) -> Json:
    where = {"x": _placed(label.x, chart.x), "y": _placed(label.y, chart.y), "xanchor": label.align}
    return _text(label.text, label.colour) | where | _SIDES[label.side]


def _rule(rule: Rule) -> Json:
    along = "y" if rule.axis == "x" else "x"
    return {
        "type": "line",
        f"{rule.axis}0": float(rule.at),
        f"{rule.axis}1": float(rule.at),
        f"{along}ref": "paper",
        f"{along}0": 0,
        f"{along}1": 1,
        "line": {"color": rule.colour, "width": 1.4, "dash": "dot"},
    }


def _rule_label(rule: Rule, chart: Chart) -> Json:
    if rule.axis == "y":
        where = {
            "xref": "paper",
            "x": 0 if rule.at_start else 1,
            "xanchor": "left" if rule.at_start else "right",
            "y": _placed(rule.at, chart.y),
            "yanchor": "top" if rule.before else "bottom",
        }
    else:
        where = {
            "yref": "paper",
            "y": 0 if rule.at_start else 1,
            "yanchor": "bottom" if rule.at_start else "top",
            "x": _placed(rule.at, chart.x),
            "xanchor": "right" if rule.before else "left",
        }
    return _text(rule.text, rule.colour) | where


def _band(band: Band) -> Json:
    return {
        "type": "rect",
        "layer": "below",
        "xref": "paper",
        "x0": 0,
        "x1": 1,
        "y0": band.low,
        "y1": band.high,
        "fillcolor": STATUS_TINTS[band.status],
        "line": {"width": 0},
    }


def _shading(ranges: Sequence[tuple[float, float]]) -> list[Json]:
    """All the ranges as one shape: Plotly is slow to draw many."""
    path = "".join(f"M{low},0L{high},0L{high},1L{low},1Z" for low, high in ranges)
    look = {"layer": "below", "fillcolor": SHADE, "line": {"width": 0}}
    return [{"type": "path", "path": path, "yref": "paper", **look}] if ranges else []


def _band_label(band: Band) -> Json:
    where = {"xref": "paper", "x": 0, "xanchor": "left", "y": band.high, "yanchor": "top"}
    return _text(band.text, STATUS_COLOURS[band.status]) | where


def _arrow(arrow: Arrow) -> Json:
    return {
        "text": "",
        "axref": "x",
        "ayref": "y",
        "ax": arrow.start[0],
        "ay": arrow.start[1],
        "x": arrow.end[0],
        "y": arrow.end[1],
        "arrowhead": 2,
        "arrowwidth": 1.6,
        "arrowcolor": arrow.colour,
    }
