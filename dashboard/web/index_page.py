"""The HTML round the application."""

from typing import Any

from dash import Dash

from dashboard.dash_internals import PLOTLY_PATH, without_unused_scripts
from dashboard.settings import address
from dashboard.wording.language import language

_INDEX = """<!DOCTYPE html>
<html lang="{language}">
<head>{metas}<title>{title}</title><link rel="icon" href="{icon}">{css}
<script async id="plotly" src="{plotly}"></script></head>
<body><div id="react-entry-point"></div><footer>{config}{scripts}{renderer}</footer></body>
</html>"""


class Dashboard(Dash):
    """Dash with a page that states its language and starts loading Plotly at once."""

    def interpolate_index(self, **parts: Any) -> str:  # type: ignore[override]
        return _INDEX.format(
            **parts | {"scripts": without_unused_scripts(parts["scripts"])},
            language=language.get(),
            icon=self.get_asset_url("favicon.svg"),
            plotly=address(PLOTLY_PATH),
        )
