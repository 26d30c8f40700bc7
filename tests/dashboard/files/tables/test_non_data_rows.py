"""Frames, titles, rules and totals among the data."""

import pytest

from tests.dashboard.files.tables.helpers import PARTS, TOTAL, read, rejected_rows, texts


def test_a_framed_list_is_read_across_its_pages():
    rule, header = "-" * 27, "|Order|Name     |Time     |"
    lines = [
        *("03.04.2025  Orders  1", rule, header, f"|{rule}|"),
        '|"1   |Łożysko  | 1.234,5 |',
        *(rule, "\f03.04.2025  Orders  2", rule, header, rule),
        "|2|3  |Koło     |       7 |",
        *("|*    |         | 1.241,5 |", rule),
    ]
    reading = read("\r\n".join(lines))
    assert reading.value == PARTS
    assert list(rejected_rows(reading)) == [9, 7, 12]
    assert all(gone.non_data for gone in reading.rejected_rows)


def test_a_title_above_an_empty_table_is_refused_with_the_cause():
    assert "no rows" in read("Depot list\nname;time\n").error


def test_titles_and_rules_that_come_again_are_no_data():
    page = "Depot list, page {}\nname\ttime\n----\t----\n"
    reading = read(page.format(1) + "Łożysko\t1234.5\n" + page.format(2) + "Koło\t7\n" * 9, texts)
    assert {name for name, _time in reading.value} == {"Łożysko", "Koło"}


@pytest.mark.parametrize(
    "rows",
    [
        ";a;10|;a;20|*;a;30|;b;40|*;b;40|**;;70",
        "1;a;10|2;a;20|* a;a;30|3;b;40",
        ";a;10|;a;20|;a Suma;30|;b;40|;b Ergebnis;40|;Gesamtergebnis;70",
        ";a;10|;a;20|;a Average;15|;b;40|;Total b;40",
        "x;a;10|x;a;20|x;Razem;30|y;b;40",
    ],
)
def test_subtotals_are_left_out(rows):
    reading = read(";name;time\n" + rows.replace("|", "\n"))
    assert reading.value == [("a", 10), ("a", 20), ("b", 40)]
    assert set(rejected_rows(reading).values()) == {TOTAL}


def test_a_star_or_the_word_total_alone_makes_no_total():
    reading = read("name;damage;time\na;Total;10\nb;Part;20\n*;Part;25\nOil Total;Total;7")
    assert len(reading.value) == 4


def test_a_description_with_the_word_total_makes_no_total():
    reading = read("name;note;time\na;leak;4\na;failure;6\na;Total failure;10\na;leak;3")
    assert len(reading.value) == 4
