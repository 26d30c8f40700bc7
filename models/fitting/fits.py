"""What is kept of a component's records: its fits, and enough to draw them."""

import math
from typing import Annotated, Literal, Self, get_args

from pydantic import Field, Strict, model_validator
from scipy import special

from models.base import Count, Document, Name, Number, Share, refusal
from models.distributions import Distribution, Gamma, Lognormal, Normal, Weibull
from models.evidence import AfterFailure, LifeBounds, check_covariance
from models.formats import since
from models.lifetimes import Family

CONFIDENCE = 0.95
STANDARD_ERRORS = float(special.ndtri((1 + CONFIDENCE) / 2))
SIGNIFICANCE = 0.05
ENOUGH_FAILURES = 10
MAX_CURVE_POINTS = 50
FAMILIES: tuple[Family, ...] = get_args(Family)

Positive = Annotated[Number, Field(gt=0)]
Age = Annotated[Number, Field(ge=0)]
Tally = Annotated[Count, Field(ge=0)]
# Why a family has no fit. With "no_spread" every failure falls at the longest time.
Reason = Literal["no_failures", "no_spread", "no_maximum", "one_interval", "before_entry"]
Doubt = Literal[
    "few_failures",
    "far_beyond_data",
    "poor_fit",
    "worsening",
    "improving",
    "young_unseen",
    "wear_unknown",
    "untested",
    "ages_assumed",
    "better_repaired",
    "better_replaced",
]
Ageing = Literal["wears_out", "no_evidence", "early_failures"]


class ChiSquare(Document):
    statistic: Number
    degrees_of_freedom: Tally
    p: Share


class Fit(Document):
    """One family's fit to a component's lives.

    `bounds` are by parameter. `covariance` is of those that `likelihood` lists.
    """

    mean: Positive
    sd: Positive
    loglik: Number
    aicc: Number | None = None
    bounds: dict[str, tuple[Number, Number]] = Field(default_factory=dict)
    covariance: list[list[Number]] | None = None
    chi_square: ChiSquare | None = None


class ShapeFit(Fit):
    shape: Positive
    scale: Positive


class LognormalFit(Fit):
    mu: Number
    sigma: Positive


def distribution(family: Family, fit: Fit) -> Distribution:
    if isinstance(fit, ShapeFit):
        return (Weibull if family == "weibull" else Gamma)(fit.shape, fit.scale)
    if isinstance(fit, LognormalFit):
        return Lognormal(fit.mu, fit.sigma)
    return Normal(fit.mean, fit.sd) if family == "normal" else Weibull(1.0, fit.mean)


def _moments_agree(family: Family, fit: Fit) -> bool:
    fitted = distribution(family, fit)
    try:
        pairs = (fitted.mean, fit.mean), (fitted.sd, fit.sd)
    except (OverflowError, ValueError):
        return False
    return all(math.isclose(*pair, rel_tol=1e-3) for pair in pairs)


class Fits(Document):
    weibull: ShapeFit | None = None
    gamma: ShapeFit | None = None
    lognormal: LognormalFit | None = None
    normal: Fit | None = None
    exponential: Fit | None = None

    @model_validator(mode="after")
    def _can_be_drawn(self) -> Self:
        for family in FAMILIES:
            if (fit := getattr(self, family)) is None:
                continue
            if not _moments_agree(family, fit):
                raise refusal("The mean and deviation must follow from the parameters.", family)
            if fit.covariance is not None:
                check_covariance(fit.covariance, family, family, "covariance")
        return self


Times = Annotated[list[Positive], Field(max_length=MAX_CURVE_POINTS)]
Totals = Annotated[list[Age], Field(max_length=MAX_CURVE_POINTS)]
Points = Annotated[list[Share], Field(max_length=MAX_CURVE_POINTS)]
InnerPoints = Annotated[
    list[Annotated[Number, Field(gt=0, lt=1)]], Field(max_length=MAX_CURVE_POINTS)
]


class KaplanMeier(Document):
    """Survival just after some of the failure times, with bounds.

    `plotted` is each point's share failed for a probability plot: strictly between 0 and 1.
    `ages` is given if the curve covers only some. It is then of the lives that reach the first.
    """

    times: Times = Field(default_factory=list)
    survival: Points = Field(default_factory=list)
    lower: Points = Field(default_factory=list)
    upper: Points = Field(default_factory=list)
    plotted: InnerPoints = Field(default_factory=list)
    ages: tuple[Age, Age] | None = since(2)

    @model_validator(mode="after")
    def _has_whole_points(self) -> Self:
        _check_lengths(self, "survival", "lower", "upper", "plotted")
        return self


