"""Laplace's test for a trend in each asset's successive lives.

The plain test assumes a constant hazard and no planned work. Two forms of it need neither, and each
has a blind spot that the other covers, so the statistic is the one nearer zero.
"""

import math

import numpy as np
from scipy import special

from models.base import Floats, Indices, Mask
from models.fitting.fits import Trend
from models.fitting.risk import RiskTable
from models.fitting.sample import Sample

MIN_FAILURES = 5
NO_VARIANCE = 1e-9


def laplace_trend(sample: Sample, table: RiskTable) -> Trend | None:
    assets = np.zeros(sample.times.size, np.int64) if sample.assets is None else sample.assets
    rows = np.argsort(assets, kind="stable")
    rows = np.repeat(rows, sample.counts[rows].astype(np.int64))
    _, first, asset = np.unique(assets[rows], return_index=True, return_inverse=True)
    times, failed = sample.times[rows], sample.failed[rows]
    age = np.searchsorted(table.times, times)
    starts = np.append(0, np.cumsum(times[:-1] / table.times[-1]))
    within = _within_assets(asset, np.arange(rows.size) - first[asset], age, failed, table)
    across = _across_assets(starts - starts[first[asset]], age, failed, table)
    if within is None or across is None:
        return None
    statistic = min(within, across, key=abs) if within * across > 0 else 0.0
    return Trend(statistic=statistic, p=float(2 * special.ndtr(-abs(statistic))))


def _within_assets(
    asset: Indices, place: Indices, age: Indices, failed: Mask, table: RiskTable
) -> float | None:
    """After Lewis and Robinson: without a trend, an asset's lives could have come in any order.

    Assets may differ. Renewals by the calendar mislead it, as they tie a life to the one before.
    """
    # The life that the end of observation cuts short could only have come last.
    lives = np.bincount(asset) - (np.bincount(asset, ~failed) > 0)
    movable = (place < lives[asset]) & (lives[asset] > 1)
    asset, place, age, failed = asset[movable], place[movable], age[movable], failed[movable]
    if failed.sum() < MIN_FAILURES:
        return None
    # Failures beyond those due by that age, so neither wear nor a planned renewal is a trend.
    surplus = failed - np.cumsum(table.failing / table.at_risk)[age]
    size = lives[asset]
    surplus -= np.bincount(asset, surplus)[asset] / size
    variance = float(np.sum(surplus**2 * size * (size + 1) / 12))
    return float(np.sum(place * surplus)) / math.sqrt(variance) if variance > NO_VARIANCE else None


def _across_assets(starts: Floats, age: Indices, failed: Mask, table: RiskTable) -> float | None:
    """Cox's score: did the lives that fail start later than the others that reached their age?

    Any rule of planned renewal is allowed. Assets that differ from each other can mislead it.
    """
    mean, square = (
        np.cumsum(np.bincount(age, values)[::-1])[::-1] / table.at_risk
        for values in (starts, starts**2)
    )
    variance = float(np.sum(table.failing * (square - mean**2)))
    score = float(np.sum(starts[failed] - mean[age[failed]]))
    return score / math.sqrt(variance) if variance > NO_VARIANCE else None
