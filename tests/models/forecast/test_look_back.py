"""The last year of a depot's records, forecast from those before it."""

from dataclasses import replace

import numpy as np
import pytest

from models.distributions import Weibull
from models.fitting.history import FAILURE, NO_COMPONENT, OTHER, PLANNED
from models.forecast.look_back.by_age import renewed_by_age
from models.forecast.look_back.practised import fitted, simulated_work
from models.forecast.look_back.solver import look_back
from models.forecast.look_back.split import NoLookBackError, split
from models.records.figures import figures
from models.records.scope import Scope
from models.records.tables import day_of
from tests.models.records.made_orders import ZERO, order, record_set
from tests.true_depots import BY_DATE, READINGS, coverage, true_records


def checked(records, runs=100):
    return look_back(records, BY_DATE, READINGS, runs)


def steady(vehicle, until, since=0, **values):
    days = since + np.random.default_rng(vehicle).exponential(8, 400).cumsum()
    return [order(day, assets=vehicle, **values) for day in days[days < until]]


def test_what_happened_is_what_the_records_page_shows():
    shared = [order(900, numbers="7", components=at, costs=5.0) for at in (0, 1)]
    others = [order(day, components=NO_COMPONENT, costs=9.0) for day in range(5, 1000, 9)]
    checks = [order(day, components=1, kinds=OTHER, costs=1.0) for day in range(0, 1000, 30)]
    own = [*steady(0, 1000, costs=3.0), *steady(1, 1000, costs=4.0, components=1)]
    records = record_set([*own, *shared, *others, *checks], "AA")
    past = checked(records)
    page = figures(records, past.first, past.last)
    assert (past.all_work.failures.actual, past.all_work.cost.actual) == (page.failures, page.cost)
    assert past.total.downtime_hours is None
    for one in past.components:
        page = figures(records, past.first, past.last, Scope(component=one.component))
        assert (one.failures.actual, one.cost.actual) == (page.failures, page.cost)
    assert past.total.failures.actual == sum(one.failures.actual for one in past.components) - 1
    other_work = past.all_work.cost.mean - past.total.cost.mean
    assert other_work == pytest.approx(365, rel=0.1)


def test_the_forecast_knows_nothing_of_the_year_and_a_bad_year_shows():
    records = true_records(1)
    usual, orders = checked(records), records.orders
    late = orders.moments >= day_of(usual.first)
    changed = replace(
        orders,
        kinds=np.where(late, FAILURE, orders.kinds),
        costs=np.where(late, 5 * orders.costs, orders.costs),
        downtime_hours=np.where(late, 0.01, orders.downtime_hours),
    )
    bad = checked(replace(records, orders=changed))
    for key, check in bad.total.made().items():
        assert check.model_copy(update={"actual": 0}) == getattr(usual.total, key).model_copy(
            update={"actual": 0}
        )
    assert [one.side for one in bad.total.made().values()] == ["above", "above", "below"]
    assert checked(records) == usual


def test_silent_machines_and_stray_orders_are_left_out_and_named():
    rows = [*steady(0, 1200), *steady(1, 300), *steady(2, 1200, since=1000), *steady(3, 1000)]
    records = record_set([*rows, order(1700)], "AAAA", exits=[np.nan] * 3 + [1000])
    past = checked(records)
    assert (past.silent, past.came_or_went, past.stray_orders) == (["T1"], ["T2", "T3"], 1)
    assert day_of(past.last) - ZERO in range(1180, 1200)
    assert (past.vehicles, past.unfitted) == (1, ["brake"])
    assert past.total.failures.mean == pytest.approx(365 / 8, rel=0.15)


def test_short_records_are_refused():
    with pytest.raises(NoLookBackError, match="too_short"):
        checked(record_set(steady(0, 500)))


@pytest.mark.parametrize("by_age", [True, False])
def test_planned_renewals_follow_the_depots_custom(by_age):
    random, rows = np.random.default_rng(3), []
    for vehicle in range(30):
        day, due = 0.0, random.uniform(1, 100)
        while day < 1100:
            failure = day + random.exponential(100)
            day, kind = (failure, FAILURE) if failure < due else (due, PLANNED)
            due = day + 100 if by_age or kind == PLANNED else due
            rows += [order(day, assets=vehicle, kinds=kind)] * (day < 1100)
    parts = split(record_set(rows, "A" * 30), BY_DATE)
    (door,) = fitted(parts, BY_DATE, READINGS)
    ((_failures, renewals),) = simulated_work(parts, [door], False, 100, 0)
    assert (door.interval, door.by_age) == (100, by_age)
    assert renewals.mean() == pytest.approx(30 * 3.65 / (np.e - 1 if by_age else 1), rel=0.1)


def test_a_few_renewals_that_happen_to_follow_failures_are_no_custom():
    failures = [order(day) for day in range(0, 1200, 60)]
    renewals = [order(day + 20, kinds=PLANNED) for day in (60, 120, 480, 540)]
    parts = split(record_set([*failures, *renewals]), BY_DATE)
    assert fitted(parts, BY_DATE, READINGS)[0].interval is None


def test_renewal_by_age_meets_the_long_run_rates():
    life, interval, ages = Weibull(2.0, 100.0), 80.0, np.full(20, np.nan)
    failures, renewals = renewed_by_age(
        [life] * 50, interval, ages, np.full(20, 5000.0), np.random.default_rng(0)
    )
    lives, share = 20 * 5000 / (life.mean - life.excess(interval)), life.cdf(interval)
    assert failures.mean() == pytest.approx(lives * share, rel=0.02)
    assert renewals.mean() == pytest.approx(lives * (1 - share), rel=0.02)


def test_the_ranges_hold_the_true_year_about_four_times_in_five():
    # Of 24 depots, fewer than 14 within would happen once in 250 tries.
    found = coverage(24, vehicles=8, runs=60)
    assert len(found) == 6
    assert min(sides["within"] for sides in found.values()) >= 14
    assert sum(sides["within"] for sides in found.values()) < 0.95 * 6 * 24
