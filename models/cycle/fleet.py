"""The fleet that a calendar is made for."""

import datetime
import re
from typing import Annotated, Self

from pydantic import BeforeValidator, Field, model_validator

from models.base import DAYS_PER_YEAR, Count, Document, Name, Span, refusal

MAX_VEHICLES = 5000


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
FleetSize = Annotated[Count, Field(ge=1, le=MAX_VEHICLES)]
Weekday = Annotated[Count, Field(ge=1, le=7)]


class Fleet(Document):
    """`use_per_day` is in the cycle's unit, averaged over all days. Monday is weekday 1."""

    start: Date
    vehicles: FleetSize
    days: Annotated[Count, Field(ge=7, le=3660)] = DAYS_PER_YEAR
    working_days: list[Weekday] = Field(default=[1, 2, 3, 4, 5], min_length=1, max_length=7)
    days_off: Annotated[list[Date], Field(max_length=1000)] | None = None
    use_per_day: Span | None = None
    names: Annotated[list[Name], Field(max_length=MAX_VEHICLES)] | None = None

    @model_validator(mode="after")
    def _names_each_vehicle(self) -> Self:
        if self.names and not len(set(self.names)) == len(self.names) == self.vehicles:
            raise refusal(
                "Give {vehicles} different names, one for each vehicle, or none.",
                "names",
                vehicles=self.vehicles,
            )
        return self
