"""The simulated depot against closed forms and cases worked by hand."""

import math
from dataclasses import fields, replace

import numpy as np
import pytest
from scipy import stats

from models.cycle.inspection import InspectedLife
from models.distributions import CutNormal, Gamma, Lognormal, Normal, Weibull
from models.forecast.simulation import (
    CAUSES,
    Depot,
    Element,
    Runs,
    TooManyJobs,
    Vehicle,
    Visit,
    engine,
    queues,
    simulate,
)
from models.lifetimes import Life
from models.renewal import renewal_function

WEEK = [True] * 5 + [False] * 2
LIVES = [
    Weibull.from_moments(50, 20),
    Weibull.from_moments(50, 70),
    Gamma.from_moments(50, 25),
    Lognormal.from_moments(50, 40),
    CutNormal(Normal(50, 25)),
]


def always_open(element, vehicles=20, days=100, age=0.0, bays=None, visits=()):
    fleet = [Vehicle(1.0, [age])] * vehicles
    return Depot([True] * days, bays or vehicles, 24, [element], fleet, visits)


def every(interval, vehicles=20, days=101, **work):
    return [
        Visit(v, day, 0.0, **work)
        for v in range(vehicles)
        for day in range(interval, days, interval)
    ]


def lasting(days, **rest):
    """An element whose life and repair leave nothing to chance."""
    return Element([Weibull(1e12, days)], repair_cv=0, **rest)


def hours(runs):
    return dict(zip(CAUSES, runs.hours_out[0], strict=True))


def assert_mean(samples, expected):
    error = samples.std(ddof=1) / math.sqrt(len(samples))
    assert error < 0.03 * expected
    assert samples.mean() == pytest.approx(expected, abs=3.5 * error)


def assert_same(one, other):
    for field in fields(Runs):
        np.testing.assert_allclose(getattr(one, field.name), getattr(other, field.name), atol=1e-6)


