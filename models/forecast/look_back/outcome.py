"""A past year's forecast beside what happened, as a scenario keeps it."""

import datetime
from typing import Annotated, Literal

from pydantic import Field

from models.base import Count, Document, Name, Number, Span, Unit
from models.evidence import AfterFailure
from models.lifetimes import Family
from models.provenance import RestsOn

Quantity = Literal["failures", "cost", "downtime_hours"]
QUANTITIES: tuple[Quantity, ...] = ("failures", "cost", "downtime_hours")
Names = Annotated[list[Name], Field(max_length=5000)]


class Check(Document):
    """One quantity's forecast beside what happened.

    One run in ten fell below `low` and one above `high`. The records show the `actual`.
    """

    mean: Number
    low: Number
    high: Number
    actual: Number

    @property
    def side(self) -> Literal["below", "within", "above"]:
        if self.actual < self.low:
            return "below"
        return "above" if self.actual > self.high else "within"


class Checks(Document):
    """The check of each quantity.

    A quantity has no check if the records lack it, before the year or within it.
    """

    failures: Check | None = None
    cost: Check | None = None
    downtime_hours: Check | None = None

    def made(self) -> dict[Quantity, Check]:
        return {key: check for key in QUANTITIES if (check := getattr(self, key))}

    def missed(self) -> dict[Quantity, Check]:
        return {key: check for key, check in self.made().items() if check.side != "within"}


class ComponentChecks(Checks):
    """One component's checks, and how it was forecast.

    Its life was fitted to `earlier_failures`, and it was renewed at the `interval`, if any.
    `by_age`, that interval also ran from each failure.
    """

    component: Name
    family: Family
    after_failure: AfterFailure
    earlier_failures: Annotated[Count, Field(ge=0)]
    interval: Span | None = None
    by_age: bool = False


class LookBack(Document):
    """The year from `first` to `last`, forecast for so many `vehicles` from the records before it.

    `total` is of the `components` together, and is what the forecast is judged by. `all_work` adds
    the vehicles' other orders at their earlier rate. The `unfitted` components had no life yet.

    Left out are the vehicles that had long been `silent` when the year began, those that
    `came_or_went` within it, and the `stray_orders` that follow it after a long gap.
    """

    first: datetime.date
    last: datetime.date
    runs: Annotated[Count, Field(ge=1)]
    vehicles: Annotated[Count, Field(ge=1)]
    unit: Unit
    currency: Name = ""
    total: Checks
    all_work: Checks
    components: Annotated[list[ComponentChecks], Field(max_length=200)]
    unfitted: Names = Field(default=[])
    silent: Names = Field(default=[])
    came_or_went: Names = Field(default=[])
    stray_orders: Annotated[Count, Field(ge=0)] = 0
    rests_on: RestsOn | None = None
