"""A table of worded results, for a page, a PDF or a workbook."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from dashboard.wording.formats import Dated, Shown


@dataclass(frozen=True)
class Table:
    """Cells in words under a title. `strong` has the places of the rows that sum others up."""

    title: str
    columns: Sequence[str]
    rows: Sequence[Sequence[str]]
    note: str = ""
    strong: Collection[int] = ()

    def numeric_columns(self) -> list[bool]:
        return self._columns_with(Shown)

    def dated_columns(self) -> list[bool]:
        return self._columns_with(Dated)

    def _columns_with(self, kind: type) -> list[bool]:
        first = self.rows[:50]
        return [any(isinstance(row[at], kind) for row in first) for at in range(len(self.columns))]
