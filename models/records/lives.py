"""A set of records as a history of work, from which lives are measured as from a file."""

from dataclasses import dataclass

import numpy as np

from models.base import Floats, Mask
from models.fitting.history import (
    END,
    FAILURE,
    NO_COMPONENT,
    OTHER,
    PLANNED,
    History,
    Lives,
    ends_asset,
    lives_of,
)
from models.fitting.history_samples import history_of, samples_of, watched_from
from models.fitting.practice import practice_of
from models.fitting.sample import Sample
from models.groups import run_starts
from models.provenance import Basis, Practice, Selection
from models.records.tables import Orders, Readings, RecordSet, day_of, joined_readings


@dataclass(frozen=True)
class Measured:
    """The selected records' lives. Observation ends on the day `end`, with `assets` in service."""

    history: History
    lives: Lives
    samples: list[Sample]
    practice: Practice
    assets: list[str]
    end: float


def has_meters(records: RecordSet) -> bool:
    return bool(np.isfinite(records.orders.meters).any())


def usual_basis(records: RecordSet) -> Basis:
    """The meter, if most renewals state it: wear follows use, not the calendar."""
    meters = records.orders.meters[records.orders.kinds <= PLANNED]
    return "meter" if 2 * np.isfinite(meters).sum() > len(meters) else "date"


def measure_lives(records: RecordSet, selection: Selection) -> Measured | None:
    """Measure the lives within a selection, or give None if it holds no order.

    Orders before the period still tell how old each part was when it began.
    """
    assets, metered = records.assets, selection.basis == "meter"
    chosen = assets.types == selection.type if selection.type else np.ones(len(assets), bool)
    end = float(day_of(selection.last) if selection.last else records.orders.complete_until())
    orders = records.orders.where(
        chosen[records.orders.assets] & (records.orders.moments < end + 1)
    )
    if not len(orders):
        return None
    history = _history(records, orders, chosen, end, metered)
    to_end = not (metered or selection.own_ends)
    lives = lives_of(history, end=end if to_end else np.inf, all_reach_end=to_end)
    counted = ~lives.late
    if selection.first:
        lives = watched_from(lives, history, day_of(selection.first), metered=metered)
        counted &= history.moments >= day_of(selection.first)
    costs = np.pad(orders.costs, (0, len(counted) - len(orders)), constant_values=np.nan)
    names = records.components
    practice = practice_of(
        history, lives, names, counted, costs=costs, currency=records.currency, metered=metered
    )
    samples = samples_of(lives, names, _repair_hours(orders, history, lives, counted, len(names)))
    in_service = chosen & ~(assets.first_days > end)
    in_service[history.assets[ends_asset(history.kinds, history.components)]] = False
    return Measured(history, lives, samples, practice, assets.names[in_service].tolist(), end)


def _history(
    records: RecordSet, orders: Orders, chosen: Mask, end: float, metered: bool
) -> History:
    """The orders, followed by the meter readings and an end for each retired asset."""
    readings = _readings_until(records.readings, orders, end)
    readings = readings.where(metered & chosen[readings.assets])
    retired = np.flatnonzero(chosen & (records.assets.last_days < end))
    unnamed = (orders.components == NO_COMPONENT) & (orders.kinds <= PLANNED)
    kinds = np.where(unnamed, OTHER, orders.kinds)
    unknown = np.full(len(retired), np.nan)
    added = (0, len(readings) + len(retired))
    history, _doubtful = history_of(
        np.concatenate([orders.assets, readings.assets, retired]),
        np.pad(orders.components, added, constant_values=NO_COMPONENT),
        np.concatenate([kinds, np.full(len(readings), OTHER), np.full(len(retired), END)]),
        np.concatenate([orders.moments, readings.moments, records.assets.last_days[retired]]),
        np.concatenate([orders.meters, readings.meters, unknown]) if metered else None,
        np.pad(orders.downtime_hours, added),
    )
    return history


def _readings_until(readings: Readings, orders: Orders, end: float) -> Readings:
    """The readings, with each asset's first one after the `end` drawn back to that day.

    No order tells what failed after the end, so the use since then must not count.
    """
    late = readings.moments >= end + 1
    after = readings.where(late)
    after = after.where(np.lexsort((after.moments, after.assets)))
    after = after.where(run_starts(after.assets))
    before = joined_readings(readings.where(~late), orders)
    before = before.where(np.isfinite(before.meters))
    before = before.where(np.lexsort((-before.meters, -before.moments, before.assets)))
    assets, last, first = np.intersect1d(before.assets, after.assets, return_indices=True)
    before, after = before.where(last), after.where(first)
    share = (end - np.floor(before.moments)) / (np.floor(after.moments) - np.floor(before.moments))
    meters = before.meters + share * (after.meters - before.meters)
    drawn = Readings(assets, np.full(len(assets), end), meters)
    return joined_readings(readings.where(~late), drawn.where(meters > before.meters))


def _repair_hours(
    orders: Orders, history: History, lives: Lives, counted: Mask, components: int
) -> list[Floats]:
    """Each component's downtimes. A repeat counts if it has a time or a number of its own."""
    rows = np.flatnonzero(counted & (history.kinds == FAILURE) & ~np.isnan(history.positions))
    incidents: list[dict[object, float]] = [{} for _ in range(components)]
    for row in rows[np.argsort(lives.repeats[rows], kind="stable")].tolist():
        number, moment = orders.numbers[row], orders.moments[row]
        key = (orders.assets[row], number, int(moment) if number else moment)
        incidents[orders.components[row]].setdefault(key, orders.downtime_hours[row])
    return [np.array([hours for hours in own.values() if hours > 0]) for own in incidents]
