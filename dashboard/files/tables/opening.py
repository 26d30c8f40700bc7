"""From a file's bytes to a Reading."""

from collections import Counter
from collections.abc import Callable, Sequence
from itertools import chain, islice

import numpy as np

from dashboard.files.tables.assignment import assign_roles
from dashboard.files.tables.delimited import DELIMITERS, Delimited
from dashboard.files.tables.encoding import decoded
from dashboard.files.tables.grid import HEAD_ROWS, NO_VALUE, Row, as_text, columns_of, tidy
from dashboard.files.tables.layout import find_header, looks_like_data
from dashboard.files.tables.markup import is_markup, markup_sheet
from dashboard.files.tables.non_data_rows import reject_non_data_rows
from dashboard.files.tables.reading import MAX_FILE_BYTES, MAX_ROWS, Options, Reading, Value
from dashboard.files.tables.roles import ColumnRole, plain
from dashboard.files.tables.sheets import Marks, Sheet
from dashboard.files.tables.table import InputTable, OpenQuestionError
from dashboard.files.tables.unit_row import header_with_unit, with_units
from dashboard.files.tables.workbook import is_workbook, workbook_sheet
from dashboard.wording.formats import exact, separators, shortened
from dashboard.wording.language import _, language
from dashboard.wording.problems import InputError

_PREVIEW_ROWS = 6


def read_table(
    content: bytes,
    options: Options,
    roles: Sequence[ColumnRole],
    build: Callable[[InputTable], Value],
    most_rows: int = MAX_ROWS,
    recognise: Callable[[InputTable], None] | None = None,
) -> Reading[Value]:
    """Open a file as a table, and let `build` make the value from it.

    An InputError or an open question ends up in the Reading. Where a file may be of several kinds,
    `recognise` sees the table before its columns get their roles, and sets its roles and options.
    """
    reading: Reading[Value] = Reading()
    table = None
    try:
        table = _opened(content, options, roles, reading, most_rows, recognise)
        reading.value = build(table)
    except OpenQuestionError:
        pass
    except InputError as error:
        reading.error = str(error)
    if table and table.asking:
        # Whatever followed the question rests on a guess.
        reading.value, reading.error, reading.rejected_rows = None, "", []
    if reading.value is None:
        reading.understood, reading.timeline = "", None
    return reading


def _opened(
    content: bytes,
    options: Options,
    roles: Sequence[ColumnRole],
    reading: Reading,
    most_rows: int,
    recognise: Callable[[InputTable], None] | None,
) -> InputTable:
    if len(content) > MAX_FILE_BYTES:
        megabytes = MAX_FILE_BYTES // 10**6
        raise InputError(
            _("The file is too large: the limit is {megabytes} MB.", megabytes=megabytes)
        )
    if is_workbook(content):
        sheet = workbook_sheet(content, options.sheet, roles, reading)
    elif is_markup(content):
        sheet = markup_sheet(content, options, roles, reading)
    else:
        text, encoding = decoded(content, options.encoding, reading)
        source = Delimited(text, roles)
        del text
        sheet = Sheet(encoding, source.rows(), source.marks, source.delimiter)
    return _laid_out(sheet, options, roles, reading, most_rows, recognise)


def _with_decimal_mark(rows: Sequence[Sequence[str]], head: Sequence[Row]) -> list[Sequence[str]]:
    """Show a workbook's numbers with the reader's decimal mark. Text stays as it was written."""
    mark = separators(language.get())[0]
    numbers = {as_text(cell) for _row, cells in head for cell in cells if isinstance(cell, float)}
    return [tuple(one.replace(".", mark) if one in numbers else one for one in row) for row in rows]


