"""Sweeps of the repair model, for charts."""

import numpy as np

from models.base import HOURS_PER_YEAR, Floats
from models.repair.chain import Chain
from models.repair.inputs import Repair


def availability_by_split(repair: Repair, best: float) -> tuple[Floats, Floats]:
    splits = np.unique([*np.linspace(0, 1, 201), best, repair.c])
    return splits, Chain.of(repair, splits).steady()[0]


def states_over_time(repair: Repair) -> tuple[Floats, Floats]:
    """State probabilities until they have settled: six times the relaxation time."""
    chain = Chain.of(repair, repair.c)
    relaxation = chain.relaxation_time()
    horizon = 6 * relaxation if relaxation else HOURS_PER_YEAR
    times = horizon * np.linspace(0, 1, 121)[1:]
    return times, chain.transient(times)
