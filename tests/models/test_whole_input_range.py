"""Any valid input gives finite results that hang together, without an exception or a warning."""

import itertools
import json
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from models import Scenario, solve
from models.bays import curves as bay_curves
from models.bays.single_bay import start_up_curves
from models.cycle import Cycle
from models.repair import curves as repair_curves


def magnitudes(low, high):
    """Both ends, and every order of magnitude between them."""
    spread = st.floats(math.log10(low), math.log10(high)).map(lambda power: 10**power)
    return st.sampled_from([low, high]) | spread.map(lambda value: min(max(value, low), high))


def optional(values):
    return st.none() | values


@st.composite
def lives(draw):
    family = draw(st.sampled_from(["exponential", "normal", "lognormal", "weibull", "gamma"]))
    size = draw(magnitudes(1e-9, 1e15))
    if family == "weibull" and draw(st.booleans()):
        return {"family": family, "shape": draw(magnitudes(0.1, 1000)), "scale": size}
    sd = min(max(size * draw(magnitudes(1.0001e-4, 0.9999e4)), 1e-9), 1e15)
    return {"family": family, "mean": size, "sd": sd}


SHARES = st.sampled_from([0.0, 1.0]) | st.floats(0, 1)
POSITIVE_SHARES = st.floats(0, 1, exclude_min=True)
RATES = magnitudes(1e-12, 1e6)
AMOUNTS = st.just(0.0) | magnitudes(1e-300, 1e15) | st.floats(0, 1e3)
SCORES = st.just(0.0) | st.floats(0, 3) | st.floats(0, 1000)

REPAIRS = st.fixed_dictionaries(
    {
        **dict.fromkeys(["lambda12", "lambda23"], st.just(0.0) | RATES),
        **dict.fromkeys(["mu21", "mu31", "mu32"], RATES),
        "lambda13": optional(st.just(0.0) | RATES),
        "c": st.just(0.0) | magnitudes(1e-12, 1) | st.floats(1e-12, 1),
        "required": optional(POSITIVE_SHARES),
        "times": st.lists(AMOUNTS, max_size=3),
    }
)


@st.composite
def cycles(draw):
    scale = sorted(draw(st.sets(SCORES, min_size=1, max_size=3)))
    parts = st.fixed_dictionaries(
        {"life": lives(), "severity": st.sampled_from(scale), "cost": AMOUNTS}
    )
    elements = draw(st.lists(parts, min_size=1, max_size=4))
    cycle = {
        "weights": {"severity": draw(SCORES), "likelihood": draw(SCORES)},
        "tolerable": sorted([draw(SCORES), draw(SCORES)]),
        "scale": [{"value": value, "colour": "green"} for value in scale],
        "elements": [part | {"id": str(row)} for row, part in enumerate(elements)],
    }
    # Only a Weibull of very low shape can outlast the most steps of the longest kind.
    for part in cycle["elements"]:
        if part["life"].get("shape", 1) < 0.3:
            part["life"]["scale"] = min(part["life"]["scale"], 1e10)
    longest = max(Cycle(**cycle, step=1e15).limits())
    step = longest / draw(magnitudes(0.01, 199_999))
    return cycle | {"step": min(max(step, 1e-9), 1e15)}


@st.composite
def groups(draw):
    group = {
        "jobs": round(draw(magnitudes(1, 100_000))),
        "window": draw(magnitudes(0.001, 1e6)),
        "job_time": draw(magnitudes(0.001, 1e6)),
        "efficiency": draw(POSITIVE_SHARES),
    }
    choices = [
        [{"availability": SHARES}, {"uptime": lives(), "downtime": lives()}],
        [{}, {"structure": st.just("parallel")}, {"min_working": st.integers(1, 5000)}],
        [
            {},
            {"installed": st.integers(0, 5000)},
            {"installed_availabilities": st.lists(SHARES, min_size=1, max_size=8)},
        ],
    ]
    for options in choices:
        group |= draw(st.one_of(*map(st.fixed_dictionaries, options)))
    return group


def solved(section, inputs):
    scenario = Scenario.model_validate({section: inputs})
    results = solve(scenario)
    json.dumps(results.model_dump(), allow_nan=False)
    return getattr(scenario, section), getattr(results, section)


def are_probabilities(values):
    return bool(np.all((np.asarray(values) >= 0) & (np.asarray(values) <= 1)))


@given(REPAIRS)
def test_every_repair_scenario_gives_probabilities_and_a_consistent_verdict(inputs):
    repair, results = solved("repair", inputs)
    for states in [results.steady, results.best.steady, *results.transient]:
        shares = list(states.model_dump().values())
        assert are_probabilities(shares)
        assert sum(shares) == pytest.approx(1, abs=1e-14)
    assert results.best.steady.full >= results.steady.full * (1 - 1e-12)
    if results.met:
        assert results.steady.full >= repair.required * (1 - 1e-15)
        assert results.c_range[0] - 1e-9 <= repair.c <= results.c_range[1] + 1e-9
    assert are_probabilities(repair_curves.availability_by_split(repair, results.best.c))
    assert are_probabilities(repair_curves.states_over_time(repair)[1])


@given(cycles())
def test_every_cycle_nests_within_its_limits_or_is_flagged(inputs):
    cycle, results = solved("cycle", inputs)
    ordered = sorted(results.elements, key=lambda element: element.limit)
    for shorter, longer in itertools.pairwise(ordered):
        ratio = longer.interval / shorter.interval
        assert ratio == pytest.approx(max(1, round(ratio)), rel=1e-12)
    for element in ordered:
        if element.obstacle:
            assert element.interval == pytest.approx(cycle.step, rel=1e-12, abs=0)
        else:
            assert element.interval <= element.limit * (1 + 1e-12)
            assert element.zone != "unacceptable"
    assert results.met == all(element.obstacle is None for element in ordered)


@given(groups())
def test_every_group_gets_the_least_sufficient_number_or_a_reason(inputs):
    bays, results = solved("bays", {"groups": [inputs]})
    group, found = bays.groups[0], results.groups[0]
    assert are_probabilities([found.bay_availability, results.availability or 0])
    assert (found.required_bays is None) == (found.obstacle is not None)
    if found.required_bays:
        assert found.required_bays >= found.min_working
        for count, met in [(found.required_bays, True), (found.required_bays - 1, False)]:
            trial = inputs | {"installed": count, "installed_availabilities": None}
            assert solved("bays", {"groups": [trial]})[1].met == met
    if found.obstacle != "job_too_long":
        assert are_probabilities(bay_curves.availability_by_bays(group, found)[1])
    assert not np.isinf(bay_curves.bays_by_availability(group, found.bay_availability)).any()
    assert not np.isinf(bay_curves.bays_by_jobs_and_window(group)[2]).any()
    if group.uptime:
        _, instant, through = start_up_curves(group)
        assert are_probabilities([instant, through])
        assert np.all(through <= instant + 1e-6)
