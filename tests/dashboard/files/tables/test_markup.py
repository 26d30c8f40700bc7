"""Web pages and XML that programs save as spreadsheets."""

import base64
import quopri

import pytest

from tests.dashboard.files.tables.helpers import (
    PARTS,
    read,
    said,
    texts,
)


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
