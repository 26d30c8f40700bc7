"""Parts lists as CAD programs and distributors write them. All are invented."""

import csv
import io

import pytest

from dashboard.features.parts.files import read_parts
from dashboard.files.tables import Options
from models.parts import Parts, solve_parts
from tests.dashboard.files.tables.helpers import warned


def read(text, **options):
    return read_parts(text.encode(), Options(**options))


def one_row(ref, **cells):
    """Row 2, above a sound one."""
    text = io.StringIO()
    rows = [["Ref", *cells], [ref, *cells.values()], ["F99", *[""] * len(cells)]]
    csv.writer(text).writerows(rows)
    return read(text.getvalue())


def summary(item):
    keys = ("kind", "style", "bits", "kilobits", "frequency")
    return " ".join(str(item[key]) for key in keys if key in item)


@pytest.mark.parametrize(
    ("ref", "description", "expected"),
    [
        ("C1", "CAP TANT 22UF 6.3V 1206", "capacitor CSR"),
        ("C1", "CAP ALUM 100UF 35V SMD", "capacitor CU"),
        ("C1", "CAP CER 100 NF 25V X7R 0402", "capacitor CDR"),
        ("C1", "Non-polarized capacitor", "capacitor CK"),
        ("C1", "Kondensator: elektrolityczny; THT; 470uF", "capacitor CU"),
        ("R1", "RES 33 OHM 1/4W METAL FILM THROUGH HOLE", "resistor RN"),
        ("R1", "100mW Thick Film Resistors 0603 Chip Resistor - Surface Mount", "resistor RM"),
        ("RN1", "RES ARRAY 4 RES 10K OHM 1206", "resistor RZ"),
        ("RV1", "TRIMMER 10K OHM 0.5W PC PIN", "resistor RJ"),
        ("RV1", "VARISTOR 430V 2.5KA DISC 10MM", "diode suppressor"),
        ("D1", "DIODE ZENER 5.6V 500MW SOD123", "diode zener"),
        ("D1", "TVS DIODE 24VWM 38.9VC SMB", "diode suppressor"),
        ("D1", "Light emitting diode", "optoelectronic led"),
        ("D1", "Dioda: prostownicza Schottky; SMD", "diode rectifier"),
        ("Q1", "MOSFET P-CH 20V 4A with Schottky diode", "fet mosfet"),
        ("Q1", "Tranzystor: N-MOSFET; unipolarny; 60V", "fet mosfet"),
        ("Q1", "TRANS NPN 45V 0.5A SOT23", "bipolar_transistor"),
        ("Q1", "TRIAC 600V 8A TO220", "thyristor"),
        ("U1", "OPTOISOLATOR 5KV TRANSISTOR 4SMD", "optoelectronic isolator_transistor"),
        ("U1", "IC LED DRIVER LINEAR 20MA", "linear_ic"),
        ("U1", "IC GATE DRVR HALF-BRIDGE MOSFET 8SOIC", "linear_ic"),
        ("U1", "IC MCU 8BIT 16KB FLASH 32TQFP", "microprocessor 8"),
        ("U1", "Cortex-M0+ microcontroller, 16-bit timer, 2 op amps", "microprocessor 32"),
        ("U1", "IC EEPROM 64KBIT I2C 400KHZ 8SOIC", "memory eeprom 64"),
        ("X1", "CRYSTAL 32.768KHZ 12.5PF SMD", "crystal 0.032768"),
        ("F1", "PTC RESET FUSE 16V 750MA 1812", "fuse"),
        ("FB1", "FERRITE BEAD 600 OHM 0603 1LN", "coil fixed"),
        ("K1", "RELAY SSR 2A 240V", "solid_state_relay"),
        ("K1", "RELAY GEN PURPOSE SPDT 10A 12V coil", "relay general_balanced"),
        ("SW1", "SWITCH TACTILE SPST-NO 0.05A 12V", "switch pushbutton"),
        ("J1", "Board to board connector with mounting holes", "connector rectangular"),
        ("J1", "CONN MOD JACK 8P8C with LEDs and transformer", "connector telephone"),
    ],
)
def test_a_description_gives_the_kind_and_type_and_that_is_said(ref, description, expected):
    reading = one_row(ref, Description=description)
    assert summary(reading.value["items"][0]) == expected
    assert warned(reading, "was taken from “Description”. See row 2.")


