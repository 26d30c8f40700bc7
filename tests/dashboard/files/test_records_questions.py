"""A column is judged by its values: what could change the fit is asked about, and nothing else."""

import numpy as np
import pytest

from tests.dashboard.files.records_helpers import F, S, answered, answers, asked, lives, read
from tests.dashboard.files.tables.helpers import rejected_rows, warned

AGES = [("P", 30, 1), ("P", 100, 1), ("P", 160, 0), ("Q", 50, 1), ("Q", 70, 1), ("Q", 200, 0)]
BETWEEN = [(30, F), (70, F), (60, S), (50, F), (20, F), (130, S)]


def table(header, rows):
    return "\n".join([header, *(",".join(map(str, row)) for row in rows)])


@pytest.mark.parametrize("name", ["pump", "Vehicle", "Nr inw"])
@pytest.mark.parametrize("order", [[0, 1, 2, 3, 4, 5], [5, 4, 3, 2, 1, 0], [0, 3, 4, 1, 2, 5]])
def test_repeated_names_beside_rising_times_may_be_ages(name, order):
    text = table(f"{name},hours,failed", [AGES[at] for at in order])
    as_ages, as_lives = answers(read(text))
    assert lives(answered(text, as_ages)) == {"": BETWEEN}
    assert sorted(lives(answered(text, as_lives))[""]) == sorted((t, bool(f)) for _, t, f in AGES)


def test_ages_are_suspected_without_any_status():
    rows = [(name, age) for name, age, _failed in AGES]
    assert {"columns.asset": "rig", "columns.age": "days"} in answers(read(table("rig,days", rows)))


def test_a_count_of_zero_on_the_end_row_does_not_lose_the_end():
    rows = [(name, age, failed, "failure" if failed else "end") for name, age, failed in AGES]
    assert lives(read(table("bus,days,qty,event", rows))) == {"": BETWEEN}


def test_distances_that_go_up_and_down_are_not_taken_for_a_meter():
    text = "bus,km,failed\nA,500,1\nA,200,1\nA,900,1\nB,300,1"
    running, each = answers(read(text))
    assert lives(answered(text, each)) == {"": [(500, F), (200, F), (900, F), (300, F)]}
    assert lives(answered(text, running)) == {"": [(300, F), (400, F)]}


@pytest.mark.parametrize("name", ["bearings", "No. of items", "Ile"])
def test_whole_numbers_may_be_counts(name):
    text = f"hours,{name},failed\n100,2,1\n150,1,1\n240,3,1\n300,80,0"
    counted, single = answers(read(text))
    assert answered(text, counted).value.samples[0].counts.tolist() == [2, 1, 3, 80]
    assert answered(text, single).value.samples[0].counts.tolist() == [1, 1, 1, 1]


@pytest.mark.parametrize("name", ["seen from", "Start", "zzz"])
def test_numbers_below_the_time_may_be_entry_ages(name):
    text = f"days,failed,{name}\n500,1,410\n620,0,0\n340,1,300\n700,1,250"
    watched, *_others, neither = answers(read(text))
    assert answered(text, watched).value.samples[0].entries.tolist() == [410, 0, 300, 250]
    assert answered(text, neither).value.samples[0].entries is None


def test_an_entry_age_is_converted_and_must_lie_below_the_life():
    reading = read("Life [days],Entry age [weeks]\n100,2\n30,5\n50,\n60,soon")
    assert reading.value.samples[0].entries.tolist() == [14, 0]
    assert sorted(rejected_rows(reading)) == [3, 5]
    assert "another unit" in read("Life [days],Entry [km]\n100,2").error


def test_inspection_intervals_are_offered_and_read():
    text = "good at,bad at,n\n0,10,2\n10,20,1\n15,15,1\n20,,4"
    reading = answered(text + "\n30,25,1", answers(read(text))[0])
    sample = reading.value.samples[0]
    assert lives(reading) == {"": [(0, F), (10, F), (15, F), (20, S)]}
    np.testing.assert_equal(sample.uppers, [10, 20, np.nan, np.nan])
    assert list(rejected_rows(reading)) == [6]


def test_an_upper_end_beside_a_time_is_asked_about():
    text = "days,next check\n10,20\n20,30\n30,"
    assert {"columns.lower": "days", "columns.upper": "next check"} in answers(read(text))


def test_many_codes_are_asked_about_together_with_their_column():
    rows = [("T1", f"2025-01-{day + 10}", f"K{day % 9}") for day in range(18)]
    reading = read(table("tram,date,job group", rows))
    assert asked(reading) == ["columns.status"]
    assert len([code for code in reading.codes if code.meaning is None]) == 9
    told = {"columns": {"status": "job group"}, "codes": {"K1": "failure", "*": "ignore"}}
    assert lives(read(table("tram,date,job group", rows), **told)) == {"": [(9, F), (7, S)]}


FLAGS = "tram,date,{}\nT,2025-01-01,{yes}\nT,2025-01-11,{no}\nT,2025-01-31,{yes}"


