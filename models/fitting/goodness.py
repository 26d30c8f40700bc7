"""A chi-square test of fit that holds under censoring and with entry ages, but not with intervals.

As in Hjort's test, the failures in each cell of time are set against the fitted hazard summed over
the lives at risk there. As in Dzhaparidze and Nikulin's, the part of the difference that a change
of parameters could explain is taken out, and each parameter costs one degree of freedom.
"""

import math

import numpy as np
from scipy import special

from models.base import Floats
from models.distributions import Distribution
from models.fitting.curves import cumulative_hazard
from models.fitting.fits import ChiSquare
from models.fitting.risk import RiskTable
from models.lifetimes import Family

FAILURES_PER_CELL = 5
MIN_CELLS = 4
MAX_CELLS = 20


def chi_square(family: Family, fitted: Distribution, table: RiskTable) -> ChiSquare | None:
    """Test a fit against the lives, or give None if the failures are too few."""
    failures = float(table.failing.sum())
    cells = min(int(failures / FAILURES_PER_CELL), math.ceil(2 * failures**0.4), MAX_CELLS)
    if cells < MIN_CELLS:
        return None
    at_times = np.vstack(cumulative_hazard(family, fitted, table.times))
    edges = _edges(fitted, table, at_times[0], cells)
    # Up to an edge, a life bears the hazard to its own end or to the edge, whichever is sooner.
    ended = np.searchsorted(table.times, edges, side="right")
    borne = np.cumsum(np.hstack([np.zeros((len(at_times), 1)), at_times * table.ending]), axis=1)
    at_edges = np.vstack(cumulative_hazard(family, fitted, edges))
    expected = borne[:, ended] + at_edges * table.at_risk[ended]
    observed = np.append(0, np.cumsum(table.failing))[ended]
    totals = np.column_stack([np.vstack([observed, expected]), [failures, *borne[:, -1]]])
    by_cell = np.diff(totals[:, _full_cells(totals[1])], axis=1, prepend=0)
    freedom = by_cell.shape[1] - len(by_cell[2:])
    if freedom < 1 or not np.isfinite(by_cell).all():
        return None
    root = np.sqrt(by_cell[1])
    residuals = (by_cell[0] - by_cell[1]) / root
    slopes = (by_cell[2:] / root).T
    residuals -= slopes @ np.linalg.lstsq(slopes, residuals)[0]
    statistic = float(residuals @ residuals)
    p = float(special.chdtrc(freedom, statistic))
    return ChiSquare(statistic=statistic, degrees_of_freedom=freedom, p=p)


def _edges(fitted: Distribution, table: RiskTable, cumulative: Floats, cells: int) -> Floats:
    """The times that part cells of equal expected failures."""
    expected = np.cumsum(np.diff(cumulative, prepend=0) * table.at_risk)
    wanted = expected[-1] * np.arange(1, cells) / cells
    levels = np.interp(wanted, np.append(0, expected), np.append(0, cumulative))
    edges = fitted.quantile(-np.expm1(-levels))
    ends = table.times[(table.ending >= 0) | (table.failing > 0)]
    if ends.size > 1 and table.failing.max() > 1:
        # Rounded times stand for their neighbourhoods, so edges go halfway between the marks.
        mark = np.diff(ends, prepend=0).min()
        edges = ends[0] + mark * (np.floor((edges - ends[0]) / mark + 1e-6) + 0.5)
        # The first mark also takes the lives too short to round to it.
        edges = np.where(edges < mark, 1.5 * mark, edges)
    return edges[(edges > 0) & (edges < table.times[-1])]


def _full_cells(expected: Floats) -> list[int]:
    """The edges to keep, so that no cell expects next to nothing. The last is the data's end."""
    *inner, total = expected.tolist()
    kept, reached = [], 0.0
    for edge, so_far in enumerate(inner):
        if min(so_far - reached, total - so_far) >= FAILURES_PER_CELL / 2:
            kept.append(edge)
            reached = so_far
    return [*kept, len(inner)]
