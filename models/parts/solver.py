import math
from collections import defaultdict

from scipy import special

from models.parts.inputs import MAX_SIGMA, Item, Parts
from models.parts.results import Assembly, ItemResult, PartsResults
from models.parts.stress import doubts_of, factors_of, part_of, rate_of

MILLION = 1e6
# The scatter of one and the same repair, as the deviation of its time's logarithm. Assumed.
OWN_SIGMA = 0.5
_NEGLIGIBLE = 1e-100


def solve_parts(parts: Parts) -> PartsResults:
    items = [_item_result(item, parts) for item in parts.items]
    rates = [item.rate or 0.0 for item in items]
    rate = math.fsum(rates)
    return PartsResults(
        items=items,
        assemblies=_assemblies(parts.items, rates),
        rate=rate,
        complete=not parts.unplaced and all(item.rate is not None for item in items),
        mtbf=MILLION / rate if rate > _NEGLIGIBLE else None,
        reliability=math.exp(-rate * parts.mission_hours / MILLION),
        **_repair_times(parts, rates),
    )


def _item_result(item: Item, parts: Parts) -> ItemResult:
    part = part_of(item, parts.environment, parts.temperature_shift)
    factors = factors_of(item.family, part)
    rate = rate_of(item.family, factors)
    return ItemResult(
        ref=item.ref,
        method="known" if item.kind == "known" else "count" if part.by_count else "stress",
        rate=None if rate is None else rate * item.quantity,
        factors=factors,
        doubts=doubts_of(item, part),
    )


def _assemblies(items: list[Item], rates: list[float]) -> list[Assembly]:
    members = defaultdict(list)
    for item, rate in zip(items, rates, strict=True):
        members[item.assembly or ""].append(rate)
    return [
        Assembly(name=name, items=len(own), rate=math.fsum(own)) for name, own in members.items()
    ]


def _repair_times(parts: Parts, rates: list[float]) -> dict[str, float]:
    """Weighted by rate, over the items that have a time. Repair times are taken as lognormal."""
    pairs = zip(rates, (item.hours for item in parts.items), strict=True)
    timed = [(rate, hours) for rate, hours in pairs if hours is not None]
    covered, total = math.fsum(rate for rate, _hours in timed), math.fsum(rates)
    if covered <= _NEGLIGIBLE:
        return {}
    mttr = math.fsum(rate / covered * hours for rate, hours in timed)
    sigma = parts.repair_sigma
    if sigma is None:
        square = math.fsum(rate / covered * hours**2 for rate, hours in timed)
        between = math.log(square / mttr**2) if mttr > _NEGLIGIBLE else 0
        sigma = min(math.sqrt(OWN_SIGMA**2 + between), MAX_SIGMA)
    return {
        "mttr": mttr,
        "repair_95": mttr * math.exp(special.ndtri(0.95) * sigma - sigma**2 / 2),
        "repair_coverage": covered / total,
        "inherent_availability": 1 / (1 + total * mttr / MILLION),
    }
