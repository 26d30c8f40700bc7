"""Assets whose records stop long before the others' do."""

import numpy as np

from models.base import Floats, Whole
from models.groups import extremes

# A stretch without records is long from so many days on, or from this share of all the records.
_LONG_DAYS, _LONG_SHARE = 365, 0.2
# It is no chance if so many of the asset's records would be expected in it.
_EXPECTED = 4


def silent_since(assets: Whole, days: Floats, count: int, end: float) -> Floats:
    """The last day on record of each asset that has fallen silent by `end`, and NaN for others."""
    first, last = extremes(assets, days, count)
    gaps = np.maximum(np.bincount(assets, minlength=count) - 1, 0)
    if not gaps.any():
        return np.full(count, np.nan)
    spans = np.nan_to_num(last - first)
    # An asset's own pace, drawn towards the fleet's where it has few records.
    usual_gap = (spans + spans.sum() / gaps.sum()) / (gaps + 1)
    quiet = end - last
    long = min(_LONG_DAYS, _LONG_SHARE * (end - days.min()))
    return np.where((quiet >= long) & (quiet > _EXPECTED * usual_gap), last, np.nan)
