import datetime

import numpy as np
import pytest
from numpy.testing import assert_equal

from dashboard.files.record_sets import read_record_set
from dashboard.files.tables import Options
from models.fitting.history import FAILURE, NO_COMPONENT, OTHER, PLANNED
from models.records.tables import day_of

NAN = np.nan
DAY = day_of(datetime.date(2025, 3, 1))
CODED = "Order,Tram,Date,Work type,Description"


def read(*lines, memory=None, stored=None, **options):
    content = "\n".join(lines).encode()
    return read_record_set(content, Options(**options), memory, lambda: stored)


def asked(reading):
    unknown = [code.text for code in reading.codes if not code.meaning]
    return unknown + [one.option for one in reading.settings if one.question]


def test_every_finished_order_is_kept_whole():
    file = read(
        "Order,Tram,Model,Date,Odometer [km],Component,Work,Cost [PLN],Downtime [min],Labour hours,"
        "Order status,Description",
        "7,A,105N,2025-03-01,1000,Door,failure,12.5,90,2,closed,=stuck",
        "8,A,105N,2025-03-02,,,failure,3,,,closed,",
        "9,B,,2025-03-03,500,Roof,inspection,,30,,closed,",
        "10,B,,2025-03-04,600,Door,planned,99,60,,cancelled,",
        "11,B,,never,700,Door,planned,99,60,,closed,",
    ).value
    records, orders = file.records, file.records.orders
    assert (records.unit, records.currency, file.withdrawn) == ("km", "PLN", ["10"])
    assert file.rejected == 2
    assert_equal(list(orders.numbers), ["7", "8", "9"])
    assert_equal(orders.kinds, [FAILURE, FAILURE, OTHER])
    assert (records.components, list(orders.components)) == (["Door", "Roof"], [0, NO_COMPONENT, 1])
    assert_equal(orders.moments, DAY + np.arange(3))
    assert_equal(orders.meters, [1000, NAN, 500])
    assert_equal(orders.costs, [12.5, 3, NAN])
    assert_equal(orders.downtime_hours, [1.5, NAN, 0.5])
    assert_equal(orders.labour_hours, [2, NAN, NAN])
    assert (orders.texts[0], list(records.assets.types)) == ("=stuck", ["105N", ""])


@pytest.mark.parametrize(
    ("headers", "cells", "cost", "currency"),
    [
        ("ESTLABCOST;ACTLABCOST;ACTMATCOST;ESTMATCOST", "900;10;5;900", 15, ""),
        ("ACTLABCOST;ACTMATCOST;ACTTOTALCOST", "10;5;18", 18, ""),
        ("Total planned costs;Total act.costs;Currency", "900;15;EUR", 15, "EUR"),
        ("Planned cost", "900", NAN, ""),
        ("Koszt [tys. zł]", "1,5", 1500, "PLN"),
        ("Koszt", "1 200,50 zł", 1200.5, "PLN"),
        ("Cost EUR", "-20", -20, "EUR"),
        ("Robocizna [zł];Materiały [zł]", "10;", 10, "PLN"),
        ("Labour cost [EUR];Material cost [PLN]", "10;5", 10, "EUR"),
    ],
)
def test_the_cost_is_the_actual_one(headers, cells, cost, currency):
    records = read(f"Tram;Date;Work;{headers}", f"A;2025-03-01;failure;{cells}").value.records
    assert_equal(records.orders.costs, [cost])
    assert records.currency == currency


def test_costs_in_another_currency_are_not_added_in():
    rows = [f"A,2025-03-01,failure,10,{currency}" for currency in ("PLN", "zł", "PLN", "EUR")]
    reading = read("Tram,Date,Work,Cost,Currency", *rows)
    assert_equal(reading.value.records.orders.costs, [10, 10, 10, NAN])
    assert any("row 5" in text for text in reading.warnings)


def test_a_delay_in_minutes_is_not_taken_for_hours():
    lines = "Tram,Date,Work,Min Delay", "A,2025-03-01,failure,30"
    assert (
        read(*lines, columns={"downtime": "Min Delay"}).value.records.orders.downtime_hours == 0.5
    )


