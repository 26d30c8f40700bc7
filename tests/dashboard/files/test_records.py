import pytest

from tests.dashboard.files.records_helpers import F, S, asked, lives, read
from tests.dashboard.files.tables.helpers import rejected_rows, warned
from tests.servers import ROOT

HISTORY = """Tram,Component,Date,Odometer [km],Work,Downtime [h]
T2,Brake,2025-01-21,5000,failure,4
T1,brake ,2025-01-31,1900,planned,1
T1,Brake,2025-01-01,1000,planned,
T1,Brake,2025-01-11,1200,planned,1
T1,BRAKE,2025-01-11,1200,failure,2.5
T1,Door,2025-02-10,2000,failure,3
T1,Door,2025-02-20,2500,inspection,
T2,Door,2025-01-26,5100,inspection,
"""
POLISH = {
    HISTORY.splitlines()[0]: "Tramwaj,Element,Data,Przebieg [km],Rodzaj pracy,Przestój [h]",
    "failure": "awaria",
    "planned": "planowa",
    "inspection": "oględziny",
    ",": ";",
    "2.5": "2,5",
}


@pytest.mark.parametrize(
    "text",
    [
        "Component,Time [days],Status,Count\nBrake,10,failure,1\nBrake,20.5,survived,3",
        "Element;Czas [dni];Status;Liczba\nBrake;10;awaria;1\nBrake;20,5;sprawny;3",
    ],
)
def test_lives_are_read_with_their_counts(text):
    reading = read(text)
    assert lives(reading) == {"Brake": [(10, F), (20.5, S)]}
    assert reading.value.samples[0].counts.tolist() == [1, 3]
    assert (reading.value.unit, reading.warnings) == ("day", [])


@pytest.mark.parametrize(
    ("header", "failure", "survivor"),
    [
        ("failed", "1", "0"),
        ("event", "1.0", "0.0"),
        ("status", "F", "S"),
        ("failed", "T", "F"),
        ("Awaria", "tak", "nie"),
        ("failed", "YES", "no"),
        ("censored", "0", "1"),
        ("Censored?", "no", "yes"),
        ("censored", "failure", "suspended"),
    ],
)
def test_a_status_is_understood_under_its_header(header, failure, survivor):
    assert lives(read(f"time,{header}\n5,{failure}\n7,{survivor}")) == {"": [(5, F), (7, S)]}


@pytest.mark.parametrize("text", ["12,5\n30\n", "Czas\n12,5\n30\n", "Title\n\nspan\n12.5\n30\n"])
def test_a_bare_column_is_all_failures_and_says_so(text):
    assert lives(read(text)) == {"": [(12.5, F), (30, F)]}
    assert warned(read(text), "every row was counted as a failure")


def test_unknown_codes_block_until_they_are_explained():
    text = "time,status\n5,X1\n6,x1\n7,-1\n8,failure"
    reading = read(text)
    assert reading.value is None
    assert [(code.rows, code.meaning) for code in reading.codes] == [
        (2, None),
        (1, None),
        (1, "failure"),
    ]
    answered = read(text, codes={"x1": "planned", "-1": "ignore"})
    assert lives(answered) == {"": [(5, S), (6, S), (8, F)]}
    assert list(rejected_rows(answered)) == [4]


def test_a_column_that_may_be_the_status_is_asked_about():
    text = "time,kaputt\n5,1\n7,0"
    assert asked(read(text)) == ["columns.status"]
    assert lives(read(text, columns={"status": "kaputt"})) == {"": [(5, F), (7, S)]}
    assert lives(read(text, columns={"status": ""})) == {"": [(5, F), (7, F)]}


def test_unusable_lives_are_left_out_by_row():
    reading = read("time,event,count\n5,1,1\n0,1,1\n-2,0,1\nNA,1,1\n4,,1\n4,1,1.5\nTotal,4,6")
    assert lives(reading) == {"": [(5, F)]}
    assert sorted(rejected_rows(reading)) == [3, 4, 5, 6, 7, 8]
    assert "Row 2: “time” is zero or negative" in read("time\n0\n-1").error


def test_units_come_from_the_header_or_are_asked():
    assert read("Mileage,Status\n500,F").value.unit == "km"
    assert lives(read("Time [weeks]\n2")) == {"": [(14, F)]}
    assert asked(read("Time [furlongs]\n2")) == ["unit"]
    assert read("Time [starts]\n2", unit="cycle").value.unit == "cycle"


def test_too_many_components_or_codes_are_refused():
    rows = "".join(f"1,c{number}\n" for number in range(5001))
    assert "limit is 5,000" in read("time,component\n" + rows).error
    assert "5,001 different values" in read("time,status\n" + rows).error


@pytest.mark.parametrize("polish", [False, True])
def test_a_history_is_read_on_dates_by_default(polish):
    text = HISTORY
    for english, translated in POLISH.items() if polish else ():
        text = text.replace(english, translated)
    reading = read(text.encode("cp1250"))
    assert lives(reading) == {"Brake": [(10, F), (20, S), (20, S), (30, S)], "Door": [(10, S)]}
    brake = reading.value.samples[0]
    assert (brake.assets.tolist(), brake.sequential) == ([0, 0, 0, 1], True)
    assert brake.repair_hours.tolist() == [4, 2.5]
    assert sorted(rejected_rows(reading)) == [5, 8, 9]
    assert warned(reading, "Such records: 3.")
    assert {each.option: each.value for each in reading.settings}["end"] == "2025-02-20"


