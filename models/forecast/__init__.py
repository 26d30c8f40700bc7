"""Whether enough vehicles will be ready each morning, with how many spares and at what cost."""

from models.forecast.basis import Basis
from models.forecast.inputs import Forecast, ForecastElement
from models.forecast.results import ForecastResults
from models.forecast.solver import quick_forecast, solve_forecast

__all__ = [
    "Basis",
    "Forecast",
    "ForecastElement",
    "ForecastResults",
    "quick_forecast",
    "solve_forecast",
]
