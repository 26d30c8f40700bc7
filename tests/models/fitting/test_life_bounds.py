import numpy as np
import pytest
from scipy import optimize, stats

from models.fitting import Sample, fit_component

SHARES = [0.01, *(step / 20 for step in range(1, 20))]
LAWS = {"weibull": stats.weibull_min, "lognormal": stats.lognorm, "gamma": stats.gamma}


def censored(seed, lives, shape=2.0, watched=900.0):
    random = np.random.default_rng(seed)
    life, seen = 500 * random.weibull(shape, lives), random.uniform(0.2, 1, lives) * watched
    return Sample("", np.minimum(life, seen), life <= seen, np.ones(lives))


def entered(seed, lives, first=0.0, last=400.0):
    random = np.random.default_rng(seed)
    entries = random.uniform(first, last, lives)
    life = 500 * np.sqrt((entries / 500) ** 2 + random.exponential(size=lives))
    seen = entries + 300
    return Sample("", np.minimum(life, seen), life <= seen, np.ones(lives), entries=entries)


def inspected(seed, lives):
    life = 500 * np.random.default_rng(seed).weibull(2, lives)
    lower, failed = np.minimum(life // 150 * 150, 600), life < 600
    return Sample("", lower, failed, np.ones(lives), uppers=np.where(failed, lower + 150, np.nan))


def log_likelihood(sample, law, forms, scales):
    """Straight from scipy.stats, for a column of forms and scales."""
    life, between = (forms[:, None], 0, scales[:, None]), sample.in_interval
    terms = np.where(sample.failed, law.logpdf(sample.times, *life), law.logsf(sample.times, *life))
    within = law.sf(sample.times[between], *life) - law.sf(sample.latest_ages[between], *life)
    terms[:, between] = np.log(within)
    sums = ((terms - law.logsf(sample.entry_ages, *life)) * sample.counts).sum(axis=1)
    return np.where(np.isfinite(sums), sums, -np.inf)


@np.errstate(all="ignore")
def profile_bound(sample, component, share):
    """Hold the quantile, try every form on a grid, and lower it until the likelihood is too low."""
    fits = {name: fit for name, fit in component.fitted() if name in LAWS}
    drop = stats.t.ppf(0.9, component.failures - 1) ** 2 / 2
    found = []
    for name, fit in fits.items():
        if fit.loglik < max(one.loglik for one in fits.values()) - 2:
            continue
        law = LAWS[name]
        form, scale = (fit.sigma, np.exp(fit.mu)) if name == "lognormal" else (fit.shape, fit.scale)

        def room(log_age, law=law, form=form, fit=fit):
            for width in (4, 0.4, 0.04, 0.004):
                forms = form * np.exp(np.linspace(-width, width, 21))
                scales = np.exp(log_age) / law.ppf(share, forms)
                heights = log_likelihood(sample, law, forms, scales)
                form = forms[heights.argmax()]
            return max(heights.max() - fit.loglik + drop, -1e3)

        high, step = np.log(law.ppf(share, form, 0, scale)), 0.1
        while room(high - step) > 0:
            if (step := step * 3) > 100:
                return 0.0
        found.append(np.exp(optimize.brentq(room, high - step, high, xtol=1e-4)))
    return min(found)


def bounds_of(sample):
    return {bound.share: bound.lower for bound in fit_component(sample).life_bounds}


@pytest.mark.parametrize(
    "sample",
    [
        Sample("", np.array([310.0, 420, 505]), np.ones(3, bool), np.ones(3)),
        Sample("", np.array([40.0, 70, 90]), np.array([True, True, False]), np.array([1.0, 1, 50])),
        censored(1, 12),
        censored(2, 40, shape=0.7),
        censored(3, 400, watched=150),
        entered(4, 30),
        inspected(5, 25),
    ],
    ids=["three", "two of many", "few", "early failures", "condensed", "entries", "intervals"],
)
def test_the_bounds_are_those_of_a_profile_by_brute_force(sample):
    component, bounds = fit_component(sample), bounds_of(sample)
    assert list(bounds) == SHARES
    assert list(bounds.values()) == sorted(bounds.values())
    for share in (0.01, 0.6):
        assert bounds[share] == pytest.approx(profile_bound(sample, component, share), rel=3e-3)


def test_with_hundreds_of_failures_the_approximation_is_near_the_profile():
    sample = censored(6, 1000)
    component, bounds = fit_component(sample), bounds_of(sample)
    assert component.failures > 500
    for share in (0.05, 0.6):
        assert bounds[share] == pytest.approx(profile_bound(sample, component, share), rel=5e-3)


def test_parts_that_were_only_seen_old_vouch_for_no_early_age():
    assert bounds_of(entered(2, 12, first=500, last=600))[0.01] < 1e-3


@pytest.mark.parametrize("unit", [1e-6, 1e9])
def test_the_unit_is_of_no_account(unit):
    sample = censored(7, 15)
    scaled = bounds_of(Sample("", sample.times * unit, sample.failed, sample.counts))
    assert [age / unit for age in scaled.values()] == pytest.approx(
        list(bounds_of(sample).values()), rel=1e-4
    )


@pytest.mark.parametrize(
    ("times", "failed"),
    [([5, 9], [False, False]), ([5, 9, 12, 20], [True, False, False, False]), ([9, 9], [True] * 2)],
)
def test_under_two_failures_or_with_no_spread_there_is_no_bound(times, failed):
    sample = Sample("", np.array(times, float), np.array(failed), np.ones(len(times)))
    assert "life_bounds" not in fit_component(sample).model_dump()


def test_about_nine_bounds_in_ten_hold_where_half_of_the_estimates_do():
    truth = stats.weibull_min(2, 0, 500).ppf(0.1)
    components = [fit_component(censored(seed, 18)) for seed in range(150)]
    bounds = np.array([one.life_bounds[SHARES.index(0.1)].lower for one in components])
    fits = [one.fits.weibull for one in components]
    estimates = np.array([stats.weibull_min.ppf(0.1, fit.shape, 0, fit.scale) for fit in fits])
    assert 0.03 < np.mean(bounds > truth) < 0.15
    assert np.mean(estimates > truth) > 0.4
