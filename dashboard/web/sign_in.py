"""Signing in and out, changing one's password, and the health check. None of them needs Dash."""

import re
from collections.abc import Sequence

from flask import Flask, g, jsonify, make_response, redirect, render_template, request
from flask.typing import ResponseReturnValue

from dashboard import store
from dashboard.access import Role, caller
from dashboard.settings import Settings, address
from dashboard.store import accounts, sign_ins
from dashboard.store.database import UnavailableError
from dashboard.web.authorization import csrf_token
from dashboard.web.identity import SIGN_IN_COOKIE, cookie_claim, set_cookie, signed
from dashboard.wording.language import N_, _
from dashboard.wording.problems import InputError

FIRST_ACCOUNT = N_(
    "There is no account yet. To make the first, run on the server: "
    "ramplan user add NAME --role planner"
)
_STATUSES = {sign_ins.ThrottledError: 429, UnavailableError: 503}


class SignInPages:
    def __init__(self, settings: Settings) -> None:
        self.settings = settings

    def register(self, server: Flask) -> dict[str, Role]:
        """Add the routes, and return the role that each endpoint needs."""
        server.add_url_rule("/healthz", view_func=self.health)
        if self.settings.personal:
            return {"health": Role.ANYONE}
        server.add_url_rule("/sign-in", view_func=self.sign_in, methods=["GET", "POST"])
        server.add_url_rule("/sign-out", view_func=self.sign_out, methods=["POST"])
        server.add_url_rule("/password", view_func=self.password, methods=["GET", "POST"])
        return dict.fromkeys(["health", "sign_in", "sign_out"], Role.ANYONE) | {
            "password": Role.VIEWER
        }

    def health(self) -> ResponseReturnValue:
        try:
            accounts.by_name(store.configured(), "")
        except UnavailableError:
            return jsonify(database="down"), 503
        return jsonify(database="ok")

    def sign_in(self) -> ResponseReturnValue:
        database, name = store.configured(), request.form.get("name", "")
        boxes = [
            ("name", _("User name"), "username", name),
            ("password", _("Password"), "current-password", ""),
        ]
        try:
            if request.method != "POST":
                hint = "" if accounts.listing(database) else _(FIRST_ACCOUNT)
                return self._form(_("Sign in"), boxes, hint=hint)
            key = sign_ins.start(database, name, request.form.get("password", ""), _address())
        except InputError as error:
            return self._form(_("Sign in"), boxes, error)
        g.user = accounts.plain_name(name)
        return self._onward(_next_page(), signed(name, key))

    def sign_out(self) -> ResponseReturnValue:
        if claim := cookie_claim():
            sign_ins.end(store.configured(), claim[1])
        return self._onward("sign-in", "")

    def password(self) -> ResponseReturnValue:
        title, hint = _("Change password"), _("This ends all your sign-ins and your API token.")
        boxes = [
            ("old", _("Present password"), "current-password", ""),
            ("new", _("New password"), "new-password", ""),
            ("again", _("New password again"), "new-password", ""),
        ]
        if request.method != "POST":
            return self._form(title, boxes, hint=hint)
        old, new, again = (request.form.get(box[0], "") for box in boxes)
        try:
            if new != again:
                raise InputError(_("The two new passwords differ."))
            sign_ins.check_password(store.configured(), caller().name, old, _address())
            accounts.set_password(store.configured(), caller().name, new)
        except InputError as error:
            return self._form(title, boxes, error, hint)
        return self._onward("sign-in", "")

    def _form(
        self,
        title: str,
        boxes: Sequence[tuple[str, ...]],
        error: InputError | None = None,
        hint: str = "",
    ) -> ResponseReturnValue:
        may_leave = self.settings.guests or request.endpoint == "password"
        back = (address(_next_page()), _("Back to Ramplan")) if may_leave else None
        page = render_template(
            "plain.html",
            title=title,
            boxes=boxes,
            fault=error,
            hint=hint,
            back=back,
            csrf=csrf_token(),
        )
        return page, _STATUSES.get(type(error), 400) if error else 200

    def _onward(self, page: str, cookie: str) -> ResponseReturnValue:
        response = make_response(redirect(address(page), 303))
        set_cookie(response, self.settings, SIGN_IN_COOKIE, cookie)
        return response


def _address() -> str:
    return (request.remote_addr or "")[:100]


def _next_page() -> str:
    """The page to go on to after signing in. It is only ever one of our own."""
    page = re.fullmatch(r"/([a-z]*(\?[\w=&]*)?)", request.args.get("next", ""), re.ASCII)
    return page[1] if page else ""
