import datetime
import io

import pytest
import xlsxwriter

from dashboard.files.tables import MAX_ROWS
from dashboard.files.tables.dates import iso
from dashboard.wording.language import using_language
from tests.dashboard.files.tables.helpers import (
    CLEAN,
    PARTS,
    dates,
    edited,
    parts,
    questions,
    read,
    rejected_rows,
)
from tests.servers import ROOT


def times(cells, **options):
    return read("time\n" + "\n".join(cells), lambda table: list(table.numbers("time")), **options)


def xlsx(**sheets):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"default_date_format": "dd.mm.yyyy"}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for place, cells in rows.items():
                sheet.write_row(place, cells)
    return file.getvalue()


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1250"]
)
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_every_encoding_and_line_end_gives_the_same_table(encoding, newline):
    reading = read(CLEAN.replace("\n", newline).encode(encoding))
    assert (reading.value, reading.warnings) == (PARTS, [])


def test_a_western_code_page_is_read_and_the_guess_is_stated():
    content = "name,time\nPièce à côté,3\n".encode("cp1252")
    assert read(content).value == [("Pièce à côté", 3)]
    assert "Windows-1252" in read(content).warnings[0]
    assert read(content, encoding="cp1250").value == [("Pičce ŕ côté", 3)]


def test_a_damaged_byte_in_utf8_is_named_by_its_row():
    assert "Row 4 is not UTF-8" in read(CLEAN.encode() + b"\xff,3\n").error


@pytest.mark.parametrize(
    "text",
    [
        "CZESC;CZAS_PRACY (h)\nŁożysko;1 234,5\nKoło;7",
        "sep=;\nname;time\nŁożysko;1.234,5\nKoło;7\n",
        "name\ttime_h\nŁożysko\t1,234.5\nKoło\t7\n",
        '"name", "time"\n"Łożysko", "1,234.5"\n Koło , 7 \n',
        "Depot, May\n;;;\n;Name;Note;Time\n;Łożysko;a, b;1234,5\n;;;\n;Koło;;7\n;Razem:;;1241,5\n",
        'name,time,note\nŁożysko,1234.5,"two\nlines"\nKoło,7,\n',
        'name,time,note\nŁożysko,1234.5,"never closed\nKoło,7,pipe of 5"\n',
        'note,name,time\n"5" pipe,Łożysko,1234.5\n"open,Koło,7\n',
        "name,time\nŁożysko,1234.5\nname,time\nKoło,7\n",
    ],
)
def test_untidy_text_gives_the_clean_table(text):
    assert read(text).value == PARTS


def test_the_preview_says_how_the_file_was_read():
    reading = read("Raport\n\nCzęść;Czas pracy [dni]\nKoło;7\n".encode("cp1250"), lambda t: t)
    assert reading.description == "Windows-1250, semicolons, header in row 3"
    assert reading.first_rows == [("Koło", "7")]
    assert reading.value.unit("time") == "dni"


def test_every_unused_row_is_listed_with_its_number_and_cells():
    reading = read("name,time\na,1\n\nb,NA\nc,soon\nd,2,5\ne,inf\nTotal,3\n")
    assert reading.value == [("a", 1)]
    assert rejected_rows(reading) == {
        4: "“time” is empty.",
        5: "“time” is not a number.",
        6: "The row has more cells than the header. Text that holds the separator needs quotes.",
        7: "“time” is not a number.",
        8: "The row is a total.",
    }
    assert reading.rejected_rows[0].cells[0][:2] == ("Total", "3")


def test_a_name_that_starts_with_total_is_no_total():
    assert read("name,time\nTotal loss valve,4\n").value == [("Total loss valve", 4)]


def test_the_apostrophe_that_guards_a_formula_is_removed():
    assert read("name,time\n'=A1,'-2\n'tis,1\n").value == [("=A1", -2), ("'tis", 1)]


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["1,234", "2,5"], [1.234, 2.5]),
        (["1,234", "2.5"], [1234, 2.5]),
        (["1.234", "1.234.567"], [1234, 1234567]),
        (["0,375", "1,250"], [0.375, 1.25]),
        (["1\xa0234", "1,5E-09", "−3"], [1234, 1.5e-9, -3]),
    ],
)
def test_a_column_settles_its_own_decimal_mark(cells, expected):
    assert times(cells).value == expected


@pytest.mark.parametrize(
    "text", ["time\n1,234\n", "name;time\na;950\nb;1,200", 'time,n\n"1,200",1']
)
def test_a_decimal_mark_that_cannot_be_known_is_asked(text):
    reading = read(text)
    assert reading.value is None
    assert list(questions(reading)) == ["decimal"]
    assert read(text, decimal="point").value[-1][1] >= 1200
    assert read(text, decimal="comma").value[-1][1] < 2


