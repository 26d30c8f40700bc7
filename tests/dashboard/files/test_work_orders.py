"""Exports of work orders, with invented rows under the headers that real systems write."""

import datetime
import shlex

import pytest

from dashboard.cli import main
from tests.dashboard.files.records_helpers import F, S, answered, answers, asked, lives, read
from tests.dashboard.files.tables.helpers import rejected_rows, warned

# Order, type, asset, part, created, finished, state.
ORDERS = [
    (1, "planned", "T1", "Brake", "2024-12-20", "2025-01-01", "done"),
    (2, "failure", "T1", "Brake", "2025-01-29", "2025-01-31", "done"),
    (3, "planned", "T1", "Brake", "2025-02-03", "", "cancelled"),
    (4, "planned", "T1", "Brake", "2025-02-10", "2025-03-12", "done"),
    (5, "failure", "T2", "Brake", "2025-03-20", "2025-03-22", "done"),
    (6, "planned", "T1", "Brake", "2031-01-01", "", "open"),
]
LIVES = {"Brake": [(30, F), (40, S), (10, S)]}
SYSTEMS = {
    "Order,Order Type,Equipment,Assembly,Created on,Actual Finish,System status": (
        "TECO CNF MANC|DLFL TECO|REL PRC"
    ),
    "Auftrag,Auftragsart,Techn. Platz,Baugruppe,Eckstarttermin,Istende,Systemstatus": (
        "TABG RÜCK|LÖVM EROF|FREI"
    ),
    "Zlecenie,Rodzaj zlecenia,Urządzenie,Zespół,Data wprowadzenia,Data zakończenia,Stan": (
        "zakończone|anulowane|w toku"
    ),
    "wonum,worktype,assetnum,failurecode,reportdate,actfinish,status": "COMP|CAN|WAPPR",
    "Number,Repair Priority Class,vehicle_name,System,Issue Date,Completion Date,Status": (
        "Completed|Void|Pending"
    ),
    "Job,Work,Bus,Part,Created,Date done,Progress": "finished|cancelled|not started",
}
SAP = next(iter(SYSTEMS))


def export(header, orders=ORDERS, states="done|cancelled|open"):
    words = dict(zip(["done", "cancelled", "open"], states.split("|"), strict=True))
    rows = [",".join(map(str, [*order[:-1], words[order[-1]]])) for order in orders]
    return "\n".join([header, *rows])


@pytest.mark.parametrize(("header", "states"), SYSTEMS.items())
def test_finished_orders_count_on_the_day_their_work_was_done(header, states):
    reading = read(export(header, states=states))
    assert lives(reading) == LIVES
    assert rejected_rows(reading) == dict.fromkeys([4, 7], "The order is open or cancelled.")
    assert not warned(reading, "may be renewals")
    assert reading.understood.startswith(
        "The file holds 2 failures and 2 planned renewals on 2 assets, from 1 Jan 2025 to "
        "22 Mar 2025"
    )


def test_without_a_state_an_order_with_no_finish_is_open():
    assert (
        lives(read("\n".join(row.rpartition(",")[0] for row in export(SAP).split("\n")))) == LIVES
    )


def test_a_finished_order_with_no_finish_takes_its_next_best_date():
    orders = [(*one[:5], "", "done") if one[0] == 2 else one for one in ORDERS]
    reading = read(export(SAP, orders))
    assert lives(reading) == {"Brake": [(28, F), (42, S), (10, S)]}
    assert warned(reading, "dated by “Created on”")


def test_an_unknown_state_is_asked_about_while_it_matters():
    text = "tram,date,work,order status\nT,2025-01-01,failure,Z9\nT,2025-01-21,failure,Z9\n"
    assert lives(read(text)) == {"": [(20, F)]}
    text += "T,2025-03-01,planned,Z1"
    assert sorted(asked(read(text))) == ["states.Z1", "states.Z9"]
    assert lives(read(text, states={"Z9": "done", "z1": "open"})) == {"": [(20, F)]}
    assert lives(read(text, end="2025-01-31")) == {"": [(20, F), (10, S)]}


