"""An element of the cycle, and what happens to it within one interval."""

from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from models.base import Amount, Document, Floats, Name, Number, Remark, Span
from models.cycle.inspection import InspectedLife
from models.distributions import Distribution
from models.evidence import AfterFailure, Evidence
from models.formats import since
from models.lifetimes import Life
from models.provenance import ElementProposal, RestsOn
from models.renewal import cumulative_hazard, renewal_function

Score = Annotated[Number, Field(ge=0, le=1000)]
# The cost of a new element that the records give none for.
PLACEHOLDER_COST = 60


class Inspection(Document):
    """`warning_time` is the mean use from a defect that can be seen to the failure."""

    warning_time: Span
    cost: Amount


@dataclass(frozen=True)
class Wear:
    """All that an element's failures depend on. Most sliders leave it alone, so it keys caches."""

    life: Distribution | InspectedLife
    after_failure: AfterFailure

    def failures_within(self, intervals: Floats) -> Floats:
        if isinstance(self.life, InspectedLife):
            return self.life.failures(intervals)
        count = cumulative_hazard if self.after_failure == "repaired" else renewal_function
        return count(self.life, intervals)


class Element(Document):
    id: Annotated[Name, Field(min_length=1)]
    name: Name = ""
    hazard: Remark = ""
    life: Life
    severity: Score
    cost: Amount
    failure_cost: Amount | None = None
    current: Span | None = None
    source: Name | None = None
    # The severity and the cost are placeholders that nobody has confirmed.
    assumed: Literal[True] | None = None
    evidence: Evidence | None = since(2)
    at_most: Span | None = since(2)
    max_failures_per_year: Span | None = since(2)
    after_failure: AfterFailure = since(2, "replaced")
    inspection: Inspection | None = since(2)
    proposed: ElementProposal | None = since(2)
    rests_on: RestsOn | None = since(2)

    def life_at_risk(self) -> Life | InspectedLife:
        """The life whose chance of ending within an interval enters the risk."""
        if self.inspection:
            return InspectedLife(self.life, self.inspection.warning_time)
        return self.life

    def wear(self) -> Wear:
        life = self.life_at_risk()
        positive = life if isinstance(life, InspectedLife) else life.positive_distribution()
        return Wear(positive, self.after_failure)

    def failures_within(self, intervals: Floats) -> Floats:
        """The expected failures within each of the rising `intervals`."""
        return self.wear().failures_within(intervals)

    def renewals_at(self, interval: Floats | float) -> Floats | float:
        """The planned renewals that end an interval: one, or one for each defect found."""
        life = self.life_at_risk()
        return life.found(interval) if isinstance(life, InspectedLife) else 1.0

    def work_at(self, interval: Floats | float) -> Floats | float:
        """The expected cost of the planned work that ends an interval."""
        if self.inspection:
            return self.inspection.cost + np.multiply(self.cost, self.renewals_at(interval))
        return self.cost

    @property
    def fixed_work(self) -> float:
        """What every interval costs for certain, and what RT counts."""
        return self.inspection.cost if self.inspection else self.cost
