"""Turnbull's estimate of survival from inspection intervals, with Frydman's allowance for entries.

Survival can fall only within certain cells of age. The log-likelihood is concave in the cells'
hazards, so it is maximised in those: Turnbull's own iteration needs thousands of rounds.

Ages are handled as slots. Slot 2k is the k-th distinct age, and slot 2k + 1 the gap after it.
"""

import numpy as np
from scipy import optimize

from models.base import Floats, Indices, Mask
from models.fitting.fits import Turnbull
from models.fitting.likelihood import total
from models.fitting.risk import rounded, thinned
from models.fitting.sample import Sample
from models.fitting.stretches import fullest_stretch

# Beyond this, neighbouring cells are joined. It is ten times the points that are kept.
MAX_CELLS = 500
MAX_ROUNDS = 500
# A cell that expects fewer failures than this is on its way to none.
NEGLIGIBLE = 1e-3


def turnbull(sample: Sample) -> Turnbull:
    ages, ranks = np.unique(
        np.concatenate([sample.entry_ages, sample.times, sample.latest_ages]), return_inverse=True
    )
    entry, time, latest = 2 * ranks.reshape(3, -1)
    failed, counts = sample.failed, sample.counts
    # A life was seen working in the slots after `entry` and before `unseen`.
    unseen = np.where(failed & ~sample.in_interval, time, time + 1)
    opens, closes = _cells(entry, unseen, latest, failed)
    size = min(opens.size, MAX_CELLS)
    joined = np.arange(opens.size + 1) * size // opens.size
    entered, left = (joined[np.searchsorted(opens, slot)] for slot in (entry + 1, unseen))
    beyond = joined[np.searchsorted(closes, latest[failed], side="right") - 1] + 1
    outlasting = _covering(entered, left, counts, size)
    hazards = _hazards(left[failed], beyond, counts[failed], outlasting)
    edges = np.searchsorted(joined, np.arange(size + 1))
    starts, ends = ages[opens[edges[:-1]] // 2], ages[closes[edges[1:] - 1] // 2]
    failures = np.bincount(left[failed], counts[failed], size).astype(np.float64)
    start, end = fullest_stretch(sample, ends, failures, np.isinf(hazards))
    falls = (hazards > 0) & (ends > start) & (ends <= end)
    survival = np.exp(-np.cumsum(np.append(0, hazards[falls])))
    kept = thinned(survival.size)
    return Turnbull(
        times=rounded(np.append(start, ends[falls])[kept]),
        until=rounded(np.append(starts[falls], end)[kept]),
        survival=rounded(survival[kept]),
    )


def _cells(
    entry: Indices, unseen: Indices, latest: Indices, failed: Mask
) -> tuple[Indices, Indices]:
    """The first and last slots of the innermost intervals in which some life may have failed."""
    lefts, rights = np.unique(unseen), np.union1d(latest[failed], entry)
    lefts = lefts[lefts <= rights[-1]]
    closes = rights[np.searchsorted(rights, lefts)]
    innermost = np.append(closes[1:] != closes[:-1], True)
    opens, closes = lefts[innermost], closes[innermost]
    first = np.searchsorted(opens, unseen[failed])
    beyond = np.searchsorted(closes, latest[failed], side="right")
    possible = _covering(first, beyond, np.ones(first.size), opens.size) > 0
    return opens[possible], closes[possible]


def _covering(first: Indices, beyond: Indices, weights: Floats, size: int) -> Floats:
    """For each cell, the weight of the runs of cells [first, beyond) that hold it."""
    changes = np.bincount(first, weights, size + 1) - np.bincount(beyond, weights, size + 1)
    return np.cumsum(changes, dtype=np.float64)[:size]


def _hazards(first: Indices, beyond: Indices, counts: Floats, outlasting: Floats) -> Floats:
    """Each cell's cumulative hazard. It is infinite if no life was seen to outlast the cell."""
    size, fatal = outlasting.size, outlasting < 0.5
    fatal_before = np.append(0, np.cumsum(fatal))
    unexplained = fatal_before[first] == fatal_before[beyond]
    runs, row = np.unique((first * (size + 1) + beyond)[unexplained], return_inverse=True)
    first, beyond = np.divmod(runs, size + 1)
    weights = np.bincount(row, counts[unexplained]).astype(np.float64)
    exposure = np.where(fatal, 1, outlasting)

    # In the roots of the cells' expected failures there are no bounds, and curvatures are alike.
    def loss(roots: Floats) -> tuple[float, Floats]:
        cumulative = np.append(0, np.cumsum(roots**2 / exposure))
        shares = np.maximum(-np.expm1(cumulative[first] - cumulative[beyond]), 1e-15)
        pull = _covering(first, beyond, weights * (1 / shares - 1), size)
        height = total(weights, np.log(shares)) - total(roots, roots)
        return -height, 2 * roots * (1 - pull / exposure)

    even = np.sqrt(np.maximum(_covering(first, beyond, weights / (beyond - first), size), 0))
    options = {"maxiter": MAX_ROUNDS, "ftol": 1e-14, "gtol": 1e-7}
    expected = optimize.minimize(loss, even, jac=True, method="L-BFGS-B", options=options).x ** 2
    return np.where(fatal, np.inf, np.where(expected > NEGLIGIBLE, expected / exposure, 0))
