"""The rows that a reader rejected: in words, and as a file to mend."""

from collections.abc import Sequence
from typing import Any

from dashboard.files.tables.reading import Reading
from dashboard.files.writing import csv_file
from dashboard.wording.formats import exact, listed
from dashboard.wording.language import _


def see_rows(rows: Sequence[int]) -> str:
    """Point to the first few of a file's rows, in words that cannot be read as a count."""
    if len(rows) == 1:
        return _("See row {row}.", row=rows[0])
    return _("See rows {rows}.", rows=listed([str(row) for row in rows], 6))


def rejected_row_lines(reading: Reading[Any]) -> list[str]:
    """A line for each reason, with the first rows that it rejected."""
    return [
        _(
            "Left out ({count}): {reason} {where}",
            count=exact(len(group.rows)),
            reason=group.reason.rstrip(".") + ".",
            where=see_rows(group.rows),
        )
        for group in reading.rejected_rows
    ]


def rejected_rows_file(reading: Reading[Any]) -> bytes:
    """The rejected rows as CSV, each with its row number and its reason."""
    rows = (
        [exact(row), group.reason, *cells]
        for group in reading.rejected_rows
        for row, cells in zip(group.rows, group.cells, strict=True)
    )
    return csv_file([_("Row in the file"), _("Reason"), *reading.headers], rows)
