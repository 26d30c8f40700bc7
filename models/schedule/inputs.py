"""A workshop, its tasks and its vehicles' state."""

import datetime
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from models.base import DAYS_PER_YEAR, Amount, Count, Document, Name, Number, Remark, Span
from models.cycle.fleet import Date, Weekday
from models.provenance import RestsOn
from models.records.spellings import name_key
from models.schedule.refusals import MAX_VISITS, refuse_impossible
from models.schedule.sources import AdoptedLevel, CountedOrders, RecordedState, ScheduleProposal

MAX_VEHICLES = 1000
MAX_TASKS = 40
MAX_DAYS = 1100
MAX_BOOKED = 5000

Id = Annotated[Name, Field(min_length=1)]
Ids = Annotated[list[Id], Field(max_length=2000)]
Hours = Annotated[Number, Field(ge=0, le=2000)]
Days = Annotated[Count, Field(ge=0, le=MAX_DAYS)]


class Task(Document):
    """Work that recurs on each vehicle.

    Due after `every_days` or `every_use`, whichever comes first. Its `hours` cover those of the
    task that it `includes`. With no `types` it is for every vehicle.
    """

    id: Id
    name: Name = ""
    every_days: Annotated[Count, Field(ge=1, le=36_500)] | None = None
    every_use: Span | None = None
    hours: Hours
    includes: Id | None = None
    cost: Amount | None = None
    types: Ids | None = None
    renews: Ids | None = None
    inspects: Ids | None = None
    orders: CountedOrders | None = None
    adopted: AdoptedLevel | None = None

    def is_for(self, vehicle_type: str | None) -> bool:
        """Whether vehicles of this type need the task, however the type is capitalised."""
        return not self.types or name_key(vehicle_type or "") in map(name_key, self.types)


class Service(Document):
    """When something was last done."""

    date: Date
    meter: Amount | None = None


class Vehicle(Document):
    """A vehicle's meter and its last services.

    `meter` was read on `read_on`, or else at the start. `use_per_day` counts all days.
    """

    id: Id
    type: Name | None = None
    meter: Amount | None = None
    read_on: Date | None = None
    use_per_day: Amount | None = None
    last: dict[Id, Service] = Field(default={}, max_length=200)
    replaced: Annotated[dict[Id, Service], Field(max_length=2000)] | None = None
    proposed: RecordedState | None = None


class Visit(Document):
    vehicle: Id
    date: Date
    tasks: Annotated[list[Id], Field(min_length=1, max_length=MAX_TASKS)]


class PlannedVisit(Visit):
    """A visit of a plan, which can be handed back as it is in `previous`.

    `days` are the working days that it takes, and `fixed` says why it could not move. It `follows`
    the latest earlier service of any of its tasks, recorded or planned. Its `key` is unique for its
    vehicle and lasts from plan to plan; `sequence` rises whenever it changes.
    """

    hours: Amount = 0
    days: list[Date] = Field(default=[], max_length=20_000)
    fixed: Literal["booked", "frozen"] | None = None
    follows: Date | None = None
    key: Name = ""
    sequence: Annotated[Count, Field(ge=0, le=10**9)] = 0


class Schedule(Document):
    """The scenario's schedule section: a workshop, its tasks and its vehicles.

    Monday is weekday 1. `fleet_id` tells this fleet's calendar entries from any other's. Only
    `days_off` close the workshop. `country` remembers whose public holidays they hold, so that a
    newer list of holidays cannot change a saved plan.
    """

    note: Remark | None = None
    start: Date
    days: Annotated[Count, Field(ge=1, le=MAX_DAYS)] = DAYS_PER_YEAR
    working_days: list[Weekday] = Field(default=[1, 2, 3, 4, 5], min_length=1, max_length=7)
    days_off: Annotated[list[Date], Field(max_length=1000)] | None = None
    country: Annotated[str, Field(pattern=r"^[A-Z]{2}$")] | None = None
    bays: Annotated[Count, Field(ge=1, le=1000)]
    hours_per_day: Annotated[Number, Field(ge=0.5, le=24)] = 8
    reserve: Annotated[Number, Field(ge=0, le=0.95)] = 0
    max_out: Annotated[Count, Field(ge=1, le=100_000)] | None = None
    visit_hours: Annotated[Number, Field(ge=0, le=100)] = 0
    unit: Literal["km", "hour", "cycle"] = "km"
    tasks: list[Task] = Field(default=[], max_length=MAX_TASKS)
    vehicles: list[Vehicle] = Field(default=[], max_length=MAX_VEHICLES)
    booked: Annotated[list[Visit], Field(max_length=MAX_BOOKED)] | None = None
    previous: Annotated[list[PlannedVisit], Field(max_length=2 * MAX_VISITS)] | None = None
    frozen_days: Days = 14
    margin_days: Annotated[Count, Field(ge=0, le=365)] = 0
    fleet_id: Name | None = None
    rests_on: RestsOn | None = None
    proposed: ScheduleProposal | None = None

    @property
    def capacity(self) -> float:
        """The planned hours that a working day holds."""
        return self.bays * self.hours_per_day * (1 - self.reserve)

    def day(self, date: datetime.date) -> int:
        return (date - self.start).days

    def date(self, day: int) -> datetime.date:
        return self.start + datetime.timedelta(day)

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        refuse_impossible(self)
        return self
