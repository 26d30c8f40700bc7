"""Findings and charts as the data that the browser draws."""

from collections.abc import Sequence

from dashboard.ui.actions import local_action, reveal
from dashboard.ui.analysis import Panel
from dashboard.ui.answer import Answer, AnySolved, Aside, Verdict
from dashboard.ui.charts.chart import Chart
from dashboard.ui.charts.for_plotly import figure
from dashboard.wording.language import _
from dashboard.wording.table import Table
from models.base import Json


def verdict(word: Verdict) -> Json:
    return {"text": str(word), "status": word.status}


def answer(found: Answer) -> Json:
    return {
        "sentence": found.sentence,
        "detail": found.detail,
        "verdict": verdict(found.verdict),
        "figures": [
            {"label": shown.label, "text": str(shown.text), "hint": str(shown.hint)}
            for shown in found.figures
        ],
        "warnings": list(found.warnings),
        "asides": [text for text in found.warnings if isinstance(text, Aside)],
        "steps": [local_action(step.label, reveal(step.to, step.tab)) for step in found.steps],
    }


def chart(drawn: Chart) -> Json:
    return {
        "kind": "chart",
        "title": drawn.title,
        "caption": drawn.caption,
        "figure": figure(drawn),
    }


def table(found: Table) -> Json:
    return {
        "kind": "table",
        "title": found.title,
        "columns": list(found.columns),
        "numeric": found.numeric_columns(),
        "dated": found.dated_columns(),
        "rows": [
            [verdict(cell) if isinstance(cell, Verdict) else str(cell) for cell in row]
            for row in found.rows
        ],
        "note": found.note,
        "strong": sorted(found.strong),
    }


def with_buttons(found: Table, actions: Sequence[Sequence[Json]]) -> Json:
    """A table's block, with each row's buttons in a last column if there are any."""
    block = table(found)
    if any(actions):
        block["columns"].append(_("Actions"))
        block["numeric"].append(False)
        for row, own in zip(block["rows"], actions, strict=True):
            row.append({"actions": own})
    # On a phone such a table loses its heading, so each cell then says what it is.
    return block | {"labelled": True}


def text(words: str) -> Json:
    return {"kind": "text", "text": words}


def offers(*actions: Json) -> Json:
    """A block of buttons."""
    return {"kind": "offers", "actions": actions}


def warning(words: str) -> Json:
    return {"kind": "warnings", "warnings": [words]}


def warning_with_offers(words: str, *actions: Json) -> Json:
    """A warning, with the buttons that mend its cause."""
    return offers(*actions) | {"text": words, "look": "warnings"}


def panel(shown: Panel, solved: AnySolved) -> list[Json]:
    """A panel's chart and tables as blocks, or its words for being empty."""
    drawn = shown.chart(solved)
    blocks = [*([chart(drawn)] if drawn else []), *map(table, shown.built_tables(solved))]
    return blocks or [text(_(shown.when_empty))]
