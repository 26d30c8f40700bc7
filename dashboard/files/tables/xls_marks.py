"""What an xls sheet holds beyond its values: errors, formats and hidden rows."""

import io

import xlrd

from dashboard.files.tables.cell_formats import shown_as
from dashboard.files.tables.sheets import Marks


def xls_marks(content: bytes, name: str) -> Marks:
    book = xlrd.open_workbook(
        file_contents=content,
        formatting_info=True,
        on_demand=True,
        ragged_rows=True,
        logfile=io.StringIO(),
        ignore_workbook_corruption=True,
    )
    sheet = book.sheet_by_name(name)
    formats = {key: shown_as(each.format_str or "") for key, each in book.format_map.items()}
    styles = [formats.get(style.format_key) for style in book.xf_list]
    marks = Marks(hidden={row + 1 for row, info in sheet.rowinfo_map.items() if info.hidden})
    for row in range(sheet.nrows):
        for column, cell in enumerate(sheet.row(row)):
            if cell.ctype == xlrd.XL_CELL_ERROR:
                marks.put(row + 1, column, xlrd.error_text_from_code.get(cell.value, "#VALUE!"))
            elif isinstance(cell.value, float) and (shown := styles[cell.xf_index]):
                text = shown(cell.value)
                if isinstance(text, str):
                    marks.put(row + 1, column, text)
    return marks
