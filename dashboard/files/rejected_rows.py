"""The rows that a reader rejected: in words, and as a file to mend."""

from typing import Any

from dashboard.files.tables.reading import Reading
from dashboard.files.writing import csv_file
from dashboard.wording.formats import exact, listed
from dashboard.wording.language import _


def rejected_row_lines(reading: Reading[Any]) -> list[str]:
    """A line for each reason, with the first rows that it rejected."""
    return [
        _(
            "Left out ({count}): {reason} Rows: {rows}.",
            count=exact(len(group.rows)),
            reason=group.reason.rstrip(".") + ".",
            rows=listed([str(row) for row in group.rows[:6]])
            + ("…" if len(group.rows) > 6 else ""),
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
