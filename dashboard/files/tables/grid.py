"""Rows of cells, stored as columns of distinct values so that each is parsed once."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice, zip_longest
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from dashboard.files.tables.reading import MAX_CELLS, MAX_COLUMNS, MAX_ROWS
from dashboard.jobs import report_progress
from dashboard.wording.formats import exact
from dashboard.wording.language import _
from dashboard.wording.problems import InputError

# A workbook's numbers stay numbers, so that no decimal mark has to be guessed for them.
Cell = str | float
Row = tuple[int, Sequence[Cell]]
Mask = NDArray[np.bool_]
Whole = NDArray[np.int64]
Texts = NDArray[np.object_]

HEAD_ROWS = 60
_BATCH = 5_000
# Stands for a formula that was saved without its result.
NO_VALUE = "#FORMULA?"
_MISSING = {
    *("", "na", "n/a", "<na>", "nan", "null", "#n/a", "#n/d", "#n/d!", "b/d", "-", "–", "—"),
    # SAP's and MySQL's dates that were never filled in.
    *("00.00.0000", "00/00/0000", "00-00-0000", "0000-00-00", "0000/00/00", "0000.00.00"),
    *("00.00.0000 00:00:00", "0000-00-00 00:00:00"),
}
# As #REF!, #DZIEL/0! and #NAME? in any language, a column too narrow, and LibreOffice's Err:502.
_ERROR = re.compile(r"#[^\W\d][\w/.]{1,20}[!?]|#(?i:N/?[ADV]|BRAK)|#{3,}|Err:\d{3}")
_INVISIBLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\u200b\u200e\u200f\ufeff]")
_GUARDED = ("'=", "'+", "'-", "'@")


def tidy(cell: Cell) -> Cell:
    if not isinstance(cell, str):
        return cell
    text = (cell if cell.isprintable() else _INVISIBLE.sub("", cell)).strip()
    # The apostrophe keeps a spreadsheet from running the text as a formula.
    return text[1:] if text.startswith(_GUARDED) else text


def as_text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def objects(values: Sequence[Any]) -> Texts:
    return np.fromiter(values, object, len(values))


@dataclass(frozen=True)
class Column:
    """Row i holds `cells[codes[i]]`."""

    codes: NDArray[np.int32]
    cells: Sequence[Cell]

    @cached_property
    def texts(self) -> Texts:
        return objects([as_text(cell) for cell in self.cells])

    @cached_property
    def missing(self) -> Mask:
        """Which of the distinct cells hold no value: the empty ones and the errors."""
        return self.empty | self.errors

    @cached_property
    def empty(self) -> Mask:
        """Which of the distinct cells are empty or say NA, as #N/A does too."""
        return np.array([text.lower() in _MISSING for text in self.texts], bool)

    @cached_property
    def errors(self) -> Mask:
        """Which of the distinct cells are a spreadsheet's errors, such as #REF!."""
        if not self.mentions("#", "err:"):
            return np.zeros(len(self.cells), bool)
        return np.array([bool(_ERROR.fullmatch(text)) for text in self.texts], bool)

    def mentions(self, *pieces: str) -> bool:
        """Whether any cell holds one of these in lower case: far quicker than a look at each."""
        return any(piece in self._joined for piece in pieces)

    @cached_property
    def _joined(self) -> str:
        return "\n".join(self.texts.tolist()).lower()

    @property
    def filled(self) -> Mask:
        return (self.texts != "")[self.codes]

    def used(self, rows: Mask) -> Whole:
        return np.flatnonzero(np.bincount(self.codes[rows], minlength=len(self.cells)))


def too_many_rows(most: int = MAX_ROWS) -> InputError:
    return InputError(
        _("The file has more than {rows} rows. Split it, or export less.", rows=exact(most))
    )


def too_many_cells() -> InputError:
    return InputError(
        _(
            "The table is too large: the limits are {columns} columns and {cells} cells. "
            "Remove the columns that are not needed.",
            columns=exact(MAX_COLUMNS),
            cells=exact(MAX_CELLS),
        )
    )


def columns_of(rows: Iterator[Row], width: int, most_rows: int) -> tuple[Whole, list[Column]]:
    """The rows' numbers, and at least `width` columns."""
    numbers: list[int] = []
    # For each column: its distinct cells so far, and its codes batch by batch.
    seen: list[dict[Cell, int]] = []
    parts: list[list[NDArray[np.int32]]] = []
    while True:
        batch = list(islice(rows, _BATCH))
        width = max([width, *(len(cells) for _number, cells in batch)])
        if len(numbers) + len(batch) > most_rows:
            raise too_many_rows(most_rows)
        if width > MAX_COLUMNS or width * (len(numbers) + len(batch)) > MAX_CELLS:
            raise too_many_cells()
        while len(seen) < width:
            seen.append({"": 0})
            parts.append([np.zeros(len(numbers), np.int32)])
        if not batch:
            break
        numbers += [number for number, _cells in batch]
        report_progress(None, _("Rows read: {count}", count=exact(len(numbers))))
        turned = list(zip_longest(*(cells for _number, cells in batch), fillvalue=""))
        turned += [("",) * len(batch)] * (width - len(turned))
        for known, part, cells in zip(seen, parts, turned, strict=True):
            codes, distinct = pd.factorize(objects(cells))
            part.append(_numbered(distinct, known)[codes])
    columns = [
        Column(np.concatenate(part), list(known)) for known, part in zip(seen, parts, strict=True)
    ]
    return np.array(numbers, np.int64), columns


def _numbered(cells: Iterable[Cell], known: dict[Cell, int]) -> NDArray[np.int32]:
    return np.array([known.setdefault(tidy(cell), len(known)) for cell in cells], np.int32)
