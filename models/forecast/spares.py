"""The stock that a demand needs, and the best stock that a budget buys.

By Palm's theorem, the parts that are away for their turnaround are Poisson in number, with the mean
demand × turnaround: the pipeline.
"""

import heapq
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from scipy import special

from models.base import ROUNDING
from models.forecast.results import Purchase, SparesPlan

# The share of demands that the needed stock meets at once.
FILL_RATE = 0.95
# A spare that would be wanted for less than this share of the time is not worth any money.
LEAST_GAIN = 1e-4
# The curve goes on past the budget until so many backorders are left.
CURVE_END = 0.01
CURVE_POINTS = 300


class Spare(NamedTuple):
    id: str
    pipeline: float
    price: float


def spares_needed(pipeline: float) -> int:
    """The least stock that meets 95 % of the demands at once."""
    stock = max(1, int(pipeline))
    while special.pdtr(stock - 1, pipeline) < FILL_RATE:
        stock += 1
    return stock


def plan_spares(spares: Sequence[Spare], budget: float | None, left_out: list[str]) -> SparesPlan:
    curve = list(_curve(spares, budget or 0))
    step = -(-len(curve) // CURVE_POINTS)
    curve = [*curve[:-1:step], curve[-1]]
    if budget is None or not spares:
        return SparesPlan(stock=None, spent=None, backorders=None, curve=curve, left_out=left_out)
    stock = dict.fromkeys((spare.id for spare in spares), 0)
    last = curve[0]
    for last in _purchases(spares, budget):
        stock[last.element or ""] += 1
    return SparesPlan(
        stock=stock, spent=last.spent, backorders=last.backorders, curve=curve, left_out=left_out
    )


def _curve(spares: Sequence[Spare], budget: float) -> Iterator[Purchase]:
    yield Purchase(element=None, spent=0, backorders=sum(spare.pipeline for spare in spares))
    for purchase in _purchases(spares, float("inf")):
        yield purchase
        if purchase.backorders < CURVE_END and purchase.spent >= budget:
            return


def _purchases(spares: Sequence[Spare], budget: float) -> Iterator[Purchase]:
    """One spare at a time: of those still affordable, the one that gains most for its price."""

    def offer(row: int, stock: int) -> tuple[float, int, int, float]:
        # One more spare helps whenever more parts are away than there are spares.
        gain = float(special.pdtrc(stock, spares[row].pipeline))
        return -gain / spares[row].price, row, stock, gain

    offers = sorted(offer(row, 0) for row in range(len(spares)))
    spent, backorders = 0.0, sum(spare.pipeline for spare in spares)
    while offers:
        _worth, row, stock, gain = heapq.heappop(offers)
        if gain < LEAST_GAIN or spent + spares[row].price > budget * (1 + ROUNDING):
            continue
        spent, backorders = spent + spares[row].price, max(0, backorders - gain)
        heapq.heappush(offers, offer(row, stock + 1))
        yield Purchase(element=spares[row].id, spent=spent, backorders=backorders)
