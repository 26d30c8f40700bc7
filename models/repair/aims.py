"""The best split for each aim, and what a year brings at a split."""

import numpy as np

from models.base import HOURS_PER_YEAR
from models.repair.chain import Chain
from models.repair.costs import yearly_cost
from models.repair.inputs import Repair
from models.repair.results import Aims, Year
from models.repair.search import Stretch, lowest_allowed

# Not 0, at which nothing is ever restored in full.
_STOPGAP_TRIALS = np.arange(95, 0, -5) / 100
_NOTICEABLE_CUT = 0.05


def year_at(repair: Repair, c: float) -> Year:
    full, degraded, down = Chain.of(repair, c).steady()
    return Year(
        c=c,
        availability=full,
        hours_lost=HOURS_PER_YEAR * (degraded + down),
        hours_down=HOURS_PER_YEAR * down,
        yearly_cost=float(yearly_cost(repair, repair.costs, c)) if repair.costs else None,
    )


def best_by_aim(repair: Repair, allowed: list[Stretch], fullest: float) -> Aims:
    """Each aim's best split. `fullest` is the C with most full service.

    The other two aims keep to the `allowed` stretches, which meet the target. Left free, the
    least time down is often at C = 0, where nothing is ever restored in full.
    """
    most_full = year_at(repair, fullest)
    if not allowed:
        return Aims(full_service=most_full)
    least_down = lowest_allowed(lambda c: Chain.of(repair, c).steady()[2], allowed, fullest)
    least_cost = None
    if costs := repair.costs:
        cheapest = lowest_allowed(lambda c: yearly_cost(repair, costs, c), allowed, fullest)
        least_cost = year_at(repair, cheapest)
    return Aims(
        full_service=most_full, least_down=year_at(repair, least_down), least_cost=least_cost
    )


def with_stopgaps(repair: Repair) -> Year | None:
    """The least stopgap effort, in steps of 5 %, that cuts the time down noticeably from C = 1."""
    if repair.mu32 <= repair.mu31:
        # They end no outage sooner, so any cut would come from leaving a booth out for longer.
        return None
    without, *down = Chain.of(repair, [1, *_STOPGAP_TRIALS]).steady()[2]
    cutting = _STOPGAP_TRIALS[np.less(down, (1 - _NOTICEABLE_CUT) * without)]
    return year_at(repair, float(cutting[0])) if len(cutting) else None
