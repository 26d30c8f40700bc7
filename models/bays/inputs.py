from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from models.base import Count, Document, Name, Number, Remark, Share, refusal
from models.lifetimes import Life

MAX_BAYS = 5000
MAX_JOBS = 100_000
MAX_GROUPS = 50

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
