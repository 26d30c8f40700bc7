"""What a file changes in the imported records, and the records that imports add up to."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from dashboard.store.records import identity
from dashboard.store.records.rows import (
    ASSET,
    STORED,
    Row,
    Table,
    among,
    joined,
    length,
    row_of,
    table_of,
    tables_of,
    where,
)
from dashboard.wording.formats import exact
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from dashboard.wording.terms import UNITS
from models.base import Mask, Unit, Whole
from models.records.tables import RecordSet

MAX_ROWS = {"orders": 2_000_000, "assets": 100_000, "readings": 2_000_000}
MAX_COMPONENTS = 5_000


def _no_tables() -> dict[str, Table]:
    return {name: table_of([], fields) for name, fields in STORED.items()}


@dataclass(frozen=True)
class Layer:
    """Rows that replace all earlier ones with their keys, and the keys of orders that go.

    One import is a layer, and so are all imports together.
    """

    tables: dict[str, Table] = field(default_factory=_no_tables)
    withdrawn: Whole = field(default_factory=lambda: np.zeros(0, np.int64))
    unit: Unit | None = None
    currency: str = ""

    def is_empty(self) -> bool:
        return not len(self.withdrawn) and not any(map(length, self.tables.values()))


@dataclass(frozen=True)
class Difference:
    """A file's table, and which of its rows are new or differ from those stored."""

    rows: Table
    added: Mask
    changed: Mask


def flattened(layers: Sequence[Layer]) -> Layer:
    """What is left when each layer is laid over those before it."""
    layers = [Layer(), *layers]
    tables = {}
    for name in STORED:
        keys = [layer.tables[name]["key"] for layer in layers]
        gone = [layer.withdrawn for layer in layers] if name == "orders" else []
        depths = np.concatenate(
            [np.full(len(some), depth) for part in (keys, gone) for depth, some in enumerate(part)]
        )
        known, groups = np.unique(np.concatenate([*keys, *gone]), return_inverse=True)
        top = np.zeros(len(known), np.int64)
        np.maximum.at(top, groups, depths)
        kept = (depths == top[groups])[: sum(map(len, keys))]
        tables[name] = where(joined([layer.tables[name] for layer in layers]), kept)
    return Layer(
        tables,
        unit=next((layer.unit for layer in layers if layer.unit), None),
        currency=next((layer.currency for layer in layers if layer.currency), ""),
    )


def compared(
    stored: Layer, file: RecordSet, withdrawn: Sequence[str], number: int
) -> tuple[Layer, dict[str, Difference]]:
    """The layer that import `number` of this file would add, and how each table differs."""
    tables = tables_of(file)
    _check_size({name: length(table) for name, table in tables.items()})
    unit, currency = _measures(stored, file)
    orders = identity.keyed_orders(tables["orders"])
    if not file.components_stated:
        orders["key"] = identity.regrouped_keys(orders, stored.tables["orders"])
    orders["born"] = _born(stored.tables["orders"], orders["key"], number)
    listed = is_fleet_list(file) and not len(withdrawn)
    keyed = {
        "orders": orders,
        "assets": _completed(tables["assets"], stored.tables["assets"], listed),
        "readings": identity.keyed_readings(tables["readings"]),
    }
    differences = {name: _difference(stored.tables[name], rows) for name, rows in keyed.items()}
    gone = np.setdiff1d(identity.number_hashes(filter(None, withdrawn)), orders["key"])
    layer = Layer(
        {name: where(one.rows, one.added | one.changed) for name, one in differences.items()},
        np.intersect1d(gone, stored.tables["orders"]["key"]),
        unit,
        currency,
    )
    return layer, differences


def is_fleet_list(file: RecordSet) -> bool:
    """Whether the file is about its assets, and not about work on them or only their meters."""
    assets = file.assets
    numbers = (assets.first_days, assets.last_days, assets.daily_uses, assets.last_services)
    describes = any(assets.types) or any(np.isfinite(values).any() for values in numbers)
    one_each = 0 < len(file.readings) <= len(assets)
    return not len(file.orders) and (not len(file.readings) or (one_each and describes))


