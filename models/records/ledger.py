"""A set of records made ready for many questions: sorted, with its meters and stops worked out."""

from dataclasses import replace

import numpy as np

from models.base import Floats, Mask, Whole
from models.fitting.history import END
from models.groups import run_starts
from models.records.accrual import Accrual
from models.records.distance import meters_of
from models.records.periods import Period, bounds_of
from models.records.scope import Scope
from models.records.tables import RecordSet, date_of, day_of, last_days

# Records do not say when their export began and ended. A quiet spell at either end of them counts
# as recorded if it is no longer than so many mean gaps between orders, or than a weekend.
_QUIET_GAPS, _WEEKEND = 5, 2
# A spell of so many usual gaps, and so many days at least, suggests that an export is missing.
_HOLE_GAPS, _HOLE_DAYS = 12, 21


class Ledger:
    """A set of records in order of time, with each asset's meters and days in service.

    `records` has the orders by time, and `rows` are their places in the set as it was given.
    """

    def __init__(self, given: RecordSet) -> None:
        self.given = given
        dated = np.flatnonzero(np.isfinite(given.orders.moments))
        self.rows = dated[np.argsort(given.orders.moments[dated], kind="stable")]
        # A stored set is in order already, and may be too large to copy lightly.
        in_order = np.array_equal(self.rows, np.arange(len(given.orders)))
        orders = given.orders if in_order else given.orders.where(self.rows)
        stood = 24 * (orders.finishes - orders.starts)
        stood = np.where(stood >= 0, stood, np.nan)
        hours = np.where(np.isnan(orders.downtime_hours), stood, orders.downtime_hours)
        self.orders = replace(orders, downtime_hours=hours)
        self.records = replace(given, orders=self.orders)
        self.meters = meters_of(given)
        # The moments at which each asset entered service and left it.
        first, last = given.assets.first_days, last_days(given)
        self.entries = np.where(np.isnan(first), -np.inf, first)
        self.exits = np.where(np.isnan(last), np.inf, last + 1)
        self._order_ids = self._identify()
        self._has_long_orders = bool((self._order_ids != np.arange(len(orders))).any())

    def _identify(self) -> Whole:
        """For each row, the first that has its number, asset and kind of work."""
        orders = self.orders
        keys = zip(orders.numbers, orders.assets.tolist(), orders.kinds.tolist(), strict=True)
        firsts: dict[tuple[str, int, int], int] = {}
        ids = [firsts.setdefault(key, row) if key[0] else row for row, key in enumerate(keys)]
        return np.array(ids, np.int64)

    def work(self, period: Period, scope: Scope) -> Mask:
        """The scope's rows within the period, but for those that only end an observation."""
        orders = self.orders
        start, end = bounds_of([period])
        dated = (orders.moments >= start) & (orders.moments < end)
        return dated & scope.orders(self.records) & (orders.kinds != END)

    def once(self, chosen: Mask, *, per_component: bool = False) -> Mask:
        """Of the chosen rows, the first of each order."""
        if not self._has_long_orders:
            return chosen
        rows = np.flatnonzero(chosen)
        keys = self._order_ids[rows]
        if per_component:
            keys = keys * (len(self.records.components) + 1) + self.orders.components[rows]
        firsts = np.zeros(len(chosen), bool)
        firsts[rows[np.unique(keys, return_index=True)[1]]] = True
        return firsts

    def covered(self, starts: Floats, ends: Floats) -> tuple[Floats, Floats]:
        """The part of each period that the records cover. It is empty for one outside them."""
        moments = self.orders.moments
        if not len(moments):
            return starts, starts
        first, end = np.floor(moments[0]), self.orders.complete_until() + 1
        quiet = max(_QUIET_GAPS * (end - first) / len(moments), _WEEKEND)
        inside = (starts < end) & (ends > first)
        starts = np.where(starts < first - quiet, first, starts)
        ends = np.where(ends > end + quiet, end, ends)
        return starts, np.where(inside, ends, starts)

    def covered_part(self, period: Period) -> Period | None:
        (start,), (end,) = self.covered(*bounds_of([period]))
        return Period(date_of(start), date_of(end - 1)) if end > start else None

    def hole(self, period: Period) -> Period | None:
        """The longest spell without any order that touches the period, if too long for chance."""
        days = np.floor(self.orders.moments)
        touching = (days[1:] > day_of(period.first)) & (days[:-1] < day_of(period.last))
        if not touching.any():
            return None
        gaps = np.diff(days)
        at = int(np.argmax(gaps * touching))
        # The spell itself must not raise the measure that it is held against.
        usual = (gaps.sum() - gaps[at]) / max(np.count_nonzero(gaps) - 1, 1)
        if gaps[at] <= max(_HOLE_GAPS * usual, _HOLE_DAYS):
            return None
        return Period(date_of(days[at] + 1), date_of(days[at + 1] - 1))

    def in_service(self, assets: Whole, starts: Floats, ends: Floats) -> tuple[Floats, Floats]:
        """The part of each period in which each asset was in service, a row for each asset."""
        starts = np.maximum(starts, self.entries[assets, None])
        return starts, np.maximum(starts, np.minimum(ends, self.exits[assets, None]))

    def stops(self, chosen: Mask) -> Accrual:
        """The days that the chosen orders kept each asset still, with overlaps counted once.

        A stop without times of its own begins at its order's date. A site is not stopped by an
        incident in one of its lanes.
        """
        orders = self.orders
        rows = np.flatnonzero(chosen & (orders.downtime_hours > 0) & (orders.assets >= 0))
        rows = rows[orders.lanes[rows] == ""]
        days = orders.downtime_hours[rows] / 24
        starts = orders.starts[rows]
        starts = np.where(np.isnan(starts), orders.finishes[rows] - days, starts)
        starts = np.where(np.isnan(starts), orders.moments[rows], starts)
        order = np.lexsort((starts, orders.assets[rows]))
        assets, starts, ends = orders.assets[rows][order], starts[order], (starts + days)[order]
        for own in np.split(ends, np.flatnonzero(run_starts(assets))[1:]):
            np.maximum.accumulate(own, out=own)
        starts = np.where(run_starts(assets), starts, np.maximum(starts, np.roll(ends, 1)))
        return Accrual(assets, starts, ends, ends - starts)
