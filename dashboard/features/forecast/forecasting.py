"""Forecasting once: full results are kept by their inputs, for every tab and report."""

from dashboard import jobs
from dashboard.ui.answer import AnySolved
from dashboard.wording.language import _
from models import progress
from models.base import DAYS_PER_YEAR
from models.forecast import Basis, Forecast, ForecastResults, quick_forecast, solve_forecast

# Vehicles times elements times days, up to which an estimate takes well under a second.
_SHORT_WORK = 200_000
_REMARKS = {"note", "rests_on", "look_back"}


def estimate(forecast: Forecast, cycle: AnySolved, schedule: AnySolved) -> ForecastResults:
    """The kept results for these inputs, or else a quick estimate."""
    basis = Basis(cycle=cycle.inputs, schedule=schedule.inputs, forecast=forecast)
    if kept := _kept(basis):
        return kept
    days, fleet = basis.schedule.days, len(basis.schedule.vehicles)
    # A shorter schedule is first planned on to a year.
    if days < DAYS_PER_YEAR or fleet * len(forecast.elements) * days > _SHORT_WORK:
        jobs.declare_long()
    return quick_forecast(basis, schedule.results)


def simulate(forecast: Forecast, cycle: AnySolved, schedule: AnySolved) -> ForecastResults:
    """The kept results for these inputs, or else new ones."""
    basis = Basis(cycle=cycle.inputs, schedule=schedule.inputs, forecast=forecast)
    if kept := _kept(basis):
        return kept
    step = _("Sharpening the forecast, and trying what would help…")
    jobs.report_progress(None, step)
    with progress.listening(lambda share: jobs.report_progress(share, step)):
        results = solve_forecast(basis, schedule.results)
    jobs.keep_result(_key(basis), results.model_dump_json())
    return results


def _key(basis: Basis) -> str:
    return basis.model_dump_json(exclude=dict.fromkeys(Basis.model_fields, _REMARKS))


def _kept(basis: Basis) -> ForecastResults | None:
    kept = jobs.kept_result(_key(basis))
    return ForecastResults.model_validate_json(kept) if kept else None
