"""A table that is put together cell by cell, as a parser meets its tags."""

from dataclasses import dataclass, field

from dashboard.files.tables.grid import Cell, Row, too_many_cells
from dashboard.files.tables.reading import MAX_COLUMNS
from dashboard.files.tables.sheets import Marks


@dataclass
class MarkupTable:
    """A table being put together.

    `rows` are those that hold anything; `number` and `cells` belong to the open row.
    """

    name: str = ""
    shown: bool = True
    rows: list[Row] = field(default_factory=list)
    marks: Marks = field(default_factory=Marks)
    number: int = 0
    cells: list[Cell] = field(default_factory=list)

    def open_row(self, number: int, *, hidden: bool) -> None:
        self.close_row()
        self.number = number
        if hidden:
            self.marks.hidden.add(number)

    def put(self, column: int, cell: Cell) -> int:
        """Place a cell in the open row, and return by how many cells the row grew."""
        if cell == "":
            return 0
        if column >= MAX_COLUMNS:
            raise too_many_cells()
        gap = max(column - len(self.cells), 0)
        self.cells += [""] * gap + [cell]
        return gap + 1

    def close_row(self) -> None:
        if self.cells:
            self.rows.append((self.number, self.cells))
            self.cells = []
