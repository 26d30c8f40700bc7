from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from models.base import Count, Document, Name, Number, Remark, Share, refusal
from models.lifetimes import Life

MAX_BAYS = 5000
MAX_JOBS = 100_000
MAX_GROUPS = 50
MAX_SIMULATED_JOBS = 2000

Hours = Annotated[Number, Field(ge=0.001, le=1e6)]


class Group(Document):
    name: Name = ""
    jobs: Annotated[Count, Field(ge=1, le=MAX_JOBS)]
    window: Hours
    job_time: Hours
    availability: Share | None = None
    uptime: Life | None = None
    downtime: Life | None = None
    efficiency: Annotated[Number, Field(gt=0, le=1)] = 0.95
    structure: Literal["threshold", "parallel"] = "threshold"
    min_working: Annotated[Count, Field(ge=1, le=MAX_BAYS)] | None = None
    installed: Annotated[Count, Field(ge=0, le=MAX_BAYS)] | None = None
    installed_availabilities: (
        Annotated[list[Share], Field(min_length=1, max_length=MAX_BAYS)] | None
    ) = None
    confidence: Annotated[Number, Field(ge=0.01, le=0.999999)] = 0.95
    job_time_cv: Annotated[Number, Field(ge=0, le=10)] = 0

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if self.availability is None and not (self.uptime and self.downtime):
            raise refusal(
                "Give a bay's availability, or both its up and down times.", "availability"
            )
        if self.structure == "parallel" and self.min_working not in (None, 1):
            raise refusal(
                "A parallel group needs one working bay. Clear this, or choose the threshold.",
                "min_working",
            )
        listed = self.installed_availabilities
        if listed and self.installed not in (None, len(listed)):
            raise refusal(
                "The list of the bays' availabilities has {count} entries. "
                "Make the two agree, or clear one.",
                "installed",
                count=len(listed),
            )
        return self


class Bays(Document):
    note: Remark | None = None
    groups: Annotated[list[Group], Field(min_length=1, max_length=MAX_GROUPS)]

    @model_validator(mode="after")
    def _can_be_simulated(self) -> Self:
        varying = {row: group.jobs for row, group in enumerate(self.groups) if group.job_time_cv}
        if sum(varying.values()) > MAX_SIMULATED_JOBS:
            raise refusal(
                "Varying job times are simulated for at most {most} vehicles in all groups "
                "together, and there are {count}. Clear this, or enter fewer vehicles.",
                "groups",
                max(varying, key=varying.__getitem__),
                "job_time_cv",
                most=MAX_SIMULATED_JOBS,
                count=sum(varying.values()),
            )
        return self