@pytest.mark.parametrize(
    ("ref", "cells", "expected"),
    [
        ("D1", {"Value": "PWR", "Footprint": "LED_SMD:LED_0805_2012Metric"}, "optoelectronic led"),
        ("D1", {"Value": "Green"}, "optoelectronic led"),
        ("D1", {"Value": "1N4007"}, "diode rectifier"),
        ("Q1", {"Value": "BSS138", "Description": "Transistor"}, "fet mosfet"),
        (
            "C1",
            {"Value": "10u", "Footprint": "Capacitor_Tantalum_SMD:CP_EIA-3216"},
            "capacitor CSR",
        ),
        ("R1", {"Value": "1k", "Footprint": "Capacitor_SMD:C_0603_1608Metric"}, "resistor RM"),
        ("J1", {"Value": "Motor", "Footprint": "PinHeader_1x02"}, "connector rectangular"),
        ("J1", {"Name": "LED", "Footprint": "HDR-1X2"}, "connector rectangular"),
        ("SW1", {"Value": "LED", "Footprint": "SW_PUSH_6mm"}, "switch pushbutton"),
        ("D1", {"Value": "Diode", "Footprint": "LED0603-RD"}, "optoelectronic led"),
        ("IC1", {"Comment": "ATmega328P-AU"}, "microprocessor 8"),
        ("R1", {"Type": "SMD"}, "resistor RM"),
        ("Q1", {"Type": "MOSFET N-CH"}, "fet mosfet"),
        ("C1", {"Category": "Tantalum Capacitors - Solid SMD"}, "capacitor CSR"),
        ("C1", {"Kind": "capacitor", "Description": "CAP TANT 1UF"}, "capacitor CSR"),
        ("C1", {"Type": "CM", "Description": "CAP TANT 1UF"}, "capacitor CM"),
    ],
)
def test_the_other_cells_help(ref, cells, expected):
    assert summary(one_row(ref, **cells).value["items"][0]) == expected


@pytest.mark.parametrize(
    ("ref", "description"),
    [
        ("F1", "Fuse holder 5x20"),
        ("R1", "CAP CER 1UF"),
        ("R1", "Photoresistor"),
        ("Q1", "IGBT 600V with diode"),
        ("Y1", "XTAL OSC XO 25MHZ CMOS"),
        ("Y1", "Solenoid valve"),
        ("U1", "Buck regulator module"),
        ("U1", "Ideal diode controller"),
        ("U1", "IC GATE NAND 4CH"),
        ("U1", "Microcontroller, 16-bit ADC"),
        ("A1", "Relay board, 8 channels"),
        ("A1", "Ethernet switch"),
        ("A1", "Siemens LOGO! 8"),
        ("HS1", "Heatsink for MOSFET"),
        ("Brakes", "Pressure regulator"),
        ("H1", "Signal horn"),
    ],
)
def test_what_only_sounds_like_a_kind_is_not_placed(ref, description):
    assert [one["ref"] for one in one_row(ref, Description=description).value["unplaced"]] == [ref]


