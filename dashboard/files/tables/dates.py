"""Dates as days on Excel's scale, read day first, month first and year first."""

import datetime
import math
import re
from functools import lru_cache

import numpy as np

from dashboard.files.tables.grid import Cell, as_text
from dashboard.files.tables.roles import plain
from models.base import Floats
from models.records.tables import date_of, day_of

SECONDS_A_DAY = 86_400
_YEARS = range(1901, 2200)
# From 1927 on: a smaller number is more likely a year or an age than a date.
_SERIALS = (10_000, 100_000)
_NO_DATE = (math.nan, math.nan, math.nan)
_MONTH_NAMES = (
    "january jan styczen stycznia sty januar i",
    "february feb luty lutego lut februar ii",
    "march mar marzec marca marz mrz iii",
    "april apr kwiecien kwietnia kwi iv",
    "may maj maja mai v",
    "june jun czerwiec czerwca cze juni vi",
    "july jul lipiec lipca lip juli vii",
    "august aug sierpien sierpnia sie viii",
    "september sep sept wrzesien wrzesnia wrz ix",
    "october oct pazdziernik pazdziernika paz oktober okt x",
    "november nov listopad listopada lis xi",
    "december dec grudzien grudnia gru dezember dez xii",
)
_MONTHS = {name: month for month, names in enumerate(_MONTH_NAMES, 1) for name in names.split()}
_FILLERS = re.compile(
    r"\b(r|roku|of|at|(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?"
    r"|poniedzialek|wtorek|sroda|czwartek|piatek|sobota|niedziela)\b|(?<=\d)(st|nd|rd|th|r)\b"
)
# Oracle and DB2 put points in the time, and DB2 a hyphen before it.
_TIME = re.compile(
    r"(?:[ T]|(?<=\d{4}):|(?<=\d{4}-\d\d-\d\d)-)(\d\d?)(?::|\.(?=\d\d\.\d\d(?!\d)))([0-5]\d)"
    r"(?:[:.]([0-5]\d)(?:[.,:]\d+)?)?\s*(?:([ap])\.?m\.?)?"
    r"\s*(Z|UTC|GMT|[CEW]ES?T|MES?Z|BST|[ECMP][SD]T)?\s*(?:([-+])(\d\d?)(?::?(\d\d))?)?"
    r"(?:\s*\[?[a-z]+/[a-z_/]+\]?)?$",
    re.IGNORECASE,
)
_COMPACT = re.compile(r"(\d{8})[T ]?(\d\d)(\d\d)(\d\d)(Z|[-+]\d{4})?")
_ZONES = {
    "Z": 0,
    "UTC": 0,
    "GMT": 0,
    "WET": 0,
    "WEST": 1,
    "BST": 1,
    "CET": 1,
    "CEST": 2,
    "MEZ": 1,
    "MESZ": 2,
    "EET": 2,
    "EEST": 3,
    "EST": -5,
    "EDT": -4,
    "CST": -6,
    "CDT": -5,
    "MST": -7,
    "MDT": -6,
    "PST": -8,
    "PDT": -7,
}
_SERIAL = re.compile(r"\d{5}([.,]\d+)?")
# Some systems put the year first in this form, and others last.
THREE_PAIRS = re.compile(r"\d\d-\d\d-\d\d(?!\d)")


def iso(day: float) -> str:
    """Write a day on Excel's scale as YYYY-MM-DD."""
    return date_of(day).isoformat()


def to_the_second(days: Floats) -> Floats:
    """Round away the noise by which one time differs between a CSV and a workbook."""
    return np.round(days * SECONDS_A_DAY) / SECONDS_A_DAY


def possible_days(cell: Cell) -> tuple[float, ...]:
    """The local day and time with the day, the month and the year first; NaN where none fits."""
    text, fraction = as_text(cell), 0.0
    if len(text) > 70:
        return _NO_DATE
    if _SERIAL.fullmatch(text):
        serial = float(text.replace(",", "."))
        return (serial, serial, serial) if _SERIALS[0] <= serial < _SERIALS[1] else _NO_DATE
    if time := _time(text):
        hour = int(time[1])
        if hour > 24:
            return _NO_DATE
        if time[4]:
            hour = hour % 12 + 12 * (time[4].lower() == "p")
        fraction = (hour * 3600 + int(time[2]) * 60 + int(time[3] or 0)) / SECONDS_A_DAY
        text = time.string[: time.start()]
    day_first, month_first, year_first = _date(text)
    return day_first + fraction, month_first + fraction, year_first + fraction


def day_and_month_first(cell: Cell) -> tuple[float, float]:
    """Read a lone date with the day first and with the month first.

    25-04-03 is no date here: no column shows where its year is.
    """
    days = _NO_DATE if THREE_PAIRS.match(as_text(cell)) else possible_days(cell)
    return days[0], days[1]


def utc_offset(text: str) -> float:
    """The hours by which a timestamp is ahead of UTC; NaN if it does not say."""
    time = _time(text) if len(text) <= 70 else None
    if time and time[6]:
        return (int(time[7]) + int(time[8] or 0) / 60) * (-1 if time[6] == "-" else 1)
    return _ZONES.get((time[5] or "").upper(), math.nan) if time else math.nan


def _time(text: str) -> re.Match[str] | None:
    if text[:8].isdigit() and (compact := _COMPACT.fullmatch(text)):
        text = compact.expand(r"\1 \2:\3:\4\5")
    # Most dates are ten characters long, and none is shorter than 1/2/25.
    return _TIME.match(text, 10) or _TIME.search(text, 6)


@lru_cache(maxsize=20_000)
def _date(text: str) -> tuple[float, float, float]:
    parts = re.findall(r"[0-9]+|[^\W\d]+", _FILLERS.sub(" ", plain(text)))
    if len(parts) == 1 and len(text) == 8:
        parts = [text[:4], text[4:6], text[6:]]
    if len(parts) != 3:
        return _NO_DATE
    first, second, third = parts
    if first in _MONTHS:
        day = _day(third, first, second)
    elif len(first) == 4:
        day = _day(first, second, third)
    elif second in _MONTHS:
        day = _day(third, second, first)
    else:
        year_first = _day(first, second, third) if len(third) <= 2 else math.nan
        return _day(third, second, first), _day(third, first, second), year_first
    return day, day, day


def _day(year: str, month: str, day: str) -> float:
    try:
        full = int(year) + (0 if len(year) != 2 else 2000 if int(year) < 69 else 1900)
        date = datetime.date(full, _MONTHS.get(month) or int(month), int(day))
    except (ValueError, OverflowError):
        return math.nan
    return day_of(date) if full in _YEARS else math.nan
