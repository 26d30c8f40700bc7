import itertools

import numpy as np
import pytest
from scipy import stats

from models.forecast.spares import CURVE_POINTS, Spare, plan_spares, spares_needed

TWO = [Spare("dear", 1, 5000), Spare("cheap", 4, 1000)]


def backorders(pipeline, stock):
    away = np.arange(200)
    return np.maximum(away - stock, 0) @ stats.poisson.pmf(away, pipeline)


@pytest.mark.parametrize("pipeline", [0, 1e-9, 0.01, 0.06, 1, 14.65, 700, 123_456.7])
def test_the_needed_stock_is_the_least_that_meets_95_percent(pipeline):
    assert spares_needed(pipeline) == stats.poisson.ppf(0.95, pipeline) + 1


def test_a_budget_of_17000_buys_2_and_7():
    plan = plan_spares(TWO, 17_000, [])
    assert (plan.stock, plan.spent) == ({"dear": 2, "cheap": 7}, 17_000)
    assert plan.backorders == pytest.approx(0.1884, abs=5e-5)


def test_no_stock_beats_a_point_of_the_curve_for_its_money():
    stocks = [
        (5000 * a + 1000 * b, backorders(1, a) + backorders(4, b))
        for a, b in itertools.product(range(8), range(20))
    ]
    for point in plan_spares(TWO, None, []).curve:
        best = min(left for price, left in stocks if price <= point.spent)
        assert point.backorders == pytest.approx(best)


def test_money_too_little_for_the_best_spare_buys_the_next_best():
    assert plan_spares(TWO, 9000, []).stock == {"dear": 0, "cheap": 9}
    assert plan_spares(TWO, 0, []).backorders == 5


def test_a_vast_budget_is_not_all_spent_and_a_long_curve_is_thinned():
    plan = plan_spares([Spare("E", 2000, 1)], 1e15, [])
    assert 2000 < plan.spent < 2300
    assert len(plan.curve) <= CURVE_POINTS + 1
