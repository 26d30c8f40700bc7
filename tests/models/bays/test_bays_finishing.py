import heapq
import math
import random

import numpy as np
import pytest
from pydantic import ValidationError
from scipy import stats

from models.bays import Bays, Group, curves, needs, solve_bays
from models.bays.finishing import Finishing
from models.bays.sizing import Stock

WORKSHOP = {"jobs": 6, "window": 3.8, "job_time": 2.5, "availability": 0.6}


def solved(**changes):
    return solve_bays(Bays(groups=[WORKSHOP | changes])).groups[0]


def last_finish(times, bays):
    free = [0.0] * bays
    for time in times:
        heapq.heappush(free, heapq.heappop(free) + time)
    return max(free)


def played(group, windows):
    """Whole windows, event by event: which bays are up, then each job on the first one free."""
    rng, cv, finished = random.Random(7), group.job_time_cv, 0
    bays = group.installed_availabilities or [group.availability] * group.installed
    for _ in range(windows):
        up = sum(rng.random() < share for share in bays)
        times = [
            group.job_time * (rng.gammavariate(cv**-2, cv**2) if cv else 1)
            for _ in range(group.jobs)
        ]
        finished += up >= (group.min_working or 1) and last_finish(times, up) <= group.window
    return finished / windows


def test_the_published_nine_bays_finish_in_48_percent_of_windows_and_95_takes_15():
    found = solved()
    assert found.finish_chance == pytest.approx(stats.binom.sf(5, 9, 0.6), rel=1e-12)
    assert (found.bays_for_confidence, found.finish_margin, found.runs) == (15, 0, 0)
    assert stats.binom.sf(5, 14, 0.6) < 0.95 < stats.binom.sf(5, 15, 0.6)


@pytest.mark.parametrize(
    "changes",
    [
        {"installed": 8, "structure": "parallel"},
        {"installed": 12, "min_working": 8},
        {"installed": 10, "job_time_cv": 1},
        {"installed": 7, "job_time_cv": 0.3, "window": 5.5},
        {"installed": 7, "job_time_cv": 0.3, "window": 8, "min_working": 4},
        {"installed": 12, "job_time_cv": 0.5, "window": 8, "jobs": 16},
        {"installed": 3, "job_time_cv": 3, "jobs": 8},
        {"installed": 3, "job_time_cv": 0.8, "window": 2, "jobs": 2},
        {"installed_availabilities": [0.95, 0.3, 0.7, 0.5, 0.85], "window": 5},
        {"installed_availabilities": [0.95, 0.3, 0.7, 0.5], "window": 7, "job_time_cv": 0.4},
    ],
)
def test_the_chance_agrees_with_an_event_simulation(changes):
    found, windows = solved(**changes), 20_000
    expected = played(Group(**WORKSHOP | changes), windows)
    noise = 3 * math.sqrt(expected * (1 - expected) / windows)
    assert found.finish_chance == pytest.approx(expected, abs=noise + found.finish_margin)


@pytest.mark.parametrize("seed", range(6))
def test_each_run_needs_the_bays_found_by_counting_up(seed):
    times = np.random.default_rng(seed).random((1 + 7 * seed, 60)) ** (1 + seed % 3)
    expected = [next(n for n in range(1, 99) if last_finish(run, n) <= 1) for run in times.T]
    assert needs.fewest_bays(times).tolist() == expected


@pytest.mark.parametrize(("jobs", "cv", "runs"), [(3, 1, 30), (17, 0.3, 200), (40, 2, 1000)])
def test_the_margin_covers_the_closed_form_for_one_bay(jobs, cv, runs, monkeypatch):
    """One bay finishes when the sum of the gamma times, itself gamma, fits the window."""
    group = Group(**WORKSHOP | {"jobs": jobs, "window": 2.6 * jobs, "job_time_cv": cv})
    exact = 0.6 * stats.gamma.cdf(group.window, jobs / cv**2, scale=2.5 * cv**2)
    monkeypatch.setattr(needs, "_simulated", needs._simulated.__wrapped__)
    errors, margins = [], []
    for seed in range(400):
        monkeypatch.setattr(needs, "_SEED", seed)
        finishing = Finishing.of(group, group.window, Stock.of(0.6), runs)
        errors.append(finishing.chance(1) - exact)
        margins.append(finishing.margin(1))
    assert np.mean(np.abs(errors) <= margins) >= 0.95
    assert np.mean(margins) < 4 * np.std(errors)
    assert abs(np.mean(errors)) < 3 * stats.sem(errors)


