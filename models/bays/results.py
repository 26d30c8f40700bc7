from typing import Literal

from models.base import Document

Obstacle = Literal["job_too_long", "never_available", "too_many_bays"]
FinishObstacle = Obstacle | Literal["jobs_overrun"]


class Installed(Document):
    """A shortfall is the number of ordinary bays to add; None if no number will do."""

    bays: int
    group_availability: float
    required_availability: float | None
    met: bool
    shortfall: int | None
    shortfall_for_confidence: int | None


class Outlook(Document):
    """The chance is that of the installed bays, or else of the required number."""

    bays: int | None
    window: float
    bay_availability: float
    finish_chance: float | None
    finish_margin: float | None
    bays_for_confidence: int | None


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
    finish_chance: float | None
    finish_margin: float | None
    finish_ceiling: float
    runs: int
    bays_for_confidence: int | None
    bays_beyond_margin: int | None
    finish_obstacle: FinishObstacle | None
    one_more_bay: Outlook
    one_more_hour: Outlook

    @property
    def judged_bays(self) -> int | None:
        return self.installed.bays if self.installed else self.required_bays


class BaysResults(Document):
    """The chances are those of all groups together, with installed bays where given."""

    groups: list[GroupResult]
    required_bays: int | None
    availability: float | None
    met: bool
    finish_chance: float | None
    finish_margin: float | None
    bays_for_confidence: int | None
