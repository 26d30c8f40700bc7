"""The HTML round the application."""

from typing import Any

from dash import Dash

from dashboard.dash_internals import PLOTLY_PATH, take_grid_script, without_unused_scripts
from dashboard.settings import address
from dashboard.wording.language import language

# Scripts in a template are neither fetched nor run: assets/js/libraries.js starts them.
_INDEX = """<!DOCTYPE html>
<html lang="{language}">
<head>{metas}<title>{title}</title><link rel="icon" href="{icon}">
<link rel="stylesheet" href="{styles}">
<template id="libraries">
<script id="plotly" src="{plotly}"></script><script id="grid" src="{grid}"></script>
</template></head>
<body><div id="react-entry-point"></div>
<footer>{config}{scripts}<script src="{our_scripts}"></script>{renderer}</footer></body>
</html>"""


class Dashboard(Dash):
    """Dash with a page that states its language and leaves the large libraries for later."""

    def interpolate_index(self, **parts: Any) -> str:  # type: ignore[override]
        grid, scripts = take_grid_script(without_unused_scripts(parts["scripts"]))
        joined = self.server.config["JOINED"]
        return _INDEX.format(
            **parts | {"scripts": scripts},
            grid=grid,
            styles=address(joined[".css"]),
            our_scripts=address(joined[".js"]),
            language=language.get(),
            icon=self.get_asset_url("favicon.svg"),
            plotly=address(PLOTLY_PATH),
        )