def test_another_column_settles_the_decimal_mark_with_a_warning():
    reading = read("name\ttime\tcost\na\t1.200\t2,5\n")
    assert reading.value == [("a", 1200)]
    assert "decimal mark" in reading.warnings[0]


@pytest.mark.parametrize(
    "cell",
    [
        "2025-04-03",
        "2025/4/3 07:15",
        "2025-04-03T23:59:59.5+02:00",
        "3 Apr 2025",
        "03-APR-25",
        "Thursday, April 3rd, 2025 7:15 PM",
        "3 kwietnia 2025 r.",
        "3.IV.2025",
        "20250403",
        "45750",
        "45750,75",
    ],
)
def test_dates_that_can_mean_only_one_day_are_read(cell):
    assert dates([cell]).value == ["2025-04-03"]


def test_day_or_month_is_decided_once_for_the_column():
    assert dates(["03.04.2025", "13.04.2025"]).value == ["2025-04-03", "2025-04-13"]
    assert dates(["3/4/25", "4/13/25"]).value == ["2025-03-04", "2025-04-13"]


def test_day_or_month_is_asked_when_the_values_do_not_tell_or_disagree():
    assert "“03.04.2025” (row 2)" in questions(dates(["03.04.2025"]))["dates"]
    assert dates(["03.04.2025"], dates="month-first").value == ["2025-03-04"]
    assert dates(["13/4/25", "4/13/25"]).value is None
    assert dates(["13/4/25", "4/13/25"], dates="day-first").value == ["2025-04-13", None]


def test_what_is_no_certain_date_is_not_read_as_one():
    assert dates(["2025", "31.02.2025", "25-04-03", "April 2025", "12"]).value == [None] * 5


def test_a_missing_column_is_asked_for_and_can_be_chosen():
    text = "name,span\na,3\n"
    assert "name, span" in questions(read(text))["columns.time"]
    assert read(text, columns={"time": "SPAN"}).value == [("a", 3)]
    assert "no column “x”" in read(text, columns={"time": "x"}).error


def test_the_sheet_that_fits_is_chosen_and_its_numbers_need_no_guess():
    content = xlsx(
        Empty={},
        Notes={"A1": ["name"], "A2": ["x"]},
        Data={"C3": ["Name", "Time", "Date"], "C5": ["a", 1.234, datetime.date(2025, 4, 3)]},
    )
    reading = read(content, lambda t: (parts(t), iso(t.dates("date")[0]), list(t.rows)))
    assert reading.value == ([("a", 1.234)], "2025-04-03", [5])
    assert list(questions(read(content, sheet="Notes"))) == ["columns.time"]
    assert "Empty, Notes, Data" in read(content, sheet="Other").error


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "empty"),
        (b"name,time\n", "no rows"),
        (b"%PDF-1.7\n", "not a table"),
        (b"<html><table>", "not a table"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\x81", "not a table"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"\xd0\xcf\x11\xe0 cut short", "damaged"),
    ],
)
def test_a_file_without_a_table_is_refused_with_the_cause(content, words):
    assert words in read(content).error


def test_too_many_rows_are_refused():
    assert "more than 1,000,000 rows" in read(b"time\n" + b"1\n" * (MAX_ROWS + 100)).error


def test_a_workbook_with_one_far_cell_is_refused_before_loading():
    content = xlsx(Data={"A1": ["time"], "A2": [1], "XFD1048576": [1]})
    reordered = edited(content, "xl/worksheets/sheet1.xml", b"<c r=", b'<c s="0" r=')
    for each in (content, reordered):
        assert "row 1,048,576 and column 16,384" in read(each).error


def test_an_ods_with_huge_repeats_is_refused_before_loading():
    content = edited(
        (ROOT / "tests/samples/history.ods").read_bytes(),
        "content.xml",
        b'table:number-columns-repeated="1024"',
        b'table:number-columns-repeated="1024" office:value-type="float" office:value="1"',
    )
    assert "too large" in read(content).error


def test_a_workbook_is_bounded_by_its_unpacked_size_with_shared_text_counted(monkeypatch):
    content = xlsx(Data={f"A{row}": ["x" * 30_000] for row in range(1, 100)})
    for limit in (10_000, 1_000_000):
        monkeypatch.setattr("dashboard.files.tables.workbook_size.MAX_UNPACKED_BYTES", limit)
        assert "once unpacked" in read(content).error


def test_a_workbook_is_previewed_with_the_readers_decimal_mark():
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Część", "Czas pracy"])
        sheet.write_row(1, 0, ["1.10", 1234.5])
    with using_language("pl"):
        assert read(content.getvalue()).first_rows == [("1.10", "1234,5")]
