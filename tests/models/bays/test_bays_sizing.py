import itertools
import math
import random
from fractions import Fraction

import numpy as np
import pytest

from models.bays import Bays, Group, curves, solve_bays
from models.bays.sizing import at_least

WORKSHOP = {"jobs": 6, "window": 3.8, "job_time": 2.5, "availability": 0.6}


def solved(**changes):
    return solve_bays(Bays(groups=[WORKSHOP | changes])).groups[0]


def tail(working, bays, up):
    return sum(
        math.comb(bays, n) * up**n * (1 - up) ** (bays - n) for n in range(working, bays + 1)
    )


@pytest.mark.parametrize("seed", range(25))
def test_the_required_number_is_the_first_found_by_counting_up(seed):
    rng = random.Random(seed)
    jobs, stated = rng.randint(1, 25), rng.choice([None, None, 1, 7])
    job_time = Fraction(rng.randint(1, 30), 10)
    window = job_time + Fraction(rng.randint(0, 60), 10)
    up = Fraction(rng.randint(3, 10), 10)
    working, load = (
        stated or math.ceil(Fraction(jobs, window // job_time)),
        jobs * job_time / window,
    )
    expected = next(
        bays
        for bays in itertools.count(math.ceil(load))
        if tail(working, bays, up) >= load / bays * Fraction(95, 100)
    )
    times = {"window": float(window), "job_time": float(job_time)}
    found = solved(jobs=jobs, availability=float(up), min_working=stated, **times)
    assert (found.required_bays, found.min_working) == (expected, working)
    assert found.group_availability == pytest.approx(float(tail(working, expected, up)), rel=1e-12)


def test_a_tiny_group_availability_keeps_its_digits():
    exact = float(tail(20, 30, Fraction(1, 10**6)))
    assert at_least(20, 30, 1e-6) == pytest.approx(exact, rel=1e-12, abs=0)


def test_unlike_bays_and_their_shortfall_agree_with_a_simulation():
    listed = [0.95, 0.3, 0.7, 0.5, 0.85, 0.2, 0.6]
    up = np.random.default_rng(1).random((100_000, 15)) < listed + [0.6] * 8
    ready = (up.cumsum(axis=1) >= 6).mean(axis=0)
    enough = next(q for q in range(7, 16) if ready[q - 1] >= 6 * 2.5 / (q * 3.8) * 0.95)
    installed = solved(installed_availabilities=listed).installed
    assert installed.group_availability == pytest.approx(ready[6], abs=0.004)
    assert (installed.bays, installed.met, installed.shortfall) == (7, False, enough - 7)


@pytest.mark.parametrize(("bays", "shortfall"), [(0, 9), (8, 1), (9, 0), (5000, 0)])
def test_installed_bays_get_a_verdict_and_a_shortfall(bays, shortfall):
    installed = solved(installed=bays).installed
    assert (installed.met, installed.shortfall) == (shortfall == 0, shortfall)


def test_a_parallel_group_needs_one_working_bay_but_enough_hours():
    found = solved(structure="parallel")
    assert (found.min_working, found.required_bays, found.bays_to_fit_jobs) == (1, 4, 6)
    assert found.group_availability == pytest.approx(1 - 0.4**4)


def test_three_jobs_of_a_tenth_fit_a_window_of_three_tenths():
    assert solved(jobs=3, window=0.3, job_time=0.1, availability=1).required_bays == 1


@pytest.mark.parametrize(
    ("changes", "obstacle"),
    [
        ({"job_time": 3.9}, "job_too_long"),
        ({"availability": 0}, "never_available"),
        ({"availability": 0, "efficiency": 5e-324}, "never_available"),
        ({"jobs": 6000}, "too_many_bays"),
    ],
)
def test_a_task_that_no_number_of_bays_can_do_says_why(changes, obstacle):
    found = solved(installed=20, **changes)
    assert (found.required_bays, found.obstacle) == (None, obstacle)
    assert (found.installed.met, found.installed.shortfall) == (False, None)


def test_a_workshop_is_ready_when_all_its_groups_are():
    results = solve_bays(Bays(groups=[WORKSHOP, WORKSHOP | {"installed": 7}]))
    assert results.availability == pytest.approx(tail(6, 9, 0.6) * tail(6, 7, 0.6))
    assert (results.required_bays, results.met) == (18, False)


def test_the_sweeps_agree_with_solving_each_point():
    group = Group(**WORKSHOP)
    jobs, windows, table = curves.bays_by_jobs_and_window(group)
    each = [[solved(jobs=k, window=tau).required_bays for k in jobs] for tau in windows]
    np.testing.assert_array_equal(table, np.array(each, dtype=float))
    shares, bays = curves.bays_by_availability(group, 0.6)
    assert bays[::20].tolist() == [solved(availability=g).required_bays for g in shares[::20]]
