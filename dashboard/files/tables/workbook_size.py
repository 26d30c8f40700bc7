"""Measuring a packed workbook first, since loading lays out every cell up to the farthest."""

import io
import re
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from xml.parsers import expat

from dashboard.files.tables.cell_formats import column_number
from dashboard.files.tables.encoding import not_a_table
from dashboard.files.tables.grid import HEAD_ROWS, too_many_cells, too_many_rows
from dashboard.files.tables.reading import MAX_CELLS, MAX_ROWS, MAX_UNPACKED_BYTES
from dashboard.wording.formats import exact
from dashboard.wording.language import _
from dashboard.wording.problems import InputError

_MOST_PARTS = 5_000
_PIECE = 4_000_000
_USUAL_CELL = re.compile(rb'<c r="([A-Z]{1,3})(\d{1,9})"[^>/]*>')
_OTHER_CELL = re.compile(rb'<c(?! r="[A-Z]{1,3}\d{1,9}"[^>/]*/?>)[\s>]')
_PREFIXED_CELL = re.compile(rb":c[\s>]")
_SHARED_TEXT = re.compile(rb"""t=["']s["'][^>]*>\s*<(?:\w+:)?v[^>]*>\s*(\d{1,9})""")

Attributes = dict[str, str]


@dataclass
class _Extent:
    rows: int = 0
    columns: int = 0
    filled: int = 0

    def reach(self, row: int, column: int, cells: int) -> None:
        self.rows, self.columns = max(self.rows, row), max(self.columns, column)
        self.filled += cells
        if self.filled > MAX_CELLS:
            raise too_many_cells()


def check_size(content: bytes) -> None:
    """Refuse a packed file that is no workbook, or is too large to load."""
    with zipfile.ZipFile(io.BytesIO(content)) as packed:
        parts = packed.infolist()
        names = [part.filename.lower() for part in parts]
        if "xl/workbook.bin" in names or not {"xl/workbook.xml", "content.xml"} & set(names):
            raise not_a_table()
        unpacked = sum(part.file_size for part in parts)
        if unpacked > MAX_UNPACKED_BYTES or len(parts) > _MOST_PARTS:
            raise _too_large()
        lengths: list[int] = []
        for name, part in zip(names, parts, strict=True):
            if name.endswith("sharedstrings.xml"):
                lengths += _shared_lengths(packed, part)
        extents: list[_Extent] = []
        for name, part in zip(names, parts, strict=True):
            measure = _ods if name == "content.xml" else _xlsx
            found, text = measure(packed, part, lengths)
            extents += found
            unpacked += text
    if unpacked > 2 * MAX_UNPACKED_BYTES:
        raise _too_large()
    _check_extents(extents)


def _check_extents(extents: list[_Extent]) -> None:
    area = sum(extent.rows * extent.columns for extent in extents)
    if area > max(2_000_000, 50 * sum(extent.filled for extent in extents)):
        widest = max(extents, key=lambda extent: extent.rows * extent.columns)
        raise InputError(
            _(
                "A nearly empty sheet reaches row {row} and column {column}. Delete the stray "
                "cells far from the table.",
                row=exact(widest.rows),
                column=exact(widest.columns),
            )
        )
    if any(min(extent.rows, extent.filled) > MAX_ROWS + HEAD_ROWS for extent in extents):
        raise too_many_rows()
    if area > MAX_CELLS:
        raise too_many_cells()


def _too_large() -> InputError:
    return InputError(
        _(
            "The workbook is too large once unpacked: the limit is {megabytes} MB. Save the one "
            "sheet as CSV.",
            megabytes=MAX_UNPACKED_BYTES // 10**6,
        )
    )


def _pieces(packed: zipfile.ZipFile, part: zipfile.ZipInfo) -> Iterator[bytes]:
    """Read a part in pieces that are cut between tags.

    A part that is longer than it claims fails its checksum here.
    """
    with packed.open(part) as source:
        rest = b""
        while piece := source.read(_PIECE):
            piece = rest + piece
            cut = piece.rfind(b"<c ")
            cut = cut if cut > 0 else piece.rfind(b"<")
            cut = cut if cut > 0 else len(piece)
            yield piece[:cut]
            rest = piece[cut:]
        yield rest


