"""Which meter readings can be trusted, and where an asset got a new meter."""

from bisect import bisect_right

import numpy as np

from models.base import Floats, Mask, Whole
from models.groups import run_starts

# One misread meter casts doubt on two records. More in a row suggest a new meter.
_NEW_METER = 3
# Routine readings are often dated to their month or quarter: so many days' use is a slight error.
_SLIGHT_DAYS = 92


def check_meters(
    assets: Whole, days: Floats, readings: Floats, routine: Mask | None = None
) -> tuple[Mask, Whole]:
    """Which readings a fall of the meter puts in doubt, and each record's stint.

    A `routine` reading that is slightly out of order is doubted alone, so it costs no renewal.
    """
    order = np.lexsort((readings, days, assets))
    known = order[~np.isnan(readings[order])]
    owners, values = assets[known], readings[known]
    doubtful, fresh = np.zeros((2, len(assets)), bool)
    falls = (np.diff(values) < 0) & (np.diff(owners) == 0)
    for asset in np.unique(owners[1:][falls]):
        first, last = np.searchsorted(owners, [asset, asset + 1])
        records = known[first:last]
        if routine is not None:
            astray = _slightly_astray(days[records], readings[records], routine[records])
            doubtful[records[astray]] = True
            records = records[~astray]
        bad = _doubtful(readings[records])
        doubtful[records] = bad
        edges = np.flatnonzero(np.diff(bad, prepend=False, append=False)).reshape(-1, 2)
        fresh[records[edges[edges[:, 1] - edges[:, 0] >= _NEW_METER, 0]]] = True
    stints = np.empty(len(assets), np.int64)
    stints[order] = np.cumsum(run_starts(assets[order]) | fresh[order]) - 1
    return doubtful, stints


def _slightly_astray(days: Floats, readings: Floats, routine: Mask) -> Mask:
    """One asset's routine readings that lie a little above a later one or below an earlier one."""
    astray = np.zeros(len(days), bool)
    apart = np.diff(days) > 0
    if not routine.any() or not apart.any():
        return astray
    slack = _SLIGHT_DAYS * np.median(np.diff(readings)[apart] / np.diff(days)[apart])
    values, is_routine = readings.tolist(), routine.tolist()
    next_renewal = np.inf
    for at in reversed(range(len(values))):
        if is_routine[at]:
            astray[at] = 0 < values[at] - next_renewal <= slack
        else:
            next_renewal = values[at]
    before = -np.inf
    for at in np.flatnonzero(~astray).tolist():
        astray[at] = is_routine[at] and 0 < before - values[at] <= slack
        before = before if astray[at] else values[at]
    return astray


def _doubtful(readings: Floats) -> Mask:
    """The readings to doubt: those missing from some longest subsequence that never falls."""
    before, after = _rising_lengths(readings), _rising_lengths(-readings[::-1])[::-1]
    on_one = before + after == before.max()
    rivals = np.bincount(before[on_one], minlength=len(readings))
    return ~on_one | (rivals[before] > 1)


def _rising_lengths(values: Floats) -> Whole:
    """How many values at most can precede each in a subsequence that never falls."""
    tails: list[float] = []
    lengths = []
    for value in values.tolist():
        length = bisect_right(tails, value)
        tails[length : length + 1] = [value]
        lengths.append(length)
    return np.array(lengths, np.int64)
