from typing import Literal

from models.base import Document
from models.cycle.risk import Zone

# Why an element's limit is under one step: the severity alone passes the bound; the life
# gives too high a chance of failure from the very start; or only the step is too long.
Obstacle = Literal["severity", "life", "step"]


class ElementResult(Document):
    id: str
    limit: float
    tolerable_from: float | None
    interval: float
    risk: float
    zone: Zone
    obstacle: Obstacle | None
    share_below_zero: float


class ServiceLevel(Document):
    """`elements` and `work` are what this level adds; `visit_work` includes the lower levels."""

    interval: float
    elements: list[str]
    work: float
    visit_work: float


class BaseOption(Document):
    base_interval: float
    rt: float


class CycleResults(Document):
    met: bool
    rt: float | None
    base_interval: float
    length: float
    visits: int
    elements: list[ElementResult]
    levels: list[ServiceLevel]
    rt_by_base: list[BaseOption]
