import math

import pytest
from pydantic import ValidationError
from scipy import stats

from models.parts import Parts, solve_parts

RESISTOR = {
    "ref": "R", "kind": "resistor", "style": "RN", "quality": "M",
    "temperature": 25, "power": 1, "stress": 0.5,
}  # fmt: skip
CPU = {"ref": "U", "kind": "microprocessor", "technology": "mos", "quality": "B", "method": "count"}
BREAKER = {"ref": "F", "kind": "circuit_breaker", "quality": "mil-spec", "poles": 1}
SWITCH = {"ref": "S", "kind": "switch", "style": "reed", "quality": "mil-spec", "load": "lamp"}


def known(rate, **more):
    return {"ref": "K", "kind": "known", "rate": rate} | more


def solved(*items, **more):
    return solve_parts(Parts.model_validate({"environment": "GB", "items": items} | more))


TIMED = [
    known(10, tasks={"isolation": 1.5, "checkout": 0.5}),
    known(15, quantity=2, repair_hours=1),
    known(60, repair_hours=0.5),
]


def test_totals_and_subtotals():
    items = known(1, assembly="A"), known(2, quantity=3), known(3, assembly="A")
    results = solved(*items, mission_hours=1000, environment="CL", temperature_shift=50)
    assert (results.rate, results.mtbf, results.complete) == (10, 1e5, True)
    assert results.reliability == pytest.approx(stats.expon(scale=1e5).sf(1000))
    subtotals = [(one.name, one.items, one.rate) for one in results.assemblies]
    assert subtotals == [("A", 2, 4), ("", 1, 6)]
    assert (results.mttr, results.repair_95, results.inherent_availability) == (None, None, None)


def test_a_total_says_when_it_is_short():
    results = solved(BREAKER, known(2), environment="CL")
    assert (results.items[0].rate, results.rate, results.complete) == (None, 2, False)
    assert not solved(known(2), unplaced=[{"row": 3, "reason": "no kind"}]).complete


def test_repair_times_and_availability():
    results = solved(*TIMED, repair_sigma=0.5)
    assert (results.mttr, results.repair_coverage) == pytest.approx((0.8, 1))
    assert round(results.repair_95, 3) == 1.607
    assert results.inherent_availability == pytest.approx(10_000 / 10_000.8, rel=1e-12)


def test_without_a_sigma_the_lognormal_has_the_moments_of_all_repairs_together():
    own = stats.lognorm(0.5, scale=1 / stats.lognorm(0.5).mean())
    square = own.moment(2) * (0.1 * 2**2 + 0.3 * 1**2 + 0.6 * 0.5**2)
    fitted = stats.lognorm(math.log(square / 0.8**2) ** 0.5, scale=0.8**2 / square**0.5)
    assert (fitted.mean(), fitted.moment(2)) == pytest.approx((0.8, square))
    assert solved(*TIMED).repair_95 == pytest.approx(fitted.ppf(0.95))


def test_a_rare_long_repair_does_not_shorten_the_95th_percentile():
    results = solved(known(1, repair_hours=1), known(1e-6, repair_hours=1e6))
    widest = stats.lognorm(1.6)
    assert results.repair_95 == pytest.approx(results.mttr * widest.ppf(0.95) / widest.mean())


@pytest.mark.parametrize("blank", [None, {}, {"checkout": None}])
def test_an_item_without_a_time_is_left_out_of_the_mttr(blank):
    results = solved(known(1, repair_hours=2, tasks=blank), known(3, tasks=blank))
    assert (results.mttr, results.repair_coverage) == (2, 0.25)


def test_an_override_replaces_its_factor_and_can_fill_a_gap():
    result = solved(BREAKER | {"factors": {"pi_E": 100}}, environment="CL").items[0]
    assert (result.factors["pi_E"], result.rate) == (100, pytest.approx(34))


def test_an_overridden_life_moves_the_motors_wear_band():
    motor = {"ref": "M", "kind": "motor", "style": "servo", "temperature": 50, "design_life": 1000}
    assert solved(motor | {"factors": {"alpha_B": 2000}}).items[0].factors["lambda_1"] == 0.41


def test_a_shift_is_the_same_as_a_hotter_part():
    hotter = solved(RESISTOR | {"temperature": 55}).rate
    assert solved(RESISTOR, temperature_shift=30).rate == hotter > solved(RESISTOR).rate


@pytest.mark.parametrize(
    ("item", "shift", "doubts"),
    [
        (RESISTOR | {"stress": 0.01}, 0, []),
        (RESISTOR | {"stress": 1}, 0, []),
        (RESISTOR | {"stress": 1.01}, 0, [("overstressed", "stress", 1.01, 1)]),
        (RESISTOR | {"rated_temperature": 70}, 50, [("overstressed", "temperature", 75, 70)]),
        (RESISTOR, -30, [("outside_tables", "temperature", -5, 150)]),
        (RESISTOR | {"temperature": 160}, 0, [("outside_tables", "temperature", 160, 150)]),
        (RESISTOR | {"temperature": 160, "rated_temperature": 200}, 0, []),
        (RESISTOR | {"power": 0}, 0, [("outside_tables", "power", 0, 150)]),
        (SWITCH | {"stress": 0.5}, 0, [("outside_tables", "stress", 0.5, 0.4)]),
        (CPU | {"bits": 64}, 0, [("outside_tables", "bits", 64, 32)]),
        (CPU | {"bits": 8}, -30, [("outside_tables", "temperature", 20, 175)]),
    ],
)
def test_doubts(item, shift, doubts):
    found = solved(item, temperature_shift=shift).items[0].doubts
    assert [(one.code, one.input, one.value, one.high) for one in found] == doubts


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"kind": "valve"}, "kind"),
        ({"capacitance": 1}, "capacitance"),
        *[({"style": style}, "style") for style in ("CK", None, 1, ["RN"])],
        *[
            ({"power": power}, "power")
            for power in (None, -1, "0.1", True, math.nan, math.inf, 10**400, [1])
        ],
        ({"temperature": -273}, "temperature"),
        ({"stress": 75}, "stress"),
        *[({"quantity": quantity}, "quantity") for quantity in (0, 1.5)],
        ({"factors": {"pi_V": 1}}, "factors.pi_V"),
        ({"factors": {"pi_E": -1}}, "factors.pi_E"),
        ({"repair_hours": 1, "tasks": {"checkout": 1}}, "repair_hours"),
        ({"tasks": {"checkout": -1}}, "tasks.checkout"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_item_is_refused_at_its_field(change, field):
    with pytest.raises(ValidationError) as caught:
        solved(RESISTOR, RESISTOR | change)
    (error,) = caught.value.errors()
    path = [*error["loc"], *error.get("ctx", {}).get("at", ())]
    assert ".".join(map(str, path)) == f"items.1.{field}"


@pytest.mark.parametrize(
    "change",
    [
        {"environment": "GX"},
        {"temperature_shift": -101},
        {"repair_sigma": 1.7},
        {"items": []},
        {"items": [known(1)] * 20_001},
    ],
    ids=lambda change: next(iter(change)),
)
def test_a_bad_section_is_refused_at_its_field(change):
    with pytest.raises(ValidationError) as caught:
        solved(RESISTOR, **change)
    assert [error["loc"] for error in caught.value.errors()] == [tuple(change)]
