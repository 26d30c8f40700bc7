from dash import html
from dash.development.base_component import Component

from dashboard.analyses.cycle import CYCLE
from dashboard.examples import TRAMS
from dashboard.findings.cycle import SolvedCycle
from dashboard.pages.page import AnalysisPage
from dashboard.widgets.actions import asks, buttons
from dashboard.widgets.component import Json
from dashboard.widgets.inputs import Kind, box, fold, grid, slider
from dashboard.widgets.stops import decades, evenly
from dashboard.wording import terms
from dashboard.wording.language import _
from models.cycle.inputs import MAX_ELEMENTS

_ELEMENT_COLUMNS: dict[str, tuple[Kind, int]] = {
    "id": ("text", 56),
    "name": ("text", 170),
    "hazard": ("text", 140),
    "life.family": ("choice", 104),
    "life.mean": ("number", 84),
    "life.sd": ("number", 88),
    "severity": ("number", 84),
    "cost": ("number", 64),
    "life.shape": ("number", 76),
    "life.scale": ("number", 76),
}


def _form() -> list[Component]:
    trams = [
        asks(_(tram.title), "example-section", name=name, section="cycle")
        for name, tram in TRAMS.items()
    ]
    return [
        slider("cycle.weights.severity", evenly(0, 4, 0.05), placeholder="2"),
        slider("cycle.weights.likelihood", evenly(0, 4, 0.05), placeholder="1"),
        slider("cycle.tolerable.0", evenly(0, 4, 0.05)),
        slider("cycle.tolerable.1", evenly(0, 4, 0.05)),
        slider("cycle.step", decades(0.01, 10_000), placeholder="1"),
        html.Div([html.H2(_("Load a tram from the paper")), buttons(*trams)], className="fold"),
        fold(
            _("Units"),
            box("cycle.unit"),
            box("cycle.units_per_year"),
            box("cycle.cost_unit", "text"),
        ),
    ]


def _tables() -> list[Component]:
    elements = grid(
        "cycle.elements",
        _ELEMENT_COLUMNS,
        {"id": "E"},
        MAX_ELEMENTS,
        counter="id",
        selects=True,
        help=_(
            "Double-click a cell to edit it. To paste from Excel, click the first cell and press "
            "Ctrl+V; rows are added as needed."
        ),
    )
    return [html.Div([elements, fold(_("Severity scale"), _scale())], className="card")]


def _scale() -> Component:
    meanings = {colour: _(words) for colour, words in terms.SEVERITY_WORDS.items()}
    return grid(
        "cycle.scale",
        {"value": ("number", 90), "colour": ("choice", 130), "words": ("text", 240)},
        {"colour": "red"},
        20,
        defaults={"key": "words", "by": "colour", "values": meanings},
        followed={"key": "value", "path": "cycle.elements", "by": "severity"},
        help=_("When a level's value changes, the elements at that level follow it."),
    )


def _element_picker(_solved: SolvedCycle) -> list[Json]:
    return [{"kind": "picker", "path": "cycle.elements", "label": _("Element")}]


PAGE = AnalysisPage(CYCLE, _form, _tables, above={"risk": _element_picker})
