import itertools
import math
import random

import numpy as np
import pytest
from pydantic import ValidationError
from scipy import special, stats

from models.cycle import Cycle, search, solve_cycle

WEARING = {"family": "weibull", "shape": 2, "scale": 400}
# The life's own limit at severity 0.5, where 60 % may fail.
RISK_LIMIT = 400 * math.sqrt(-math.log(0.4))
BOUNDS = [{"share": 0.05, "lower": 50}, {"share": 0.35, "lower": 190}, {"share": 0.6, "lower": 300}]
EVIDENCE = {"failures": 30, "longest": 900, "life_bounds": BOUNDS}


def element(**keys):
    return {"id": "E", "life": WEARING, "severity": 0.5, "cost": 200, "failure_cost": 300} | keys


def alone(cycle=(), **keys):
    return solve_cycle(Cycle(elements=[element(**keys)], **dict(cycle))).elements[0]


def gamma(mean, sd):
    return {"family": "gamma", "mean": mean, "sd": sd}


@pytest.mark.parametrize(
    ("severity", "share", "limit"),
    [(0.25, 1, 300), (0.5, 0.6, 300), (0.55, 0.5, 190), (0.625, 0.35, 190), (0.775, 0.05, 50)],
)
def test_the_limit_follows_the_bound_at_the_largest_share_allowed(severity, share, limit):
    found = alone(severity=severity, evidence=EVIDENCE)
    assert (found.limit, found.cautious_limit, found.interval) == (limit,) * 3
    assert (found.limited_by, found.doubts) == ("evidence", [])
    assert found.allowed_share == pytest.approx(share)


@pytest.mark.parametrize("cautious", [True, False])
def test_both_limits_and_the_price_of_caution_are_given_either_way(cautious):
    keys = element(evidence=EVIDENCE, after_failure="repaired")
    results = solve_cycle(Cycle(elements=[keys], cautious=cautious))
    found = results.elements[0]
    assert (found.risk_limit, found.cautious_limit) == pytest.approx((RISK_LIMIT, 300))
    assert (found.interval, found.doubts) == ((300, []) if cautious else (382, ["past_bound"]))
    careful, bold = (365 * (200 + 300 * (days / 400) ** 2) / days for days in (300, 382))
    assert results.caution.yearly_cost == pytest.approx(careful - bold)
    assert results.caution.elements == ["E"]


def test_caution_has_no_price_where_another_limit_is_shorter():
    results = solve_cycle(Cycle(elements=[element(evidence=EVIDENCE, at_most=200, current=250)]))
    found = results.elements[0]
    assert (found.interval, found.limited_by, results.caution) == (200, "at_most", None)
    assert (found.breaks, found.current.breaks) == ([], ["at_most"])
    assert found.run_to_failure.breaks == ["at_most", "evidence"]


@pytest.mark.parametrize(
    ("change", "doubts", "interval"),
    [
        ({"failures": 9}, ["few_failures"], 300),
        ({"failures": 1}, ["few_failures", "no_bound"], 382),
        ({"life_bounds": [{"share": 0.7, "lower": 5}]}, ["no_bound"], 382),
        ({"longest": 299}, ["beyond_records"], 300),
        ({"watched_from": 301}, ["before_records"], 300),
        ({"failed_shares": [{"age": 300, "share": 0.61}]}, ["more_failed"], 300),
        ({"failed_shares": [{"age": 9, "share": 0.6}, {"age": 301, "share": 0.9}]}, [], 300),
        ({"fitted_as": WEARING}, [], 300),
        ({"fitted_as": WEARING | {"scale": 350}}, ["edited_life"], 382),
    ],
)
def test_each_weakness_of_the_records_is_named(change, doubts, interval):
    found = alone(evidence=EVIDENCE | change)
    assert (found.doubts, found.interval) == (doubts, interval)


def test_a_typed_life_rests_on_no_records():
    assert alone().doubts == ["no_records"]


def test_records_that_support_no_interval_leave_the_element_unplaced():
    found = alone(evidence=EVIDENCE | {"life_bounds": [{"share": 0.6, "lower": 0}]})
    assert (found.unplaced, found.limited_by) == (True, "evidence")
    assert found.risk_limit == pytest.approx(RISK_LIMIT)


