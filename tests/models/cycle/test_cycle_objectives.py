import itertools
import math
import random

import numpy as np
import pytest
from pydantic import ValidationError
from scipy import special

from models.cycle import Cycle, cheapest, solve_cycle
from models.cycle.plans import visit_rate


def random_cycle(seed, count=4):
    rng = random.Random(seed)
    elements = []
    for name in range(count):
        mean = rng.uniform(4, 22)
        elements.append(
            {
                "id": str(name),
                "life": {"family": "gamma", "mean": mean, "sd": mean * rng.uniform(0.08, 0.7)},
                "severity": rng.choice([0.25, 0.25, 0.375, 0.5]),
                "cost": (cost := rng.uniform(10, 500)),
                "failure_cost": cost * 10 ** rng.uniform(0, 1.3),
            }
        )
    return {"elements": elements, "visit_cost": rng.choice([0, 30, 400])}


def term(element, interval, objective):
    mean, sd = element["life"]["mean"], element["life"]["sd"]
    ended = special.gammainc(np.arange(1, 80) * (mean / sd) ** 2, interval * mean / sd**2)
    if objective == "risk":
        return element["cost"] / (2 * element["severity"] - 0.5 + ended[0])
    return 365 * (element["cost"] + element["failure_cost"] * ended.sum()) / interval


def exhaustive(inputs, objective):
    """The best total for each number of levels, over every nested choice in any order."""
    terms = [
        {step: term(element, step, objective) for step in range(1, int(limit) + 1)}
        for element, limit in zip(inputs["elements"], Cycle(**inputs).limits(), strict=True)
    ]
    choices = [()]
    for steps in terms:
        choices = [
            (*choice, step)
            for choice in choices
            for step in steps
            if all(step % other == 0 or other % step == 0 for other in choice)
        ]
    best = [math.inf] * len(terms)
    for choice in choices:
        total = sum(table[step] for table, step in zip(terms, choice, strict=True))
        total += 365 * inputs["visit_cost"] / min(choice) if objective == "cost" else 0
        best[len(set(choice)) - 1] = min(best[len(set(choice)) - 1], total)
    return list(itertools.accumulate(best, min))


@pytest.mark.parametrize("objective", ["risk", "cost"])
@pytest.mark.parametrize("seed", range(40))
def test_each_objective_under_each_cap_matches_an_exhaustive_search(seed, objective):
    inputs = random_cycle(seed)
    best = exhaustive(inputs, objective)
    by_cost = objective == "cost"
    close = 5e-4 if by_cost else 1e-9
    for cap in [1, 2, 3, 9, None]:
        results = solve_cycle(Cycle(**inputs, objective=objective, max_levels=cap))
        total = results.yearly_cost if by_cost else results.rt
        assert total == pytest.approx(best[min(cap or 4, 4) - 1], rel=close)
        assert len(results.levels) <= (cap or 4)
        assert results.proven
        curve = [365 * one.cost_per_unit for one in results.cost_by_base]
        assert min(curve + [one.rt for one in results.rt_by_base]) == pytest.approx(total)
        if cap:
            totals = [365 * one.cost_per_unit if by_cost else one.rt for one in results.by_levels]
            assert (totals + totals[-1:] * 3)[:4] == pytest.approx(best, rel=close)


def test_a_search_cut_short_says_so_and_still_keeps_the_limits(monkeypatch):
    cycle = Cycle(**random_cycle(1, 12), objective="cost", step=0.1)
    whole = solve_cycle(cycle)
    monkeypatch.setattr(cheapest, "_TRIED_VALUES", 10)
    short = solve_cycle(cycle)
    assert (whole.proven, short.proven) == (True, False)
    assert whole.yearly_cost <= short.yearly_cost * (1 + 1e-9)
    assert all(one.interval <= one.limit for one in short.elements)


@pytest.mark.parametrize("more", [{"objective": "cost"}, {"max_levels": 3}])
def test_too_fine_a_step_is_refused_with_one_that_will_do(more):
    inputs = random_cycle(0, 200)
    Cycle(**inputs, step=0.001)
    with pytest.raises(ValidationError, match="too fine for a cap") as refused:
        Cycle(**inputs, step=0.001, **more)
    Cycle(**inputs, step=refused.value.errors()[0]["ctx"]["least"], **more)


@pytest.mark.parametrize(
    ("intervals", "rate"),
    [
        ([30, 90, 30], 1 / 30),
        ([20, 30], 4 / 60),
        ([0.2, 0.3], 4 / 0.6),
        ([6, 10, 15], 8 / 30),
        ([37, 53, 101, 211], 1 - (36 / 37) * (52 / 53) * (100 / 101) * (210 / 211)),
    ],
)
def test_renewals_that_fall_due_together_share_a_visit(intervals, rate):
    assert visit_rate(intervals) == pytest.approx(rate, rel=1e-4)


def exponential(name, mean, **more):
    life = {"family": "exponential", "mean": mean}
    return {"id": name, "life": life, "severity": 0.5, "cost": 10} | more


def test_the_three_plans_of_exponential_lives_have_closed_forms():
    elements = [
        exponential("a", 100, current=120, failure_cost=50),
        exponential("b", 200, current=180, failure_cost=70),
    ]
    results = solve_cycle(Cycle(elements=elements, visit_cost=5))
    failures, losses = 365 * (1 / 100 + 1 / 200), 365 * (50 / 100 + 70 / 200)
    for plan, visits, work, outside in [
        (results.plans.current, 365 * 4 / 360, 3650 / 120 + 3650 / 180, 1),
        (results.plans.optimum, 365 / 91, 3650 / 91 + 3650 / 182, 0),
        (results.plans.run_to_failure, 0, 0, 2),
    ]:
        expected = [visits, work, failures, 5 * visits + work + losses, outside]
        assert list(plan.model_dump().values()) == pytest.approx(expected)
    assert [one.prevented for one in results.elements] == [0, 0]
    assert results.yearly_cost == results.plans.optimum.yearly_cost


def test_plans_cover_only_the_elements_with_a_current_interval_and_no_cost_is_guessed():
    results = solve_cycle(Cycle(elements=[exponential("a", 100), exponential("b", 200, current=9)]))
    plans = results.plans
    assert (plans.elements, results.unpriced) == (["b"], ["a", "b"])
    assert plans.optimum.work_per_year == pytest.approx(3650 / 182)
    assert {plan.yearly_cost for plan in [plans.current, plans.optimum, plans.run_to_failure]} == {
        None
    }


def test_without_a_yearly_use_the_cheapest_cycle_is_the_same_and_has_no_yearly_figures():
    inputs = random_cycle(3) | {"objective": "cost"}
    in_days, in_km = (solve_cycle(Cycle(**inputs, unit=unit)) for unit in ["day", "km"])
    assert in_km.levels == in_days.levels
    assert in_km.cost_per_unit == pytest.approx(in_days.yearly_cost / 365)
    assert (in_km.yearly_cost, in_km.elements[0].failures_per_year) == (None, None)
