"""Nelson's mean cumulative function: a part's failures by each age, with no model assumed."""

import numpy as np

from models.base import Whole
from models.fitting.fits import STANDARD_ERRORS, MeanCumulative
from models.fitting.likelihood import total
from models.fitting.risk import RiskTable, rounded
from models.fitting.sample import Sample

POINTS = 25


def mean_cumulative(sample: Sample, parts: Whole) -> MeanCumulative:
    """Sum the failures at each age over the parts watched then. `parts` numbers each life's part.

    The variance is Lawless and Nadeau's, which lets parts differ. It vanishes for a single part,
    so the Poisson variance is its floor. Bounds are on the log scale.
    """
    table = RiskTable.with_entries(sample)
    weights = 1 / np.maximum(table.at_risk, 1)
    steps = np.flatnonzero(table.failing)
    # Evenly spread in age, so that the sparse failures of old parts are shown too.
    marks = np.linspace(table.times[steps[0]], table.times[steps[-1]], POINTS)
    kept = steps if steps.size <= POINTS else steps[np.searchsorted(table.times[steps], marks)]
    kept = np.unique(kept)
    mean = np.cumsum(table.failing * weights)[kept]

    # Indexed by how many of the table's times have passed.
    poisson = np.append(0, np.cumsum(table.failing * weights**2))
    starts = np.searchsorted(table.times, sample.entry_ages, side="right")
    ends = np.searchsorted(table.times, sample.times, side="right")
    jumps, owners = sample.failed * weights[ends - 1], parts - parts.min()
    variance = poisson[kept + 1]
    for point, passed in enumerate(kept + 1):
        due = poisson[np.minimum(ends, passed)] - poisson[np.minimum(starts, passed)]
        surplus = np.bincount(owners, jumps * (ends <= passed) - due).astype(np.float64)
        variance[point] = max(variance[point], total(surplus, surplus))
    factor = np.exp(STANDARD_ERRORS * np.sqrt(variance) / mean)
    return MeanCumulative(
        times=rounded(table.times[kept]),
        failures=rounded(mean),
        lower=rounded(mean / factor),
        upper=rounded(mean * factor),
    )
