"""What a workbook's cells show beyond their values."""

import io
import zipfile

import pytest
import xlsxwriter

from tests.dashboard.files.tables.helpers import TOTAL, edited, read, rejected_rows, said, texts
from tests.servers import ROOT

SHEET = "xl/worksheets/sheet1.xml"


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
