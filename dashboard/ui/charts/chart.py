"""A chart as a description that knows no plotting library. All texts are plain text."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from numpy.typing import ArrayLike

INK = "#1d2733"
GREY = "#566273"
GRID = "#e6eaf0"
SHADE = "#eceff3"
ACCENT = "#1f56c3"
VIOLET = "#7a45b8"
# Green, amber and red are not used: they mean status.
PALETTE = (ACCENT, VIOLET, "#08748f", "#a8377d", GREY, "#11306b")
STATUS_COLOURS = {"good": "#17693a", "warning": "#855400", "bad": "#b3261e"}
STATUS_TINTS = {"good": "#e6f4ea", "warning": "#fdf2d7", "bad": "#fce9e7"}
HEAT_COLOURS = ("#f1f5fd", "#7ea4ec")

Side = Literal["above", "below", "left", "right", "centre"]
Symbol = Literal["circle", "ring", "diamond", "square", "triangle"]
SYMBOLS: tuple[Symbol, ...] = ("circle", "diamond", "square", "triangle")


@dataclass(frozen=True)
class Axis:
    """An axis. `span` fixes its range, and `whole` keeps its ticks to whole numbers."""

    title: str
    log: bool = False
    span: tuple[float, float] | None = None
    ticks: Mapping[float, str] | None = None
    whole: bool = False
    hidden: bool = False


@dataclass(frozen=True)
class Series:
    """A line, points or bars. A gap in a line is NaN. `rows` are bars that lie along the x axis.

    An `area` is filled within the outline that its points make.
    `texts` describe the points under the pointer, in place of their coordinates.
    """

    name: str
    x: ArrayLike
    y: ArrayLike
    kind: Literal["line", "steps", "points", "bars", "rows", "area"] = "line"
    colour: str = ACCENT
    dashed: bool = False
    symbol: Symbol = "circle"
    size: float | None = None
    in_legend: bool = False
    texts: Sequence[str] = ()


@dataclass(frozen=True)
class Label:
    """Text beside a point. `align` is the edge of the text that lines up with the point."""

    text: str
    x: float
    y: float
    side: Side = "above"
    colour: str = INK
    align: Literal["left", "center", "right"] = "center"


@dataclass(frozen=True)
class Rule:
    """A labelled line across the chart.

    `at_start` puts the label at the left or the bottom end, and `before` on the lower values' side.
    """

    axis: Literal["x", "y"]
    at: float
    text: str
    colour: str = GREY
    at_start: bool = True
    before: bool = False


@dataclass(frozen=True)
class Band:
    """A labelled range, shaded in the colour of a status."""

    low: float
    high: float
    text: str
    status: str


@dataclass(frozen=True)
class Arrow:
    start: tuple[float, float]
    end: tuple[float, float]
    colour: str = GREY


@dataclass(frozen=True)
class Heat:
    """Whole numbers on a grid, one row per y, each printed in its cell."""

    name: str
    x: ArrayLike
    y: ArrayLike
    values: ArrayLike


@dataclass(frozen=True)
class Chart:
    """A chart. `shaded` are ranges of x with a grey background, which the caption explains."""

    title: str
    x: Axis
    y: Axis
    series: Sequence[Series] = ()
    labels: Sequence[Label] = ()
    rules: Sequence[Rule] = ()
    bands: Sequence[Band] = ()
    arrows: Sequence[Arrow] = ()
    heat: Heat | None = None
    stacked: bool = False
    height: int = 320
    caption: str = ""
    shaded: Sequence[tuple[float, float]] = ()


def colour_at(index: int) -> str:
    return PALETTE[index % len(PALETTE)]


def point(name: str, x: float, y: float, colour: str = ACCENT, *, ring: bool = False) -> Series:
    """A marked point. A ring can share its place with a dot and both stay visible."""
    return Series(
        name,
        [x],
        [y],
        "points",
        colour,
        symbol="ring" if ring else "circle",
        size=17 if ring else 10,
    )


def inward(position: float, low: float, high: float) -> Literal["left", "center", "right"]:
    """The alignment that keeps a label at this position inside the chart."""
    third = (high - low) / 3
    return "left" if position < low + third else "right" if position > high - third else "center"
