"""The fleet that a calendar is made for."""

import datetime
import re
from typing import Annotated

from pydantic import BeforeValidator, Field

from models.base import Count, Document, Span, refusal

DAYS_PER_YEAR = 365


def _iso_date(value: object) -> object:
    """Left to pydantic, a number would be read as seconds since 1970."""
    if isinstance(value, datetime.date):
        return value
    try:
        if isinstance(value, str) and re.fullmatch(r"(19|2\d)\d\d-\d\d-\d\d", value):
            return datetime.date.fromisoformat(value)
    except ValueError:
        pass
    raise refusal("Must be a date such as 2027-01-31, not “{input}”.", input=str(value)[:40])


Date = Annotated[datetime.date, BeforeValidator(_iso_date)]
Weekday = Annotated[Count, Field(ge=1, le=7)]


class Fleet(Document):
    """`use_per_day` is in the cycle's unit, averaged over all days. Monday is weekday 1."""

    start: Date
    vehicles: Annotated[Count, Field(ge=1, le=5000)]
    days: Annotated[Count, Field(ge=7, le=3660)] = DAYS_PER_YEAR
    working_days: list[Weekday] = Field(default=[1, 2, 3, 4, 5], min_length=1, max_length=7)
    days_off: Annotated[list[Date], Field(max_length=1000)] | None = None
    use_per_day: Span | None = None
