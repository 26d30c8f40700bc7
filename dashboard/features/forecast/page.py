"""The Forecast page and its form."""

from dash.development.base_component import Component

from dashboard.features.forecast import applying, charts
from dashboard.features.forecast.analysis import FORECAST
from dashboard.features.forecast.findings.tables import spares_table
from dashboard.features.forecast.terms import SolvedForecast
from dashboard.ui import blocks
from dashboard.ui.actions import button, server_action
from dashboard.ui.component import Widget
from dashboard.ui.feature import DEPOT
from dashboard.ui.inputs import box, column, fold, grid, slider, when
from dashboard.ui.page import AnalysisPage
from dashboard.ui.slider_positions import evenly
from dashboard.wording.language import _
from models.base import Json
from models.forecast import Forecast
from models.forecast.inputs import MAX_ELEMENTS
from models.schedule.inputs import MAX_VEHICLES


def _form() -> list[Component]:
    defaults = {key: one.default for key, one in Forecast.model_fields.items()}
    return [
        box("forecast.required", stops=evenly(1, MAX_VEHICLES, 1), upTo="schedule.vehicles"),
        box("forecast.wanted_cover", placeholder=f"{100 * defaults['wanted_cover']:g}"),
        when("schedule", slider("schedule.bays", evenly(1, 20, 1))),
        Widget(
            "Picker",
            path="forecast.elements",
            label=_("Element"),
            unnamed=_("Element"),
            namesFrom="cycle.elements",
        ),
        slider("forecast.elements.#.spares", evenly(0, 40, 1)),
        box("forecast.elements.#.turnaround_days"),
        box("forecast.spares_budget"),
        fold(_("Accuracy"), box("forecast.runs", placeholder=str(defaults["runs"]))),
    ]


def _add_elements() -> Json:
    return server_action(_("Take the cycle's elements…"), "start-forecast")


def _elements() -> list[Component]:
    columns = {
        "id": column(90, "text"),
        "repair_hours": column(90),
        "repair_cv": column(100),
        "cost_cv": column(100),
        "spares": column(80),
        "turnaround_days": column(90),
        "spare_price": column(90),
    }
    hint = _("Lives and costs come from Cycle; vehicles, workshop and visits from Schedule.")
    return [
        grid("forecast.elements", columns, {}, MAX_ELEMENTS, button(_add_elements()), help=hint)
    ]


def _starters() -> list[Component]:
    return [
        button(server_action(_("Start the forecast…"), "start-forecast", primary=True)),
        button(server_action(_("Open the example depot"), "example", name=DEPOT.key)),
    ]


def _spares_panel(solved: SolvedForecast) -> list[Json]:
    """The stock to hold comes before the curve that explains it."""
    chart, actions = charts.spares_chart(solved), applying.stock_actions(solved)
    return [
        blocks.table(spares_table(solved)),
        *([blocks.offers(*actions)] if actions else []),
        *([blocks.chart(chart)] if chart else []),
    ]


def _past_panel(solved: SolvedForecast) -> list[Json]:
    check = server_action(_("Check it against the past"), "forecast-look-back")
    return [blocks.offers(check), *blocks.panel(FORECAST.panel("past"), solved)]


PAGE = AnalysisPage(
    FORECAST,
    _form,
    below=_elements,
    starters=_starters,
    actions=lambda solved: [_add_elements()] if solved.results.gaps.left_out else [],
    instead={"helps": applying.helps_panel, "spares": _spares_panel, "past": _past_panel},
    rows="elements",
    kept=True,
)
