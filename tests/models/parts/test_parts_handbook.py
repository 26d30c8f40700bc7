"""MIL-HDBK-217F's own figures, to the digits printed."""

from decimal import Decimal
from pathlib import Path

import pytest

from models.parts import Parts, solve_parts
from models.parts.families import FAMILIES
from models.parts.handbook import ENVIRONMENTS

CHIP = "package=glass_dip quality=B temperature=50 pins=16"
LOGIC = f"digital_ic technology=mos gates=250 {CHIP}"
EEPROM = f"memory style=eeprom kilobits=128 write_cycles=10000 {CHIP} pins=28 temperature=80"
RESISTOR = "resistor style=RC quality=M temperature=25 power=1 stress=0.5"
CAPACITOR = "capacitor style=CQ quality=M temperature=25 capacitance=1 stress=0.8"
TANTALUM = f"{CAPACITOR} style=CSR series_resistance=1"
RELAY = (
    "relay style=general_long quality=M temperature=85 rated_temperature=85 load=resistive"
    " stress=0.4 form=SPST cycles_per_hour=10"
)
SWITCH = "switch style=toggle quality=mil-spec load=resistive stress=0.7"
CONNECTOR = "connector style=circular quality=mil-spec temperature=100 current=0 gauge=20 matings=0"
BOARD = "board style=printed quality=mil-spec machine_holes=100 hand_holes=10"
MOTOR = "motor style=general temperature=50 design_life=87600"
BIPOLAR = "bipolar_transistor application=linear quality=JAN"
FET = "fet style=mosfet quality=JAN temperature=25 application=power"
LAMP = "lamp supply=ac rated_voltage=28"


def item(text, **more):
    """From `kind key=value …`. A later value replaces an earlier one."""
    kind, *pairs = text.split()
    inputs = dict(pair.split("=") for pair in pairs)
    numbers = {key: float(value) for key, value in inputs.items() if value[0].isdigit()}
    return {"ref": "X", "kind": kind} | inputs | numbers | more


def solved(environment, *items):
    return solve_parts(Parts(environment=environment, items=items))


def printed(text, digits=None):
    """Whatever rounds to the figure. `digits` is for figures whose last zeros only fill places."""
    figure = Decimal(text)
    place = figure.adjusted() + 1 - digits if digits else figure.as_tuple().exponent
    return pytest.approx(float(figure), abs=0.500000001 * 10.0**place)


@pytest.mark.parametrize(
    ("environment", "texts", "computed", "in_print"),
    [
        ("AIC", [f"{LOGIC} pins=24 temperature=48 junction_rise=2.1 quality=screened"
                 " screening_points=80"], "0.15271", "0.15"),
        ("AUC", [f"{EEPROM} quality=B-1 years=3"], "0.93353", "0.93"),
        ("NS", [f"{BIPOLAR} rated_power=0.35 temperature=62 stress=0.5",
                f"{BIPOLAR} rated_power=0.35 temperature=59 stress=0.3"], "0.011381", "0.011"),
    ],
)  # fmt: skip
def test_worked_examples(environment, texts, computed, in_print):
    rate = solved(environment, *map(item, texts)).rate
    assert rate == printed(computed)
    assert rate == printed(in_print)


@pytest.mark.parametrize(
    ("text", "computed", "rounded", "in_print"),
    [
        (f"{CAPACITOR} capacitance=0.015 temperature=50 quality=non-er"
         f" stress={(200 + 50 * 2**0.5) / 400}",
         "0.046564", {"pi_T": 1.6, "pi_C": 0.69, "pi_V": 2.9}, "0.049"),
        (MOTOR, "10.24", {"alpha_B": 55_000, "alpha_W": 290_000, "lambda_2": 0.23}, "10.3"),
    ],
)  # fmt: skip
def test_worked_examples_that_rest_on_rounded_factors(text, computed, rounded, in_print):
    assert solved("GF", item(text)).rate == printed(computed)
    assert solved("GF", item(text, factors=rounded)).rate == printed(in_print)


