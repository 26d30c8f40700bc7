from typing import Literal

from models.base import Document


class Doubt(Document):
    """An input above the part's rating (`high`), or outside the handbook's tables."""

    code: Literal["overstressed", "outside_tables"]
    input: str
    value: float
    low: float
    high: float


class ItemResult(Document):
    """`rate` includes the quantity. It is None where the handbook has none for the environment."""

    ref: str
    method: Literal["stress", "count", "known"]
    rate: float | None
    factors: dict[str, float | None]
    doubts: list[Doubt]


class Assembly(Document):
    name: str
    items: int
    rate: float


class PartsResults(Document):
    """Rates are failures per million hours. `repair_coverage` is the share that MTTR rests on."""

    items: list[ItemResult]
    assemblies: list[Assembly]
    rate: float
    complete: bool
    mtbf: float | None
    reliability: float
    mttr: float | None = None
    repair_95: float | None = None
    repair_coverage: float = 0
    inherent_availability: float | None = None
