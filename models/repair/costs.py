"""What a year costs at a split C, and the split that costs least."""

import numpy as np
from numpy.typing import ArrayLike

from models.base import HOURS_PER_YEAR, Floats
from models.repair.chain import Chain
from models.repair.inputs import SLOWEST_RATE, Costs, Repair
from models.repair.results import CostedSplit, CostParts
from models.repair.search import SPLITS, Stretch, lowest


def cost_parts(repair: Repair, costs: Costs, c: ArrayLike) -> dict[str, Floats]:
    chain = Chain.of(repair, c)
    _, degraded, down = HOURS_PER_YEAR * chain.steady()
    repair21, repair31, repair32 = chain.completions
    return {
        "degraded": degraded * costs.degraded_hour,
        "down": down * costs.down_hour,
        "repair21": degraded * repair21 * costs.repair21,
        "repair31": down * repair31 * costs.repair31,
        "repair32": down * repair32 * costs.repair32,
        "full_crew": np.multiply(c, costs.full_crew_year),
        "stopgap_crew": np.subtract(1, c) * costs.stopgap_crew_year,
    }


def costed(repair: Repair, costs: Costs, c: float) -> CostedSplit:
    parts = {name: float(cost) for name, cost in cost_parts(repair, costs, c).items()}
    return CostedSplit(
        c=c,
        yearly_cost=sum(parts.values()),
        parts=CostParts(**parts),
        availability=Chain.of(repair, c).steady()[0],
    )


def cheapest_split(
    repair: Repair, costs: Costs, allowed: list[Stretch], best: float
) -> CostedSplit | None:
    """The least cost within the allowed stretches of C. A tie goes to the best availability."""
    if not allowed:
        return None

    def yearly_cost(c: Floats) -> Floats:
        return np.sum(list(cost_parts(repair, costs, c).values()), axis=0)

    found = [lowest(yearly_cost, np.unique(SPLITS.clip(*stretch))) for stretch in allowed]
    # It must be a C that can be entered.
    splits = [best, *(c and max(c, SLOWEST_RATE) for c in found)]
    return min((costed(repair, costs, c) for c in splits), key=lambda split: split.yearly_cost)
