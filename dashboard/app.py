"""Builds the Dash application."""

from contextlib import suppress
from pathlib import Path
from typing import Any

import dash_ag_grid  # noqa: F401 - importing it makes Dash serve the grid's scripts
from dash import Dash
from flask import request

from dashboard import store
from dashboard.pages import shell
from dashboard.store.database import UnavailableError
from dashboard.wording.language import LANGUAGE_COOKIE, LANGUAGES, language

_PACKAGE = Path(__file__).parent
# A wheel carries the assets inside the package; a checkout has them beside it.
ASSETS = _PACKAGE / "assets" if (_PACKAGE / "assets").is_dir() else _PACKAGE.parent / "assets"

_INDEX = """<!DOCTYPE html>
<html lang="{language}">
<head>{metas}<title>{title}</title><link rel="icon" href="{icon}">{css}</head>
<body>{app_entry}<footer>{config}{scripts}{renderer}</footer></body>
</html>"""


class _Dashboard(Dash):
    def interpolate_index(self, **parts: Any) -> str:  # type: ignore[override]
        parts["app_entry"] = '<div id="react-entry-point"></div>'
        return _INDEX.format(
            language=language.get(), icon=self.get_asset_url("favicon.svg"), **parts
        )


def create_app() -> Dash:
    app = _Dashboard(
        __name__,
        title="Ramplan",
        update_title=None,
        assets_folder=str(ASSETS),
        compress=True,
        suppress_callback_exceptions=True,
        shared_storage=None,
        enable_mcp=False,
    )
    app.server.before_request(_choose_language)
    shell.register(app)
    _migrate()
    return app


def _migrate() -> None:
    """Without a database the calculators still work, and its first use tries again."""
    database = store.configured()
    with suppress(UnavailableError):
        database.migrate()
    # No connection may be shared with workers that are forked from this process.
    database.close()


def _choose_language() -> None:
    chosen = request.cookies.get(LANGUAGE_COOKIE, "")
    language.set(
        chosen if chosen in LANGUAGES else request.accept_languages.best_match(LANGUAGES, "en")
    )
