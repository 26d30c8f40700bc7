"""Spans of whole days: months, and the same days a year before."""

import calendar
import datetime
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from models.base import Floats
from models.records.tables import day_of

_DAY = datetime.timedelta(1)


@dataclass(frozen=True)
class Period:
    """From the `first` day to the `last`, both included."""

    first: datetime.date
    last: datetime.date

    @property
    def days(self) -> int:
        return (self.last - self.first).days + 1

    def year_before(self) -> Self:
        """The same days a year earlier. A whole February stays whole."""
        last = _year_before(self.last)
        if self.last == month_end(self.last):
            last = month_end(last)
        return type(self)(_year_before(self.first), last)

    def months(self) -> list[Self]:
        """The period cut at the ends of its months."""
        found = [type(self)(self.first, min(month_end(self.first), self.last))]
        while found[-1].last < self.last:
            first = found[-1].last + _DAY
            found.append(type(self)(first, min(month_end(first), self.last)))
        return found


def bounds_of(periods: Sequence[Period]) -> tuple[Floats, Floats]:
    """The moments at which the periods start, and those at which they end."""
    starts = np.array([day_of(period.first) for period in periods], float)
    return starts, np.array([day_of(period.last) + 1 for period in periods], float)


def month_end(day: datetime.date) -> datetime.date:
    return day.replace(day=calendar.monthrange(day.year, day.month)[1])


def twelve_months_to(last: datetime.date) -> Period:
    """The month of `last` up to that day, and the eleven before it."""
    return Period(month_end(_year_before(last)) + _DAY, last)


def _year_before(day: datetime.date) -> datetime.date:
    is_leap_day = (day.month, day.day) == (2, 29)
    return day.replace(year=day.year - 1, day=28 if is_leap_day else day.day)
