"""Tables as other programs save them. All data here is invented."""

import base64
import datetime
import io
import math
import quopri
import random
import zipfile

import pytest
import xlsxwriter

from dashboard.files.records.measures import downtimes, unit_of
from dashboard.files.tables import ColumnRole, Options, known_unit, read_table
from dashboard.files.tables.dates import iso, possible_days
from tests.dashboard.files.test_tables import PARTS, dates, edited, questions, read, rejected_rows
from tests.servers import ROOT

SHEET = "xl/worksheets/sheet1.xml"
TOTAL = "The row is a total."


def texts(table):
    return list(zip(table.text("name")[table.kept], table.text("time")[table.kept], strict=True))


def said(reading):
    return " ".join(reading.warnings)


def choices(reading):
    return list(next(each.choices for each in reading.settings if each.option == "dates"))


def workbook(fill, **options):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, options) as book:
        book.add_worksheet("Notes").write("A1", "nothing")
        fill(book.add_worksheet("Data"), lambda code: book.add_format({"num_format": code}))
    return file.getvalue()


def ods(rows):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as packed:
        packed.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        packed.writestr("META-INF/manifest.xml", "<manifest/>")
        packed.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="S">{rows}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return file.getvalue()


def spreadsheet_ml(rows, before=""):
    space = "urn:schemas-microsoft-com:office:spreadsheet"
    return (
        f'<?xml version="1.0" encoding="windows-1250"?>{before}'
        f'<Workbook xmlns="{space}" xmlns:ss="{space}"><Styles><Style ss:ID="p">'
        '<NumberFormat ss:Format="Percent"/></Style></Styles>'
        f'<Worksheet ss:Name="S"><Table>{rows}</Table></Worksheet></Workbook>'
    ).encode("cp1250")


HEAD = "<tr><th>Część</th><th>Czas<br>pracy [h]</th></tr>"
ONE = "<tr><td>Łożysko</td><td>1&nbsp;234,5</td></tr>"
TWO = "<tr><td>Koło</td><td>7</td></tr>"
PAGE = f"<html><body><table>{HEAD}{ONE}{TWO}</table></body></html>"


@pytest.mark.parametrize(
    "page",
    [
        PAGE,
        "<TABLE><TR><TD>name<TD>time<TR><TD>&#321;ożysko<TD><b>1234</b>.5<TR><TD>Koło<TD>7",
        f"<table><tr><td>Depot</td></tr><tr><td><table>{HEAD}{ONE}{TWO}</table></td></tr></table>",
        f"<table>{HEAD}{ONE}</table><table><tr><td>Page 2</table><table>{HEAD}{TWO}</table>",
        f"<table>{HEAD}</table><table>{ONE}{TWO}</table>",
        f"<table>{HEAD}{ONE}<tr><td><table><tr><td>Koło</table><td>7<script>1</script></table>",
        f'<table>{HEAD}<tr><td>Łożysko<td x:num="1234.5">1,235{TWO}'
        '<tr><td>x<td x:num x:fmla="=SUBTOTAL(9,B2:B3)">9</table>',
        '<table><tr><td colspan="2">List<tr><td colspan=2>Name<td>Time'
        "<tr><td>Łożysko<td rowspan=2>x<td>1234.5<tr><td>Koło<td>7</table>",
    ],
)
def test_a_web_page_gives_the_clean_table(page):
    assert read(page).value == PARTS


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "iso-8859-2", "mac-latin2"])
def test_a_page_is_read_in_the_encoding_that_it_declares(encoding):
    reading = read(f'<meta charset="{encoding}">{PAGE}'.encode(encoding))
    assert (reading.value, reading.warnings) == (PARTS, [])


@pytest.mark.parametrize(
    ("transfer", "encode"),
    [("base64", base64.encodebytes), ("quoted-printable", quopri.encodestring)],
)
def test_a_web_archive_is_unpacked(transfer, encode):
    archive = (
        b'MIME-Version: 1.0\r\nContent-Type: multipart/related; boundary="b"\r\n\r\n'
        b"--b\r\nContent-Type: text/html\r\n\r\n<html><frameset></frameset></html>\r\n"
        b"--b\r\nContent-Type: text/html; charset=cp852\r\nContent-Transfer-Encoding: %b\r\n\r\n"
        b"%b\r\n--b--\r\n" % (transfer.encode(), encode(PAGE.encode("cp852")))
    )
    assert read(archive).value == PARTS


