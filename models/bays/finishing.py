"""The chance that the bays which stay up through the window finish every job within it."""

import math
from dataclasses import dataclass, field, replace
from typing import Self

from models.bays.inputs import MAX_BAYS, Group
from models.bays.needs import Needs, needs_of
from models.bays.results import FinishObstacle
from models.bays.sizing import Stock

_Z_95 = 1.96
# What no run showed still happens in up to 3 / runs of cases, at 95 %.
_UNSEEN = 3


def reaches(chance: float, confidence: float) -> bool:
    return chance >= confidence * (1 - 1e-12)


@dataclass(frozen=True)
class Finishing:
    """Which bays are up is summed exactly over one set of runs, so the chance never falls as
    bays are added."""

    group: Group
    needs: Needs
    stock: Stock
    _chances: dict[int, float] = field(default_factory=dict, init=False, compare=False)

    @classmethod
    def of(cls, group: Group, window: float, stock: Stock, runs: int) -> Self:
        return cls(group, needs_of(group, window, runs), stock)

    def with_ordinary_bays(self) -> Self:
        """The same work, with no listed bays."""
        return replace(self, stock=Stock.of(self.stock.availability)) if self.stock.listed else self

    def chance(self, bays: int) -> float:
        # The searches and the charts ask about the same few counts.
        if bays not in self._chances:
            shares = self.needs.shares
            enough_up = self.stock.at_least(self.needs.fewest, bays, len(shares))
            self._chances[bays] = self.needs.ceiling * min(float(shares @ enough_up), 1.0)
        return self._chances[bays]

    def margin(self, bays: int) -> float:
        """Half the width of the chance's 95 % interval."""
        needs = self.needs
        if not needs.runs:
            return 0.0
        enough_up = self.stock.at_least(needs.fewest, bays, len(needs.shares))
        variance = needs.shares @ (enough_up - needs.shares @ enough_up) ** 2
        best, worst = (
            self.stock.at_least(working, bays)[0]
            for working in (self.group.min_working or 1, self.group.jobs)
        )
        unseen = _UNSEEN * abs(best - worst) / needs.runs
        return needs.ceiling * float(_Z_95 * math.sqrt(variance / needs.runs) + unseen)

    def bays_for_confidence(self, fewest: int = 1, *, surely: bool = False) -> int | None:
        """`surely` takes the margin off the chance first."""

        def enough(bays: int) -> bool:
            doubt = self.margin(bays) if surely else 0
            return reaches(self.chance(bays) - doubt, self.group.confidence)

        if not enough(MAX_BAYS):
            return None
        low, high = fewest - 1, MAX_BAYS
        while high - low > 1:
            middle = math.ceil((low + high) / 2)
            low, high = (low, middle) if enough(middle) else (middle, high)
        return high

    def obstacle(self) -> FinishObstacle:
        """Why no number of bays reaches the confidence."""
        if not reaches(self.needs.ceiling, self.group.confidence):
            return "jobs_overrun" if self.group.job_time_cv else "job_too_long"
        return "too_many_bays" if self.stock.availability else "never_available"
