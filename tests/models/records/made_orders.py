"""Sets of records made from a few values for each order."""

import datetime
import math

import numpy as np

from models.fitting.history import FAILURE
from models.records.tables import Assets, Orders, Readings, RecordSet, day_of

NAN = math.nan
START = datetime.date(2025, 1, 1)
ZERO = day_of(START)
USUAL = {
    "ids": 0,
    "numbers": "",
    "assets": 0,
    "components": 0,
    "kinds": FAILURE,
    "codes": "",
    "lanes": "",
    "texts": "",
} | dict.fromkeys(
    ["moments", "meters", "costs", "downtime_hours", "labour_hours", "starts", "finishes"], NAN
)


def order(day, **values):
    return USUAL | {"moments": float(ZERO + day)} | values


def record_set(rows, types="A", entries=None, exits=None):
    columns = {
        key: np.array([row[key] for row in rows], object if usual == "" else type(usual))
        for key, usual in USUAL.items()
    }
    unknown = np.full(len(types), NAN)
    assets = Assets(
        np.array([f"T{at}" for at in range(len(types))], object),
        np.array(list(types), object),
        unknown if entries is None else ZERO + np.array(entries, float),
        unknown if exits is None else ZERO + np.array(exits, float),
        unknown,
        unknown,
    )
    readings = Readings(np.zeros(0, np.int64), np.zeros(0), np.zeros(0))
    return RecordSet(assets, ["door", "brake"], Orders(**columns), readings, "km")
