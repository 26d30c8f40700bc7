"""Faults planted in clean records are found, and nothing else is."""

import datetime
from dataclasses import replace

import numpy as np
import pytest

from models.fitting.history import END, FAILURE, NO_COMPONENT
from models.records.quality import contradicting, doubts
from models.records.spellings import is_placeholder, same_assets, same_components
from models.records.tables import Readings, date_of, day_of
from tests.models.records.depot import FIRST, TODAY, clean_depot, keeping, rows_of


def found(records):
    return {doubt.kind: doubt for doubt in doubts(records, TODAY)}


def only(records, kind):
    all_found = found(records)
    assert list(all_found) == [kind]
    return all_found[kind]


@pytest.mark.parametrize("seed", range(20))
def test_clean_records_raise_no_doubt(seed):
    assert found(clean_depot(seed)) == {}


@pytest.mark.parametrize("count", [0, 1])
def test_a_set_with_next_to_nothing_raises_no_doubt(count):
    assert found(clean_depot(count=count)) == {}


@pytest.mark.parametrize("place", [0, 1, 50, -2, -1])
@pytest.mark.parametrize(("times", "kind"), [(10, "meter_jumps"), (0.1, "meter_falls")])
def test_a_wrong_digit_is_blamed_on_its_own_order(place, times, kind):
    records = clean_depot()
    wrong = rows_of(records, 3)[place]
    records.orders.meters[wrong] *= times
    assert only(records, kind).orders.tolist() == [wrong]


def test_a_new_meter_is_one_doubt_and_a_reading_some_days_early_is_none():
    records = clean_depot()
    own, other = rows_of(records, 3), rows_of(records, 4)
    records.orders.meters[own[60:]] -= records.orders.meters[own[60]]
    records.orders.meters[other[10]] = records.orders.meters[other[9]] - 300
    assert only(records, "meter_falls").orders.tolist() == [own[60]]


def test_readings_are_checked_against_orders():
    readings = Readings(np.array([2]), np.array([FIRST + 500.0]), np.array([5.0]))
    doubt = only(replace(clean_depot(), readings=readings), "meter_falls")
    assert (doubt.readings.tolist(), doubt.orders.tolist()) == ([0], [])


def test_an_order_under_two_numbers_is_a_duplicate_but_one_orders_rows_are_not():
    records = keeping(clean_depot(), np.r_[0:1200, 7, 9, 11])
    records.orders.numbers[[1200, 1202]] = "again", "other work"
    records.orders.texts[1202] = "the other bogie"
    doubt = only(records, "duplicates")
    assert (doubt.orders.tolist(), doubt.surplus.tolist(), doubt.count) == ([7, 1200], [1200], 1)


@pytest.mark.parametrize(
    ("column", "value", "kind"),
    [
        ("costs", -5, "negative"),
        ("downtime_hours", -1, "negative"),
        ("costs", 40_000, "outlying_cost"),
        ("downtime_hours", 5000, "outlying_downtime"),
        ("costs", np.nan, "no_cost"),
        ("meters", np.nan, "no_meter"),
        ("components", NO_COMPONENT, "no_component"),
    ],
)
def test_one_odd_value_is_found(column, value, kind):
    records = clean_depot()
    at = np.flatnonzero((records.orders.kinds == FAILURE) & (records.orders.components == 0))[20]
    getattr(records.orders, column)[at] = value
    assert only(records, kind).orders.tolist() == [at]


def test_a_column_that_the_export_lacks_is_no_doubt():
    records = clean_depot()
    records.orders.costs[:] = records.orders.meters[:] = np.nan
    assert found(records) == {}


def test_dates_are_held_against_today_and_the_time_in_service():
    records = clean_depot()
    own = rows_of(records, 0)
    days = np.floor(records.orders.moments[own])
    records.assets.first_days[0], records.assets.last_days[0] = days[5], days[-5]
    outside = own[(days < days[5]) | (days > days[-5])]
    assert only(records, "outside_service").orders.tolist() == outside.tolist()
    records = clean_depot()
    records.orders.moments[-1] = TODAY + 1
    assert only(records, "future").orders.tolist() == [1199]