@pytest.mark.parametrize(
    ("ref", "cells", "reason"),
    [
        ("H1-H4", {"Description": "Mounting Hole with connection"}, "A hole"),
        ("U$3", {"Value": "", "Package": "MOUNTINGHOLE_3MM"}, "A hole"),
        ("FID1", {"Value": "1mm"}, "A fiducial"),
        ("TP1", {"Value": "LED", "Footprint": "TestPoint:TestPoint_Pad"}, "A test point"),
        ("J5", {"Description": "Punkt pomiarowy"}, "A test point"),
        ("G1", {"Value": "OSHW_Logo"}, "A logo"),
        ("R1", {"Value": "10k DNP"}, "not fitted in “Value”"),
        ("R1", {"Value": "0R/NC"}, "not fitted"),
        ("C1", {"Value": "100n (NF)"}, "not fitted"),
        ("U1", {"Comment": "Do Not Place"}, "not fitted"),
        ("R1", {"Qty": "1 (DNF)"}, "not fitted"),
        ("R1", {"Uwagi": "nie montować"}, "not fitted in “Uwagi”"),
        ("R1", {"Fitted": "Not Fitted"}, "not fitted"),
        ("R1", {"Populate": "0"}, "not fitted"),
        ("R1", {"Montować": "nie"}, "not fitted"),
        ("R1", {"DNP": "x"}, "not fitted"),
    ],
)
def test_what_is_no_part_is_passed_over_with_its_reason(ref, cells, reason):
    reading = one_row(ref, **cells)
    assert [item["ref"] for item in reading.value["items"]] == ["F99"]
    assert "unplaced" not in reading.value
    (gone,) = reading.rejected_rows
    assert (gone.rows, reason in gone.reason) == ([2], True)


@pytest.mark.parametrize(
    ("ref", "cells", "warning"),
    [
        ("C1", {"Value": "100 NF"}, ""),
        ("C1", {"Value": "10uF NP"}, ""),
        ("SW1", {"Value": "NC"}, ""),
        ("R1", {"DNP": "no"}, ""),
        ("R1", {"Populate": "yes"}, ""),
        ("R1-R3", {"Comment": "R2 DNP"}, "The part was counted"),
        ("R1", {"Notes": "Do not fit if the bus is terminated"}, "The part was counted"),
    ],
)
def test_a_part_stays_in_unless_it_is_surely_not_fitted(ref, cells, warning):
    reading = one_row(ref, **cells)
    assert reading.value["items"][0]["ref"] == ref
    assert warned(reading, warning)


def test_an_oscillator_is_no_crystal():
    reading = one_row("Y1", Value="16MHz", Footprint="Oscillator:Oscillator_SMD")
    assert "beyond doubt" in reading.value["unplaced"][0]["reason"]


def test_a_cell_on_fitting_that_is_not_understood_is_named():
    assert "not “rev B”" in one_row("R1", DNP="rev B").value["unplaced"][0]["reason"]


@pytest.mark.parametrize(
    "text",
    [
        "Qty;Value;Device;Package;Parts\n2;1k;R-EU_R0805;R0805;R1, R2\n1;1u;C-EUC0805;C0805;C1\n",
        'ID,Name,LCSC,Pos,Quantity\n1,1k,C1100,"R1, R2",2\n2,1u,C1200,C1,1\n',
        'Component,Value,Where\n1,1k,"R1, R2"\n2,1u,C1\n',
        "Lp.;Element;Wartość\n1.;R1, R2;1k\n2.;C1;1u\n",
    ],
)
def test_references_are_known_by_their_cells_and_row_numbers_are_no_names(text):
    reading = read(text)
    items = reading.value["items"]
    assert [(one["ref"], one["quantity"]) for one in items] == [("R1, R2", 2), ("C1", 1)]
    assert items[0]["name"] in ("1k", "R-EU_R0805")
    assert warned(reading, "taken for the references")


def test_the_users_choice_of_references_stands():
    reading = read("ID,Kind,Where\n1,fuse,F1\n2,fuse,F2\n", columns={"ref": "ID"})
    assert [item["ref"] for item in reading.value["items"]] == ["1", "2"]


def test_a_list_with_only_passed_over_rows_solves_as_complete():
    reading = read("Reference,Value\nF1-F3,1A\nF4,DNP\nH1,MountingHole\n")
    results = solve_parts(Parts.model_validate(reading.value | {"environment": "GB"}))
    assert (results.rate, results.complete) == (pytest.approx(0.03), True)


@pytest.mark.parametrize("header", ["Qty", "Description", "Stress", "Kind"])
def test_an_error_cell_is_named(header):
    reading = one_row("C1", **{header: "#REF!"})
    assert "#REF!" in " ".join(
        [*reading.warnings, *(gone.reason for gone in reading.rejected_rows)]
    )
