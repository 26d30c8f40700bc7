import math

import numpy as np
import pytest

from models.fitting import Component, Sample
from models.fitting.doubts import doubts_of_reading
from models.fitting.history import END, FAILURE, PLANNED
from models.fitting.mean_cumulative import mean_cumulative
from models.fitting.readings import better_reading, fit_readings
from models.fitting.section import Failures, solve_failures
from tests.models.fitting.histories import SCALE, sample_of, simulated

ONE_SYSTEM = [2.7, 10.3, 12.5, 30.6, 57, 61.3, 80, 109.5, 125, 128.6, 143.8, 167.9, 229.2, 296.7]
ONE_SYSTEM += [320.6, 328.2, 366.2, 396.7, 421.1, 438.2, 501.2, 620]


def test_one_repaired_system_has_the_closed_form_shape():
    sample = sample_of([(0, FAILURE, age) for age in ONE_SYSTEM], from_new=True)
    shape = fit_readings(sample, "repaired").fits.weibull.shape
    assert shape == pytest.approx(22 / sum(math.log(620 / age) for age in ONE_SYSTEM), rel=1e-8)
    assert shape == pytest.approx(0.61421, abs=5e-6)


def test_a_patched_part_shows_its_wear_only_when_read_as_repaired():
    sample = sample_of(simulated(1, repaired=True, assets=100))
    default, repaired = fit_readings(sample), fit_readings(sample, "repaired")
    assert default.ageing == "early_failures"
    assert doubts_of_reading(default) == ["better_repaired"]
    assert repaired.fits.weibull.shape == pytest.approx(2, rel=0.05)
    assert repaired.fits.weibull.scale == pytest.approx(SCALE, rel=0.05)
    assert doubts_of_reading(repaired) == []


def test_replaced_parts_read_as_repaired_are_pointed_out():
    component = fit_readings(sample_of(simulated(2, repaired=False)), "repaired")
    assert doubts_of_reading(component) == ["better_replaced"]


@pytest.mark.parametrize("start", [0, 150])
def test_random_failures_favour_neither_reading(start):
    sample = sample_of(simulated(3, repaired=False, shape=1, start=start))
    assert better_reading(fit_readings(sample)) is None


def test_only_planned_work_resets_the_age_even_on_the_day_of_a_failure():
    kinds = [FAILURE, FAILURE, PLANNED, FAILURE, FAILURE, PLANNED, FAILURE, END]
    days = [5, 8, 10, 14, 20, 20, 27, 30]
    ages = sample_of([(0, *record) for record in zip(kinds, days, strict=True)]).part_ages
    assert ages.starts.tolist() == [0, 3, 0, 4, 0, 7]
    assert ages.ends.tolist() == [3, 5, 4, 10, 7, 10]
    assert ages.known.tolist() == [False, False, True, True, True, True]


def test_failures_of_unknown_age_are_left_out_of_the_repaired_reading():
    whole = simulated(4, repaired=True)
    late, clean = (
        fit_readings(sample_of([one for one in whole if one[2] >= start]), "repaired")
        for start in (150, 300)
    )
    assert (late.fits, late.repaired_lead) == (clean.fits, clean.repaired_lead)
    assert late.other_reading.failures > late.failures


def test_ages_with_no_planned_renewal_are_said_to_be_assumed():
    sample = sample_of(simulated(5, repaired=True, interval=700, start=1, assets=5))
    assert doubts_of_reading(fit_readings(sample, "repaired")) == ["ages_assumed"]


def test_naming_the_other_reading_brings_its_fits_into_use():
    sample = sample_of(simulated(6, repaired=True))
    replaced, repaired = fit_readings(sample), fit_readings(sample, "repaired")
    for given, wanted in ((replaced, repaired), (repaired, replaced), (repaired, repaired)):
        stored = given.model_dump(mode="json") | {"after_failure": wanted.after_failure}
        assert Component.model_validate(stored).model_dump() == wanted.model_dump()


def test_a_repaired_parts_rate_is_its_recorded_rate():
    component = fit_readings(sample_of(simulated(7, repaired=True)), "repaired")
    rate = solve_failures(Failures(components=[component])).components[0].rate
    assert rate == pytest.approx(component.failures / (30 * 700 * 24))


def test_the_mean_cumulative_function_by_hand():
    # One part fails at 2 and 5 and is watched to 6. The other fails at 3 and is watched to 4.
    starts, ends = np.array([[0, 2, 5, 0, 3], [2, 5, 6, 3, 4]], float)
    sample = Sample("", ends, np.array([1, 1, 0, 1, 0], bool), np.ones(5), entries=starts)
    found = mean_cumulative(sample, np.array([0, 0, 0, 1, 1]))
    assert (found.times, found.failures) == ([2, 3, 5], [0.5, 1, 2])


@pytest.mark.parametrize("spread", [0, 1])
def test_the_mean_cumulative_bounds_cover_the_truth_even_if_parts_differ(spread):
    random, covered = np.random.default_rng(8), 0
    for _ in range(200):
        rates = 4 * random.lognormal(-(spread**2) / 8, spread / 2, 60)
        ages = [np.sort(random.random(count)) for count in random.poisson(rates)]
        starts = np.concatenate([[0, *own] for own in ages])
        ends = np.concatenate([[*own, 1] for own in ages])
        sample = Sample("", ends, ends < 1, np.ones(ends.size), entries=starts)
        found = mean_cumulative(sample, np.cumsum(starts == 0))
        covered += found.lower[-1] < 4 * found.times[-1] < found.upper[-1]
    assert 182 <= covered <= 198
