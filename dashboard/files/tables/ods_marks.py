"""What an ods sheet holds beyond its values: errors, formats, totals, merged and hidden rows."""

import io
import re
import zipfile
from dataclasses import dataclass, field

from dashboard.files.tables.cell_formats import clock, percentage, sums_its_column
from dashboard.files.tables.grid import NO_VALUE
from dashboard.files.tables.reading import MAX_COLUMNS, MAX_ROWS
from dashboard.files.tables.sheets import Marks
from dashboard.files.tables.workbook_size import Attributes, walk

_CELLS = ("table:table-cell", "table:covered-table-cell")
_DURATION = re.compile(r"(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")


def ods_marks(content: bytes, sheet: str) -> Marks:
    reader = _Reader(sheet)
    with zipfile.ZipFile(io.BytesIO(content)) as packed:
        walk(packed, packed.getinfo("content.xml"), reader.opened, reader.text)
    return reader.marks


@dataclass
class _Reader:
    sheet: str
    marks: Marks = field(default_factory=Marks)
    inside: bool = False
    rows: range = range(1, 1)
    columns: range = range(0)
    # A formula's error is only in its cell's text.
    may_be_error: bool = False
    untyped: bool = False

    def opened(self, tag: str, attributes: Attributes) -> None:
        if tag == "table:table":
            self.inside = attributes.get("table:name") == self.sheet
            self.may_be_error = self.untyped = False
        elif self.inside and tag == "table:table-row":
            height = int(attributes.get("table:number-rows-repeated", 1))
            self.rows, self.columns = range(self.rows.stop, self.rows.stop + height), range(0)
            hidden = attributes.get("table:visibility", "visible") != "visible"
            if hidden and self.rows.start <= 2 * MAX_ROWS:
                self.marks.hidden.update(self.rows[:MAX_ROWS])
        elif tag == "text:p" and self.untyped:
            # The formula was worked out, and gave an empty text.
            self._put("")
        elif self.inside and tag in _CELLS:
            width = int(attributes.get("table:number-columns-repeated", 1))
            self.columns = range(self.columns.stop, self.columns.stop + width)
            self._cell(attributes)

    def text(self, letters: str) -> None:
        if self.may_be_error and letters.startswith(("#", "Err:")):
            self._put(letters)
        self.may_be_error &= not letters.strip()

    def _cell(self, attributes: Attributes) -> None:
        row, column = self.rows.start, self.columns.start
        kind, formula = attributes.get("office:value-type"), attributes.get("table:formula")
        self.marks.merge(row, column, row + int(attributes.get("table:number-rows-spanned", 1)) - 1)
        self.may_be_error, self.untyped = bool(formula), False
        if formula and sums_its_column(formula, column):
            self.marks.totals.add(row)
        if kind == "percentage" and "office:value" in attributes:
            self._put(percentage(float(attributes["office:value"])))
        elif time := _DURATION.fullmatch(attributes.get("office:time-value", "")):
            days, hours, minutes, seconds = (float(part or 0) for part in time.groups()[1:])
            seconds += 60 * (minutes + 60 * (hours + 24 * days))
            self._put(clock(-seconds if time[1] else seconds))
        elif formula and not kind:
            self._put(NO_VALUE)
            self.untyped = True

    def _put(self, cell: str) -> None:
        for row in self.rows:
            for column in self.columns[:MAX_COLUMNS]:
                self.marks.put(row, column, cell)
