import datetime
from collections import Counter
from itertools import pairwise

import numpy as np
import pytest
from scipy import stats

from models.records.rates import watch_sites
from models.repair.log import TRANSITIONS
from tests.incident_logs import PLAZA, records_of, simulated

DAY = datetime.date(2025, 1, 2)


def site_of(*incidents, **period):
    return watch_sites(records_of([("A", *one) for one in incidents]), **period).sites[0]


def seen(site):
    return {name: count for name, count in site.counts.items() if count}


def test_the_rates_of_a_simulated_plaza_are_recovered():
    (site,) = watch_sites(records_of(simulated("A", PLAZA, 200_000, seed=1))).sites
    for name, true in PLAZA.items():
        found = site.rate(name)
        assert found.count > 300
        assert found.rate == pytest.approx(true, rel=3 / found.count**0.5)


@pytest.mark.parametrize("seed", range(20))
@pytest.mark.parametrize("told", [False, True])
def test_the_sweep_agrees_with_a_count_minute_by_minute(seed, told):
    random = np.random.default_rng(seed)
    # On a coarse grid, so that many incidents touch, coincide or have no length.
    minutes = [
        (random.choice(["A", "B"]), random.choice(["", "1", "2"]), start, start + length)
        for start, length in (90 * random.integers(0, [48, 5], (30, 2))).tolist()
    ]
    minutes.append(("A", "4", 90 * int(random.integers(20, 40)), None))
    records = records_of([(s, lane, a / 60, b and b / 60) for s, lane, a, b in minutes])
    first, end = min(one[2] for one in minutes), max(one[3] or 0 for one in minutes)
    if told:
        first, end = 1440, 2880

    def state(site, minute):
        lanes = [
            lane
            for name, lane, start, finish in minutes
            if name == site and start <= minute and (finish is None or minute < finish)
        ]
        return "down" if "" in lanes else "degraded" if lanes else "full"

    for site in watch_sites(records, *([DAY, DAY] if told else [])).sites:
        states = [state(site.name, minute) for minute in range(first - 1, end + 1)]
        spent, moves = Counter(states[1:-1]), Counter(pairwise(states[:-1] if told else states))
        for name, hours in site.hours:
            assert hours == pytest.approx(spent[name] / 60)
        assert site.counts == {name: moves[move] for name, move in TRANSITIONS.items()}


def test_overlapping_and_touching_incidents_make_one_stretch():
    site = site_of(("1", 0, 2), ("2", 1, 3), ("3", 3, 4), ("", 6, 6), ("1", 9, 10))
    assert seen(site) == {"lambda12": 2, "repair21": 2}
    assert site.hours.model_dump() == {"full": 5, "degraded": 5, "down": 0}


def test_a_lane_and_a_closure_that_end_together_restore_full_service():
    site = site_of(("1", 0, 3), ("", 1, 3))
    assert seen(site) == {"lambda12": 1, "lambda23": 1, "repair31": 1}


def test_an_open_incident_lasts_to_the_end_unless_it_is_listed_again_as_finished():
    site = site_of(("1", 0, None), ("", 8, 10))
    assert (site.hours.degraded, site.still_open) == (8, 1)
    site = site_of(("1", 0, None), ("1", 0, 1), ("", 8, 10))
    assert (site.hours.degraded, site.still_open) == (1, 0)


def test_bounds_are_exact_and_a_state_never_entered_has_no_rates():
    site = site_of(("1", 0, 1), ("1", 50, 51), ("1", 102, 103))
    failures = site.rate("lambda12")
    assert failures.rate == 0.03
    assert stats.poisson.sf(2, 100 * failures.lower) == pytest.approx(0.025)
    assert stats.poisson.cdf(3, 100 * failures.upper) == pytest.approx(0.025)
    never = site.rate("lambda13")
    assert (never.rate, never.lower) == (0, 0)
    assert never.upper == pytest.approx(-np.log(0.025) / 100)
    assert site.rate("repair31").model_dump(exclude_none=True) == {"count": 0}


def test_a_period_with_no_time_in_it_gives_nothing():
    assert watch_sites(records_of([("A", "1", 0, None)])) is None
    assert watch_sites(records_of([("A", "1", 0, 1)]), first=DAY) is None
