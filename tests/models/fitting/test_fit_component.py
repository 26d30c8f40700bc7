import math

import numpy as np
import pytest
from pydantic import ValidationError
from scipy import stats

from models.fitting import Component, Sample, curves, fit_component
from models.fitting.doubts import doubts_of_fit
from models.fitting.fits import FAMILIES, MAX_CURVE_POINTS
from models.fitting.tails import gamma_tail

TRUE = {
    "weibull": (stats.weibull_min(2, scale=100), {"shape": 2, "scale": 100}),
    "gamma": (stats.gamma(3, scale=30), {"shape": 3, "scale": 30}),
    "lognormal": (stats.lognorm(0.5, scale=math.exp(4.4)), {"mu": 4.4, "sigma": 0.5}),
    "normal": (stats.norm(100, 18), {"mean": 100, "sd": 18}),
    "exponential": (stats.expon(scale=100), {"mean": 100}),
}


def fitted(times, failed=None, counts=None, **more):
    times = np.array(times, float)
    failed = np.ones(times.size, bool) if failed is None else np.array(failed, bool)
    counts = np.ones(times.size) if counts is None else np.array(counts, float)
    return fit_component(Sample("brake", times, failed, counts, **more))


def censored(law, size, seed=0):
    rng = np.random.default_rng(seed)
    lives, ends = law.rvs(size, random_state=rng), rng.uniform(0, 3 * law.mean(), size)
    return np.minimum(lives, ends), lives < ends


def in_scipy(family, fit):
    if family in ("weibull", "gamma"):
        return TRUE[family][0].dist(fit.shape, scale=fit.scale)
    if family == "lognormal":
        return stats.lognorm(fit.sigma, scale=math.exp(fit.mu))
    return stats.norm(fit.mean, fit.sd) if family == "normal" else stats.expon(scale=fit.mean)


@pytest.mark.parametrize("shape", [0.7, 3])
@pytest.mark.parametrize("family", FAMILIES)
def test_fits_match_scipys_censored_fits(family, shape):
    times, failed = censored(stats.weibull_min(shape, scale=10), 80)
    law = TRUE[family][0].dist
    fixed = {} if family == "normal" else {"floc": 0}
    theirs = law(*law.fit(stats.CensoredData.right_censored(times, ~failed), **fixed))
    fit = getattr(fitted(times, failed).fits, family)
    assert (fit.mean, fit.sd) == pytest.approx((theirs.mean(), theirs.std()), rel=1e-4)
    loglik = theirs.logpdf(times[failed]).sum() + theirs.logsf(times[~failed]).sum()
    assert fit.loglik == pytest.approx(loglik, abs=1e-5)


def test_complete_lives_give_the_closed_forms():
    times = np.array([3.0, 5, 6, 9, 14, 20])
    fits = fitted(times).fits
    assert (fits.normal.mean, fits.normal.sd) == pytest.approx((times.mean(), times.std()))
    assert fits.lognormal.sigma == pytest.approx(np.log(times).std())
    assert fits.gamma.mean == pytest.approx(times.mean())
    assert fits.normal.aicc == pytest.approx(4 - 2 * fits.normal.loglik + 12 / 3)
    assert fits.normal.bounds["mean"] == pytest.approx(
        stats.t.interval(0.95, 5, times.mean(), stats.sem(times))
    )
    squares = 6 * times.var() / stats.chi2.ppf([0.975, 0.025], 5)
    assert fits.normal.bounds["sd"] == pytest.approx(np.sqrt(squares))


def test_a_count_stands_for_that_many_rows():
    times, failed, counts = [4, 7, 9, 12], [1, 0, 1, 0], [3, 2, 20, 9]
    rows = fitted(np.repeat(times, counts), np.repeat(failed, counts))
    assert fitted(times, failed, counts) == rows


@pytest.mark.parametrize("factor", [1e9, 1e-9])
@pytest.mark.parametrize("family", FAMILIES)
def test_the_unit_of_time_is_of_no_account(family, factor):
    times, failed = censored(TRUE["weibull"][0], 100)
    one, other = (getattr(fitted(times * by, failed).fits, family) for by in (1, factor))
    assert (other.mean / factor, other.sd / factor) == pytest.approx((one.mean, one.sd), rel=1e-9)
    assert other.chi_square.p == pytest.approx(one.chi_square.p, rel=1e-6)
    assert np.array(other.covariance) == pytest.approx(np.array(one.covariance), rel=1e-5)


