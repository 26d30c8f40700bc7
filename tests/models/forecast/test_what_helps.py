import numpy as np
import pytest

from models.cycle import solve_cycle
from models.forecast import solve_forecast
from models.forecast.fewest import least_reaching
from models.forecast.options import ranked
from tests.models.forecast.scenarios import ALWAYS, ago, basis, element


def queue_cover(vehicles, bays, required):
    steps = ((vehicles - out) * 0.1 / min(out + 1, bays) for out in range(vehicles))
    weights = np.cumprod([1, *steps])
    return weights[: vehicles - required + 1].sum() / weights.sum()


def test_gains_and_the_fewest_are_the_finite_source_queues():
    keys = {"schedule": ALWAYS | {"bays": 1}, "repair": {"repair_hours": 48}, "vehicles": 7}
    helps = solve_forecast(basis(element(mean=20), required=5, wanted_cover=0.93, **keys)).helps
    truths = {"bay": queue_cover(7, 2, 5), "vehicle": queue_cover(8, 1, 5)}
    assert [(one.change, one.rank) for one in helps.options] == [("bay", 1), ("vehicle", 2)]
    for option in helps.options:
        gain = option.gain.morning_cover
        truth = truths[option.change] - queue_cover(7, 1, 5)
        assert gain.mean == pytest.approx(truth, abs=2 * gain.margin)
    assert helps.fewest_bays.count == min(n for n in range(1, 8) if queue_cover(7, n, 5) >= 0.93)
    fewest = min(n for n in range(5, 15) if queue_cover(n, 1, 5) >= 0.93)
    assert abs(helps.fewest_vehicles.count - fewest) <= helps.fewest_vehicles.close


def test_no_bay_helps_a_depot_that_lacks_parts():
    repair = {"repair_hours": 0, "spares": 0, "turnaround_days": 30}
    helps = solve_forecast(basis(schedule=ALWAYS, repair=repair, required=9, runs=40)).helps
    ranks = {one.change: one.rank for one in helps.options}
    assert ranks == {"spares": 1, "vehicle": 2, "bay": None}
    assert (helps.fewest_bays.count, helps.fewest_bays.tried) == (None, 10)


def test_the_fewest_bays_still_carry_the_plan():
    task = {"id": "T", "every_days": 7, "hours": 8}
    fleet = [{"id": f"V{n}", "last": {"T": ago(3 + n % 5)}} for n in range(8)]
    case = basis(vehicles=fleet, schedule={"tasks": [task], "bays": 3, "days": 28}, runs=20)
    assert solve_forecast(case).helps.fewest_bays.count == 2


def test_gains_within_their_margin_share_a_rank():
    noise = np.tile([-1.0, 1.0], 50)
    assert ranked([3 + noise, 3.1 - noise, 5 + noise, 0.1 + noise]) == [
        (2, 1),
        (1, 2),
        (0, 2),
        (3, None),
    ]
    # The first beats the third, but neither can be told from the second.
    assert [rank for _place, rank in ranked([3.5 + noise, 3.25 - noise, 3 + noise])] == [1, 1, 1]


@pytest.mark.parametrize("wanted", [0.5, 0.945, 1, 1.1])
def test_the_search_finds_the_least_count_even_if_more_do_harm(wanted):
    for peak in range(1, 30):
        covers = {count: 1 - abs(count - peak) / 50 for count in range(3, 21)}
        truth = min((count for count in covers if covers[count] >= wanted), default=None)
        for guess in covers:
            assert least_reaching(wanted, covers.get, 3, guess, 20) == truth


def against_today(current):
    tasks = [
        {"id": "Check", "every_days": 120, "hours": 1, "cost": 0},
        {"id": "T", "every_days": 60, "hours": 2, "renews": ["E"], "includes": "Check"},
    ]
    fleet = [{"id": f"V{n}", "last": {"T": ago(1 + 6 * n)}} for n in range(10)]
    case = basis(
        element(mean=150, sd=60, current=current, at_most=60),
        vehicles=fleet,
        schedule=ALWAYS | {"tasks": tasks},
        repair={"repair_hours": 0},
    )
    return solve_forecast(case).helps.against_today, solve_cycle(case.cycle).elements[0]


def test_the_same_intervals_gain_exactly_nothing():
    found, _cycle = against_today(60)
    assert found.today == found.new
    assert found.gain.cost_per_year.margin == 0


def test_today_and_the_new_cycle_fail_as_the_renewal_function_says():
    found, cycle = against_today(90)
    for regime, truth in ((found.today, cycle.current), (found.new, cycle)):
        assert regime.failures_per_year.mean == pytest.approx(10 * truth.failures_per_year, rel=0.2)
        assert regime.cost_per_year.mean == pytest.approx(10 * truth.yearly_cost, rel=0.1)
    assert against_today(None)[0] is None
