"""Small files of records, and stored ones as plain rows."""

import numpy as np

from dashboard.store import records
from dashboard.store.records.rows import (
    ASSET,
    FIELDS,
    ORDER,
    READING,
    length,
    plural,
    row_of,
    table_of,
    tables_of,
)
from models.fitting.history import FAILURE
from models.records.tables import Assets, Orders, Readings, RecordSet

DAY = 45_000


def order(number="", asset="T1", component="Brake", day=0, **more):
    known = {"number": number, "asset": asset, "component": component, "moment": DAY + day}
    return {"kind": FAILURE} | known | more


def file(*orders, assets=(), readings=(), unit="km", currency="PLN"):
    listed = {one["name"]: one for one in assets}
    names = list(dict.fromkeys([*listed, *(row["asset"] for row in (*orders, *readings))]))
    components = list(dict.fromkeys(row["component"] for row in orders if row["component"]))

    def columns(rows, fields):
        table = table_of(rows, fields)
        if "asset" in table:
            table["asset"] = np.array([names.index(row["asset"]) for row in rows], int)
        if "component" in table:
            places = [components.index(one) if one else -1 for one in table["component"]]
            table["component"] = np.array(places, int)
        return {plural(field): column for field, column in table.items()}

    return RecordSet(
        Assets(**columns([listed.get(name, {"name": name}) for name in names], ASSET)),
        components,
        Orders(**columns(orders, ORDER | {"id": np.int64})),
        Readings(**columns(readings, READING)),
        unit,
        currency,
    )


def rows(database, *fields, table="orders", name="Depot"):
    """These fields of each row that counts, sorted."""
    columns = tables_of(records.load(database, name).records)[table]
    found = [row_of(columns, place, fields or FIELDS[table]) for place in range(length(columns))]
    return sorted((tuple(row.values()) for row in found), key=repr)


def put(database, *orders, name="Depot", assets=(), readings=(), **more):
    made = file(*orders, assets=assets, readings=readings)
    return records.store_import(database, name, made, "ola", **more)


def id_of(database, number, component=None):
    listed = records.load(database, "Depot").listed
    found = listed.orders.numbers == number
    if component:
        found &= listed.orders.components == listed.components.index(component)
    return int(listed.orders.ids[found][0])
