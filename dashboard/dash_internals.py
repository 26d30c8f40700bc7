"""Everything that Ramplan assumes of Dash beyond its documentation.

tests/dashboard/test_dash_internals.py fails when Dash changes one of these, and pyproject.toml
allows only the minor version that was tested.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.metadata import version

from dash.development.base_component import Component
from dash.fingerprint import build_fingerprint, check_fingerprint
from flask import Flask, Request

# Dash's browser code copies the cookie into the header.
CSRF_COOKIE, CSRF_HEADER = "_csrf_token", "X-CSRFToken"
CALLBACK_ROUTE = "/_dash-update-component"
PAGE_ROUTES = ("/", "/<path:path>")
_LIBRARY_ROUTE = "/_dash-component-suites/<string:package_name>/<path:fingerprinted_path>"
# The Flask endpoints that a page needs. Dash adds others, which stay closed.
NEEDED_ROUTES = (
    *PAGE_ROUTES,
    CALLBACK_ROUTE,
    "/_dash-layout",
    "/_dash-dependencies",
    _LIBRARY_ROUTE,
    "_dash_assets.static",
)
# With a version in its name, the browser keeps it.
PLOTLY_PATH = "_dash-component-suites/" + build_fingerprint(
    "plotly/package_data/plotly.min.js", version("plotly"), 0
)
_UNUSED_SCRIPTS = re.compile(r'<script src="[^"]*/(polyfill@|dash_table/)[^"]*"></script>')
_GRID_SCRIPT = re.compile(r'<script src="([^"]*/dash_ag_grid/dash_ag_grid\.[^"]*)"></script>')


class HandwrittenComponent(Component):
    """A component with any properties, whose React function has no generated Python class."""

    def __init__(self, namespace: str, name: str, children: object, /, **props: object) -> None:
        # Component.__init__ would try to import the namespace once for every property.
        self._namespace, self._type = namespace, name
        self._valid_wildcard_attributes = []
        self._prop_names = ["children", *props]
        self.__dict__.update(props, children=children)


def without_unused_scripts(tags: str) -> str:
    """Drop two scripts that Dash always adds: one for Internet Explorer, and its own table."""
    return _UNUSED_SCRIPTS.sub("", tags)


def take_grid_script(tags: str) -> tuple[str, str]:
    """The address of the grid's script, and the other tags."""
    before, address, after = _GRID_SCRIPT.split(tags)
    return address, before + after


@contextmanager
def before_dash_hooks(server: Flask) -> Iterator[None]:
    """Let the `before_request` hooks that are added inside run before Dash's own.

    Dash's first hook builds the layout, which needs the language and the caller.
    """
    of_dash = server.before_request_funcs.pop(None, [])
    yield
    server.before_request_funcs.setdefault(None, []).extend(of_dash)


def called_output(body: object) -> str | None:
    """Which callback a posted body calls, by its output. None unless it is a plain call."""
    # These keys would make Dash stream instead of calling the callback that is named.
    if not isinstance(body, dict) or any(key.startswith("stream") for key in body):
        return None
    return str(body.get("output"))


def output_key(*outputs: str) -> str:
    """How a posted body names the callback that has these outputs, each as `id.property`."""
    return outputs[0] if len(outputs) == 1 else f"..{'...'.join(outputs)}.."


def requested_library(request: Request) -> str | None:
    """The package and path of the static library that is asked for, without its version."""
    if request.endpoint != _LIBRARY_ROUTE or not request.view_args:
        return None
    path, _has_version = check_fingerprint(request.view_args["fingerprinted_path"])
    return f"{request.view_args['package_name']}/{path}"
