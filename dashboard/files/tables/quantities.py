"""Cells that carry their own unit, such as 5 h, 1:30 and 90 zł."""

import math
import re
from collections import Counter
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from dashboard.files.tables.grid import Cell, Column, Mask
from dashboard.files.tables.numbers import TwoWays, clock_hours, point_and_comma, two_ways
from dashboard.files.tables.roles import plain
from dashboard.files.tables.units import as_unit, known_currency, known_unit, multiple
from models.base import Floats

_FIGURE = r"[-+−]?[.,]?\d(?:[\d.,'’]|\s(?=\d{3}))*+"
_UNIT_LAST = re.compile(rf"({_FIGURE})\s*(\D+)")
_UNIT_FIRST = re.compile(rf"([^\d\s.,+−-]{{1,3}})\s*({_FIGURE})")
_PIECE = re.compile(r"(\d+)\s*([^\W\d]+)\.?,?\s*")
_LONGEST = 40
_HOURS = {"hour": 1, "day": 24}


@dataclass(frozen=True)
class UnitOfMeasure:
    """A unit or a currency as a file writes it.

    `kind` is one of Ramplan's units or a currency's code, and `size` how many of it.
    """

    written: str
    kind: str
    size: float

    def factor_to(self, other: "UnitOfMeasure") -> float:
        """The factor that converts to the other measure.

        NaN if the two measure different things.
        """
        if self.kind == other.kind:
            return self.size / other.size
        hours = _HOURS.get(self.kind, math.nan) / _HOURS.get(other.kind, math.nan)
        return hours * self.size / other.size


_HOUR = UnitOfMeasure("h", "hour", 1)
_CLOCK = UnitOfMeasure("h:mm", "hour", 1)


@lru_cache(maxsize=1024)
def measure(written: str) -> UnitOfMeasure | None:
    """What a unit or a currency measures."""
    times, _space, name = written.rpartition(" ")
    size = multiple(plain(times))
    if (currency := known_currency(name)) and (size > 1 or not times):
        return UnitOfMeasure(written, currency, size)
    # A capital S or D after a life is a status, and km/h or 5 h? is no plain amount.
    if written in ("S", "D") or not re.fullmatch(r"[\w\s.]+", written):
        return None
    found = known_unit(as_unit(plain(written)))
    return UnitOfMeasure(written, *found) if found else None


@dataclass(frozen=True)
class Quantities:
    """A column's distinct cells as figures, and the measures of those that have one."""

    figures: TwoWays
    measures: dict[UnitOfMeasure, Mask]

    @property
    def bare(self) -> Mask:
        """Which cells are numbers with no unit of their own."""
        numbers = ~np.isnan(self.figures.either)
        for cells in self.measures.values():
            numbers &= ~cells
        return numbers

    def commonest(self, column: Column) -> UnitOfMeasure | None:
        """The measure of the column, if most of its numbers state one."""
        if not self.measures:
            return None
        rows = np.bincount(column.codes, minlength=len(column.cells))
        counts = Counter({each: rows[cells].sum() for each, cells in self.measures.items()})
        # Clock readings that all stay under 24:00 may be times of day.
        if list(counts) == [_CLOCK] and self.figures.point[self.measures[_CLOCK]].max() <= 24:
            return None
        if counts.total() < rows[self.bare].sum():
            return None
        found = counts.most_common(1)[0][0]
        return _HOUR if found == _CLOCK else found

    def factors(self, target: UnitOfMeasure | None) -> Floats:
        """What brings each cell to the target; NaN where nothing does."""
        factors = np.ones(len(self.figures.point))
        for each, cells in self.measures.items():
            factors[cells] = each.factor_to(target) if target else math.nan
        return factors


def quantities(column: Column) -> Quantities:
    """Read a column's distinct cells as figures with their units."""
    figures = two_ways([point_and_comma(cell) for cell in column.cells])
    places: dict[UnitOfMeasure, list[int]] = {}
    for code in np.flatnonzero(np.isnan(figures.either)).tolist():
        cell = column.cells[code]
        if isinstance(cell, str) and len(cell) <= _LONGEST and (found := _split(cell)):
            point, comma = point_and_comma(found[0])
            if math.isfinite(point) or math.isfinite(comma):
                figures.point[code], figures.comma[code] = point, comma
                places.setdefault(found[1], []).append(code)
    every = np.arange(len(column.cells))
    return Quantities(figures, {each: np.isin(every, codes) for each, codes in places.items()})


def has_unit(cell: Cell) -> bool:
    """Whether the cell is a figure with a unit or a currency."""
    found = _split(cell) if isinstance(cell, str) and len(cell) <= _LONGEST else None
    return found is not None and not np.isnan(point_and_comma(found[0])).all()


def _split(text: str) -> tuple[Cell, UnitOfMeasure] | None:
    if not math.isnan(hours := clock_hours(text)):
        return hours, _CLOCK
    if match := _UNIT_LAST.fullmatch(text):
        found = measure(" ".join(match[2].lower().split()) if len(match[2]) > 1 else match[2])
        return (match[1], found) if found else None
    if (match := _UNIT_FIRST.fullmatch(text)) and (currency := known_currency(match[1])):
        return match[2], UnitOfMeasure(match[1].lower(), currency, 1)
    if _PIECE.sub("", text) or not text:
        return None
    # As 1 h 30 min or 2d 4h 5m.
    hours = 0.0
    for count, word in _PIECE.findall(text.lower()):
        piece = measure("min" if word == "m" and "h" in text else word)
        hours += int(count) * (piece.factor_to(_HOUR) if piece else math.nan)
    return hours, _HOUR
