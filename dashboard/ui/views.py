"""Dialogs and whole pages that the server describes."""

from collections.abc import Mapping, Sequence

from dashboard.ui.component import Widget
from models.base import Json


def entry(
    key: str,
    label: str,
    value: object = "",
    choices: Mapping[str, str] | None = None,
    *,
    kind: str = "text",
) -> Json:
    """One input of a dialog or a view.

    `kind` is an HTML input's type, `lines`, or `ticks` for any number of the choices.
    """
    listed = None if choices is None else list(choices.items())
    return {"key": key, "label": label, "value": value, "choices": listed, "kind": kind}


def ask(
    title: str, entries: Sequence[Json], *actions: Json, text: str = "", shown: Sequence[Json] = ()
) -> Json:
    """The command to open a dialog. Its actions' operations get what was entered as `answers`.

    The blocks that are `shown` stand under the buttons, so that long ones do not hide them.
    """
    parts = {"title": title, "text": text, "entries": entries, "actions": actions, "shown": shown}
    return {"ask": parts}


def entries(*shown: Json) -> Json:
    """A block of inputs on a view. Each sets its key of the view's state.

    An entry's value must be what the view uses when the state has none of its choices.
    """
    return {"kind": "entries", "entries": shown}


def toolbar(*blocks: Json) -> Json:
    """Blocks in one row: the first at its start, and the rest at its end."""
    return {"kind": "group", "look": "toolbar", "blocks": blocks}


def beside(*blocks: Json) -> Json:
    """Blocks in two columns, where there is room."""
    return {"kind": "group", "look": "beside", "blocks": blocks}


def dropdown(label: str, *blocks: Json) -> Json:
    """A menu of blocks."""
    return {"kind": "group", "label": label, "blocks": blocks}


def remark(text: str) -> Json:
    """A line of text that, unlike `blocks.text`, does not stand for something missing."""
    return {"kind": "remark", "text": text}


def embedded(widget: Widget) -> Json:
    """A control without children, as a block."""
    described = widget.to_plotly_json()
    return {"kind": "widget", "type": described["type"], "props": described["props"]}


def link(action: Json) -> Json:
    """A table's cell that carries out an action when it is clicked."""
    return {"link": action}


def view(operation: str, **changes: object) -> Json:
    """The command to change a view's state, and show it afresh."""
    return {"view": [operation, changes]}
