import math

import numpy as np
import pytest
from scipy import stats

from models.cycle import Cycle, Element, solve_cycle
from models.cycle.inspection import InspectedLife
from models.lifetimes import Life

RANDOM = {"family": "exponential", "mean": 52}
WEARING = {"family": "weibull", "shape": 3, "scale": 400}


def element(**keys):
    return {"id": "E", "life": RANDOM, "severity": 0.5, "cost": 200, "failure_cost": 1500} | keys


def solved(*elements, **keys):
    return solve_cycle(Cycle(elements=list(elements), **keys))


def test_an_inspected_element_agrees_with_a_simulation():
    results = solved(element(inspection={"warning_time": 30, "cost": 20}, current=14))
    found, rng, days = results.elements[0], np.random.default_rng(1), 52 * 400_000
    defects = rng.exponential(52, 400_000).cumsum()
    breakdowns = defects + rng.exponential(30, len(defects))
    for outcome in (found.current, found):
        stretch = defects // outcome.interval
        failed = breakdowns // outcome.interval == stretch
        inspections = days / outcome.interval
        cost = 20 * inspections + 200 * (~failed).sum() + 1500 * failed.sum()
        assert outcome.failures_per_year == pytest.approx(365 * failed.sum() / days, rel=0.01)
        assert outcome.yearly_cost == pytest.approx(365 * cost / days, rel=0.01)
        share = len(np.unique(stretch[failed])) / inspections
        assert outcome.risk - 1 == pytest.approx(share, rel=0.01)
    assert found.found_per_year == pytest.approx(365 * (~failed).sum() / days, rel=0.01)
    assert results.rt == pytest.approx(20 / (found.risk - 0.5))
    work = results.levels[0].work * 365 / found.interval
    assert work == pytest.approx(results.plans.optimum.work_per_year)
    assert found.run_to_failure.failures_per_year == pytest.approx(365 / 52)
    assert (found.advice, found.doubts) == ("inspect", ["judged_warning", "no_records"])


@pytest.mark.parametrize("warning", [1e-9, 1e-3, 30, 1e6, 1e15])
@pytest.mark.parametrize("share", [1e-12, 0.01, 0.6, 0.999999])
def test_the_inspected_quantile_inverts_the_chance_of_failure(warning, share):
    life = InspectedLife(Life(**RANDOM), warning)
    assert life.cdf(life.quantile(share)) == pytest.approx(share, rel=1e-10, abs=0)


LIVES = [
    (WEARING, stats.weibull_min(3, scale=400)),
    ({"family": "gamma", "mean": 300, "sd": 150}, stats.gamma(4, scale=75)),
    ({"family": "normal", "mean": 300, "sd": 200}, stats.truncnorm(-1.5, np.inf, 300, 200)),
    (
        {"family": "lognormal", "mean": 300, "sd": 300},
        stats.lognorm(math.sqrt(math.log(2)), scale=300 / math.sqrt(2)),
    ),
]


@pytest.mark.parametrize(("life", "known"), LIVES)
def test_a_repaired_element_agrees_with_a_simulation(life, known):
    found = solved(element(life=life, after_failure="repaired", current=500)).elements[0]
    rng, ages, failures = np.random.default_rng(2), np.zeros(40_000), 0
    while len(ages):
        # The next failure of a part that is as old as it was.
        ages = known.isf(known.sf(ages) * rng.random(len(ages)))
        ages = ages[ages < 500]
        failures += len(ages)
    assert found.current.failures_per_year == pytest.approx(failures / 40_000 * 0.73, rel=0.015)
    assert found.run_to_failure.failures_per_year == pytest.approx(365 / known.mean())


@pytest.mark.parametrize(("life", "known"), LIVES)
def test_repaired_failures_keep_their_digits_far_into_the_tail(life, known):
    times = np.array([1e-2, 300, 3000, 30_000])
    repaired = Element(**element(life=life, after_failure="repaired"))
    assert repaired.failures_within(times) == pytest.approx(-known.logsf(times), rel=1e-8, abs=0)


def test_a_repaired_gamma_life_is_counted_past_the_underflow_of_its_survival():
    life = {"family": "gamma", "mean": 2, "sd": math.sqrt(2)}
    repaired = Element(**element(life=life, after_failure="repaired"))
    assert repaired.failures_within(np.array([2000.0])) == pytest.approx(2000 - math.log(2001))


def test_where_renewal_gains_nothing_the_warning_that_would_halve_failures_is_given():
    found = solved(element()).elements[0]
    assert (found.advice, found.gains_at) == ("no_gain", None)
    inspection = {"warning_time": found.warning_needed, "cost": 1}
    inspected = solved(element(inspection=inspection, at_most=found.interval)).elements[0]
    assert inspected.prevented == pytest.approx(0.5)


def test_a_wearing_part_left_too_long_is_told_the_interval_that_would_gain():
    life = WEARING | {"shape": 1.4}
    found = solved(element(life=life, severity=0.25)).elements[0]
    assert found.advice == "no_gain"
    for factor, advice in [(1, "renew"), (1.1, "no_gain")]:
        sooner = element(life=life, severity=0.25, at_most=found.gains_at * factor)
        assert solved(sooner).elements[0].advice == advice


def test_the_cheapest_plan_is_that_of_the_cost_objective():
    elements = [element(current=30), element(id="W", life=WEARING, current=90)]
    by_risk, by_cost = solved(*elements), solved(*elements, objective="cost")
    assert by_risk.plans.cheapest == by_cost.plans.optimum == by_cost.plans.cheapest
    assert by_risk.plans.cheapest.yearly_cost < by_risk.plans.optimum.yearly_cost
    cheapest = [one.cheapest.interval for one in by_risk.elements]
    assert cheapest == [one.interval for one in by_cost.elements]
    assert solved(element(failure_cost=None)).plans.cheapest is None


def test_the_whole_vehicle_includes_the_elements_without_an_interval_today():
    results = solved(element(current=30), element(id="W", life=WEARING), visit_cost=50)
    plans, whole = results.plans, results.plans.whole_vehicle
    assert (plans.elements, plans.left_out, whole.current) == (["E"], ["W"], None)
    assert plans.optimum.yearly_cost < whole.optimum.yearly_cost == results.yearly_cost


@pytest.mark.parametrize(
    ("life", "current", "worse"),
    [
        (WEARING, 100, ["zone", "failures", "cost"]),
        (RANDOM, 90, ["cost", "work"]),
        (RANDOM, 47, []),
    ],
)
def test_what_gets_worse_than_today_is_listed(life, current, worse):
    assert solved(element(life=life, current=current)).elements[0].worse == worse


def test_the_plans_say_what_gets_worse_even_without_a_yearly_use():
    assert solved(element(current=90), unit="km").plans.worse == ["cost", "work", "visits"]


@pytest.mark.parametrize(
    ("failures", "ratio", "disagree"),
    [(4, 2, False), (60, 2, True), (60, 0.5, True), (60, 1.3, False), (10_000, 1.1, False)],
)
def test_the_records_disagree_only_if_the_gap_is_large_and_beyond_chance(failures, ratio, disagree):
    evidence = {"failures": failures, "longest": 99, "recorded_rate": ratio / 52}
    results = solved(element(current=30, evidence=evidence), element(id="typed", current=30))
    found = results.elements[0]
    assert (found.recorded.recorded, found.recorded.modelled) == pytest.approx(
        (ratio * 365 / 52, 365 / 52)
    )
    assert found.recorded.disagree == disagree == ("records_disagree" in found.doubts)
    assert results.plans.recorded == found.recorded
