import math

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from models.fitting.history import (
    END,
    FAILURE,
    NO_COMPONENT,
    OTHER,
    PLANNED,
    History,
    lives_of,
)
from models.fitting.meters import check_meters

RECORDS = st.lists(
    st.tuples(
        st.integers(0, 2),
        st.integers(NO_COMPONENT, 2),
        st.sampled_from([FAILURE, FAILURE, PLANNED, PLANNED, END, OTHER]),
        st.integers(1, 12),
    ).filter(lambda record: record[1] != NO_COMPONENT or record[2] in (END, OTHER)),
    min_size=1,
    max_size=25,
)


def listed(lives):
    return list(zip(lives.components, lives.assets, lives.times, lives.failed, strict=True))


def walked(records, end, all_reach_end, from_new):
    """The same rules, one day at a time."""
    found = []
    for component in sorted({record[1] for record in records} - {NO_COMPONENT}):
        for asset in sorted({record[0] for record in records}):
            own = [record[1:] for record in records if record[0] == asset]
            ends = [day for part, kind, day in own if kind == END and part in (component, -1)]
            last = end if all_reach_end else min(end, max(day for _, _, day in own))
            last = min([last, *ends])
            carried = ends or any(part == component for part, _, _ in own)
            born = 0 if from_new and carried else None
            for today in range(1, last + 1):
                kinds = {kind for part, kind, day in own if (part, day) == (component, today)}
                if kinds & {FAILURE, PLANNED}:
                    if born is not None:
                        found.append((component, asset, today - born, FAILURE in kinds))
                    born = today
            if born is not None and last > born:
                found.append((component, asset, last - born, False))
    return found


@given(RECORDS, st.integers(5, 15))
def test_lives_match_a_walk_through_the_days(records, end):
    assets, components, kinds, days = np.array(records).T
    days = days.astype(float)
    history = History(assets, components, kinds, days, days, assets, np.zeros(len(days)))
    for all_reach_end in (False, True):
        for from_new in (False, True):
            lives = lives_of(history, end=end, all_reach_end=all_reach_end, from_new=from_new)
            assert listed(lives) == walked(records, end, all_reach_end, from_new)


def metered(readings, components=None):
    readings = np.array(readings, float)
    zeros, days = np.zeros(len(readings), np.int64), np.arange(len(readings), dtype=float)
    doubtful, stints = check_meters(zeros, days, readings)
    parts = zeros if components is None else np.array(components)
    positions = np.where(doubtful, np.nan, readings)
    lives = lives_of(History(zeros, parts, zeros + FAILURE, days, positions, stints, days))
    return np.flatnonzero(doubtful).tolist(), lives


def test_one_reading_too_high_costs_only_its_own_two_lives():
    doubtful, lives = metered([10, 20, 9000, 50, 70, 100])
    assert (doubtful, lives.times.tolist(), lives.unmeasured) == ([2], [10, 20, 30], 2)


def test_two_readings_that_contradict_each_other_are_both_doubted():
    assert metered([10, 50, 30, 90])[0] == [1, 2]


def test_a_missing_reading_breaks_the_chain_without_casting_doubt():
    doubtful, lives = metered([10, math.nan, 50, 70])
    assert (doubtful, lives.times.tolist()) == ([], [20])


def test_no_life_spans_a_new_meter():
    readings = [100, 110, 120, 130, 140, 5, 15, 25, 150, 170]
    doubtful, lives = metered(readings, [1, 0, 0, 0, 0, 0, 0, 0, 1, 1])
    assert doubtful == [5, 6, 7]
    assert listed(lives)[-2:] == [(1, 0, 40, False), (1, 0, 20, True)]
