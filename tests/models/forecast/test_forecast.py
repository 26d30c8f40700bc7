import math

import numpy as np
import pytest
from pydantic import ValidationError
from scipy import stats

from dashboard.files.scenario_file import results_of
from dashboard.wording.problems import InputError, problems
from models import Scenario
from models.forecast import Basis, quick_forecast
from models.forecast.assembly import assemble, quick_plan
from models.forecast.trials import Sampling, simulated
from tests.models.forecast.scenarios import ALWAYS, ago, basis, element, sections

INSTANT = {"repair_hours": 0}


def depot_of(case):
    return assemble(case, quick_plan(case.schedule))


def all_runs(case):
    return quick_forecast(case, runs=case.forecast.runs)


def near(found, truth):
    return abs(found.mean - truth) <= 2 * found.margin


def test_cover_and_availability_are_the_finite_source_queues():
    case = basis(element(mean=20), schedule=ALWAYS, repair={"repair_hours": 48}, required=8)
    weights = np.cumprod([1, *((10 - out) * 0.1 / min(out + 1, 2) for out in range(10))])
    shares, found = weights / weights.sum(), all_runs(case)
    assert near(found.availability, 1 - shares @ np.arange(11) / 10)
    assert near(found.morning_cover, shares[:3].sum())
    assert near(found.cover_by_required[10], shares[0])
    assert sum(dict(found.out).values()) == pytest.approx(10 * (1 - found.availability.mean))
    assert sum(month.cost.mean for month in found.months) == pytest.approx(found.cost.mean)


@pytest.mark.parametrize("days", [30, 730])
def test_a_years_figures_do_not_depend_on_the_horizon(days):
    task = {"id": "T", "every_days": 400, "hours": 0.1, "cost": 50_000}
    fleet = [{"id": f"V{n}", "last": {"T": ago(200)}} for n in range(10)]
    schedule = ALWAYS | {"days": days, "tasks": [task]}
    found = all_runs(basis(vehicles=fleet, schedule=schedule, repair=INSTANT, runs=400))
    failures = found.year.failures
    assert near(found.failures, days / 10)
    assert near(found.year.cost, 36_500 + 500_000)
    assert [failures.low, failures.high] == pytest.approx(
        stats.poisson.ppf([0.1, 0.9], 36.5), abs=1.5
    )


def test_ranges_hold_the_doubt_in_a_life_and_the_spread_of_costs():
    sure = element(mean=10)
    evidence = {"failures": 11, "longest": 30, "fitted_as": sure["life"], "covariance": [[0.09]]}
    keys = {"schedule": ALWAYS, "vehicles": 5, "runs": 400}
    doubted = all_runs(basis(sure | {"evidence": evidence}, repair=INSTANT, **keys))
    spread = all_runs(basis(sure, repair=INSTANT | {"cost_cv": 2}, **keys))
    width = 2 * stats.norm.ppf(0.9)
    assert math.log(doubted.failures.high / doubted.failures.low) == pytest.approx(
        width * math.sqrt(0.09 + 1 / 182.5), rel=0.15
    )
    assert spread.cost.high - spread.cost.low == pytest.approx(
        width * 1000 * math.sqrt(182.5 * (1 + 2**2)), rel=0.15
    )
    assert (doubted.gaps.sure_lives, spread.gaps.sure_lives) == ([], ["E"])


def test_the_quick_estimate_is_the_first_runs_of_the_full_one():
    case = basis(repair={"cost_cv": 1})
    runs = simulated(depot_of(case), Sampling.of(case.forecast))
    assert quick_forecast(case).cost.mean == pytest.approx(runs.failure_cost_by_day[:20].sum() / 20)
    before = all_runs(case)
    simulated.cache_clear()
    assert all_runs(case) == before


