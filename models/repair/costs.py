"""What a year costs at a split C."""

import numpy as np
from numpy.typing import ArrayLike

from models.base import HOURS_PER_YEAR, Floats
from models.repair.chain import Chain
from models.repair.inputs import Costs, Repair
from models.repair.results import CostedSplit, CostParts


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


def yearly_cost(repair: Repair, costs: Costs, c: ArrayLike) -> Floats:
    return np.sum(list(cost_parts(repair, costs, c).values()), axis=0)
