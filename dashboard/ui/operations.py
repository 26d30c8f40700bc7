"""What the browser can ask of the server. Each operation becomes one Dash callback."""

import base64
import binascii
from collections.abc import Callable
from dataclasses import dataclass

import flask
from dash import Dash, Input, Output

from dashboard import background
from dashboard.access import Role
from dashboard.ui.component import Json, Widget
from dashboard.wording.language import _
from dashboard.wording.problems import InputError

Work = Callable[[Json], Json]


@dataclass(frozen=True)
class Operation:
    """`needs` is the least role that may call it. A `long` one runs aside, however small."""

    work: Work
    needs: Role
    long: bool

    def reply(self, request: Json) -> Json:
        large = (flask.request.content_length or 0) > background.LARGE_BYTES
        try:
            found = background.run(self.work, request, long=self.long or large)
        except InputError as error:
            found = {"error": str(error)}
        return found | {"serial": request.get("serial")}


OPERATIONS: dict[str, Operation] = {}


def operation(name: str, needs: Role, *, long: bool = False) -> Callable[[Work], Work]:
    def add(work: Work) -> Work:
        OPERATIONS[name] = Operation(work, needs, long)
        return work

    return add


def channels() -> list[Widget]:
    return [Widget("Channel", id=name, request=None, reply=None) for name in OPERATIONS]


def register(app: Dash) -> dict[str, Role]:
    """Gives the role that each callback needs, by its output."""
    for name, one in OPERATIONS.items():
        app.callback(Output(name, "reply"), Input(name, "request"), prevent_initial_call=True)(
            one.reply
        )
    return {f"{name}.reply": one.needs for name, one in OPERATIONS.items()}


def uploaded(request: Json) -> tuple[str, bytes]:
    """The name and content of the file that came with a request."""
    try:
        return request["file"]["name"], base64.b64decode(request["file"]["content"])
    except binascii.Error:
        raise InputError(_("The browser could not read this file.")) from None
