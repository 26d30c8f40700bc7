import math
from dataclasses import replace

import numpy as np
import pytest
from scipy import optimize, stats

from models.fitting import Component, Sample, curves, fit_component
from models.fitting.doubts import doubts_of_fit
from models.fitting.fits import FAMILIES, MAX_CURVE_POINTS
from models.fitting.observations import Observations

NAN = math.nan
WEIBULL = stats.weibull_min(2, scale=100)
# Each family from the position and form of its stored covariance, as steps away from a fit.
NEAR = {
    "weibull": lambda f, x, y: stats.weibull_min(
        f.shape * np.exp(y), scale=f.scale * np.exp(x / f.shape)
    ),
    "gamma": lambda f, x, y: stats.gamma(f.shape * np.exp(y), scale=f.scale * np.exp(x - y)),
    "lognormal": lambda f, x, y: stats.lognorm(
        f.sigma * np.exp(-y), scale=np.exp(f.mu + x * f.sigma)
    ),
    "normal": lambda f, x, y: stats.norm(f.mean + x * f.sd, f.sd * np.exp(-y)),
    "exponential": lambda f, x, y: stats.expon(scale=f.mean * np.exp(x)),
}
KINDS = {"entries": (80, 0), "intervals": (0, 1), "both": (80, 1), "mixed": (80, 0.5)}


def lives(times, failed, counts=None, entries=None, uppers=None):
    counts = np.ones(len(times)) if counts is None else np.array(counts, float)
    more = {"entries": entries, "uppers": uppers}
    more = {key: np.array(values, float) for key, values in more.items() if values is not None}
    return Sample("brake", np.array(times, float), np.array(failed, bool), counts, **more)


