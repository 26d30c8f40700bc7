import math

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import optimize, special, stats

from models.lifetimes import Life
from models.renewal import renewal_function


def renewals(family, cv, times, mean=100.0):
    life = Life(family=family, mean=mean, sd=cv * mean).positive_distribution()
    return renewal_function(life, np.asarray(times, dtype=float))


def draws(family, cv, rng, count, mean=100.0):
    if family == "normal":
        return stats.truncnorm.rvs(-1 / cv, np.inf, mean, cv * mean, count, random_state=rng)
    if family == "lognormal":
        variance = math.log(1 + cv**2)
        return rng.lognormal(math.log(mean) - variance / 2, math.sqrt(variance), count)
    if family == "weibull":
        shape = optimize.brentq(
            lambda k: math.gamma(1 + 2 / k) / math.gamma(1 + 1 / k) ** 2 - 1 - cv**2, 0.1, 1e4
        )
        return mean / math.gamma(1 + 1 / shape) * rng.weibull(shape, count)
    return rng.gamma(cv**-2, mean * cv**2, count)


@pytest.mark.parametrize(
    ("family", "cv"),
    [
        ("exponential", 1),
        *((family, cv) for family in ["normal", "lognormal"] for cv in [0.05, 0.4, 1.5, 8]),
        *((family, cv) for family in ["weibull", "gamma"] for cv in [0.002, 0.05, 0.4, 3]),
    ],
)
def test_the_renewal_function_matches_a_simulation(family, cv):
    rng, runs = np.random.default_rng(7), 20_000
    times = np.array([3, 40, 100, 200, 330, 1500])
    clock, counts = np.zeros(runs), np.zeros((runs, len(times)))
    while len(going := np.flatnonzero(clock <= times[-1])):
        clock[going] += draws(family, cv, rng, len(going))
        counts[going] += clock[going, None] <= times
    margin = 4 * counts.std(axis=0) / math.sqrt(runs) + 3 / runs
    assert np.all(abs(renewals(family, cv, times) - counts.mean(axis=0)) <= margin)


def test_a_gamma_life_of_shape_two_has_its_closed_form():
    times = np.geomspace(1e-4, 1e12, 400)
    exact = times / 100 + np.expm1(-times / 25) / 4
    assert_allclose(renewals("gamma", 0.5**0.5, times), exact, rtol=3e-4)


@pytest.mark.parametrize("cv", [1e-4, 0.01, 0.1, 0.24, 0.3, 0.9, 1.2, 2, 5, 20])
def test_a_gamma_life_matches_the_sum_of_its_convolutions(cv):
    times = np.geomspace(1e-12, 3e4, 150)
    counts = np.arange(1, 600 + 30 * cv**2)[:, None]
    exact = special.gammainc(counts / cv**2, times / (100 * cv**2)).sum(axis=0)
    assert_allclose(renewals("gamma", cv, times), exact, rtol=1e-3)


@pytest.mark.parametrize("family", ["lognormal", "weibull", "gamma"])
@pytest.mark.parametrize("cv", [1e-4, 0.2, 0.6, 3, 100])
def test_far_above_the_mean_failures_come_at_one_per_mean_life(family, cv):
    times = np.geomspace(1e10, 1e24, 60)
    assert_allclose(renewals(family, cv, times), times / 100, rtol=1e-3)


def test_a_value_does_not_depend_on_the_other_times_asked():
    grid = np.arange(1.0, 600)
    alone = [renewals("weibull", 0.3, [time])[0] for time in grid]
    assert_allclose(renewals("weibull", 0.3, grid), alone, rtol=1e-13)
