"""What an xlsx sheet holds beyond its values: errors, formats, totals and hidden rows.

The XML is searched for these few things rather than parsed, which would take as long again as
reading the sheet.
"""

import html
import io
import re
import zipfile
from collections.abc import Iterator

from dashboard.files.tables.cell_formats import (
    CellFormatter,
    column_number,
    duration,
    percentage,
    shown_as,
    sums_its_column,
)
from dashboard.files.tables.grid import NO_VALUE
from dashboard.files.tables.sheets import Marks
from dashboard.files.tables.workbook_size import Attributes, walk

_PIECE = 4_000_000
_BUILT_IN: dict[str, CellFormatter | None] = {
    **dict.fromkeys(("9", "10"), percentage),
    **dict.fromkeys(("18", "19", "20", "21", "45", "46", "47"), duration),
}
_ROOT = re.compile(rb"<(\w+:)worksheet\b")
_ROW = re.compile(rb"<row\b[^>]*>")
_ROW_NUMBER = re.compile(rb'\sr="(\d+)"')
_HIDDEN = re.compile(rb'hidden="(?:1|true)"')
_CELL = re.compile(
    rb"<c(?=[\s>])([^<>]*+)(?<!/)>\s*+(<f\b[^<>]*+>([^<]*+)(?:</f>)?)?\s*+(?:<v\b[^<>]*+>([^<]*+))?"
)
_CELL_START = re.compile(rb"<c[\s>/]")
_ADDRESS = re.compile(rb'\sr="([A-Z]{1,3})(\d+)"')
_STYLE = re.compile(rb'\ss="(\d+)"')
_TYPE = re.compile(rb'\st="(\w+)"')
_ERROR = re.compile(rb't="e"')
_TOTAL = re.compile(rb">SU(?:M|BTOTAL)\(")
_NO_RESULT = re.compile(rb"<f\b[^<>]*+>[^<]*+(?:</f>)?+\s*+(?!<v[^<>/]*>[^<]|<is)")
_ZERO_RESULT = re.compile(rb"</f><v>0</v>")
_OTHER_RESULT = re.compile(rb"</f><v>(?!0<)")


def xlsx_marks(content: bytes, sheet: str) -> Marks:
    marks = Marks()
    with zipfile.ZipFile(io.BytesIO(content)) as packed:
        parts = {part.filename.lower().replace("\\", "/"): part for part in packed.infolist()}
        styles = _styles(packed, parts["xl/styles.xml"]) if "xl/styles.xml" in parts else {}
        signs = [_ERROR, _TOTAL, _NO_RESULT, *_style_signs(styles)]
        part, uncalculated = _sheet_part(packed, parts, sheet)
        zeros, rows_before = Marks(), 0
        for piece in _whole_rows(packed, part):
            found = {sign.start() for pattern in signs for sign in pattern.finditer(piece)}
            if found or _HIDDEN.search(piece):
                _mark(piece, sorted(found), rows_before, styles, marks)
            uncalculated = uncalculated and not _OTHER_RESULT.search(piece)
            if uncalculated and _ZERO_RESULT.search(piece):
                emptied = _ZERO_RESULT.sub(b"</f>", piece)
                places = [sign.start() for sign in _NO_RESULT.finditer(emptied)]
                _mark(emptied, places, rows_before, {}, zeros)
            rows_before += piece.count(b"<row")
    # A program that cannot calculate writes 0 for every formula, and asks Excel to do it.
    for row, cells in zeros.cells.items() if uncalculated else ():
        marks.cells.setdefault(row, {}).update(cells)
    return marks


def _sheet_part(
    packed: zipfile.ZipFile, parts: dict[str, zipfile.ZipInfo], sheet: str
) -> tuple[zipfile.ZipInfo, bool]:
    """The sheet's XML, and whether the workbook asks to be calculated when it is opened."""
    links, targets, calculation = {}, {}, {}

    def opened(tag: str, attributes: Attributes) -> None:
        name = tag.rpartition(":")[2]
        if name == "sheet":
            link = next(value for key, value in attributes.items() if key.endswith(":id"))
            links[attributes["name"]] = link
        elif name == "Relationship":
            targets[attributes["Id"]] = attributes["Target"]
        elif name == "calcPr":
            calculation.update(attributes)

    walk(packed, parts["xl/workbook.xml"], opened)
    walk(packed, parts["xl/_rels/workbook.xml.rels"], opened)
    path = "xl/" + targets[links[sheet]].lower().lstrip("/").removeprefix("xl/")
    return parts[path], calculation.get("fullCalcOnLoad") in ("1", "true")


