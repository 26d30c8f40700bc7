"""Web pages and XML that programs save under the name .xls: HTML, MHTML and SpreadsheetML."""

import email
import re
from collections.abc import Sequence

from lxml import etree

from dashboard.files.tables.encoding import decoded, not_a_table
from dashboard.files.tables.grid import HEAD_ROWS, too_many_rows
from dashboard.files.tables.html_tables import HtmlTables
from dashboard.files.tables.markup_rows import MarkupTable
from dashboard.files.tables.reading import MAX_ROWS, Options, Reading
from dashboard.files.tables.roles import ColumnRole
from dashboard.files.tables.sheets import Sheet, best_sheet, damaged_workbook, unmerged
from dashboard.files.tables.spreadsheet_ml import SpreadsheetMl
from dashboard.wording.problems import InputError

_TAG = re.compile(rb"[\s\xef\xbb\xbf\xff\xfe]*<[?!a-zA-Z]")
_MIME = re.compile(rb"(?:[\w-]+:.*\n(?:[ \t].*\n)*){0,20}?MIME-Version:", re.IGNORECASE)
_MARGIN = b"\xef\xbb\xbf \t\r\n"
_DECLARED = re.compile(
    rb"""<(?:meta[^<>]*charset|\?xml[^<>]*encoding)\s*=\s*["']?([\w-]+)""", re.IGNORECASE
)
_WORKBOOK = re.compile(r"<(\w+:)?Workbook\b")
_ROW_TAGS = ("<tr", "<TR", "<Row", "<ss:Row")
_PIECE = 1_000_000
_MOST_SHEETS = 200


def is_markup(content: bytes) -> bool:
    head = content[:4000].replace(b"\x00", b"")
    return bool(_TAG.match(head) or _MIME.match(head.lstrip(_MARGIN)))


def markup_sheet(
    content: bytes, options: Options, roles: Sequence[ColumnRole], reading: Reading
) -> Sheet:
    """The chosen table of the file, or the one whose headers fit best."""
    grids: list[MarkupTable] = []
    form, cells = "HTML", 0
    for page, declared in _pages(content):
        found = _DECLARED.search(page, 0, 20_000)
        declared = declared or (found[1].decode() if found else None)
        text, encoding = decoded(page, options.encoding, reading, declared)
        if sum(map(text.count, _ROW_TAGS)) > 2 * (MAX_ROWS + HEAD_ROWS):
            raise too_many_rows()
        reader = SpreadsheetMl() if _WORKBOOK.search(text, 0, 4000) else HtmlTables()
        form = "XML" if isinstance(reader, SpreadsheetMl) else form
        reader.cells = cells
        grids += _parsed(text, reader)
        cells = reader.cells
    if not grids:
        raise not_a_table()
    # The largest come first, so that a box of search terms loses a tie.
    numbered = sorted(enumerate(grids, 1), key=lambda pair: -len(pair[1].rows))[:_MOST_SHEETS]
    named = {grid.name or str(number): grid for number, grid in numbered}
    shown = {name: grid.shown for name, grid in named.items()}
    best = best_sheet(shown, lambda name: iter(named[name].rows), options.sheet, roles, reading)
    grid = named[best]
    return Sheet(f"{form}, {encoding}", unmerged(iter(grid.rows), grid.marks), grid.marks)


def _pages(content: bytes) -> list[tuple[bytes, str | None]]:
    """The file itself or an archive's pages, each with the encoding that the archive gives."""
    if not _MIME.match(content[:4000].lstrip(_MARGIN)):
        return [(content, None)]
    try:
        parts = list(email.message_from_bytes(content.lstrip(_MARGIN)).walk())
    except RecursionError:
        raise not_a_table() from None
    return [
        (page, part.get_content_charset())
        for part in parts[: 2 * _MOST_SHEETS]
        if part.get_content_type() in ("text/html", "application/vnd.ms-excel")
        and isinstance(page := part.get_payload(decode=True), bytes)
        and page.strip()
    ]


def _parsed(text: str, reader: HtmlTables | SpreadsheetMl) -> list[MarkupTable]:
    """Parse markup into tables. No tree is built, no entity is expanded and nothing is fetched."""
    text = re.sub(r"\A\s*<\?xml[^>]*>", "", text, count=1)
    parser = (
        etree.XMLParser(target=reader, resolve_entities=False, no_network=True, load_dtd=False)
        if isinstance(reader, SpreadsheetMl)
        else etree.HTMLParser(target=reader, no_network=True, huge_tree=True)
    )
    try:
        for start in range(0, len(text), _PIECE):
            parser.feed(text[start : start + _PIECE])
        return parser.close()
    except InputError:
        raise
    except (etree.LxmlError, ValueError, OverflowError):
        raise damaged_workbook() from None
