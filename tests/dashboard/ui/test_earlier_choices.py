"""Which choices for one file hold for the next. The records are invented."""

import pytest

from dashboard.features.failures.page import read_file
from dashboard.ui.importing.upload import ImportRequest
from tests.dashboard.ui.kept_files import kept_file

HEADERS = ["tram", "date", "odometer", "work"]
ROWS = [
    ["A", "2024-01-13", "1000", "X1"],
    ["A", "2024-03-14", "9000", "X1"],
    ["A", "2024-07-15", "21000", "X1"],
    ["A", "2024-09-16", "30500", "X1"],
]
CODE = {"codes.X1": "failure"}


def upload(earlier, headers=HEADERS, rows=ROWS, **request):
    text = "\n".join(",".join(row) for row in [headers, *rows])
    file = kept_file("next.csv", text.encode())
    before = {"options": earlier, "headers": HEADERS}
    return read_file(ImportRequest(**{"file": file, "earlier": before, "fresh": True} | request))


def test_the_measure_and_the_codes_hold_for_the_next_export():
    reply = upload(CODE | {"basis": "meter", "codes.X9": "ignore"})
    assert reply["options"] == CODE | {"basis": "meter"}
    assert "Lives are in km" in reply["summary"]


def test_the_measure_of_the_scenarios_fits_holds_with_no_earlier_choices():
    assert "Lives are in km" in upload(CODE, told={"unit": "km"})["summary"]


@pytest.mark.parametrize(
    "stale",
    [
        {"columns.date": "Done on"},
        {"sheet": "Orders"},
        {"end": "2024-04-01"},
        {"dates": "month-first"},
        {"encoding": "utf-16"},
    ],
)
def test_a_choice_that_does_not_fit_is_not_kept(stale):
    reply = upload(CODE | stale)
    assert reply["options"] == CODE
    assert reply["commands"]


def test_a_file_without_a_meter_is_read_in_days():
    rows = [[tram, date, work] for tram, date, _odometer, work in ROWS]
    reply = upload(CODE | {"basis": "meter"}, ["tram", "date", "work"], rows)
    assert "Lives are in days" in reply["summary"]


def test_codes_are_asked_again_under_another_header():
    reply = upload(CODE, [*HEADERS[:3], "event"])
    assert reply["commands"] is None
    assert reply["codes"][0]["question"]