# An item, its factor, and `inputs:value` for each entry of the handbook's table.
ENTRIES = [
    (LOGIC, "C2", "package=hermetic:0.0056 pins=16:0.0059 package=flatpack:0.0047"),
    (LOGIC, "C2", "package=can:0.0079 package=nonhermetic:0.0072 pins=24:0.011"),
    (LOGIC, "pi_T", "temperature=50.1:0.29"),
    (LOGIC, "pi_L", "years=0:2.00 years=0.11:2.00 years=0.5:1.8 years=1:1.5 years=1.5:1.2"),
    (LOGIC, "pi_L", "years=2:1.00 years=30:1.00"),
    (f"{LOGIC} quality=screened", "pi_Q", "screening_points=80:3.1 screening_points=25:5.5"),
    (EEPROM, "lambda_cyc", "correction=none:0.38"),
    (RESISTOR, "pi_T", "temperature=70:2.8 temperature=150:10"),
    (f"{RESISTOR} style=RN", "pi_T", "temperature=70:1.5 temperature=150:2.5"),
    (RESISTOR, "pi_P", "power=0.001:0.068 power=0.25:0.58 power=150:7.1"),
    (RESISTOR, "pi_S", "stress=0.5:1.5 stress=0.9:3.4"),
    (f"{RESISTOR} style=RN", "pi_S", "stress=0.5:1.2 stress=0.9:1.9"),
    (CAPACITOR, "pi_T", "temperature=50:1.6 temperature=150:5.6"),
    (f"{CAPACITOR} style=CK", "pi_T", "temperature=50:2.9 temperature=150:56"),
    (CAPACITOR, "pi_C", "capacitance=0.1:0.81 capacitance=1000:1.9"),
    (TANTALUM, "pi_C", "capacitance=0.1:0.59 capacitance=1000:4.9"),
    (TANTALUM, "pi_V", "style=CQ:5.2 style=CM:19 style=CK:3.4 style=CSR:1.3e2 style=CV:5.1"),
    (TANTALUM, "pi_SR", "series_resistance=0.1:3.3 series_resistance=0.8:1.0 stress=1:0.66"),
    ("coil style=fixed quality=M", "pi_T", "temperature=100:2.4"),
    (MOTOR, "alpha_B", "temperature=50:5.5e4"),
    (MOTOR, "alpha_W", "temperature=50:2.9e5"),
    (f"{RELAY} rated_temperature=125", "lambda_b", "temperature=125:0.031"),
    (RELAY, "pi_L", "load=resistive:1.28 load=inductive:2.72 load=lamp:54.6"),
    (RELAY, "pi_CYC", "cycles_per_hour=0.5:0.10 cycles_per_hour=2000:200"),
    (f"{RELAY} quality=commercial", "pi_CYC", "cycles_per_hour=5:1.0 cycles_per_hour=2000:400"),
    (SWITCH, "pi_C", "contacts=1:1.0 contacts=2:1.3 contacts=3:1.4 contacts=4:1.6"),
    (SWITCH, "pi_C", "contacts=6:1.8 contacts=8:2.0 contacts=12:2.3 style=rotary:1.0"),
    (CONNECTOR, "pi_T", "temperature=100:3.0"),
    (CONNECTOR, "pi_K", "matings=0.05:1.0 matings=0.5:1.5 matings=50:3.0 matings=51:4.0"),
    ("socket style=ic quality=commercial", "pi_P", "pins=40:5.5 pins=180:22"),
    (BOARD, "pi_C", "planes=2:1.00 planes=4:1.6 planes=18:4.0 style=discrete:1.00"),
    (FET, "pi_A", "rated_power=2:2.0 rated_power=5:4.0 rated_power=50:8.0 rated_power=250:10"),
    (LAMP, "pi_U", "lit_share=0.09:0.10 lit_share=0.1:0.72 lit_share=0.9:0.72 lit_share=1:1.0"),
]


@pytest.mark.parametrize(("text", "factor", "entries"), ENTRIES)
def test_printed_table_entries(text, factor, entries):
    for change, figure in (entry.split(":") for entry in entries.split()):
        factors = solved("GB", item(f"{text} {change}")).items[0].factors
        assert factors[factor] == printed(figure), change


