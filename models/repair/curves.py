"""Sweeps of the repair model, for charts."""

import numpy as np

from models.base import HOURS_PER_YEAR, Floats
from models.repair.chain import Chain
from models.repair.inputs import Repair


def availability_by_split(repair: Repair, best: float) -> tuple[Floats, Floats]:
    splits = np.unique([*np.linspace(0, 1, 201), best, repair.c])
    return splits, Chain.of(repair, splits).steady()[0]


def states_over_time(repair: Repair) -> tuple[Floats, Floats]:
    """State probabilities until they have settled: six times the slowest relaxation time."""
    chain = Chain.of(repair, repair.c)
    leave = (
        chain.lambda12 + chain.lambda13,
        chain.lambda23 + float(chain.repair21),
        float(chain.repair31 + chain.repair32),
    )
    returns = chain.lambda12 * chain.repair21 + chain.lambda13 * chain.repair31
    returns += chain.lambda23 * chain.repair32
    # The two non-zero eigenvalues have this product, and the sum of the leaving rates as sum.
    product = leave[0] * leave[1] + leave[0] * leave[2] + leave[1] * leave[2] - float(returns)
    horizon = 6 * sum(leave) / product if product > 0 else HOURS_PER_YEAR
    times = horizon * np.linspace(0, 1, 121)[1:]
    return times, chain.transient(times)
