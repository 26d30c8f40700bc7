"""What a visit that was done changes in a schedule, and the orders that record it."""

import datetime
from collections.abc import Collection, Sequence
from typing import TypeVar

import numpy as np

from models.base import Json, Mask
from models.fitting.history import NO_COMPONENT, OTHER, PLANNED
from models.records.spellings import name_key
from models.records.tables import day_of
from models.schedule.inputs import Schedule, Service, Task, Visit
from models.schedule.rules import Rules
from models.schedule.sources import CountedOrders
from models.schedule.state.counting import OrderCounter
from models.schedule.state.vehicles import newest

AnyVisit = TypeVar("AnyVisit", bound=Visit)


def with_visit_done(
    schedule: Schedule,
    vehicle_id: str,
    keys: Collection[str],
    date: datetime.date,
    meter: float | None,
    planned_for: datetime.date,
) -> tuple[Schedule, Service]:
    """The schedule after these tasks, which list the included ones too, and their service.

    Without a reading, the meter is estimated. The caller moves the start if `date` lies after it.
    """
    vehicle = next(one for one in schedule.vehicles if one.id == vehicle_id)
    read_on, changes = vehicle.read_on or schedule.start, dict[str, object]()
    if meter is not None and (vehicle.meter is None or date >= read_on):
        changes = {"meter": meter, "read_on": date}
    elif meter is None and (at_start := Rules(schedule).meter_at_start(vehicle)) is not None:
        meter = max(round(at_start + schedule.day(date) * (vehicle.use_per_day or 0), 1), 0)
        meter = min(meter, vehicle.meter or 0) if date <= read_on else meter
    service = Service(date=date, meter=meter)
    changes["last"] = vehicle.last | {key: newest([service, vehicle.last.get(key)]) for key in keys}
    renewed = {one for task in schedule.tasks if task.id in keys for one in task.renews or ()}
    changes["replaced"] = {
        key: one
        for key, one in (vehicle.replaced or {}).items()
        if key not in renewed or one.date > date
    } or None

    def left(visits: Sequence[AnyVisit] | None) -> list[AnyVisit] | None:
        """Without the vehicle's visit for this work: that of the planned day, or else its next."""
        own = [v for v in visits or () if v.vehicle == vehicle_id and set(v.tasks) & set(keys)]
        own.sort(key=lambda one: (one.date != planned_for, one.date))
        return [
            v for v in visits or () if v not in own[:1] or not set(v.tasks) <= set(keys)
        ] or None

    booked = [v for v in schedule.booked or () if v.date <= max(planned_for, date)]
    done = [one for one in booked if one not in (left(booked) or ())]
    after = {
        "vehicles": [
            v.model_copy(update=changes) if v is vehicle else v for v in schedule.vehicles
        ],
        "booked": [one for one in schedule.booked or () if one not in done] or None,
        "previous": left(schedule.previous),
    }
    return schedule.model_copy(update=after), service


def orders_for(
    counter: OrderCounter,
    asset: str,
    tasks: Sequence[Task],
    keys: Collection[str],
    date: datetime.date,
) -> list[Json]:
    """The rows that record these tasks, and that the records lack for that day.

    Each looks like the order that an export will bring, so that this can take its place.
    """
    records, orders = counter.records, counter.records.orders
    places = [
        at for at, name in enumerate(records.assets.names) if name_key(name) == name_key(asset)
    ]
    that_day = np.isin(orders.assets, places) & (np.floor(orders.moments) == day_of(date))
    done = [task for task in tasks if task.id in keys]
    included, rows = {task.includes for task in done}, []
    for task in done:
        rule = task.orders or CountedOrders()
        text = " ".join(dict.fromkeys(filter(None, [task.id, task.name, *rule.words[:1]])))
        shares: dict[str | None, Mask] = dict(counter.by_component(task).items())
        if not shares and task.id not in included:
            shares = {None: counter.whole(task)}
        for component, counted in shares.items():
            kind = _kind(counter, task, component, counted)
            same = counter.on(component) if component else orders.components == NO_COMPONENT
            same &= (orders.kinds == kind) & ((orders.ids > 0) | (orders.texts == text))
            if not (that_day & (counted | same)).any():
                code = rule.codes[0] if rule.codes else ""
                rows.append({"component": component, "kind": kind, "code": code, "text": text})
    return rows


def _kind(counter: OrderCounter, task: Task, component: str | None, counted: Mask) -> int:
    """A renewal only where the task renews, or where its earlier orders were read as one."""
    if component and (task.renews or task.inspects):
        inspects = counter.part(task.inspects, component) and not counter.part(
            task.renews, component
        )
        return OTHER if inspects or not task.renews else PLANNED
    kinds = counter.records.orders.kinds[counted]
    if len(kinds):
        return OTHER if 2 * (kinds == OTHER).sum() > len(kinds) else PLANNED
    return OTHER if component else PLANNED