def test_an_element_starts_at_its_real_age():
    tasks = [
        {"id": "S", "every_days": 90, "hours": 1, "renews": ["E"]},
        {"id": "L", "every_days": 360, "hours": 2, "includes": "S"},
        {"id": "Look", "every_days": 30, "hours": 1, "inspects": ["E"]},
    ]
    histories = [
        {"last": {"S": ago(50, 4000), "Look": ago(1, 8900)}},
        {"last": {"S": ago(50, 4000), "L": ago(20)}},
        {"last": {"S": ago(50, 4000)}, "replaced": {"E": ago(5, 8700)}},
        {},
    ]
    fleet = [{"id": str(n), "meter": 9000, "use_per_day": 100} | h for n, h in enumerate(histories)]
    keys = {"cycle": {"unit": "km", "step": 100}, "schedule": {"tasks": tasks, "days": 10}}
    depot = depot_of(basis(element(mean=20_000), vehicles=fleet, **keys))
    assert [vehicle.ages[0] for vehicle in depot.vehicles] == [5000, 2000, 300, None]


@pytest.mark.parametrize("adopted", [False, True])
def test_an_inspected_element_costs_what_the_cycle_says(adopted):
    found_each = 20 / 100 * (1 - math.exp(-1))
    task = {"id": "T", "every_days": 20, "hours": 0, "inspects": ["E"]}
    if adopted:
        level = {"level": 1, "interval": 20, "hours": 0, "hours_source": "cycle"}
        task |= {"cost": 10 + 5000 * found_each, "adopted": level}
    fleet = [{"id": f"V{n}", "last": {"T": ago(1 + n)}} for n in range(20)]
    case = basis(
        element(cost=5000, inspection={"warning_time": 20, "cost": 10}),
        vehicles=fleet,
        cycle={"visit_cost": 7},
        schedule=ALWAYS | {"tasks": [task]},
        repair=INSTANT,
    )
    visit = 7 + 10 + 5000 * found_each + 1000 * (0.2 - found_each)
    assert near(all_runs(case).cost, 365 * visit)


def test_all_that_a_total_leaves_out_is_named():
    tasks = [{"id": "Wash", "every_days": 30, "hours": 1, "renews": ["Gone"]}]
    data = sections([element(failure_cost=None)], schedule={"tasks": tasks})
    data["cycle"]["elements"] = [*data["cycle"]["elements"], element("Extra")]
    found = quick_forecast(Basis.model_validate(data))
    gaps = found.gaps
    assert (gaps.left_out, gaps.unpriced, gaps.unserved) == (["Extra"], ["E"], ["E"])
    assert (gaps.unpriced_tasks, gaps.stray, found.spares.left_out) == (["Wash"], ["Gone"], ["E"])


@pytest.mark.parametrize(
    ("data", "path"),
    [
        (sections() | {"schedule": None}, ("schedule",)),
        (sections() | {"cycle": None}, ("cycle",)),
        (sections(vehicles=0), ("schedule", "vehicles")),
        (sections(repair={"id": "Gone"}), ("forecast", "elements", 0, "id")),
        (sections(cycle={"unit": "hour"}), ("schedule", "unit")),
        (sections(cycle={"unit": "km"}), ("schedule", "vehicles", 0, "use_per_day")),
        (sections([element(mean=0.01)]), ("forecast", "elements", 0, "id")),
        (sections([element(mean=0.1)], runs=2000), ("forecast", "runs")),
    ],
)
def test_a_forecast_that_does_not_fit_opens_but_is_refused_by_its_path(data, path):
    scenario = Scenario.model_validate(data)
    with pytest.raises(InputError) as caught:
        results_of(scenario)
    assert [problem.path for problem in caught.value.problems] == [path]


def test_a_repaired_part_that_fails_without_end_is_refused():
    worn = element(mean=50, sd=5, after_failure="repaired")
    with pytest.raises(ValidationError) as caught:
        quick_forecast(basis(worn, schedule=ALWAYS, repair=INSTANT))
    assert problems(caught.value)[0].path == ("forecast", "elements", 0, "id")


def test_a_stock_needs_its_turnaround():
    with pytest.raises(ValidationError) as caught:
        Scenario.model_validate(sections(repair={"spares": 2}))
    assert problems(caught.value)[0].path == ("forecast", "elements", 0, "turnaround_days")
