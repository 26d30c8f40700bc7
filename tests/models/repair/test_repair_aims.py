import numpy as np
import pytest
from pydantic import ValidationError

from models.formats import lowest_format
from models.repair import Repair, solve_repair
from models.repair.aims import year_at
from models.repair.chain import Chain
from models.repair.costs import yearly_cost

PLAZA = {"lambda12": 0.002, "lambda23": 0.00025, "mu21": 0.25, "mu31": 0.02, "mu32": 0.35}
COSTS = {"degraded_hour": 150, "down_hour": 6000, "repair32": 1500, "full_crew_year": 240_000}
SPLITS = np.linspace(0, 1, 4001)


def markov_year(splits, lambda12, lambda23, mu21, mu31, mu32, lambda13):
    """Availability, hours down and cost, by solving the balance equations."""
    c = np.atleast_1d(splits)
    rates = np.zeros((len(c), 3, 3))
    rates[:, 0, 1], rates[:, 0, 2], rates[:, 1, 2] = lambda12, lambda13, lambda23
    rates[:, 1, 0], rates[:, 2, 0], rates[:, 2, 1] = c * mu21, c * mu31, (1 - c) * mu32
    balance = (rates - rates.sum(axis=2)[:, :, None] * np.eye(3)).transpose(0, 2, 1)
    balance[:, 0] = 1
    full, degraded, down = np.linalg.solve(balance, [1, 0, 0]).T
    cost = 8760 * (150 * degraded + down * (6000 + 1500 * (1 - c) * mu32)) + 240_000 * c
    return full, 8760 * down, cost


@pytest.mark.parametrize("seed", range(24))
def test_no_split_that_meets_the_target_beats_an_aim(seed):
    draw = np.random.default_rng(seed)
    sizes = 10 ** draw.uniform([-4, -5, -2, -3, -3, -5], [-2, -2, 0, 0, 1, -2])
    rates = dict(zip([*PLAZA, "lambda13"], sizes.tolist(), strict=True))
    full, down, cost = markov_year(SPLITS, **rates)
    required = float(full.max() * draw.uniform(0.9, 1)) if seed % 3 else None
    allowed = full >= (required or -1)
    for aim, place, grid in (("least_down", 1, down), ("least_cost", 2, cost)):
        results = solve_repair(Repair(**rates, c=0.5, required=required, costs=COSTS, aim=aim))
        year = results.optimum
        expected = np.ravel(markov_year(results.best.c, **rates))
        found = [year.availability, year.hours_down, year.yearly_cost]
        assert found == pytest.approx(expected, rel=1e-8, abs=1e-12)
        assert expected[place] <= grid[allowed].min() * (1 + 1e-9)
        assert year.availability >= (required or 0) - 1e-15


@pytest.mark.parametrize("aim", ["least_down", "least_cost"])
def test_both_peaks_are_searched_when_repair_times_hardly_vary(aim):
    rates = {"lambda12": 0.001, "lambda23": 0.01, "mu21": 1, "mu31": 0.1, "mu32": 0.3}
    given = {**rates, "c": 0.5, "costs": COSTS, "repair_time": {"cv": 0.1}, "aim": aim}
    repair = Repair(**given, required=0.89)
    full, _, down = Chain.of(repair, SPLITS).steady()
    grid = down if aim == "least_down" else yearly_cost(repair, repair.costs, SPLITS)
    results = solve_repair(repair)
    assert len(results.c_ranges) == 2
    expected = SPLITS[np.where(full >= 0.89, grid, np.inf).argmin()]
    assert results.best.c == pytest.approx(expected, abs=5e-4)


def test_the_aim_moves_the_optimum_and_its_repair_times_but_not_the_target():
    usual, other = (
        solve_repair(Repair(**PLAZA, c=0.8, required=0.984, aim=aim))
        for aim in ("full_service", "least_down")
    )
    assert other.best.c == pytest.approx(other.c_range[0])
    assert other.best.mttr.repair32 == pytest.approx(1 / ((1 - other.best.c) * 0.35))
    same = {"aims", "now", "met", "c_ranges", "longest_mttr", "common_mttr"}
    assert usual.model_dump(include=same) == other.model_dump(include=same)


@pytest.mark.parametrize(("mu32", "c"), [(0.35, 0), (0.001, 1)])
def test_without_a_target_the_least_time_down_takes_only_the_faster_repair(mu32, c):
    assert solve_repair(Repair(**PLAZA | {"mu32": mu32}, c=0.8, aim="least_down")).best.c == c


def test_a_flat_curve_gives_the_split_with_most_full_service():
    crews = {"full_crew_year": 1e5 / 3, "stopgap_crew_year": 1e5 / 3}
    aims = solve_repair(Repair(**PLAZA | {"mu32": 0.02}, c=0.3, costs=crews)).aims
    assert aims.least_down.c == aims.least_cost.c == aims.full_service.c


def test_a_target_out_of_reach_sets_the_aim_aside():
    results = solve_repair(Repair(**PLAZA, c=0.8, required=0.999, aim="least_down"))
    assert (results.aim, results.aims.least_down) == ("full_service", None)
    assert results.best.c == results.aims.full_service.c


def test_stopgaps_are_tried_further_when_a_few_would_never_finish_first():
    repair = Repair(**PLAZA | {"mu21": 0.002, "mu32": 0.1}, c=1, repair_time={"cv": 0.1})
    results = solve_repair(repair)
    assert year_at(repair, 0.95).hours_down > results.now.hours_down
    assert results.with_stopgaps.hours_down < 0.95 * results.now.hours_down


@pytest.mark.parametrize("costs", [None, {"currency": "EUR"}])
def test_least_cost_is_refused_without_costs(costs):
    with pytest.raises(ValidationError, match="needs the costs"):
        Repair(**PLAZA, c=0.8, aim="least_cost", costs=costs)


def test_only_another_aim_needs_the_newer_format():
    assert lowest_format(Repair(**PLAZA, c=0.8, aim="full_service")) == 1
    assert lowest_format(Repair(**PLAZA, c=0.8, aim="least_down")) == 2
