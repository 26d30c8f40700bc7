"""A row of units under the header."""

import re
from collections.abc import Sequence

from dashboard.files.tables.grid import Row, as_text, tidy
from dashboard.files.tables.layout import Header, figures
from dashboard.files.tables.quantities import measure
from dashboard.files.tables.roles import name_and_unit, plain

_BRACKETED = re.compile(r"[(\[]\s*(.{1,30}?)\s*[)\]]")
_OTHER_UNITS = {"%", "°C", "V", "W", "A", "FIT", "pcs", "szt", "szt.", "1/h"}
_NO_UNIT = re.compile(r"[-–—]*|n/?a|te(x|ks)t|[dmyrtj]{1,4}([./-][dmyrtj]{1,4}){2}.*", re.I)


def with_units(head: Sequence[Row], header: Header) -> tuple[Header, dict[int, str]]:
    """The header, with `start` moved past its row of units, and those units by column."""
    if header.row is None:
        return header, {}
    at = header.start - 1
    # A row of units such as “days” and “km” may itself have been taken for the header.
    for names in (at, at - 1):
        if 0 <= names < len(head) - 2:
            units = _units(_texts(head[names]), _texts(head[names + 1]), head[names + 2 :])
            if units and (names == at or _heads_every_column(head[names], head[names + 2])):
                return Header(head[names], names + 2, header.matches), units
    return header, {}


def header_with_unit(name: str, unit: str | None) -> str:
    """Add a unit in brackets to a header that does not already state it."""
    return f"{name} [{unit}]" if unit and name_and_unit(name)[1] != plain(unit) else name


def _texts(row: Row) -> list[str]:
    return [as_text(tidy(cell)) for cell in row[1]]


def _heads_every_column(names: Row, data: Row) -> bool:
    filled = [text for text in _texts(names) if text]
    return not figures(filled) and len(filled) >= max(sum(map(bool, _texts(data))), 2)


def _units(names: list[str], cells: list[str], below: Sequence[Row]) -> dict[int, str]:
    """Read a row as the columns' units.

    Empty unless the cells are short words above numbers, one of them surely a unit.
    """
    units, sure = {}, False
    for place, cell in enumerate(cells):
        bracketed = _BRACKETED.fullmatch(cell)
        unit = bracketed[1] if bracketed else cell
        # A header that is merged over both rows is repeated in the second.
        if _NO_UNIT.fullmatch(unit) or names[place : place + 1] == [cell]:
            continue
        column = [tidy(row[place]) for _number, row in below if place < len(row)]
        column = [value for value in column if value != ""]
        known = bool(measure(unit)) or unit in _OTHER_UNITS
        if 2 * figures(column) > len(column) or (known and not column):
            if figures([cell]) or len(unit) > 30 or (unit[0].isdigit() and not known):
                return {}
            units[place], sure = unit, sure or known or cell.startswith("[")
        elif not bracketed and "/" not in cell:
            return {}
    return units if sure else {}