def test_an_unknown_date_beside_a_date_on_paper_is_asked_about():
    text = export(SAP.replace("Actual Finish", "Handed back"))
    assert lives(answered(text, answers(read(text))[0])) == LIVES


def test_a_chosen_date_can_be_taken_back():
    assert lives(read(export(SAP), columns={"date": "Actual Finish"})) == LIVES
    assert asked(read(export(SAP), columns={"date": ""})) == ["columns.time"]


def days(asset, kind, *numbers):
    start = datetime.date(2020, 1, 1)
    return "".join(f"{asset},{start + datetime.timedelta(day)},{kind}\n" for day in numbers)


def test_a_tail_of_orders_that_are_only_planned_does_not_become_the_end():
    text = "tram,date,work\n" + days("T", "failure", *range(0, 300, 20))
    text += days("T", "planned", 400, 500, 600)
    assert lives(answered(text, answers(read(text))[0])) == {"": [(20, F)] * 14}


def test_an_order_type_is_asked_about_with_its_counts_and_texts():
    text = "Equipment,Date,Order Type,Short text\n" + days("A", "PM02,Swap pad", 0, 30)
    [code] = read(text).codes
    assert (code.text, code.rows, code.meaning, code.samples) == ("PM02", 2, None, ["Swap pad"])


def test_assets_that_fall_silent_are_named_and_can_end_at_their_last_record():
    text = "tram,date,work\n" + days("Old", "failure", 0, 50, 90)
    text += days("New", "failure", *range(0, 1000, 50))
    [offer] = read(text).offers
    assert "Old (2020-03-31)" in offer.text
    assert "New" not in offer.text
    assert (860, S) in lives(read(text))[""]
    ended = answered(text, offer.answer.options)
    assert (lives(ended), ended.offers) == ({"": [(50, F)] * 20 + [(40, F)]}, [])
    assert not read(text + days("Old", "retired", 95)).offers


@pytest.mark.parametrize("name", ["0", "0000", "unknown", "9999"])
def test_a_placeholder_asset_is_pointed_out(name):
    text = "tram,date,work\n" + days(name, "failure", 0, 1, 30) + days(412, "failure", 0, 30)
    [offer] = read(text).offers
    assert lives(answered(text, offer.answer.options)) == {"": [(30, F)]}


def test_a_fleet_that_is_numbered_from_zero_has_no_placeholder():
    rows = "".join(days(number, "failure", 0, 30) for number in range(4))
    assert not read("tram,date,work\n" + rows).offers


@pytest.mark.parametrize("stray", ["2025-03-28,9300", "2025-04-03,8800"])
def test_a_routine_reading_slightly_out_of_order_costs_no_renewal(stray):
    rows = ["2025-01-01,0,new", "2025-02-01,3100,reading", "2025-04-01,9000,failure"]
    rows += [f"{stray},reading", "2025-05-01,12000,reading"]
    text = "bus,date,odometer [km],work\n" + "\n".join(f"B,{row}" for row in rows)
    assert lives(read(text, basis="meter")) == {"": [(9000, F), (3000, S)]}


def test_a_renewal_with_a_wild_reading_is_still_doubted():
    rows = [f"B,2025-0{month}-01,{month}000,reading" for month in range(2, 8)]
    rows += ["B,2025-01-01,1000,new", "B,2025-04-15,45000,failure", "B,2025-06-15,6500,failure"]
    reading = read("bus,date,odometer [km],work\n" + "\n".join(rows), basis="meter")
    assert lives(reading) == {"": [(500, S)]}


@pytest.mark.parametrize(
    ("header", "when"),
    [("date", "{day} {time}"), ("date,Time", "{day},{time}"), ("date,order", "{day},{order}")],
)
def test_two_incidents_on_one_day_count_twice_but_renew_once(header, when):
    stops = [("01", "08:00", 1, 1), ("11", "07:00", 2, 2), ("11", "15:30", 3, 4)]
    rows = [
        f"T,{when.format(day=f'2025-01-{day}', time=time, order=order)},failure,{hours}"
        for day, time, order, hours in [*stops, stops[-1]]
    ]
    reading = read("\n".join([f"tram,{header},work,downtime [h]", *rows]))
    assert lives(reading) == {"": [(10, F)]}
    assert reading.value.samples[0].repair_hours.tolist() == [1, 2, 4]
    assert "3 failures" in reading.understood
    assert list(rejected_rows(reading)) == [5]


