"""What an analysis gives to the decision paper, and the hints that a paper leaves out."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field

from dashboard.wording.language import N_
from dashboard.wording.table import Table

MORNING_COVER = N_("Morning cover")

_is_printing = ContextVar("is_printing", default=False)


@dataclass(frozen=True)
class Change:
    """One entry of the annex: a table of before and after, with `texts` by their headings."""

    table: Table
    texts: Mapping[str, str]


@dataclass(frozen=True)
class Contribution:
    """An analysis's share of page one, in a manager's words.

    One with a `request` leads the paper, and the others then add to it in place of their answers.
    `topics` are paragraphs by their headings, of which a later analysis's replaces an earlier
    one's. `basis` says what the answer rests on, and `doubts` why it may be wrong.
    """

    request: str = ""
    consequence: str = ""
    table: Table | None = None
    better: Sequence[str] = ()
    worse: Sequence[str] = ()
    topics: Mapping[str, str] = field(default_factory=dict)
    basis: Sequence[str] = ()
    doubts: Sequence[str] = ()
    changes: Sequence[Change] = ()


@contextmanager
def printing() -> Iterator[None]:
    """Word findings for a reader who has no dashboard."""
    token = _is_printing.set(True)
    try:
        yield
    finally:
        _is_printing.reset(token)


def on_screen(hint: str, printed: str = "") -> str:
    """A hint about the dashboard's controls, or what a report says in its place."""
    return printed if _is_printing.get() else hint
