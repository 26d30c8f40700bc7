"""The least that a Dash page can do: a slider, and charts that were drawn beforehand."""

import json
import logging
import sys
from pathlib import Path
from typing import Any

import waitress
from dash import Dash, Input, Output, dcc, html


def main(port: str, figures: str) -> None:
    """`figures` is a JSON file of two sets of figures, which the slider swaps."""
    sets = json.loads(Path(figures).read_text())
    graphs = [dcc.Graph(id=f"chart{at}", style={"width": 840}) for at in range(len(sets[0]))]
    app = Dash(__name__, assets_ignore=".*")
    app.layout = html.Div(
        [dcc.Slider(0, 100, 1, value=50, id="slider", updatemode="drag"), *graphs]
    )

    @app.callback([Output(graph, "figure") for graph in graphs], Input("slider", "value"))
    def draw(value: int) -> Any:
        return sets[value % 2]

    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    waitress.serve(app.server, host="127.0.0.1", port=int(port))


if __name__ == "__main__":
    main(*sys.argv[1:])
