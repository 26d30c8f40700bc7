import math

import numpy as np
import pytest
from numpy.testing import assert_allclose

from models.bays import Bays, Group, solve_bays
from models.bays.single_bay import start_up_curves

RUNS, SPELLS, WINDOW = 40_000, 60, 8
FOUR_ERRORS = 4 * 0.5 / math.sqrt(RUNS)


def group(uptime, downtime):
    return Group(jobs=6, window=WINDOW, job_time=2, uptime=uptime, downtime=downtime)


def cut_normal(rng, size):
    draws = rng.normal(20, 25, 2 * math.prod(size))
    return draws[draws > 0][: math.prod(size)].reshape(size)


@pytest.mark.parametrize(
    ("uptime", "draw_up"),
    [
        ({"family": "weibull", "shape": 3, "scale": 30}, lambda rng, n: 30 * rng.weibull(3, n)),
        ({"family": "normal", "mean": 20, "sd": 25}, cut_normal),
    ],
)
def test_a_bays_availability_agrees_with_a_simulation(uptime, draw_up):
    rng = np.random.default_rng(1)
    ups, downs = draw_up(rng, (RUNS, SPELLS)), rng.gamma(4, 2.5, (RUNS, SPELLS))
    starts = np.cumsum(ups + downs, axis=1) - (ups + downs)

    def up_through(time, window):
        return ((starts <= time) & (starts + ups > time + window)).any(axis=1).mean()

    bay = group(uptime, {"family": "gamma", "mean": 10, "sd": 5})
    times, instant, through = start_up_curves(bay)
    for index in (0, 150, 400, 600, 1000, -1):
        assert instant[index] == pytest.approx(up_through(times[index], 0), abs=FOUR_ERRORS)
        assert through[index] == pytest.approx(up_through(times[index], WINDOW), abs=FOUR_ERRORS)
    found = solve_bays(Bays(groups=[bay])).groups[0]
    assert found.instant_availability == pytest.approx(up_through(800, 0), abs=FOUR_ERRORS)
    assert found.bay_availability == pytest.approx(up_through(800, WINDOW), abs=FOUR_ERRORS)


@pytest.mark.parametrize(("up", "down"), [(40, 10), (10, 40), (5000, 0.5)])
def test_exponential_times_give_the_closed_form(up, down):
    bay = group({"family": "exponential", "mean": up}, {"family": "exponential", "mean": down})
    times, instant, through = start_up_curves(bay)
    exact = (up + down * np.exp(-(1 / up + 1 / down) * times)) / (up + down)
    survives = math.exp(-WINDOW / up)
    # The lattice is coarsest against the curve over its first few points.
    assert_allclose(instant, exact, atol=1e-3)
    assert_allclose(through, exact * survives, atol=1e-3)
    assert through[-1] == pytest.approx(exact[-1] * survives, rel=1e-6)
    found = solve_bays(Bays(groups=[bay])).groups[0]
    assert found.bay_availability == pytest.approx(up / (up + down) * survives, rel=1e-12)