def test_a_fit_near_overflow_is_refused_in_every_unit():
    spread = np.exp([-26.3, 26.3])
    for factor in (1e-9, 1, 1e9):
        assert fitted(spread * factor).reasons == {"lognormal": "no_maximum"}


@pytest.mark.parametrize("times", [[], [5, 8]])
def test_without_failures_nothing_fits(times):
    component = fitted(times, np.zeros(len(times)), sequential=True, repair_hours=np.array([]))
    assert component.best is None
    assert component.reasons == dict.fromkeys(FAMILIES, "no_failures")
    assert doubts_of_fit(component) == ["few_failures"]


@pytest.mark.parametrize(
    ("times", "failed"),
    [([7], [1]), ([2, 3, 7], [0, 0, 1]), ([0.1] * 30, [1] * 30), ([0.3, 0.1 + 0.2], [1, 1])],
)
def test_failures_at_the_longest_time_fit_only_the_exponential(times, failed):
    component = fitted(times, failed)
    assert component.best == "exponential"
    assert component.fit.mean == pytest.approx(sum(times) / sum(failed))
    assert list(component.reasons.values()) == ["no_spread"] * 4
    assert ("poor_fit" in doubts_of_fit(component)) == (sum(failed) > 1)


@pytest.mark.parametrize(
    ("times", "failed", "counts", "expected"),
    [
        ([5, 8, 9], [1, 0, 0], [1, 1, 1], ["few_failures"]),
        (
            [1, 9, 20, 45, 70, 90],
            [1] * 5 + [0],
            [1] * 5 + [100],
            ["few_failures", "far_beyond_data"],
        ),
    ],
)
def test_few_failures_among_survivors_fit_with_a_warning(times, failed, counts, expected):
    component = fitted(times, failed, counts)
    assert not component.reasons
    assert set(expected) <= set(doubts_of_fit(component))
    data = stats.CensoredData.right_censored(
        np.repeat(times, counts), np.repeat(failed, counts) == 0
    )
    shape = stats.weibull_min.fit(data, floc=0)[0]
    assert component.fits.weibull.shape == pytest.approx(shape, rel=1e-4)


def test_wild_samples_are_stored_and_drawn():
    rng = np.random.default_rng(1)
    for _ in range(150):
        size = rng.choice([1, 2, 4, 40])
        times, failed = rng.weibull(10 ** rng.uniform(-1.3, 7), size), rng.random(size) < 0.6
        component = fitted(times, failed, rng.choice([1, 1, 1000], size))
        assert Component.model_validate_json(component.model_dump_json()) == component
        for family, fit in component.fits:
            assert (fit is None) == (family in component.reasons)
            if fit:
                assert getattr(fit, "shape", 1) <= 1e6
                low, high = curves.failed_share_bounds(family, fit, [0, *times, 1e6])
                assert (low <= high).all()
                assert (curves.hazard(family, fit, [0, *times]) >= 0).all()


def test_the_gamma_tail_is_exact_past_underflow():
    scaled = np.array([30.0, 600, 700, 1e5])
    cumulative, slope = gamma_tail(2.0, scaled)
    assert cumulative == pytest.approx(scaled - np.log1p(scaled), rel=1e-12)
    assert slope == pytest.approx(scaled**2 / (1 + scaled), rel=1e-11)


@pytest.mark.parametrize("family", FAMILIES)
def test_bounds_and_chi_square_keep_their_levels_under_censoring(family):
    law, truth = TRUE[family]
    covered, rejected = [], []
    for seed in range(300):
        fit = getattr(fitted(*censored(law, 90, seed)).fits, family)
        low, high = curves.failed_share_bounds(family, fit, law.ppf([0.1, 0.7]))
        inside = [fit.bounds[key][0] < value < fit.bounds[key][1] for key, value in truth.items()]
        covered.append([*inside, *((low < [0.1, 0.7]) & (high > [0.1, 0.7]))])
        rejected.append(fit.chi_square.p < 0.05)
    three_errors = 3 * math.sqrt(0.05 * 0.95 / 300)
    assert np.mean(covered, axis=0) == pytest.approx(0.95, abs=three_errors)
    assert np.mean(rejected) == pytest.approx(0.05, abs=three_errors)


