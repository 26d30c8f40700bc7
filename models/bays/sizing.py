"""The least number of bays whose availability as a group reaches what the work requires."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from models.base import ROUNDING, Floats, Mask
from models.bays.inputs import MAX_BAYS, Group

_USUAL_COUNTS = np.arange(1.0, 41)


def at_least(working: ArrayLike, bays: ArrayLike, availability: ArrayLike) -> Floats:
    """The chance that at least `working` of `bays` alike bays are up."""
    spare = np.subtract(bays, working)
    tail = special.betainc(np.maximum(working, 1), np.maximum(spare, 0) + 1, availability)
    return np.where(np.less_equal(working, 0), 1.0, np.where(spare >= 0, tail, 0.0))


def working_counts(availabilities: Sequence[float]) -> Floats:
    """The chance of 0, 1, 2… bays being up when they differ: the Poisson-binomial."""
    chances = np.ones(1)
    for availability in availabilities:
        chances = np.convolve(chances, [1 - availability, availability])
    return chances


@dataclass(frozen=True)
class Stock:
    """Some listed bays as they are, and any further ones of the ordinary `availability`."""

    availability: float
    listed_up: Floats

    @classmethod
    def of(cls, availability: float, listed: Sequence[float] | None = None) -> Self:
        return cls(availability, working_counts(listed or []))

    @property
    def listed(self) -> int:
        return len(self.listed_up) - 1

    def at_least(self, working: int, bays: int, count: int = 1) -> Floats:
        """`count` chances: that at least `working`, `working` + 1… of the bays are up."""
        ordinary, least = bays - self.listed, working - self.listed
        # The chances for `least`, `least` + 1… ordinary bays. Most are certain or impossible.
        further = np.zeros(self.listed + count)
        certain = max(1 - least, 0)
        further[:certain] = 1
        unsure = np.arange(least + certain, min(working + count, ordinary + 1))
        further[certain : certain + len(unsure)] = special.betainc(
            unsure, ordinary + 1 - unsure, self.availability
        )
        if not self.listed:
            return further
        return np.minimum(np.convolve(further, self.listed_up, "valid"), 1.0)


def count_or_none(bays: Floats) -> int | None:
    return None if np.isnan(bays) else int(bays)


def least_bays(enough: Callable[[Floats], Mask], fewest: int = 1) -> Floats:
    """Bisect for the least count that is enough; NaN where even the most bays are not."""
    possible = enough(np.array(float(MAX_BAYS)))
    low = np.full(possible.shape, fewest - 1.0)
    high = np.full(possible.shape, float(MAX_BAYS))
    while (high - low > 1).any():
        middle = np.ceil((low + high) / 2)
        passed = enough(middle)
        low, high = np.where(passed, low, middle), np.where(passed, middle, high)
    return np.where(possible, high, np.nan)


@dataclass(frozen=True)
class Task:
    """A group's work. Its fields are arrays when many jobs and windows are tried at once."""

    load: Floats  # k·U/τ: the bays that the work would keep fully busy
    efficiency: float
    bays_to_fit_jobs: Floats
    min_working: Floats
    job_fits: Mask

    @classmethod
    def of(cls, group: Group, jobs: ArrayLike, window: ArrayLike) -> Self:
        jobs_per_bay = np.floor(np.divide(window, group.job_time) + ROUNDING)
        to_fit = np.ceil(np.divide(jobs, np.maximum(jobs_per_bay, 1)))
        stated = 1 if group.structure == "parallel" else group.min_working
        return cls(
            load=np.multiply(jobs, group.job_time) / np.asarray(window),
            efficiency=group.efficiency,
            bays_to_fit_jobs=to_fit,
            min_working=to_fit if stated is None else np.full_like(to_fit, stated),
            job_fits=jobs_per_bay >= 1,
        )

    def required_availability(self, bays: ArrayLike) -> Floats:
        return self.load / np.maximum(bays, 1) * self.efficiency

    def is_met(self, bays: ArrayLike, group_availability: Floats) -> Mask:
        in_time = self.load <= np.add(bays, ROUNDING)
        ready = group_availability >= self.required_availability(bays) * (1 - 1e-12)
        # A requirement can underflow to zero, yet bays that never work cannot meet it.
        return self.job_fits & in_time & ready & (group_availability > 0)

    def required_bays(self, availability: ArrayLike) -> Floats:
        def enough(bays: Floats) -> Mask:
            return self.is_met(bays, at_least(self.min_working, bays, availability))

        # For a single task, trying all the usual counts costs as much as one step of bisection.
        is_single = not np.broadcast(self.load, availability).shape
        if is_single and (passing := enough(_USUAL_COUNTS)).any():
            return np.array(_USUAL_COUNTS[passing.argmax()])
        return least_bays(enough)