def simulated(kind, size, seed=0, law=WEIBULL):
    """Each unit is inspected four times from its entry, at a spacing of its own."""
    latest_entry, inspected = KINDS[kind]
    rng = np.random.default_rng(seed)
    entries = rng.uniform(0, latest_entry, size) * (rng.random(size) < 0.8)
    ends, spacing = law.isf(law.sf(entries) * rng.random(size)), rng.uniform(10, 40, size)
    passed = np.minimum((ends - entries) // spacing, 4)
    failed, lower = passed < 4, entries + passed * spacing
    between = failed & (rng.random(size) < inspected)
    times = np.where(failed & ~between, ends, lower)
    return lives(times, failed, None, entries, np.where(between, lower + spacing, NAN))


def direct_loglik(law, sample):
    """Row by row. `law` may hold a column of parameters."""
    times, between = sample.times, np.isfinite(sample.uppers)
    chance = np.where(sample.failed, law.pdf(times), law.sf(times))
    chance = np.where(between, law.sf(times) - law.sf(np.nan_to_num(sample.uppers)), chance)
    return np.log(chance / np.where(sample.entries > 0, law.sf(sample.entries), 1)).sum(axis=-1)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("family", FAMILIES)
def test_a_fit_is_the_top_of_the_direct_likelihood_and_has_its_curvature(family, kind):
    sample, step = simulated(kind, 120), 1e-4
    fit = getattr(fit_component(sample).fits, family)
    x, y = step * (np.indices((3, 3)).reshape(2, 9, 1) - 1)
    heights = direct_loglik(NEAR[family](fit, x, y), sample).reshape(3, 3)
    assert fit.loglik == pytest.approx(heights[1, 1], abs=1e-8)
    assert np.array(np.gradient(heights, step))[:, 1, 1] == pytest.approx(0, abs=1e-4)
    xx, yy = (np.diff(line, 2)[0] for line in (heights[:, 1], heights[1]))
    xy = (heights[2, 2] - heights[2, 0] - heights[0, 2] + heights[0, 0]) / 4
    size = len(fit.covariance)
    information = -np.array([[xx, xy], [xy, yy]])[:size, :size] / step**2
    assert np.linalg.inv(fit.covariance) == pytest.approx(information, rel=1e-3)


@pytest.mark.parametrize("family", FAMILIES)
def test_interval_fits_match_scipys(family):
    edges, counts = np.arange(0.0, 11, 2), [2, 7, 9, 6, 3, 5]
    sample = lives([*edges, 3.3], [1] * 5 + [0, 1], [*counts, 1], uppers=[*edges[1:], NAN, NAN])
    fit = getattr(fit_component(sample).fits, family)
    pairs = np.repeat(np.column_stack([edges[:-1], edges[1:]]), counts[:-1], axis=0)
    data = stats.CensoredData([3.3], right=[10] * 5, interval=pairs)
    law = NEAR[family](fit, 0, 0).dist
    with np.errstate(divide="ignore"):
        theirs = law(*law.fit(data, **({} if family == "normal" else {"floc": 0})))
    assert (fit.mean, fit.sd) == pytest.approx((theirs.mean(), theirs.std()), rel=1e-4)


def test_a_repaired_system_gives_the_power_laws_closed_form():
    ages = np.sort(np.random.default_rng(1).uniform(0, 1, 22)) ** 1.6 * 600
    fit = fit_component(lives(ages, [1] * 22, entries=[0, *ages[:-1]])).fits.weibull
    shape = 22 / np.log(ages[-1] / ages).sum()
    assert (fit.shape, fit.scale) == pytest.approx((shape, ages[-1] / 22 ** (1 / shape)))


@pytest.mark.parametrize("family", FAMILIES)
def test_the_likelihood_of_plain_lives_is_that_of_their_fits(family):
    sample = replace(simulated("entries", 50), entries=None, uppers=None)
    fit = getattr(fit_component(sample).fits, family)
    found = Observations.of(sample).log_likelihood(curves.distribution(family, fit))
    assert found == pytest.approx(fit.loglik)


def test_entries_at_zero_and_no_upper_ends_change_nothing():
    plain = lives([4, 7, 9, 12], [1, 0, 1, 1])
    stated = replace(plain, entries=np.zeros(4), uppers=np.full(4, NAN))
    assert fit_component(stated) == fit_component(plain)


@pytest.mark.parametrize("uppers", [[NAN] * 5, [6, NAN, NAN, 15, NAN]])
def test_a_count_stands_for_that_many_rows(uppers):
    times, failed, entries, counts = (
        [4, 7, 9, 12, 16],
        [1, 0, 1, 1, 0],
        [0, 2, 5, 5, 1],
        [3, 2, 20, 9, 4],
    )
    rows = [np.repeat(column, counts) for column in (times, failed, np.ones(5), entries, uppers)]
    one, other = (
        fit_component(lives(times, failed, counts, entries, uppers)),
        fit_component(lives(*rows)),
    )
    assert one.model_dump(exclude={"fits"}) == other.model_dump(exclude={"fits"})
    assert [fit.aicc for _, fit in one.fits] == pytest.approx([fit.aicc for _, fit in other.fits])


@pytest.mark.parametrize("factor", [1e9, 1e-9])
def test_the_unit_of_time_is_of_no_account(factor):
    sample = simulated("mixed", 80)
    scaled = {key: getattr(sample, key) * factor for key in ("times", "entries", "uppers")}
    one, other = fit_component(sample), fit_component(replace(sample, **scaled))
    assert [fit.sd / factor for _, fit in other.fits] == pytest.approx([f.sd for _, f in one.fits])


@pytest.mark.parametrize("kind", ["entries", "mixed"])
def test_bounds_and_chi_square_keep_their_levels(kind):
    covered, rejected = [], []
    for seed in range(150):
        fit = fit_component(simulated(kind, 80, seed)).fits.weibull
        low, high = curves.failed_share_bounds("weibull", fit, WEIBULL.ppf(0.5))
        shape, scale = fit.bounds["shape"], fit.bounds["scale"]
        covered.append([shape[0] < 2 < shape[1], scale[0] < 100 < scale[1], low[0] < 0.5 < high[0]])
        rejected += [fit.chi_square.p < 0.05] if fit.chi_square else []
    three_errors = 3 * math.sqrt(0.05 * 0.95 / 150)
    assert np.mean(covered, axis=0) == pytest.approx(0.95, abs=three_errors)
    assert len(rejected) == (150 if kind == "entries" else 0)
    assert sum(rejected) / 150 < 0.05 + three_errors


def test_entry_ages_undo_a_false_sign_of_wear():
    sample = simulated("entries", 600, law=stats.expon(scale=60))
    assert fit_component(replace(sample, entries=None)).ageing == "wears_out"
    assert fit_component(sample).ageing == "no_evidence"


def test_the_wrong_family_is_a_poor_fit_and_intervals_are_untested():
    component = fit_component(simulated("entries", 600))
    assert (component.best, doubts_of_fit(component)) == ("weibull", [])
    assert doubts_of_fit(component.model_copy(update={"chosen": "exponential"})) == ["poor_fit"]
    assert doubts_of_fit(fit_component(simulated("intervals", 100))) == ["untested"]


def test_one_new_part_among_old_ones_does_not_show_youth():
    ages = WEIBULL.isf(WEIBULL.sf(70) * np.linspace(0.02, 0.98, 40))
    component = fit_component(lives([5, *ages], [0] + [1] * 40, entries=[0] + [70] * 40))
    assert (component.watched_from, doubts_of_fit(component)) == (70, ["young_unseen"])


@pytest.mark.parametrize(
    "sample",
    [
        lives([90], [1], [30], uppers=[180]),
        lives([0, 90], [1, 0], [12, 40], uppers=[90, NAN]),
        lives([0, 90], [1, 1], [12, 40], uppers=[90, 180]),
        lives([0, 10, 50], [1, 1, 1], uppers=[60, 70, NAN]),
        lives([10, 200], [1, 1], entries=[10, 200], uppers=[50, 260]),
    ],
)
def test_failures_that_could_share_one_age_have_no_fit(sample):
    component = fit_component(sample)
    assert (component.best, component.reasons) == (None, dict.fromkeys(FAMILIES, "one_interval"))


@pytest.mark.parametrize(
    "sample",
    [
        # The share found failed falls with age.
        lives([0, 50, 0, 100], [1, 0, 1, 0], [12, 8, 8, 12], uppers=[50, NAN, 100, NAN]),
        # The hazard falls faster than any of the families' can.
        lives([101, 102, 104, 110, 900], [1, 1, 1, 1, 0], [5] * 5, entries=[100] * 5),
    ],
)
def test_a_best_fit_at_the_edge_of_a_family_is_refused(sample):
    component = fit_component(sample)
    assert {component.reasons[one] for one in ("weibull", "gamma", "lognormal")} == {"no_maximum"}
    assert "wear_unknown" in doubts_of_fit(component)


def test_a_fit_that_ends_before_the_first_entry_is_refused():
    ages = WEIBULL.isf(WEIBULL.sf(300) * np.linspace(0.001, 0.999, 400))
    component = fit_component(lives(ages, [1] * 400, entries=[300] * 400))
    assert component.reasons["weibull"] == "before_entry"


def test_an_entry_at_or_after_the_failure_is_refused():
    with pytest.raises(ValueError, match="before it ends"):
        fit_component(lives([5, 8], [1, 1], entries=[5, 0]))


def test_wild_samples_are_stored_or_have_a_reason():
    rng = np.random.default_rng(1)
    for _ in range(100):
        size = rng.choice([1, 2, 4, 30])
        ages = np.ceil(10 * rng.weibull(10 ** rng.uniform(-0.7, 1.5), (3, size))).cumsum(axis=0)
        entries, failed = ages[0] * (rng.random(size) < 0.7), rng.random(size) < 0.7
        uppers = np.where(failed & (rng.random(size) < rng.choice([0, 0.7])), ages[2], NAN)
        counts = rng.choice([1, 1, 1000], size)
        component = fit_component(lives(ages[1], failed, counts, entries, uppers))
        assert Component.model_validate_json(component.model_dump_json()) == component
        for family, fit in component.fits:
            assert (fit is None) == (family in component.reasons)
            for name, (low, high) in fit.bounds.items() if fit else ():
                assert low <= getattr(fit, name) <= high


def test_the_product_limit_counts_a_life_only_after_its_entry():
    sample = lives([3, 5, 6, 8, 9], [1, 1, 0, 1, 0], entries=[0, 0, 3, 4, 5])
    curve = fit_component(sample).kaplan_meier
    assert (curve.times, curve.ages) == ([3, 5, 8], None)
    assert curve.survival == pytest.approx([1 / 2, 1 / 2 * 2 / 3, 1 / 2 * 2 / 3 / 2], rel=1e-5)


@pytest.mark.parametrize("first_failed", [0, 1])
def test_an_empty_risk_set_breaks_the_curve_but_not_the_fit(first_failed):
    sample = lives([2, 12, 14, 17, 40], [first_failed, 1, 1, 0, 1], entries=[0, 10, 10, 11, 30])
    component = fit_component(sample)
    assert component.kaplan_meier.ages == (10, 17)
    assert component.kaplan_meier.survival == pytest.approx([2 / 3, 1 / 3], rel=1e-5)
    assert component.fits.exponential.mean == pytest.approx(24 / (3 + first_failed))


def test_turnbull_at_common_inspections_is_the_life_table():
    sample = lives([0, 5, 5, 10], [1, 0, 1, 0], [2, 2, 4, 2], uppers=[5, NAN, 10, NAN])
    curve = fit_component(sample).turnbull
    assert curve.times == curve.until == [0, 5, 10]
    assert curve.survival == pytest.approx([1, 0.8, 0.8 / 3], rel=1e-5)


def test_turnbull_of_single_inspections_is_their_isotonic_regression():
    rng = np.random.default_rng(2)
    ages = np.sort(rng.choice(np.arange(1.0, 200), 120, replace=False))
    failed = WEIBULL.rvs(120, random_state=rng) < ages
    curve = fit_component(
        lives(ages * ~failed, failed, uppers=np.where(failed, ages, NAN))
    ).turnbull
    found = np.array(curve.survival)[np.searchsorted(curve.times, ages, side="right") - 1]
    assert 1 - found == pytest.approx(optimize.isotonic_regression(failed).x, abs=1e-4)


def test_turnbull_with_entries_is_self_consistent():
    """Turnbull's own iteration, with a mass for each gap between the ages."""
    sample = simulated("both", 60, seed=3)
    uppers = np.where(sample.failed, sample.uppers, np.inf)
    ends = np.unique([sample.entries, sample.times, uppers])[1:]
    possible = (ends > sample.times[:, None]) & (ends <= uppers[:, None])
    watched = ends > sample.entries[:, None]
    mass = np.full(ends.size, 1 / ends.size)
    for _ in range(4000):
        mass *= (1 / (possible @ mass)) @ possible + (1 / (watched @ mass)) @ ~watched
        mass /= mass.sum()
    curve = fit_component(sample).turnbull
    middles = np.add(curve.times, curve.until) / 2
    theirs = [mass[ends > age * (1 + 1e-5)].sum() for age in middles]
    assert curve.survival == pytest.approx(theirs, abs=2e-3)


def test_many_mixed_lives_give_back_their_law():
    component = fit_component(simulated("mixed", 20_000))
    curve, fit = component.turnbull, component.fits.weibull
    assert (fit.shape, fit.scale) == pytest.approx((2, 100), rel=0.02)
    assert len(curve.times) == MAX_CURVE_POINTS
    assert curve.survival == pytest.approx(WEIBULL.sf(curve.times), abs=0.015)
