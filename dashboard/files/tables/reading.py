"""What a reader of tables may be told, and what it gives back."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Annotated, Generic, Literal, TypeVar

from pydantic import Field

from models.base import Document, Name, Unit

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

# What a file that goes into stored records lists.
Contents = Literal["orders", "fleet", "readings", "incidents"]

# As the end of observation: each asset ends at its own last record.
LAST_RECORD = "last-record"


class KeywordGroup(Document):
    """A component, made of the work whose text has a word that starts with one of `keywords`."""

    name: Name
    keywords: Annotated[list[Name], Field(max_length=100)]


class Options(Document):
    """The user's corrections and answers. Whatever is not given is guessed, or asked about."""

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
    # Whether the orders in a state were carried out. Cancelled ones count as open.
    states: dict[str, Literal["done", "open"]] = Field(default_factory=dict)
    groups: Annotated[list[KeywordGroup], Field(max_length=200)] = Field(default_factory=list)
    # Planned work whose text holds one of these renews nothing.
    set_aside: Annotated[list[str], Field(max_length=200)] = Field(default_factory=list)
    skip_assets: list[str] = Field(default_factory=list)
    # Whether a text in an incident log's column of lanes is one lane, or the whole site.
    lanes: dict[str, Literal["lane", "site"]] = Field(default_factory=dict)
    contents: Contents | None = None
    # The day on which a list's undated meters were read.
    as_of: str | None = None
    # The ID of the task that a fleet list's last service stands for.
    last_service: str | None = None


@dataclass(frozen=True)
class Suggestion:
    """One way to settle a question: what it says, and the options that it sets, by their paths."""

    label: str
    options: Mapping[str, str | list[str]]


@dataclass(frozen=True)
class Offer:
    """A doubt that does not stop the reading, with the answer that would remove it."""

    text: str
    answer: Suggestion


@dataclass(frozen=True)
class Setting:
    """One option as it stands for this file. Without `choices` it is typed.

    `option` is a path in Options, such as "sheet" or "columns.date". A setting with a `question`
    must be answered before the file can be used; `answers` are the likely ways, likeliest first.
    A `rare` setting may be folded away while it has neither a value nor a question.
    """

    option: str
    label: str
    value: str | None
    choices: Mapping[str, str] | None = None
    question: str = ""
    answers: Sequence[Suggestion] = ()
    help: str = ""
    rare: bool = False


@dataclass(frozen=True)
class Code:
    """A status or a kind of work in the file. With no meaning it must be asked about."""

    text: str
    rows: int
    meaning: Meaning | None
    # The commonest descriptions of the work under this code.
    samples: Sequence[str] = ()


@dataclass(frozen=True)
class Phrase:
    """A text or a word, and how many rows have it."""

    text: str
    rows: int


@dataclass(frozen=True)
class Grouping:
    """How the free text in `column` falls into keyword groups.

    `matched` has the rows of each of the options' groups. `words` and `texts` are the commonest
    among the rows that no group matches.
    """

    column: str
    rows: int
    matched: Sequence[int]
    unmatched: int
    words: Sequence[Phrase]
    texts: Sequence[Phrase]


@dataclass(frozen=True)
class TimelineMark:
    """A record on a timeline. `position` places it, and `label` is its date or reading."""

    position: float
    label: str
    component: str
    meaning: Meaning


@dataclass(frozen=True)
class Timeline:
    """One asset's records as they were understood, in order. `more` did not fit."""

    asset: str
    marks: Sequence[TimelineMark]
    more: int = 0


@dataclass(frozen=True)
class RejectedRows:
    """Rows rejected for one reason, by their numbers in the file, with their cells.

    `non_data` rows, such as totals and repeated headers, are no fault of the file.
    """

    reason: str
    rows: Sequence[int]
    cells: Sequence[Sequence[str]]
    non_data: bool = False


@dataclass
class Reading(Generic[Value]):
    """The outcome of reading a file, as far as it got.

    `value` is None while there is an error or an open question.
    """

    description: str = ""
    headers: Sequence[str] = ()
    first_rows: Sequence[Sequence[str]] = ()
    row_count: int = 0
    settings: list[Setting] = field(default_factory=list)
    codes: list[Code] = field(default_factory=list)
    rejected_rows: list[RejectedRows] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    offers: list[Offer] = field(default_factory=list)
    # One sentence on what the rows were taken to say.
    understood: str = ""
    timeline: Timeline | None = None
    # The commonest texts of planned work, with those that are set aside.
    planned_work: Sequence[Phrase] = ()
    grouping: Grouping | None = None
    error: str = ""
    value: Value | None = None
