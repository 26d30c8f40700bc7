"""Each vehicle's newest reading and daily use, and the margin that the use's spread calls for."""

import math

import numpy as np

from models.base import DAYS_PER_YEAR, Floats
from models.groups import run_starts
from models.records.distance import LEAP, WEEK, meters_of, trusted_readings
from models.records.tables import RecordSet

# Readings over fewer days say less of the daily use than a fleet list does.
_ENOUGH_DAYS = 90
# The margin covers this share of the intervals, and is told from no fewer than so many.
_COVERED, _LEAST_SPANS = 0.9, 10
_MOST_SPANS = 24


class Use:
    """How much each asset is used.

    `meters` were read at the moments `read`. Each array is by asset, with NaN where unknown.
    """

    def __init__(self, records: RecordSet) -> None:
        count = len(records.assets)
        self._known, self._all = meters_of(records), np.arange(count)
        assets, moments, values = trusted_readings(records)
        newest = np.flatnonzero(np.roll(run_starts(assets), -1))
        self.read, self.meters = np.full((2, count), np.nan)
        self.read[assets[newest]], self.meters[assets[newest]] = moments[newest], values[newest]
        self.daily = self._daily(records.assets.daily_uses)
        # No later reading contradicts a newest one that is far too high.
        for row in newest[(newest > 0) & (assets[newest] == assets[newest - 1])].tolist():
            asset, days = assets[row], max(moments[row] - moments[row - 1], WEEK)
            if values[row] - values[row - 1] > LEAP * self.daily[asset] * days > 0:
                self.read[asset], self.meters[asset] = moments[row - 1], values[row - 1]

    def _daily(self, stated: Floats) -> Floats:
        """Over the year before the newest reading, or else as the fleet list says."""
        end = np.nan_to_num(self.read)
        span = self._all, end - DAYS_PER_YEAR, end
        days = self._known.days.between(*span)
        measured = self._known.distance.between(*span) / np.where(days >= WEEK, days, np.nan)
        return np.where((days >= _ENOUGH_DAYS) | np.isnan(stated), measured, stated)

    def run(self, asset: int, first: float, last: float, daily: float) -> float:
        """The use from one moment to another. Days that no readings span count at the daily use."""
        if last < first:
            return -self.run(asset, last, first, daily)
        span = np.array([asset]), np.array([first]), np.array([last])
        unknown = last - first - self._known.days.between(*span)[0]
        return float(self._known.distance.between(*span)[0] + unknown * daily)

    def margin_days(self, interval: float) -> int | None:
        """How many days early so much use was run, in all but a tenth of the recent intervals."""
        moving = np.flatnonzero((self.daily > 0) & np.isfinite(self.read))[:, None]
        periods = np.maximum(interval / self.daily[moving], 1)
        ends = self.read[moving] - periods * np.arange(_MOST_SPANS)
        span = moving, ends - periods, ends
        seen = self._known.days.between(*span) > 0.99 * periods
        if seen.sum() < _LEAST_SPANS:
            return None
        pace = self._known.distance.between(*span) / (periods * self.daily[moving])
        early = (periods * (1 - 1 / np.maximum(pace, 1)))[seen]
        days = min(np.quantile(early, _COVERED), periods.min() / 4, DAYS_PER_YEAR)
        return math.ceil(round(float(days), 1))
