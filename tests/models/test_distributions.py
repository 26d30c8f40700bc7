import math

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import integrate, stats

from models.distributions import CutNormal, Gamma, Lognormal, Normal, Weibull
from models.lifetimes import Life
from models.renewal import lattice_masses, renewal_masses

TWINS = pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        (Weibull(0.7, 30), stats.weibull_min(0.7, scale=30)),
        (Weibull(1, 30), stats.expon(scale=30)),
        (Weibull(40, 30), stats.weibull_min(40, scale=30)),
        (Gamma(0.6, 20), stats.gamma(0.6, scale=20)),
        (Gamma(25, 2), stats.gamma(25, scale=2)),
        (Lognormal(3, 0.9), stats.lognorm(0.9, scale=math.exp(3))),
        (Normal(50, 4), stats.norm(50, 4)),
        (CutNormal(Normal(50, 75)), stats.truncnorm(-50 / 75, np.inf, 50, 75)),
    ],
)


@TWINS
def test_moments_probabilities_and_quantiles_agree_with_scipy(ours, theirs):
    shares = np.array([1e-6, 0.01, 0.5, 0.9, 0.999999])
    times = theirs.ppf(shares)
    assert_allclose([ours.mean, ours.sd], [theirs.mean(), theirs.std()], rtol=1e-10)
    assert_allclose(ours.cdf(times), shares, rtol=1e-8)
    assert_allclose(ours.quantile(shares), times, rtol=1e-8)


@TWINS
def test_the_excess_is_the_integral_of_the_survival_function(ours, theirs):
    for time in theirs.ppf([0.2, 0.99]):
        area = integrate.tanhsinh(theirs.sf, time, theirs.isf(1e-15)).integral
        assert ours.excess(time) == pytest.approx(area, rel=1e-8)
    assert ours.excess(0) == pytest.approx(theirs.mean())


def test_a_steep_weibull_still_counts_the_time_before_its_first_failures():
    life = Weibull(1000, 100)
    assert life.excess(10) == pytest.approx(life.mean - 10)


@pytest.mark.parametrize("family", ["normal", "lognormal", "weibull", "gamma"])
@pytest.mark.parametrize("cv", [1e-4, 0.3, 1, 5, 1e4])
def test_a_life_has_the_mean_and_deviation_it_was_given(family, cv):
    life = Life(family=family, mean=64, sd=64 * cv).distribution()
    assert_allclose([life.mean, life.sd], [64, 64 * cv], rtol=1e-6)


def test_a_weibull_may_be_given_by_shape_and_scale():
    twin = stats.weibull_min(2.5, scale=90)
    life = Life(family="weibull", shape=2.5, scale=90)
    assert_allclose(life.moments(), [twin.mean(), twin.std()])


def test_the_lattice_gives_the_renewal_function_of_a_two_stage_erlang():
    spacing, size = 0.01, 1000
    times = spacing * (np.arange(size) + 0.5)
    renewals = np.cumsum(renewal_masses(lattice_masses(Gamma(2, 1), spacing, size))) - 1
    assert_allclose(renewals, times / 2 - (1 - np.exp(-2 * times)) / 4, atol=2e-5)
