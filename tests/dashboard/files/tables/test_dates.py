"""Timestamps, and dates with the year first."""

import datetime
import random

import pytest

from dashboard.files.tables.dates import iso, possible_days
from tests.dashboard.files.tables.helpers import (
    dates,
    questions,
    read,
)


def choices(reading):
    return list(next(each.choices for each in reading.settings if each.option == "dates"))


@pytest.mark.parametrize(
    "cell",
    [
        "03-APR-25 07.15.00.000000 PM",
        "03-APR-25 07.15.00.000000000 PM EUROPE/WARSAW",
        "2025-04-03-19.15.00.000000",
        "2025-04-03 19:15:00.000 -05:00",
        "2025-04-03T19:15:00+0200",
        "20250403191500",
        "03APR2025:19:15:00",
        "3. April 2025, 19:15 MESZ",
    ],
)
def test_a_timestamp_keeps_its_local_day_and_time(cell):
    assert possible_days(cell) == pytest.approx([45750 + 19.25 / 24] * 3, abs=1e-6, rel=0)


def test_a_date_that_was_never_filled_in_is_empty():
    reading = read("name;date\na;00.00.0000\nb;13.04.2025", lambda table: list(table.empty("date")))
    assert reading.value == [True, False]


@pytest.mark.parametrize("seed", range(8))
def test_year_first_dates_are_asked_about_and_ordinary_ones_are_not(seed):
    pick = random.Random(seed)
    days = [datetime.date(2021, 1, 1) + datetime.timedelta(pick.randrange(1400)) for _ in range(25)]
    expected = [day.isoformat() for day in days]
    for form in ("%d.%m.%y", "%m/%d/%y", "%d/%m/%y %H:%M"):
        assert dates([day.strftime(form) for day in days]).value == expected
    for form in ("%y/%m/%d", "%y-%m-%d", "%y.%m.%d"):
        cells = [day.strftime(form) for day in days]
        assert dates(cells).value is None
        assert choices(dates(cells)) == ["day-first", "year-first"]
        assert dates(cells, dates="year-first").value == expected


def test_monthly_year_first_dates_are_asked_about():
    assert "dates" in questions(dates([f"24/{month:02}/01" for month in range(1, 13)]))


def test_dates_that_fit_only_with_the_year_first_need_no_question():
    assert dates(["98/03/02", "99/12/31"]).value == ["1998-03-02", "1999-12-31"]


def test_year_first_leaves_full_years_alone():
    reading = read(
        "date\n13.04.2025", lambda table: iso(table.dates("date")[0]), dates="year-first"
    )
    assert reading.value == "2025-04-13"
