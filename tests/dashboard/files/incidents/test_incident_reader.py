import datetime

import pytest

from dashboard.files.incidents import read_incidents
from dashboard.files.tables import Options
from models.records.tables import day_of
from tests.incident_logs import log_file

DAY = day_of(datetime.date(2025, 3, 14))


def read(*lines, **options):
    return read_incidents("\n".join(lines).encode(), Options(**options))


def questions(reading):
    return [one.option for one in reading.settings if one.question]


def with_lane(text, **options):
    return read_incidents(log_file([("East", "1", 0, 1), ("East", text, 2, 3)]), Options(**options))


@pytest.mark.parametrize(
    "lines",
    [
        ("Plaza;Booth;Start time;End time", "A;2;2025-03-14 22:00;2025-03-15 01:00"),
        ("Plac;Tor;Początek awarii;Koniec awarii", "A;2;14.03.2025 22:00;15.03.2025 01:00"),
        ("Mautstelle;Spur;Beginn;Ende", "A;2;14.03.2025 22:00;15.03.2025 01:00"),
        ("Site;Lane;Date;From;To", "A;2;2025-03-14;22:00;01:00"),
        (
            "Site;Lane;Start date;Start time;End date;End time",
            "A;2;2025-03-14;22:00;2025-03-15;01:00",
        ),
        ("Site;Lane;Start;End", "A;2;2025-03-14T22:00+01:00;2025-03-15T02:00+02:00"),
    ],
)
def test_each_layout_gives_the_same_incident(lines):
    records = read(*lines).value
    orders = records.orders
    assert (list(records.assets.names), list(orders.lanes)) == (["A"], ["2"])
    assert 24 * (orders.starts[0] - DAY) == pytest.approx(22)
    assert 24 * (orders.finishes[0] - DAY) == pytest.approx(25)


@pytest.mark.parametrize("text", ["all", "Cały plac", "ALL LANES", "alle Spuren", "-", "east"])
def test_words_for_the_whole_plaza_are_no_lane_and_that_is_said(text):
    reading = with_lane(text)
    assert list(reading.value.orders.lanes) == ["1", ""]
    assert any(text in warning for warning in reading.warnings)


@pytest.mark.parametrize("text", ["serwer", "0", "?", "n/a", "1-6", "all 6", "x"])
def test_a_doubtful_lane_is_asked_about(text):
    assert questions(with_lane(text)) == [f"lanes.{text}"]
    assert with_lane(text, lanes={text: "site"}).value.orders.lanes[1] == ""
    assert with_lane(text, lanes={"*": "lane"}).value.orders.lanes[1] == text


def test_a_missing_column_of_lanes_is_asked_for():
    lines = "Site,Where,Start,End", "A,2,2025-03-14 10:00,2025-03-14 11:00"
    assert questions(read(*lines)) == ["columns.lane"]
    assert read(*lines, columns={"lane": "Where"}).value.orders.lanes[0] == "2"


def test_bad_rows_are_rejected_with_reasons_and_open_ones_are_kept():
    reading = read(
        "Site,Lane,Start,End",
        "A,1,2025-03-14 10:00,2025-03-14 11:00",
        "A,1,2025-03-15 10:00,2025-03-15 09:00",
        "A,1,2025-03-16 10:00,soon",
        ",1,2025-03-17 10:00,2025-03-17 11:00",
        "A,#REF!,2025-03-18 10:00,2025-03-18 11:00",
        "A,1,2025-03-19 10:00,",
    )
    reasons = {one.rows[0]: one.reason for one in reading.rejected_rows}
    assert sorted(reasons) == [3, 4, 5, 6]
    assert "ends before" in reasons[3]
    assert len(reading.value.orders) == 2
    assert any("no end" in text and "row 7" in text for text in reading.warnings)


def test_a_mistyped_year_that_would_stretch_the_watch_is_pointed_out():
    incidents = [("A", "1", 100 * at, 100 * at + 1) for at in range(30)]
    assert not read_incidents(log_file(incidents), Options()).warnings
    reading = read_incidents(log_file([*incidents, ("A", "1", -9000, -8999)]), Options())
    assert "row 32" in reading.warnings[0]