TEXTS = """tram,date,work,description
T,2025-01-01,planned,Wymiana klocków hamulcowych
T,2025-01-06,planned,Brake fluid analysis
T,2025-01-11,failure,BRAKES stuck
T,2025-01-21,failure,Door will not close
T,2025-01-31,failure,Outdoor lamp
"""


def test_planned_work_that_renews_nothing_can_be_set_aside():
    reading = read(TEXTS)
    assert len(reading.planned_work) == 2
    aside = answered(TEXTS, reading.offers[0].answer.options)
    assert lives(aside) == lives(read(TEXTS, set_aside=["analys"])) == {"": [(10, F)] * 3}
    assert (len(aside.planned_work), aside.offers) == (2, [])


def test_free_text_is_grouped_by_the_beginnings_of_its_words():
    assert "brake" in [word.text for word in read(TEXTS).grouping.words]
    groups = [
        {"name": "Brakes", "keywords": ["brake", " HAMUL"]},
        {"name": "Doors", "keywords": ["door"]},
    ]
    reading = read(TEXTS, groups=groups)
    assert lives(reading) == {"Brakes": [(5, S), (5, F), (20, S)], "Doors": [(10, S)]}
    grouping = reading.grouping
    assert (grouping.matched, grouping.unmatched, grouping.rows) == ([3, 1], 1, 5)
    assert warned(reading, "no keyword group: 20")


def test_the_timeline_shows_one_assets_records_as_they_were_understood():
    timeline = read(export(SAP)).timeline
    assert timeline.asset == "T1"
    assert [(mark.label, mark.component, mark.meaning) for mark in timeline.marks] == [
        ("1 Jan 2025", "Brake", "planned"),
        ("31 Jan 2025", "Brake", "failure"),
        ("12 Mar 2025", "Brake", "planned"),
    ]


@pytest.mark.parametrize(
    "text",
    [
        "rig $1,days,failed\nA,5,1\nA,9,1\nA,20,0\nB,4,1\nB,30,0",
        "hours,how many,failed\n10,2,1\n20,5,1\n30,9,0",
        "tram,date,Foo's\nT,2025-01-01,yes\nT,2025-01-11,no\nT,2025-02-11,yes",
        TEXTS,
    ],
)
def test_every_suggested_flag_works_as_it_is_printed(tmp_path, capsys, text):
    (tmp_path / "f.csv").write_text(text, encoding="utf-8")
    command = ["fit", str(tmp_path / "f.csv")]
    main(command)
    lines = [line for line in capsys.readouterr().err.splitlines() if ": add --" in line]
    assert lines
    for line in lines:
        assert main([*command, *shlex.split(line.rpartition(": add ")[2].rstrip("."))]) == 0
        assert capsys.readouterr().err.startswith("The file holds")


@pytest.mark.parametrize(
    ("header", "done", "undone"),
    [
        ("Cancelled", "no", "yes"),
        ("Erledigt", "ja", "nein"),
        ("Deletion flag", "", "X"),
        ("Done?", "x", ""),
        ("Not done", "0", "1"),
        ("% complete", "100", "40"),
        ("Comment", "", "cancelled"),
    ],
)
def test_a_tick_can_say_whether_an_order_was_carried_out(header, done, undone):
    text = f"tram,date,work,{header}\n" + days("T", f"failure,{done}", 0, 30)
    assert lives(read(text + days("T", f"planned,{undone}", 10))) == {"": [(30, F)]}


def test_a_databases_first_day_is_no_date():
    reading = read("tram,date,work\nT,1970-01-01,planned\n" + days("T", "failure", 0, 30))
    assert (lives(reading), list(rejected_rows(reading))) == ({"": [(30, F)]}, [2])
