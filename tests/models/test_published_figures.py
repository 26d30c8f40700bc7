"""The figures printed in the source papers, to the digits printed."""

import pytest

from dashboard.workspace.examples import EXAMPLES
from models import solve


def solved(name):
    return solve(EXAMPLES[name].scenario())


def test_the_chosen_toll_inputs_land_on_the_published_split_and_rates():
    best = solved("published").repair.best
    assert round(best.c, 2) == 0.87
    assert 1 / best.mttr.repair32 == pytest.approx(1.6e-3, abs=0.5e-4)
    # The chosen inputs give 1.48e-3: the paper's 1.4e-3 only if cut short, not rounded.
    assert 1.4e-3 <= 1 / best.mttr.repair21 < 1.5e-3


@pytest.mark.parametrize(
    ("name", "rt"),
    [
        ("tram", 2819.17),
        ("tram-pantograph", 2818.45),
        ("tram-all-green", 2848.46),
        ("tram-all-orange", 2605.70),
    ],
)
def test_each_tram_variant_has_its_published_rt(name, rt):
    assert round(solved(name).cycle.rt, 2) == rt


def test_the_tram_has_its_nine_published_limits():
    limits = {element.id: round(element.limit, 2) for element in solved("tram").cycle.elements}
    assert limits == {
        "BO": 448.01, "SO": 359.86, "SS": 255.48, "MD": 70.96, "PK": 934.52,
        "PR": 677.28, "SD": 320.23, "PE": 813.82, "KM": 896.96,
    }  # fmt: skip


def test_the_published_brake_interval_is_unacceptable_under_the_fitted_lognormal():
    as_normal = solved("tram").cycle.elements[3]
    assert (as_normal.id, as_normal.interval) == ("MD", 53)
    assert as_normal.share_below_zero == pytest.approx(0.245, abs=5e-4)
    cycle = EXAMPLES["tram-lognormal"].scenario().cycle
    brake = cycle.elements[3]
    risk = cycle.scheme().risk(brake.life, brake.severity, 53)
    assert (round(risk, 2), cycle.scheme().zone(risk)) == (1.71, "unacceptable")
    assert round(solved("tram-lognormal").cycle.elements[3].limit, 2) == 38.66


def test_the_published_workshop_needs_nine_bays():
    group = solved("published").bays.groups[0]
    assert (group.required_bays, group.min_working) == (9, 6)
    assert group.group_availability == pytest.approx(0.482609664)
    assert group.required_availability == pytest.approx(6 * 2.5 / (9 * 3.8) * 0.95)
