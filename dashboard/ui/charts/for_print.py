"""A chart as an SVG whose text stays text."""

import io
import warnings
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis as DrawnAxis
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullLocator

from dashboard.files.characters import writable
from dashboard.ui.charts.chart import (
    GREY,
    GRID,
    HEAT_COLOURS,
    INK,
    SHADE,
    STATUS_COLOURS,
    STATUS_TINTS,
    Axis,
    Chart,
    Heat,
    Label,
    Rule,
    Series,
)
from dashboard.wording.formats import number

matplotlib.rcParams.update(
    {
        "svg.fonttype": "none",
        "text.parse_math": False,
        "font.family": "DejaVu Sans",
        "font.size": 7.5,
        "text.color": INK,
        "axes.labelcolor": GREY,
    }
)

# In points. A screen's pixel prints as this many.
_WIDTH, _PIXEL = 493, 0.62
_LETTER = 4.7
_MARKERS = {"circle": "o", "ring": "o", "diamond": "D", "square": "s", "triangle": "^"}
_SIDES: dict[str, dict[str, Any]] = {
    "above": {"va": "bottom", "xytext": (0, 4)},
    "below": {"va": "top", "xytext": (0, -7)},
    "left": {"ha": "right", "xytext": (-7, 0)},
    "right": {"ha": "left", "xytext": (7, 0)},
    "centre": {"xytext": (0, 0)},
}


def svg(chart: Chart) -> bytes:
    axes = _axes(chart)
    if chart.heat:
        _heat(axes, chart.heat)
    _series(axes, chart)
    for band in chart.bands:
        axes.axhspan(band.low, band.high, color=STATUS_TINTS[band.status], zorder=0, lw=0)
        where = {"xycoords": axes.get_yaxis_transform(), "va": "top", "xytext": (2, -2)}
        _text(axes, band.text, (0, band.high), STATUS_COLOURS[band.status], **where)
    for low, high in chart.shaded:
        axes.axvspan(low, high, color=SHADE, zorder=0, lw=0)
    for rule in chart.rules:
        _rule(axes, rule)
    for arrow in chart.arrows:
        axes.annotate(
            "", arrow.end, arrow.start, arrowprops={"arrowstyle": "->", "color": arrow.colour}
        )
    for label in chart.labels:
        _label(axes, label)
    _axis(axes.xaxis, chart.x)
    _axis(axes.yaxis, chart.y)
    if chart.x.span:
        axes.set_xlim(chart.x.span)
    if chart.y.span:
        axes.set_ylim(chart.y.span)
    if _legend_rows(chart):
        _legend(axes, chart)
    content = io.BytesIO()
    with warnings.catch_warnings():
        # The letters are drawn later, by the PDF's own fonts.
        warnings.filterwarnings("ignore", "Glyph .* missing")
        axes.figure.canvas.print_figure(content, format="svg")
    return content.getvalue()


