"""What the browser can ask of the server. Each operation becomes one Dash callback."""

import base64
import binascii
from collections.abc import Callable

from dash import Dash, Input, Output

from dashboard.widgets.component import Json, Widget
from dashboard.wording.language import _
from dashboard.wording.problems import InputError

Operation = Callable[[Json], Json]

OPERATIONS: dict[str, Operation] = {}


def operation(name: str) -> Callable[[Operation], Operation]:
    def add(function: Operation) -> Operation:
        OPERATIONS[name] = function
        return function

    return add


def channels() -> list[Widget]:
    return [Widget("Channel", id=name, request=None, reply=None) for name in OPERATIONS]


def register(app: Dash) -> None:
    for name, function in OPERATIONS.items():
        callback = app.callback(
            Output(name, "reply"), Input(name, "request"), prevent_initial_call=True
        )
        callback(_replying(function))


def _replying(function: Operation) -> Operation:
    def reply(request: Json) -> Json:
        try:
            found = function(request)
        except InputError as error:
            found = {"error": str(error)}
        return found | {"serial": request.get("serial")}

    return reply


def uploaded(request: Json) -> tuple[str, bytes]:
    """The name and content of the file that came with a request."""
    try:
        return request["file"]["name"], base64.b64decode(request["file"]["content"])
    except binascii.Error:
        raise InputError(_("The browser could not read this file.")) from None
