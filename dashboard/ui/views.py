"""Dialogs and whole pages that the server describes."""

from collections.abc import Mapping, Sequence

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


def ask(title: str, entries: Sequence[Json], *actions: Json, text: str = "") -> Json:
    """The command to open a dialog. Its actions' operations get what was entered as `answers`."""
    return {"ask": {"title": title, "text": text, "entries": entries, "actions": actions}}


def entries(*shown: Json) -> Json:
    """A block of inputs on a view. Each sets its key of the view's state."""
    return {"kind": "entries", "entries": shown}


def view(operation: str, **changes: object) -> Json:
    """The command to change a view's state, and show it afresh."""
    return {"view": [operation, changes]}
