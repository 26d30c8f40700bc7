from typing import Literal

from models.base import Document
from models.cycle.calendar import Calendar
from models.cycle.risk import Zone

# Why an element's limit is under one step: the severity alone passes the bound; the life
# gives too high a chance of failure from the very start; or only the step is too long.
# With `rate`, no interval that the cycle can give it meets its `max_failures_per_year`.
Obstacle = Literal["severity", "life", "step", "rate"]

# What set a limit. `life_span` is the cap of mean + 3 sd, for a hazard that stays tolerable.
LimitCause = Literal["risk", "life_span", "evidence", "at_most", "rate", "current"]

Advice = Literal["renew", "inspect", "no_gain", "redesign"]

# Why an element's interval deserves less trust than its risk suggests, the gravest first.
Doubt = Literal[
    "more_failed",  # by the interval, the records show more failed than the risk allows
    "past_bound",  # caution is off, and the interval is longer than the records support
    "edited_life",  # the life is no longer the one that the records gave
    "few_failures",
    "no_bound",  # the records give no bound at the share that the risk allows
    "beyond_records",  # the interval is longer than any life that was seen
    "before_records",  # the interval ends before the age from which lives were watched
    "records_disagree",  # today's modelled failures are far from the recorded ones
    "judged_warning",  # it is inspected, and the warning time is a judgement
    "no_records",  # the life came with no evidence
]

Rule = Literal["at_most", "rate", "evidence"]
Measure = Literal["zone", "failures", "cost", "work", "visits"]


class Outcome(Document):
    """Of one element under one plan. Running to failure has no interval.

    `likelihood` is the share that fails within an interval. `breaks` lists the rules besides the
    risk that this plan does not keep.
    """

    interval: float | None
    risk: float
    zone: Zone
    failures_per_year: float | None
    yearly_cost: float | None
    likelihood: float
    breaks: list[Rule]


class Recorded(Document):
    """One vehicle's failures a year, as recorded and as modelled under today's intervals.

    They `disagree` if the gap is both large and more than chance explains.
    """

    recorded: float | None
    modelled: float | None
    disagree: bool


class ElementResult(Document):
    """An element under the new cycle, and under each of the plans that it is compared with."""

    id: str
    limit: float
    tolerable_from: float | None
    interval: float
    risk: float
    zone: Zone
    obstacle: Obstacle | None
    share_below_zero: float
    failures_per_year: float | None
    yearly_cost: float | None
    # The share of running to failure's failures that the interval avoids.
    prevented: float
    current: Outcome | None
    run_to_failure: Outcome
    cheapest: Outcome | None
    likelihood: float
    breaks: list[Rule]
    # The share that may fail within an interval before the risk is unacceptable.
    allowed_share: float
    limited_by: LimitCause
    # The risk's limit if the life is exactly as stated, and as far as the records vouch for it.
    risk_limit: float
    cautious_limit: float | None
    # It has no allowed interval, and so stands at one step, which is no advice.
    unplaced: bool
    # With `max_failures_per_year`: the least that any interval within the other limits gives.
    least_failures_per_year: float | None
    # Of an inspected element: the defects that are found, each of them a renewal.
    found_per_year: float | None
    advice: Advice
    # With `no_gain`: a shorter interval that would prevent a tenth of the failures, if any.
    gains_at: float | None
    # With `no_gain`: the warning time with which inspections at this interval prevent half.
    warning_needed: float | None
    doubts: list[Doubt]
    worse: list[Measure]
    recorded: Recorded | None


class ServiceLevel(Document):
    """`elements` and `work` are what this level adds; `visit_work` includes the lower levels."""

    interval: float
    elements: list[str]
    work: float
    visit_work: float


class BaseOption(Document):
    base_interval: float
    rt: float


class BaseCost(Document):
    base_interval: float
    cost_per_unit: float


class LevelOption(Document):
    """The best with at most so many levels. Only the objective's own measure is given."""

    levels: int
    rt: float | None = None
    cost_per_unit: float | None = None


class Plan(Document):
    """A year of one vehicle. `yearly_cost` exists only if every failure has its cost."""

    visits_per_year: float | None
    work_per_year: float | None
    failures_per_year: float | None
    yearly_cost: float | None
    outside_tolerance: int


class WholeVehicle(Document):
    """The plans over every element. Today's exists only if each has a current interval."""

    current: Plan | None
    optimum: Plan
    cheapest: Plan | None
    run_to_failure: Plan


class Plans(Document):
    """The plans over the same `elements`: those with a current interval, or all if none has.

    `cheapest` is what the cost objective gives. `worse` sets the optimum against today.
    """

    elements: list[str]
    current: Plan | None
    optimum: Plan
    run_to_failure: Plan
    cheapest: Plan | None
    left_out: list[str]
    whole_vehicle: WholeVehicle
    worse: list[Measure]
    # Summed over the elements that have both figures.
    recorded: Recorded | None


class Caution(Document):
    """What keeping to the records' bounds adds to one vehicle's year. It can be below zero.

    The `elements` are those whose limits the bounds shorten.
    """

    elements: list[str]
    yearly_cost: float | None
    work_per_year: float | None
    failures_per_year: float | None


class CycleResults(Document):
    """The costs leave out the failures of the `unpriced` elements.

    `others` is the cycle without the `unplaced` elements, which hold this one to a single step.
    """

    met: bool
    rt: float | None
    base_interval: float
    length: float
    visits: int
    elements: list[ElementResult]
    levels: list[ServiceLevel]
    rt_by_base: list[BaseOption]
    cost_per_unit: float
    yearly_cost: float | None
    unpriced: list[str]
    proven: bool
    cost_by_base: list[BaseCost]
    by_levels: list[LevelOption]
    plans: Plans
    calendar: Calendar | None
    caution: Caution | None
    others: "CycleResults | None"
