"""Each vehicle's real state at a plan's start, from the records and from what was typed."""

import datetime
import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from models.base import Mask, Whole
from models.fitting.history import ends_asset
from models.records.spellings import name_key
from models.records.tables import RecordSet, date_of, day_of
from models.schedule.inputs import Service, Task, Vehicle
from models.schedule.sources import RecordedState
from models.schedule.state.counting import OrderCounter, Part, chain
from models.schedule.state.use import Use


@dataclass
class FleetState:
    """The vehicles, and by their IDs what a planner should know of them.

    `strangers` were kept although the records lack them. The `unmetered` have no reading, those of
    `usual_use` are taken to run as the fleet's median does, and those with a `new_meter` lost a
    service that was done on the one before. `later_orders` lie after the start, and were ignored.
    """

    vehicles: list[Vehicle] = field(default_factory=list)
    out_of_service: list[str] = field(default_factory=list)
    strangers: list[str] = field(default_factory=list)
    unmetered: list[str] = field(default_factory=list)
    usual_use: list[str] = field(default_factory=list)
    new_meter: list[str] = field(default_factory=list)
    later_orders: int = 0
    last_order: datetime.date | None = None
    margin_days: int | None = None


def fleet_state(
    records: RecordSet,
    tasks: Sequence[Task],
    start: datetime.date,
    parts: Mapping[str, Part],
    before: Sequence[Vehicle] = (),
    *,
    only_type: str | None = None,
    complete: bool = True,
    beside_stored: bool = False,
) -> FleetState:
    """Find the state of the vehicles that are in service at the start.

    What was typed in the vehicles `before` stays unless the records have something newer.
    `complete` records replace all that records gave earlier; others, such as one file, add to it.
    A file's meters and listed services then count as typed, since complete records may lack them.
    So do its orders, if it is read `beside_stored` records.
    """
    known = _until(records, day_of(start) + 1)
    state = FleetState(later_orders=len(records.orders) - len(known.orders))
    if day := known.orders.last_imported():
        state.last_order = date_of(day)
    reader = _Reader(
        known, tasks, start, parts, state, is_file=not complete, beside_stored=beside_stored
    )
    earlier = {name_key(one.id): one for one in before}
    in_service = _in_service(known, day_of(start))
    for asset, name in enumerate(known.assets.names.tolist()):
        old = earlier.pop(name_key(name), None)
        if only_type and known.assets.types[asset] != only_type and not old:
            continue
        if in_service[asset]:
            kept = _typed(old) if old and complete else old
            state.vehicles.append(reader.vehicle(asset, kept or Vehicle(id=name)))
        else:
            state.out_of_service.append(name)
    for old in earlier.values():
        own = _typed(old) if complete else old
        if not old.proposed or own.last or own.meter:
            state.vehicles.append(old)
            state.strangers.append(old.id)
    state.vehicles.sort(key=lambda one: (len(one.id), one.id))
    if intervals := [task.every_use for task in tasks if task.every_use]:
        state.margin_days = reader.use.margin_days(min(intervals))
    return state


def oldest(services: Iterable[Service | None]) -> Service | None:
    """When all of several things had last been done. That is unknown if any of them is."""
    found = list(services)
    return min(filter(None, found), key=_when) if found and all(found) else None


def newest(services: Iterable[Service | None]) -> Service | None:
    """The latest of the services that are known. Of equally new ones, the first."""
    return max(filter(None, services), key=lambda one: one.date, default=None)


def _when(service: Service) -> tuple[datetime.date, float]:
    return service.date, service.meter or 0


def _until(records: RecordSet, end: int) -> RecordSet:
    """The records before `end`. An asset with no earlier reading keeps its later ones."""
    orders, readings = records.orders.where(records.orders.moments < end), records.readings
    early = readings.moments < end
    read = np.union1d(readings.assets[early], orders.assets[np.isfinite(orders.meters)])
    return replace(
        records, orders=orders, readings=readings.where(early | ~np.isin(readings.assets, read))
    )


