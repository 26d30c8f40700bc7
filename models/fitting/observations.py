"""Any sample, pooled once into the terms of its likelihood, which is then cheap to evaluate."""

import math
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np
from scipy import special

from models.base import Floats
from models.distributions import Distribution, Gamma, Lognormal, Weibull
from models.fitting.likelihood import total
from models.fitting.sample import Sample
from models.fitting.tails import gamma_tail


class Ages(NamedTuple):
    """Distinct ages in order, and the lives at each."""

    ages: Floats
    counts: Floats

    @classmethod
    def pooled(cls, ages: Floats, counts: Floats) -> Self:
        distinct, row = np.unique(ages, return_inverse=True)
        sums = np.bincount(row, counts).astype(np.float64)
        return cls(distinct[sums != 0], sums[sums != 0])


@dataclass(frozen=True)
class Observations:
    """A sample's ages, by the term of the likelihood that each enters.

    `failed` has f(t) for each exact failure. `reached` has R(t) for each suspension and lower end,
    and an entry counts -1 there, as it divides by R. `intervals` has 1 - R(upper) / R(lower), with
    its ages in two rows.
    """

    failed: Ages
    reached: Ages
    intervals: Ages

    @classmethod
    def of(cls, sample: Sample) -> Self:
        times, counts, entries = sample.times, sample.counts, sample.entry_ages
        between, late = sample.in_interval, entries > 0
        exact = sample.failed & ~between
        reached = between | (~exact & (times > 0))
        # As complex numbers, pairs are sorted many times faster than as rows.
        pairs = Ages.pooled((times + 1j * sample.latest_ages)[between], counts[between])
        return cls(
            Ages.pooled(times[exact], counts[exact]),
            Ages.pooled(
                np.append(times[reached], entries[late]), np.append(counts[reached], -counts[late])
            ),
            Ages(np.array([pairs.ages.real, pairs.ages.imag]), pairs.counts),
        )

    @property
    def failures(self) -> float:
        return float(self.failed.counts.sum() + self.intervals.counts.sum())

    @np.errstate(all="ignore")
    def log_likelihood(self, life: Distribution) -> float:
        """The log-likelihood of a life, or minus infinity where it is impossible or overflows."""
        lower, upper = _cumulative_hazard(life, self.intervals.ages)
        height = (
            total(self.failed.counts, _log_density(life, self.failed.ages))
            - total(self.reached.counts, _cumulative_hazard(life, self.reached.ages))
            + total(self.intervals.counts, np.log(-np.expm1(lower - upper)))
        )
        return height if math.isfinite(height) else -math.inf


def _cumulative_hazard(life: Distribution, ages: Floats) -> Floats:
    if isinstance(life, Weibull):
        return (ages / life.scale) ** life.shape
    if isinstance(life, Gamma):
        return gamma_tail(life.shape, ages / life.scale)[0]
    if isinstance(life, Lognormal):
        return -special.log_ndtr((life.mu - np.log(ages)) / life.sigma)
    return -special.log_ndtr((life.mean - ages) / life.sd)


def _log_density(life: Distribution, ages: Floats) -> Floats:
    if isinstance(life, Weibull):
        scores = life.shape * np.log(ages / life.scale)
        return scores - np.exp(scores) + np.log(life.shape / ages)
    if isinstance(life, Gamma):
        scaled = ages / life.scale
        return life.shape * np.log(scaled) - scaled - math.lgamma(life.shape) - np.log(ages)
    if isinstance(life, Lognormal):
        logs = np.log(ages)
        return _log_normal_density(logs, life.mu, life.sigma) - logs
    return _log_normal_density(ages, life.mean, life.sd)


def _log_normal_density(values: Floats, centre: float, spread: float) -> Floats:
    return -(((values - centre) / spread) ** 2) / 2 - math.log(spread * math.sqrt(2 * math.pi))
