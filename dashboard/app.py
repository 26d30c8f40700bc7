"""Builds the Dash application."""

import logging
import re
from pathlib import Path

import dash_ag_grid  # noqa: F401 - importing it makes Dash serve the grid's scripts
from dash import Dash
from flask import Flask, request

from dashboard import jobs, store
from dashboard.dash_internals import before_dash_hooks
from dashboard.settings import Settings
from dashboard.store import accounts, sign_ins
from dashboard.store.database import UnavailableError
from dashboard.web import api, openapi, responses, static_files
from dashboard.web.authorization import DASH_ROUTES, Authorization
from dashboard.web.identity import Identities
from dashboard.web.index_page import Dashboard
from dashboard.web.proxy import behind_proxy
from dashboard.web.sign_in import FIRST_ACCOUNT, SignInPages
from dashboard.wording.language import LANGUAGE_COOKIE, LANGUAGES, language
from dashboard.workspace import shell

_PACKAGE = Path(__file__).parent
# A wheel carries the assets inside the package; a checkout has them beside it.
ASSETS = _PACKAGE / "assets" if (_PACKAGE / "assets").is_dir() else _PACKAGE.parent / "assets"


def create_app(settings: Settings) -> Dash:
    server = Flask(__name__, static_folder=None, template_folder="web/templates")
    server.jinja_env.globals["language"] = language.get
    server.config["SETTINGS"] = settings
    static_files.configure(server)
    server.wsgi_app = behind_proxy(server.wsgi_app, settings)  # type: ignore[assignment,method-assign]
    app = Dashboard(
        __name__,
        server=server,  # type: ignore[arg-type]
        title="Ramplan",
        update_title=None,
        assets_folder=str(ASSETS),
        include_assets_files=False,
        routes_pathname_prefix="/",
        requests_pathname_prefix=f"{settings.prefix}/",
        compress=True,
        suppress_callback_exceptions=True,
        shared_storage=None,
        enable_mcp=False,
    )
    routes = (
        DASH_ROUTES
        | static_files.serve_joined(server, ASSETS)
        | SignInPages(settings).register(server)
        | api.register(server)
        | openapi.register(server)
    )
    authorization = Authorization(settings, Identities(settings), routes, shell.register(app))
    with before_dash_hooks(server):
        responses.install(server, app.csp_hashes(), authorization.identities.claimed_name)
        for hook in (_choose_language, authorization.admit, jobs.ensure_workers):
            server.before_request(hook)
    server.after_request(authorization.leave)
    _start_log(settings)
    _start_database(settings)
    return app


def _start_log(settings: Settings) -> None:
    logging.basicConfig(format="%(asctime)s %(levelname)s %(message)s")
    responses.log.setLevel(logging.WARNING if settings.personal else logging.INFO)


def _start_database(settings: Settings) -> None:
    """Without a database the calculators still work, and its first use tries again."""
    database = store.configured()
    try:
        sign_ins.secret_key(database)
        responses.log.info("The database is %s", database.shown)
        if not settings.personal and not accounts.listing(database):
            responses.log.warning(FIRST_ACCOUNT)
    except UnavailableError as error:
        responses.log.warning("%s Only the calculators work until it can.", error)
    # No connection may be shared with workers that are forked from this process.
    database.close()


def _choose_language() -> None:
    """Take the language that was chosen, or else the browser's most wanted one that we have."""
    # By quality alone: Werkzeug's best match would put an exact `pl` before a likelier `en-US`.
    accepted = sorted(request.accept_languages, key=lambda pair: -pair[1])
    codes = (re.split("[-_]", tag.lower())[0] for tag, quality in accepted if quality > 0)
    wanted = [request.cookies.get(LANGUAGE_COOKIE, ""), *codes]
    language.set(next((code for code in wanted if code in LANGUAGES), "en"))
