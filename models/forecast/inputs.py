"""What a forecast needs besides the cycle and the schedule that it rests on."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from models.base import Amount, Count, Document, Name, Number, Remark, refusal, refuse_repeated_ids
from models.forecast.look_back.outcome import LookBack
from models.provenance import RestsOn

MAX_ELEMENTS = 200
MAX_RUNS = 2000
MAX_SPARES = 100_000
QUICK_RUNS = 20
MAX_REPAIR_HOURS = 2000
MAX_SPREAD = 5

RepairHours = Annotated[Number, Field(ge=0, le=MAX_REPAIR_HOURS)]
Spread = Annotated[Number, Field(ge=0, le=MAX_SPREAD)]


class RepairProposal(Document):
    """The values last proposed for an element. One of its own that differs was typed.

    The hours are the labour of so many `orders`. The mean `downtime_hours` of a failure include
    waiting and nights, and so are only an upper limit. No result depends on these.
    """

    repair_hours: RepairHours | None = None
    repair_cv: Spread | None = None
    cost_cv: Spread | None = None
    downtime_hours: RepairHours | None = None
    orders: Annotated[Count, Field(ge=0)] = 0


class ForecastElement(Document):
    """How one of the cycle's elements is mended after a failure.

    `repair_hours` is the mean work in a bay, and `repair_cv` its deviation over its mean. With no
    `spares` the stock is unlimited. A removed part is back in stock after `turnaround_days`.
    """

    id: Annotated[Name, Field(min_length=1)]
    repair_hours: RepairHours
    repair_cv: Spread = 1
    # The deviation of one failure's cost over its mean, which is the cycle's.
    cost_cv: Spread = 0
    spares: Annotated[Count, Field(ge=0, le=MAX_SPARES)] | None = None
    turnaround_days: Annotated[Number, Field(ge=0, le=3650)] | None = None
    spare_price: Annotated[Number, Field(gt=0, le=1e15)] | None = None
    proposed: RepairProposal | None = None


class Forecast(Document):
    """The scenario's forecast section.

    `required` vehicles should be ready on the share `wanted_cover` of the mornings.
    """

    note: Remark | None = None
    required: Annotated[Count, Field(ge=1, le=100_000)]
    elements: Annotated[list[ForecastElement], Field(min_length=1, max_length=MAX_ELEMENTS)]
    wanted_cover: Annotated[Number, Field(gt=0, le=1)] = 0.95
    spares_budget: Amount | None = None
    runs: Annotated[Count, Field(ge=QUICK_RUNS, le=MAX_RUNS)] = 200
    rests_on: RestsOn | None = None
    look_back: LookBack | None = None

    @model_validator(mode="after")
    def _elements_are_whole(self) -> Self:
        refuse_repeated_ids("elements", (element.id for element in self.elements))
        for row, element in enumerate(self.elements):
            if element.spares is not None and element.turnaround_days is None:
                raise refusal(
                    "A stock of “{id}” needs the days until a used spare is replaced. Give them, "
                    "or leave the spares empty for a stock that never runs out.",
                    *("elements", row, "turnaround_days"),
                    id=element.id,
                )
        return self
