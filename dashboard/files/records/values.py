"""What a column holds, judged by a sample of its rows so that a large file costs no more."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from dashboard.files.records.vocabulary import code_key
from dashboard.files.tables import InputTable
from dashboard.files.tables.dates import possible_days
from dashboard.files.tables.grid import Cell, Column, Whole, as_text
from dashboard.files.tables.numbers import clock_hours, point_and_comma, two_ways
from dashboard.files.tables.roles import name_and_unit
from models.base import Floats

_SAMPLE_ROWS = 1000
# A few stray cells do not change what a column is.
_MOST = 0.9
# How programs write the upper end of a life that has not ended.
NO_END = ["inf", "+inf", "infinity", "∞", "*"]


@dataclass(frozen=True)
class Values:
    """One column at the sampled `rows`."""

    place: int
    header: str
    column: Column
    rows: Whole

    @cached_property
    def _cells(self) -> list[Cell]:
        return [self.column.cells[code] for code in self.column.codes[self.rows]]

    @cached_property
    def present(self) -> np.ndarray:
        """Which of the rows hold something other than nothing or NA."""
        sample = Column(self.column.codes, self._cells)
        return ~sample.missing & ~np.isin([text.lower() for text in sample.texts], NO_END)

    @cached_property
    def texts(self) -> list[str]:
        return [as_text(cell) for cell, has in zip(self._cells, self.present, strict=True) if has]

    @cached_property
    def code_keys(self) -> set[str]:
        """The distinct texts, in the spelling by which codes are compared."""
        return {code_key(text) for text in set(self.texts)}

    @cached_property
    def numbers(self) -> Floats:
        """Read the rows as numbers. NaN where a row has none."""
        return two_ways([point_and_comma(cell) for cell in self._cells]).either

    @cached_property
    def days(self) -> Floats:
        """Read the rows as dates, under any order that fits. NaN where a row has none."""
        return np.array([np.fmin.reduce(possible_days(cell)) for cell in self._cells])

    @property
    def unit(self) -> str:
        return name_and_unit(self.header)[1]

    @property
    def distinct(self) -> int:
        return len(set(self.texts))

    @property
    def is_numeric(self) -> bool:
        return self._mostly(~np.isnan(self.numbers))

    @property
    def is_whole(self) -> bool:
        known = self.numbers[~np.isnan(self.numbers)]
        return self.is_numeric and bool((known == np.floor(known)).all())

    @property
    def is_row_number(self) -> bool:
        """Whether the numbers go up by about one from row to row."""
        steps = np.diff(self.numbers) / np.diff(self.rows)
        return len(steps) > 1 and bool((steps > 0).all() and np.median(steps) == 1)

    @property
    def could_be_dates(self) -> bool:
        """Whether most cells read as dates. Also true of numbers that may be Excel's serials."""
        return bool(2 * (~np.isnan(self.days)).sum() > len(self.texts))

    @property
    def is_dates(self) -> bool:
        return not self.is_numeric and self.could_be_dates

    @property
    def is_time_of_day(self) -> bool:
        return self._mostly(np.array([clock_hours(text) for text in self.texts]) <= 24)

    def _mostly(self, fitting: np.ndarray) -> bool:
        return bool(self.texts) and fitting.sum() >= _MOST * len(self.texts)


def values_at(table: InputTable, place: int) -> Values:
    """Sample the column at this place."""
    rows = np.flatnonzero(table.kept)
    if len(rows) > _SAMPLE_ROWS:
        # Seeded and irregular: a fixed stride could meet only one asset or one kind of work.
        rows = np.sort(np.random.default_rng(0).choice(rows, _SAMPLE_ROWS, replace=False))
    return Values(place, table.headers[place], table.columns[place], rows)


def values_of(table: InputTable, key: str) -> Values:
    """Sample the column that has this role."""
    return values_at(table, table.places[key])


def spare_values(table: InputTable) -> list[Values]:
    """The columns that have no role and are not empty."""
    return [values for place in table.spare if (values := values_at(table, place)).texts]
