import random
from fractions import Fraction

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import linalg

from models.repair import Repair, solve_repair
from models.repair.curves import states_over_time

BUSY = {"lambda12": 0.2, "lambda23": 0.1, "lambda13": 0.03, "mu21": 1, "mu31": 0.3, "mu32": 2}
STIFF = {"lambda12": 1e-7, "lambda23": 1e-9, "lambda13": 5e-9, "mu21": 20, "mu31": 0.5, "mu32": 60}
# At C = 0.5 both non-zero eigenvalues are -3.
MEETING = {"lambda12": 1, "lambda23": 1, "lambda13": 1, "mu21": 2, "mu31": 2, "mu32": 2}


def generator(repair, number=float):
    c, l12, l13, l23, m21, m31, m32 = (
        number(getattr(repair, key))
        for key in ("c", "lambda12", "lambda13", "lambda23", "mu21", "mu31", "mu32")
    )
    rates = np.array([[0, l12, l13], [c * m21, 0, l23], [c * m31, (1 - c) * m32, 0]])
    return rates - np.diag(rates.sum(axis=1))


def shares(states):
    return [states.full, states.degraded, states.down]


def simulate(repair, hours, rng):
    """Hours in each state and the times of the outages, from racing exponential clocks."""
    exits = [
        [(to, rate) for to, rate in enumerate(row) if rate > 0]
        for row in generator(repair).tolist()
    ]
    state, now, spent, outages = 0, 0.0, [0.0] * 3, []
    while now < hours:
        stay, following = min((rng.expovariate(rate), to) for to, rate in exits[state])
        spent[state] += stay
        now, state = now + stay, following
        if state == 2:
            outages.append(now)
    return np.array(spent), outages


def test_the_long_run_agrees_with_a_simulation():
    repair = Repair(**BUSY, c=0.6)
    spent, outages = simulate(repair, 200_000, random.Random(1))
    results = solve_repair(repair)
    assert_allclose(shares(results.hours_per_year), 8760 * spent / spent.sum(), rtol=0.04)
    assert results.outages_per_year == pytest.approx(8760 * len(outages) / spent.sum(), rel=0.04)


def test_the_time_to_the_first_outage_solves_the_absorption_equations():
    repair = Repair(**BUSY, c=0.6)
    expected = np.linalg.solve(-generator(repair)[:2, :2], np.ones(2))[0]
    assert solve_repair(repair).mean_time_to_outage == pytest.approx(expected, rel=1e-12)


def test_a_system_failure_is_by_default_as_likely_from_either_working_state():
    results = solve_repair(Repair(**BUSY | {"lambda13": None}, c=0.6))
    assert results.steady.down == pytest.approx(0.1 / (0.1 + 0.6 * 0.3 + 0.4 * 2))
    assert results.mean_time_to_outage == pytest.approx(10)


@pytest.mark.parametrize("rates", [BUSY, MEETING, MEETING | {"mu32": 2 + 1e-9}])
@pytest.mark.parametrize("c", [0, 0.5, 1])
def test_the_transient_is_the_matrix_exponential(rates, c):
    repair = Repair(**rates, c=c, times=[7, 0, 0.01, 1, 300])
    expected = [linalg.expm(generator(repair) * time)[0] for time in repair.times]
    found = [shares(states) for states in solve_repair(repair).transient]
    assert_allclose(found, expected, atol=1e-12, rtol=0)


def test_the_case_of_equal_eigenvalues_has_them():
    assert_allclose(np.poly(generator(Repair(**MEETING, c=0.5))), [1, 6, 9, 0], atol=1e-12)


@pytest.mark.parametrize(
    "rates", [STIFF, STIFF | {"lambda23": 1e-12, "mu32": 1e6}, STIFF | {"lambda12": 1e6}]
)
def test_tiny_long_run_probabilities_keep_their_digits(rates):
    repair = Repair(**rates, c=0.6, times=[1e15])
    q = generator(repair, Fraction)
    # The balance of the last two states by Cramer's rule, the first state's weight being 1.
    determinant = q[1, 1] * q[2, 2] - q[2, 1] * q[1, 2]
    degraded = (q[2, 1] * q[0, 2] - q[0, 1] * q[2, 2]) / determinant
    down = (q[0, 1] * q[1, 2] - q[1, 1] * q[0, 2]) / determinant
    exact = [float(weight / (1 + degraded + down)) for weight in (1, degraded, down)]
    results = solve_repair(repair)
    assert_allclose(shares(results.steady), exact, rtol=1e-14)
    assert_allclose(shares(results.transient[0]), exact, rtol=1e-12)


def test_tiny_early_probabilities_keep_their_digits_beside_a_late_time():
    repair = Repair(**STIFF, c=0.6, times=[0.01, 1e15])
    step = generator(repair, Fraction) * Fraction(0.01)
    term = exact = np.array([Fraction(1), 0, 0])
    for power in range(1, 25):
        term = term @ step / power
        exact = exact + term
    assert_allclose(shares(solve_repair(repair).transient[0]), exact.astype(float), rtol=1e-12)


@pytest.mark.parametrize(
    ("rates", "c", "expected"),
    [
        ({"lambda12": 0, "lambda13": 0}, 0, [1, 0, 0]),
        ({"lambda13": 0, "lambda23": 0}, 0, [0, 1, 0]),
        ({"lambda13": 0, "lambda23": 0}, 1, [1 / 1.2, 0.2 / 1.2, 0]),
    ],
)
def test_a_system_that_cannot_go_down_has_no_time_to_an_outage(rates, c, expected):
    results = solve_repair(Repair(**BUSY | rates, c=c))
    assert_allclose(shares(results.steady), expected)
    assert (results.mean_time_to_outage, results.outages_per_year) == (None, 0)


@pytest.mark.parametrize(
    "rates",
    [
        BUSY,
        {
            "lambda12": 1e-12,
            "lambda23": 1e6,
            "lambda13": 0,
            "mu21": 1e-12,
            "mu31": 1e-12,
            "mu32": 1e6,
        },
    ],
)
def test_the_chart_runs_until_the_states_have_settled(rates):
    repair = Repair(**rates, c=0.6)
    _, states = states_over_time(repair)
    assert_allclose(states[:, -1], shares(solve_repair(repair).steady), atol=0.005)
