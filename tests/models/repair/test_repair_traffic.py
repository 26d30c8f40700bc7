import numpy as np
import pytest
from pydantic import ValidationError
from scipy import stats

from models.repair import Repair, solve_repair

RATES = {"lambda12": 0.002, "lambda23": 0.00025, "mu21": 0.25, "mu31": 0.02, "mu32": 0.35, "c": 0.8}
TRAFFIC = {"lanes": 8, "arrivals": 1600, "service_seconds": 14}


def solved(required=None, **changes):
    return solve_repair(Repair(**RATES, required=required, traffic=TRAFFIC | changes))


@pytest.mark.parametrize(
    ("lanes", "arrivals", "seconds"), [(1, 200, 10), (7, 1600, 14), (8, 300, 14), (200, 35_000, 20)]
)
def test_the_queue_agrees_with_a_birth_and_death_chain(lanes, arrivals, seconds):
    queue = solved(lanes=lanes, arrivals=arrivals, service_seconds=seconds).traffic.full
    present = np.arange(3000)
    chances = np.cumprod([1, *(arrivals / 3600 * seconds / np.minimum(present[1:], lanes))])
    chances /= chances.sum()
    ahead = present[lanes:] - lanes
    assert queue.mean_queue == pytest.approx(chances[lanes:] @ ahead, rel=1e-10)
    assert queue.mean_wait == pytest.approx(queue.mean_queue * 3600 / arrivals, rel=1e-10)
    longer = chances[lanes:] @ stats.gamma.sf(
        queue.delay85 - seconds, ahead + 1, scale=seconds / lanes
    )
    assert longer == pytest.approx(min(0.15, chances[lanes:].sum()), rel=1e-9)


@pytest.mark.parametrize(("arrivals", "growth"), [(2000, 200), (1800, 0)])
def test_an_overloaded_plaza_has_no_waits_and_a_growing_queue(arrivals, growth):
    queue = solved(arrivals=arrivals).traffic.degraded
    assert (queue.mean_wait, queue.delay85, queue.grade) == (None, None, "F")
    assert queue.growth == pytest.approx(growth)


def test_the_share_of_the_year_counts_the_states_that_hold_the_grade():
    steady = solved().steady
    for grade, share in [("A", 0), ("B", steady.full), ("C", 1 - steady.down)]:
        assert solved(required_grade=grade).traffic.share_at_grade == pytest.approx(share)
    assert solved(grade_bounds=[22, 23, 24, 42, 43]).traffic.degraded.grade == "D"


@pytest.mark.parametrize("out", [1, 3])
@pytest.mark.parametrize("grade", "ABE")
def test_the_lanes_needed_are_the_fewest_that_hold_the_grade(grade, out):
    def service(lanes):
        return solved(required_grade=grade, lanes=lanes, lanes_degraded=lanes - out).traffic

    needed = service(8).lanes_needed
    assert service(needed).degraded.grade <= grade < service(needed - 1).degraded.grade


def test_no_lanes_suffice_when_service_alone_is_too_slow():
    assert solved(service_seconds=51).traffic.lanes_needed is None


def test_one_verdict_needs_both_targets():
    verdicts = [
        solved(full, required_share=share).all_met
        for full in (None, 0.98, 0.99)
        for share in (0.99, 0.999)
    ]
    assert verdicts == [True, False, True, False, False, False]


@pytest.mark.parametrize(
    "change",
    [{"lanes_degraded": 9}, {"grade_bounds": [1, 2, 3]}, {"grade_bounds": [1, 2, 2, 4, 5]}],
)
def test_inconsistent_traffic_is_refused_at_its_field(change):
    with pytest.raises(ValidationError) as caught:
        solved(**change)
    assert caught.value.errors()[0]["ctx"]["at"] == tuple(change)
