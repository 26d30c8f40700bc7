import json

import pytest

from dashboard.cli import main
from dashboard.features.parts.files import parts_table, read_parts
from dashboard.features.parts.files.references import count_designators
from dashboard.features.parts.terms import TASKS
from dashboard.files.tables import Options
from dashboard.files.writing import csv_file, workbook
from dashboard.wording.formats import exact
from dashboard.wording.language import LANGUAGES, in_every_language, using_language
from dashboard.wording.table import Table
from models.parts import Parts, solve_parts
from models.parts.families import FAMILIES
from models.parts.inputs import MAX_ITEMS
from tests.dashboard.files.tables.helpers import warned


def read(text, **options):
    return read_parts(text.encode(), Options(**options))


def one_row(kind, cells):
    """The row X1 beside a sound one."""
    blanks = "\t" * len(cells)
    lines = ["\t".join(["Ref", "Kind", *cells]), "\t".join(["X1", kind, *cells.values()])]
    return read("\n".join([*lines, f"F1\tfuse{blanks}"]))


def test_a_polish_list_is_read():
    text = (
        "Wykaz elementów\n\nOznaczenie;Rodzaj;Typ;Ilość;Wartość;Zespół;Temperatura [°C];"
        "Napięcie pracy [V];Napięcie znamionowe;Czas naprawy [min]\n"
        "C1, C2, C5-C8;kondensator ceramiczny;;;0,1 µF;Pętla;45,5;12;50V;15\n"
        "Y1;kwarc;;1 szt.;16MHz;Pętla;;;;\nRazem;;;7;;;;;;\n"
    )
    reading = read_parts(text.encode("cp1250"), Options())
    shared = {"assembly": "Pętla", "quality": "commercial"}
    capacitor = {"style": "CK", "temperature": 45.5, "capacitance": 0.1, "stress": 0.24}
    assert reading.value == {
        "items": [
            {"ref": "C1, C2, C5-C8", "kind": "capacitor", "name": "0,1 µF", "quantity": 6}
            | {"repair_hours": 0.25, **shared, **capacitor},
            {"ref": "Y1", "kind": "crystal", "name": "16MHz", "quantity": 1, "frequency": 16}
            | shared,
        ]
    }


@pytest.mark.parametrize(
    ("kind", "header", "cell", "key", "value"),
    [
        ("capacitor", "Value", "100n", "capacitance", 0.1),
        ("capacitor", "Value", "4u7", "capacitance", 4.7),
        ("capacitor", "Value", "n47", "capacitance", 0.00047),
        ("capacitor", "Value", "22 pF/50 V C0G", "capacitance", 22e-6),
        ("capacitor", "Value [nF]", "470", "capacitance", 0.47),
        ("capacitor", "Capacitance nF", "470", "capacitance", 0.47),
        ("capacitor", "Capacitance [nF]", "2.2μF", "capacitance", 2.2),
        ("crystal", "Value", "16MHz 18pF", "frequency", 16),
        ("crystal", "Frequency (kHz)", "455", "frequency", 0.455),
        ("resistor", "Dissipated power", "250mW", "power", 0.25),
        ("resistor", "Dissipation [mW]", "250", "power", 0.25),
        ("npn", "Power (rated)", "1/4W", "rated_power", 0.25),
        ("resistor", "Stress %", "40", "stress", 0.4),
        ("resistor", "Stress", "40 %", "stress", 0.4),
        ("resistor", "Temperature [°F]", "212", "temperature", 100),
        ("diode", "Junction rise [K]", "15", "junction_rise", 15),
        ("sram", "Memory size", "32 kB", "kilobits", 256),
        ("relay", "Rated temperature", "125 °C", "rated_temperature", 125),
        ("known", "Failure rate [FIT]", "250", "rate", 0.25),
        ("known", "FIT", "250", "rate", 0.25),
        ("known", "Failure rate FIT", "250", "rate", 0.25),
        ("known", "Failure rate [/10⁶ h]", "250", "rate", 250),
        ("known", "Failure rate [/10⁶ h]", "250 FIT", "rate", 0.25),
        ("known", "Failure rate [1/10^9 h]", "250", "rate", 0.25),
        ("known", "λ [1/h]", "2e-6", "rate", 2),
        ("known", "Rate per hour", "2e-6", "rate", 2),
        ("fuse", "Repair time", "1:30", "repair_hours", 1.5),
        ("fuse", "Isolation [min]", "45", "tasks", {"isolation": 0.75}),
        ("capacitor", "Type", "tantalum", "style", "CSR"),
        ("capacitor", "Type", "ceramic chip", "style", "CDR"),
        ("transistor", "Type", "power", "size", "power"),
    ],
)
def test_values_are_converted_to_the_inputs_unit(kind, header, cell, key, value):
    assert one_row(kind, {header: cell}).value["items"][0][key] == value


