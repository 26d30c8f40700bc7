"""Units in headers, under them and in the cells."""

import math

import pytest

from dashboard.files.records.measures import downtimes, unit_of
from dashboard.files.tables import ColumnRole, Options, known_unit, read_table
from tests.dashboard.files.tables.helpers import read, said


def amounts(text, **options):
    def build(table):
        return table.unit("time"), [None if math.isnan(x) else x for x in table.numbers("time")]

    return read(text.replace("|", "\n"), build, **options)


@pytest.mark.parametrize(
    ("text", "unit", "expected"),
    [
        ("name;time|a;5 h|b;2,5h|c;30 min|d;1 h 15 min", "h", [5, 2.5, 0.5, 1.25]),
        ("name;time [min]|a;2 Std.|b;45|c;1:30", "min", [120, 45, 90]),
        ("name;time|a;1200:00:00|b;3:30", "h", [1200, 3.5]),
        ("name;time|a;2 days, 3:00:00|b;3:30", "h", [51, 3.5]),
        ("name;time|a;7:15|b;3:30", "", [None, None]),
        ("name;time|a;1 290,50 zł|b;90 PLN|c;5 zł|d;€7", "zl", [1290.5, 90, 5, None]),
        ("name;time|a;120 tys. km|b;500 km|c;7 km|d;5 h", "km", [120000, 500, 7, None]),
        ("name;time|a;120 S|b;7 D", "", [None, None]),
        ("name;time|a;3|b;4|c;30 min", "", [3, 4, None]),
        ("name;time|;[tys. km]|a;3|b;4", "tys km", [3, 4]),
        ("name;time|-;Std|a;3|b;4", "h", [3, 4]),
    ],
)
def test_a_unit_in_the_cells_or_under_the_header_is_the_columns(text, unit, expected):
    assert amounts(text).value == (unit, pytest.approx(expected))


def test_a_first_row_with_a_unit_is_no_header():
    assert amounts("5 h|7 h", columns={"time": "Column 1"}).value == ("h", [5, 7])


def test_mixed_units_are_always_told():
    assert "“30 min” (row 4) were converted to h" in said(amounts("time|1 h|2 h|30 min"))
    assert "“5 km” (row 4) were not used" in said(amounts("time|1 h|2 h|5 km"))
    assert "“5” (row 4), were taken as h" in said(amounts("time|1 h|2 h|5"))


def test_a_column_with_its_unit_below_is_chosen_by_its_name():
    assert amounts("name;span|;days|a;3", columns={"time": "span"}).value == ("days", [3])


def measured(text, build):
    roles = [ColumnRole(key, key, [key]) for key in ("time", "downtime", "start", "finish")]
    chosen = {} if ";" in text else {"time": text.split("\n")[0]}
    return read_table(text.encode(), Options(columns=chosen), roles, build).value


@pytest.mark.parametrize(
    ("header", "unit", "factor"),
    [
        ("kilomiles", "km", 1609.344),
        ("Life [1000 mi]", "km", 1609.344),
        ("Miles (thousands)", "km", 1609.344),
        ("Life in thousands of km", "km", 1000),
        ("Life [10³ km]", "km", 1000),
        ("Life (km x 1000)", "km", 1000),
        ("Przebieg [tys.]", "km", 1000),
        ("Czas [tys. godz.]", "hour", 1000),
        ("khours", "hour", 1000),
        ("Laufzeit [Tsd. Std.]", "hour", 1000),
        ("Laufzeit in Wochen", "day", 7),
    ],
)
def test_thousands_and_german_units_are_converted(header, unit, factor):
    found = measured(f"{header}\n5", lambda table: unit_of(table, "time"))
    assert found == (unit, pytest.approx(factor))


def test_words_with_a_second_meaning_are_no_units_on_their_own():
    assert [known_unit(word) for word in ("std", "tag", "ks", "tkm")] == [None] * 4


def test_downtime_is_right_across_a_change_of_offset():
    text = (
        "start;finish\n2024-03-31T01:00+01:00;2024-03-31T04:00+02:00\n"
        "2024-10-27 01:00 CEST;2024-10-27 04:00 CET\n2024-05-01 08:00;2024-05-01 09:00Z"
    )
    assert list(measured(text, downtimes)) == [2, 4, 1]


def test_downtime_in_mixed_units_is_brought_to_hours():
    assert list(measured("n;downtime\na;30 min\nb;2 h\nc;1 d\nd;26:30", downtimes)) == [
        0.5,
        2,
        24,
        26.5,
    ]
    assert list(measured("n;downtime\na;3\nb;4\nc;30 min", downtimes)) == [3, 4, 0.5]
