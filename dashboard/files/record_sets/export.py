"""A set's records as a workbook, and that workbook read back."""

import datetime
import io
import math
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, get_args

import numpy as np
import xlsxwriter

from dashboard.files.tables.dates import to_the_second
from dashboard.files.tables.grid import as_text, objects, too_many_rows
from dashboard.files.tables.reading import MAX_ROWS
from dashboard.files.tables.workbook import sheet_values
from dashboard.files.writing import write_text
from dashboard.jobs import report_progress
from dashboard.wording.formats import exact, shortened
from dashboard.wording.language import N_, _
from dashboard.wording.problems import InputError
from models.base import Unit
from models.fitting.history import NO_COMPONENT
from models.records.tables import EPOCH, Assets, Orders, Readings, RecordSet

# Excel's limit, less the header.
SHEET_ROWS = 1_048_575
# The sheet by which an export is known.
_ABOUT, _FORMAT = "Ramplan", "records 1"
_NO_COMPONENT = "–"
# In the order of their numbers in `models.fitting.history`.
_KINDS = (N_("failure"), N_("planned"), N_("end"), N_("other work"))
_MIDNIGHT = datetime.datetime.combine(EPOCH, datetime.time())

# Each column's field, header and form. A name, a component or a kind is a place in a list.
Layout = Sequence[tuple[str, str, str]]
_ORDERS: Layout = (
    ("numbers", N_("Order number"), "text"),
    ("assets", N_("Asset"), "asset"),
    ("components", N_("Component"), "component"),
    ("kinds", N_("Read as"), "kind"),
    ("codes", N_("Status or kind of work"), "text"),
    ("moments", N_("Date"), "time"),
    ("meters", N_("Meter reading"), "number"),
    ("costs", N_("Cost"), "number"),
    ("downtime_hours", N_("Downtime (h)"), "number"),
    ("labour_hours", N_("Labour hours"), "number"),
    ("starts", N_("Start of work"), "time"),
    ("finishes", N_("End of work"), "time"),
    ("lanes", N_("Lane"), "text"),
    ("texts", N_("Description"), "text"),
)
_ASSETS: Layout = (
    ("names", N_("Asset"), "text"),
    ("types", N_("Vehicle type"), "text"),
    ("first_days", N_("In service from"), "time"),
    ("last_days", N_("In service until"), "time"),
    ("daily_uses", N_("Daily use"), "number"),
    ("last_services", N_("Last service"), "time"),
)
_READINGS: Layout = (
    ("assets", N_("Asset"), "asset"),
    ("moments", N_("Date"), "time"),
    ("meters", N_("Meter reading"), "number"),
)
# In the order in which they are read: the others refer to the assets.
_TABLES = {
    "assets": (N_("Assets"), _ASSETS),
    "orders": (N_("Work orders"), _ORDERS),
    "readings": (N_("Meter readings"), _READINGS),
}

# A sheet's title, its headers, and its rows of texts and numbers.
Log = tuple[str, Sequence[str], Sequence[Sequence[str | float]]]


def export_workbook(records: RecordSet, excluded: RecordSet, logs: Iterable[Log]) -> bytes:
    """The records, then the `excluded` orders and the logs, which are not read back."""
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"constant_memory": True, "use_zip64": True}) as book:
        for (title, layout), table, own in (
            (_TABLES["orders"], records.orders, records),
            (_TABLES["assets"], records.assets, records),
            (_TABLES["readings"], records.readings, records),
            ((N_("Excluded orders"), _ORDERS), excluded.orders, excluded),
        ):
            columns = [_written(getattr(table, key), form, own) for key, _name, form in layout]
            times = [form == "time" for _key, _name, form in layout]
            _write(book, _(title), _headers(layout), zip(*columns, strict=True), times)
        for title, headers, rows in logs:
            _write(book, title, headers, rows, [False] * len(headers))
        _write(book, _ABOUT, ["format", _FORMAT], _about(records), [False] * (len(_ORDERS) + 2))
    return content.getvalue()


def _about(records: RecordSet) -> list[list[str]]:
    """The words that this export uses, so that it reads back in any language and any release."""
    return [
        ["unit", records.unit or ""],
        ["currency", records.currency],
        ["kinds", *(_(kind) for kind in _KINDS)],
        *([key, _(title), *_headers(layout)] for key, (title, layout) in _TABLES.items()),
    ]


def _headers(layout: Layout) -> list[str]:
    return [_(name) for _key, name, _form in layout]


def _written(values: np.ndarray, form: str, records: RecordSet) -> np.ndarray:
    lists = {
        "asset": records.assets.names,
        "component": objects([*records.components, _NO_COMPONENT]),
        "kind": objects([_(kind) for kind in _KINDS]),
    }
    return lists[form][values] if form in lists else values


