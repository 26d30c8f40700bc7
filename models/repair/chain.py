"""The three-state chain: Markov, or semi-Markov when repair times have a family of their own.

Nothing here subtracts one probability from another, so tiny ones keep all their digits.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from models.base import Floats
from models.repair import semi_markov
from models.repair.inputs import Repair, RepairTime

_TAYLOR_TERMS = 18


@dataclass(frozen=True)
class Chain:
    """Effective rates per hour. The repair rates may be arrays, to try many at once."""

    lambda12: float
    lambda13: float
    lambda23: float
    repair21: Floats
    repair31: Floats
    repair32: Floats
    repair_time: RepairTime | None

    @classmethod
    def of(cls, repair: Repair, c: ArrayLike) -> Self:
        share = np.asarray(c, dtype=float)
        return cls(
            repair.lambda12,
            repair.lambda23 if repair.lambda13 is None else repair.lambda13,
            repair.lambda23,
            share * repair.mu21,
            share * repair.mu31,
            (1 - share) * repair.mu32,
            repair.repair_time,
        )

    def with_repairs(self, names: tuple[str, ...], rate: ArrayLike) -> Self:
        return replace(self, **dict.fromkeys(names, np.asarray(rate, dtype=float)))  # type: ignore[arg-type]

    @property
    def _repairs(self) -> semi_markov.Rates:
        return self.repair21, self.repair31, self.repair32

    @cached_property
    def completions(self) -> semi_markov.Rates:
        """Repairs finished per hour spent in the state that they leave."""
        if self.repair_time is None:
            return self._repairs
        return semi_markov.completion_rates(self.repair_time, self.lambda23, self._repairs)

    def _tree_weights(self) -> tuple[Floats, Floats, Floats]:
        """By the Markov chain tree theorem, the long-run shares are in these proportions."""
        repair21, repair31, repair32 = self.completions
        leave_down = repair31 + repair32
        full = repair21 * leave_down + self.lambda23 * repair31
        degraded = self.lambda12 * leave_down + self.lambda13 * repair32
        down = self.lambda13 * (repair21 + self.lambda23) + self.lambda12 * self.lambda23
        return full, degraded, down

    def steady(self) -> Floats:
        """Long-run shares of full, degraded and down."""
        return np.array(self._shares())

    def _shares(self) -> tuple[Floats, Floats, Floats]:
        full, degraded, down = self._tree_weights()
        if self.lambda12 + self.lambda13 == 0:
            full = np.ones_like(full)
        total = full + degraded + down
        return full / total, degraded / total, down / total

    def shortfall(self) -> Floats:
        """The long-run share of time without full service."""
        _full, degraded, down = self._shares()
        return degraded + down

    def relaxation_time(self) -> float | None:
        """The sum of the two time constants with which the state probabilities settle."""
        # The non-zero eigenvalues sum to all the rates, and multiply to all the tree weights.
        failures = self.lambda12 + self.lambda13 + self.lambda23
        rates = failures + float(sum(self.completions))
        product = float(sum(self._tree_weights()))
        return rates / product if product else None

    def mean_time_to_outage(self) -> float | None:
        if self.lambda12 == 0:
            return 1 / self.lambda13 if self.lambda13 else None
        leave_degraded = float(self.completions[0]) + self.lambda23
        flow = self.lambda13 * leave_degraded + self.lambda12 * self.lambda23
        return (leave_degraded + self.lambda12) / flow if flow else None

    def transient(self, times: ArrayLike) -> Floats:
        """State probabilities at each time, from full service; one row per state.

        Uniformisation over a short step, then repeated squaring. Unlike a closed form it
        does not mind equal eigenvalues.
        """
        hours = np.asarray(times, dtype=float)
        if self.repair_time:
            failures = self.lambda12, self.lambda13, self.lambda23
            return semi_markov.transient(self.repair_time, failures, self._repairs, hours)
        rates = np.array(
            [
                [0, self.lambda12, self.lambda13],
                [self.repair21, 0, self.lambda23],
                [self.repair31, self.repair32, 0],
            ]
        )
        leaving = rates.sum(axis=1)
        shifted = rates + np.diag(leaving.max() - leaving)
        halvings = int(np.ceil(np.log2(max(1.0, leaving.max() * hours.max(initial=0)))))
        step = shifted * (hours / 2.0**halvings)[:, None, None]
        term = moves = np.broadcast_to(np.eye(3), step.shape)
        for power in range(1, _TAYLOR_TERMS + 1):
            term = term @ step / power
            moves = moves + term
        moves = _normalised(moves)
        for _ in range(halvings):
            moves = _normalised(moves @ moves)
        return moves[:, 0].T


def _normalised(moves: Floats) -> Floats:
    return moves / moves.sum(axis=-1, keepdims=True)