def _styles(packed: zipfile.ZipFile, part: zipfile.ZipInfo) -> dict[bytes, CellFormatter]:
    """The cell styles that show a percentage or a time, by their numbers."""
    formats, used, section = dict(_BUILT_IN), [], ""

    def opened(tag: str, attributes: Attributes) -> None:
        nonlocal section
        name = tag.rpartition(":")[2]
        if name in ("numFmts", "cellStyleXfs", "cellXfs", "dxfs"):
            section = name
        elif (section, name) == ("numFmts", "numFmt"):
            formats[attributes.get("numFmtId", "")] = shown_as(attributes.get("formatCode", ""))
        elif (section, name) == ("cellXfs", "xf"):
            used.append(attributes.get("numFmtId", "0"))

    walk(packed, part, opened)
    return {b"%d" % at: shown for at, key in enumerate(used) if (shown := formats.get(key))}


def _style_signs(styles: dict[bytes, CellFormatter]) -> Iterator[re.Pattern[bytes]]:
    """The patterns that find cells styled as a percentage or a time.

    A time under a day is read rightly as it is, and there may be a million of them.
    """
    for wanted, rest in ((percentage, b""), (duration, rb"(?![^<>]*+><v>0[.<])")):
        if numbers := [number for number, shown in styles.items() if shown is wanted]:
            choice = b"|".join(numbers) if len(numbers) < 200 else rb"\d+"
            yield re.compile(rb' s="(?:%b)"%b' % (choice, rest))


def _whole_rows(packed: zipfile.ZipFile, part: zipfile.ZipInfo) -> Iterator[bytes]:
    """Pieces that end with a row, without the prefix that some writers give to every tag."""
    with packed.open(part) as source:
        rest, prefix = b"", None
        while piece := source.read(_PIECE):
            if prefix is None:
                prefix = root[1] if (root := _ROOT.search(piece, 0, 2000)) else b""
            done, end, rest = (rest + piece).rpartition(b"</%brow>" % prefix)
            if prefix:
                done = done.replace(b"<" + prefix, b"<").replace(b"</" + prefix, b"</")
            yield done + end


def _mark(
    piece: bytes, signs: list[int], row: int, styles: dict[bytes, CellFormatter], marks: Marks
) -> None:
    """Look at the rows' tags, and at the cells of the rows in which a sign was found."""
    tags = list(_ROW.finditer(piece))
    waiting = signs[::-1]
    for tag, end in zip(tags, [*(tag.start() for tag in tags[1:]), len(piece)], strict=False):
        row = int(number[1]) if (number := _ROW_NUMBER.search(tag[0])) else row + 1
        if _HIDDEN.search(tag[0]):
            marks.hidden.add(row)
        start, column = tag.end(), 0
        while waiting and waiting[-1] < end:
            at = piece.rfind(b"<c", start, waiting.pop())
            if at >= 0 and (cell := _CELL.match(piece, at)):
                if address := _ADDRESS.search(cell[1]):
                    column = column_number(address[1].decode()) - 1
                else:
                    column += len(_CELL_START.findall(piece, start, at))
                start = at
                _mark_cell(cell, row, column, styles, marks)


def _mark_cell(
    cell: re.Match[bytes], row: int, column: int, styles: dict[bytes, CellFormatter], marks: Marks
) -> None:
    attributes, has_formula, formula, value = cell.groups(b"")
    kind = found[1] if (found := _TYPE.search(attributes)) else b"n"
    if formula and sums_its_column(html.unescape(formula.decode(errors="replace")), column):
        marks.totals.add(row)
    if kind == b"e" and value:
        marks.put(row, column, value.decode(errors="replace"))
    elif has_formula and not value.strip():
        # A text formula may well give an empty text.
        if kind != b"inlineStr" and (kind != b"str" or cell[4] is None):
            marks.put(row, column, NO_VALUE)
    elif kind == b"n" and value and (style := _STYLE.search(attributes)) and style[1] in styles:
        shown = styles[style[1]](float(value))
        if isinstance(shown, str):
            marks.put(row, column, shown)
