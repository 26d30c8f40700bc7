import numpy as np
import pytest

from models.repair import Repair, solve_repair

TOLL = {"lambda12": 9.763e-6, "lambda23": 3e-6, "mu21": 0.0017, "mu31": 0.00021, "mu32": 0.0125}
SPLITS = np.linspace(0, 1, 20_001)[1:]


def full_service(c, lambda12, lambda23, mu21, mu31, mu32):
    """The closed form, which holds when λ13 = λ23."""
    x = c * mu31 + (1 - c) * mu32
    leave = c * mu21 + lambda12 + lambda23
    return c * (mu21 * x + lambda23 * mu31) / (leave * (lambda23 + x))


@pytest.mark.parametrize("seed", range(20))
def test_no_split_on_a_fine_grid_beats_the_best(seed):
    exponents = np.random.default_rng(seed).uniform([-6, -6, -4, -4, -4], [0, 0, 2, 2, 2])
    rates = dict(zip(TOLL, (10**exponents).tolist(), strict=True))
    best = solve_repair(Repair(**rates, c=0.5)).best
    assert best.steady.full == pytest.approx(full_service(best.c, **rates), rel=1e-12)
    assert best.steady.full >= full_service(SPLITS, **rates).max() * (1 - 1e-12)


def test_the_best_split_is_found_when_full_service_is_very_rare():
    rates = {"lambda12": 1e6, "lambda23": 1e-10, "mu21": 1e-9, "mu31": 1e-12, "mu32": 1e-9}
    expected = SPLITS[full_service(SPLITS, **rates).argmax()]
    assert solve_repair(Repair(**rates, c=0.5)).best.c == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize("mu31", [0.0017, 0.1])
def test_all_effort_goes_to_restoration_when_the_plaza_is_no_faster_to_restore(mu31):
    best = solve_repair(Repair(**TOLL | {"mu31": mu31}, c=0.5)).best
    assert (best.c, best.mttr.repair32) == (1, None)


def test_the_range_of_splits_ends_where_the_target_is_just_met():
    results = solve_repair(Repair(**TOLL, c=0.87, required=0.99))
    low, high = results.c_range
    assert results.met
    assert low < results.best.c < high
    assert full_service(np.array([low, high]), **TOLL) == pytest.approx(0.99, abs=1e-12)


@pytest.mark.parametrize(("name", "share"), [("21", 0.87), ("31", 0.87), ("32", 0.13)])
def test_each_longest_repair_just_meets_the_target(name, share):
    results = solve_repair(Repair(**TOLL, c=0.87, required=0.9909))
    longest = getattr(results.longest_mttr, f"repair{name}")
    rates = TOLL | {f"mu{name}": 1 / (share * longest.hours)}
    assert full_service(0.87, **rates) == pytest.approx(0.9909, abs=1e-12)


def test_the_common_repair_time_is_that_of_a_two_state_system():
    results = solve_repair(Repair(**TOLL, c=0.87, required=0.99))
    assert results.common_mttr == pytest.approx((1 / 0.99 - 1) / (9.763e-6 + 3e-6), rel=1e-9)


def test_a_repair_that_cannot_decide_the_target_has_no_longest_time():
    easy = solve_repair(Repair(**TOLL, c=0.87, required=0.5)).longest_mttr.repair32
    hard = solve_repair(Repair(**TOLL, c=0.87, required=0.999)).longest_mttr.repair32
    assert (easy.outcome, easy.hours) == ("unbounded", None)
    assert (hard.outcome, hard.hours) == ("impossible", None)


def test_perfect_availability_is_out_of_reach_while_anything_fails():
    rates = TOLL | {"lambda12": 1e-12, "lambda23": 1e-12, "mu21": 1e6, "mu31": 1e6}
    results = solve_repair(Repair(**rates, c=1, required=1))
    assert (results.met, results.c_range, results.common_mttr) == (False, None, None)


def test_a_system_that_is_never_restored_meets_no_target_however_low():
    assert solve_repair(Repair(**TOLL, c=0, required=1e-20)).met is False


def test_sensitivity_gives_the_change_in_lost_hours_with_the_largest_first():
    rows = solve_repair(Repair(**TOLL, c=0.87)).sensitivity
    gain = full_service(0.87, **TOLL | {"mu21": 0.0017 * 1.1}) - full_service(0.87, **TOLL)
    assert {row.input: row.raised for row in rows}["mu21"] == pytest.approx(-8760 * gain)
    sizes = [max(abs(row.lowered), abs(row.raised)) for row in rows]
    assert sizes == sorted(sizes, reverse=True)
