"""Lives gathered by time, and the estimate of survival that assumes no family."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from models.base import Floats, Mask
from models.fitting.fits import CONFIDENCE, MAX_CURVE_POINTS, STANDARD_ERRORS, KaplanMeier
from models.fitting.sample import Sample
from models.fitting.stretches import fullest_stretch

DIGITS = 6


@dataclass(frozen=True)
class RiskTable:
    """For each distinct time, in order: the lives that fail then, end then, and reach it.

    A life that comes under observation counts -1 in `ending`, so it is not at risk until after.
    """

    times: Floats
    failing: Floats
    ending: Floats
    at_risk: Floats

    @classmethod
    def of(cls, times: Floats, failed: Mask, counts: Floats) -> Self:
        distinct, row = np.unique(times, return_inverse=True)
        failing = np.bincount(row, counts * failed).astype(np.float64)
        ending = np.bincount(row, counts).astype(np.float64)
        return cls(distinct, failing, ending, np.cumsum(ending[::-1])[::-1])

    @classmethod
    def with_entries(cls, sample: Sample) -> Self:
        late = sample.entry_ages > 0
        watched = sample.times > 0
        return cls.of(
            np.append(sample.times[watched], sample.entry_ages[late]),
            np.append(sample.failed[watched], np.zeros(late.sum(), bool)),
            np.append(sample.counts[watched], -sample.counts[late]),
        )

    def pooled(self) -> tuple[Floats, Mask, Floats]:
        """Times, failed and counts, with equal lives in one row."""
        counts = np.concatenate([self.failing, self.ending - self.failing])
        rows = np.flatnonzero(counts > 0)
        return self.times[rows % self.times.size], rows < self.times.size, counts[rows]


@np.errstate(divide="ignore", invalid="ignore")
def kaplan_meier(table: RiskTable) -> KaplanMeier:
    """The product-limit estimate of survival.

    Bounds are Greenwood's on the log-log scale. A point is plotted halfway up its step.
    """
    steps = table.failing > 0
    failing, at_risk = table.failing[steps], table.at_risk[steps]
    cumulative = -np.cumsum(np.log1p(-failing / at_risk))
    error = np.sqrt(np.cumsum(failing / (at_risk * (at_risk - failing))))
    factor = np.exp(STANDARD_ERRORS * error / cumulative)
    lower, upper = np.exp(-cumulative * factor), np.exp(-cumulative / factor)
    if failing[-1] == at_risk[-1]:
        # Greenwood has no answer once all have failed, so the last step takes the binomial's.
        before = upper[-2] if upper.size > 1 else 1.0
        lower[-1], upper[-1] = 0, before * (1 - ((1 - CONFIDENCE) / 2) ** (1 / at_risk[-1]))
    failed = -np.expm1(-cumulative)
    plotted = np.minimum((failed + np.append(0, failed[:-1])) / 2, 1 - 10.0**-DIGITS)
    kept = thinned(failing.size)
    times, survival, low, high, shares = (
        rounded(column[kept])
        for column in (table.times[steps], np.exp(-cumulative), lower, upper, plotted)
    )
    return KaplanMeier(times=times, survival=survival, lower=low, upper=high, plotted=shares)


def delayed_kaplan_meier(sample: Sample, table: RiskTable) -> KaplanMeier:
    """The product-limit estimate with entry ages, over the ages where it is unbroken."""
    steps = table.failing > 0
    failing = table.failing[steps]
    ages = fullest_stretch(sample, table.times[steps], failing, failing == table.at_risk[steps])
    within = (table.times > ages[0]) & (table.times <= ages[1])
    curve = kaplan_meier(replace(table, failing=table.failing * within))
    return curve if ages == (0, table.times[-1]) else curve.model_copy(update={"ages": ages})


def rounded(values: Floats) -> list[float]:
    return [float(f"{value:.{DIGITS}g}") for value in values.tolist()]


def thinned(size: int) -> list[int]:
    """The places of the points to keep of a curve of this size.

    Denser at both ends, which a probability plot stretches.
    """
    spare = max(size - MAX_CURVE_POINTS, 0)
    turn = np.linspace(0, np.pi, size - spare)
    return (np.arange(turn.size) + np.rint(spare * (1 - np.cos(turn)) / 2).astype(int)).tolist()
