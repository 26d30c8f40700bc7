from itertools import pairwise
from typing import Annotated, Literal, Self, get_args

from pydantic import AfterValidator, Field, model_validator

from models.base import Amount, Count, Document, Name, Number, Remark, Share, refusal
from models.formats import since
from models.provenance import RestsOn
from models.repair.log import Log

SLOWEST_RATE = 1e-12
FASTEST_RATE = 1e6
MAX_LANES = 200

Aim = Literal["full_service", "least_down", "least_cost"]
Grade = Literal["A", "B", "C", "D", "E", "F"]
GRADES: tuple[Grade, ...] = get_args(Grade)


def _zero_or_computable(rate: float) -> float:
    if 0 < rate < SLOWEST_RATE:
        raise refusal("Must be 0, or at least {least}.", least=SLOWEST_RATE)
    return rate


FailureRate = Annotated[Number, Field(ge=0, le=FASTEST_RATE), AfterValidator(_zero_or_computable)]
RepairRate = Annotated[Number, Field(ge=SLOWEST_RATE, le=FASTEST_RATE)]
Target = Annotated[Number, Field(gt=0, le=1)]


class RepairTime(Document):
    """How repair times vary about their means. `cv` is the standard deviation over the mean."""

    family: Literal["lognormal", "weibull", "gamma"] = "lognormal"
    cv: Annotated[Number, Field(ge=0.1, le=3)]


class Costs(Document):
    """Per hour in a state, per finished repair, and per year for a crew at full effort."""

    currency: Annotated[Name, Field(min_length=1, max_length=20)] = "PLN"
    degraded_hour: Amount = 0
    down_hour: Amount = 0
    repair21: Amount = 0
    repair31: Amount = 0
    repair32: Amount = 0
    full_crew_year: Amount = 0
    stopgap_crew_year: Amount = 0


class Traffic(Document):
    """`arrivals` are per hour. `grade_bounds` are the longest delays of A to E, in seconds."""

    lanes: Annotated[Count, Field(ge=1, le=MAX_LANES)]
    lanes_degraded: Annotated[Count, Field(ge=0)] | None = None
    arrivals: Annotated[Number, Field(ge=0.001, le=1e6)]
    service_seconds: Annotated[Number, Field(ge=0.001, le=1e6)]
    grade_bounds: list[Annotated[Number, Field(gt=0, le=1e6)]] = Field(
        default=[15, 30, 50, 80, 110]
    )
    required_grade: Literal["A", "B", "C", "D", "E"] = "C"
    required_share: Target = 0.99

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.open_degraded > self.lanes:
            raise refusal("Must be at most {le}.", "lanes_degraded", le=self.lanes)
        bounds = self.grade_bounds
        if len(bounds) != len(GRADES) - 1 or any(low >= high for low, high in pairwise(bounds)):
            raise refusal("Give five rising delays, one for each grade A to E.", "grade_bounds")
        return self

    @property
    def open_degraded(self) -> int:
        return self.lanes - 1 if self.lanes_degraded is None else self.lanes_degraded

    @property
    def longest_delay(self) -> float:
        return self.grade_bounds[GRADES.index(self.required_grade)]


class Repair(Document):
    """Rates are per hour. States: 1 full service, 2 a booth out, 3 down."""

    note: Remark | None = None
    lambda12: FailureRate
    lambda23: FailureRate
    lambda13: FailureRate | None = None
    mu21: RepairRate
    mu31: RepairRate
    mu32: RepairRate
    c: Annotated[Share, AfterValidator(_zero_or_computable)]
    required: Target | None = None
    times: list[Amount] = Field(default=[], max_length=1000)
    repair_time: RepairTime | None = None
    costs: Costs | None = None
    traffic: Traffic | None = None
    aim: Aim = since(2, "full_service")
    log: Log | None = since(2)
    rests_on: RestsOn | None = since(2)

    @model_validator(mode="after")
    def _costs_for_the_aim(self) -> Self:
        if self.aim == "least_cost" and not (
            self.costs and any(self.costs.model_dump(exclude={"currency"}).values())
        ):
            raise refusal("Least cost needs the costs. Enter them, or choose another aim.", "aim")
        return self
