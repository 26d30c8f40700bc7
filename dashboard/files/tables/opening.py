"""From a file's bytes to a Reading."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import chain, islice

import numpy as np

from dashboard.files.tables.assignment import assign_roles
from dashboard.files.tables.delimited import DELIMITERS, Delimited
from dashboard.files.tables.encoding import decoded
from dashboard.files.tables.grid import HEAD_ROWS, Row, as_text, columns_of, tidy
from dashboard.files.tables.layout import find_header, looks_like_data, totals
from dashboard.files.tables.reading import MAX_FILE_BYTES, MAX_ROWS, Options, Reading, Value
from dashboard.files.tables.roles import Role
from dashboard.files.tables.table import OpenQuestionError, Table
from dashboard.files.tables.workbook import is_workbook, sheet_rows
from dashboard.wording.formats import shortened
from dashboard.wording.language import _
from dashboard.wording.problems import InputError

_PREVIEW_ROWS = 6


def read_table(
    content: bytes,
    options: Options,
    roles: Sequence[Role],
    build: Callable[[Table], Value],
    most_rows: int = MAX_ROWS,
) -> Reading[Value]:
    """`build` makes the value from the table. It may raise InputError."""
    reading: Reading[Value] = Reading()
    table = None
    try:
        table = _opened(content, options, roles, reading, most_rows)
        reading.value = build(table)
    except OpenQuestionError:
        pass
    except InputError as error:
        reading.error = str(error)
    if table and table.asking:
        # Whatever followed the question rests on a guess.
        reading.value, reading.error, reading.left_out = None, "", []
    return reading


def _opened(
    content: bytes, options: Options, roles: Sequence[Role], reading: Reading, most_rows: int
) -> Table:
    if len(content) > MAX_FILE_BYTES:
        megabytes = MAX_FILE_BYTES // 10**6
        raise InputError(
            _("The file is too large: the limit is {megabytes} MB.", megabytes=megabytes)
        )
    if is_workbook(content):
        sheet, rows = sheet_rows(content, options.sheet, roles, reading)
        return _laid_out(
            rows, _("Sheet “{name}”", name=sheet), "", options, roles, reading, most_rows
        )
    text, encoding = decoded(content, options.encoding, reading)
    source = Delimited(text, roles)
    return _laid_out(source.rows(), encoding, source.delimiter, options, roles, reading, most_rows)


def _laid_out(
    rows: Iterator[Row],
    origin: str,
    delimiter: str,
    options: Options,
    roles: Sequence[Role],
    reading: Reading,
    most_rows: int,
) -> Table:
    head = list(islice(rows, HEAD_ROWS))
    if not head:
        raise InputError(_("The table is empty."))
    header = find_header(head, roles)
    header_row, header_cells = header.row or (0, ())
    written = [" ".join(as_text(tidy(cell)).split()) for cell in header_cells]
    above = head[: header.start - 1] if header.row else head[: header.start]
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
    names = [written[place] for place in places]
    headers = _distinct(
        [written[place] or _("Column {number}", number=place + 1) for place in places]
    )
    kept = np.ones(len(numbers), bool)
    table = Table(reading, options, roles, headers, columns, numbers, kept, delimiter)

    parts = [origin]
    if delimiter:
        parts.append(_(DELIMITERS[delimiter]) if len(columns) > 1 else _("one column"))
    parts.append(_("header in row {row}", row=header_row) if header.row else _("no header"))
    reading.description = ", ".join(parts)
    reading.headers, reading.row_count = headers, len(numbers)
    reading.first_rows = table.cells(np.flatnonzero(numbers > header_row)[:_PREVIEW_ROWS])

    assign_roles(table, names)
    table.leave_out(numbers < header_row, _("The row stands above the header."))
    _leave_out_furniture(table, names)
    table.leave_out(
        overflowing,
        _("The row has more cells than the header. Text that holds the separator needs quotes."),
    )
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


def _leave_out_furniture(table: Table, names: Sequence[str]) -> None:
    repeated = np.full(len(table.rows), any(names))
    for column, name in zip(table.columns, names, strict=True):
        repeated &= (column.texts == name)[column.codes]
    table.leave_out(repeated, _("The row repeats the header."), furniture=True)
    gappy = np.zeros(len(table.rows), bool)
    for key in table.places:
        gappy |= ~table.column(key).filled
    summing = totals(table.columns, gappy)
    for role in table.roles:
        if role.never_in_totals:
            summing &= ~table.column(role.key).filled
    table.leave_out(summing, _("The row is a total."), furniture=True)