STRESSED = {"Temperature": "40", "Stress": "0.5"}


@pytest.mark.parametrize(
    ("kind", "cells", "reason"),
    [
        ("flux capacitor", {"Qty": "1"}, "not a known kind"),
        ("", {"Qty": "1"}, "Kind: A value is needed"),
        ("fuse", {"Qty": "2.5"}, "Qty: Must be a whole number"),
        ("fuse", {"Qty": "0"}, "Qty: Must be at least 1"),
        ("fuse", {"Repair time [min]": "1:30"}, "Repair time [min]"),
        ("fuse", {"Factors": "pi_E=1,500"}, "Write them as"),
        ("fuse", {"Factors": "pi_Z=2"}, "factors are: lambda_b, pi_E"),
        ("known", {"Failure rate": "250"}, "Name the unit"),
        ("known", {"Failure rate": "50000 h"}, "cannot be read"),
        ("known", {"Failure rate [1/year]": "2"}, "cannot be read"),
        ("capacitor", {"Value": "104", **STRESSED}, "Name the unit"),
        ("capacitor", {"Value": "1K", **STRESSED}, "cannot be read"),
        ("capacitor", {"Value": "10MF", **STRESSED}, "cannot be read"),
        ("capacitor", {"Value": "100n/220n", **STRESSED}, "cannot be read"),
        ("capacitor", {"Value": "1u", "Temp": "hot", "Stress": "0.5"}, "Temp: Must be a number"),
        ("capacitor", {"Value": "1u", "Temp": "40", "Stress": "50"}, "from 0 to 3"),
        ("capacitor", {"Value": "1u", "Temp": "40", "Stress [%]": "0.5"}, "Write % in each"),
        ("resistor", {"Dissipated power": "250MW", **STRESSED}, "cannot be read"),
        ("resistor", {"Quality": "good"}, "Quality: Must be one of"),
        ("resistor", {"Method": "part stress"}, "or choose parts count"),
        ("mcu", {"Qty": "1"}, "Word length in bits: A value is needed"),
    ],
)
def test_a_doubtful_row_is_unplaced_and_left_out(kind, cells, reason):
    reading = one_row(kind, cells)
    (unplaced,) = reading.value["unplaced"]
    assert (unplaced["row"], unplaced["ref"]) == (2, "X1")
    assert reason in unplaced["reason"]
    assert [(gone.reason, gone.rows) for gone in reading.rejected_rows] == [
        (unplaced["reason"], [2])
    ]
    assert [item["ref"] for item in reading.value["items"]] == ["F1"]


def test_parts_that_the_shared_reader_leaves_out_are_unplaced_too():
    reading = read("Ref,Kind,Qty\nF1,fuse,1\nC1,C2,capacitor,2\nSum amp,opamp,\nTotal,,4\n")
    assert [one["row"] for one in reading.value["unplaced"]] == [3, 4]