def test_a_page_repeats_a_spanning_cell_and_tells_of_hidden_rows():
    reading = read(f"<table>{HEAD}<tr><td rowspan=2>a<td>1<tr style='display:none'><td>2</table>")
    assert reading.value == [("a", 1), ("a", 2)]
    assert "hidden" in said(reading)


def test_a_page_is_held_to_the_size_limits():
    assert "too large" in read(f"<table>{HEAD}<tr><td colspan=9999>a<td>1</table>").error
    assert "1,000,000 rows" in read("<table>" + "<tr>" * 2_100_000).error


def test_spreadsheet_xml_is_read_with_its_gaps_merges_and_formats():
    def cell(kind, text, more=""):
        return f'<Cell {more}><Data ss:Type="{kind}">{text}</Data></Cell>'

    rows = [
        cell("String", "Część") + cell("String", "Time"),
        cell("String", "Koło", 'ss:MergeDown="2"') + cell("Number", "1.234"),
        cell("Number", "0.5", 'ss:Index="2" ss:StyleID="p"'),
        cell("DateTime", "1900-01-01T02:00:00.000", 'ss:Index="2"'),
        cell("String", "b") + cell("Error", "#REF!"),
        cell("String", "c") + cell("Number", "9", 'ss:Formula="=SUBTOTAL(9,R[-4]C:R[-1]C)"'),
    ]
    reading = read(spreadsheet_ml("".join(f"<Row>{row}</Row>" for row in rows)), texts)
    assert reading.value == [
        ("Koło", "1.234"),
        ("Koło", "50%"),
        ("Koło", "26:00:00"),
        ("b", "#REF!"),
    ]


def test_xml_with_entities_or_cut_short_is_refused():
    row = '<Row><Cell><Data ss:Type="String">&a;</Data></Cell></Row>'
    assert "not a table" in read(spreadsheet_ml(row, '<!DOCTYPE w [<!ENTITY a "time">]>')).error
    assert "damaged" in read(spreadsheet_ml("<Row>")).error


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


def odd_cells(sheet, style):
    sheet.write_row("B2", ["name", "time"])
    sheet.merge_range("B3:B5", "a")
    sheet.write("C3", 0.125, style("0.0%"))
    sheet.write("C4", 26 / 24, style("h:mm"))
    sheet.write("C5", 400, style("hh:mm:ss"))
    sheet.write_column("B6", ["b", "c", "d", "e", "f"])
    sheet.write_formula("C6", "=1/0", None, "#DIV/0!")
    sheet.write_formula("C7", "=1+1", None, "")
    sheet.write("C8", 5, style('0" %"'))
    sheet.write_formula("C9", "=SUM(D9:E9)", None, 3)
    sheet.write_formula("C10", "=SUBTOTAL(9,C3:C9)", None, 99)
    sheet.set_row(7, options={"hidden": True})


@pytest.mark.parametrize("options", [{}, {"date_1904": True}])
def test_an_xlsx_gives_what_its_cells_show(options):
    reading = read(workbook(odd_cells, **options), texts)
    assert reading.value == [
        *(("a", "12.5%"), ("a", "26:00:00"), ("a", "9600:00:00")),
        *(("b", "#DIV/0!"), ("c", "#FORMULA?"), ("d", "5"), ("e", "3")),
    ]
    assert rejected_rows(reading) == {10: TOTAL}
    for words in ("hidden", "being row 8", "merged", "#DIV/0! in row 6", "without their values"):
        assert words in said(reading)


def test_errors_are_placed_in_a_sheet_whose_cells_have_no_addresses():
    def fill(sheet, _style):
        sheet.write_row("A1", ["name", "time"])
        sheet.write("A2", "a")
        sheet.write_formula("B2", "=#REF!", None, "#REF!")

    content = workbook(fill)
    for address in (b' r="A2"', b' r="B2"', b' r="2"'):
        content = edited(content, SHEET.replace("1", "2"), address, b"")
    assert read(content, texts).value == [("a", "#REF!")]


