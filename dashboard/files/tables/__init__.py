"""One reader for tables as people save them: delimited text and workbooks."""

from dashboard.files.tables.opening import read_table
from dashboard.files.tables.reading import (
    MAX_FILE_BYTES,
    MAX_ROWS,
    MAX_UPLOAD_BYTES,
    Code,
    Meaning,
    Options,
    Reading,
    RejectedRows,
    Setting,
)
from dashboard.files.tables.roles import ColumnRole, plain
from dashboard.files.tables.table import InputTable
from dashboard.files.tables.units import known_unit

__all__ = [
    "MAX_FILE_BYTES",
    "MAX_ROWS",
    "MAX_UPLOAD_BYTES",
    "Code",
    "ColumnRole",
    "InputTable",
    "Meaning",
    "Options",
    "Reading",
    "RejectedRows",
    "Setting",
    "known_unit",
    "plain",
    "read_table",
]
