"""What a reader of tables may be told, and what it gives back."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Generic, Literal, TypeVar

from pydantic import Field

from models.base import Document
from models.cycle.inputs import Unit

MAX_ROWS = 1_000_000
MAX_COLUMNS = 500
MAX_CELLS = 20_000_000
MAX_UPLOAD_BYTES = 30_000_000
MAX_FILE_BYTES = 150_000_000
MAX_UNPACKED_BYTES = 400_000_000

Value = TypeVar("Value")
# What a status or a kind of work says: a failure; a planned renewal or a survivor; the end of
# observation; or nothing about the part's life, as an inspection.
Meaning = Literal["failure", "planned", "end", "ignore"]


class Options(Document):
    """The user's corrections and answers. Whatever is left out is guessed, or asked about."""

    sheet: str | None = None
    encoding: str | None = None
    decimal: Literal["point", "comma"] | None = None
    dates: Literal["day-first", "month-first", "year-first"] | None = None
    # A role's header; the empty text says that no column has the role.
    columns: dict[str, str] = Field(default_factory=dict)
    codes: dict[str, Meaning] = Field(default_factory=dict)
    end: str | None = None
    basis: Literal["date", "meter"] | None = None
    unit: Unit | None = None


@dataclass(frozen=True)
class Setting:
    """One option as it stands for this file. Without `choices` it is typed.

    `option` is a path in Options, such as "sheet" or "columns.date". A setting with a `question`
    must be answered before the file can be used.
    """

    option: str
    label: str
    value: str | None
    choices: Mapping[str, str] | None = None
    question: str = ""


@dataclass(frozen=True)
class Code:
    """A status or a kind of work in the file. With no meaning it must be asked about."""

    text: str
    rows: int
    meaning: Meaning | None


@dataclass(frozen=True)
class LeftOut:
    """Rows left out for one reason, by their numbers in the file, with their cells."""

    reason: str
    rows: Sequence[int]
    cells: Sequence[Sequence[str]]
    # Totals and repeated headers: no data is lost with them.
    furniture: bool = False


@dataclass
class Reading(Generic[Value]):
    """As much as could be read. `value` is None while there is an error or an open question."""

    description: str = ""
    headers: Sequence[str] = ()
    first_rows: Sequence[Sequence[str]] = ()
    row_count: int = 0
    settings: list[Setting] = field(default_factory=list)
    codes: list[Code] = field(default_factory=list)
    left_out: list[LeftOut] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    error: str = ""
    value: Value | None = None