Levels = Annotated[list[Age], Field(min_length=1, max_length=MAX_CURVE_POINTS)]


class Turnbull(Document):
    """Survival is level from each of `times` to its `until`, and falls somewhere in between.

    It is of the lives that reach the first time.
    """

    times: Levels
    until: Levels
    survival: Points

    @model_validator(mode="after")
    def _has_whole_points(self) -> Self:
        _check_lengths(self, "until", "survival")
        return self


def _check_lengths(curve: "KaplanMeier | Turnbull | MeanCumulative", *names: str) -> None:
    for name in names:
        if len(getattr(curve, name)) != len(curve.times):
            raise refusal("This list needs one value for each time.", name)


class Trend(Document):
    """Laplace's test. A statistic above zero means that failures come ever faster."""

    statistic: Number
    p: Share


class RepairTime(Document):
    count: Tally
    family: Family
    mean: Positive
    sd: Positive


class MeanCumulative(Document):
    """A part's mean failures by some ages since its planned renewal, with bounds."""

    times: Times
    failures: Totals
    lower: Totals
    upper: Totals

    @model_validator(mode="after")
    def _has_whole_points(self) -> Self:
        _check_lengths(self, "failures", "lower", "upper")
        return self


class FittedLives(Document):
    """What depends on whether a failed part is taken as replaced or as repaired.

    `late_entries` counts the lives first watched at some age, and `watched_from` is the age before
    which hardly any were watched. `intervals` counts the failures that lie between inspections.
    """

    failures: Tally
    suspensions: Tally
    assets: Tally | None = None
    longest: Age
    best: Family | None = None
    fits: Fits = Fits()
    reasons: dict[Family, Reason] = Field(default_factory=dict)
    ageing: Ageing | None = None
    kaplan_meier: KaplanMeier = KaplanMeier()
    trend: Trend | None = None
    late_entries: Tally = since(2, 0)
    watched_from: Age = since(2, 0.0)
    intervals: Tally = since(2, 0)
    turnbull: Turnbull | None = since(2)
    life_bounds: LifeBounds | None = since(2)
    after_failure: AfterFailure = since(2, "replaced")


class Component(FittedLives):
    """A component's fits, under the reading that `after_failure` names.

    `chosen` is the planner's family, where it is not the best one. A history also keeps its
    `other_reading`, which comes into use when `after_failure` is changed to it. `repaired_lead` is
    how much lower the AIC is as repaired, and `ages_assumed` says that the repaired reading counts
    ages from each asset's first record.
    """

    name: Name
    chosen: Family | None = None
    repair_time: RepairTime | None = None
    other_reading: FittedLives | None = since(2)
    repaired_lead: Number | None = since(2)
    ages_assumed: Annotated[bool, Strict()] = since(2, False)
    mean_cumulative: MeanCumulative | None = since(2)

    @model_validator(mode="before")
    @classmethod
    def _uses_the_named_reading(cls, given: object) -> object:
        if not (isinstance(given, dict) and isinstance(other := given.get("other_reading"), dict)):
            return given
        named = given.get("after_failure", "replaced")
        if other.get("after_failure", "replaced") != named:
            return given
        own = {key: value for key, value in given.items() if key in FittedLives.model_fields}
        shared = {key: value for key, value in given.items() if key not in own}
        own["after_failure"] = "repaired" if named == "replaced" else "replaced"
        return shared | other | {"other_reading": own}

    @model_validator(mode="after")
    def _names_fitted_families(self) -> Self:
        for field, family in (("best", self.best), ("chosen", self.chosen)):
            if family and getattr(self.fits, family) is None:
                raise refusal("This family has no fit. Choose one that has.", field)
        return self

    @property
    def family(self) -> Family | None:
        return self.chosen or self.best

    @property
    def fit(self) -> Fit | None:
        return getattr(self.fits, self.family) if self.family else None

    @property
    def is_incomplete(self) -> bool:
        """Whether some lives have an entry age, or failed within an interval."""
        return bool(self.late_entries or self.intervals)

    def fitted(self) -> list[tuple[Family, Fit]]:
        return [(family, fit) for family in FAMILIES if (fit := getattr(self.fits, family))]
