"""Each site's hours in each state and its transitions, counted from its incidents.

A site is down while an incident without a lane is open, degraded while only lanes' incidents are,
and otherwise in full service. What happens in one second is one change: incidents that touch make
one stretch, and an incident of no length changes nothing.
"""

import datetime
from dataclasses import dataclass

import numpy as np

from models.base import Floats, Mask
from models.fitting.history import FAILURE
from models.records.tables import Orders, RecordSet, date_of, day_of
from models.repair.log import TRANSITIONS, Hours, Site, Watch

_SECONDS_A_DAY = 86_400
_STATES = ("full", "degraded", "down")


@dataclass(frozen=True)
class _Period:
    """In seconds. A change at `end` itself belongs to the next period, if `has_next`."""

    start: float
    end: float
    has_next: bool


def incidents_of(records: RecordSet) -> Orders:
    """The failures with a start. One with no finish is open, unless it is listed again with one."""
    orders = records.orders
    orders = orders.where(
        (orders.kinds == FAILURE) & ~np.isnan(orders.starts) & ~(orders.finishes < orders.starts)
    )
    is_open = np.isnan(orders.finishes)
    again = orders.where(~is_open & np.isin(orders.starts, orders.starts[is_open]))
    finished = set(zip(again.assets, again.lanes, again.starts, strict=True))
    kept = np.ones(len(orders), bool)
    for at in np.flatnonzero(is_open):
        kept[at] = (orders.assets[at], orders.lanes[at], orders.starts[at]) not in finished
    return orders.where(kept)


def watch_sites(
    records: RecordSet, first: datetime.date | None = None, last: datetime.date | None = None
) -> Watch | None:
    """Watch every site over the days `first` to `last`; None if that leaves no time to watch.

    By default the watch runs from the first start to the last finish.
    """
    incidents = incidents_of(records)
    if not len(incidents):
        return None
    starts, finishes = (
        np.round(days * _SECONDS_A_DAY) for days in (incidents.starts, incidents.finishes)
    )
    is_open = np.isnan(finishes)
    period = _Period(
        day_of(first) * _SECONDS_A_DAY if first else starts.min(),
        (day_of(last) + 1) * _SECONDS_A_DAY if last else finishes[~is_open].max(initial=-np.inf),
        has_next=last is not None,
    )
    if period.end <= period.start:
        return None
    finishes[is_open] = np.inf
    closes = incidents.lanes == ""
    by_site = np.argsort(incidents.assets, kind="stable")
    places, firsts = np.unique(incidents.assets[by_site], return_index=True)
    sites = [
        _site(records.assets.names[place], starts[rows], finishes[rows], closes[rows], period)
        for place, rows in zip(places, np.split(by_site, firsts[1:]), strict=True)
    ]
    return Watch(
        first=date_of(period.start / _SECONDS_A_DAY),
        last=last or date_of(period.end / _SECONDS_A_DAY),
        sites=sites,
    )


def _site(name: str, starts: Floats, finishes: Floats, closes: Mask, period: _Period) -> Site:
    moments = np.unique([starts, finishes])

    def any_open(among: Mask) -> Mask:
        begun, ended = (
            np.searchsorted(np.sort(times[among]), moments, "right") for times in (starts, finishes)
        )
        return begun > ended

    # The state before the first moment, and then after each.
    states = np.append(0, np.where(any_open(closes), 2, any_open(~closes)))
    edges = np.concatenate([[-np.inf], moments, [np.inf]]).clip(period.start, period.end)
    hours = np.bincount(states, np.diff(edges), len(_STATES)) / 3600

    in_time = moments < period.end if period.has_next else moments <= period.end
    watched = (moments >= period.start) & in_time
    moves = np.zeros((len(_STATES), len(_STATES)), int)
    np.add.at(moves, (states[:-1][watched], states[1:][watched]), 1)
    return Site(
        name=name,
        hours=Hours(**dict(zip(_STATES, hours.tolist(), strict=True))),
        counts={
            transition: int(moves[_STATES.index(left), _STATES.index(entered)])
            for transition, (left, entered) in TRANSITIONS.items()
        },
        still_open=int((np.isinf(finishes) & (starts < period.end)).sum()),
    )
