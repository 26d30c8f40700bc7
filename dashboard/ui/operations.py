"""What the browser can ask of the server. Each operation becomes one Dash callback."""

import hashlib
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, get_type_hints

import flask
from dash import Dash, Input, Output
from pydantic import ValidationError

from dashboard import jobs
from dashboard.access import Role
from dashboard.dash_internals import output_key
from dashboard.ui.component import Widget
from dashboard.ui.requests import Request, owner
from dashboard.wording.language import _, language
from dashboard.wording.problems import InputError
from models.base import Json

Handler = Callable[[Any], Json]

# A job that ends within this many seconds is answered in the request that started it.
_FIRST_WAIT = 1.0


@dataclass(frozen=True)
class Operation:
    """A function that the browser may call with a request of the type `takes`.

    `needs` is the least role that may call it. It runs as a job if it is `long`; by default, if
    its request is large or its work turns out to be long.
    """

    name: str
    work: Handler
    takes: type[Request]
    needs: Role
    long: bool | None

    def reply(self, sent: Json) -> Json:
        try:
            found = self._run(self._checked(sent), str(sent.get("page", ""))[:40])
        except InputError as error:
            found = _refusal(error)
        return found | {"serial": sent.get("serial")}

    def _checked(self, sent: Json) -> Request:
        try:
            return self.takes.model_validate(sent)
        except ValidationError:
            raise InputError(_("The server cannot read this request.")) from None

    def _run(self, request: Request, page: str) -> Json:
        if self.long is False:
            return self.work(request)
        if not self.long and (flask.request.content_length or 0) <= jobs.LARGE_BYTES:
            try:
                return jobs.run_here_if_short(self.work, request)
            except jobs.LongWorkError:
                pass
        # By this key a page that was reloaded finds its job again.
        key = hashlib.sha256((language.get() + request.model_dump_json()).encode()).hexdigest()
        job = jobs.start(self.work, request, owner=owner(), slot=f"{page}/{self.name}", key=key)
        return job_reply(job, _FIRST_WAIT)


OPERATIONS: dict[str, Operation] = {}


def operation(name: str, needs: Role, *, long: bool | None = None) -> Callable[[Handler], Handler]:
    """Let the browser call a function by `name`. Its one argument's type checks the request."""

    def add(work: Handler) -> Handler:
        takes, _gives = get_type_hints(work).values()
        OPERATIONS[name] = Operation(name, work, takes, needs, long)
        return work

    return add


def job_reply(job: str, wait: float) -> Json:
    """The job's result if it ends within `wait` seconds, and otherwise how far it is."""
    status = jobs.status(job, owner(), wait)
    if status.state == "done":
        return dict(status.result)
    if status.state == "cancelled":
        return {"error": _("The work was cancelled."), "cancelled": True}
    if status.error:
        return _refusal(status.error)
    waiting = _("Waiting for other work to end…") if status.state == "waiting" else ""
    return {"job": {"id": job, "progress": status.progress, "step": waiting or status.step}}


def _refusal(error: InputError) -> Json:
    is_gone = isinstance(error, jobs.UploadGoneError)
    return {"error": str(error)} | ({"uploadGone": True} if is_gone else {})


def channels() -> Widget:
    """The components whose properties carry each operation's request and reply."""
    every = [Widget("Channel", id=name, request=None, reply=None) for name in OPERATIONS]
    return Widget("Channels", every, names=list(OPERATIONS))


def register(app: Dash) -> dict[str, Role]:
    """Add the operations' callbacks. Gives the role that each needs, by its output."""
    for name, one in OPERATIONS.items():
        app.callback(Output(name, "reply"), Input(name, "request"), prevent_initial_call=True)(
            one.reply
        )
    return {output_key(f"{name}.reply"): one.needs for name, one in OPERATIONS.items()}
