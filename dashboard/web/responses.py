"""What every response gets: safe headers, a line in the log, and words in place of a traceback."""

import json
import logging
import secrets
import time
from collections.abc import Callable, Sequence
from urllib.parse import quote

from flask import Flask, Response, current_app, g, jsonify, make_response, render_template, request
from werkzeug.exceptions import HTTPException

from dashboard.dash_internals import CALLBACK_ROUTE
from dashboard.jobs import BusyError, JobCrashedError
from dashboard.store.database import UnavailableError
from dashboard.store.scenarios import ConflictError, NotFoundError
from dashboard.web.identity import is_api
from dashboard.wording.fields import dotted
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from dashboard.workspace.signing import OwnVersionError

log = logging.getLogger("ramplan")


class UnreadableError(InputError):
    """A bad request that is found in a job, from which only an InputError comes back."""


_STATUSES = {
    UnreadableError: 400,
    OwnVersionError: 403,
    NotFoundError: 404,
    ConflictError: 409,
    JobCrashedError: 500,
    UnavailableError: 503,
    BusyError: 503,
}


def install(server: Flask, script_hashes: Sequence[str], user: Callable[[], str]) -> None:
    policy = (
        f"default-src 'self'; script-src 'self' {' '.join(script_hashes)}; "
        "style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; font-src 'self' data:; "
        "object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
    )

    @server.before_request
    def begin() -> None:
        g.started, g.request_id = time.perf_counter(), secrets.token_hex(4)

    @server.after_request
    def finish(response: Response) -> Response:
        response.headers["Content-Security-Policy"] = policy
        response.headers["X-Content-Type-Options"] = "nosniff"
        response.headers["Referrer-Policy"] = "same-origin"
        response.headers["X-Request-ID"] = g.request_id
        if response.mimetype in ("text/html", "application/json") or is_api():
            response.headers["Cache-Control"] = "no-store"
        if log.isEnabledFor(logging.INFO):
            _log_request(response.status_code, g.get("user") or user())
        return response

    server.register_error_handler(Exception, _refusal)


def _log_request(status: int, user: str) -> None:
    """No query, header or body: they can hold secrets. Quoting keeps a line from being forged."""
    what = f"{request.method} {request.path[:200]} {g.get('callback', '')[:60]}".strip()
    log.info(
        "request=%s user=%s from=%s %s status=%d ms=%.0f",
        g.request_id,
        json.dumps(user or None),
        json.dumps(request.remote_addr),
        json.dumps(what),
        status,
        1000 * (time.perf_counter() - g.started),
    )


def _refusal(error: Exception) -> Response:
    faults = []
    if isinstance(error, HTTPException):
        status, text = error.code or 500, error.description
    elif isinstance(error, InputError):
        status, text = _STATUSES.get(type(error), 422), str(error)
        faults = [{"field": dotted(one.path), "message": one.text} for one in error.problems[:100]]
    else:
        log.error("request=%s failed", g.request_id, exc_info=error)
        status = 500
        text = _(
            "Something went wrong on the server. Your work is kept. The administrator can find "
            "it in the log as {id}.",
            id=g.request_id,
        )
    if is_api() or request.is_json or request.path.startswith("/_dash"):
        response = make_response(jsonify(error=text, problems=faults), status)
    else:
        response = make_response(render_template("plain.html", title="Ramplan", fault=text), status)
    if request.path == CALLBACK_ROUTE:
        # Dash drops a refusal's body, so assets/js/lost_replies.js reads the reason from here.
        reason = quote(json.dumps({"error": (text or "")[:500], "signIn": status == 401}), safe="")
        path = current_app.config["SETTINGS"].prefix or "/"
        response.set_cookie("ramplan_refusal", reason, max_age=10, path=path, samesite="Strict")
    if status == 401 and is_api():
        response.headers["WWW-Authenticate"] = "Bearer"
    return response
