"""Forecast a depot."""

from models.forecast.basis import Basis
from models.forecast.results import ForecastResults


def solve_forecast(basis: Basis) -> ForecastResults:
    raise NotImplementedError


def quick_forecast(basis: Basis) -> ForecastResults:
    raise NotImplementedError
