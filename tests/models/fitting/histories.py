"""Simulated histories of one component, whose failed parts are replaced or only repaired."""

import numpy as np

from models.fitting import Sample
from models.fitting.history import END, FAILURE, PLANNED, History, lives_of

SCALE = 100


def simulated(seed, *, repaired, shape=2.0, assets=30, interval=300, start=0, end=700):
    """Records (asset, kind, day) from `start` on. Each asset is renewed every `interval`."""
    random, records = np.random.default_rng(seed), []
    for asset in range(assets):
        for born in range(0, end, interval):
            records.append((asset, PLANNED, born))
            age = 0
            while True:
                draw = random.exponential()
                if repaired:
                    age = SCALE * ((age / SCALE) ** shape + draw) ** (1 / shape)
                else:
                    age += SCALE * draw ** (1 / shape)
                if age >= min(interval, end - born):
                    break
                records.append((asset, FAILURE, born + age))
        records.append((asset, END, end))
    return [record for record in records if record[2] >= start]


def sample_of(records, from_new=False):
    assets, kinds, days = (np.array(column) for column in zip(*records, strict=True))
    days, none = days.astype(float), np.zeros(len(records), int)
    lives = lives_of(History(assets, none, kinds, days, days, assets, 0 * days), from_new=from_new)
    counts = np.ones(len(lives.times))
    return Sample(
        "Pads", lives.times, lives.failed, counts, lives.assets, True, part_ages=lives.ages
    )
