"""xlsx, xls and ods."""

import datetime
import io
import math
import zipfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from typing import Any

from python_calamine import (
    CalamineSheet,
    CalamineWorkbook,
    PasswordError,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from dashboard.files.tables.cell_formats import clock, moment
from dashboard.files.tables.grid import Cell, Row
from dashboard.files.tables.ods_marks import ods_marks
from dashboard.files.tables.reading import MAX_COLUMNS, Reading
from dashboard.files.tables.roles import ColumnRole
from dashboard.files.tables.sheets import Marks, Sheet, best_sheet, damaged_workbook, unmerged
from dashboard.files.tables.workbook_size import check_size
from dashboard.files.tables.xls_marks import xls_marks
from dashboard.files.tables.xlsx_marks import xlsx_marks
from dashboard.wording.language import _
from dashboard.wording.problems import InputError

_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _COMPOUND))


@contextmanager
def _damage_explained() -> Iterator[None]:
    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except PasswordError:
        raise InputError(_("The workbook has a password. Save a copy without one.")) from None
    # A damaged file fails in many ways, and the library's panics are not Exceptions.
    except BaseException:
        raise damaged_workbook() from None


def workbook_sheet(
    content: bytes, chosen: str | None, roles: Sequence[ColumnRole], reading: Reading
) -> Sheet:
    """The chosen sheet, or the one whose headers fit best."""
    with _damage_explained():
        if content.startswith(_ZIP):
            check_size(content)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        shown = {
            sheet.name: sheet.visible == SheetVisibleEnum.Visible
            for sheet in book.sheets_metadata
            if sheet.typ == SheetTypeEnum.WorkSheet
        }
        loaded = cache(book.get_sheet_by_name)
        name = best_sheet(shown, lambda name: _rows(loaded(name), Marks()), chosen, roles, reading)
        sheet = loaded(name)
        marks = _marks(content, name, reading)
        for (top, left), (bottom, _right) in sheet.merged_cell_ranges or ():
            marks.merge(top + 1, left, bottom + 1)
    return Sheet(_("Sheet “{name}”", name=name), unmerged(_rows(sheet, marks), marks), marks)


def sheet_values(content: bytes) -> Callable[[str], list[list[Any]] | None]:
    """A way to a sheet's rows by its name, with the cells as they are. None for no such sheet."""
    with _damage_explained():
        check_size(content)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))

    def rows_of(name: str) -> list[list[Any]] | None:
        with _damage_explained():
            return book.get_sheet_by_name(name).to_python() if name in book.sheet_names else None

    return rows_of


def _marks(content: bytes, sheet: str, reading: Reading) -> Marks:
    try:
        if content.startswith(_COMPOUND):
            return xls_marks(content, sheet)
        with zipfile.ZipFile(io.BytesIO(content)) as packed:
            is_ods = "content.xml" in packed.namelist()
        return (ods_marks if is_ods else xlsx_marks)(content, sheet)
    except InputError:
        raise
    # The values were read, so a flaw in the rest is no reason to refuse the file.
    except Exception:
        reading.warnings.append(
            _(
                "The workbook's formats could not be read, so error cells count as empty and "
                "hidden rows as shown. Save it again as xlsx."
            )
        )
        return Marks()


def _rows(sheet: CalamineSheet, marks: Marks) -> Iterator[Row]:
    """Each row's cells from column A, with those in `marks` put right."""
    number, mended = 0, marks.cells
    if sheet.start is not None:
        margin: list[Cell] = [""] * sheet.start[1] if mended or marks.merged else []
        for number, values in enumerate(sheet.iter_rows(), 1):
            if values.count("") < len(values) or number in mended:
                cells = [cell if type(cell) is str else _cell(cell) for cell in values]
                if margin and len(cells) == sheet.width:
                    cells = margin + cells
                yield number, _mended(cells, mended[number]) if number in mended else cells
    for later in sorted(row for row in mended if row > number):
        yield later, _mended([], mended[later])


def _mended(cells: list[Cell], right: dict[int, Cell]) -> list[Cell]:
    for column, cell in right.items():
        if column <= MAX_COLUMNS:
            cells += [""] * (column + 1 - len(cells))
            cells[column] = cell
    return cells


def _cell(value: object) -> Cell:
    if isinstance(value, float):
        return value if math.isfinite(value) else str(value)
    if isinstance(value, datetime.date):
        return moment(value)
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int):
        return float(value)
    return clock(value.total_seconds()) if isinstance(value, datetime.timedelta) else str(value)