def test_a_list_with_no_usable_row_is_an_error():
    reading = read("Ref,Kind\nU1,gizmo\n")
    assert reading.value is None
    assert "No row can be used. Row 2" in reading.error


def test_too_many_rows_are_refused():
    assert "more than 20,000 rows" in read("Ref,Kind\n" + "F1,fuse\n" * (MAX_ITEMS + 1)).error


def test_a_figure_that_can_be_thousands_is_asked_about():
    text = "Ref\tKind\tValue\nC1\tcapacitor\t1,500 uF\n"
    assert read(text).value is None
    assert read(text, decimal="comma").value["items"][0]["capacitance"] == 1.5
    assert read(text, decimal="point").value["items"][0]["capacitance"] == 1500


@pytest.mark.parametrize(
    ("ref", "count"),
    [("R1-R7", 7), ("r1 – 7", 7), ("C1, C2, C5-C8", 6), ("D1 D2;D9..D10", 4), ("R1A, R1B", 2)],
)
def test_references_are_counted(ref, count):
    assert count_designators(ref)[0] == count


@pytest.mark.parametrize("ref", ["R7-R1", "R1-C5", "R1-R5, R3", "C1, 2, 5", "R1/R2"])
def test_unclear_references_need_a_quantity(ref):
    reading = read(f"Ref;Kind;Qty\n{ref};fuse;\n{ref};fuse;3\n")
    assert [item["quantity"] for item in reading.value["items"]] == [3]
    assert "Give the quantity" in reading.value["unplaced"][0]["reason"]


def test_a_quantity_that_disagrees_and_a_repeated_reference_are_warned_of():
    reading = read("Ref,Kind,Qty\nF1-F3,fuse,4\nF4,fuse,1\nF4,fuse,1\n")
    assert reading.value["items"][0]["quantity"] == 4
    assert warned(reading, "The quantity was used. See row 2.")
    assert warned(reading, "Both rows count. See row 4.")


def test_a_letter_gives_the_kind_only_where_it_is_clear():
    reading = read(
        "Designator,Description,Type\nR1,,RM\nD1,Zener 5V1,\nD2,LED red,\nQ1,,\nR2 C2,,\nC3,,fuse\n"
    )
    found = [(item["kind"], item.get("style")) for item in reading.value["items"]]
    assert found == [
        ("resistor", "RM"),
        ("diode", "zener"),
        ("optoelectronic", "led"),
        ("fuse", None),
    ]
    assert [one["ref"] for one in reading.value["unplaced"]] == ["Q1", "R2 C2"]
    assert warned(reading, "“Resistor” was taken from the reference. See row 2.")


@pytest.mark.parametrize("family", FAMILIES.values(), ids=FAMILIES)
def test_a_kind_is_known_by_every_name(family):
    names = {name: presets for key, presets in family.names.items() for name in key.split(", ")}
    names = {name: {} for name in [family.kind, *in_every_language(family.words)]} | names
    rows = "".join(f"X{at}\t{name}\t8\t8\t8\t8\n" for at, name in enumerate(names))
    items = read(f"Ref\tKind\tgates\tbits\tkilobits\tFIT\n{rows}").value["items"]
    for item, presets in zip(items, names.values(), strict=True):
        assert item.items() >= {"kind": family.kind, **presets}.items()


def test_a_rating_is_never_taken_for_the_dissipated_power():
    for header in ("Rated power", "Power", "Moc [W]"):
        reading = one_row("resistor", {header: "0.25", "Temperature": "40"})
        item = reading.value["items"][0]
        assert "power" not in item
        assert item["method"] == "count"
        assert warned(reading, "parts count was used, for lack of: Dissipated power, Stress ratio")
        assert warned(reading, f"“{header}” was")


