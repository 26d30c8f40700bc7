"""The runs of one depot, as the figures of its forecast."""

from itertools import groupby

import numpy as np

from models.base import DAYS_PER_YEAR
from models.forecast.basis import Basis
from models.forecast.estimates import RANGE, estimate, with_range
from models.forecast.results import (
    Causes,
    ElementForecast,
    Estimate,
    ForecastResults,
    Gaps,
    Month,
    Morning,
    SparesPlan,
    Totals,
    Verdict,
)
from models.forecast.simulation import CAUSES, Depot, Runs
from models.forecast.spares import Spare, plan_spares, spares_needed
from models.forecast.trials import as_trial, daily_cost
from models.schedule import Schedule


def figures(basis: Basis, depot: Depot, runs: Runs, year: Runs, gaps: Gaps) -> ForecastResults:
    forecast, trial, whole = basis.forecast, as_trial(depot, runs), _totals(runs)
    cover = with_range(trial.cover(forecast.required))
    out = dict(zip(CAUSES, runs.hours_out.mean(axis=0) / (24 * depot.days), strict=True))
    elements = [
        _element(basis, depot, runs, year, place) for place in range(len(forecast.elements))
    ]
    return ForecastResults(
        runs=len(runs.ready),
        days=depot.days,
        vehicles=len(depot.vehicles),
        verdict=verdict(cover, forecast.wanted_cover),
        availability=with_range(trial.availability),
        morning_cover=cover,
        failures=whole.failures,
        cost=whole.cost,
        year=_totals(year),
        cover_by_required=[estimate(trial.cover(n)) for n in range(len(depot.vehicles) + 1)],
        out=Causes(
            planned=out["planned"],
            repair=out["repair"],
            waiting_for_bay=out["bay"],
            waiting_for_part=out["part"],
        ),
        mornings=_mornings(basis.schedule, runs),
        months=_months(basis.schedule, runs),
        elements=elements,
        spares=_spares(basis, elements),
        gaps=gaps,
        helps=None,
    )


def verdict(cover: Estimate, wanted: float) -> Verdict:
    if cover.mean - cover.margin >= wanted:
        return "met"
    return "short" if cover.mean + cover.margin < wanted else "close"


def _totals(runs: Runs) -> Totals:
    return Totals(
        failures=with_range(runs.failures.sum(axis=1)),
        cost=with_range(daily_cost(runs).sum(axis=1)),
        downtime_hours=with_range(runs.hours_out.sum(axis=1)),
    )


def _mornings(schedule: Schedule, runs: Runs) -> list[Morning]:
    lows, highs = np.quantile(runs.ready, RANGE, axis=0, method="inverted_cdf").astype(int).tolist()
    return [
        Morning(date=schedule.date(day), mean=mean, low=lows[day], high=highs[day])
        for day, mean in enumerate(runs.ready.mean(axis=0).tolist())
    ]


def _months(schedule: Schedule, runs: Runs) -> list[Month]:
    cost, months = daily_cost(runs), []
    for _month, group in groupby(range(schedule.days), lambda day: schedule.date(day).month):
        days = list(group)
        months.append(
            Month(
                first=schedule.date(days[0]),
                days=len(days),
                cost=with_range(cost[:, days].sum(axis=1)),
                planned_cost=runs.planned_cost_by_day[:, days].sum(axis=1).mean(),
                failure_cost=runs.failure_cost_by_day[:, days].sum(axis=1).mean(),
            )
        )
    return months


def _element(basis: Basis, depot: Depot, runs: Runs, year: Runs, place: int) -> ElementForecast:
    own, hours = basis.forecast.elements[place], 24 * depot.days
    parts = runs.parts * DAYS_PER_YEAR / depot.days if depot.days > DAYS_PER_YEAR else year.parts
    demand, pipeline, needed = estimate(parts[:, place]), None, None
    if own.turnaround_days is not None:
        pipeline = demand.mean * own.turnaround_days / DAYS_PER_YEAR
        needed = spares_needed(pipeline) if demand.mean else 0
    return ElementForecast(
        id=own.id,
        failures_per_year=with_range(year.failures[:, place]),
        demand_per_year=demand.mean,
        demand_margin=demand.margin,
        pipeline=pipeline,
        spares_needed=needed,
        vehicles_out=runs.failure_hours[:, place].mean() / hours,
        waiting_for_part=runs.part_hours[:, place].mean() / hours,
        unknown_ages=sum(vehicle.ages[place] is None for vehicle in depot.vehicles),
    )


def _spares(basis: Basis, elements: list[ElementForecast]) -> SparesPlan:
    spares, left_out = [], []
    for own, found in zip(basis.forecast.elements, elements, strict=True):
        if own.spare_price and found.pipeline is not None:
            spares.append(Spare(own.id, found.pipeline, own.spare_price))
        elif found.demand_per_year:
            left_out.append(own.id)
    return plan_spares(spares, basis.forecast.spares_budget, left_out)
