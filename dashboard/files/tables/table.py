"""A table with its columns' roles known, as a reader sees it."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

import numpy as np

from dashboard.files.tables.date_order import dated, possible_days_of
from dashboard.files.tables.dates import utc_offset
from dashboard.files.tables.decimal_mark import guessed_mark, mark_setting
from dashboard.files.tables.grid import Cell, Column, Mask, Texts, Whole
from dashboard.files.tables.numbers import TwoWays, clock_hours, point_and_comma, two_ways
from dashboard.files.tables.quantities import Quantities, UnitOfMeasure, measure, quantities
from dashboard.files.tables.reading import Options, Reading, RejectedRows, Setting
from dashboard.files.tables.roles import ColumnRole, name_and_unit, plain
from dashboard.files.tables.units import as_unit
from dashboard.wording.formats import listed, shortened
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from models.base import Floats

_BRACKETED = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_MOST_ERRORS_NAMED = 20

Parsed = TypeVar("Parsed")


class OpenQuestionError(Exception):
    """Reading cannot go on until the user answers."""


@dataclass
class InputTable:
    """An uploaded table whose columns are reached by their roles.

    Every array has an entry for each row, rejected or not; `kept` says which are in use. An open
    question does not stop the work, so that several can be asked at once. The value is withheld
    afterwards.
    """

    reading: Reading
    options: Options
    roles: Sequence[ColumnRole]
    headers: list[str]
    columns: list[Column]
    rows: Whole
    kept: Mask
    delimiter: str = ""
    places: dict[str, int] = field(default_factory=dict)
    _parses: dict[tuple[int, Any], tuple[Column, Any]] = field(default_factory=dict)

    def has(self, key: str) -> bool:
        """Whether a column has this role."""
        return key in self.places

    def header(self, key: str) -> str:
        return self.headers[self.places[key]]

    def unit(self, key: str) -> str:
        """The unit of `numbers` in plain spelling, from the header or else from the cells."""
        found = self.measure(key)
        if found and found != self._header_measure(key):
            return as_unit(plain(found.written)) or found.kind.lower()
        if not self.has(key):
            return ""
        written = name_and_unit(self.header(key))[1]
        return as_unit(written) if found else written

    def measure(self, key: str) -> UnitOfMeasure | None:
        """The unit or currency that the header states, or else most of the cells."""
        if not self.has(key):
            return None
        return self._header_measure(key) or self._parsed(key, quantities).commonest(
            self.column(key)
        )

    @property
    def spare(self) -> list[int]:
        """The places of the columns that have no role."""
        return [place for place in range(len(self.columns)) if place not in self.places.values()]

    @property
    def asking(self) -> bool:
        """Whether a question to the user is still open."""
        unknown = any(code.meaning is None for code in self.reading.codes)
        return unknown or any(setting.question for setting in self.reading.settings)

    def stop_if_asking(self) -> None:
        if self.asking:
            raise OpenQuestionError

    def warn(self, text: str) -> None:
        if text not in self.reading.warnings:
            self.reading.warnings.append(text)

    def offer(self, setting: Setting) -> None:
        """Add a setting or replace the one for its option, unless that one has a question."""
        settings = self.reading.settings
        for index, present in enumerate(settings):
            if present.option == setting.option:
                settings[index] = present if present.question else setting
                return
        settings.append(setting)

    def offer_column(self, key: str, question: str = "") -> None:
        """Show the choice of this role's column as a setting, or as a question."""
        role = next(role for role in self.roles if role.key == key)
        choices = {"": _("(none)")} | {header: header for header in self.headers}
        value = None if question else self.header(key) if self.has(key) else ""
        setting = Setting(f"columns.{key}", _(role.label), value, choices, question)
        self.offer(replace(setting, help=_(role.help), rare=role.rare))

    def assign(self, key: str, place: int) -> None:
        """Give a column a role, in place of any that it had."""
        former = [other for other, held in self.places.items() if held == place]
        self.places = {other: held for other, held in self.places.items() if held != place}
        self.places[key] = place
        for changed in (*former, key):
            self.offer_column(changed)

    def require(self, *keys: str) -> None:
        """Stop and ask, unless each of these roles has a column."""
        missing = [role for role in self.roles if role.key in keys and not self.has(role.key)]
        for role in missing:
            question = _(
                "Which column holds “{role}”? The columns are: {names}.",
                role=_(role.label),
                names=listed(self.headers, 12),
            )
            self.offer_column(role.key, question)
        if missing:
            raise OpenQuestionError

    def column(self, key: str) -> Column:
        """The column that has this role. A role without one reads as empty cells."""
        if self.has(key):
            return self.columns[self.places[key]]
        return Column(np.zeros(len(self.rows), np.int32), [""])

    def empty(self, key: str) -> Mask:
        """Where the cell is empty or says NA. An error such as #REF! is not empty."""
        column = self.column(key)
        return column.empty[column.codes]

    def text(self, key: str) -> Texts:
        """Read a column as text, trimmed and otherwise as written: NA is a possible name."""
        column = self.column(key)
        return column.texts[column.codes]

    def numbers(self, key: str, figure: Callable[[Cell], Cell] | None = None) -> Floats:
        """Read a column as numbers.

        NaN where the cell is not a finite number. A cell with its own unit is brought to the
        column's, unless `figure` picks its number out.
        """
        if not figure:
            return self.amounts(key, self.measure(key))
        column = self.column(key)
        read = two_ways([point_and_comma(figure(cell)) for cell in column.cells])
        return self._under_decimal_mark(key, read)[column.codes]

    def amounts(self, key: str, target: UnitOfMeasure | None) -> Floats:
        """Read a column in the target's unit. NaN where a cell's own unit does not convert."""
        column, cells = self.column(key), self._parsed(key, quantities)
        values = self._under_decimal_mark(key, cells.figures)
        if cells.measures:
            values = values * cells.factors(target)
            if target:
                self._warn_of_mixed_units(key, cells, target)
        return values[column.codes]

    def clock_hours(self, key: str) -> Floats:
        """Read a column of times such as 1:30 as hours. NaN for the other cells."""
        column = self.column(key)
        return np.array([clock_hours(text) for text in column.texts])[column.codes]

    def dates(self, key: str) -> Floats:
        """Read a column as dates.

        They are days on Excel's scale, with the time as a fraction; NaN where the cell is no date.
        """
        column = self.column(key)
        days, setting = dated(
            self._parsed(key, possible_days_of),
            column,
            self.kept,
            self.options.dates,
            self.header(key) if self.has(key) else "",
            lambda cells: self._first(key, cells),
        )
        if setting:
            self.offer(setting)
        return days[column.codes]

    def utc_offsets(self, key: str) -> Floats:
        """The hours by which each of `dates` is ahead of UTC; NaN where the cell does not say."""
        column = self.column(key)
        return np.array([utc_offset(text) for text in column.texts])[column.codes]

    def cite(self, key: str, index: int) -> str:
        """A cell with its row, for a message."""
        column = self.column(key)
        text = shortened(column.texts[column.codes[index]], 40)
        return _("“{text}” (row {row})", text=text, row=self.rows[index])

    def cells(self, indices: Whole) -> list[Sequence[str]]:
        """The texts of these rows' cells."""
        return list(zip(*(each.texts[each.codes[indices]] for each in self.columns), strict=True))

    def reject(self, rows: Mask, reason: str, *, non_data: bool = False) -> None:
        """Take rows out of use. Each is rejected once, for the first reason that it meets."""
        indices = np.flatnonzero(rows & self.kept)
        if len(indices):
            self.kept[indices] = False
            rejected = RejectedRows(
                reason, self.rows[indices].tolist(), self.cells(indices), non_data
            )
            self.reading.rejected_rows.append(rejected)

    def reject_empty(self, key: str, among: Mask | bool = True) -> None:
        """Reject the rows with no value in the column: an empty cell, or an error."""
        column = self.column(key)
        for code in np.flatnonzero(column.errors)[:_MOST_ERRORS_NAMED]:
            reason = _(
                "“{column}” holds the error {error}.",
                column=self.header(key),
                error=column.texts[code],
            )
            self.reject((column.codes == code) & among, reason)
        reason = _("“{column}” is empty.", column=self.header(key))
        self.reject(column.missing[column.codes] & among, reason)

    def needed_numbers(self, key: str) -> Floats:
        """Read a column as numbers, and reject the rows without one."""
        values = self.numbers(key)
        self.reject_empty(key)
        reason = _("“{column}” is not a number.", column=self.header(key))
        self.reject(np.isnan(values), reason)
        return values

    def needed_dates(self, key: str) -> Floats:
        """Read a column as dates, and reject the rows without one."""
        values = self.dates(key)
        self.reject_empty(key)
        reason = _("“{column}” is not a date such as 2025-04-03.", column=self.header(key))
        self.reject(np.isnan(values), reason)
        return values

    def require_rows(self) -> None:
        """Raise InputError if no row is left, with the commonest reason."""
        if self.kept.any():
            return
        if not self.reading.rejected_rows:
            raise InputError(_("The table has no rows under its header."))
        most = max(self.reading.rejected_rows, key=lambda rejected: len(rejected.rows))
        raise InputError(
            _("No row can be used. Row {row}: {reason}", row=most.rows[0], reason=most.reason)
        )

    def _parsed(self, key: str, parse: Callable[[Column], Parsed]) -> Parsed:
        """Parse a column once, however often it is asked for."""
        column = self.column(key)
        if not self.has(key):
            return parse(column)
        if (id(column), parse) not in self._parses:
            # The column is kept too, so that no other can take its id.
            self._parses[id(column), parse] = column, parse(column)
        return self._parses[id(column), parse][1]

    def _first(self, key: str, among_cells: Mask) -> str:
        """The first kept cell of these, cited; empty if there is none."""
        rows = among_cells[self.column(key).codes] & self.kept
        return self.cite(key, int(rows.argmax())) if rows.any() else ""

    def _header_measure(self, key: str) -> UnitOfMeasure | None:
        header = self.header(key)
        if bracketed := _BRACKETED.findall(header):
            return measure(bracketed[-1].strip().lower()) or measure(plain(bracketed[-1]))
        return measure(name_and_unit(header)[1])

    def _warn_of_mixed_units(self, key: str, cells: Quantities, target: UnitOfMeasure) -> None:
        factors = cells.factors(target)
        names = {"column": self.header(key), "unit": target.written}
        if cell := self._first(key, np.isnan(factors)):
            text = _(
                "“{column}” is in {unit}, so cells such as {cell} were not used.",
                **names,
                cell=cell,
            )
            self.warn(text)
        if cell := self._first(key, np.abs(factors - 1) > 0):
            text = _(
                "In “{column}”, cells such as {cell} were converted to {unit}.", **names, cell=cell
            )
            self.warn(text)
        if not self._header_measure(key) and (cell := self._first(key, cells.bare)):
            text = _(
                "In “{column}”, cells with no unit, such as {cell}, were taken as {unit}.",
                **names,
                cell=cell,
            )
            self.warn(text)

    def _under_decimal_mark(self, key: str, read: TwoWays) -> Floats:
        mark: str | None = self.options.decimal
        if mark:
            self.offer(mark_setting(mark))
        elif unclear := self._first(key, read.ambiguous):
            header = self.header(key)
            setting = guessed_mark(read, self.columns, self.delimiter, header, unclear, self.warn)
            self.offer(setting)
            mark = setting.value
        return read.either if not mark else read.point if mark == "point" else read.comma