@pytest.mark.parametrize(
    ("change", "rise"), [("current=5", "13"), ("style=coaxial", "5"), ("style=coaxial_power", "50")]
)
def test_a_connector_is_overstressed_by_its_inserts_rise(change, rise):
    (doubt,) = solved("GB", item(f"{CONNECTOR} rated_temperature=101 {change}")).items[0].doubts
    assert (doubt.code, doubt.value - 100) == ("overstressed", printed(rise))


def test_the_hot_relay_follows_the_equation_where_the_table_prints_0_021():
    # 0.0059 · exp(2204.94 · (1/298 − 1/358)) = 0.0059 · 3.456
    assert solved("GB", item(RELAY)).items[0].factors["lambda_b"] == printed("0.02039")


def test_formulas_that_no_printed_figure_reaches():
    textured = f"{EEPROM} style=eeprom_textured kilobits=1000 write_cycles=450000 temperature=30"
    memory = item(f"{textured} quality=B-1 correction=hamming design_life=20000")
    cycling = solved("GB", memory).items[0].factors["lambda_cyc"]
    assert cycling == pytest.approx((0.30 * 2 + 2.3 * 2 / 2) * 0.72 / 2)
    assert solved("GF", item(f"{BOARD} planes=2")).rate == pytest.approx(1.7e-5 * 240 * 2)
    stack = item("diode style=stack junctions=4 quality=JAN temperature=25 stress=0.3")
    assert solved("GB", stack | {"bond": "unbonded"}).rate == pytest.approx(0.02 * 0.054 * 2 * 2.4)


_LINES = Path(__file__).with_name("appendix_a.txt").read_text().splitlines()
APPENDIX = [line.split(" | ") for line in _LINES if not line.startswith("#")]


@pytest.mark.parametrize(("text", "cells"), APPENDIX, ids=[text for text, _cells in APPENDIX])
def test_parts_count_gives_appendix_a(text, cells):
    row = item(text, method="count")
    styles = [{"style": style} for style in row["style"].split(",")] if "style" in row else [{}]
    for environment, cell in zip(ENVIRONMENTS, cells.split(), strict=True):
        for result in solved(environment, *(row | style for style in styles)).items:
            assert (result.method, result.doubts) == ("count", [])
            if cell == "n/a":
                assert result.rate is None
                continue
            # The appendix leaves out quality, and no level of a relay's has a factor of 1.
            rate = result.rate / (1.5 if row["kind"] == "relay" else 1)
            figure = cell.strip("~*")
            assert (rate == printed(figure, 2)) != cell.startswith("~"), environment
            assert rate == pytest.approx(float(figure), rel=0.06)


def test_appendix_a_covers_every_family():
    assert {text.split()[0] for text, _cells in APPENDIX} == set(FAMILIES) - {"known"}


@pytest.mark.parametrize(
    ("text", "factor"), [("coil style=fixed", 0.25), ("relay style=general_long", 0.6)]
)
def test_parts_count_pools_the_levels_of_established_reliability(text, factor):
    assert solved("GB", item(text, quality="R", method="count")).items[0].factors["pi_Q"] == factor


def test_the_published_amplifier():
    results = solved(
        "GB",
        item(f"{RESISTOR} quality=commercial temperature=30 power=0.1 stress=0.75", quantity=7),
        item(f"{CAPACITOR} style=CK quality=commercial temperature=30 capacitance=0.1", quantity=4),
        item(f"{SWITCH} contacts=2", factors={"pi_C": 1.3}),
        item(f"{BIPOLAR} temperature=42 rated_power=1 stress=0.8", quantity=3),
    )
    assert results.rate == printed("0.56")
    # The paper cuts its figures short. Its switch has πL 2.145, where a stress of 0.7 gives 2.150.
    resistors, capacitors, switch, transistors = (one.rate for one in results.items)
    assert [int(resistors * 1e3), int(capacitors * 1e3), int(transistors * 1e5)] == [137, 135, 629]
    assert switch == pytest.approx(0.1 * 2.150 * 1.3, abs=0.1 * 0.0005 * 1.3)