@pytest.mark.parametrize("step", [1, 30])
def test_a_bound_on_failures_sets_the_limit_whatever_the_step(step):
    found = alone({"step": step}, after_failure="repaired", max_failures_per_year=0.5)
    exact = 0.5 / 365 * 400**2
    assert exact - step / 1000 <= found.limit <= exact
    assert (found.limited_by, found.interval) == ("rate", exact // step * step)


def test_where_failures_come_early_a_bound_rules_out_the_short_intervals():
    life = {"family": "weibull", "shape": 0.5, "scale": 400}
    keys = {"life": life, "after_failure": "repaired", "cost": 0, "failure_cost": 0}
    # The rate is 365 / √(400·l), which is at most 2 from 84 days on.
    early = element(**keys, max_failures_per_year=2)
    others = [element(id="short", at_most=83)]
    nested = solve_cycle(Cycle(elements=[early, *others]))
    assert nested.met
    assert nested.elements[0].interval >= 84
    capped = solve_cycle(Cycle(elements=[early, *others], max_levels=1))
    assert [one.obstacle for one in capped.elements] == ["rate", None]
    assert capped.elements[0].least_failures_per_year < 2 < capped.elements[0].failures_per_year
    two = solve_cycle(Cycle(elements=[early, *others], max_levels=2, objective="cost"))
    assert two.by_levels[0].levels == 2


def test_a_bound_out_of_reach_keeps_the_risk_limit():
    found = alone(life={"family": "exponential", "mean": 10}, max_failures_per_year=20)
    assert (found.obstacle, found.advice, found.interval) == ("rate", "redesign", 9)
    assert found.least_failures_per_year == pytest.approx(36.5)


def test_a_bound_on_failures_a_year_needs_a_year():
    with pytest.raises(ValidationError, match="use in a year") as refused:
        Cycle(unit="km", elements=[element(max_failures_per_year=1)])
    assert refused.value.errors()[0]["ctx"]["at"] == ("elements", 0, "max_failures_per_year")


def test_too_many_bounded_steps_are_refused_with_a_step_that_will_do():
    elements = [element(id=str(row), max_failures_per_year=1) for row in range(200)]
    with pytest.raises(ValidationError, match="so many bounds") as refused:
        Cycle(elements=elements, step=0.01)
    Cycle(elements=elements, step=refused.value.errors()[0]["ctx"]["least"])


@pytest.mark.parametrize(
    ("keys", "interval"),
    [
        ({"at_most": 90}, 90),
        ({"max_failures_per_year": 0.5}, 219),
        ({"max_failures_per_year": 0.5, "at_most": 90}, 90),
        ({"max_failures_per_year": 1e-6, "at_most": 90}, 90),
        ({"max_failures_per_year": 1e-6}, 1),
        ({}, 1),
    ],
)
def test_a_red_hazard_keeps_its_obstacle_while_its_own_rules_set_its_interval(keys, interval):
    found = alone(severity=1, after_failure="repaired", **keys)
    assert (found.obstacle, found.advice, found.allowed_share) == ("severity", "redesign", 0)
    assert (found.interval, found.unplaced) == (interval, interval == 1)


def test_the_cycle_of_the_others_is_the_cycle_without_the_red_hazard():
    others = [element(id="A"), element(id="B", at_most=100)]
    results = solve_cycle(Cycle(elements=[element(severity=1), *others]))
    assert results.base_interval == 1
    assert results.others == solve_cycle(Cycle(elements=others))
    assert solve_cycle(Cycle(elements=[element(severity=1, at_most=90), *others])).others is None


def test_a_calendar_never_stretches_a_gap_past_what_a_rule_allows():
    fleet = {"start": "2027-01-04", "vehicles": 7, "days": 900}
    keys = element(after_failure="repaired", max_failures_per_year=0.1)
    results = solve_cycle(Cycle(elements=[keys], fleet=fleet))
    visits = sorted((one.vehicle, one.date) for one in results.calendar.visits)
    gaps = [(b[1] - a[1]).days for a, b in itertools.pairwise(visits) if a[0] == b[0]]
    assert max(gaps) <= 0.1 / 365 * 400**2


def priced_steps(keys, objective):
    """Each allowed interval's price, from the formulas alone. Empty if the bound rules all out."""
    mean, sd = keys["life"]["mean"], keys["life"]["sd"]
    shape, scale = (mean / sd) ** 2, sd**2 / mean
    prices = {}
    for days in range(1, int(min(mean + 3 * sd, keys.get("at_most", math.inf))) + 1):
        ended = special.gammainc(np.arange(1, 80) * shape, days / scale)
        failed, failures, fixed = ended[0], ended.sum(), keys["cost"]
        work = fixed
        if "inspection" in keys:
            warning, fixed = keys["inspection"]["warning_time"], keys["inspection"]["cost"]
            found = warning * (1 - math.exp(-days / warning)) / mean
            failures, work = days / mean - found, fixed + found * work
            failed = 1 - math.exp(-failures)
        elif "after_failure" in keys:
            failures = -stats.gamma.logsf(days, shape, scale=scale)
        if 2 * keys["severity"] + failed > 1.6:
            break
        rate = 365 * failures / days
        prices[days] = (
            rate,
            (
                fixed / (2 * keys["severity"] - 0.5 + failed)
                if objective == "risk"
                else 365 * work / days + keys["failure_cost"] * rate
            ),
        )
    return prices


def least_total(tables, objective, cap):
    totals = [math.inf]
    for choice in itertools.product(*tables):
        levels = sorted(set(choice))
        if len(levels) <= (cap or 9) and all(b % a == 0 for a, b in itertools.pairwise(levels)):
            visits = 365 * 30 / levels[0] if objective == "cost" else 0
            totals.append(visits + sum(map(dict.get, tables, choice)))
    return min(totals)


def ruled_element(rng, name):
    mean = rng.uniform(6, 14)
    keys = element(
        id=name,
        life=gamma(mean, mean * rng.choice([0.08, 0.4, 1.3])),
        severity=rng.choice([0.3, 0.3, 0.5]),
        cost=rng.uniform(10, 500),
        failure_cost=rng.uniform(100, 2000),
    )
    inspection = {"warning_time": rng.uniform(1, 9), "cost": 15}
    keys |= rng.choice([{}, {}, {"after_failure": "repaired"}, {"inspection": inspection}])
    keys |= {"at_most": rng.uniform(3, 20)} if rng.random() < 0.5 else {}
    # Midway between two rates that differ enough for the renewal function to tell them apart.
    rates = sorted(rate for rate, _price in priced_steps(keys, "risk").values())
    bounds = [(a + b) / 2 for a, b in itertools.pairwise(rates) if b > max(1.01 * a, 0.01)]
    return keys | ({"max_failures_per_year": rng.choice(bounds)} if bounds else {})


@pytest.mark.parametrize("objective", ["risk", "cost"])
@pytest.mark.parametrize("seed", range(30))
def test_the_search_under_all_the_rules_matches_an_exhaustive_one(seed, objective):
    rng = random.Random(seed)
    elements = [ruled_element(rng, name) for name in "ABC"]
    priced = [priced_steps(keys, objective) for keys in elements]

    def tables(given_up):
        return [
            {
                days: price
                for days, (rate, price) in steps.items()
                if free or rate <= keys.get("max_failures_per_year", math.inf)
            }
            for keys, steps, free in zip(elements, priced, given_up, strict=True)
        ]

    for cap in [1, 2, None]:
        cycle = Cycle(elements=elements, objective=objective, max_levels=cap, visit_cost=30)
        results = solve_cycle(cycle)
        assert results.met == (least_total(tables([False] * 3), objective, cap) < math.inf)
        best = least_total(tables([one.obstacle for one in results.elements]), objective, cap)
        total = results.yearly_cost if objective == "cost" else results.rt
        assert total == pytest.approx(best, rel=1e-3 if objective == "cost" else 1e-9)
        assert all(one.breaks == (["rate"] if one.obstacle else []) for one in results.elements)


def test_a_gap_in_the_allowed_intervals_can_reverse_the_order_of_the_limits(monkeypatch):
    # Just past the mean of a narrow life the rate peaks, which rules out 23 to 25 days of its 26.
    narrow = element(life=gamma(20, 2), severity=0.3, cost=1, max_failures_per_year=14.2)
    rates = priced_steps(narrow, "risk")
    assert [days for days, (rate, _price) in rates.items() if rate > 14.2] == [23, 24, 25]
    heavy = element(id="heavy", life=gamma(30, 9), severity=0.3, cost=900, at_most=24)
    cycle = Cycle(elements=[narrow, heavy])
    results = solve_cycle(cycle)
    assert ([one.interval for one in results.elements], results.proven) == ([12, 24], True)
    monkeypatch.setattr(search, "MAX_TABLE_STEPS", 10)
    results = solve_cycle(cycle)
    assert ([one.interval for one in results.elements], results.proven) == ([22, 22], False)