def busy_depot():
    elements = [
        Element(LIVES[:3], 5, failure_cost=100, spares=2, turnaround_days=6),
        Element([Weibull(2, 60)], 3, repair_cv=0.5, failure_cost=10, repaired=True),
        Element([Weibull(1, 30)], 2, warning_time=20, defect_cost=7, spares=1, turnaround_days=3),
    ]
    vehicles = [Vehicle(0.8 + v / 20, [None, 10.0, 0.0]) for v in range(11)]
    visits = [
        Visit(v, day, 6, 50, renews=(0, 1) if day % 2 else (), inspects=(2,))
        for v in range(11)
        for day in range(v + 2 * (v // 5), 84, 21)
    ]
    return Depot(WEEK * 12, 2, 8, elements, vehicles, visits)


def test_the_finite_source_queue():
    vehicles, bays, life, repair = 20, 2, 5.0, 9.0
    rises = [(vehicles - n) * repair / 24 / life / min(n + 1, bays) for n in range(vehicles)]
    chances = np.cumprod([1, *rises])
    chances /= chances.sum()
    out = np.arange(vehicles + 1)
    depot = always_open(Element([Weibull(1, life)], repair), vehicles, 500, bays=bays)
    runs = simulate(depot, 100)
    assert_mean((vehicles - runs.ready[:, 20:]).mean(axis=1), chances @ out)
    assert_mean((runs.ready[:, 20:] >= 17).mean(axis=1), chances[:4].sum())
    assert_mean(runs.hours_out[:, 2] / (500 * 24), chances @ np.maximum(out - bays, 0))
    assert_mean(runs.failures[:, 0], 500 * (vehicles - chances @ out) / life)


@pytest.mark.parametrize("life", LIVES)
def test_new_parts_fail_as_the_renewal_function_says(life):
    runs = simulate(always_open(Element([life], 0)), 1000)
    assert_mean(runs.failures[:, 0] / 20, renewal_function(life, np.array([100.0]))[0])


@pytest.mark.parametrize("life", LIVES)
def test_parts_of_unknown_age_fail_at_the_long_run_rate_from_the_start(life):
    runs = simulate(always_open(Element([life], 0), days=15, age=None), 1000)
    assert_mean(runs.failures[:, 0] / 20, 15 / life.mean)


@pytest.mark.parametrize("life", LIVES)
def test_a_repaired_part_fails_by_its_hazard_from_its_real_age(life):
    runs = simulate(always_open(Element([life], 0, repaired=True), days=60, age=40.0), 500)
    assert_mean(runs.failures[:, 0] / 20, math.log((1 - life.cdf(40)) / (1 - life.cdf(100))))
    assert not runs.parts.any()


@pytest.mark.parametrize("repaired", [False, True])
def test_a_visit_renews(repaired):
    life = Weibull(2, 30)
    element = Element([life], 0, repaired=repaired)
    runs = simulate(always_open(element, visits=every(25, renews=(0,))), 500)
    within = (25 / 30) ** 2 if repaired else renewal_function(life, np.array([25.0]))[0]
    assert_mean(runs.failures[:, 0] / 20, 4 * within)
    assert (runs.renewals == 3 * 20).all()


@pytest.mark.parametrize("mean", [40, 0.25])
def test_inspections_find_what_the_delay_time_model_says(mean):
    model = InspectedLife(Life(family="exponential", mean=mean), warning_time=15)
    element = Element([Weibull(1, mean)], 0, warning_time=15, defect_cost=3)
    visits = every(20, vehicles=4, cost=10, inspects=(0,))
    runs = simulate(always_open(element, vehicles=4, visits=visits), 400)
    assert_mean(runs.failures[:, 0] / 4, 5 * model.failures(20))
    assert_mean(runs.defects[:, 0] / 4, 4 * model.found(20))
    assert runs.planned_cost_by_day.sum(axis=1) == pytest.approx(160 + 3 * runs.defects[:, 0])


@pytest.mark.parametrize("spares", [0, 3, 6])
def test_backorders_follow_palms_theorem(spares):
    # The fleet is so large that the vehicles out hardly lower the demand.
    element = Element([Weibull(1, 2000)], 0, spares=spares, turnaround_days=8)
    runs = simulate(always_open(element, vehicles=1000, days=600, bays=1), 150)
    pipeline = np.arange(60)
    backorders = stats.poisson.pmf(pipeline, 4) @ np.maximum(pipeline - spares, 0)
    assert_mean((1000 - runs.ready[:, 8:]).mean(axis=1), backorders)
    assert runs.part_hours[:, 0] == pytest.approx(runs.hours_out[:, 3])


@pytest.mark.parametrize("cv", [0.3, 1, 2])
def test_repair_times_are_gamma(cv):
    element = Element([Weibull(1e12, 1000)], 4, repair_cv=cv)
    runs = simulate(always_open(element, vehicles=1, days=30, age=999.0), 3000)
    assert (
        stats.kstest(runs.hours_out[:, 1], stats.gamma(cv**-2, scale=4 * cv**2).cdf).pvalue > 0.01
    )


def test_a_repair_waits_out_the_weekend_and_nothing_ages_meanwhile():
    # It fails 6 h into Friday's shift: 2 h are done then, 8 h on Monday and 1 h on Tuesday.
    elements = [
        lasting(100, repair_hours=11, failure_cost=9),
        lasting(6.25, repair_hours=1, failure_cost=2),
    ]
    runs = simulate(Depot((WEEK * 2)[:12], 1, 8, elements, [Vehicle(1, [95.75, 0])]), 1)
    # The second element has two days left on Tuesday, so it fails just after Thursday's morning.
    assert runs.ready[0].tolist() == [1] * 5 + [0] * 4 + [1] * 3
    assert runs.failure_cost_by_day[0].tolist() == [0] * 4 + [9] + [0] * 5 + [2, 0]
    assert runs.failure_hours[0] == pytest.approx([18 + 3 * 24 + 1, 1])


def test_a_failure_goes_ahead_of_a_visit_that_has_not_begun():
    fleet = [Vehicle(1, [0]), Vehicle(1, [0]), Vehicle(1, [100 - 1 / 24])]
    visits = [Visit(0, 0, 4, cost=3), Visit(1, 0, 4, cost=5)]
    runs = simulate(Depot(WEEK, 1, 8, [lasting(100, repair_hours=5)], fleet, visits), 1)
    # The repair waits from hour 1 to 4 and ends at 25. The second visit waits until then.
    assert hours(runs) == pytest.approx({"planned": 8, "repair": 21, "bay": 3 + 25, "part": 0})
    assert runs.ready[0, :3].tolist() == [1, 1, 3]
    assert runs.planned_cost_by_day[0, :3].tolist() == [3, 5, 0]


def test_a_vehicle_without_its_part_leaves_the_bay_to_others():
    element = lasting(100, repair_hours=2, spares=1, turnaround_days=3)
    fleet = [Vehicle(1, [0]), Vehicle(1, [99.5]), Vehicle(1, [0])]
    visits = [Visit(0, 0, 1, renews=(0,)), Visit(2, 1, 1, renews=(0,))]
    runs = simulate(Depot([True] * 7, 1, 24, [element], fleet, visits), 1)
    # The first visit takes the spare. Parts return at hour 72 for the failure, and at 84.
    waits = (72 - 12) + (84 - 25)
    assert hours(runs) == pytest.approx({"planned": 2, "repair": 2, "bay": 0, "part": waits})
    assert (runs.parts[0, 0], runs.part_hours[0, 0]) == pytest.approx((3, waits))


@pytest.mark.parametrize("seed", range(10))
def test_without_failures_a_full_schedule_is_kept_to_the_day(seed):
    random = np.random.default_rng(seed)
    bays, working = int(random.integers(1, 5)), WEEK * 4
    days, load, visits, out = np.flatnonzero(working), np.zeros(20), [], np.zeros(28)
    for first in random.integers(0, 17, 400):
        length = float(random.choice([0.7, 2, 3, 5, 5, 7, 8, 11, 16, 21]))
        stay = np.minimum(8, length - 8 * np.arange(math.ceil(length / 8)))
        if (load[first : first + len(stay)] + stay <= 8 * bays).all():
            load[first : first + len(stay)] += stay
            out[days[first] : days[first + len(stay) - 1] + 1] += 1
            visits.append(Visit(len(visits), int(days[first]), length, cost=1))
    runs = simulate(Depot(working, bays, 8, [], [Vehicle(1, [])] * len(visits), visits), 1)
    begun = np.bincount([visit.day for visit in visits], minlength=28)
    assert runs.planned_cost_by_day[0].tolist() == begun.tolist()
    assert (len(visits) - runs.ready[0]).tolist() == out.tolist()


def test_each_run_has_its_own_life():
    element = Element([Weibull(1e12, 30), Weibull(1e12, 45)], 0)
    assert simulate(always_open(element, vehicles=1), 3).failures[:, 0].tolist() == [3, 2, 3]


def test_a_run_depends_only_on_its_number_and_the_seed(monkeypatch):
    depot = busy_depot()
    whole = simulate(depot, 8, seed=3)
    monkeypatch.setattr(engine, "MOST_RUNS", 3)
    assert_same(whole, simulate(depot, 8, seed=3))
    assert (whole.hours_out != simulate(depot, 8, seed=4).hours_out).all()
    assert whole.hours_out.sum(axis=1) == pytest.approx(
        24 * (11 - whole.ready).sum(axis=1), rel=0.4
    )


def test_a_long_queue_changes_nothing(monkeypatch):
    plain = simulate(busy_depot(), 8)
    monkeypatch.setattr(queues, "FEW", 0)
    assert_same(plain, simulate(busy_depot(), 8))


def test_variants_share_their_luck():
    depot = busy_depot()
    base = simulate(depot, 100).failures.sum(axis=1)
    for variant in (
        replace(depot, bays=3),
        replace(depot, hours_per_day=10),
        replace(depot, vehicles=[*depot.vehicles, depot.vehicles[0]]),
    ):
        assert np.corrcoef(base, simulate(variant, 100).failures.sum(axis=1))[0, 1] > 0.75


def test_a_swamped_workshop_ends_with_the_fleet_out():
    depot = always_open(Element([Weibull(1, 0.001)], 1e5), bays=1, visits=every(10, renews=(0,)))
    runs = simulate(depot, 5)
    assert not runs.ready[:, 1:].any()
    assert runs.hours_out.sum(axis=1) == pytest.approx(20 * 100 * 24, rel=1e-3)
    assert not runs.renewals.any()


def test_a_vehicle_that_does_not_run_does_not_fail():
    depot = replace(always_open(Element(LIVES, 1)), vehicles=[Vehicle(0, [None])])
    assert not simulate(depot, 50).failures.any()


def test_lives_of_minutes_are_refused():
    elements = [Element([Weibull(1, 50)], 1), Element([Weibull(1, 0.001)], 0.001)]
    with pytest.raises(TooManyJobs) as refused:
        simulate(Depot([True] * 365, 3, 24, elements, [Vehicle(1, [0, 0])] * 40), 2)
    assert refused.value.element == 1
