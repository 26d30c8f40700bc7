"""Sweeps of the repair model, for charts."""

import numpy as np

from models.base import HOURS_PER_YEAR, Floats
from models.repair.chain import Chain
from models.repair.costs import cost_parts
from models.repair.inputs import Costs, Repair

_LONGEST_HORIZON = 1e30


def _splits(*marked: float) -> Floats:
    return np.unique([*np.linspace(0, 1, 201), *marked])


def availability_by_split(repair: Repair, *marked: float) -> tuple[Floats, Floats]:
    splits = _splits(*marked, repair.c)
    return splits, Chain.of(repair, splits).steady()[0]


def costs_by_split(
    repair: Repair, costs: Costs, *marked: float
) -> tuple[Floats, dict[str, Floats]]:
    splits = _splits(*marked)
    return splits, cost_parts(repair, costs, splits)


def states_over_time(repair: Repair) -> tuple[Floats, Floats]:
    """State probabilities until they have settled: six times the relaxation time."""
    chain = Chain.of(repair, repair.c)
    relaxation = chain.relaxation_time()
    horizon = min(6 * relaxation, _LONGEST_HORIZON) if relaxation else HOURS_PER_YEAR
    # Each semi-Markov point is a Laplace inversion of its own.
    times = horizon * np.linspace(0, 1, 61 if repair.repair_time else 121)[1:]
    return times, chain.transient(times)
