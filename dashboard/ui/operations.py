"""What the browser can ask of the server. Each operation becomes one Dash callback."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, get_type_hints

import flask
from dash import Dash, Input, Output
from pydantic import ValidationError

from dashboard import background
from dashboard.access import Role
from dashboard.ui.component import Widget
from dashboard.ui.requests import Request
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from models.base import Json

Handler = Callable[[Any], Json]


@dataclass(frozen=True)
class Operation:
    """`needs` is the least role that may call it. A `long` one runs aside, however small."""

    work: Handler
    takes: type[Request]
    needs: Role
    long: bool

    def reply(self, request: Json) -> Json:
        large = (flask.request.content_length or 0) > background.LARGE_BYTES
        try:
            found = background.run(self.work, self._checked(request), long=self.long or large)
        except InputError as error:
            found = {"error": str(error)}
        return found | {"serial": request.get("serial")}

    def _checked(self, request: Json) -> Request:
        try:
            return self.takes.model_validate(request)
        except ValidationError:
            raise InputError(_("The server cannot read this request.")) from None


OPERATIONS: dict[str, Operation] = {}


def operation(name: str, needs: Role, *, long: bool = False) -> Callable[[Handler], Handler]:
    """Let the browser call a function by `name`. Its one argument's type checks the request."""

    def add(work: Handler) -> Handler:
        takes, _gives = get_type_hints(work).values()
        OPERATIONS[name] = Operation(work, takes, needs, long)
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
