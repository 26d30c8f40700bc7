"""What a spreadsheet's number formats and formulas say about a cell."""

import datetime
import re
from collections.abc import Callable

from dashboard.files.tables.grid import Cell

CellFormatter = Callable[[float], Cell]

_LITERALS = re.compile(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|am/pm|a/p')
_RANGE = re.compile(
    r"=?(?:SUBTOTAL\(\d+[,;]|SUM\()(?:([A-Z]+)\d+:\1\d+|R[-\d\[\]]+C:R[-\d\[\]]+C)\)"
    r"|=?SUBTOTAL\(\d+,[\w.]*\[[^@\[\]]+\]\)"
)
# A larger number under a time's format is a date that shows only its time.
_LONGEST_DAYS = 10_000


def shown_as(number_format: str) -> CellFormatter | None:
    """How to write a number of this format, if it is a percentage or a time."""
    code = _LITERALS.sub("", number_format[:255].lower())
    if "%" in code:
        return percentage
    if re.search("[hs]", code) and re.fullmatch(r"[hms\[\]:.,0 ;@-]+", code):
        return duration
    return None


def percentage(share: float) -> str:
    """Write a share as a percentage cell, such as 12.5%."""
    figure = f"{100 * share:.12g}"
    # Three decimals could be taken for thousands.
    return figure + ("0%" if re.search(r"\.\d{3}$", figure) else "%")


def duration(days: float) -> Cell:
    """Write a number of days as hours:minutes:seconds. A very long one stays a number."""
    return clock(days * 86400) if abs(days) < _LONGEST_DAYS else days


def clock(seconds: float) -> str:
    """Write seconds as hours:minutes:seconds."""
    minutes, rest = divmod(round(abs(seconds)), 60)
    return f"{'-' if seconds < 0 else ''}{minutes // 60}:{minutes % 60:02}:{rest:02}"


def moment(value: datetime.date) -> str:
    """Write a spreadsheet's date as text.

    A spreadsheet's calendar starts in 1900, so a date in that year is a duration.
    """
    if value.year > 1900:
        return str(value)
    # Excel counts a 29 February in 1900.
    zero = datetime.datetime(1899, 12, 30 if value.year == 1900 and value.month > 2 else 31)
    since = datetime.datetime.fromisoformat(str(value)).replace(tzinfo=None) - zero
    return clock(since.total_seconds()) if since.days >= 0 else str(value)


def column_number(letters: str) -> int:
    """A column's number from its letters: 1 for A."""
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(letters[::-1]))


def sums_its_column(formula: str, column: int) -> bool:
    """Whether a formula is a total of the column, counted from 0, in which it stands."""
    bare = re.sub(r"^of:|[$ ]|\[\.|(?<=:)\.|(?<=\d)\](?=\)$)", "", formula[:300]).upper()
    match = _RANGE.fullmatch(bare) or _RANGE.fullmatch(formula[:300])
    return bool(match and (not match[1] or column_number(match[1]) == column + 1))
