"""Headings, texts, charts and tables, as the PDF's template takes them."""

import math
from collections.abc import Iterator

from dashboard.ui.answer import Verdict
from dashboard.ui.charts.chart import Chart
from dashboard.ui.charts.for_print import svg
from dashboard.wording.formats import exact
from dashboard.wording.language import _
from dashboard.wording.table import Table
from models.base import Json

MOST_ROWS = 400
# What fits across the page in letters of about 7 pt.
_LETTERS_ACROSS = 116


def heading(title: str, about: str = "", *, new_page: bool = False) -> Json:
    return {"kind": "heading", "title": title, "text": about, "new_page": new_page}


def text(words: str, title: str = "") -> Json:
    return {"kind": "text", "title": title, "text": words}


def cell(words: str) -> str | Json:
    return {"text": words, "status": words.status} if isinstance(words, Verdict) else words


def chart(drawn: Chart) -> Json:
    return {
        "kind": "chart",
        "title": drawn.title,
        "note": drawn.caption,
        "svg": svg(drawn).decode(),
    }


def table(given: Table, most: int = MOST_ROWS) -> Json:
    rows, note = given.rows[:most], given.note
    if len(given.rows) > most:
        cut = _(
            "The first {shown} of {count} rows. The workbook has them all.",
            shown=most,
            count=exact(len(given.rows)),
        )
        note = f"{cut} {note}"
    return {
        "kind": "table",
        "title": given.title,
        "columns": list(given.columns),
        "numeric": given.numeric_columns(),
        "widths": [
            _width(title, [row[at] for row in rows]) for at, title in enumerate(given.columns)
        ],
        "rows": [[cell(one) for one in row] for row in rows],
        "strong": sorted(given.strong),
        "note": note,
    }


def fitted_tables(given: Table) -> Iterator[Json]:
    """A table without its empty columns, in as many parts as its words need to stay whole.

    Each part repeats the first column, and only the last has the note.
    """
    rows = given.rows[:MOST_ROWS]
    first, *others = [
        at for at in range(len(given.columns)) if not at or not rows or any(row[at] for row in rows)
    ]
    needs = [
        _need(_width(title, [row[at] for row in rows])) for at, title in enumerate(given.columns)
    ]
    wanted = sum(needs[at] for at in others)
    count = max(1, min(len(others), math.ceil(wanted / (_LETTERS_ACROSS - needs[first]))))
    parts: list[list[int]] = [[first] for _part in range(count)]
    taken = 0
    for at in others:
        parts[int((taken + needs[at] / 2) * count / wanted)].append(at)
        taken += needs[at]
    for kept in parts:
        yield table(
            Table(
                given.title if kept is parts[0] else _("{title} (continued)", title=given.title),
                [given.columns[at] for at in kept],
                [[row[at] for at in kept] for row in given.rows],
                given.note if kept is parts[-1] else "",
                given.strong,
            )
        )


def _need(width: Json) -> int:
    """A column's least width with its padding, and room for a few words a line."""
    return int(max(width["least"], min(width["most"] // 2, 22))) + 2


def _width(title: str, cells: list[str]) -> Json:
    """A column's width in letters: the `least` that breaks no usual word, and the `most` of use."""
    verdicts = [len(one) + 3 for one in cells if isinstance(one, Verdict)]
    words = [len(word) for one in (title, *cells) for word in one.split(" ")]
    longest = max([*map(len, cells), *verdicts], default=0)
    least = max(
        min(18, max(words + verdicts) + 1), min(longest // 3, 30), longest if longest <= 14 else 0
    )
    return {"least": least, "most": max(least, min(longest, 70), min(len(title), 16))}
