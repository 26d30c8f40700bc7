"""How far each asset ran, by the meter readings that can be trusted."""

from dataclasses import dataclass

import numpy as np

from models.base import Floats, Mask, Whole
from models.fitting.meters import check_meters
from models.groups import medians, run_starts
from models.records.accrual import Accrual
from models.records.tables import RecordSet, events_of

# So many doubtful readings in a row are another meter's, and agree among themselves.
_OTHER_METER = 3
# A step of so many times the asset's usual use is a slip of the pen. A short step is judged as a
# week's, because dates are rough.
LEAP, WEEK = 10, 7


@dataclass(frozen=True)
class Meters:
    """The distance run, and the days for which it is known."""

    distance: Accrual
    days: Accrual


def meters_of(records: RecordSet) -> Meters:
    """Join each asset's readings by straight lines, passing over mistyped ones.

    Nothing is known before the first reading, after the last, or across a change of meter.
    """
    assets, moments, values = trusted_readings(records)
    steps, days = np.diff(values), np.diff(moments)
    known = (np.diff(assets) == 0) & (steps >= 0)
    owners, starts, ends = assets[1:][known], moments[:-1][known], moments[1:][known]
    steps, days = steps[known], days[known]
    usual = _usual_paces(owners, steps, days, len(records.assets))
    kept = steps <= LEAP * usual[owners] * np.maximum(days, WEEK)
    spans = owners[kept], starts[kept], ends[kept]
    return Meters(Accrual(*spans, steps[kept]), Accrual(*spans, days[kept]))


def trusted_readings(records: RecordSet) -> tuple[Whole, Floats, Floats]:
    """The orders' readings and the separate ones, by asset and time, without the misread."""
    events = events_of(records)
    assets, moments, values = events.assets, events.moments, events.meters
    known = np.flatnonzero(np.isfinite(values) & np.isfinite(moments) & (assets >= 0))
    known = known[np.lexsort((values[known], moments[known], assets[known]))]
    # The rows of one order repeat its reading, and must not outvote the others.
    rows = np.stack([assets[known], moments[known], values[known]])
    known = known[np.diff(rows, prepend=np.nan).any(axis=0)]
    if len(known):
        doubtful, _stints = check_meters(assets[known], moments[known], values[known])
        known = known[~_misread(assets[known], doubtful)]
    return assets[known], moments[known], values[known]


def _misread(assets: Whole, doubtful: Mask) -> Mask:
    runs = np.cumsum(run_starts(assets) | run_starts(doubtful.astype(np.int64)))
    return doubtful & (np.bincount(runs)[runs] < _OTHER_METER)


def _usual_paces(assets: Whole, steps: Floats, days: Floats, count: int) -> Floats:
    """Each asset's median use a day while it moved; infinite if it was never seen to."""
    moving = (steps > 0) & (days > 0)
    usual = medians(assets[moving], steps[moving] / days[moving], count)
    return np.where(np.isnan(usual), np.inf, usual)
