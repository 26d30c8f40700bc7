"""The dialog that shows how a table was read, and takes corrections."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from typing import Any

from dashboard.files.rejected_rows import rejected_row_lines
from dashboard.files.tables.reading import (
    MAX_UPLOAD_BYTES,
    Code,
    Grouping,
    Phrase,
    Reading,
    Setting,
    Suggestion,
    Timeline,
)
from dashboard.ui import blocks
from dashboard.ui.component import Widget
from dashboard.wording import terms
from dashboard.wording.formats import exact, percent, shortened
from dashboard.wording.language import _
from dashboard.wording.problems import first_lines
from dashboard.wording.table import Table
from models.base import Json

_MOST_COLUMNS = 30
_MOST_LANES = 8


def importer(
    operation: str,
    label: str,
    *,
    tells: str = "",
    into: str | None = None,
    primary: bool = False,
    takes_drops: bool = True,
) -> Widget:
    """A button that uploads a table to an operation, and the dialog that shows how it was read.

    The operation is `told` the working scenario's value at the path `tells`.
    Several sections, parted by spaces, are told as one scenario with its example marks.

    A file that goes `into` a set of records is stored on the server once it is confirmed.
    """
    return Widget(
        "Importer",
        operation=operation,
        label=label,
        tells=tells,
        into=into,
        takesDrops=takes_drops,
        className="primary" if primary else "",
        accept=".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods,.htm,.html,.mht,.mhtml,.xml",
        megabytes=MAX_UPLOAD_BYTES // 10**6,
    )


def preview(reading: Reading[Any], use: Callable[[Any], tuple[str, Json]]) -> Json:
    """What the dialog shows of a reading.

    `use` turns what was read into a sentence about it and the commands that apply it.
    """
    summary, commands = ("", None) if reading.value is None else use(reading.value)
    first_rows = Table(
        _("The first rows ({count} in all)", count=exact(reading.row_count)),
        _clipped(reading.headers),
        [_clipped(row) for row in reading.first_rows],
        reading.description,
    )
    return {
        "fault": reading.error,
        "table": blocks.table(first_rows) if reading.headers else None,
        "headers": list(reading.headers),
        "understood": reading.understood,
        "offers": [{"text": one.text, "answer": _answer(one.answer)} for one in reading.offers],
        "timeline": _timeline(reading.timeline) if reading.timeline else None,
        "settings": [_setting(setting) for setting in reading.settings],
        "codes": [_code(code) for code in reading.codes],
        "plannedWork": _phrases(reading.planned_work),
        "grouping": _grouping(reading.grouping) if reading.grouping else None,
        "leftOut": first_lines(rejected_row_lines(reading)).splitlines(),
        "warnings": reading.warnings,
        "summary": summary,
        "commands": commands,
    }


def _clipped(cells: Sequence[str]) -> list[str]:
    """A row's first cells, shortened, and without the millionths of a workbook's seconds."""
    return [
        shortened(re.sub(r"(?<=:\d\d)\.\d{6}$", "", cell), 40) for cell in cells[:_MOST_COLUMNS]
    ]


def _code(code: Code) -> Json:
    label = f"{shortened(code.text, 40) or _('(empty)')} ({exact(code.rows)})"
    meanings = {key: _(words) for key, words in terms.MEANINGS.items()}
    question = "" if code.meaning else _("Is this a failure or planned work?")
    samples = " · ".join(shortened(text, 60) for text in code.samples)
    return _setting(
        Setting(f"codes.{code.text}", label, code.meaning, meanings, question, help=samples)
    )


def _setting(setting: Setting) -> Json:
    return {
        "path": setting.option,
        "label": setting.label,
        "value": setting.value,
        "choices": None if setting.choices is None else list(setting.choices.items()),
        "question": setting.question,
        "answers": [_answer(answer) for answer in setting.answers],
        "help": setting.help,
        "rare": setting.rare,
    }


def _answer(answer: Suggestion) -> Json:
    return {"label": answer.label, "options": dict(answer.options)}


def _phrases(phrases: Sequence[Phrase]) -> list[Json]:
    return [{"text": phrase.text, "rows": exact(phrase.rows)} for phrase in phrases]


def _grouping(grouping: Grouping) -> Json:
    share = grouping.unmatched / max(grouping.rows, 1)
    return {
        "help": _(
            "No column names the component, but “{column}” may. Click a word to start a "
            "component from it. A keyword matches every word that starts with it.",
            column=grouping.column,
        ),
        "matched": [exact(rows) for rows in grouping.matched],
        "unmatched": _(
            "Rows in no group: {count} of {rows} ({share})",
            count=exact(grouping.unmatched),
            rows=exact(grouping.rows),
            share=percent(share),
        ),
        "words": _phrases(grouping.words),
        "texts": _phrases(grouping.texts),
    }


def _timeline(timeline: Timeline) -> Json | None:
    """A lane for each of the commonest components, and a table of all the marks."""
    marks = timeline.marks
    if not marks:
        return None
    first = min(marks, key=lambda mark: mark.position)
    last = max(marks, key=lambda mark: mark.position)
    span = last.position - first.position
    counts = Counter(mark.component for mark in marks)
    lanes: dict[str, list[Json]] = {name: [] for name, _count in counts.most_common(_MOST_LANES)}
    for mark in marks:
        if mark.component in lanes:
            share = (mark.position - first.position) / span if span else 0.5
            text = f"{mark.label}: {_(terms.MARKS[mark.meaning])}"
            lanes[mark.component].append({"share": share, "meaning": mark.meaning, "text": text})
    notes = []
    if len(counts) > len(lanes):
        notes.append(_("Components not drawn: {count}.", count=exact(len(counts) - len(lanes))))
    if timeline.more:
        notes.append(_("Records not drawn: {count}.", count=exact(timeline.more)))
    title = (
        _("The history of asset “{asset}”, as it was read", asset=shortened(timeline.asset, 40))
        if timeline.asset
        else _("The history, as it was read")
    )
    unnamed = _("No component") if len(counts) > 1 else _("Whole asset")
    rows = [[mark.label, mark.component or unnamed, _(terms.MARKS[mark.meaning])] for mark in marks]
    names = sorted(lanes, key=lambda name: (not name, name))
    meanings = {mark.meaning for mark in marks}
    return {
        "title": title,
        "lanes": [{"name": name or unnamed, "marks": lanes[name]} for name in names],
        "ends": [first.label, last.label],
        "legend": [[key, _(words)] for key, words in terms.MARKS.items() if key in meanings],
        "note": " ".join(notes),
        "table": blocks.table(Table(title, [_("When"), _("Component"), _("Read as")], rows)),
    }