@pytest.mark.parametrize(
    ("header", "yes", "no"),
    [
        ("Preventive", "yes", "no"),
        ("is_scheduled", "TRUE", "FALSE"),
        ("Planowe?", "tak", "nie"),
        ("Geplant", "X", ""),
        ("PM flag", "1", "0"),
        ("Unplanned", "no", "yes"),
        ("Nieplanowana", "nie", "tak"),
        ("Breakdown", "", "X"),
        ("Not failed", "1", "0"),
    ],
)
@pytest.mark.parametrize("by_hand", [False, True])
def test_yes_means_what_its_header_says(header, yes, no, by_hand):
    columns = {"status": header} if by_hand else {}
    reading = read(FLAGS.format(header, yes=yes, no=no), columns=columns)
    assert lives(reading) == {"": [(10, F), (20, S)]}
    assert f"in “{header}” was taken to mean" in reading.understood


def test_yes_under_an_unknown_header_is_offered_both_ways():
    text = FLAGS.format("Foo", yes="yes", no="no")
    found = [lives(answered(text, answer))[""] for answer in answers(read(text))]
    assert found == [[(10, S), (20, F)], [(10, F), (20, S)], [(10, F), (20, F)]]


def test_a_flag_that_contradicts_the_status_is_asked_about():
    rows = ["01,replacement,no", "11,replacement,yes", "15,inspection,yes", "31,replacement,no"]
    text = "tram,date,work,preventive\n" + "\n".join(f"T,2025-01-{row}" for row in rows)
    assert lives(answered(text, answers(read(text))[0])) == {"": [(10, S), (20, F)]}


def test_one_under_censor_is_said_to_be_a_guess():
    assert warned(read("hours,censor\n5,1\n7,0"), "1 was taken as no failure")


def test_everything_is_asked_at_once():
    rows = [(f"W{day % 2}", f"0{day}/02/2025", f"C{day % 3}") for day in range(1, 9)]
    reading = read(table("wagen id,date,category", rows))
    assert sorted(asked(reading)) == ["columns.asset", "columns.status", "dates"]
    assert {code.text for code in reading.codes} == {"C0", "C1", "C2"}


@pytest.mark.parametrize("seed", range(20))
def test_a_clean_list_with_harmless_columns_raises_no_question(seed):
    random = np.random.default_rng(seed)
    times = np.round(900 * random.weibull(2, 30)) + 50
    rows = [
        (at + 1, f"V{at % 7}", time, at % 3 > 0, 2015 + at % 5, random.integers(20, 50), "a note")
        for at, time in enumerate(np.sort(times) if seed == 0 else times)
    ]
    name = "maker" if seed == 0 else "vehicle"
    reading = read(table(f"No,{name},hours,failed,Year built,Cost,Comment", rows))
    assert len(lives(reading)[""]) == 30


@pytest.mark.parametrize("header", ["Notes", "Order status", "xyz"])
def test_words_that_leave_no_doubt_are_the_status_under_any_header(header):
    text = FLAGS.format(header, yes="planned", no="failure")
    assert lives(read(text)) == {"": [(10, F), (20, S)]}


def test_ages_are_suspected_under_a_name_that_stands_once_for_each_block():
    text = "Location,hours,failed\nP,30,1\n,100,1\n,160,0\nQ,50,1\n,70,1\n,200,0"
    assert lives(answered(text, answers(read(text))[0])) == {"": BETWEEN}


def test_a_cumulative_column_may_be_one_systems_age():
    text = "Cumulative hours\n10\n25\n60\n100"
    assert lives(answered(text, answers(read(text))[0])) == {
        "": [(10, F), (15, F), (35, F), (40, F)]
    }


def test_a_life_table_counts_failures_and_survivors_apart():
    reading = read("time,n.event,n.censor\n10,0,4\n20,2,1\n30,3,")
    assert lives(reading) == {"": [(20, F), (30, F), (10, S), (20, S)]}
    assert reading.value.samples[0].counts.tolist() == [2, 3, 4, 1]


def test_a_date_of_failure_may_be_all_that_marks_the_failures():
    text = "Life [h],Failure date\n50,2025-01-13\n70,\n90,2025-03-14"
    assert lives(answered(text, answers(read(text))[0])) == {"": [(50, F), (70, S), (90, F)]}


def test_a_breakdown_tick_is_offered_beside_unknown_order_types():
    rows = ["01,M2,", "11,M2,X", "31,M2,"]
    text = "tram,date,Notifictn type,Breakdown\n" + "\n".join(f"T,2025-01-{row}" for row in rows)
    assert lives(answered(text, answers(read(text))[0])) == {"": [(10, F), (20, S)]}
    assert "disagree" in read(text, codes={"M2": "failure"}).offers[0].text


def test_an_unused_column_of_parts_is_offered_as_the_component():
    text = "tram,date,work,Aggregat\nT,2025-01-01,failure,Door\nT,2025-01-11,failure,Brake"
    text += "\nT,2025-01-31,failure,Door"
    own = lives(answered(text, read(text).offers[0].answer.options))
    assert own == {"Brake": [(20, S)], "Door": [(30, F)]}
