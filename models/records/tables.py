"""A set of records as columns: its assets, work orders and meter readings.

Times are days since `EPOCH`, with the time of day as a fraction. NaN and the empty text mean that
a value is not known.
"""

import datetime
import math
from dataclasses import dataclass, fields, replace
from typing import Self

import numpy as np
from numpy.typing import NDArray

from models.base import Floats, Mask, Unit, Whole
from models.fitting.history import ends_asset
from models.groups import extremes

# The one that spreadsheets use.
EPOCH = datetime.date(1899, 12, 30)

Texts = NDArray[np.object_]


def day_of(date: datetime.date) -> int:
    return (date - EPOCH).days


def date_of(day: float) -> datetime.date:
    return EPOCH + datetime.timedelta(math.floor(day))


@dataclass(frozen=True)
class Columns:
    """Arrays with one entry for each row."""

    def __len__(self) -> int:
        return len(getattr(self, fields(self)[0].name))

    def where(self, rows: Mask | Whole) -> Self:
        return replace(self, **{one.name: getattr(self, one.name)[rows] for one in fields(self)})


@dataclass(frozen=True)
class Assets(Columns):
    """Vehicles, or a road's sites. Each is in service from `first_days` to `last_days`, inclusive.

    `daily_uses` and `last_services` are what a fleet list stated.
    """

    names: Texts
    types: Texts
    first_days: Floats
    last_days: Floats
    daily_uses: Floats
    last_services: Floats


@dataclass(frozen=True)
class Orders(Columns):
    """The rows of finished work orders. One order's rows share its number, if it has one.

    `ids` are the store's: 0 before a row is stored, and below 0 for one entered by hand.
    `assets` and `components` are places in the set's lists, and `kinds` are those of
    `models.fitting.history`. `codes` are the kinds of work as the file wrote them. `moments` say
    when the work was done, and `starts` and `finishes` when the asset stood still. An incident at
    a site closes one of its `lanes`, or with none, all.
    """

    ids: Whole
    numbers: Texts
    assets: Whole
    components: Whole
    kinds: Whole
    codes: Texts
    moments: Floats
    meters: Floats
    costs: Floats
    downtime_hours: Floats
    labour_hours: Floats
    starts: Floats
    finishes: Floats
    lanes: Texts
    texts: Texts

    def last_imported(self) -> float | None:
        """The day of the last order that was not entered by hand, if there is one."""
        moments = self.moments[np.isfinite(self.moments) & (self.ids >= 0)]
        return float(np.floor(moments.max())) if len(moments) else None

    def complete_until(self) -> float:
        """The day of the last imported order, or with none, of the last one entered by hand.

        Work entered by hand says nothing of what else has happened since the last export.
        """
        return self.last_imported() or float(np.floor(np.nanmax(self.moments, initial=0)))


@dataclass(frozen=True)
class Readings(Columns):
    """Meter readings. A set's own are those taken apart from any order."""

    assets: Whole
    moments: Floats
    meters: Floats


@dataclass(frozen=True)
class RecordSet:
    """What one file holds, or all that a stored set does after the planner's corrections.

    `unit` is the meters', and `currency` the costs'. Without `components_stated`, the file has no
    column for them, and they come from keywords that the planner may change.
    """

    assets: Assets
    components: list[str]
    orders: Orders
    readings: Readings
    unit: Unit | None = None
    currency: str = ""
    components_stated: bool = True


def joined_readings(*tables: Orders | Readings) -> Readings:
    """The asset, moment and meter of every row, one table after another."""
    return Readings(
        np.concatenate([table.assets for table in tables]),
        np.concatenate([table.moments for table in tables]),
        np.concatenate([table.meters for table in tables]),
    )


def events_of(records: RecordSet) -> Readings:
    """Each time that an asset was heard of: the set's orders, and then its readings."""
    return joined_readings(records.orders, records.readings)


def last_days(records: RecordSet) -> Floats:
    """Each asset's last day in service: as stated, or else that of an order which ends it."""
    orders, stated = records.orders, records.assets.last_days
    ends = ends_asset(orders.kinds, orders.components) & (orders.assets >= 0)
    ended, _ = extremes(orders.assets[ends], np.floor(orders.moments[ends]), len(stated))
    return np.where(np.isnan(stated), ended, stated)
