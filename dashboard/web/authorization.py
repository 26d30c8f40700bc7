"""Every request passes here first. A route or callback that has no stated role is refused."""

import hmac
import ipaddress
import secrets
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from urllib.parse import urlencode, urlsplit

from flask import Response, g, redirect, request
from werkzeug.exceptions import BadRequest, Forbidden, NotFound, Unauthorized
from werkzeug.wrappers import Response as AnyResponse

from dashboard.access import Role, caller, find_caller
from dashboard.dash_internals import (
    CALLBACK_ROUTE,
    CSRF_COOKIE,
    CSRF_HEADER,
    NEEDED_ROUTES,
    PAGE_ROUTES,
)
from dashboard.settings import Settings, address
from dashboard.web.identity import SIGN_IN_COOKIE, Identities, is_api, set_cookie
from dashboard.web.request_limits import callback_output, check_size
from dashboard.wording.language import _

DASH_ROUTES = dict.fromkeys(NEEDED_ROUTES, Role.GUEST)
_SAFE = ("GET", "HEAD", "OPTIONS")


def is_loopback(host: str) -> bool:
    try:
        return host.lower() == "localhost" or ipaddress.ip_address(host).is_loopback
    except ValueError:
        return False


def csrf_token() -> str:
    return str(g.setdefault("csrf", request.cookies.get(CSRF_COOKIE) or secrets.token_urlsafe(24)))


@dataclass(frozen=True)
class Authorization:
    """Lets a request through only if its caller has the role that it needs.

    `routes` has the least role by Flask's endpoint, and `callbacks` by Dash's output.
    """

    settings: Settings
    identities: Identities
    routes: Mapping[str, Role]
    callbacks: Mapping[str, Role]

    def admit(self) -> AnyResponse | None:
        find_caller.set(cache(self.identities.best_known))
        self._check_source()
        check_size()
        if request.routing_exception:
            raise request.routing_exception
        needs = self.routes.get(request.endpoint or "")
        if needs is None or (is_api() and request.endpoint in PAGE_ROUTES):
            raise NotFound(_("There is no page at this address."))
        if not self._has(needs):
            return self._turn_away()
        if request.method not in _SAFE and not is_api():
            _check_csrf_token()
        if request.endpoint == CALLBACK_ROUTE and request.method == "POST":
            g.callback = callback_output()
            if g.callback not in self.callbacks:
                raise NotFound(_("There is no page at this address."))
            if not self._has(self.callbacks[g.callback]):
                return self._turn_away()
        return None

    def leave(self, response: Response) -> Response:
        if response.mimetype == "text/html" and CSRF_COOKIE not in request.cookies:
            set_cookie(response, self.settings, CSRF_COOKIE, csrf_token(), for_scripts=True)
        return response

    def _has(self, needs: Role) -> bool:
        has_token = is_api() and "Authorization" in request.headers
        if needs <= self.identities.stranger.role and not has_token:
            return True
        if needs > Role.GUEST or has_token:
            # Here an outage must be told as one, not as a missing sign-in.
            verified = self.identities.verified()
            find_caller.set(lambda: verified)
            g.user = verified.name
            return bool(verified.name) and verified.role >= needs
        return caller().role >= needs

    def _turn_away(self) -> AnyResponse:
        if caller().role >= Role.PLANNER:
            raise Forbidden(_("Only an approver can approve or return a version."))
        if caller().role > Role.GUEST:
            raise Forbidden(_("Your account can read and export, but not change what is saved."))
        if is_api():
            raise Unauthorized(_("Send a valid token as “Authorization: Bearer …”."))
        if name := self.identities.sso_name():
            raise Forbidden(
                _("“{name}” has no account here. Ask the administrator for one.", name=name)
            )
        if request.method in _SAFE and request.endpoint in PAGE_ROUTES:
            return redirect(
                f"{address('sign-in')}?{urlencode({'next': request.full_path.rstrip('?')})}"
            )
        if SIGN_IN_COOKIE in request.cookies:
            raise Unauthorized(_("Your sign-in has expired. Sign in again: your work is kept."))
        raise Unauthorized(_("Sign in to do this. Your work is kept."))

    def _check_source(self) -> None:
        if self.settings.personal:
            # A foreign name that resolves to loopback would let any website read this tool.
            passed_on = "X-Forwarded-For" in request.headers or "Forwarded" in request.headers
            if passed_on or not is_loopback(_host_name()):
                raise BadRequest(_("This Ramplan is one person's tool, for this machine only."))
        site, origin = request.headers.get("Sec-Fetch-Site"), request.origin
        if site:
            foreign = site not in ("same-origin", "none")
        else:
            foreign = (
                origin is not None and origin.partition("://")[2].lower() != request.host.lower()
            )
        is_link = request.method in _SAFE and request.headers.get("Sec-Fetch-Mode") == "navigate"
        if foreign and not (is_link and not is_api()):
            raise Forbidden(_("Requests from other sites are refused."))


def _host_name() -> str:
    try:
        return urlsplit(f"//{request.host}").hostname or ""
    except ValueError:
        return ""


def _check_csrf_token() -> None:
    kept = request.cookies.get(CSRF_COOKIE, "")
    sent = request.headers.get(CSRF_HEADER) or request.form.get("csrf", "")
    if not kept or not hmac.compare_digest(kept.encode(), sent.encode()):
        raise Forbidden(
            _("This page is out of date, or cookies are off. Reload it: your work is kept.")
        )
