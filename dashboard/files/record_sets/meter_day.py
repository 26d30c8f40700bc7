"""Dating a fleet list's meters by the readings that are already stored."""

import numpy as np

from dashboard.files.records.names import folded
from models.base import Floats
from models.records.tables import Assets, RecordSet


def day_of_meters(assets: Assets, meters: Floats, stored: RecordSet) -> float | None:
    """The day on which a typical asset's meter showed this much; None if nothing stored tells."""
    places = {folded(name): place for place, name in enumerate(stored.assets.names)}
    owners, days, known = (
        np.concatenate([getattr(stored.orders, name), getattr(stored.readings, name)])
        for name in ("assets", "moments", "meters")
    )
    usable = np.flatnonzero(~np.isnan(known))
    usable = usable[np.lexsort((days[usable], known[usable], owners[usable]))]
    owners, days, known = owners[usable], days[usable], known[usable]
    found = []
    for name, meter, daily in zip(assets.names, meters, assets.daily_uses, strict=True):
        place = places.get(folded(name), -1)
        own = slice(*np.searchsorted(owners, [place, place + 1]))
        if own.stop > own.start:
            found.append(_day_at(meter, known[own], days[own], daily))
    dated = [day for day in found if np.isfinite(day)]
    return float(np.round(np.median(dated))) if dated else None


def _day_at(meter: float, known: Floats, days: Floats, daily: float) -> float:
    if known[0] <= meter <= known[-1]:
        return float(np.interp(meter, known, days))
    if days[-1] > days[0] and not daily > 0:
        daily = (known[-1] - known[0]) / (days[-1] - days[0])
    nearest = -1 if meter > known[-1] else 0
    return float(days[nearest] + (meter - known[nearest]) / daily) if daily > 0 else np.nan
