from typing import Annotated, Any, Literal, Self

from pydantic import ConfigDict, Field, model_validator

from models.base import HOURS_PER_YEAR, Count, Document, Name, Number, Remark, refusal
from models.parts.families import FAMILIES
from models.parts.family import Family, Input
from models.parts.handbook import Environment

MAX_ITEMS = 20_000
# Past this, a wider lognormal with the same mean has a shorter 95th percentile.
MAX_SIGMA = 1.6

Hours = Annotated[Number, Field(ge=0, le=1e6)]


class Tasks(Document):
    """MIL-HDBK-472's elements of one repair, in hours."""

    localisation: Hours | None = None
    isolation: Hours | None = None
    disassembly: Hours | None = None
    interchange: Hours | None = None
    reassembly: Hours | None = None
    alignment: Hours | None = None
    checkout: Hours | None = None

    @property
    def hours(self) -> float | None:
        """None if all are blank: that is no time, not an instant repair."""
        given = [hours for hours in vars(self).values() if hours is not None]
        return sum(given) if given else None


class Item(Document):
    """Its other keys are the inputs of its kind."""

    model_config = ConfigDict(extra="allow")

    ref: Annotated[Remark, Field(min_length=1)]
    kind: str
    name: Name | None = None
    quantity: Annotated[Count, Field(ge=1, le=10_000_000)] = 1
    assembly: Name | None = None
    method: Literal["stress", "count"] = "stress"
    factors: dict[str, Annotated[Number, Field(ge=1e-12, le=1e12)]] | None = None
    repair_hours: Hours | None = None
    tasks: Tasks | None = None

    @property
    def family(self) -> Family:
        return FAMILIES[self.kind]

    @property
    def given(self) -> dict[str, Any]:
        return self.model_extra or {}

    @property
    def by_count(self) -> bool:
        return self.family.count_only or (self.method == "count" and self.kind != "known")

    @property
    def hours(self) -> float | None:
        return self.tasks.hours if self.tasks and self.repair_hours is None else self.repair_hours

    @model_validator(mode="after")
    def _fits_its_family(self) -> Self:
        if self.kind not in FAMILIES:
            raise refusal(
                "Must be one of {expected}, not “{input}”.",
                "kind",
                expected=", ".join(FAMILIES),
                input=self.kind[:40],
            )
        if self.tasks and self.tasks.hours is not None and self.repair_hours is not None:
            raise refusal("Give the repair time whole or as task times, not both.", "repair_hours")
        family, given, by_count = self.family, self.given, self.by_count
        for key, value in given.items():
            if key not in family.by_key:
                raise refusal(
                    "This kind's inputs are: {keys}.", key, keys=", ".join(family.by_key) or "–"
                )
            if value is not None:
                _check(family.by_key[key], value)
        for one in family.inputs:
            if one.needed and given.get(one.key) is None and one.applies(given, by_count):
                if one.count is None:
                    raise refusal("A value is needed here.", one.key)
                raise refusal("A value is needed here, or choose parts count.", one.key)
        for key in self.factors or ():
            if key not in family.factor_keys:
                raise refusal(
                    "This kind's factors are: {keys}.",
                    "factors",
                    key,
                    keys=", ".join(family.factor_keys),
                )
        return self


def _check(one: Input, value: object) -> None:
    is_number = isinstance(value, int | float) and not isinstance(value, bool)
    if one.choices:
        if not (is_number or isinstance(value, str)) or value not in one.choices:
            expected = ", ".join(map(str, one.choices))
            raise refusal(
                "Must be one of {expected}, not “{input}”.",
                one.key,
                expected=expected,
                input=str(value)[:40],
            )
    elif not (
        is_number and isinstance(value, int | float) and one.limits[0] <= value <= one.limits[1]
    ):
        raise refusal(
            "Must be a number from {low} to {high}, not “{input}”.",
            one.key,
            low=one.limits[0],
            high=one.limits[1],
            input=str(value)[:40],
        )


class Unplaced(Document):
    """A row of a parts list that could not be made an item. While it stays, totals are short."""

    row: Count
    ref: Name = ""
    reason: Remark


class Parts(Document):
    note: Remark | None = None
    environment: Environment
    temperature_shift: Annotated[Number, Field(ge=-100, le=100)] = 0
    mission_hours: Annotated[Number, Field(gt=0, le=1e9)] = HOURS_PER_YEAR
    units_in_service: Annotated[Count, Field(ge=1, le=1_000_000)] = 1
    repair_sigma: Annotated[Number, Field(ge=0, le=MAX_SIGMA)] | None = None
    items: Annotated[list[Item], Field(min_length=1, max_length=MAX_ITEMS)]
    unplaced: Annotated[list[Unplaced], Field(max_length=MAX_ITEMS)] | None = None