def test_the_next_file_needs_no_answers_and_only_a_new_code_is_asked_about():
    memory = read(
        CODED,
        "1,A,25.02.2025,Z1,brake worn",
        "2,A,26.02.2025,Z2,door",
        "3,A,27.02.2025,Z3,wash",
        codes={"Z1": "failure", "Z2": "planned", "*": "ignore"},
        groups=[{"name": "Brakes", "keywords": ["brake"]}],
        end="2025-02-28",
    ).value.memory
    # Alone, these dates could have the month first.
    march = read(CODED, "4,A,01.03.2025,Z1,horn", "5,A,02.03.2025,Z3,brake", memory=memory)
    orders = march.value.records.orders
    assert_equal(
        [orders.kinds, orders.components, orders.moments],
        [[FAILURE, OTHER], [NO_COMPONENT, 0], [DAY, DAY + 1]],
    )
    assert not any("not in the file" in text for text in march.warnings)
    april = CODED, "6,A,01.04.2025,Z2,brake", "7,A,02.04.2025,Z4,brake"
    assert asked(read(*april, memory=march.value.memory)) == ["Z4"]
    answered = read(*april, memory=march.value.memory, codes={"Z4": "failure"})
    assert_equal(answered.value.records.orders.kinds, [PLANNED, FAILURE])


def test_each_layout_has_its_own_memory_and_codes_stay_with_their_column():
    memory = read(CODED, "1,A,2025-03-01,Z1,x", codes={"Z1": "failure"}).value.memory
    fleet = "Wóz;Km na dobę;Seria", "A;100;105N"
    memory = read(*fleet, memory=memory, columns={"asset": "Wóz"}).value.memory
    assert list(read(*fleet, memory=memory).value.records.assets.names) == ["A"]
    assert read(CODED + ",Cost", "2,A,2025-03-02,Z1,x,5", memory=memory).value
    other = CODED.replace("Work type", "Order type")
    assert asked(read(other, "2,A,2025-03-02,Z1,x", memory=memory)) == ["Z1"]


FLEET = (
    "Vehicle,Type,In service from,In service to,Odometer [miles],Miles per day,Last service",
    "A,105N,1998,,1000,100,2025-02-27",
    "B,Swing,2020-05-17,2025-01-31,500,,",
    "a,105N,1998,,1,1,",
)


def test_a_fleet_list_gives_assets_and_dated_meters():
    file = read(*FLEET, as_of="2025-03-01").value
    assets, readings = file.records.assets, file.records.readings
    assert (list(assets.types), file.rejected) == (["105N", "Swing"], 1)
    assert assets.first_days[0] == day_of(datetime.date(1998, 1, 1))
    assert_equal([assets.daily_uses, assets.last_services], [[160.9344, NAN], [DAY - 2, NAN]])
    assert_equal([readings.moments, readings.meters], [[DAY, DAY - 29], [1609.344, 804.672]])
    assert "must be a date" in read(*FLEET, as_of="March").error


def test_undated_meters_get_the_day_that_fits_the_stored_ones_or_today_and_that_is_said():
    stored = read("Vehicle,Date,Odometer [miles]", "A,2025-02-01,0", "A,2025-03-01,700").value
    assert_equal(stored.records.readings.moments, [DAY - 28, DAY])
    reading = read(*FLEET, stored=stored.records)
    assert reading.value.records.readings.moments[0] == DAY + 3
    assert "2025-03-04" in reading.understood
    assert f"today, {datetime.date.today()}" in read(*FLEET).understood


@pytest.mark.parametrize(
    ("contents", "lines"),
    [
        ("incidents", ("Plaza,Lane,Start,End", "E,1,2025-03-01 10:00,2025-03-01 11:00")),
        (
            "orders",
            ("Site,Stanowisko,Tram,Start,End", "N,1,A,2025-03-01 10:00,2025-03-01 11:00"),
        ),
        ("orders", ("Tram,Date,Odometer,Work", "A,2025-03-01,5,failure")),
        ("orders", ("Tram,Date,Odometer,Part", "A,2025-03-01,5,Door")),
        ("readings", ("Tram,Reading date,Odometer,Read by", "A,2025-03-01,5,Ala")),
        ("fleet", ("Nr taborowy,Typ", "1,105N", "2,105N")),
        ("fleet", ("Tram,Odometer", "1,5", "2,6")),
    ],
)
def test_a_file_is_told_by_its_headers(contents, lines):
    reading = read(*lines)
    assert [one.value for one in reading.settings if one.option == "contents"] == [contents]
    assert reading.value
