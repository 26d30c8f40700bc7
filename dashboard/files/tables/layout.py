"""Finding the header among titles."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import median_high

from dashboard.files.tables.grid import Cell, Row, as_text, tidy
from dashboard.files.tables.quantities import has_unit
from dashboard.files.tables.reading import MAX_COLUMNS
from dashboard.files.tables.roles import ColumnRole, assigned

_FIGURE = re.compile(r"[-+−]?[.,]?\d[\d\s.,:/'’TZeE+-]*")


@dataclass(frozen=True)
class Header:
    """Where a table's header is.

    `start` is the first of the opening rows to hold data; `row` is None without a header.
    """

    row: Row | None
    start: int
    matches: int = 0


def _filled(row: Row) -> list[Cell]:
    return [cell for cell in map(tidy, row[1][:MAX_COLUMNS]) if cell != ""]


def figures(cells: Sequence[Cell]) -> int:
    """How many of the cells are numbers, dates or times."""
    return sum(not isinstance(cell, str) or bool(_FIGURE.fullmatch(cell)) for cell in cells)


def find_header(head: Sequence[Row], roles: Sequence[ColumnRole]) -> Header:
    """Find the header among the opening rows, by its known names or else by their shape."""
    if not head:
        return Header(None, 0)
    rows = [_filled(row) for row in head]
    usual = median_high(map(len, rows))
    wide = [2 * len(cells) > usual for cells in rows]
    best = Header(None, 0)
    for index, cells in enumerate(rows):
        matches = len(assigned([as_text(cell) for cell in cells], roles))
        # A row of data can hold a header's word too, such as "failure".
        needed = 3 if figures(cells) else 1 if wide[index] or len(cells) == 1 == usual else 2
        if matches >= needed and matches > best.matches:
            best = Header(head[index], index + 1, matches)
    if best.row:
        return best
    numeric = [figures(cells) > 0 for cells in rows]
    # Alone, “1000 km” may be a header.
    if sum(with_units := [any(map(has_unit, cells)) for cells in rows]) > 1:
        numeric = [one or other for one, other in zip(numeric, with_units, strict=True)]
    data = next((index for index in range(len(rows)) if wide[index] and numeric[index]), None)
    if data is None:
        return Header(head[wide.index(True)], wide.index(True) + 1)
    return Header(head[data - 1], data) if data and wide[data - 1] else Header(None, data)


def looks_like_data(row: Row, width: int) -> bool:
    cells = _filled(row)
    return 2 * len(cells) > width and figures(cells) > 0
