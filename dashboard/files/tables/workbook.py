"""xlsx, xls and ods."""

import datetime
import io
import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import islice

from python_calamine import (
    CalamineSheet,
    CalamineWorkbook,
    PasswordError,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from dashboard.files.tables.grid import HEAD_ROWS, Cell, Row
from dashboard.files.tables.layout import find_header
from dashboard.files.tables.reading import Reading, Setting
from dashboard.files.tables.roles import Role
from dashboard.files.tables.workbook_size import check_size
from dashboard.wording.formats import listed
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
        raise InputError(
            _("The workbook is damaged or of an unknown kind. Save it again as xlsx or CSV.")
        ) from None


def sheet_rows(
    content: bytes, chosen: str | None, roles: Sequence[Role], reading: Reading
) -> tuple[str, Iterator[Row]]:
    """The chosen sheet's name and rows, or those of the one whose headers fit best."""
    with _damage_explained():
        if content.startswith(_ZIP):
            check_size(content)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        shown = {
            sheet.name: sheet.visible == SheetVisibleEnum.Visible
            for sheet in book.sheets_metadata
            if sheet.typ == SheetTypeEnum.WorkSheet
        }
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
            sheet = book.get_sheet_by_name(name)
            head = list(islice(_rows(sheet), HEAD_ROWS))
            header = find_header(head, roles)
            merit = (len(head) > header.start, header.matches, shown[name])
            if not merits or merit > max(merits.values()):
                best, best_sheet = name, sheet
            merits[name] = merit
        rivals = [name for name in merits if name != best and merits[name] == merits[best]]
        rows = _rows(best_sheet)
    if len(shown) > 1:
        reading.settings.append(Setting("sheet", _("Sheet"), best, choices))
    if rivals:
        reading.warnings.append(
            _(
                "Only the sheet “{name}” was read. These fit as well: {names}.",
                name=best,
                names=listed(rivals),
            )
        )
    return best, rows


def _rows(sheet: CalamineSheet) -> Iterator[Row]:
    if sheet.start is None:
        return
    for number, cells in enumerate(sheet.iter_rows(), 1):
        if cells.count("") < len(cells):
            yield number, [cell if type(cell) is str else _cell(cell) for cell in cells]


def _cell(value: object) -> Cell:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return float(value) if math.isfinite(value) else str(value)
    if isinstance(value, datetime.timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    return str(value)
