"""An invented depot without a fault in its records, and ways to spoil them."""

import datetime
from dataclasses import replace

import numpy as np

from models.records.tables import Assets, Orders, Readings, RecordSet, day_of

FIRST, DAYS = day_of(datetime.date(2021, 1, 1)), 1095
TODAY = FIRST + DAYS
COMPONENTS = ["Brakes", "Door L", "Door R", "Pantograph"]


def texts(values):
    return np.array(list(values), object)


def clean_depot(seed=0, vehicles=10, count=1200):
    """Each vehicle runs about 170 km a day, and has orders at random times."""
    rng = np.random.default_rng(seed)
    moments = np.sort(rng.uniform(FIRST, TODAY, count))
    assets, components = rng.integers(vehicles, size=count), rng.integers(4, size=count)
    daily = rng.uniform(50, 290, (vehicles, DAYS)).cumsum(axis=1)
    unknown, blank = np.full(count, np.nan), texts([""] * count)
    orders = Orders(
        ids=np.arange(1, count + 1),
        numbers=texts(f"Z{at:04}" for at in range(count)),
        assets=assets,
        components=components,
        kinds=rng.integers(2, size=count),
        codes=blank.copy(),
        moments=moments,
        meters=np.round(100_000 + daily[assets, (moments - FIRST).astype(int)]),
        costs=np.round(rng.lognormal(6 + components, 0.5), 2),
        downtime_hours=np.round(rng.exponential(5, count), 1),
        labour_hours=unknown.copy(),
        starts=unknown.copy(),
        finishes=unknown.copy(),
        lanes=blank.copy(),
        texts=blank.copy(),
    )
    names = texts(str(101 + at) for at in range(vehicles))
    fleet = Assets(names, texts(["Tram"] * vehicles), *np.full((4, vehicles), np.nan))
    readings = Readings(np.zeros(0, np.int64), np.zeros(0), np.zeros(0))
    return RecordSet(fleet, list(COMPONENTS), orders, readings, "km", "PLN")


def keeping(records, rows):
    return replace(records, orders=records.orders.where(rows))


def rows_of(records, asset):
    return np.flatnonzero(records.orders.assets == asset)
