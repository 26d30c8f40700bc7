"""CSV and its kin."""

import csv
import re
from collections.abc import Iterator, Sequence
from itertools import islice
from statistics import mode

from dashboard.files.tables.framed import framed_rows, is_framed
from dashboard.files.tables.grid import HEAD_ROWS, Row, too_many_cells, too_many_rows
from dashboard.files.tables.layout import find_header
from dashboard.files.tables.reading import MAX_COLUMNS, MAX_ROWS
from dashboard.files.tables.roles import ColumnRole
from dashboard.files.tables.sheets import Marks
from dashboard.wording.language import N_

DELIMITERS = {"\t": N_("tabs"), ";": N_("semicolons"), ",": N_("commas"), "|": N_("vertical bars")}
_DECLARED = re.compile(r'"?sep=([\t;,|])"?[\t;, ]*', re.IGNORECASE)
_LONE_NUMBER = re.compile(r"\s*-?(\d[\d .\xa0\u202f]*,\d+([eE][-+]?\d+)?|\d+(,\d{3})+(\.\d+)?)\s*")
_MOST_LINES_IN_A_CELL = 200
_LONGEST_LINE = 1_000_000


class Delimited:
    """A text's rows, numbered by the line on which each starts."""

    def __init__(self, text: str, roles: Sequence[ColumnRole]) -> None:
        text = re.sub(r"\r\r?\n?", "\n", text) if "\r" in text else text
        # Twice the limit leaves room for empty rows and for cells of several lines.
        if text.count("\n") > 2 * (MAX_ROWS + HEAD_ROWS):
            raise too_many_rows()
        self._lines = text.split("\n")
        if max(map(len, self._lines)) > _LONGEST_LINE:
            raise too_many_cells()
        self.marks = Marks()
        self._framed = is_framed(self._lines)
        if self._framed:
            self.delimiter = "|"
            return
        # A line with an unpaired quote may be half a row, so it is counted later.
        whole = (line.count('"') % 2 == 0 for line in self._lines if line)
        if len(self._lines) > MAX_ROWS and sum(whole) > MAX_ROWS + HEAD_ROWS:
            raise too_many_rows()
        if declared := _DECLARED.fullmatch(self._lines[0]):
            self._lines[0] = ""
            self.delimiter = declared[1]
        else:
            self.delimiter = max(DELIMITERS, key=lambda mark: self._merit(mark, roles))

    def rows(self) -> Iterator[Row]:
        """The rows, once: each line is let go when read, to leave a large file's cells room."""
        if self._framed:
            yield from framed_rows(self._lines, self.marks)
            return
        for row in self._rows(self.delimiter, len(self._lines)):
            self._lines[row[0] - 1] = ""
            yield row

    def _merit(self, mark: str, roles: Sequence[ColumnRole]) -> tuple[int, float]:
        head = list(islice(self._rows(mark, 20 * HEAD_ROWS), HEAD_ROWS))
        if not head:
            return 0, 0
        header = find_header(head, roles)
        widths = [len(cells) for _number, cells in head]
        usual = mode(widths)
        if mark == "," and (not header.row or len(header.row[1]) == 1):
            lines = [self._lines[number - 1] for number, _cells in head[header.start :]]
            statuses = not header.row and all(line.endswith((",0", ",1")) for line in lines)
            if not statuses and any(map(_LONE_NUMBER.fullmatch, lines)):
                split = [line for line in lines if "," in line]
                if header.row or all(map(_LONE_NUMBER.fullmatch, split)):
                    return -1, 0
        return header.matches, widths.count(usual) / len(widths) if usual > 1 else 0

    def _rows(self, mark: str, stop: int) -> Iterator[Row]:
        lines, blank = self._lines, f'{mark} \t\xa0"'
        index, stop, width = 0, min(stop, len(self._lines)), 0
        while index < stop:
            line, taken = lines[index], 1
            if line.strip(blank):
                if '"' in line:
                    cells, taken = self._quoted(index, mark, width)
                else:
                    cells = line.split(mark, MAX_COLUMNS)
                if taken == 1:
                    width = len(cells)
                yield index + 1, cells
            index += taken

    def _quoted(self, index: int, mark: str, width: int) -> tuple[list[str], int]:
        """A row's cells and its number of lines. A stray quote never swallows the rows below."""
        lines = self._lines
        reach = range(index, min(index + _MOST_LINES_IN_A_CELL, len(lines)))
        reader = csv.reader(
            (lines[at] + "\n" for at in reach), delimiter=mark, strict=True, skipinitialspace=True
        )
        try:
            cells, taken = next(reader), reader.line_num
        except csv.Error:
            return _loosely(lines[index], mark), 1
        ends = (lines[index], lines[index + taken - 1])
        if taken > 1 and width > 1 and all(line.count(mark) >= width - 1 for line in ends):
            return _loosely(lines[index], mark), 1
        return cells[: MAX_COLUMNS + 1], taken


def _loosely(line: str, mark: str) -> list[str]:
    """Split a line whose quotes are not sound.

    Quotes count only where they enclose a whole cell.
    """
    cell = re.compile(rf' *"((?:[^"]|"")*+)" *[{mark}]|([^{mark}]*)[{mark}]')
    found = islice(cell.finditer(line + mark), MAX_COLUMNS + 1)
    return [match[2] if match[1] is None else match[1].replace('""', '"') for match in found]
