"""A file's rows with what their cells do not show, and the choice among several sheets."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice

from dashboard.files.tables.grid import HEAD_ROWS, Cell, Row, too_many_cells
from dashboard.files.tables.layout import find_header
from dashboard.files.tables.reading import MAX_CELLS, MAX_COLUMNS, Reading, Setting
from dashboard.files.tables.roles import ColumnRole
from dashboard.wording.formats import listed
from dashboard.wording.language import _
from dashboard.wording.problems import InputError


@dataclass
class Marks:
    """What a sheet holds beyond its values: hidden rows, totals, corrected and merged cells.

    Rows are numbered from 1, as the user sees them, and columns from 0.
    """

    hidden: set[int] = field(default_factory=set)
    # Rows with a formula that sums its own column.
    totals: set[int] = field(default_factory=set)
    # A printed list's lines outside its frame.
    headings: set[int] = field(default_factory=set)
    # By row and column: the cells that the workbook's library gives wrongly or not at all.
    cells: dict[int, dict[int, Cell]] = field(default_factory=dict)
    # By row and column: the last row of each cell that is merged downwards.
    merged: dict[int, dict[int, int]] = field(default_factory=dict)

    def put(self, row: int, column: int, cell: Cell) -> None:
        """Note the value that replaces a cell's."""
        self.cells.setdefault(row, {})[column] = cell

    def merge(self, row: int, column: int, last_row: int) -> None:
        """Note that a cell is merged downwards as far as `last_row`."""
        if last_row > row and column < MAX_COLUMNS:
            self.merged.setdefault(row, {})[column] = last_row


@dataclass(frozen=True)
class Sheet:
    """One sheet's rows and marks. `origin` says in words where the rows came from."""

    origin: str
    rows: Iterator[Row]
    marks: Marks = field(default_factory=Marks)
    delimiter: str = ""


def damaged_workbook() -> InputError:
    """Make the error for a workbook that cannot be parsed."""
    return InputError(
        _("The workbook is damaged or of an unknown kind. Save it again as xlsx or CSV.")
    )


def unmerged(rows: Iterator[Row], marks: Marks) -> Iterator[Row]:
    """Repeat a cell that is merged downwards in each of its rows that holds anything."""
    if not marks.merged:
        yield from rows
        return
    running: dict[int, tuple[int, Cell]] = {}
    copies = 0
    for number, cells in rows:
        running = {column: span for column, span in running.items() if span[0] >= number}
        if running:
            cells = [*cells, *[""] * (max(running) + 1 - len(cells))]
            for column, (_last, cell) in running.items():
                cells[column] = cell if cells[column] == "" else cells[column]
            if (copies := copies + len(running)) > MAX_CELLS:
                raise too_many_cells()
        for column, last in marks.merged.get(number, {}).items():
            if column < len(cells):
                running[column] = last, cells[column]
        yield number, cells


def best_sheet(
    shown: Mapping[str, bool],
    rows_of: Callable[[str], Iterator[Row]],
    chosen: str | None,
    roles: Sequence[ColumnRole],
    reading: Reading,
) -> str:
    """The chosen sheet's name, or that of the one whose headers fit best."""
    choices = {name: name for name in shown}
    if chosen and chosen not in shown:
        reading.settings.append(Setting("sheet", _("Sheet"), None, choices))
        raise InputError(
            _(
                "There is no sheet “{name}”. The sheets are: {names}.",
                name=chosen,
                names=listed(list(shown)),
            )
        )
    merits: dict[str, tuple[bool, int, bool]] = {}
    for name in [chosen] if chosen else shown:
        head = list(islice(rows_of(name), HEAD_ROWS))
        header = find_header(head, roles)
        merits[name] = (len(head) > header.start, header.matches, shown[name])
    best = max(merits, key=merits.__getitem__)
    if len(shown) > 1:
        reading.settings.append(Setting("sheet", _("Sheet"), best, choices))
    if rivals := [name for name in merits if name != best and merits[name] == merits[best]]:
        reading.warnings.append(
            _(
                "Only the sheet “{name}” was read. These fit as well: {names}.",
                name=best,
                names=listed(rivals),
            )
        )
    return best
