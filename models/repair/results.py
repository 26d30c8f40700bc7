from typing import Literal

from models.base import Document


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


class RepairResults(Document):
    steady: States
    transient: list[States]
    hours_per_year: States
    outages_per_year: float
    mean_time_to_outage: float | None
    mttr: RepairTimes
    best: Best
    sensitivity: list[Sensitivity]
    met: bool | None = None
    c_range: tuple[float, float] | None = None
    longest_mttr: LongestRepairs | None = None
    common_mttr: float | None = None
