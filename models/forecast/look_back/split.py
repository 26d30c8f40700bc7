"""A set of records cut into its last year and what was known before it."""

import datetime
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from models.base import DAYS_PER_YEAR, Mask
from models.provenance import Selection
from models.records.ledger import Ledger
from models.records.periods import Period
from models.records.scope import Scope
from models.records.silence import silent_since
from models.records.tables import RecordSet, date_of, day_of, events_of, joined_readings

LEAST_DAYS_BEFORE = 180
# No more orders than this, after a gap too long for chance, are strays that prolong no records.
_MOST_STRAYS = 5

Reason = Literal["too_short", "no_vehicles", "no_use", "no_lives", "too_often"]


class NoLookBackError(ValueError):
    """The records cannot be checked, for a `reason` that the caller words."""

    def __init__(self, reason: Reason) -> None:
        super().__init__(reason)
        self.reason = reason


@dataclass(frozen=True)
class Split:
    """The records on either side of the cut, which is the first day of the `year`.

    `before` holds nothing from the `year`, and `within` the year's orders of the `fleet`. The
    fleet, like the `silent` assets and those that `came_or_went`, is a mask of the assets.
    """

    year: Period
    before: Ledger
    within: RecordSet
    fleet: Mask
    silent: Mask
    came_or_went: Mask
    stray_orders: int

    @property
    def cut(self) -> int:
        return day_of(self.year.first)


def split(records: RecordSet, selection: Selection) -> Split:
    """Cut the records before their last year.

    The year ends on the selection's last day, or with the records if they end sooner.
    """
    scope = Scope(selection.type)
    whole = Ledger(_with_orders(records, scope.orders(records)))
    if not len(whole.orders):
        raise NoLookBackError("too_short")
    last, strays = _end(whole)
    if selection.last and selection.last < last:
        last, strays = selection.last, 0
    end = day_of(last) + 1
    cut, orders = end - DAYS_PER_YEAR, whole.orders
    begin = max(orders.moments[0], day_of(selection.first) if selection.first else 0)
    if cut - begin < LEAST_DAYS_BEFORE:
        raise NoLookBackError("too_short")

    before, silent = _known_before(whole.records, cut)
    chosen = scope.assets(records)
    silent &= chosen & (whole.exits > cut)
    # Without a day of entry, an asset that has no record yet is one that nobody could plan for.
    seen = np.isin(np.arange(len(chosen)), events_of(before).assets)
    entered = np.where(np.isfinite(whole.entries), whole.entries <= cut, seen)
    fleet = chosen & entered & (whole.exits >= end) & ~silent
    if not fleet.any():
        raise NoLookBackError("no_vehicles")
    in_year = (orders.moments >= cut) & (orders.moments < end) & (orders.assets >= 0)
    worked = np.isin(np.arange(len(chosen)), orders.assets[in_year])
    served = worked | (entered & (whole.exits > cut))
    return Split(
        year=Period(date_of(cut), last),
        before=Ledger(before),
        within=_with_orders(whole.records, in_year & fleet[orders.assets]),
        fleet=fleet,
        silent=silent,
        came_or_went=chosen & served & ~fleet & ~silent,
        stray_orders=strays,
    )


def _with_orders(records: RecordSet, kept: Mask) -> RecordSet:
    return replace(records, orders=records.orders.where(kept))


def _end(whole: Ledger) -> tuple[datetime.date, int]:
    """The last day of the records, and the number of stray orders after it."""
    ledger = whole
    while True:
        moments = ledger.orders.moments
        last = date_of(moments[-1])
        hole = ledger.hole(Period(date_of(moments[-_MOST_STRAYS - 1 :][0]), last))
        if not hole or (whole.orders.moments >= day_of(hole.first)).sum() > _MOST_STRAYS:
            return last, len(whole.orders) - len(moments)
        ledger = Ledger(_with_orders(ledger.records, moments < day_of(hole.first)))


def _known_before(records: RecordSet, cut: int) -> tuple[RecordSet, Mask]:
    """What was on record before the cut, with the assets then silent retired, and which those are.

    A fleet list is newer than the cut, so its daily use and last services are not known yet.
    """
    assets = records.assets
    orders = records.orders.where(records.orders.moments < cut)
    readings = records.readings.where(records.readings.moments < cut)
    events = joined_readings(orders, readings)
    events = events.where(events.assets >= 0)
    quiet = silent_since(events.assets, np.floor(events.moments), len(assets), cut)
    unknown = np.full(len(assets), np.nan)
    last_days = np.where(assets.last_days < cut, assets.last_days, quiet)
    assets = replace(assets, last_days=last_days, daily_uses=unknown, last_services=unknown)
    return replace(records, assets=assets, orders=orders, readings=readings), np.isfinite(quiet)
