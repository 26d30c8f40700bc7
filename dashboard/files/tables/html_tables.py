"""The tables of a web page, as a target for lxml's parser."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from dashboard.files.tables.cell_formats import duration, percentage, sums_its_column
from dashboard.files.tables.dates import iso, possible_days
from dashboard.files.tables.grid import Cell, too_many_cells
from dashboard.files.tables.layout import figures
from dashboard.files.tables.markup_rows import MarkupTable
from dashboard.files.tables.numbers import clock_hours
from dashboard.files.tables.reading import MAX_CELLS, MAX_COLUMNS

_BREAKS = {"br", "p", "div", "li"}
_UNSEEN = {"script", "style", "title", "xml"}
_HIDDEN = re.compile(r"display\s*:\s*none", re.IGNORECASE)
_UNIT = re.compile(r"[\d\s.,'()+−-]+?\s*([^\d\s.,'()+−-]\D*)")
_DEEPEST = 100


@dataclass
class _Table(MarkupTable):
    column: int = 0
    width: int = 0
    # The open cell's attributes and text.
    attributes: Mapping[str, str] | None = None
    text: list[str] = field(default_factory=list)
    # For each column, the last row that a cell from above covers.
    covered: dict[int, int] = field(default_factory=dict)


class HtmlTables:
    """Collects a page's tables as lxml reports its tags and text."""

    def __init__(self) -> None:
        self.cells = 0
        self._open: list[_Table] = []
        self._done: list[_Table] = []
        self._unseen = False

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        if tag == "table":
            if len(self._open) >= _DEEPEST:
                raise too_many_cells()
            self._open.append(_Table())
        elif tag in _UNSEEN:
            self._unseen = True
        elif self._open:
            table = self._open[-1]
            if tag in ("td", "th"):
                self._close_cell(table)
                table.attributes = attributes
            elif tag == "tr":
                self._close_cell(table)
                hidden = "hidden" in attributes or _HIDDEN.search(attributes.get("style", ""))
                table.open_row(table.number + 1, hidden=bool(hidden))
                table.column = 0
            elif tag in _BREAKS:
                self.data(" ")

    def data(self, text: str) -> None:
        if self._open and self._open[-1].attributes is not None and not self._unseen:
            self._open[-1].text.append(text)

    def end(self, tag: str) -> None:
        if tag in _UNSEEN:
            self._unseen = False
        elif self._open and tag in ("td", "th"):
            self._close_cell(self._open[-1])
        elif self._open and tag == "table":
            self._close_table()

    def close(self) -> list[MarkupTable]:
        while self._open:
            self._close_table()
        return list(self._done)

    def _close_cell(self, table: _Table) -> None:
        if (attributes := table.attributes) is None:
            return
        cell: Cell = " ".join("".join(table.text).split())
        table.attributes, table.text = None, []
        while table.covered.get(table.column, -1) >= table.number:
            table.column += 1
        column, width = table.column, 1
        if attributes:
            width = min(_span(attributes, "colspan"), MAX_COLUMNS)
            if (last := table.number + _span(attributes, "rowspan") - 1) > table.number:
                table.covered |= dict.fromkeys(
                    range(column, min(column + width, MAX_COLUMNS)), last
                )
                table.marks.merge(table.number, column, last)
            cell = _value(str(cell), attributes.get("x:num") or attributes.get("sdval"))
            if "x:fmla" in attributes and sums_its_column(attributes["x:fmla"], column):
                table.marks.totals.add(table.number)
        table.column += width
        table.width = max(table.width, table.column)
        self.cells += table.put(column, cell)
        if self.cells > MAX_CELLS:
            raise too_many_cells()

    def _close_table(self) -> None:
        table = self._open.pop()
        self._close_cell(table)
        table.close_row()
        if not table.rows:
            return
        if self._open and len(table.rows) == 1 == sum(cell != "" for cell in table.rows[0][1]):
            # A table that only lays out one cell's text.
            self.data(f" {table.rows[0][1][-1]} ")
        elif earlier := next((one for one in self._done[:-5:-1] if _continues(one, table)), None):
            _append(earlier, table)
        else:
            self._done.append(table)


def _span(attributes: Mapping[str, str], name: str) -> int:
    text = attributes.get(name, "").strip()
    return max(int(text), 1) if text.isdecimal() and len(text) < 8 else 1


def _value(text: str, exact: str | None) -> Cell:
    """A cell's value.

    Excel and LibreOffice put a cell's full number beside the rounded text that it shows.
    """
    try:
        number = float(exact or "nan")
    except ValueError:
        return text
    if not math.isfinite(number):
        return text
    if text.endswith("%"):
        return percentage(number)
    if not math.isnan(clock_hours(text)):
        return duration(number)
    if any(abs(day - number) < 1 for day in possible_days(text)) and not text.isdecimal():
        return f"{iso(number)} {duration(number % 1)}".removesuffix(" 0:00:00")
    return text if _UNIT.fullmatch(text) else number


def _continues(earlier: _Table, table: _Table) -> bool:
    """Whether a table carries on an earlier one.

    Long lists come as a table for each page, and some headers as a table of their own.
    """
    first = table.rows[0][1]
    if table.width != earlier.width or table.width < 2:
        return False
    if figures(first):
        return not figures(earlier.rows[0][1])
    return any(first == cells for _number, cells in earlier.rows[:3])


def _append(earlier: _Table, table: _Table) -> None:
    shift = earlier.number
    earlier.rows += [(number + shift, cells) for number, cells in table.rows]
    earlier.marks.hidden |= {number + shift for number in table.marks.hidden}
    earlier.marks.totals |= {number + shift for number in table.marks.totals}
    for number, spans in table.marks.merged.items():
        for column, last in spans.items():
            earlier.marks.merge(number + shift, column, min(last, table.number) + shift)
    earlier.number += table.number