def _in_service(records: RecordSet, day: int) -> Mask:
    """Which assets serve on the day. An order that ends one retires it, unless work follows."""
    orders, assets = records.orders, records.assets
    is_end = ends_asset(orders.kinds, orders.components)
    ended, worked = np.full((2, len(assets)), -np.inf)
    np.maximum.at(ended, orders.assets[is_end], orders.moments[is_end])
    np.maximum.at(worked, orders.assets[~is_end], orders.moments[~is_end])
    is_gone = (assets.last_days < day) | (np.isfinite(ended) & (ended >= worked))
    return np.asarray(~is_gone & ~(assets.first_days > day))


def _typed(vehicle: Vehicle) -> Vehicle:
    """The vehicle without what the records gave it."""
    if not (given := vehicle.proposed):
        return vehicle
    last = {key: one for key, one in vehicle.last.items() if one.date != given.last.get(key)}
    gone = {key: None for key in ("meter", "use_per_day") if _is_from_records(vehicle, key)}
    return vehicle.model_copy(update=gone | {"last": last, "replaced": None, "proposed": None})


def _is_from_records(vehicle: Vehicle, key: str) -> bool:
    return bool(vehicle.proposed and getattr(vehicle, key) == getattr(vehicle.proposed, key))


class _Reader:
    """Finds each asset's newest orders once, and then makes one vehicle at a time."""

    def __init__(
        self,
        records: RecordSet,
        tasks: Sequence[Task],
        start: datetime.date,
        parts: Mapping[str, Part],
        state: FleetState,
        *,
        is_file: bool,
        beside_stored: bool,
    ) -> None:
        self._is_file, self._beside_stored = is_file, beside_stored
        self.use = Use(records)
        self._records, self._start, self._state = records, start, state
        # A task comes after those that it includes.
        self._tasks = sorted(tasks, key=lambda task: len(chain(task, tasks)))
        self._by_use = any(task.every_use for task in tasks)
        self._by_time = np.argsort(records.orders.moments, kind="stable")
        counter = OrderCounter(records, parts)
        self._whole = {task.id: self._newest(counter.whole(task)) for task in tasks}
        self._shares = {
            task.id: [self._newest(rows) for rows in counter.by_component(task).values()]
            for task in tasks
        }
        self._renewals = {key: self._newest(counter.renewals(part)) for key, part in parts.items()}
        moving = self.use.daily[self.use.daily > 0]
        self._usual = _rounded(float(np.median(moving))) if len(moving) else None

    def _newest(self, counted: Mask) -> Whole:
        """Each asset's newest row among these, or -1."""
        rows = self._by_time[counted[self._by_time]][::-1]
        assets, firsts = np.unique(self._records.orders.assets[rows], return_index=True)
        found = np.full(len(self._records.assets), -1)
        found[assets] = rows[firsts]
        return found

    def vehicle(self, asset: int, old: Vehicle) -> Vehicle:
        vehicle = self._metered(asset, old)
        assert vehicle.proposed
        last = {key: one for key, one in old.last.items() if one.date <= self._start}
        for key, one in last.items():
            if (one.meter is None) or (
                one.meter > (vehicle.meter or 0) and one.date <= (vehicle.read_on or self._start)
            ):
                last[key] = self._service(asset, vehicle, day_of(one.date)) or one
        dates = {k: d for k, d in (old.proposed.last if old.proposed else {}).items() if k in last}
        for task in self._tasks:
            found = self._done(asset, vehicle, task, last)
            if found and newest([found, last.get(task.id)]) is found:
                last[task.id] = found
                if not self._outlasts_updates(asset, task, found):
                    dates[task.id] = found.date
        changes = {
            "type": self._records.assets.types[asset] or old.type,
            "last": last,
            "replaced": self._replaced(asset, vehicle, last) or None,
            "proposed": vehicle.proposed.model_copy(update={"last": dates}),
        }
        return vehicle.model_copy(update=changes)

    def _outlasts_updates(self, asset: int, task: Task, service: Service) -> bool:
        """Whether the service comes from a file that stored records will not repeat."""
        listed = self._records.assets.last_services[asset]
        is_listed = bool(task.orders and task.orders.listed and listed == day_of(service.date))
        return self._is_file and (self._beside_stored or is_listed)

    def _metered(self, asset: int, old: Vehicle) -> Vehicle:
        """The vehicle with its newest reading and its daily use."""
        given = old.proposed or RecordedState()
        daily = _rounded(self.use.daily[asset])
        if daily is None and old.use_per_day is None and self._by_use and self._usual:
            daily = self._usual
            self._state.usual_use.append(old.id)
        changes: dict[str, object] = {}
        if daily is not None:
            given = given.model_copy(update={"use_per_day": daily})
            if old.use_per_day is None or _is_from_records(old, "use_per_day"):
                changes["use_per_day"] = daily
        meter, read_on = _rounded(self.use.meters[asset]), None
        if meter is not None:
            read_on = date_of(self.use.read[asset])
            if read_on > self._start:
                ahead = (read_on - self._start).days * (daily or 0)
                meter, read_on = max(meter - ahead, 0), self._start
            old_on = old.read_on or self._start
            # A file of the same day is a correction.
            wins_tie = not self._is_file and not _is_from_records(old, "meter")
            if old.meter and (old_on > read_on or (old_on == read_on and wins_tie)):
                meter = None
        elif self._by_use and not old.meter:
            meter = 0
            self._state.unmetered.append(old.id)
        if meter is not None:
            changes |= {"meter": meter, "read_on": read_on}
            if not (self._is_file and meter):
                given = given.model_copy(update={"meter": meter})
        return old.model_copy(update=changes | {"proposed": given})

    def _done(
        self, asset: int, vehicle: Vehicle, task: Task, last: Mapping[str, Service]
    ) -> Service | None:
        """When the records last show the task done, with all that it includes."""
        found = [self._order(asset, vehicle, self._whole[task.id])]
        listed = self._records.assets.last_services[asset]
        if task.orders and task.orders.listed and listed <= day_of(self._start):
            found.append(self._service(asset, vehicle, listed))
        if shares := [self._order(asset, vehicle, rows) for rows in self._shares[task.id]]:
            # Doing a task counts for those below it, so new wheels must not hide old brakes.
            below = [last.get(task.includes)] if task.includes else []
            found.append(oldest([*shares, *below]))
        return newest(found)

    def _replaced(
        self, asset: int, vehicle: Vehicle, last: Mapping[str, Service]
    ) -> dict[str, Service]:
        """The elements that were renewed after the last task that renews them."""
        with_task: dict[str, Service | None] = {}
        for task in self._tasks:
            for key in (key for one in chain(task, self._tasks) for key in one.renews or ()):
                with_task[key] = newest([with_task.get(key), last.get(task.id)])
        found = {}
        for key, rows in self._renewals.items():
            own = newest([self._order(asset, vehicle, rows), (vehicle.replaced or {}).get(key)])
            if own and own.date <= self._start and newest([with_task.get(key), own]) is own:
                found[key] = own
        return found

    def _order(self, asset: int, vehicle: Vehicle, rows: Whole) -> Service | None:
        orders, row = self._records.orders, rows[asset]
        if row < 0:
            return None
        return self._service(asset, vehicle, orders.moments[row], orders.meters[row])

    def _service(
        self, asset: int, vehicle: Vehicle, moment: float, stated: float = math.nan
    ) -> Service | None:
        """Work at a moment, with its reading as stated if the vehicle's others bear that out."""
        date = date_of(moment)
        if vehicle.meter is None or vehicle.use_per_day is None:
            return Service(date=date)
        read = day_of(vehicle.read_on or self._start)
        if math.floor(np.nan_to_num(self.use.read[asset])) == read:
            read = self.use.read[asset]
        meter = vehicle.meter - self.use.run(asset, moment, read, vehicle.use_per_day)
        if abs(stated - meter) <= vehicle.use_per_day:
            meter = stated
        if math.floor(moment) <= read:
            meter = min(meter, vehicle.meter)
        if meter >= 0:
            return Service(date=date, meter=_rounded(meter))
        if not self._by_use:
            return Service(date=date)
        if vehicle.meter and vehicle.id not in self._state.new_meter:
            self._state.new_meter.append(vehicle.id)
        return None


def _rounded(value: float) -> float | None:
    return round(float(value), 2 if value < 100 else 1) if math.isfinite(value) else None
