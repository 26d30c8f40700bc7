import datetime
from collections import Counter
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pydantic import ValidationError

from models.cycle.calendar import Level, plan_calendar
from models.cycle.fleet import Fleet

MONDAY = datetime.date(2027, 1, 4)
TRAM = [Level(53, 70.9, 240), Level(159, 255, 300), Level(318, 359, 1140), Level(636, 677, 2760)]


def planned(levels, use=1, **fleet):
    return plan_calendar(Fleet(**{"start": MONDAY, "vehicles": 1} | fleet), use, levels)


def days(calendar, vehicle=1, level=1):
    mine = [one for one in calendar.visits if one.vehicle == vehicle and one.level >= level]
    return [(one.date - MONDAY).days for one in mine]


def test_a_visit_on_a_day_off_moves_earlier_and_the_next_stays_on_time():
    # Day 12 is a Saturday and day 48 a Sunday.
    assert days(planned([Level(12, 20, 1)], days=61)) == [11, 24, 36, 46, 60]


def test_a_tight_limit_pulls_the_next_visit_earlier_too():
    assert days(planned([Level(12, 12, 1)], days=50)) == [11, 23, 35, 46]


def test_use_per_day_turns_kilometres_into_days():
    assert days(planned([Level(2800, 2900, 1)], use=200, days=30)) == [14, 28]


@pytest.mark.parametrize(
    ("level", "use", "fleet", "obstacle"),
    [
        (Level(2, 2.9, 1), 1, {}, "days_off"),
        (Level(100, 150, 1), 200, {}, "under_a_day"),
        (Level(100, 150, 1), None, {}, "no_use"),
        (Level(7, 9, 1), 1, {"vehicles": 1000}, "too_many_visits"),
    ],
)
def test_a_calendar_that_cannot_be_made_says_why(level, use, fleet, obstacle):
    calendar = planned([level], use, **fleet)
    assert (calendar.obstacle, calendar.visits) == (obstacle, ())


def test_staggering_levels_the_load_and_adds_no_visits():
    calendar = planned(TRAM, vehicles=40, days=636)
    assert Counter(one.level for one in calendar.visits)[4] == pytest.approx(40, abs=1)
    assert len(calendar.visits) == pytest.approx(40 * 12, abs=2)
    assert calendar.peak.visits <= 2
    assert calendar.peak.work <= 2760 + 300


@st.composite
def cycles(draw):
    interval, levels = draw(st.floats(1, 60)), []
    for rank in range(draw(st.integers(1, 4))):
        slack = draw(st.sampled_from([1, 1.01, 1.5, 8]))
        levels.append(Level(interval, interval * slack, 10.0 * rank))
        interval *= draw(st.integers(2, 5))
    return levels


@settings(max_examples=250)
@given(
    cycles(),
    st.integers(1, 12),
    st.sets(st.integers(1, 7), min_size=1),
    st.sets(st.integers(0, 200), max_size=30),
    st.integers(7, 200),
)
def test_no_gap_passes_a_limit_and_no_visit_falls_on_a_day_off(levels, count, weekdays, off, span):
    dates = [MONDAY + datetime.timedelta(day) for day in off]
    calendar = planned(levels, vehicles=count, working_days=[*weekdays], days_off=dates, days=span)
    working = [day for day in range(span) if day % 7 + 1 in weekdays and day not in off]
    longest_closure = max(b - a for a, b in pairwise([0, *working, span]))
    assert bool(calendar.obstacle) == (longest_closure > min(level.limit for level in levels))
    for vehicle in [] if calendar.obstacle else range(1, count + 1):
        assert set(days(calendar, vehicle)) <= set(working)
        for rank, level in enumerate(levels, 1):
            renewals = [0, *days(calendar, vehicle, rank), span]
            assert max(b - a for a, b in pairwise(renewals)) <= level.limit * (1 + 1e-12)


@pytest.mark.parametrize("start", [20270104, "04.01.2027", "2027-02-30", "9999-12-31"])
def test_a_start_that_is_no_date_is_refused(start):
    with pytest.raises(ValidationError, match="Must be a date"):
        Fleet(start=start, vehicles=1)


@pytest.mark.parametrize("names", [["1"], ["1", "1"], ["1", "2", "3"]])
def test_names_must_be_one_for_each_vehicle(names):
    with pytest.raises(ValidationError, match="different names"):
        Fleet(start="2027-01-01", vehicles=2, names=names)