def check_limits(stored: Layer, layer: Layer) -> None:
    """Refuse a layer that would make the set too large."""
    staying = {
        name: ~among(table["key"], np.concatenate([layer.tables[name]["key"], layer.withdrawn]))
        for name, table in stored.tables.items()
    }
    _check_size({name: int(staying[name].sum()) + length(layer.tables[name]) for name in STORED})
    old = stored.tables["orders"]["component"][staying["orders"]]
    spellings = {*old, *layer.tables["orders"]["component"]} - {None}
    if len(set(map(identity.stored_key, spellings))) > MAX_COMPONENTS:
        raise InputError(
            _(
                "A set of records holds up to {most} components. Check that the right column "
                "names them. Nothing was stored.",
                most=exact(MAX_COMPONENTS),
            )
        )


def _check_size(rows: dict[str, int]) -> None:
    if any(rows[name] > most for name, most in MAX_ROWS.items()):
        raise InputError(
            _(
                "A set of records holds up to {orders} rows of orders, {readings} readings and "
                "{assets} assets. Start another set for this file. Nothing was stored.",
                **{name: exact(most) for name, most in MAX_ROWS.items()},
            )
        )


def _measures(stored: Layer, file: RecordSet) -> tuple[Unit | None, str]:
    """The file's unit and currency, if it has any figure in them. Others are refused."""
    measured = (file.orders.meters, file.readings.meters, file.assets.daily_uses)
    unit = file.unit if any(np.isfinite(values).any() for values in measured) else None
    currency = file.currency if np.isfinite(file.orders.costs).any() else ""
    if unit and stored.unit and unit != stored.unit:
        raise InputError(
            _(
                "The meters in this file are in {new}, and those stored are in {old}. Correct "
                "the unit, or keep this file in a set of its own. Nothing was stored.",
                new=_(UNITS[unit]),
                old=_(UNITS[stored.unit]),
            )
        )
    if currency and stored.currency and _currency_key(currency) != _currency_key(stored.currency):
        raise InputError(
            _(
                "The costs in this file are in {new}, and those stored are in {old}. Convert "
                "them, or keep this file in a set of its own. Nothing was stored.",
                new=currency,
                old=stored.currency,
            )
        )
    return unit, currency


def _currency_key(currency: str) -> str:
    key = identity.stored_key(currency)
    return {"zł": "pln", "zl": "pln", "€": "eur", "£": "gbp"}.get(key, key)


def _born(stored: Table, keys: Whole, number: int) -> Whole:
    born = np.full(len(keys), number)
    known = among(keys, stored["key"])
    order = np.argsort(stored["key"])
    born[known] = stored["born"][order[np.searchsorted(stored["key"], keys[known], sorter=order)]]
    return born


def _completed(assets: Table, stored: Table, listed: bool) -> Table:
    """The file's assets, each once, with what is stored wherever the file says nothing."""
    places = {key: place for place, key in enumerate(stored["key"].tolist())}
    rows: dict[int, Row] = {}
    for place, key in enumerate(identity.name_hashes(assets["name"]).tolist()):
        new = row_of(assets, place, ASSET)
        if key not in rows:
            old = row_of(stored, places[key], [*ASSET, "listed"]) if key in places else {}
            rows[key] = {"name": new["name"]} | old
        del new["name"]
        stated = {field: value for field, value in new.items() if value not in (None, "")}
        rows[key] |= stated | ({"listed": True} if listed or stated.keys() - {"type"} else {})
    return identity.keyed_assets(table_of(list(rows.values()), ASSET | {"listed": bool}))


def _difference(stored: Table, rows: Table) -> Difference:
    # Only the file's keys matter, and sorting those alone takes half the memory.
    known, new = np.unique(rows["key"], return_inverse=True)
    again = among(stored["key"], known)
    old = np.searchsorted(known, stored["key"][again])
    # The digests of a key's rows cancel out only if both sides have the same rows.
    balance = np.zeros(len(known), np.int64)
    np.add.at(balance, old, stored["digest"][again])
    np.subtract.at(balance, new, rows["digest"])
    added = np.bincount(old, minlength=len(known))[new] == 0
    return Difference(rows, added, ~added & (balance[new] != 0))