def _laid_out(
    sheet: Sheet,
    options: Options,
    roles: Sequence[ColumnRole],
    reading: Reading,
    most_rows: int,
    recognise: Callable[[InputTable], None] | None,
) -> InputTable:
    rows, delimiter = sheet.rows, sheet.delimiter
    head = list(islice(rows, HEAD_ROWS))
    if not head:
        raise InputError(_("The table is empty."))
    header, units = with_units(head, find_header(head, roles))
    header_row, header_cells = header.row or (0, ())
    written = [" ".join(as_text(tidy(cell)).split()) for cell in header_cells]
    above = [row for row in head[: header.start] if not header.row or row[0] < header_row]
    strays = [row for row in above if looks_like_data(row, sum(map(bool, written)))]
    numbers, columns = columns_of(
        chain(strays, head[header.start :], rows), len(written), most_rows
    )

    overflowing = np.zeros(len(numbers), bool)
    if delimiter and header.row:
        for column in columns[len(written) :]:
            overflowing |= column.filled
    written += [""] * (len(columns) - len(written))
    places = [place for place, name in enumerate(written) if name or columns[place].filled.any()]
    columns = [columns[place] for place in places]
    bare = [written[place] for place in places]
    names = [header_with_unit(written[place], units.get(place)) for place in places]
    headers = _distinct(
        [
            name or _("Column {number}", number=place + 1)
            for name, place in zip(names, places, strict=True)
        ]
    )
    if units:
        options = _with_full_headers(options, bare, headers)
    kept = np.ones(len(numbers), bool)
    table = InputTable(reading, options, roles, headers, columns, numbers, kept, delimiter)

    parts = [sheet.origin]
    if delimiter:
        parts.append(_(DELIMITERS[delimiter]) if len(columns) > 1 else _("one column"))
    parts.append(_("header in row {row}", row=header_row) if header.row else _("no header"))
    reading.description = ", ".join(parts)
    reading.headers, reading.row_count = headers, len(numbers)
    first_rows = table.cells(np.flatnonzero(numbers > header_row)[:_PREVIEW_ROWS])
    reading.first_rows = _with_decimal_mark(first_rows, head)

    if recognise:
        recognise(table)
    assign_roles(table, names)
    table.reject(numbers < header_row, _("The row stands above the header."))
    reject_non_data_rows(table, bare, [row for row in above if row not in strays], sheet.marks)
    table.reject(
        overflowing,
        _("The row has more cells than the header. Text that holds the separator needs quotes."),
    )
    _warn_of_unseen(table, sheet.marks)
    table.require_rows()
    return table


def _distinct(names: Sequence[str]) -> list[str]:
    seen: Counter[str] = Counter()
    headers: list[str] = []
    for name in (shortened(name, 200) for name in names):
        header = name
        while header in headers:
            seen[name] += 1
            header = f"{name} #{seen[name] + 1}"
        headers.append(header)
    return headers


def _with_full_headers(options: Options, bare: Sequence[str], headers: Sequence[str]) -> Options:
    """Complete the headers of the chosen columns.

    A column may be chosen by its name alone, without the unit from the row below.
    """
    full = {plain(name): header for name, header in zip(bare, headers, strict=True) if name}
    chosen = {
        key: name if name in headers else full.get(plain(name), name)
        for key, name in options.columns.items()
    }
    return options.model_copy(update={"columns": chosen})


def _warn_of_unseen(table: InputTable, marks: Marks) -> None:
    """Say where the table differs from what the user sees in a spreadsheet."""
    rows = table.rows[table.kept]
    if len(hidden := rows[np.isin(rows, list(marks.hidden))]):
        table.warn(
            _(
                "Rows that are hidden or filtered out were read too: {count}, the first being row "
                "{row}. Delete them if they should not count.",
                count=exact(len(hidden)),
                row=hidden[0],
            )
        )
    if len(merged := rows[np.isin(rows, list(marks.merged))]):
        table.warn(
            _("A merged cell counts in each of its rows. The first is in row {row}.", row=merged[0])
        )
    for place, (header, column) in enumerate(zip(table.headers, table.columns, strict=True)):
        faulty = column.errors[column.codes] & table.kept
        if not faulty.any():
            continue
        unsaved = faulty & (column.texts == NO_VALUE)[column.codes]
        if unsaved.any():
            table.warn(
                _(
                    "“{column}” has formulas that were saved without their values, the first in "
                    "row {row}. Open the file in a spreadsheet program and save it again.",
                    column=header,
                    row=table.rows[unsaved.argmax()],
                )
            )
        if (faulty := faulty & ~unsaved).any() and place not in table.spare:
            table.warn(
                _(
                    "Error cells in “{column}”: {count}, the first being {error} in row {row}.",
                    column=header,
                    count=exact(int(faulty.sum())),
                    error=column.texts[column.codes[faulty.argmax()]],
                    row=table.rows[faulty.argmax()],
                )
            )
