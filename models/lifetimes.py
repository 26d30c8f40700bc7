"""A life as a scenario states it: a family with a mean and a standard deviation."""

from collections.abc import Callable
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from models.base import Document, Number, Span, refusal
from models.distributions import CutNormal, Distribution, Gamma, Lognormal, Normal, Weibull

Family = Literal["exponential", "normal", "lognormal", "weibull", "gamma"]

# A normal life with more than this share below zero describes no real part.
NOTABLE_SHARE_BELOW_ZERO = 0.01
CV_RANGE = (1e-4, 1e4)

FROM_MOMENTS: dict[Family, Callable[[float, float], Distribution]] = {
    "exponential": lambda mean, _sd: Weibull(1.0, mean),
    "normal": Normal,
    "lognormal": Lognormal.from_moments,
    "weibull": Weibull.from_moments,
    "gamma": Gamma.from_moments,
}


class Life(Document):
    family: Family
    mean: Span | None = None
    sd: Span | None = None
    shape: Annotated[Number, Field(ge=0.1, le=1000)] | None = None
    scale: Span | None = None

    @model_validator(mode="after")
    def _fixes_one_distribution(self) -> Self:
        if self.shape is not None or self.scale is not None:
            self._check_shape_and_scale()
        elif self.mean is None:
            raise refusal("A life needs a mean above zero.", "mean")
        elif self.sd is None:
            if self.family != "exponential":
                raise refusal("This family needs a standard deviation above zero.", "sd")
        elif not CV_RANGE[0] <= self.sd / self.mean <= CV_RANGE[1]:
            raise refusal(
                "The standard deviation must be between {low} and {high} times the mean.",
                "sd",
                low=CV_RANGE[0],
                high=CV_RANGE[1],
            )
        return self

    def _check_shape_and_scale(self) -> None:
        given = "shape" if self.shape is not None else "scale"
        if self.family != "weibull":
            raise refusal("Only a Weibull life takes a shape and a scale.", given)
        if self.mean is not None or self.sd is not None:
            raise refusal("Give the mean and deviation, or the shape and scale, not both.", given)
        if self.shape is None or self.scale is None:
            missing = "shape" if self.shape is None else "scale"
            raise refusal("A Weibull life needs both its shape and its scale.", missing)

    def distribution(self) -> Distribution:
        if self.shape is not None and self.scale is not None:
            return Weibull(self.shape, self.scale)
        assert self.mean is not None
        return FROM_MOMENTS[self.family](self.mean, self.sd or self.mean)

    def positive_distribution(self) -> Distribution:
        distribution = self.distribution()
        return CutNormal(distribution) if isinstance(distribution, Normal) else distribution

    def moments(self) -> tuple[float, float]:
        """Mean and standard deviation. A stated deviation counts even for an exponential."""
        if self.mean is not None:
            return self.mean, self.sd or self.mean
        distribution = self.distribution()
        return distribution.mean, distribution.sd

    def share_below_zero(self) -> float:
        return float(self.distribution().cdf(0)) if self.family == "normal" else 0.0
