"""The ages by which, with 90 % confidence, no more than given shares of the lives have ended.

Each is the least quantile of any life that explains the records nearly as well as the best fit,
in any of three families. The records can rarely tell those apart, yet their early tails differ.
"""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
from scipy import special

from models.base import Floats
from models.evidence import BOUND_CONFIDENCE, LifeBound
from models.fitting.contour import Fitted, Landscape, early_edge
from models.fitting.curves import cumulative_hazard, hazard
from models.fitting.fits import Fit, distribution
from models.fitting.observations import Ages, Observations
from models.fitting.risk import rounded
from models.fitting.sample import Sample
from models.lifetimes import Family

SHARES = np.append(0.01, np.arange(1, 20) / 20)
RIVALS: tuple[Family, ...] = ("weibull", "lognormal", "gamma")
AICC_MARGIN = 4
MIN_FAILURES = 2
# The normal approximation needs many failures, and ages so varied that they fix the shape.
MANY_FAILURES = 500
MAX_FORM_VARIANCE = 0.005
# Intervals cannot be condensed, so past this many the contour would take too long.
MAX_INTERVALS = 2000
# More ages than this are condensed onto a grid, whose step is this share of the fit's spread.
MAX_AGES = 200
GRID_STEP = 0.15


@np.errstate(all="ignore")
def life_bounds(sample: Sample, fits: Mapping[Family, Fit]) -> list[LifeBound] | None:
    """A lower bound on the age by which each of the `SHARES` has failed.

    None with under two failures, or if none of the three families has a fit.
    """
    failures = float(sample.counts[sample.failed].sum())
    rivals = {family: fits[family] for family in RIVALS if family in fits}
    if failures < MIN_FAILURES or not rivals:
        return None
    reach = float(special.stdtrit(failures - 1, BOUND_CONFIDENCE))
    # All three have two parameters, so their AICc differ by twice their log-likelihoods.
    floor = max(fit.loglik for fit in rivals.values()) - AICC_MARGIN / 2
    kept = {family: fit for family, fit in rivals.items() if fit.loglik >= floor}
    shape_is_fixed = all(_form_variance(fit) < MAX_FORM_VARIANCE for fit in kept.values())
    seen = None if failures >= MANY_FAILURES and shape_is_fixed else Observations.of(sample)
    if seen is None or seen.intervals.counts.size > MAX_INTERVALS:
        ages = [_by_normal_approximation(family, fit, reach) for family, fit in kept.items()]
    else:
        pivot = float(np.average(sample.latest_ages, weights=sample.counts * sample.failed))
        ages = [_by_contour(family, fit, reach, seen, pivot) for family, fit in kept.items()]
    # A bound that was lost to overflow vouches for nothing.
    lowest = np.nan_to_num(np.min(ages, axis=0), nan=0, posinf=0)
    return [
        LifeBound(share=share, lower=lower)
        for share, lower in zip(SHARES.tolist(), rounded(lowest), strict=True)
    ]


def _form_variance(fit: Fit) -> float:
    assert fit.covariance
    return fit.covariance[1][1]


def _by_normal_approximation(family: Family, fit: Fit, reach: float) -> Floats:
    """The delta method on the logarithm of each quantile."""
    assert fit.covariance
    fitted = distribution(family, fit)
    ages = fitted.quantile(SHARES)
    slopes = cumulative_hazard(family, fitted, ages)[1] / (ages * hazard(family, fit, ages))
    errors = np.sqrt(np.einsum("it,ij,jt->t", slopes, fit.covariance, slopes))
    return ages * np.exp(-reach * errors)


def _by_contour(family: Family, fit: Fit, reach: float, seen: Observations, pivot: float) -> Floats:
    fitted = distribution(family, fit)
    assert isinstance(fitted, Fitted)
    early, late = np.log(fitted.quantile([0.5, 0.85]))
    step = GRID_STEP * min(late - early, 1)
    failed, reached = _condensed(seen.failed, step), _condensed(seen.reached, step)
    land = Landscape(fitted, replace(seen, failed=failed, reached=reached), pivot)
    edge = early_edge(land, reach, _form_variance(fit) ** 0.5)
    return np.exp(_least(land.log_quantiles(*edge, SHARES)))


def _least(curves: Floats) -> Floats:
    """Each column's minimum, refined by the parabola through its three lowest neighbours."""
    middle = np.clip(curves.argmin(axis=0), 1, len(curves) - 2)
    before, at, after = (curves[middle + side, np.arange(middle.size)] for side in (-1, 0, 1))
    slope, bend = (after - before) / 2, before - 2 * at + after
    between = np.isfinite(bend) & (np.abs(slope) < bend)
    return np.where(between, at - slope**2 / (2 * bend), curves.min(axis=0))


def _condensed(lives: Ages, step: float) -> Ages:
    """Few ages on which any smooth function has the same sum, so a million lives cost no more.

    Each life is shared among the four nearest points of a logarithmic grid, with the weights of
    cubic interpolation.
    """
    watched = lives.ages > 0
    if watched.sum() <= MAX_AGES:
        return lives
    cell, part = np.divmod(np.log(lives.ages[watched]) / step, 1)
    cells, row = np.unique(cell, return_inverse=True)
    weights = (
        -part * (part - 1) * (part - 2) / 6,
        (part + 1) * (part - 1) * (part - 2) / 2,
        -(part + 1) * part * (part - 2) / 2,
        (part + 1) * part * (part - 1) / 6,
    )
    grid = Ages.pooled(
        np.exp(np.concatenate([cells + side for side in (-1, 0, 1, 2)]) * step),
        np.concatenate([np.bincount(row, lives.counts[watched] * each) for each in weights]),
    )
    return grid if grid.ages.size < lives.ages.size else lives
