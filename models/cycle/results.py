from typing import Literal

from models.base import Document
from models.cycle.calendar import Calendar
from models.cycle.risk import Zone

# Why an element's limit is under one step: the severity alone passes the bound; the life
# gives too high a chance of failure from the very start; or only the step is too long.
Obstacle = Literal["severity", "life", "step"]


class Outcome(Document):
    """Of one element under one plan. Running to failure has no interval."""

    interval: float | None
    risk: float
    zone: Zone
    failures_per_year: float | None
    yearly_cost: float | None


class ElementResult(Document):
    """`prevented` is the share of running to failure's failures that the interval avoids."""

    id: str
    limit: float
    tolerable_from: float | None
    interval: float
    risk: float
    zone: Zone
    obstacle: Obstacle | None
    share_below_zero: float
    failures_per_year: float | None
    yearly_cost: float | None
    prevented: float
    current: Outcome | None
    run_to_failure: Outcome


class ServiceLevel(Document):
    """`elements` and `work` are what this level adds; `visit_work` includes the lower levels."""

    interval: float
    elements: list[str]
    work: float
    visit_work: float


class BaseOption(Document):
    base_interval: float
    rt: float


class BaseCost(Document):
    base_interval: float
    cost_per_unit: float


class LevelOption(Document):
    """The best with at most so many levels. Only the objective's own measure is given."""

    levels: int
    rt: float | None = None
    cost_per_unit: float | None = None


class Plan(Document):
    """A year of one vehicle. `yearly_cost` exists only if every failure has its cost."""

    visits_per_year: float | None
    work_per_year: float | None
    failures_per_year: float | None
    yearly_cost: float | None
    outside_tolerance: int


class Plans(Document):
    """All three cover the same `elements`: those with a current interval, or all if none has."""

    elements: list[str]
    current: Plan | None
    optimum: Plan
    run_to_failure: Plan


class CycleResults(Document):
    """The costs leave out the failures of the `unpriced` elements."""

    met: bool
    rt: float | None
    base_interval: float
    length: float
    visits: int
    elements: list[ElementResult]
    levels: list[ServiceLevel]
    rt_by_base: list[BaseOption]
    cost_per_unit: float
    yearly_cost: float | None
    unpriced: list[str]
    proven: bool
    cost_by_base: list[BaseCost]
    by_levels: list[LevelOption]
    plans: Plans
    calendar: Calendar | None
