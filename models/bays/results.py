from typing import Literal

from models.base import Document

Obstacle = Literal["job_too_long", "never_available", "too_many_bays"]


class Installed(Document):
    """`shortfall` is the number of ordinary bays to add; None if no number will do."""

    bays: int
    group_availability: float
    required_availability: float | None
    met: bool
    shortfall: int | None


class GroupResult(Document):
    name: str
    bay_availability: float
    instant_availability: float | None
    min_working: int | None
    bays_to_fit_jobs: int | None
    required_bays: int | None
    obstacle: Obstacle | None
    group_availability: float | None
    required_availability: float | None
    installed: Installed | None


class BaysResults(Document):
    """`availability` is the chance that all groups are ready, with installed bays where given."""

    groups: list[GroupResult]
    required_bays: int | None
    availability: float | None
    met: bool
