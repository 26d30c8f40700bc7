"""One component's lives, as every fit takes them."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from models.base import Floats, Mask, Whole


@dataclass(frozen=True)
class PartAges:
    """The ages at which each life of a history starts and ends, if failures renew nothing.

    A part lasts from one planned renewal to the next, and `parts` numbers them. Before an asset's
    first planned renewal the age is not `known`, and is counted from the first record.
    """

    parts: Whole
    starts: Floats
    ends: Floats
    known: Mask

    def of_rows(self, rows: Mask | Whole, factor: float = 1.0) -> Self:
        """The ages of some of the lives, times `factor`."""
        starts, ends = self.starts[rows] * factor, self.ends[rows] * factor
        return type(self)(self.parts[rows], starts, ends, self.known[rows])


@dataclass(frozen=True)
class Sample:
    """One component's lives. Times are above zero, and each row stands for `counts` lives.

    `assets` numbers each life's asset. `sequential` says that the lives come from a history, so
    that those of one asset follow each other in time. `repair_hours` are its failures' downtimes.

    `entries` are the ages at which the lives came under observation: 0 if from new, and below the
    time. A failed row with an upper end failed in (time, upper]; its time may then be 0, or equal
    to its entry. `uppers` is NaN in every other row.
    """

    name: str
    times: Floats
    failed: Mask
    counts: Floats
    assets: Whole | None = None
    sequential: bool = False
    repair_hours: Floats | None = None
    entries: Floats | None = None
    uppers: Floats | None = None
    part_ages: PartAges | None = None

    @cached_property
    def entry_ages(self) -> Floats:
        return np.zeros(self.times.size) if self.entries is None else self.entries

    @cached_property
    def in_interval(self) -> Mask:
        if self.uppers is None:
            return np.zeros(self.times.size, bool)
        return self.failed & (self.uppers > self.times)

    @cached_property
    def latest_ages(self) -> Floats:
        """Each interval's upper end, and the time of every other life."""
        if self.uppers is None:
            return self.times
        return np.where(self.in_interval, self.uppers, self.times)