def test_system_names_the_component_beside_an_asset_and_the_asset_alone():
    beside = read(HISTORY.replace("Component,Date", "System,Date reported"))
    assert (lives(beside), beside.value.assets) == (lives(read(HISTORY)), ["T1", "T2"])
    assert lives(read(HISTORY.replace("Tram", "System"))) == lives(read(HISTORY))
    assert warned(read(HISTORY.replace("Component", "Thing")), "No column names the component")


def test_on_meters_each_asset_ends_at_its_own_last_reading():
    reading = read(HISTORY, basis="meter")
    assert lives(reading) == {
        "Brake": [(200, F), (700, S), (600, S), (100, S)],
        "Door": [(500, S)],
    }
    assert reading.value.unit == "km"


def test_a_typed_end_cuts_or_extends_the_observation():
    early = read(HISTORY, end="2025-01-25")
    assert lives(early) == {"Brake": [(10, F), (14, S), (4, S)]}
    assert "after the end" in rejected_rows(early)[3]
    assert lives(read(HISTORY, end="2025-03-02"))["Door"] == [(20, S)]
    assert lives(read(HISTORY, basis="meter", end="1500")) == {"Brake": [(200, F), (300, S)]}
    assert lives(read(HISTORY, basis="meter", end="9000"))["Door"] == [(500, S)]
    for unclear in ("03.04.2025", "soon", "45000"):
        assert "must be a date" in read(HISTORY, end=unclear).error


def test_an_end_row_without_a_component_ends_the_whole_asset():
    reading = read(HISTORY + "T1,,2025-02-15,2200,end,\n")
    assert lives(reading) == {"Brake": [(10, F), (20, S), (15, S), (30, S)], "Door": [(5, S)]}
    assert "after the end" in rejected_rows(reading)[8]


def test_a_mistyped_year_does_not_become_the_end_of_observation():
    rows = "".join(f"T1,2025-01-{day},failure\n" for day in range(10, 25))
    assert asked(read(f"tram,date,work\n{rows}T1,2052-01-26,failure")) == ["end"]


def test_a_meter_going_backwards_never_joins_two_lives():
    readings = [1000, 1100, 1300, 130, 1800, 2200]
    rows = "".join(f"T1,2025-0{n}-01,{km},failure\n" for n, km in enumerate(readings, 1))
    reading = read("tram,date,odometer,work\n" + rows, basis="meter")
    assert lives(reading) == {"": [(100, F), (200, F), (400, F)]}
    assert "goes backwards" in rejected_rows(reading)[5]
    assert warned(reading, "in doubt: 2.")


def test_an_unreadable_renewal_is_warned_of():
    assert warned(read(HISTORY + "T1,Brake,soon,,failure,\n"), "first being row 10")


def test_ages_with_end_rows_start_from_new():
    reading = read("engine,days,event\nA,700,end\nB,90,replacement\nB,90,replacement\nB,600,end")
    assert lives(reading) == {"": [(700, S), (90, F), (510, S)]}
    assert list(rejected_rows(reading)) == [4]


def test_replacement_is_asked_about_where_failures_have_their_own_word():
    reading = read(HISTORY.replace("planned", "replacement"))
    assert [code.text for code in reading.codes if code.meaning is None] == ["replacement"]


def test_hours_beside_a_date_are_not_taken_for_lives_unasked():
    text = "tram,date,hours,work\nT1,2025-01-01,3,failure\nT1,2025-01-21,2,failure"
    assert asked(read(text)) == ["columns.time"]
    assert lives(read(text, columns={"time": ""})) == {"": [(20, F)]}
    assert lives(read(text, columns={"time": "hours"})) == {"": [(3, F), (2, F)]}


def test_start_and_end_times_give_the_date_and_the_downtime():
    reading = read(
        "asset,start,end,work\nA,2025-01-01 22:00,2025-01-02 01:30,failure\n"
        "A,2025-01-11 08:00,2025-01-11 08:45,failure"
    )
    assert lives(reading) == {"": [(10, F)]}
    assert reading.value.samples[0].repair_hours.tolist() == [3.5, 0.75]


def test_downtime_is_brought_to_hours():
    reading = read("time,downtime [min]\n5,90\n6,2:15\n7,")
    assert reading.value.samples[0].repair_hours.tolist() == [1.5, 2.25]
    assert warned(reading, "first in row 4")


@pytest.mark.parametrize("name", ["history.xls", "history.ods"])
def test_older_and_open_workbooks_are_read(name):
    reading = read((ROOT / "tests" / "samples" / name).read_bytes())
    assert lives(reading) == {"Hamulec": [(10, F), (30, F), (5, S)]}
    assert reading.value.samples[0].repair_hours.tolist() == [1.125, 2.5]
    assert list(rejected_rows(reading)) == [7]


def test_optional_columns_may_be_left_empty():
    assert lives(read("Component,Time,Status,Count\n,5,failure,\n,7,survived,")) == {
        "": [(5, F), (7, S)]
    }
    undated = "Tram,Date,Odometer [km],Work\nT1,,900,failure\nT1,,100,planned"
    assert lives(read(undated)) == {"": [(800, F)]}


def test_an_empty_status_column_does_not_make_every_row_a_failure():
    assert "“Status” is empty" in read("Time,Status\n5,\n7,").error


def test_spellings_of_a_component_are_one_under_the_commonest():
    text = "component,time\nbrake  pad,1\nBrake pad,2\nBrake pad,3\nBRAKEPAD.,4\naxle,5"
    assert {name: len(own) for name, own in lives(read(text)).items()} == {
        "axle": 1,
        "Brake pad": 4,
    }


def test_a_meter_with_no_usable_reading_is_named():
    text = "tram,date,odometer,work\nT1,2025-01-01,unread,failure\nT1,2025-02-01,stuck,failure"
    assert "Row 2: “odometer” holds no usable reading" in read(text, basis="meter").error
