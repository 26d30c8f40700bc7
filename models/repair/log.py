"""What an incident log showed of each site, and the rates that follow from it."""

import datetime
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator
from scipy import special

from models.base import Amount, Count, Document, Name, Number, refusal

MAX_SITES = 200
CONFIDENCE = 0.95

Transition = Literal["lambda12", "lambda13", "lambda23", "repair21", "repair31", "repair32"]
# The state that each transition leaves, and the one that it enters.
TRANSITIONS: dict[Transition, tuple[str, str]] = {
    "lambda12": ("full", "degraded"),
    "lambda13": ("full", "down"),
    "lambda23": ("degraded", "down"),
    "repair21": ("degraded", "full"),
    "repair31": ("down", "full"),
    "repair32": ("down", "degraded"),
}
Tally = Annotated[Count, Field(ge=0, le=10**9)]


class Rate(Document):
    """Transitions per hour in the state that they leave; None if no hour was spent there."""

    count: int
    rate: float | None = None
    lower: float | None = None
    upper: float | None = None


class Hours(Document):
    full: Amount
    degraded: Amount
    down: Amount


class Site(Document):
    """A site's hours in each state, and how often it made each transition.

    `still_open` counts its incidents that have no finish. `assumed` has the rates that the planner
    gave where the log has none: per hour, and for repairs at full effort.
    """

    name: Name
    hours: Hours
    counts: dict[Transition, Tally]
    still_open: Tally = 0
    assumed: dict[Transition, Annotated[Number, Field(gt=0)]] = Field(default_factory=dict)

    @model_validator(mode="after")
    def _watched(self) -> Self:
        if not self.hours.full + self.hours.degraded + self.hours.down:
            raise refusal("Must be above {gt}.", "hours", gt=0)
        return self

    @property
    def availability(self) -> float:
        """The share of the watched time that was spent in full service."""
        return self.hours.full / (self.hours.full + self.hours.degraded + self.hours.down)

    def rate(self, transition: Transition) -> Rate:
        """A transition's rate, with Garwood's exact Poisson bounds."""
        count = self.counts.get(transition, 0)
        hours = getattr(self.hours, TRANSITIONS[transition][0])
        if not hours:
            return Rate(count=count)
        tail = (1 - CONFIDENCE) / 2
        lower = float(special.gammaincinv(count, tail)) if count else 0.0
        upper = float(special.gammaincinv(count + 1, 1 - tail))
        return Rate(count=count, rate=count / hours, lower=lower / hours, upper=upper / hours)


class Watch(Document):
    """The sites of one log, which were all watched from the day `first` to the day `last`."""

    first: datetime.date
    last: datetime.date
    sites: list[Site]


class Log(Watch):
    """A log as a scenario keeps it. `c` was the split while it ran, and `site` is the one shown."""

    sites: Annotated[list[Site], Field(min_length=1, max_length=MAX_SITES)]
    source: Name = ""
    c: Annotated[Number, Field(ge=1e-6, lt=1)]
    site: Name

    @model_validator(mode="after")
    def _site_is_listed(self) -> Self:
        if [one.name for one in self.sites].count(self.site) != 1:
            raise refusal("Must be the name of one of the log's sites.", "site")
        return self

    @property
    def chosen(self) -> Site:
        return next(one for one in self.sites if one.name == self.site)
