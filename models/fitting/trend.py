"""Laplace's test for a trend in each asset's successive lives.

The plain test assumes a constant hazard and no planned work. This one asks the same question, do
failures fall late or early in the sequence, but takes its variance from the lives themselves, as
Lewis and Robinson do: without a trend, an asset's lives could have come in any order.
"""

import math

import numpy as np
from scipy import special

from models.fitting.fits import Trend
from models.fitting.risk import RiskTable
from models.fitting.sample import Sample

MIN_FAILURES = 5


def laplace_trend(sample: Sample, table: RiskTable) -> Trend | None:
    assets = np.zeros(sample.times.size, np.int64) if sample.assets is None else sample.assets
    rows = np.argsort(assets, kind="stable")
    rows = np.repeat(rows, sample.counts[rows].astype(np.int64))
    _, first, asset, lives = np.unique(
        assets[rows], return_index=True, return_inverse=True, return_counts=True
    )
    failed = sample.failed[rows]
    place = np.arange(rows.size) - first[asset]
    # The life that the end of observation cuts short could only have come last.
    lives = lives - (np.bincount(asset, ~failed) > 0)
    movable = (place < lives[asset]) & (lives[asset] > 1)
    rows, asset, failed, place = rows[movable], asset[movable], failed[movable], place[movable]
    if failed.sum() < MIN_FAILURES:
        return None
    # Failures beyond those due at that age, so neither wear nor a planned renewal is a trend.
    due = np.cumsum(table.failing / table.at_risk)
    surplus = failed - due[np.searchsorted(table.times, sample.times[rows])]
    size = lives[asset]
    surplus -= np.bincount(asset, surplus)[asset] / size
    variance = float(np.sum(surplus**2 * size * (size + 1) / 12))
    if variance < 1e-9:
        return None
    statistic = float(np.sum(place * surplus)) / math.sqrt(variance)
    return Trend(statistic=statistic, p=float(2 * special.ndtr(-abs(statistic))))
