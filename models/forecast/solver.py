"""Forecast a depot: quickly, in full, or with what would help."""

from collections.abc import Iterator
from contextlib import contextmanager

from pydantic import ValidationError

from models import progress
from models.base import refusal
from models.forecast.assembly import Plan, assemble, first_year, gaps
from models.forecast.basis import Basis
from models.forecast.figures import figures
from models.forecast.inputs import QUICK_RUNS
from models.forecast.options import what_helps
from models.forecast.results import ForecastResults
from models.forecast.simulation import TooManyJobs
from models.forecast.study import Study
from models.forecast.trials import Sampling, simulated
from models.schedule import ScheduleResults, solve_schedule


def solve_forecast(basis: Basis, planned: ScheduleResults | None = None) -> ForecastResults:
    """Forecast in full, with what would help. `planned` spares it solving the schedule.

    Raises `ValidationError` if the runs meet more work than can be simulated.
    """
    with _within_limits(basis):
        study = _study(basis, planned, basis.forecast.runs)
        progress.report(0.2)
        return study.results.model_copy(update={"helps": what_helps(study)})


def quick_forecast(
    basis: Basis, planned: ScheduleResults | None = None, runs: int = QUICK_RUNS
) -> ForecastResults:
    """Forecast the depot as it is, from the first `runs` of those that `solve_forecast` makes."""
    with _within_limits(basis):
        return _study(basis, planned, runs).results


def _study(basis: Basis, planned: ScheduleResults | None, count: int) -> Study:
    with progress.listening(lambda _share: None):
        plan = Plan.of(basis.schedule, planned or solve_schedule(basis.schedule))
        depot = assemble(basis, plan)
        year = first_year(basis, depot)
    sampling = Sampling.of(basis.forecast, count)
    runs = simulated(depot, sampling), simulated(year, sampling)
    return Study(basis, plan, depot, figures(basis, depot, *runs, gaps(basis, plan)))


@contextmanager
def _within_limits(basis: Basis) -> Iterator[None]:
    try:
        yield
    except TooManyJobs as error:
        fault = refusal(
            "“{id}” fails too often to simulate: a run would hold more than {most} jobs. Check "
            "its life and the vehicles' daily use.",
            *("forecast", "elements", error.element, "id"),
            id=basis.forecast.elements[error.element].id,
            most=error.limit,
        )
        raise ValidationError.from_exception_data("Basis", [{"type": fault, "input": ""}]) from None
