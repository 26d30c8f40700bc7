import pytest
from playwright.sync_api import expect

ITEM = "parts.items.#"
LIST = """Designator;Kind;Value;Rate [FIT];Repair time [h]
F1-F5;fuse;;;1
A1;module;;1900;3
"""


def choose(planner, path, label):
    planner.field(path).get_by_role("combobox").select_option(label=label)


def test_a_parts_list_goes_through_to_the_repair_page(visit):
    planner = visit("/parts")
    expect(planner.sentence).to_contain_text("9.763 failures")
    planner.upload("unit.csv", f"{LIST}K9;flux capacitor drive;;;\n".encode(), "Upload…")
    planner.click("Use this file")
    choose(planner, "parts.environment", "GF: ground, fixed")
    # Five fuses at 0.01 × 2, and 1,900 FIT.
    expect(planner.sentence).to_have_text("Expect more than 2 failures per million hours.")
    planner.click("Send to Repair")
    expect(planner.notice).to_contain_text("incomplete")
    expect(planner.tab("Warnings")).to_contain_text("K9")
    planner.click("I have added these rows, or they do not count")
    planner.type("parts.units_in_service", "8")
    planner.click("Send to Repair")
    expect(planner.box("repair.lambda12")).to_have_value("1.6e-5")
    assert planner.value("repair.mu21") == pytest.approx(2 / (0.1 * 1 + 1.9 * 3), rel=1e-5)


def test_an_overridden_factor_shows_and_can_be_taken_back(visit):
    planner = visit("/parts")
    planner.click("C1-C4")
    expect(planner.box(f"{ITEM}.capacitance")).to_have_value("0.1")
    planner.type(f"{ITEM}.factors.pi_Q", "1")
    expect(planner.field(f"{ITEM}.factors.pi_Q")).to_contain_text("overridden; was 10")
    expect(planner.page.locator("tr.marked")).to_contain_text("πQ overridden")
    expect(planner.page.locator(".formula")).to_contain_text("0.01358")
    planner.type(f"{ITEM}.factors.pi_Q", "")
    expect(planner.page.locator(".formula")).to_contain_text("0.1358")


def test_another_kind_brings_its_own_form_and_keeps_the_name(visit):
    planner = visit("/parts")
    choose(planner, f"{ITEM}.kind", "Quartz crystal")
    expect(planner.page.locator("tr.marked")).to_contain_text("R1-R7Quartz crystal7parts count")
    choose(planner, f"{ITEM}.method", "part stress")
    expect(planner.field(f"{ITEM}.frequency")).to_contain_text("A value is needed here")
    planner.type(f"{ITEM}.frequency", "200")
    expect(planner.answer).to_contain_text("extrapolated: R1-R7")
