"""Figures for every group of rows at once, such as for each asset. Groups are numbered from 0."""

import numpy as np

from models.base import Floats, Mask, Whole


def run_starts(keys: Whole) -> Mask:
    """Where each run of equal keys begins."""
    return np.diff(keys, prepend=keys[:1] - 1) != 0


def extremes(groups: Whole, values: Floats, count: int) -> tuple[Floats, Floats]:
    """Each group's least and greatest value, or NaN if it has none."""
    least, greatest = np.full((2, count), np.nan)
    np.fmin.at(least, groups, values)
    np.fmax.at(greatest, groups, values)
    return least, greatest


def medians(groups: Whole, values: Floats, count: int) -> Floats:
    """Each group's lower median, or NaN if it is empty."""
    sizes = np.bincount(groups, minlength=count)
    ordered = np.append(values[np.lexsort((values, groups))], np.nan)
    return ordered[np.where(sizes > 0, np.cumsum(sizes) - sizes + (sizes - 1) // 2, -1)]
