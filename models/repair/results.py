from typing import Literal

from pydantic import Field

from models.base import Document
from models.repair.inputs import Aim, Grade


class States(Document):
    full: float
    degraded: float
    down: float


class RepairTimes(Document):
    """Mean hours of each repair; None for a repair that gets no effort."""

    repair21: float | None
    repair31: float | None
    repair32: float | None


class Best(Document):
    c: float
    steady: States
    mttr: RepairTimes


class Year(Document):
    """What a year brings at a split. `hours_lost` are all those without full service."""

    c: float
    availability: float
    hours_lost: float
    hours_down: float
    yearly_cost: float | None


class Aims(Document):
    """Each aim's best split. The last two must meet the target, and least cost needs costs."""

    full_service: Year
    least_down: Year | None = None
    least_cost: Year | None = None


class LongestRepair(Document):
    """`hours` is None when the target holds however slow this repair is, or at no speed."""

    hours: float | None
    outcome: Literal["bounded", "unbounded", "impossible"]


class LongestRepairs(Document):
    repair21: LongestRepair
    repair31: LongestRepair
    repair32: LongestRepair


class Sensitivity(Document):
    """Change in the hours a year without full service when one input moves by a tenth."""

    input: str
    lowered: float
    raised: float


class CostParts(Document):
    degraded: float
    down: float
    repair21: float
    repair31: float
    repair32: float
    full_crew: float
    stopgap_crew: float


class CostedSplit(Document):
    c: float
    yearly_cost: float
    parts: CostParts
    availability: float


class YearlyCosts(Document):
    """The savings are the cheapest split's, against the optimum and against the present C."""

    now: CostedSplit
    best: CostedSplit
    saving: float | None
    saving_now: float | None


class Queue(Document):
    """Times are in seconds. An overloaded queue has none, and grows by `growth` an hour."""

    lanes: int
    utilisation: float | None
    wait_chance: float | None = None
    mean_wait: float | None = None
    mean_queue: float | None = None
    delay85: float | None = None
    growth: float | None = None
    grade: Grade
    holds: bool


class ServiceQuality(Document):
    full: Queue
    degraded: Queue
    share_at_grade: float
    met: bool
    lanes_needed: int | None


class RankedSite(Document):
    """A site at its log's own rates. A figure is None if the log lacks a rate that it needs."""

    name: str
    observed: float
    availability: float | None = None
    best_c: float | None = None
    best_availability: float | None = None
    common_mttr: LongestRepair | None = None


class RepairResults(Document):
    """`best` serves `aim`: the one asked for, or most full service if no split meets the target."""

    steady: States
    transient: list[States]
    hours_per_year: States
    outages_per_year: float
    mean_time_to_outage: float | None
    mttr: RepairTimes
    best: Best
    aim: Aim
    aims: Aims
    now: Year
    with_stopgaps: Year | None
    sensitivity: list[Sensitivity]
    met: bool | None = None
    c_range: tuple[float, float] | None = None
    c_ranges: list[tuple[float, float]] | None = None
    longest_mttr: LongestRepairs | None = None
    common_mttr: float | None = None
    costs: YearlyCosts | None = None
    cheapest: CostedSplit | None = None
    traffic: ServiceQuality | None = None
    all_met: bool | None = None
    markov: "RepairResults | None" = None
    sites: list[RankedSite] | None = Field(None, exclude_if=lambda sites: sites is None)

    @property
    def optimum(self) -> Year:
        year: Year = getattr(self.aims, self.aim)
        return year