def test_rounded_times_are_not_a_poor_fit():
    rng = np.random.default_rng(2)
    samples = np.maximum(np.round(rng.exponential(20, (100, 500))), 1)
    assert sum(fitted(times).fits.exponential.chi_square.p < 0.05 for times in samples) <= 11


def test_the_wrong_family_is_a_poor_fit():
    component = fitted(*censored(TRUE["weibull"][0], 400))
    assert (component.best, component.ageing, doubts_of_fit(component)) == (
        "weibull",
        "wears_out",
        [],
    )
    assert doubts_of_fit(component.model_copy(update={"chosen": "exponential"})) == ["poor_fit"]
    assert fitted(range(1, 20)).fit.chi_square is None


def test_a_few_random_failures_are_seldom_called_wear():
    samples = np.random.default_rng(3).exponential(1, (400, 4))
    assert sum(fitted(times).ageing == "wears_out" for times in samples) <= 19
    assert fitted(*censored(stats.weibull_min(0.5), 100)).ageing == "early_failures"


@pytest.mark.parametrize("size", [30, 2000])
def test_kaplan_meier_matches_scipy(size):
    times, failed = censored(TRUE["gamma"][0], size)
    times, failed = np.append(np.ceil(times), 999), np.append(failed, False)
    curve = fitted(times, failed).kaplan_meier
    theirs = stats.ecdf(stats.CensoredData.right_censored(times, ~failed)).sf
    assert len(curve.times) == min(len(set(times[failed])), MAX_CURVE_POINTS)
    assert (curve.times[0], curve.times[-1]) == (times[failed].min(), times[failed].max())
    assert curve.survival == pytest.approx(theirs.evaluate(curve.times), rel=1e-5)
    with np.errstate(all="ignore"), pytest.warns(RuntimeWarning, match="undefined"):
        bounds = stats.ecdf(
            stats.CensoredData.right_censored(np.append(times, 1e-3), np.append(~failed, True))
        ).sf.confidence_interval(method="log-log")
    assert curve.lower == pytest.approx(bounds.low.evaluate(curve.times), rel=1e-5)
    assert curve.upper == pytest.approx(bounds.high.evaluate(curve.times), rel=1e-5)


def test_repair_time_is_fitted_to_the_known_downtimes():
    hours = np.random.default_rng(4).lognormal(1, 0.8, 400)
    repair = fitted([1], repair_hours=np.append(hours, [0, np.nan])).repair_time
    assert (repair.count, repair.family) == (400, "lognormal")
    assert repair.mean == pytest.approx(math.exp(np.log(hours).mean() + np.log(hours).var() / 2))


@pytest.mark.parametrize("family", FAMILIES)
def test_curves_follow_the_stored_fit(family):
    fit = getattr(fitted(*censored(TRUE["weibull"][0], 60)).fits, family)
    law, times = in_scipy(family, fit), np.array([10.0, 40, 90, 200])
    assert curves.distribution(family, fit).cdf(times) == pytest.approx(law.cdf(times))
    assert curves.as_life(family, fit).distribution().cdf(times) == pytest.approx(law.cdf(times))
    assert curves.hazard(family, fit, times) == pytest.approx(law.pdf(times) / law.sf(times))
    axis = np.log(times) if curves.paper_is_logarithmic(family) else times
    slopes = np.diff(curves.paper(family, fit, law.cdf(times))) / np.diff(axis)
    assert slopes == pytest.approx(slopes[0])


def test_a_fit_beyond_a_scenarios_range_is_no_life():
    assert curves.as_life("exponential", fitted([1e16]).fit) is None


@pytest.mark.parametrize(
    ("path", "value"),
    [
        (("kaplan_meier", "lower"), [0.5]),
        (("kaplan_meier", "plotted"), [0.1, 0.2, 0.3, 1.0]),
        (("fits", "weibull", "covariance"), [[1.0]]),
        (("fits", "gamma", "covariance"), [[1.0, 2.0], [2.0, 1.0]]),
        (("fits", "exponential", "covariance"), []),
        (("fits", "lognormal", "sigma"), 1e3),
        (("fits", "weibull", "mean"), 77.0),
        (("fits", "exponential"), None),
    ],
)
def test_a_component_spoilt_by_hand_is_refused(path, value):
    stored = place = fitted([3, 5, 6, 9]).model_dump() | {"chosen": "exponential"}
    Component.model_validate(stored)
    for key in path[:-1]:
        place = place[key]
    place[path[-1]] = value
    with pytest.raises(ValidationError):
        Component.model_validate(stored)
