"""The sheets of an Excel 2003 XML file, as a target for lxml's parser."""

import datetime
import math
from collections.abc import Mapping

from dashboard.files.tables.cell_formats import CellFormatter, moment, shown_as, sums_its_column
from dashboard.files.tables.encoding import not_a_table
from dashboard.files.tables.grid import NO_VALUE, Cell, too_many_cells, too_many_rows
from dashboard.files.tables.markup_rows import MarkupTable
from dashboard.files.tables.reading import MAX_CELLS, MAX_ROWS

_NAMED_FORMATS = {"Percent": "0%"}


class SpreadsheetMl:
    """Collects a workbook's sheets as lxml reports its tags and text."""

    def __init__(self) -> None:
        self.cells = 0
        self._sheets = [MarkupTable()]
        self._styles: dict[str, CellFormatter | None] = {}
        self._style = self._kind = ""
        self._column = 0
        self._cell: dict[str, str] = {}
        self._text: list[str] = []
        self._in_data = self._in_comment = False

    def doctype(self, *_details: object) -> None:
        """Refuse a document type: it could declare entities, and no spreadsheet has one."""
        raise not_a_table()

    def start(self, tag: str, named: Mapping[str, str]) -> None:
        name, sheet = tag.rpartition("}")[2], self._sheets[-1]
        attributes = {key.rpartition("}")[2]: value for key, value in named.items()}
        if name == "Cell":
            self._column = int(attributes.get("Index", self._column + 1)) - 1
            self._cell, self._kind, self._text = attributes, "", []
        elif name == "Data" and not self._in_comment:
            self._kind, self._in_data = attributes.get("Type", "String"), True
        elif name == "Row":
            number = int(attributes.get("Index", sheet.number + 1))
            if number > 2 * MAX_ROWS:
                raise too_many_rows()
            sheet.open_row(number, hidden=attributes.get("Hidden") == "1")
            self._column = 0
        elif name == "Comment":
            self._in_comment = True
        elif name == "Worksheet":
            self._sheets.append(MarkupTable(attributes.get("Name", "")))
        elif name == "Style":
            self._style = attributes.get("ID", "")
            self._styles[self._style] = self._styles.get(attributes.get("Parent", ""))
        elif name == "NumberFormat":
            code = attributes.get("Format", "")
            self._styles[self._style] = shown_as(_NAMED_FORMATS.get(code, code))

    def data(self, text: str) -> None:
        if self._in_data:
            self._text.append(text)
        elif text in ("SheetHidden", "SheetVeryHidden"):
            self._sheets[-1].shown = False

    def end(self, tag: str) -> None:
        name = tag.rpartition("}")[2]
        if name == "Data":
            self._in_data = False
        elif name == "Cell":
            self._close_cell(self._sheets[-1])
        elif name == "Row":
            self._sheets[-1].close_row()
        elif name == "Comment":
            self._in_comment = False

    def close(self) -> list[MarkupTable]:
        return [sheet for sheet in self._sheets if sheet.rows]

    def _close_cell(self, sheet: MarkupTable) -> None:
        row, column = sheet.number, self._column
        self.cells += sheet.put(column, self._value("".join(self._text).strip()))
        if self.cells > MAX_CELLS:
            raise too_many_cells()
        sheet.marks.merge(row, column, row + int(self._cell.get("MergeDown", 0)))
        if "Formula" in self._cell and sums_its_column(self._cell["Formula"], column):
            sheet.marks.totals.add(row)
        self._column += 1 + int(self._cell.get("MergeAcross", 0))

    def _value(self, text: str) -> Cell:
        if not text:
            return NO_VALUE if "Formula" in self._cell and self._kind != "String" else ""
        try:
            if self._kind == "Number" and math.isfinite(number := float(text)):
                shown = self._styles.get(self._cell.get("StyleID", ""))
                return shown(number) if shown else number
            if self._kind == "DateTime":
                return moment(datetime.datetime.fromisoformat(text)).removesuffix(" 00:00:00")
        except ValueError:
            return text
        return {"0": "FALSE", "1": "TRUE"}.get(text, text) if self._kind == "Boolean" else text
