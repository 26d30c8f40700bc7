"""Dates as days on Excel's scale, read day first and month first."""

import datetime
import math
import re
from functools import lru_cache

from dashboard.files.tables.grid import Cell, as_text
from dashboard.files.tables.roles import plain

_EPOCH = datetime.date(1899, 12, 30)
_YEARS = range(1901, 2200)
# From 1927 on: a smaller number is more likely a year or an age than a date.
_SERIALS = (10_000, 100_000)
_NEITHER = (math.nan, math.nan)
_MONTH_NAMES = (
    "january jan styczen stycznia sty i",
    "february feb luty lutego lut ii",
    "march mar marzec marca iii",
    "april apr kwiecien kwietnia kwi iv",
    "may maj maja v",
    "june jun czerwiec czerwca cze vi",
    "july jul lipiec lipca lip vii",
    "august aug sierpien sierpnia sie viii",
    "september sep sept wrzesien wrzesnia wrz ix",
    "october oct pazdziernik pazdziernika paz x",
    "november nov listopad listopada lis xi",
    "december dec grudzien grudnia gru xii",
)
_MONTHS = {name: month for month, names in enumerate(_MONTH_NAMES, 1) for name in names.split()}
_FILLERS = re.compile(
    r"\b(r|roku|of|at|(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?"
    r"|poniedzialek|wtorek|sroda|czwartek|piatek|sobota|niedziela)\b|(?<=\d)(st|nd|rd|th|r)\b"
)
_TIME = re.compile(
    r"[ T](\d\d?):([0-5]\d)(?::([0-5]\d)(?:[.,]\d+)?)?\s*(?:([ap])\.?m\.?)?"
    r"\s*(?:Z|UTC|GMT|CES?T)?(?:[-+]\d\d(?::?\d\d)?)?$",
    re.IGNORECASE,
)
_SERIAL = re.compile(r"\d{5}([.,]\d+)?")
# Some systems put the year first in this form, and others last.
_THREE_PAIRS = re.compile(r"\d\d-\d\d-\d\d")


def iso(day: float) -> str:
    return (_EPOCH + datetime.timedelta(math.floor(day))).isoformat()


def day_and_month_first(cell: Cell) -> tuple[float, float]:
    text, fraction = as_text(cell), 0.0
    if len(text) > 60:
        return _NEITHER
    if _SERIAL.fullmatch(text):
        serial = float(text.replace(",", "."))
        return (serial, serial) if _SERIALS[0] <= serial < _SERIALS[1] else _NEITHER
    if time := _TIME.search(text):
        hour = int(time[1])
        if hour > 24:
            return _NEITHER
        if time[4]:
            hour = hour % 12 + 12 * (time[4].lower() == "p")
        fraction = (hour * 3600 + int(time[2]) * 60 + int(time[3] or 0)) / 86400
        text = text[: time.start()]
    day_first, month_first = _date(text)
    return day_first + fraction, month_first + fraction


@lru_cache(maxsize=20_000)
def _date(text: str) -> tuple[float, float]:
    if _THREE_PAIRS.fullmatch(text):
        return _NEITHER
    parts = re.findall(r"[0-9]+|[^\W\d]+", _FILLERS.sub(" ", plain(text)))
    if len(parts) == 1 and len(text) == 8:
        parts = [text[:4], text[4:6], text[6:]]
    if len(parts) != 3:
        return _NEITHER
    first, second, third = parts
    if first in _MONTHS:
        day = _day(third, first, second)
    elif len(first) == 4:
        day = _day(first, second, third)
    elif second in _MONTHS:
        day = _day(third, second, first)
    else:
        return _day(third, second, first), _day(third, first, second)
    return day, day


def _day(year: str, month: str, day: str) -> float:
    try:
        full = int(year) + (0 if len(year) != 2 else 2000 if int(year) < 69 else 1900)
        date = datetime.date(full, _MONTHS.get(month) or int(month), int(day))
    except (ValueError, OverflowError):
        return math.nan
    return (date - _EPOCH).days if full in _YEARS else math.nan
