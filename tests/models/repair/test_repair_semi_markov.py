import math

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import integrate, optimize, stats

from models.repair import Repair, solve_repair
from models.repair.chain import Chain

BUSY = {"lambda12": 0.2, "lambda23": 0.1, "lambda13": 0.03, "mu21": 0.6, "mu31": 0.3, "mu32": 0.9}
STIFF = {"lambda12": 1e-7, "lambda23": 1e-9, "lambda13": 5e-9, "mu21": 1e3, "mu31": 0.5, "mu32": 60}
SPREADS = [(family, cv) for family in ("lognormal", "weibull", "gamma") for cv in (0.1, 0.6, 3)]
PRICES = {"repair21": 1, "repair31": 1, "repair32": 1, "down_hour": 3, "full_crew_year": 900}


def law(family, cv):
    """A time of mean 1."""
    if family == "gamma":
        return stats.gamma(cv**-2, scale=cv**2)
    if family == "lognormal":
        return stats.lognorm(math.sqrt(math.log1p(cv**2)), scale=(1 + cv**2) ** -0.5)
    shape = optimize.brentq(
        lambda k: math.gamma(1 + 2 / k) / math.gamma(1 + 1 / k) ** 2 - 1 - cv**2, 0.2, 20
    )
    return stats.weibull_min(shape, scale=1 / math.gamma(1 + 1 / shape))


def steps(repair, runs, count):
    """Plays many plazas forward: each step's state, its length and the state after it."""
    random, c = np.random.default_rng(5), repair.c
    times = law(repair.repair_time.family, repair.repair_time.cv)
    rates = np.array(
        [
            [0, repair.lambda12, repair.lambda13],
            [c * repair.mu21, 0, repair.lambda23],
            [c * repair.mu31, (1 - c) * repair.mu32, 0],
        ]
    )
    state = np.zeros(runs, dtype=int)
    for _ in range(count):
        is_repair = np.arange(3) < state[:, None]
        drawn = np.where(
            is_repair, times.rvs((runs, 3), random_state=random), random.exponential(size=(runs, 3))
        )
        clocks = np.divide(
            drawn, rates[state], out=np.full((runs, 3), np.inf), where=rates[state] > 0
        )
        yield state, clocks.min(axis=1), (state := clocks.argmin(axis=1))


def shares(states):
    return [states.full, states.degraded, states.down]


def numbers(value):
    if isinstance(value, dict):
        value = list(value.values())
    if isinstance(value, list | tuple):
        return [number for inner in value for number in numbers(inner)]
    return [value] if isinstance(value, float) else []


@pytest.mark.parametrize(("family", "cv"), SPREADS)
def test_the_results_agree_with_a_simulation(family, cv):
    times, runs = np.array([1, 3, 9]), 20_000
    spread = {"family": family, "cv": cv}
    repair = Repair(**BUSY, c=0.7, times=times.tolist(), repair_time=spread, costs=PRICES)
    seen, spent, moves = np.zeros((3, 3)), np.zeros(3), np.zeros((3, 3))
    now, first_outage = np.zeros(runs), np.full(runs, np.inf)
    for step, (state, stay, after) in enumerate(steps(repair, runs, 60)):
        for row, time in enumerate(times):
            seen[row] += np.bincount(state[(now <= time) & (time < now + stay)], minlength=3)
        now += stay
        first_outage = np.minimum(first_outage, np.where(after == 2, now, np.inf))
        if step >= 20:
            spent += np.bincount(state, stay, 3)
            np.add.at(moves, (state, after), 1)
    results, yearly = solve_repair(repair), moves * 8760 / spent.sum()
    # Four standard errors or so.
    assert_allclose([shares(states) for states in results.transient], seen / runs, atol=0.014)
    assert_allclose(shares(results.steady), spent / spent.sum(), atol=0.004)
    assert results.outages_per_year == pytest.approx(yearly[:, 2].sum(), rel=0.02)
    parts = results.costs.now.parts
    finished = [parts.repair21, parts.repair31, parts.repair32]
    assert_allclose(finished, yearly[[1, 2, 2], [0, 0, 1]], rtol=0.02)
    reached = first_outage[np.isfinite(first_outage)]
    assert results.mean_time_to_outage == pytest.approx(reached.mean(), rel=0.03)


