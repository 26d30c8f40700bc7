"""The store's own shape for records: columns of plain values, with names written out."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from models.base import Mask, Whole
from models.records.tables import RecordSet

Table = dict[str, NDArray[Any]]
Row = dict[str, Any]

# A name here is that of the `RecordSet` column, in the singular. None is no component.
ORDER: dict[str, type] = {
    "number": object,
    "asset": object,
    "component": object,
    "kind": np.int64,
    "code": object,
    "moment": float,
    "meter": float,
    "cost": float,
    "downtime_hours": float,
    "labour_hours": float,
    "start": float,
    "finish": float,
    "lane": object,
    "text": object,
}
ASSET: dict[str, type] = {
    "name": object,
    "type": object,
    "first_day": float,
    "last_day": float,
    "daily_use": float,
    "last_service": float,
}
READING: dict[str, type] = {"asset": object, "moment": float, "meter": float}
FIELDS = {"orders": ORDER, "assets": ASSET, "readings": READING}
# The fields whose numbers are days.
DATES = {"moment", "start", "finish", "first_day", "last_day", "last_service"}

# Rows with one `key` are replaced together. A `digest` stands for a row's contents, and `born`
# is the import that first brought its key. A `listed` asset is kept even with no work on it.
_KEYED: dict[str, type] = {"key": np.int64, "digest": np.int64}
STORED = {
    "orders": ORDER | _KEYED | {"id": np.int64, "born": np.int64},
    "assets": ASSET | _KEYED | {"listed": bool},
    "readings": READING | _KEYED,
}


def plural(field: str) -> str:
    """The name of a field's column in a `RecordSet`."""
    if field.endswith("_hours"):
        return field
    return "finishes" if field == "finish" else f"{field}s"


def tables_of(records: RecordSet) -> dict[str, Table]:
    tables = {
        name: {
            field: np.asarray(getattr(getattr(records, name), plural(field)))
            for field in FIELDS[name]
        }
        for name in FIELDS
    }
    assets = np.asarray(records.assets.names, object)
    components = np.array([*records.components, None], object)
    tables["orders"]["asset"] = assets[records.orders.assets]
    tables["orders"]["component"] = components[records.orders.components]
    tables["readings"]["asset"] = assets[records.readings.assets]
    return {
        name: {field: np.asarray(table[field], kind) for field, kind in FIELDS[name].items()}
        for name, table in tables.items()
    }


def table_of(rows: Sequence[Row], fields: Mapping[str, type]) -> Table:
    """Rows as columns. What a row lacks is unknown."""
    unknown: dict[type, object] = {object: "", float: None}
    return {
        field: np.array([row.get(field, unknown.get(kind, 0)) for row in rows], kind)
        for field, kind in fields.items()
    }


def row_of(table: Table, place: int, fields: Iterable[str]) -> Row:
    """One row, fit for JSON: an unknown number is None."""
    values = {field: table[field].item(place) for field in fields}
    return {
        field: None if isinstance(value, float) and math.isnan(value) else value
        for field, value in values.items()
    }


def where(table: Table, rows: Mask | Whole) -> Table:
    if rows.dtype == bool and rows.all():
        return dict(table)
    return {field: column[rows] for field, column in table.items()}


def among(keys: Whole, others: Whole) -> Mask:
    """Which keys are among the others. `np.isin` takes three times the memory for hashes."""
    if not len(others):
        return np.zeros(len(keys), bool)
    ordered = np.sort(others)
    return ordered.take(np.searchsorted(ordered, keys), mode="clip") == keys


def joined(tables: Sequence[Table]) -> Table:
    filled = [table for table in tables if length(table)] or tables[:1]
    if len(filled) == 1:
        return dict(filled[0])
    return {field: np.concatenate([table[field] for table in filled]) for field in filled[0]}


def length(table: Table) -> int:
    return len(next(iter(table.values())))


def distinct(column: NDArray[Any]) -> tuple[list[Any], Whole]:
    """A column's different texts in the order met, and each row's place among them."""
    texts = column.tolist()
    places = {text: place for place, text in enumerate(dict.fromkeys(texts))}
    return list(places), np.fromiter(map(places.__getitem__, texts), np.int64, len(texts))
