"""Lays the planner's corrections over the imported records."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from dashboard.store.records import identity
from dashboard.store.records.identity import stored_key
from dashboard.store.records.merging import Layer
from dashboard.store.records.naming import Names, record_set
from dashboard.store.records.rows import (
    ASSET,
    READING,
    STORED,
    Row,
    Table,
    joined,
    row_of,
    table_of,
    where,
)
from models.base import Mask, Whole
from models.fitting.history import FAILURE, PLANNED
from models.records.tables import RecordSet

IMPORTED, CORRECTED, BY_HAND, EXCLUDED = range(4)
# An imported order this many days from work entered by hand can be the same work.
SAME_WORK_DAYS = 3

Kind = Literal[
    "correct", "exclude", "merge", "merge_assets", "asset", "order", "reading", "exclude_reading"
]


@dataclass(frozen=True)
class Correction:
    """One change by hand, made when `latest_import` was the newest.

    Each of `targets` is a row's id and, if it was its order's only row, the order's key.
    """

    number: int
    kind: Kind
    subject: str
    targets: list[list[int]]
    before: Row
    after: Row
    latest_import: int
    note: str
    author: str
    made_at: datetime.datetime
    taken_back_by: str | None = None
    taken_back_at: datetime.datetime | None = None

    @property
    def order_ids(self) -> list[int]:
        return [-self.number] if self.kind == "order" else [target[0] for target in self.targets]


@dataclass(frozen=True)
class Corrected:
    """`records` are what the figures use. `listed` has the excluded orders too, each with a mark.

    `corrected_by` gives an order's corrections, and `superseded` the imported row that took the
    place of each entry by hand. The corrections that are `dormant` find their order no longer.
    """

    records: RecordSet
    listed: RecordSet
    marks: Whole
    corrected_by: dict[int, list[int]]
    superseded: dict[int, int]
    dormant: set[int]


def corrected(imported: Layer, corrections: Sequence[Correction]) -> Corrected:
    """The records after these corrections, the oldest first."""
    assets, components = Names(), Names()
    for one in corrections:
        if one.kind in ("merge", "merge_assets"):
            (components if one.kind == "merge" else assets).merge(one.subject, one.after["name"])
    entered = [one for one in corrections if one.kind == "order"]
    rows = [one.after | {"id": -one.number, "born": one.latest_import} for one in entered]
    orders = joined([imported.tables["orders"], table_of(rows, STORED["orders"])])
    marks = np.where(orders["id"] < 0, BY_HAND, IMPORTED)
    corrected_by, dormant = _correct(orders, marks, corrections)

    asset_table = _assets(imported.tables["assets"], corrections, assets)
    readings = _readings(imported.tables["readings"], corrections, assets)
    orders["asset"] = assets.places(orders["asset"])
    orders["component"] = components.places(orders["component"])
    superseded = _superseded(orders, marks, components)
    shown = np.flatnonzero(~np.isin(orders["id"], [-number for number in superseded]))
    shown = shown[np.lexsort((orders["id"][shown], orders["moment"][shown]))]
    counted = shown[marks[shown] != EXCLUDED]

    def of(places: Whole) -> RecordSet:
        tables = {"orders": orders, "assets": asset_table, "readings": readings}
        return record_set(tables, places, assets, components, imported)

    listed = of(shown)
    records = listed if len(counted) == len(shown) else of(counted)
    return Corrected(records, listed, marks[shown], corrected_by, superseded, dormant)


def _correct(
    orders: Table, marks: Whole, corrections: Sequence[Correction]
) -> tuple[dict[int, list[int]], set[int]]:
    """Change and mark the orders. Gives each row's corrections, and those that found no row."""
    corrections = [one for one in corrections if one.targets]
    for field in {field for one in corrections for field in one.after}:
        orders[field] = orders[field].copy()
    targets = [target for one in corrections for target in one.targets]
    by_id = _only_rows(orders["id"], [target[0] for target in targets])
    by_key = _only_rows(orders["key"], [key for target in targets for key in target[1:]])
    corrected_by: dict[int, list[int]] = {}
    dormant = {one.number for one in corrections}
    for one in corrections:
        for row_id, *key in one.targets:
            place = by_id.get(row_id, by_key.get(key[0]) if key else None)
            if place is None:
                continue
            dormant.discard(one.number)
            corrected_by.setdefault(int(orders["id"][place]), []).append(one.number)
            marks[place] = max(marks[place], EXCLUDED if one.kind == "exclude" else CORRECTED)
            for field, value in one.after.items():
                orders[field][place] = value
    return corrected_by, dormant