def test_no_number_of_bays_passes_the_chance_that_every_job_fits():
    found = solved(job_time_cv=1, installed=5000)
    ceiling = (1 - math.exp(-3.8 / 2.5)) ** 6
    assert [found.finish_ceiling, found.finish_chance] == pytest.approx([ceiling] * 2, rel=1e-12)
    assert (found.bays_for_confidence, found.finish_obstacle) == (None, "jobs_overrun")


@pytest.mark.parametrize("changes", [{"structure": "parallel"}, {"min_working": 2}])
def test_a_low_p_does_not_finish_jobs_that_do_not_fit(changes):
    found = solved(installed=7, **changes)
    assert found.finish_chance == pytest.approx(stats.binom.sf(5, 7, 0.6))
    assert found.bays_for_confidence == 15


def test_a_slight_spread_is_as_good_as_none_unless_the_jobs_fit_exactly():
    assert solved(job_time_cv=1e-300).finish_chance == pytest.approx(solved().finish_chance)
    tight = solved(job_time_cv=1e-300, jobs=2, window=5, installed=1, availability=1)
    assert tight.finish_chance == pytest.approx(0.5, abs=tight.finish_margin)


def test_the_curve_rises_and_first_reaches_the_confidence_at_the_answer():
    inputs = {"jobs": 16, "window": 8, "job_time_cv": 0.4, "confidence": 0.9}
    found = solved(**inputs)
    bays, chances = curves.chance_by_bays(Group(**WORKSHOP | inputs), found)
    assert np.all(np.diff(chances) >= 0)
    assert bays[chances >= 0.9][0] == found.bays_for_confidence
    assert chances[bays == found.required_bays] == found.finish_chance


def test_unlike_bays_get_their_own_shortfall():
    installed = solved(installed_availabilities=[1, 1, 1, 1, 0]).installed
    expected = next(more for more in range(99) if stats.binom.sf(1, more, 0.6) >= 0.95)
    assert installed.shortfall_for_confidence == expected


def test_one_more_bay_and_one_more_hour():
    found = solved(window=4.2, installed=7)
    assert found.one_more_bay.finish_chance == pytest.approx(stats.binom.sf(5, 8, 0.6))
    assert found.one_more_hour.finish_chance == pytest.approx(stats.binom.sf(2, 7, 0.6))


def test_a_longer_window_lowers_an_availability_that_comes_from_lives():
    up, down = ({"family": "exponential", "mean": mean} for mean in (40, 4))
    found = solved(availability=None, uptime=up, downtime=down, installed=8)
    expected = stats.binom.sf(5, 8, 40 / 44 * math.exp(-4.8 / 40))
    assert found.one_more_hour.finish_chance == pytest.approx(expected)
    assert expected < found.finish_chance


def test_a_workshop_finishes_when_all_its_groups_do():
    results = solve_bays(Bays(groups=[WORKSHOP, WORKSHOP | {"installed": 7}]))
    assert results.finish_chance == pytest.approx(stats.binom.sf(5, [9, 7], 0.6).prod())
    assert (results.bays_for_confidence, results.finish_margin) == (30, 0)


def test_too_many_varying_jobs_are_refused_at_the_largest_group():
    groups = [WORKSHOP | {"jobs": jobs, "job_time_cv": 0.2} for jobs in (500, 1501)]
    with pytest.raises(ValidationError) as refused:
        Bays(groups=groups)
    assert refused.value.errors()[0]["ctx"]["at"] == ("groups", 1, "job_time_cv")
