import math
import random
from statistics import NormalDist

import pytest

from models.cycle import Cycle, solve_cycle


def element(name="a", mean=100, severity=0.5, cost=10, family="exponential", sd=None):
    life = {"family": family, "mean": mean, "sd": sd}
    return {"id": name, "life": life, "severity": severity, "cost": cost}


def solved(*elements, **settings):
    return solve_cycle(Cycle(elements=list(elements), **settings))


def nested(limits, before=1):
    """Every chain of whole intervals, each a multiple of the last and within its limit."""
    if not limits:
        yield ()
        return
    for interval in range(before, int(limits[0]) + 1, before):
        for rest in nested(limits[1:], interval):
            yield (interval, *rest)


@pytest.mark.parametrize("seed", range(25))
def test_the_cycle_is_the_best_of_an_exhaustive_search(seed):
    rng = random.Random(seed)
    parts = []
    for name in "abcde":
        mean, severity = rng.uniform(6, 40), rng.choice([0.25, 0.375, 0.5, 0.625])
        life = NormalDist(mean, mean * rng.uniform(0.2, 0.8))
        room = 1.6 - 2 * severity
        limit = life.inv_cdf(room) if room < 1 else mean + 3 * life.stdev
        parts.append((limit, name, life, severity, rng.uniform(1, 500)))
    results = solved(*(element(n, f.mean, s, c, "normal", f.stdev) for _, n, f, s, c in parts))
    parts.sort()

    def rt(intervals):
        return sum(
            cost / (2 * severity + life.cdf(interval) - 0.5)
            for (_, _, life, severity, cost), interval in zip(parts, intervals, strict=True)
        )

    chains = {chain: rt(chain) for chain in nested([part[0] for part in parts])}
    best = min(chains, key=chains.get)
    found = {each.id: each.interval for each in results.elements}
    assert tuple(found[part[1]] for part in parts) == best
    assert results.rt == pytest.approx(chains[best], rel=1e-10)
    at_base = min(total for chain, total in chains.items() if chain[0] == 1)
    assert results.rt_by_base[0].rt == pytest.approx(at_base, rel=1e-10)


def test_an_exponential_life_has_its_closed_form_limit_and_zone():
    found = solved(element()).elements[0]
    assert found.limit == pytest.approx(-100 * math.log(0.4))
    assert found.tolerable_from == pytest.approx(-100 * math.log(0.6))
    assert (found.interval, found.zone) == (91, "tolerable")
    assert found.risk == pytest.approx(2 - math.exp(-0.91))


def test_levels_add_up_the_work_of_each_visit():
    results = solved(*(element(n, mean, 0.25, 10) for n, mean in [("a", 15), ("b", 5), ("c", 5)]))
    levels = [(each.interval, each.elements, each.work, each.visit_work) for each in results.levels]
    assert levels == [(20, ["b", "c"], 20, 20), (60, ["a"], 10, 30)]
    assert (results.base_interval, results.length, results.visits) == (20, 60, 3)


def test_a_limit_of_three_tenths_holds_three_steps_of_a_tenth():
    assert solved(element(mean=0.075, severity=0.25), step=0.1).base_interval == 0.3


@pytest.mark.parametrize(
    ("flagged", "obstacle"),
    [
        (element(severity=1), "severity"),
        (element(severity=0.8), "severity"),
        (element(severity=0.625, family="normal", sd=1000), "life"),
        (element(mean=0.5), "step"),
    ],
)
def test_an_element_that_cannot_be_made_tolerable_is_flagged_and_done_every_step(flagged, obstacle):
    results = solved(flagged, element("b"))
    first, second = results.elements
    assert (first.obstacle, first.interval, first.zone) == (obstacle, 1, "unacceptable")
    assert (second.obstacle, second.interval, results.met) == (None, 91, False)


@pytest.mark.parametrize(
    ("severity", "zone"),
    [(0.699, "acceptable"), (0.7, "tolerable"), (0.8, "tolerable"), (0.801, "unacceptable")],
)
def test_the_tolerable_zone_includes_its_ends(severity, zone):
    results = solved(element(severity=severity), weights={"likelihood": 0})
    found = results.elements[0]
    assert (found.zone, results.met) == (zone, zone != "unacceptable")
    assert found.tolerable_from == (None if zone == "acceptable" else 0)


@pytest.mark.parametrize(("past", "met"), [(5e-14, True), (5e-10, False)])
def test_rounding_at_the_limit_never_passes_an_unacceptable_element(past, met):
    steep = element(family="normal", sd=0.011, severity=0.25)
    scheme = {"weights": {"severity": 0, "likelihood": 1000}, "tolerable": [0, 500]}
    results = solved(steep, step=100 * (1 + past), **scheme)
    assert (results.met, results.elements[0].zone != "unacceptable") == (met, met)


def test_rt_does_not_exist_without_risk_and_the_intervals_are_the_longest():
    results = solved(element(), weights={"severity": 0, "likelihood": 0})
    assert (results.rt, results.rt_by_base, results.base_interval) == (None, [], 400)
