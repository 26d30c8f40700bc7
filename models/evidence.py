"""What a fitted life rests on, as it travels from the records to a plan."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from models.base import Count, Document, Number, Share, refusal

# With this confidence, no more than a bound's share has failed by its age.
BOUND_CONFIDENCE = 0.90
MAX_BOUNDS = 100

# A failed part is replaced by a new one, or repaired and left as old as it was.
AfterFailure = Literal["replaced", "repaired"]


class LifeBound(Document):
    """No more than `share` of the lives end by the age `lower`, with 90 % confidence."""

    share: Annotated[Number, Field(gt=0, lt=1)]
    lower: Annotated[Number, Field(ge=0)]


LifeBounds = Annotated[list[LifeBound], Field(max_length=MAX_BOUNDS)]


class FailedShare(Document):
    """A point of the Kaplan–Meier curve: `share` of the lives had ended just after `age`."""

    age: Annotated[Number, Field(gt=0)]
    share: Share


class Evidence(Document):
    """The records behind a life. Ages are in the unit of the life.

    The lives were watched from the age `watched_from` to `longest`. `recorded_rate` is the
    recorded failures of one vehicle for each unit of its use.
    """

    failures: Annotated[Count, Field(ge=0)]
    longest: Annotated[Number, Field(ge=0)]
    life_bounds: LifeBounds = Field(default_factory=list)
    watched_from: Annotated[Number, Field(ge=0)] = 0.0
    failed_shares: Annotated[list[FailedShare], Field(max_length=MAX_BOUNDS)] = Field(
        default_factory=list
    )
    recorded_rate: Annotated[Number, Field(ge=0)] | None = None

    @model_validator(mode="after")
    def _lists_each_share_once(self) -> Self:
        shares = [bound.share for bound in self.life_bounds]
        if len(set(shares)) < len(shares):
            raise refusal("Give each share one bound only.", "life_bounds")
        return self
