"""The fits as a section of a scenario. Of the records, only the assets' names are kept."""

from typing import Annotated

from pydantic import Field

from models.base import DAYS_PER_YEAR, HOURS_PER_YEAR, Count, Document, Name, Remark, Span, Unit
from models.cycle.fleet import MAX_VEHICLES
from models.fitting.curves import as_life
from models.fitting.doubts import doubts_of_fit, doubts_of_reading
from models.fitting.fits import Component, Doubt
from models.formats import since
from models.lifetimes import Family, Life
from models.provenance import Practice, RestsOn

MAX_COMPONENTS = 5000


class Failures(Document):
    """The scenario's section of fitted components."""

    note: Remark | None = None
    source: Name = ""
    unit: Unit = "day"
    units_per_year: Span | None = None
    units_in_service: Annotated[Count, Field(ge=1, le=1_000_000)] = 1
    assets: Annotated[list[Name], Field(max_length=MAX_VEHICLES)] | None = None
    components: Annotated[list[Component], Field(min_length=1, max_length=MAX_COMPONENTS)]
    practice: Practice | None = since(2)
    rests_on: RestsOn | None = since(2)

    def yearly_use(self) -> float | None:
        """One unit's use in a year: as typed, or else as the records show it."""
        return self.units_per_year or (self.practice.units_per_year if self.practice else None)


class ComponentResult(Document):
    """A component's life, and the reasons to doubt it.

    `rate` is the long-run failures per hour of all the units in service together.
    """

    name: str
    family: Family | None
    life: Life | None
    rate: float | None
    doubts: list[Doubt]


class FailuresResults(Document):
    components: list[ComponentResult]


def solve_failures(failures: Failures) -> FailuresResults:
    nonstop = {"day": DAYS_PER_YEAR, "hour": HOURS_PER_YEAR}.get(failures.unit)
    per_year = failures.yearly_use() or nonstop
    use_per_hour = per_year and failures.units_in_service * per_year / HOURS_PER_YEAR
    return FailuresResults(components=[_result(one, use_per_hour) for one in failures.components])


def _result(component: Component, use_per_hour: float | None) -> ComponentResult:
    family, fit = component.family, component.fit
    life = as_life(family, fit) if family and fit else None
    between = life.positive_distribution().mean if life else None
    if life and component.after_failure == "repaired" and component.fits.exponential:
        # A repaired part's life is only the time to its first failure. Take the recorded mean gap.
        between = component.fits.exponential.mean
    return ComponentResult(
        name=component.name,
        family=family,
        life=life,
        rate=use_per_hour / between if between and use_per_hour else None,
        doubts=doubts_of_fit(component) + doubts_of_reading(component),
    )
