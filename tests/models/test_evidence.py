from dataclasses import replace

import numpy as np
import pytest
from pydantic import ValidationError

from models.evidence import Evidence, draw_lives
from models.fitting import Sample, fit_component
from models.fitting.curves import as_life
from models.fitting.evidence import evidence_of
from models.fitting.likelihood import FITTERS
from models.fitting.readings import fit_readings
from models.fitting.sample import PartAges
from models.lifetimes import Life

LIFE = Life(family="weibull", mean=300, sd=150)
FITTED = Evidence(failures=7, longest=600, fitted_as=LIFE, covariance=[[0.2, 0.02], [0.02, 0.1]])


def test_evidence_vouches_for_the_fitted_life_however_it_is_written():
    weibull = LIFE.distribution()
    assert FITTED.vouches_for(Life(family="weibull", shape=weibull.shape, scale=weibull.scale))
    assert Evidence(failures=7, longest=600).vouches_for(LIFE)


@pytest.mark.parametrize("edit", [{"mean": 301}, {"sd": 100}, {"family": "gamma"}])
def test_a_life_edited_by_hand_loses_its_evidence(edit):
    edited = LIFE.model_copy(update=edit)
    assert not FITTED.vouches_for(edited)
    assert draw_lives(edited, FITTED, 2, np.random.default_rng(0)) == [edited.distribution()] * 2


@pytest.mark.parametrize(
    "given",
    [
        {"covariance": [[1, 0], [0, 1]]},
        {"covariance": [[1, 2], [2, 1]], "fitted_as": LIFE},
        {"covariance": [[1]], "fitted_as": LIFE},
        {"covariance": [], "fitted_as": LIFE},
    ],
)
def test_a_covariance_that_cannot_be_drawn_from_is_refused(given):
    with pytest.raises(ValidationError, match="covariance"):
        Evidence(failures=7, longest=600, **given)


def sent(component, family=None):
    component = component.model_copy(update={"chosen": family})
    life = as_life(component.family, component.fit)
    return life, evidence_of(component, life)


@pytest.mark.parametrize("family", ["weibull", "lognormal", "gamma", "normal", "exponential"])
def test_drawn_lives_scatter_as_the_fits_of_repeated_records_do(family):
    random = np.random.default_rng(1)
    truth = Life(family=family, mean=300, sd=None if family == "exponential" else 90).distribution()

    def records():
        lives = np.maximum(truth.quantile(random.random(400)), 1)
        return np.minimum(lives, 260), lives <= 260, np.ones(400)

    refits = [FITTERS[family](*records()).distribution for _ in range(200)]
    drawn = draw_lives(*sent(fit_component(Sample("", *records())), family), 500, random)
    scatters = [
        np.log([one.quantile([0.1, 0.3, 0.9]) for one in lives]).std(axis=0)
        for lives in (drawn, refits)
    ]
    assert scatters[0] == pytest.approx(scatters[1], rel=0.25)


def test_the_failed_shares_are_kaplan_meiers():
    sample = Sample("", np.array([1.0, 2, 3, 4]), np.array([True, False, True, False]), np.ones(4))
    shares = sent(fit_component(sample))[1].failed_shares
    assert [(one.age, one.share) for one in shares] == [(1, 1 / 4), (3, 1 - 3 / 4 * 1 / 2)]


def test_with_intervals_a_share_has_failed_by_the_end_of_its_interval():
    lower, upper = np.array([0.0, 10, 20]), np.array([10, 20, np.nan])
    sample = Sample("", lower, upper > 0, np.array([2.0, 3, 5]), uppers=upper)
    shares = sent(fit_component(sample))[1].failed_shares
    assert {one.age: one.share for one in shares} == pytest.approx({10: 0.2, 20: 0.5}, abs=1e-4)


@pytest.mark.parametrize("reading", ["replaced", "repaired"])
def test_only_a_history_gives_a_recorded_rate_and_it_is_the_same_under_both_readings(reading):
    times, failed = np.array([50.0, 30, 15, 5]), np.array([True, True, True, False])
    lives, first = Sample("", times, failed, np.ones(4)), np.zeros(4, np.int64)
    ages = PartAges(first, times.cumsum() - times, times.cumsum(), np.ones(4, bool))
    history = replace(lives, assets=first, sequential=True, part_ages=ages)
    assert sent(fit_readings(history, reading))[1].recorded_rate == pytest.approx(3 / 100)
    assert sent(fit_readings(lives))[1].recorded_rate is None