def _only_rows(column: Whole, wanted: list[int]) -> dict[int, int]:
    """The place of each wanted value that just one row has."""
    places = np.flatnonzero(np.isin(column, np.array(wanted, np.int64)))
    values, first, counts = np.unique(column[places], return_index=True, return_counts=True)
    return dict(zip(values[counts == 1].tolist(), places[first[counts == 1]].tolist(), strict=True))


def _assets(imported: Table, corrections: Sequence[Correction], names: Names) -> Table:
    """The assets that anything is known of, each with its `place` among the names."""
    rows: dict[int, Row] = {}
    for row, place in enumerate(names.places(imported["name"]).tolist()):
        new = row_of(imported, row, [*ASSET, "listed"])
        stated = {
            field: value
            for field, value in new.items()
            if value not in (None, "") and value is not False
        }
        old = rows.get(place, {})
        rows[place] = stated | old if names.is_merged(new["name"]) else old | stated
    for one in corrections:
        if one.kind == "asset":
            changes = one.after | {"listed": True}
            if names.is_merged(one.subject):
                # Retiring a misspelling did not retire the vehicle.
                changes.pop("last_day", None)
            rows.setdefault(names.place(one.subject), {}).update(changes)
    return table_of(
        [row | {"place": place} for place, row in rows.items()],
        ASSET | {"listed": bool, "place": np.int64},
    )


def _readings(imported: Table, corrections: Sequence[Correction], names: Names) -> Table:
    """The readings, with each one by hand in place of any other of that asset at that time."""
    by_hand = {}
    for one in corrections:
        if one.kind in ("reading", "exclude_reading"):
            row = one.after or one.before | {"meter": None}
            by_hand[names.place(row["asset"]), seconds(row["moment"])] = row
    readings = {field: imported[field] for field in READING}
    readings["asset"] = names.places(readings["asset"])
    replaced = [(second << 20) + asset for asset, second in by_hand]
    times = np.rint(np.nan_to_num(readings["moment"]) * 86_400).astype(np.int64)
    kept = ~np.isin((times << 20) + readings["asset"], np.array(replaced, np.int64))
    entered = table_of([row for row in by_hand.values() if row["meter"] is not None], READING)
    entered["asset"] = names.places(entered["asset"])
    return joined([where(readings, kept), entered])


def seconds(moment: float) -> int:
    return round(moment * 86_400)


def _superseded(orders: Table, marks: Whole, components: Names) -> dict[int, int]:
    """For each entry by hand that an export has since brought, the imported row's id."""
    by_hand = np.flatnonzero(marks == BY_HAND)
    if not len(by_hand):
        return {}
    real = np.flatnonzero((orders["id"] > 0) & (marks != EXCLUDED))
    found: dict[int, int] = {}
    keys = identity.number_hashes(orders["number"][by_hand])
    numbered = real[np.isin(orders["key"][real], keys)]
    by_number = dict(zip(orders["key"][numbered].tolist(), numbered.tolist(), strict=True))
    real = real[np.argsort(orders["moment"][real], kind="stable")]
    days = np.floor(orders["moment"][real])
    unnamed = [-1, components.place("")]
    pairs = []
    for hand, key in zip(by_hand.tolist(), keys.tolist(), strict=True):
        if stored_key(orders["number"][hand]) and key in by_number:
            found[hand] = by_number[key]
            continue
        day = np.floor(orders["moment"][hand])
        first, last = np.searchsorted(days, [day - SAME_WORK_DAYS, day + SAME_WORK_DAYS + 1])
        near = real[first:last][orders["asset"][real[first:last]] == orders["asset"][hand]]
        for row in near[_is_same_work(orders, hand, near, unnamed)].tolist():
            vague = orders["component"][row] != orders["component"][hand]
            pairs.append((vague, abs(orders["moment"][row] - orders["moment"][hand]), hand, row))
    taken = set(found.values())
    for _vague, _gap, hand, row in sorted(pairs):
        if hand not in found and row not in taken:
            found[hand] = row
            taken.add(row)
    return {-int(orders["id"][hand]): int(orders["id"][row]) for hand, row in found.items()}


def _is_same_work(orders: Table, hand: int, near: Whole, unnamed: list[int]) -> Mask:
    kind, component = orders["kind"][hand], orders["component"][hand]
    same_kind = orders["kind"][near] == kind
    both_renew = np.isin(orders["kind"][near], (FAILURE, PLANNED)) & (kind in (FAILURE, PLANNED))
    named = ~np.isin(orders["component"][near], unnamed) & (component not in unnamed)
    same_part = orders["component"][near] == component
    alike = np.where(named, same_part & (same_kind | both_renew), same_kind)
    # What was stored before the entry was made is other work, unless it is plainly the same.
    later = orders["born"][near] > orders["born"][hand]
    same_day = np.floor(orders["moment"][near]) == np.floor(orders["moment"][hand])
    return np.asarray(alike & (later | (same_day & same_part & same_kind)))