@pytest.mark.parametrize(("rates", "required"), [(BUSY, 0.6), (STIFF, 1 - 1e-8)])
@pytest.mark.parametrize("family", ["gamma", "weibull"])
def test_a_spread_of_one_is_the_markov_chain_in_every_result(family, rates, required):
    inputs = {**rates, "c": 0.7, "required": required, "costs": PRICES}
    inputs["times"] = [0, 1e-9, 1e-3, 0.3, 7, 1e4, 1e15]
    found = solve_repair(Repair(**inputs, repair_time={"family": family, "cv": 1}))
    markov = solve_repair(Repair(**inputs))
    assert found.markov == markov

    def compared(results):
        # A sensitivity is a difference, so it is only as accurate as the hours that it changes.
        lost = results.hours_per_year.degraded + results.hours_per_year.down
        nudged = sorted(
            (row.input, lost + row.lowered, lost + row.raised) for row in results.sensitivity
        )
        return numbers([results.model_dump(exclude={"markov", "sensitivity"}), nudged])

    assert_allclose(compared(found), compared(markov), rtol=2e-6)


@pytest.mark.parametrize(("family", "cv"), SPREADS)
@pytest.mark.parametrize("ratio", [1e-3, 0.37, 1.09, 5.3])
def test_each_race_agrees_with_simpsons_rule(family, cv, ratio):
    times = law(family, cv)
    log_times = np.concatenate([np.linspace(-300, -12, 2881)[:-1], np.linspace(-12, 14, 26_001)])
    t = np.exp(log_times)

    def completions(rival_lasts):
        wins = integrate.simpson(t * np.exp(times.logpdf(t)) * rival_lasts, x=log_times)
        return wins / integrate.simpson(t * times.sf(t) * rival_lasts, x=log_times)

    rates = {"lambda12": 1, "lambda23": ratio, "mu21": 2, "mu31": 2, "mu32": 2 * ratio}
    chain = Chain.of(Repair(**rates, c=0.5, repair_time={"family": family, "cv": cv}), 0.5)
    expected = [completions(np.exp(-ratio * t)), completions(times.sf(ratio * t))]
    assert_allclose(chain.completions[:2], expected, rtol=1e-6)


@pytest.mark.parametrize(("family", "cv"), SPREADS)
def test_tiny_probabilities_settle_on_their_long_run_shares(family, cv):
    spread = {"family": family, "cv": cv}
    results = solve_repair(Repair(**STIFF, c=0.9, times=[1e9], repair_time=spread))
    assert results.steady.down < 1e-8
    assert_allclose(shares(results.transient[0]), shares(results.steady), rtol=1e-6)


TWO_PEAKS = {"lambda12": 1e-4, "lambda23": 1e-3, "mu21": 1, "mu31": 0.2, "mu32": 1, "c": 0.5}
TWO_PEAKS["repair_time"] = {"family": "gamma", "cv": 0.1}


def test_two_peaks_give_two_stretches_and_the_higher_optimum():
    repair = Repair(**TWO_PEAKS, required=0.9945)
    results, splits = solve_repair(repair), np.linspace(0, 1, 100_001)
    full = Chain.of(repair, splits).steady()[0]
    assert len(results.c_ranges) == 2
    inside = sum((low <= splits) & (splits <= high) for low, high in results.c_ranges)
    assert np.array_equal(inside, full >= 0.9945)
    assert results.best.c == pytest.approx(splits[full.argmax()], abs=1e-4)
    assert results.c_range == results.c_ranges[0]


@pytest.mark.parametrize("name", ["21", "31", "32"])
def test_a_repair_at_its_longest_time_just_meets_the_target(name):
    inputs = {**BUSY, "c": 0.7, "repair_time": {"family": "lognormal", "cv": 0.5}}
    inputs |= {"mu21": 3, "mu32": 1.5}
    slower = solve_repair(Repair(**inputs | {f"mu{name}": inputs[f"mu{name}"] / 2}))
    longest = solve_repair(Repair(**inputs, required=slower.steady.full)).longest_mttr
    repair = f"repair{name}"
    assert getattr(longest, repair).hours == pytest.approx(getattr(slower.mttr, repair), rel=1e-9)
