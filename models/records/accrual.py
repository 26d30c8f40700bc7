"""An amount that builds up for each asset over time, such as distance or hours stood still."""

import numpy as np

from models.base import Floats, Whole


class Accrual:
    """Tells how much of an amount each asset accrued between any two moments.

    Each amount builds up evenly over its span. Spans are in order, by asset, and never overlap. The
    assets' spans lie end to end on one axis, so one interpolation serves them all.
    """

    def __init__(self, assets: Whole, starts: Floats, ends: Floats, amounts: Floats) -> None:
        self._origin = float(np.floor(starts.min())) - 1 if len(starts) else 0.0
        self._width = float(np.ceil(ends.max(initial=self._origin))) - self._origin + 1
        totals = np.concatenate([[0.0], np.cumsum(amounts)])
        places = np.column_stack([self._place(assets, starts), self._place(assets, ends)])
        self._places = np.concatenate([[-1.0], places.ravel()])
        self._totals = np.repeat(totals, 2)[:-1]

    def _place(self, assets: Whole, moments: Floats) -> Floats:
        return assets * self._width + np.clip(moments - self._origin, 0, self._width)

    def between(self, assets: Whole, starts: Floats, ends: Floats) -> Floats:
        """What each asset accrued from its start to its end. The arguments broadcast."""
        before, after = (
            np.interp(self._place(assets, moments), self._places, self._totals)
            for moments in (starts, ends)
        )
        return np.maximum(after - before, 0)
