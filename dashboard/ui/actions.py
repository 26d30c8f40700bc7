"""Buttons, and the commands that a button or the server can give the browser."""

import base64
from collections.abc import Mapping

from dash import html
from dash.development.base_component import Component

from dashboard.ui.answer import Status
from dashboard.ui.component import Widget
from models.base import Json


def edit(changes: Mapping[str, object]) -> Json:
    """The command to set values of the working scenario by path. None removes one."""
    return {"edit": list(changes.items())}


def example_edit(changes: Mapping[str, object]) -> Json:
    """The command to set invented values, which count as an example's until they are changed."""
    return edit(changes) | {"invented": list(changes.items())}


def open_scenario(doc: Json, origin: Json | None = None) -> Json:
    """The command to replace the working scenario. `origin` is the saved version that it is."""
    return {"open": {"doc": doc, "origin": origin or {}}}


def notice(text: str, status: Status = "good") -> Json:
    """The command to show a message."""
    return {"notice": {"text": text, "status": status}}


def reveal(path: str, tab: str = "") -> Json:
    """The command to lead to an input, a table or a page, and to open a tab there."""
    return {"reveal": path, "tab": tab}


def choose_file(operation: str) -> Json:
    """The command to press the page's upload button for an operation."""
    return {"choose": operation}


def download(name: str, content: bytes) -> Json:
    """The command to save a file."""
    return {"download": {"name": name, "content": base64.b64encode(content).decode()}}


def local_action(label: str, commands: Json, *, primary: bool = False) -> Json:
    """An action whose commands the browser runs without asking the server."""
    return {"label": label, "commands": commands, "primary": primary}


def server_action(label: str, operation: str, *, primary: bool = False, **args: object) -> Json:
    """An action that calls an operation on the server.

    The operation gets the working scenario and `args`, and answers with commands.
    """
    return {"label": label, "operation": operation, "args": args, "primary": primary}


def button(action: Json) -> Widget:
    return Widget("Action", **action)


def buttons(*actions: Json) -> html.Div:
    return html.Div([button(action) for action in actions], className="bar offers")


def upload(label: str, operation: str, accept: str, most_bytes: int, **args: object) -> Widget:
    """A button that sends a file to an operation."""
    megabytes = most_bytes // 10**6
    return Widget(
        "Upload", label=label, operation=operation, accept=accept, megabytes=megabytes, args=args
    )


def menu(label: str, *items: Component) -> Widget:
    """A button that drops down a list of items."""
    return Widget("Fold", html.Div(list(items)), title=label, look="menu")
