"""Forecast the records' last year from those before it, and set it beside what happened."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from models.base import Floats
from models.fitting.history import FAILURE, NO_COMPONENT, PLANNED
from models.forecast.estimates import with_range
from models.forecast.look_back.amounts import (
    ALL_FAILURES,
    COST,
    DOWNTIME,
    OWN_FAILURES,
    TOTAL_FAILURES,
    WorkDraws,
)
from models.forecast.look_back.outcome import QUANTITIES, Check, Checks, ComponentChecks, LookBack
from models.forecast.look_back.practised import Reading, fitted, simulated_work
from models.forecast.look_back.split import NoLookBackError, Split, split
from models.provenance import Selection
from models.records.figures import Figures, figures_for
from models.records.ledger import Ledger
from models.records.scope import EVERYTHING, Scope
from models.records.tables import RecordSet

RUNS = 1000


def look_back(
    records: RecordSet,
    selection: Selection,
    readings: Mapping[str, Reading],
    runs: int = RUNS,
    seed: int = 0,
) -> LookBack:
    """Check the components that `readings` names. Equal inputs give an equal outcome."""
    past, metered = split(records, selection), selection.basis == "meter"
    if not (components := fitted(past, selection, readings)):
        raise NoLookBackError("no_lives")
    simulated = simulated_work(past, components, metered, runs, seed)

    orders, year = past.before.orders, Ledger(past.within)
    places = [records.components.index(one.name) for one in components]
    modelled = np.isin(orders.components, places)
    amounts, draws, rows = WorkDraws(past, modelled, runs, seed), [], []
    for one, place, (failures, renewals) in zip(components, places, simulated, strict=True):
        own = orders.components == place
        failed = own & (orders.kinds == FAILURE)
        renewed = own & (orders.kinds == PLANNED) & bool(one.interval)
        draws.append(
            amounts.like(failed, failures)
            + amounts.like(renewed, renewals)
            + amounts.at_earlier_rate(own & ~failed & ~renewed)
        )
        actual = _actual(past, year, Scope(component=one.name))
        rows.append(
            ComponentChecks(
                **dict(_checks(past, draws[-1], OWN_FAILURES, actual)),
                component=one.name,
                family=one.life.family,
                after_failure=one.after_failure,
                earlier_failures=one.evidence.failures,
                interval=one.interval,
                by_age=one.by_age,
            )
        )
    total = np.sum(draws, axis=0)
    all_work = total + amounts.at_earlier_rate(~modelled)
    names = records.assets.names
    return LookBack(
        first=past.year.first,
        last=past.year.last,
        runs=runs,
        vehicles=int(past.fleet.sum()),
        unit=(records.unit or "km") if metered else "day",
        currency=records.currency,
        total=_checks(past, total, TOTAL_FAILURES, _together(past, places)),
        all_work=_checks(past, all_work, ALL_FAILURES, _actual(past, year, EVERYTHING)),
        components=rows,
        unfitted=sorted(set(readings) - {one.name for one in components}),
        silent=names[past.silent].tolist(),
        came_or_went=names[past.came_or_went].tolist(),
        stray_orders=past.stray_orders,
    )


def _actual(past: Split, year: Ledger, scope: Scope) -> Figures:
    return figures_for(year, [past.year], scope)[0]


def _together(past: Split, places: list[int]) -> Figures:
    """The year's figures for several components, as if they were one."""
    orders = past.within.orders
    merged = np.where(np.isin(orders.components, places), 0, NO_COMPONENT)
    records = replace(past.within, components=["all"], orders=replace(orders, components=merged))
    return _actual(past, Ledger(records), Scope(component="all"))


def _checks(past: Split, draws: Floats, failures: int, actual: Figures) -> Checks:
    earlier, checks = past.before.orders, {}
    known = (True, np.isfinite(earlier.costs).any(), np.isfinite(earlier.downtime_hours).any())
    for key, column, is_known in zip(QUANTITIES, (failures, COST, DOWNTIME), known, strict=True):
        if is_known and (value := getattr(actual, key)) is not None:
            found = with_range(draws[:, column])
            figures = {"mean": found.mean, "low": found.low, "high": found.high, "actual": value}
            checks[key] = Check(**{name: round(float(one), 2) for name, one in figures.items()})
    return Checks(**checks)