@pytest.mark.parametrize(("other", "expected"), [(0, "#FORMULA?"), (4, "0")])
def test_a_zero_is_no_result_where_no_formula_was_calculated(other, expected):
    def fill(sheet, _style):
        sheet.write_row("A1", ["name", "time"])
        sheet.write_formula("B2", "=1-1", None, 0)
        sheet.write_formula("B3", "=2+2", None, other)

    assert read(workbook(fill), texts).value[0] == ("", expected)


def test_an_xls_gives_what_its_cells_show():
    reading = read((ROOT / "tests/samples/formats.xls").read_bytes(), texts)
    assert reading.value == [("a", "26:00:00"), ("a", "50%"), ("b", "#REF!")]
    assert "being row 5" in said(reading)


def test_an_ods_gives_what_its_cells_show():
    def cell(text, attributes='office:value-type="string"'):
        return f"<table:table-cell {attributes}><text:p>{text}</text:p></table:table-cell>"

    rows = [
        cell("name") + cell("time"),
        cell("a", 'office:value-type="string" table:number-rows-spanned="2"')
        + cell("02:00", 'office:value-type="time" office:time-value="PT26H30M00S"'),
        "<table:covered-table-cell/>"
        + cell("50%", 'office:value-type="percentage" office:value="0.5"'),
        cell("b")
        + cell(
            "#N/A", 'table:formula="of:=NA()" office:value-type="string" office:string-value=""'
        ),
        cell("c")
        + cell(
            "1",
            'table:formula="of:=SUBTOTAL(9;[.B2:.B4])" office:value-type="float" office:value="1"',
        ),
    ]
    hidden = '<table:table-row table:visibility="filter">'
    reading = read(ods("".join(f"{hidden}{row}</table:table-row>" for row in rows)), texts)
    assert reading.value == [("a", "26:30:00"), ("a", "50%"), ("b", "#N/A")]
    assert "hidden" in said(reading)


@pytest.mark.parametrize("error", ["#REF!", "#VALUE!", "#ADR!", "#DZIEL/0!", "#NAZWA?", "Err:502"])
def test_an_error_is_neither_empty_nor_a_name(error):
    def build(table):
        table.reject_empty("name")
        return list(table.empty("name")), list(table.text("name")[table.kept])

    reading = read(f"name;time\n{error};1\n#12;2", build)
    assert reading.value == ([False, False], ["#12"])
    assert error in rejected_rows(reading)[2]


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


POLISH = ["Oś napędowa", "Łożysko", "Wyłącznik"]


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        *((encoding, POLISH) for encoding in ("cp1250", "iso-8859-2", "cp852", "utf-32")),
        ("iso-8859-2", ["Oś"]),
        ("cp1251", ["Тормоз", "Дверь", "Ось колёсная"]),
        ("cp1250", ["Dveře", "Převodovka", "Ložisko"]),
        ("cp1252", ["Tür", "Stoßdämpfer", "Öl 40 °C"]),
        ("cp850", ["Tür", "Stoßdämpfer"]),
    ],
)
def test_a_code_page_is_recognised_by_its_words(encoding, names):
    content = ("name;time\n" + "".join(f"{name};1\n" for name in names)).encode(encoding)
    assert read(content).value == [(name, 1) for name in names]


@pytest.mark.parametrize(
    ("encoding", "name"), [("shift_jis", "ブレーキ装置"), ("koi8-r", "Тормоз")]
)
def test_an_encoding_that_is_not_recognised_is_asked_for_and_taken_by_name(encoding, name):
    content = f"name;time\n{name};1\n".encode(encoding)
    assert list(questions(read(content))) == ["encoding"]
    assert read(content, encoding=encoding).value == [(name, 1)]


@pytest.mark.parametrize("name", ["klingon", "zlib", "rot13", "unicode_escape"])
def test_what_is_no_encoding_is_refused(name):
    assert "encoding must be" in read("time\n1", encoding=name).error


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
