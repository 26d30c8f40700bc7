"""Limits on what a request may carry."""

from flask import request
from werkzeug.exceptions import BadRequest, RequestEntityTooLarge, UnsupportedMediaType

from dashboard.dash_internals import called_output
from dashboard.files.scenario_file import MAX_SCENARIO_BYTES
from dashboard.files.tables import MAX_UPLOAD_BYTES
from dashboard.wording.language import _

# An upload grows by a third as base64.
MAX_REQUEST_BYTES = MAX_UPLOAD_BYTES * 4 // 3 + 1_000_000
MAX_DEPTH = 20
# Parsing holds up the worker's other threads, and its time goes by the values, not the bytes.
MAX_VALUES = 2_000_000
_MAX_FORM_BYTES = 20_000


def check_size() -> None:
    """Refuse a body that is too large for its route, or compressed."""
    if request.path.startswith("/api/"):
        most = MAX_UPLOAD_BYTES if request.endpoint == "import_records" else MAX_SCENARIO_BYTES
    else:
        most = MAX_REQUEST_BYTES if request.is_json else _MAX_FORM_BYTES
    request.max_content_length = most
    if (request.content_length or 0) > most:
        raise RequestEntityTooLarge(
            _("The request is too large: the limit is {kilobytes} kB.", kilobytes=most // 1000)
        )
    if "Content-Encoding" in request.headers:
        # Dash would unpack it, past both this limit and the authorization.
        raise UnsupportedMediaType(_("A compressed request is not accepted."))


def callback_output() -> str:
    """Check a callback's body against the limits, and say which callback it calls."""
    data = request.get_data()
    if data.count(b",") + data.count(b"[") > MAX_VALUES:
        raise RequestEntityTooLarge(_("The server refused this as too large."))
    try:
        body = request.get_json(silent=True)
    except RecursionError:
        raise _too_deep() from None
    if (output := called_output(body)) is None:
        raise BadRequest(_("The server cannot read this request."))
    check_depth(body)
    return output


def check_depth(data: object) -> None:
    level = [data]
    for _depth in range(MAX_DEPTH):
        inner = (
            one.values() if isinstance(one, dict) else one
            for one in level
            if isinstance(one, dict | list)
        )
        level = [value for values in inner for value in values if isinstance(value, dict | list)]
        if not level:
            return
    raise _too_deep()


def _too_deep() -> BadRequest:
    return BadRequest(
        _("The JSON is nested too deeply: the limit is {most} levels.", most=MAX_DEPTH)
    )
