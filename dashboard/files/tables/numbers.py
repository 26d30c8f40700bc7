"""Numbers under either decimal mark."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from dashboard.files.tables.grid import Cell
from models.base import Floats

_SPACES = str.maketrans(dict.fromkeys("\xa0\u202f\u2009'’", " ") | {"−": "-", "．": ".", "，": ","})
_CLOCK = re.compile(r"(?:(\d{1,5}) ?d(?:ays?|ni)?,? )?(\d{1,7}):([0-5]\d)(?::([0-5]\d)(?:\.\d+)?)?")


def _pattern(decimal: str, group: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?:(?:[{group}]\d{{3}})+|(?: \d{{3}})+)"
    return re.compile(
        rf"[-+]?(?:{grouped}(?:[{decimal}]\d*)?"
        rf"|(?:\d+(?:[{decimal}]\d*)?|[{decimal}]\d+)(?:[eE][-+]?\d+)?)"
    )


_POINT, _COMMA = _pattern(".", ","), _pattern(",", ".")


@dataclass(frozen=True)
class TwoWays:
    """Cells read with a decimal point and with a decimal comma; NaN where one does not fit."""

    point: Floats
    comma: Floats

    @property
    def only_point(self) -> np.ndarray:
        return ~np.isnan(self.point) & np.isnan(self.comma)

    @property
    def only_comma(self) -> np.ndarray:
        return np.isnan(self.point) & ~np.isnan(self.comma)

    @property
    def ambiguous(self) -> np.ndarray:
        """Where both marks fit, and give different numbers."""
        return np.abs(self.point - self.comma) > 0

    @property
    def either(self) -> Floats:
        """The number with a point if that fits, or else with a comma."""
        return np.where(np.isnan(self.point), self.comma, self.point)


def two_ways(pairs: Sequence[tuple[float, float]]) -> TwoWays:
    """Gather the cells' pairs of readings. An infinite one counts as none."""
    values = np.array(pairs, float).reshape(-1, 2)
    values[np.isinf(values)] = np.nan
    return TwoWays(values[:, 0], values[:, 1])


def point_and_comma(cell: Cell) -> tuple[float, float]:
    """Read a cell with a decimal point and with a decimal comma. NaN where one does not fit."""
    if not isinstance(cell, str) or cell.isdecimal():
        return float(cell), float(cell)
    whole, _point, fraction = cell.partition(".")
    # By far the commonest form, which needs no pattern.
    if len(fraction) != 3 and whole.isdecimal() and fraction.isdecimal():
        return float(cell), math.nan
    text = cell if cell.isascii() and "'" not in cell else cell.translate(_SPACES)
    if text.endswith("-"):
        # SAP writes the sign last.
        text = "-" + text[:-1]
    point = comma = math.nan
    if _POINT.fullmatch(text):
        point = float(text.replace(" ", "").replace(",", ""))
    if _COMMA.fullmatch(text):
        comma = float(text.replace(" ", "").replace(".", "").replace(",", "."))
    return point, comma


def clock_hours(text: str) -> float:
    """Read a time as hours, or NaN.

    1:30 is an hour and a half, and “1 day, 2:00:00” is 26 hours.
    """
    if not (match := _CLOCK.fullmatch(text)):
        return math.nan
    days, hours, minutes, seconds = map(int, match.groups("0"))
    return 24 * days + hours + minutes / 60 + seconds / 3600
