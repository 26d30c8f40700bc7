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
    Amounts,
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
    parts, metered = split(records, selection), selection.basis == "meter"
    if not (components := fitted(parts, selection, readings)):
        raise NoLookBackError("no_lives")
    simulated = simulated_work(parts, components, metered, runs, seed)

    orders, year = parts.before.orders, Ledger(parts.within)
    places = [records.components.index(one.name) for one in components]
    modelled = np.isin(orders.components, places)
    amounts, draws, rows = Amounts(parts, modelled, runs, seed), [], []
    for one, place, (failures, renewals) in zip(components, places, simulated, strict=True):
        own = orders.components == place
        failed = own & (orders.kinds == FAILURE)
        renewed = own & (orders.kinds == PLANNED) & bool(one.interval)
        draws.append(
            amounts.like(failed, failures)
            + amounts.like(renewed, renewals)
            + amounts.at_earlier_rate(own & ~failed & ~renewed)
        )
        actual = _actual(parts, year, Scope(component=one.name))
        rows.append(
            ComponentChecks(
                **dict(_checks(parts, draws[-1], OWN_FAILURES, actual)),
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
        first=parts.year.first,
        last=parts.year.last,
        runs=runs,
        vehicles=int(parts.fleet.sum()),
        unit=(records.unit or "km") if metered else "day",
        currency=records.currency,
        total=_checks(parts, total, TOTAL_FAILURES, _together(parts, places)),
        all_work=_checks(parts, all_work, ALL_FAILURES, _actual(parts, year, EVERYTHING)),
        components=rows,
        unfitted=sorted(set(readings) - {one.name for one in components}),
        silent=names[parts.silent].tolist(),
        came_or_went=names[parts.came_or_went].tolist(),
        stray_orders=parts.stray_orders,
    )


def _actual(parts: Split, year: Ledger, scope: Scope) -> Figures:
    return figures_for(year, [parts.year], scope)[0]


def _together(parts: Split, places: list[int]) -> Figures:
    """The year's figures for several components, as if they were one."""
    orders = parts.within.orders
    merged = np.where(np.isin(orders.components, places), 0, NO_COMPONENT)
    records = replace(parts.within, components=["all"], orders=replace(orders, components=merged))
    return _actual(parts, Ledger(records), Scope(component="all"))


def _checks(parts: Split, draws: Floats, failures: int, actual: Figures) -> Checks:
    earlier, checks = parts.before.orders, {}
    known = (True, np.isfinite(earlier.costs).any(), np.isfinite(earlier.downtime_hours).any())
    for key, column, is_known in zip(QUANTITIES, (failures, COST, DOWNTIME), known, strict=True):
        if is_known and (value := getattr(actual, key)) is not None:
            found = with_range(draws[:, column])
            figures = {"mean": found.mean, "low": found.low, "high": found.high, "actual": value}
            checks[key] = Check(**{name: round(float(one), 2) for name, one in figures.items()})
    return Checks(**checks)
