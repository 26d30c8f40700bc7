import math
from collections.abc import Collection
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from models.base import (
    DAYS_PER_YEAR,
    HOURS_PER_YEAR,
    Amount,
    Count,
    Document,
    Name,
    Remark,
    Span,
    Unit,
    refusal,
    whole_times,
)
from models.cycle.element import Element, Score
from models.cycle.fleet import Fleet, FleetSize
from models.cycle.limits import Limit, outer_limit
from models.cycle.risk import RiskScheme
from models.formats import since
from models.lifetimes import Life
from models.provenance import CycleProposal, RestsOn

MAX_ELEMENTS = 2000
MAX_STEPS = 200_000
# Summed over the elements: room for the most elements with 100,000 steps each.
MAX_TOTAL_STEPS = 200_000_000
# Elements times the longest limit's steps, under a level cap or the cost objective. Also the
# steps of all the elements that have a bound on their failure rate.
MAX_TABLE_STEPS = 4_000_000
MAX_LEVELS = 20

Objective = Literal["risk", "cost"]
Colour = Literal["green", "blue", "yellow", "orange", "red"]


class SeverityLevel(Document):
    value: Score
    colour: Colour
    words: Name | None = None


DEFAULT_SCALE = [
    SeverityLevel(value=0.25, colour="green"),
    SeverityLevel(value=0.375, colour="blue"),
    SeverityLevel(value=0.5, colour="yellow"),
    SeverityLevel(value=0.625, colour="orange"),
    SeverityLevel(value=1.0, colour="red"),
]


class Weights(Document):
    severity: Score = 2
    likelihood: Score = 1


class Cycle(Document):
    note: Remark | None = None
    unit: Unit = "day"
    units_per_year: Span | None = None
    cost_unit: Annotated[Name, Field(max_length=20)] = "min"
    step: Span = 1
    weights: Weights = Weights()
    tolerable: tuple[Score, Score] = (1.4, 1.6)
    scale: Annotated[list[SeverityLevel], Field(min_length=1, max_length=20)] = DEFAULT_SCALE
    elements: Annotated[list[Element], Field(min_length=1, max_length=MAX_ELEMENTS)]
    objective: Objective = "risk"
    visit_cost: Amount | None = None
    max_levels: Annotated[Count, Field(ge=1, le=MAX_LEVELS)] | None = None
    fleet: Fleet | None = None
    vehicles: FleetSize | None = since(2)
    cautious: bool = since(2, True)
    lengthen_in_doubt: bool = since(2, True)
    proposed: CycleProposal | None = since(2)
    rests_on: RestsOn | None = since(2)

    def yearly_use(self) -> float | None:
        """Of one vehicle. Days and hours run nonstop unless it is stated."""
        daily = self.fleet.use_per_day if self.fleet else None
        nonstop = {"day": DAYS_PER_YEAR, "hour": HOURS_PER_YEAR}.get(self.unit)
        return self.units_per_year or (daily * DAYS_PER_YEAR if daily else nonstop)

    def fleet_size(self) -> int | None:
        return self.fleet.vehicles if self.fleet else self.vehicles

    def scheme(self) -> RiskScheme:
        weights = self.weights
        return RiskScheme(weights.severity, weights.likelihood, self.scale[0].value, self.tolerable)

    def outer_limits(self) -> list[Limit]:
        """Each element's limit, before any bound on its failure rate narrows it."""
        scheme = self.scheme()
        return [outer_limit(scheme, one, self.step, self.cautious) for one in self.elements]

    def limits(self) -> list[float]:
        """The longest interval that a search may try for each element, with caution or without."""
        bold = self.model_copy(update={"cautious": False})
        return [limit.longest for limit in bold.outer_limits()]

    def without_elements(self, ids: Collection[str]) -> Self:
        kept = [element for element in self.elements if element.id not in ids]
        return self.model_copy(update={"elements": kept})

    @model_validator(mode="after")
    def _scheme_is_ordered(self) -> Self:
        if self.tolerable[0] > self.tolerable[1]:
            raise refusal(
                "The tolerable band cannot start above its end, {end}.",
                "tolerable",
                0,
                end=self.tolerable[1],
            )
        for row in range(1, len(self.scale)):
            if self.scale[row].value <= self.scale[row - 1].value:
                raise refusal(
                    "Each severity level must be above the one before it, {before}.",
                    "scale",
                    row,
                    "value",
                    before=self.scale[row - 1].value,
                )
        return self

    @model_validator(mode="after")
    def _elements_fit_the_scheme(self) -> Self:
        low, high = self.scale[0].value, self.scale[-1].value
        seen = set()
        for row, element in enumerate(self.elements):
            if element.id in seen:
                raise refusal(
                    "The ID “{id}” is used twice. Give each element its own.",
                    "elements",
                    row,
                    "id",
                    id=element.id,
                )
            seen.add(element.id)
            if not low <= element.severity <= high:
                raise refusal(
                    "The severity must lie on the scale, from {low} to {high}.",
                    "elements",
                    row,
                    "severity",
                    low=low,
                    high=high,
                )
        return self

    @model_validator(mode="after")
    def _yearly_bounds_have_a_year(self) -> Self:
        for row, element in enumerate(self.elements):
            if element.max_failures_per_year and self.yearly_use() is None:
                raise refusal(
                    "A bound on failures a year needs one vehicle's use in a year. Give that "
                    "use, or leave the bound empty.",
                    "elements",
                    row,
                    "max_failures_per_year",
                )
        return self

    @model_validator(mode="after")
    def _work_is_bounded(self) -> Self:
        limits = self.limits()
        steps = [whole_times(self.step, limit) for limit in limits]
        most = min(MAX_STEPS, MAX_TABLE_STEPS // len(steps))
        if (self.max_levels or self.objective == "cost") and max(steps) > most:
            raise refusal(
                "This step is too fine for a cap on levels or the cost objective: with these "
                "elements they allow {each} steps for each. Use a step of at least {least}.",
                "step",
                each=most,
                least=_rounded_up(max(limits) / most),
            )
        if max(steps) > MAX_STEPS or sum(steps) > MAX_TOTAL_STEPS:
            raise refusal(
                "This step is too fine: the search allows {each} steps for one element and "
                "{total} for all together. Use a step of at least {least}.",
                "step",
                each=MAX_STEPS,
                total=MAX_TOTAL_STEPS,
                least=_rounded_up(max(max(limits) / MAX_STEPS, sum(limits) / MAX_TOTAL_STEPS)),
            )
        pairs = zip(limits, self.elements, strict=True)
        bounded = sum(limit for limit, element in pairs if element.max_failures_per_year)
        if whole_times(self.step, bounded) > MAX_TABLE_STEPS:
            raise refusal(
                "This step is too fine for so many bounds on failures a year. Use a step of at "
                "least {least}.",
                "step",
                least=_rounded_up(bounded / MAX_TABLE_STEPS),
            )
        return self


def _rounded_up(step: float) -> float:
    digit = 10.0 ** math.floor(math.log10(step))
    return float(f"{math.ceil(step / digit) * digit:.2g}")


CYCLE_DEFAULTS = Cycle.model_construct(elements=[]).model_dump(mode="json", exclude_none=True)


def least_step(lives: list[Life]) -> float:
    """A power of ten, from 1 up, that cuts the longest of these lives into few enough steps."""
    longest = max(mean + 3 * sd for mean, sd in (life.moments() for life in lives))
    shortest = min(life.moments()[0] for life in lives)
    return 10.0 ** max(0, math.ceil(math.log10(max(longest / MAX_STEPS, shortest / 1000))))
