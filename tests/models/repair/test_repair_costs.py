import numpy as np
import pytest

from models.repair import Repair, solve_repair

RATES = ("lambda12", "lambda23", "mu21", "mu31", "mu32")
PRICES = ("degraded_hour", "down_hour", "repair21", "repair31", "repair32")
SPLITS = np.linspace(0, 1, 200_001)


def year(c, costs, lambda12, lambda23, mu21, mu31, mu32):
    """Availability and cost from the closed form, which holds when λ13 = λ23."""
    x = c * mu31 + (1 - c) * mu32
    down = lambda23 / (lambda23 + x)
    full = c * (mu21 * x + lambda23 * mu31) / ((c * mu21 + lambda12 + lambda23) * (lambda23 + x))
    hourly = (1 - full - down) * (costs["degraded_hour"] + c * mu21 * costs["repair21"])
    hourly += down * (
        costs["down_hour"] + c * mu31 * costs["repair31"] + (1 - c) * mu32 * costs["repair32"]
    )
    return full, 8760 * hourly + c * costs["full_crew_year"] + (1 - c) * costs["stopgap_crew_year"]


@pytest.mark.parametrize("seed", range(30))
def test_no_allowed_split_on_a_fine_grid_is_cheaper(seed):
    random = np.random.default_rng(seed)
    rates = dict(
        zip(RATES, 10 ** random.uniform([-4, -5, -2, -3, -2], [-2, -3, 0, -1, 0]), strict=True)
    )
    costs = {name: 10 ** random.uniform(1, 4) for name in PRICES}
    costs |= {name: random.uniform(0, 3e5) for name in ("full_crew_year", "stopgap_crew_year")}
    full, cost = year(SPLITS, costs, **rates)
    required = np.quantile(full, random.uniform(0.1, 0.9)) if seed % 3 else None
    results = solve_repair(Repair(**rates, c=0.5, required=required, costs=costs))
    cheapest = results.cheapest
    its_full, its_cost = year(cheapest.c, costs, **rates)
    assert its_full >= (required or 0) - 1e-14
    assert cheapest.yearly_cost == pytest.approx(its_cost, rel=1e-10)
    assert its_cost <= cost[full >= (required or 0)].min() * (1 + 1e-10)
    at_best = year(results.best.c, costs, **rates)[1]
    assert results.costs.saving == pytest.approx(at_best - its_cost, abs=1e-4)
    assert results.costs.saving_now == pytest.approx(cost[100_000] - its_cost, abs=1e-4)


def test_a_target_out_of_reach_has_costs_but_no_cheapest():
    results = solve_repair(
        Repair(**dict.fromkeys(RATES, 1), c=1, required=0.9, costs={"down_hour": 2})
    )
    assert (results.cheapest, results.costs.saving) == (None, None)
    assert results.costs.now.yearly_cost == pytest.approx(8760)
