"""What a fitted life rests on, as it travels from the records to a plan."""

import math
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from models.base import Count, Document, Number, Share, refusal
from models.distributions import CutNormal, Distribution, Gamma, Lognormal, Normal, Weibull
from models.lifetimes import Family, Life

# With this confidence, no more than a bound's share has failed by its age.
BOUND_CONFIDENCE = 0.90
MAX_BOUNDS = 100
# Lives that agree this closely differ only by rounding.
SAME_LIFE = 1e-4
# A drawn shape or scale stays within a factor of e to this power of the fitted one.
MAX_LOG_STRAY = 3.0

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
    recorded failures of one vehicle for each unit of its use. `fitted_as` is the life that the
    records gave, and `covariance` is of its position and form, as `fitting.likelihood` lists
    them. It holds in any unit.
    """

    failures: Annotated[Count, Field(ge=0)]
    longest: Annotated[Number, Field(ge=0)]
    life_bounds: LifeBounds = Field(default_factory=list)
    watched_from: Annotated[Number, Field(ge=0)] = 0.0
    failed_shares: Annotated[list[FailedShare], Field(max_length=MAX_BOUNDS)] = Field(
        default_factory=list
    )
    recorded_rate: Annotated[Number, Field(ge=0)] | None = None
    fitted_as: Life | None = None
    covariance: list[list[Number]] | None = None

    @model_validator(mode="after")
    def _lists_each_share_once(self) -> Self:
        shares = [bound.share for bound in self.life_bounds]
        if len(set(shares)) < len(shares):
            raise refusal("Give each share one bound only.", "life_bounds")
        return self

    @model_validator(mode="after")
    def _can_be_drawn_from(self) -> Self:
        if self.covariance is None:
            return self
        if self.fitted_as is None:
            raise refusal("A covariance needs the life that it belongs to.", "fitted_as")
        check_covariance(self.covariance, self.fitted_as.family, "covariance")
        return self

    def vouches_for(self, life: Life) -> bool:
        """Whether this is still the life that was fitted. Without `fitted_as` it is taken to be."""
        if self.fitted_as is None:
            return True
        pairs = zip(life.moments(), self.fitted_as.moments(), strict=True)
        return life.family == self.fitted_as.family and all(
            math.isclose(*pair, rel_tol=SAME_LIFE) for pair in pairs
        )


def check_covariance(rows: list[list[float]], family: Family, *at: str) -> None:
    """Refuse the rows at this path unless they can be the covariance of the family's parameters."""
    size = 1 if family == "exponential" else 2
    if not _is_covariance(rows, size):
        raise refusal("This must be a covariance matrix of {size} by {size}.", *at, size=size)


def _is_covariance(rows: list[list[float]], size: int) -> bool:
    if [len(row) for row in rows] != [size] * size or min(rows[0][0], rows[-1][-1]) <= 0:
        return False
    cross = rows[0][-1]
    return cross == rows[-1][0] and cross * cross <= rows[0][0] * rows[-1][-1]


def draw_lives(
    life: Life, evidence: Evidence | None, count: int, random: np.random.Generator
) -> list[Distribution]:
    """Draw `count` life distributions that the records could as well have come from.

    Without a covariance that belongs to this life, each is the life itself.
    """
    if not (evidence and evidence.covariance and evidence.vouches_for(life)):
        return [life.positive_distribution()] * count
    fitted, first = life.distribution(), evidence.covariance[0]
    errors = random.standard_normal((count, 2))
    if life.family == "exponential":
        shifts = math.sqrt(first[0]) * errors[:, 0]
        return [Weibull(1.0, fitted.mean * _factor(shift)) for shift in shifts.tolist()]
    (position, cross), (_, form) = evidence.covariance
    pivot = cross / form
    errors *= np.sqrt([max(position - pivot * cross, 0), form])
    return [_varied(fitted, shift, _factor(turn), pivot) for shift, turn in errors.tolist()]


def _factor(logarithm: float) -> float:
    return math.exp(min(max(logarithm, -MAX_LOG_STRAY), MAX_LOG_STRAY))


def _varied(fitted: Distribution, shift: float, steeper: float, pivot: float) -> Distribution:
    """Steepen the life about the score `pivot`, which the records fix best, and then shift it."""
    if isinstance(fitted, Gamma):
        shape = fitted.shape * steeper
        return Gamma(shape, fitted.mean * _factor(shift + pivot * math.log(steeper)) / shape)
    spreads = (shift + pivot * (steeper - 1)) / steeper
    if isinstance(fitted, Weibull):
        return Weibull(fitted.shape * steeper, fitted.scale * _factor(spreads / fitted.shape))
    if isinstance(fitted, Lognormal):
        scale = _factor(spreads * fitted.sigma)
        return Lognormal(fitted.mu + math.log(scale), fitted.sigma / steeper)
    return CutNormal(Normal(max(fitted.mean + spreads * fitted.sd, 0), fitted.sd / steeper))