def _write(
    book: xlsxwriter.Workbook,
    title: str,
    headers: Sequence[str],
    rows: Iterable[Sequence[Any]],
    times: Sequence[bool],
) -> None:
    """Write the rows, going on to “Title 2” when a sheet is full."""
    heading = book.add_format({"bold": True, "bottom": 1, "bg_color": "#e9effc"})
    text, day, moment = (
        book.add_format({"num_format": form}) for form in ("@", "yyyy-mm-dd", "yyyy-mm-dd hh:mm:ss")
    )

    def add_sheet(name: str) -> Any:
        sheet = book.add_worksheet(name)
        sheet.freeze_panes(1, 0)
        sheet.set_column(0, len(headers) - 1, 20)
        for column, header in enumerate(headers):
            write_text(sheet, 0, column, header, heading)
        return sheet

    sheet = add_sheet(title)
    for index, cells in enumerate(rows):
        full, row = divmod(index, SHEET_ROWS)
        if full and not row:
            sheet = add_sheet(f"{title} {full + 1}")
        if index % 10_000 == 9_999:
            report_progress(None, _("Rows written: {count}", count=exact(index + 1)))
        for column, cell in enumerate(cells):
            if isinstance(cell, str):
                if cell:
                    write_text(sheet, row + 1, column, cell, text)
            elif not math.isnan(cell):
                look = (moment if cell % 1 else day) if times[column] else None
                sheet.write_number(row + 1, column, cell, look)


def is_export(content: bytes) -> bool:
    """Whether this workbook has the sheet that marks an export."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as packed, packed.open("xl/workbook.xml") as part:
            return f'name="{_ABOUT}"'.encode() in part.read(100_000)
    # The reader of tables says what is wrong with a damaged file.
    except Exception:
        return False


def read_export(content: bytes) -> RecordSet | None:
    """The records in an export. None if the workbook only happens to have a sheet of that name."""
    rows_of = sheet_values(content)
    about = {row[0]: list(map(str, row[1:])) for row in rows_of(_ABOUT) or [] if len(row) > 1}
    if about.get("format", [])[:1] != [_FORMAT] or {*_TABLES, "kinds", "unit", "currency"} - {
        *about
    }:
        return None
    kinds = {word: number for number, word in enumerate(about["kinds"][: len(_KINDS)])}
    places: dict[str, dict[str, int]] = {"kind": kinds, "component": {}}
    tables = []
    for table, (_title, layout) in _TABLES.items():
        title, *headers = about[table][: len(layout) + 1]
        columns: list[list[Any]] = [[] for _column in layout]
        for sheet, row, cells in _rows(rows_of, title, headers):
            for (key, _name, form), header, cell, column in zip(
                layout, headers, cells, columns, strict=False
            ):
                try:
                    column.append(_read(cell, form, places))
                    if key == "moments" and cell == "":
                        raise ValueError
                except (KeyError, ValueError, TypeError):
                    raise _unusable(sheet, row, header, cell) from None
            if len(columns[0]) > MAX_ROWS:
                raise too_many_rows()
        tables.append(
            {one[0]: _array(own, one[2]) for one, own in zip(layout, columns, strict=True)}
        )
        places.setdefault("asset", {name: at for at, name in enumerate(tables[0]["names"])})
    assets, orders, readings = tables
    return RecordSet(
        Assets(**assets),
        list(places["component"]),
        Orders(ids=np.zeros(len(orders["numbers"]), np.int64), **orders),
        Readings(**readings),
        next((unit for unit in get_args(Unit) if unit == about["unit"][0]), None),
        about["currency"][0],
    )


def _rows(rows_of: Any, title: str, headers: list[str]) -> Iterator[tuple[str, int, list[Any]]]:
    """Each row of a sheet and of those that continue it, with its sheet and its number."""
    sheet, count = title, 1
    while (rows := rows_of(sheet)) is not None or count == 1:
        if not rows or rows[0][: len(headers)] != headers:
            raise InputError(
                _(
                    "The sheet “{name}” of this export is missing, or its columns were changed. "
                    "Use the export as it was written.",
                    name=sheet,
                )
            )
        yield from (
            (sheet, row, cells)
            for row, cells in enumerate(rows[1:], 2)
            if cells.count("") < len(cells)
        )
        count += 1
        sheet = f"{title} {count}"


def _read(cell: Any, form: str, places: dict[str, dict[str, int]]) -> Any:
    if form in ("number", "time"):
        if isinstance(cell, datetime.datetime):
            return (cell - _MIDNIGHT) / datetime.timedelta(1)
        if isinstance(cell, datetime.date):
            return (cell - EPOCH).days
        return np.nan if cell == "" else cell + 0.0
    text = as_text(cell) if isinstance(cell, str | float) else str(cell)
    if form == "component":
        known = places[form]
        return NO_COMPONENT if text == _NO_COMPONENT else known.setdefault(text, len(known))
    return text if form == "text" else places[form][text]


def _array(values: list[Any], form: str) -> np.ndarray:
    if form == "text":
        return objects(values)
    if form == "time":
        return to_the_second(np.array(values, float))
    return np.array(values, float if form == "number" else np.int64)


def _unusable(sheet: str, row: int, header: str, cell: object) -> InputError:
    return InputError(
        _(
            "In the sheet “{name}”, row {row}, “{text}” cannot be used as “{column}”.",
            name=sheet,
            row=row,
            text=shortened(str(cell), 40),
            column=header,
        )
    )