def test_a_silent_vehicle_is_doubted_until_it_is_retired():
    records = clean_depot()
    records = keeping(
        records, (records.orders.assets != 2) | (records.orders.moments < FIRST + 700)
    )
    doubt, last = only(records, "silent"), records.orders.moments[rows_of(records, 2)[-1]]
    assert (doubt.assets.tolist(), doubt.days.tolist()) == ([2], [int(last)])
    records.assets.last_days[2] = int(last)
    assert found(records) == {}


def test_an_order_that_ends_a_vehicle_retires_it():
    records = clean_depot()
    own = rows_of(records, 0)
    records.orders.kinds[own[40]], records.orders.components[own[40]] = END, NO_COMPONENT
    later = own[np.floor(records.orders.moments[own]) > records.orders.moments[own[40]]]
    assert only(records, "outside_service").orders.tolist() == later.tolist()
    assert found(keeping(records, ~np.isin(np.arange(1200), later))) == {}


def test_one_stray_late_order_makes_no_vehicle_silent():
    records = clean_depot()
    records.orders.moments[-1] += 400
    assert [doubt.kind for doubt in doubts(records, TODAY + 500)] == ["empty_months"]


def test_a_meter_that_is_no_longer_read_is_stale():
    records = clean_depot()
    orders = records.orders
    orders.meters[(orders.assets == 1) & (orders.moments > TODAY - 120)] = np.nan
    assert found(records)["stale_meters"].assets.tolist() == [1]


def test_missing_months_are_named_by_their_first_and_last_day():
    records = clean_depot()
    first, last = datetime.date(2021, 12, 1), datetime.date(2022, 2, 28)
    days = np.floor(records.orders.moments)
    doubt = only(keeping(records, (days < day_of(first)) | (days > day_of(last))), "empty_months")
    assert [tuple(map(date_of, gap)) for gap in doubt.pairs] == [(first, last)]


def test_a_placeholders_mixed_meters_are_no_further_doubt():
    records = clean_depot()
    records.assets.names[0] = "0"
    records.orders.assets[::7] = 0
    assert only(records, "placeholders").orders.tolist() == rows_of(records, 0).tolist()
    assert all(map(is_placeholder, ["000", "N/A", "?", "Brak"]))
    assert not any(map(is_placeholder, ["A", "10", "999"]))


@pytest.mark.parametrize(
    ("usual", "rare", "same"),
    [
        ("Sprężarka", "Sprezarka", True),
        ("Brake pads", "Pads, brake", True),
        ("Pantograph", "Pantogaph", True),
        ("Pantograph", "Pantogarph", True),
        ("Door L", "Door R", False),
        ("Bogie 1", "Bogie 2", False),
        ("Axle 1 wheel 2", "Axle 2 wheel 1", False),
        ("Lower arm", "Power arm", False),
    ],
)
def test_spellings_of_components(usual, rare, same):
    assert same_components([rare, usual], np.array([2, 40])) == [(0, 1)] * same


def test_two_common_names_a_letter_apart_are_two_components():
    assert same_components(["Filter", "Fitter"], np.array([30, 40])) == []


def test_spellings_of_assets():
    names = ["T-101", "t 0101", "T-102", "1-11", "11-1"]
    assert same_assets(names, np.array([50, 1, 1, 9, 9])) == [(1, 0)]


def test_a_new_reading_is_held_against_its_neighbours():
    records = clean_depot()
    last = rows_of(records, 0)[-1]
    day, meter = int(records.orders.moments[last]), records.orders.meters[last]
    assert contradicting(records, 0, day + 10, meter + 1700) is None
    assert contradicting(records, 0, day + 10, meter - 1) == (day, meter)
    assert contradicting(records, 0, day, meter - 1) == (day, meter)
    assert contradicting(records, 0, day + 10, meter * 10) == (day, meter)
    assert contradicting(records, 0, day + 10, meter - 1, but_order=last) is None
    assert contradicting(records, 0, FIRST - 5, meter)[1] < meter