def walk(
    packed: zipfile.ZipFile,
    part: zipfile.ZipInfo,
    opened: Callable[[str, Attributes], None],
    text: Callable[[str], None] | None = None,
) -> None:
    """Parse one part, without a tree and without a document type."""

    def refuse(*_details: object) -> None:
        raise not_a_table()

    parser = expat.ParserCreate()
    parser.StartElementHandler = opened
    parser.CharacterDataHandler = text
    parser.StartDoctypeDeclHandler = refuse
    for piece in _pieces(packed, part):
        parser.Parse(piece)


def _shared_lengths(packed: zipfile.ZipFile, part: zipfile.ZipInfo) -> list[int]:
    lengths = [0]

    def opened(tag: str, attributes: Attributes) -> None:
        if int(attributes.get("uniqueCount", 0)) > MAX_CELLS or len(lengths) > MAX_CELLS:
            raise too_many_cells()
        if tag.rpartition(":")[2] == "si":
            lengths.append(0)

    def text(letters: str) -> None:
        lengths[-1] += len(letters)

    walk(packed, part, opened, text)
    return lengths[1:]


def _xlsx(
    packed: zipfile.ZipFile, part: zipfile.ZipInfo, lengths: list[int]
) -> tuple[list[_Extent], int]:
    """The part's extent, and the length of the shared text that its cells will each copy."""
    extent, text, usual, is_sheet = _Extent(), 0, True, False
    has_long_text = max(lengths, default=0) > 40
    for piece in _pieces(packed, part):
        is_sheet = is_sheet or b"sheetData" in piece
        if not is_sheet:
            continue
        usual = usual and not (_OTHER_CELL.search(piece) or _PREFIXED_CELL.search(piece))
        if cells := _USUAL_CELL.findall(piece):
            columns = (column_number(name.decode()) for name in {cell[0] for cell in cells})
            extent.reach(max(map(int, {cell[1] for cell in cells})), max(columns), len(cells))
        if has_long_text:
            used = map(int, _SHARED_TEXT.findall(piece))
            text += sum(lengths[index] for index in used if index < len(lengths))
    return [extent if usual else _xlsx_tag_by_tag(packed, part)], text


def _xlsx_tag_by_tag(packed: zipfile.ZipFile, part: zipfile.ZipInfo) -> _Extent:
    """Measure a sheet tag by tag.

    This is slower, and for the writers that omit cells' addresses or put them in another form.
    """
    extent, row, column = _Extent(), 0, 0

    def opened(tag: str, attributes: Attributes) -> None:
        nonlocal row, column
        name = tag.rpartition(":")[2]
        if name == "row":
            row, column = int(attributes.get("r", row + 1)), 0
        elif name == "c":
            column += 1
            if address := re.fullmatch(r"([A-Z]{1,7})(\d+)", attributes.get("r", "").upper()):
                row, column = int(address[2]), column_number(address[1])
        elif name in ("v", "is"):
            extent.reach(row, column, 1)

    walk(packed, part, opened)
    return extent


def _ods(
    packed: zipfile.ZipFile, part: zipfile.ZipInfo, _lengths: list[int]
) -> tuple[list[_Extent], int]:
    extents = [_Extent()]
    row = column = height = copies = total = 0

    def count(attributes: Attributes, name: str) -> int:
        return max(1, int(attributes.get(name, 1)))

    def opened(tag: str, attributes: Attributes) -> None:
        nonlocal row, column, height, copies, total
        if tag in ("table:table-cell", "table:covered-table-cell"):
            width = count(attributes, "table:number-columns-repeated")
            column, copies = column + width, width * height
            if any(name.startswith(("office:", "table:formula")) for name in attributes):
                extents[-1].reach(row, column, copies)
                total += copies * len(attributes.get("office:string-value", ""))
        elif tag == "table:table-row":
            height = count(attributes, "table:number-rows-repeated")
            row, column = row + height, 0
        elif tag == "table:table":
            extents.append(_Extent())
            row = 0
        elif tag == "text:s":
            total += copies * count(attributes, "text:c")

    def text(letters: str) -> None:
        nonlocal total
        total += copies * len(letters.strip())

    walk(packed, part, opened, text)
    return extents, total