def _legend_columns(chart: Chart) -> int:
    longest = max((len(one.name) for one in chart.series if one.in_legend), default=0)
    return max(1, int((_WIDTH - 60) // (longest * _LETTER + 36)))


def _legend_rows(chart: Chart) -> int:
    return -(-sum(one.in_legend for one in chart.series) // _legend_columns(chart))


def _axes(chart: Chart) -> Axes:
    """Make empty axes. Margins are estimated: measuring the texts would draw everything twice."""
    top = 8 + 13 * _legend_rows(chart)
    height = chart.height * _PIXEL + top
    longest = max(map(len, chart.y.ticks.values()), default=0) if chart.y.ticks else 7
    left = 8 + longest * _LETTER + (14 if chart.y.title else 0)
    figure = Figure(figsize=(_WIDTH / 72, height / 72), dpi=72)
    axes = figure.add_axes(
        (left / _WIDTH, 30 / height, 1 - (left + 18) / _WIDTH, 1 - (30 + top) / height)
    )
    axes.set(xscale="log" if chart.x.log else "linear", yscale="log" if chart.y.log else "linear")
    axes.set_axisbelow(True)
    axes.spines[:].set_visible(False)
    axes.margins(0.03, 0.08)
    return axes


def _axis(drawn: DrawnAxis, axis: Axis) -> None:
    drawn.set_visible(not axis.hidden)
    drawn.set_label_text(writable(axis.title))
    drawn.set_tick_params(length=0, labelcolor=INK)
    drawn.grid(color=GRID, linewidth=0.6)
    drawn.set_minor_locator(NullLocator())
    if axis.ticks is not None:
        drawn.set_ticks(list(axis.ticks), [writable(one) for one in axis.ticks.values()])
        return
    low, high = axis.span or drawn.get_view_interval()
    if axis.log:
        drawn.set_major_locator(
            LogLocator(subs=(1,) if high > 300 * low else (1, 2, 5), numticks=9)
        )
    else:
        drawn.set_major_locator(MaxNLocator(7, steps=[1, 2, 5, 10], integer=axis.whole))
    step = abs(high - low) * 1e-9
    drawn.set_major_formatter(
        FuncFormatter(lambda value, _at: number(value if axis.log or abs(value) > step else 0, 9))
    )


def _series(axes: Axes, chart: Chart) -> None:
    bars = [one for one in chart.series if one.kind in ("bars", "rows")]
    if bars:
        _bars(axes, bars, chart.stacked)
    for one in chart.series:
        look: dict[str, Any] = {"color": one.colour, "label": "named" if one.in_legend else None}
        if one.kind == "points":
            face = "none" if one.symbol == "ring" else one.colour
            size = (one.size or 7) * _PIXEL
            axes.plot(one.x, one.y, _MARKERS[one.symbol], ms=size, mfc=face, zorder=3, **look)
        elif one.kind == "area":
            axes.fill(one.x, one.y, lw=0, **look)
        elif one.kind in ("line", "steps"):
            steps = "steps-post" if one.kind == "steps" else "default"
            width = (one.size or 2.2) * _PIXEL
            look |= {"lw": width, "drawstyle": steps, "solid_capstyle": "butt"}
            axes.plot(one.x, one.y, "--" if one.dashed else "-", **look)


def _bars(axes: Axes, bars: list[Series], stacked: bool) -> None:
    lying = bars[0].kind == "rows"
    pairs = [np.array((one.y, one.x) if lying else (one.x, one.y), dtype=float) for one in bars]
    gaps = np.diff(np.unique(np.concatenate([places for places, _lengths in pairs])))
    width = 0.8 * (gaps.min() if len(gaps) else 1) / (1 if stacked else len(bars))
    tops: dict[float, float] = {}
    for rank, (one, (places, lengths)) in enumerate(zip(bars, pairs, strict=True)):
        starts = [tops.get(place, 0) for place in places]
        if stacked:
            tops |= dict(zip(places, starts + np.nan_to_num(lengths), strict=True))
        else:
            places = places + width * (rank - (len(bars) - 1) / 2)
        draw = axes.barh if lying else axes.bar
        draw(
            places,
            lengths,
            width,
            starts,
            color=one.colour,
            label="named" if one.in_legend else None,
        )


def _legend(axes: Axes, chart: Chart) -> None:
    """Draw the legend. Names are set afterwards: matplotlib hides any that begins with “_”."""
    named = [one for one in chart.series if one.in_legend]
    named.sort(key=lambda one: one.kind in ("bars", "rows"))
    legend = axes.legend(
        loc="lower left",
        bbox_to_anchor=(0, 1),
        ncols=_legend_columns(chart),
        frameon=False,
        borderpad=0,
    )
    for text, one in zip(legend.get_texts(), named, strict=True):
        text.set_text(writable(one.name))


def _heat(axes: Axes, heat: Heat) -> None:
    x, y, values = (np.asarray(one, dtype=float) for one in (heat.x, heat.y, heat.values))
    colours = LinearSegmentedColormap.from_list("heat", HEAT_COLOURS)
    axes.pcolormesh(x, y, values, cmap=colours, shading="nearest")
    for row, column in np.argwhere(np.isfinite(values)):
        axes.text(x[column], y[row], number(values[row, column]), ha="center", va="center")


def _text(axes: Axes, text: str, at: tuple[float, float], colour: str, **look: Any) -> None:
    axes.annotate(writable(text), at, color=colour, textcoords="offset points", **look)


def _label(axes: Axes, label: Label) -> None:
    look = {"ha": label.align, "va": "center"} | _SIDES[label.side]
    _text(axes, label.text, (label.x, label.y), label.colour, **look)


def _rule(axes: Axes, rule: Rule) -> None:
    end = 0 if rule.at_start else 1
    if rule.axis == "y":
        axes.axhline(rule.at, color=rule.colour, ls=":", lw=0.9)
        at, across = (end, rule.at), axes.get_yaxis_transform()
        leftwards, downwards = not rule.at_start, rule.before
    else:
        axes.axvline(rule.at, color=rule.colour, ls=":", lw=0.9)
        at, across = (rule.at, end), axes.get_xaxis_transform()  # type: ignore[assignment]
        leftwards, downwards = rule.before, not rule.at_start
    _text(
        axes,
        rule.text,
        at,
        rule.colour,
        xycoords=across,
        ha="right" if leftwards else "left",
        va="top" if downwards else "bottom",
        xytext=(-2 if leftwards else 2, -2 if downwards else 2),
    )