@pytest.mark.parametrize("cells", [{"Dissipated power": "50mW"}, {"Stress": "20%"}])
def test_a_rating_completes_the_stresses(cells):
    reading = one_row("resistor", cells | {"Rated power": "0.25 W", "Temperature": "40"})
    item = reading.value["items"][0]
    assert (item["power"], item["stress"], item.get("method")) == (0.05, 0.2, None)
    assert warned(reading, "“Type” is not given, so it was taken as “RN: film”")


def test_cells_without_effect_are_warned_of():
    reading = one_row("opamp", {"Package": "SOIC-8", "FIT": "12"})
    assert reading.value["items"][0]["method"] == "count"
    assert warned(reading, "“Package” could not be read")
    assert warned(reading, "“FIT” was not used")


def every_item():
    """Each choice of each kind, by both methods."""
    for kind, family in FAMILIES.items():
        values = {
            one.key: next(iter(one.choices)) if one.choices else max(one.limits[0], 0) + 0.625
            for one in family.inputs
        }
        choices = [{one.key: code} for one in family.inputs for code in one.choices or ()]
        for index, chosen in enumerate([{}, {}, *choices]):
            method = "count" if index % 2 else "stress"
            yield {"ref": f"{kind} {index}", "kind": kind, "method": method} | values | chosen


@pytest.mark.parametrize("code", LANGUAGES)
@pytest.mark.parametrize(
    "write", [lambda table: workbook([table]), lambda table: csv_file(table.columns, table.rows)]
)
def test_a_download_reads_back_unchanged(write, code):
    odd = [
        {"ref": "=1+1", "name": "=1+1", "assembly": "NA", "repair_hours": 0.1 + 0.2},
        {"ref": "Total", "name": "007", "factors": {"lambda_b": 1e-7, "pi_E": 1.125}},
        {"ref": "F1-F7", "name": "-", "tasks": dict.fromkeys(TASKS, 1 / 3)},
        {"ref": "R7-R1", "name": "<r>x</r>", "quantity": 1200, "repair_hours": 0},
    ]
    unplaced = [{"row": 9, "ref": "R1", "reason": "Why"}, {"row": 12, "reason": "=2"}]
    items = [*every_item(), *({"kind": "fuse"} | item for item in odd)]
    parts = Parts.model_validate({"environment": "GF", "items": items, "unplaced": unplaced})
    with using_language(code):
        content = write(parts_table(parts, solve_parts(parts)))
    reading = read_parts(content, Options())
    found = Parts.model_validate(reading.value | {"environment": "GF"})
    assert [(one.ref, one.reason) for one in found.unplaced] == [("R1", "Why"), ("", "=2")]
    assert found.items == parts.items
    assert not warned(reading, "left out")


def test_a_download_has_only_the_columns_in_use_and_the_rates_in_both_units():
    item = {"ref": "F1", "kind": "fuse", "quantity": 3}
    parts = Parts.model_validate({"environment": "GF", "items": [item]})
    table = parts_table(parts, solve_parts(parts))
    rates = ["Predicted rate [/10⁶ h]", "Predicted rate [FIT]"]
    assert table.columns == ["Reference", "Kind", "Quantity", "Method", *rates]
    assert [cell.value for cell in table.rows[0][-2:]] == pytest.approx([0.06, 60])


def test_a_workbooks_numbers_take_the_headers_unit():
    table = Table("a", ["Ref", "Kind", "Rate [FIT]"], [["A1", "known", exact(1.125)]])
    assert read_parts(workbook([table]), Options()).value["items"][0]["rate"] == 0.001125


def test_the_command_prints_a_section_that_solves(tmp_path, capsys):
    (tmp_path / "parts.csv").write_text("Ref,Kind\nF1-F3,fuse\nU1,gizmo\n")
    assert main(["read", "parts", str(tmp_path / "parts.csv")]) == 0
    printed = capsys.readouterr()
    results = solve_parts(Parts.model_validate(json.loads(printed.out)))
    assert (results.rate, results.complete) == (pytest.approx(0.03), False)
    assert '"environment" is GB' in printed.err
