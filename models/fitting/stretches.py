"""The ages over which survival can be followed with no family assumed."""

import numpy as np

from models.base import Floats, Mask
from models.fitting.sample import Sample


def fullest_stretch(
    sample: Sample, steps: Floats, failures: Floats, last: Mask
) -> tuple[float, float]:
    """The unbroken stretch of ages (start, end] that has the most failures.

    A curve breaks where no life was being watched, and after each of its `steps` that is the
    `last` because no life was seen to outlast it. Lives that enter later cannot be joined on.
    """
    order = np.argsort(sample.entry_ages)
    entries = sample.entry_ages[order]
    watched_to = np.maximum.accumulate(sample.latest_ages[order])
    gaps = entries[1:] > watched_to[:-1]
    starts = np.sort(np.concatenate([entries[:1], entries[1:][gaps], steps[last]]))
    ends = np.concatenate([watched_to[:-1][gaps], watched_to[-1:], steps[last]])
    start = starts[np.bincount(np.searchsorted(starts, steps) - 1, failures).argmax()]
    return float(start), float(ends[ends > start].min())
