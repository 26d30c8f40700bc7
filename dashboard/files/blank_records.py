"""The parts of a `RecordSet` of which a file says nothing."""

from dataclasses import fields

import numpy as np

from dashboard.files.tables.grid import objects
from models.records.tables import Assets, Orders, Readings

_WHOLE, _TEXT = ("ids", "assets", "components", "kinds"), ("numbers", "codes", "lanes", "texts")
NO_ORDERS = Orders(
    *(
        np.zeros(0, np.int64 if one.name in _WHOLE else object if one.name in _TEXT else float)
        for one in fields(Orders)
    )
)
NO_READINGS = Readings(np.zeros(0, np.int64), np.zeros(0), np.zeros(0))


def assets_named(names: list[str]) -> Assets:
    """Assets of which only the names are known."""
    unknown = np.full((4, len(names)), np.nan)
    return Assets(objects(names), np.full(len(names), "", object), *unknown)
