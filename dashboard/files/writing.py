"""Tables out, as CSV or as a workbook. Numbers stay numbers, and text never becomes a formula."""

import csv
import datetime
import io
import re
from collections.abc import Iterable, Sequence

import xlsxwriter
from xlsxwriter.format import Format
from xlsxwriter.worksheet import Worksheet

from dashboard.files.characters import writable
from dashboard.wording.formats import Dated, Shown, separators, shortened
from dashboard.wording.language import language
from dashboard.wording.table import Table

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
_WIDEST = 60
# Excel's limit. A text that passes it must show that it was cut.
_LONGEST_CELL = 32_767


def csv_file(columns: Sequence[str], rows: Iterable[Sequence[str]]) -> bytes:
    """A CSV for the language's Excel: a byte order mark, and semicolons beside decimal commas."""
    mark = separators(language.get())[0]
    text = io.StringIO()
    writer = csv.writer(text, delimiter=";" if mark == "," else ",")
    writer.writerow([_csv_cell(cell, mark) for cell in columns])
    writer.writerows([_csv_cell(cell, mark) for cell in row] for row in rows)
    return writable(text.getvalue()).encode("utf-8-sig")


def _csv_cell(cell: str, mark: str) -> str:
    if isinstance(cell, Shown):
        return "" if cell.value is None else f"{cell.value:.15g}".replace(".", mark)
    if isinstance(cell, Dated):
        return cell.value.isoformat()
    return f"'{cell}" if cell.lstrip(" ").startswith(_FORMULA_STARTS) else cell


def workbook(tables: Iterable[Table]) -> bytes:
    """A sheet per table, its header in the first row."""
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        header = book.add_format(
            {"bold": True, "text_wrap": True, "bottom": 1, "bg_color": "#e9effc"}
        )
        formats = {
            "date": book.add_format({"num_format": "yyyy-mm-dd", "valign": "top"}),
            "text": book.add_format({"text_wrap": True, "valign": "top"}),
            "number": book.add_format({"valign": "top"}),
        }
        for table in tables:
            sheet = book.add_worksheet(_sheet_name(table.title, book.sheetnames))
            sheet.freeze_panes(1, 0)
            for column, heading in enumerate(table.columns):
                longest = max((len(row[column]) for row in table.rows[:200]), default=0)
                sheet.set_column(
                    column, column, min(_WIDEST, 2 + max(longest, min(len(heading), 20)))
                )
                write_text(sheet, 0, column, heading, header)
            for row, cells in enumerate(table.rows, 1):
                for column, cell in enumerate(cells):
                    _write(sheet, row, column, cell, formats)
            if table.note:
                sheet.insert_textbox(
                    1, len(table.columns) + 1, writable(table.note), {"width": 420, "height": 160}
                )
    return content.getvalue()


def _write(sheet: Worksheet, row: int, column: int, cell: str, formats: dict[str, Format]) -> None:
    if isinstance(cell, Shown):
        if cell.value is not None:
            sheet.write_number(row, column, cell.value, formats["number"])
    elif isinstance(cell, Dated):
        midnight = datetime.datetime.combine(cell.value, datetime.time())
        sheet.write_datetime(row, column, midnight, formats["date"])
    elif cell:
        write_text(sheet, row, column, cell, formats["text"])


def write_text(sheet: Worksheet, row: int, column: int, text: str, look: Format) -> None:
    """Write a cell that stays text, whatever it holds."""
    text = shortened(writable(text), _LONGEST_CELL)
    if text.startswith("<r>") and text.endswith("</r>"):
        # xlsxwriter would take this for its own rich-text markup and copy it in unescaped.
        sheet.write_rich_string(row, column, text[0], look, text[1:], look)
    else:
        sheet.write_string(row, column, text, look)


def _sheet_name(title: str, taken: Iterable[str]) -> str:
    """A sheet's name that Excel allows: 31 characters, not all of them, and no name twice."""
    name = stem = re.sub(r"[\[\]:*?/\\']", "", writable(title))[:31].strip()
    used, count = {other.lower() for other in taken}, 1
    while not name or name.lower() in used:
        count += 1
        name = f"{stem[:27]} {count}".strip()
    return name
