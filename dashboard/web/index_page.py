"""The HTML round the application, and getting its scripts to the browser quickly."""

import re
from importlib.metadata import version
from typing import Any

from dash import Dash
from dash.fingerprint import build_fingerprint, check_fingerprint
from flask import Request

from dashboard.settings import address
from dashboard.wording.language import language

_INDEX = """<!DOCTYPE html>
<html lang="{language}">
<head>{metas}<title>{title}</title><link rel="icon" href="{icon}">{css}
<script async id="plotly" src="{plotly}"></script></head>
<body><div id="react-entry-point"></div><footer>{config}{scripts}{renderer}</footer></body>
</html>"""
_LIBRARIES = "_dash-component-suites/"
# With a version in its name, the browser keeps it.
_PLOTLY = build_fingerprint("plotly/package_data/plotly.min.js", version("plotly"), 0)
# Dash always adds these: one is for Internet Explorer, and the other for a table we do not use.
_UNUSED = re.compile(r'<script src="[^"]*/(polyfill@|dash_table/)[^"]*"></script>')


class Dashboard(Dash):
    def interpolate_index(self, **parts: Any) -> str:  # type: ignore[override]
        return _INDEX.format(
            **parts | {"scripts": _UNUSED.sub("", parts["scripts"])},
            language=language.get(),
            icon=self.get_asset_url("favicon.svg"),
            plotly=address(_LIBRARIES + _PLOTLY),
        )


class _PackedLibraries(dict[str, bytes]):
    """Keeps the libraries once compressed, and no other response: those differ by user."""

    def set(self, key: str, content: bytes) -> None:
        if not key.endswith(";"):
            self[key] = content


def _library(request: Request) -> str:
    if not (request.endpoint or "").startswith(f"/{_LIBRARIES}") or not request.view_args:
        return ""
    path, _has_version = check_fingerprint(request.view_args["fingerprinted_path"])
    return f"{request.view_args['package_name']}/{path}"


FLASK_SETTINGS = {
    "COMPRESS_ALGORITHM": ["br", "gzip"],
    "COMPRESS_CACHE_BACKEND": _PackedLibraries,
    "COMPRESS_CACHE_KEY": _library,
    # A year. Dash puts each asset's time of change in its address.
    "SEND_FILE_MAX_AGE_DEFAULT": 365 * 24 * 3600,
}
