"""The import dialog, on invented work orders."""

import pytest
from playwright.sync_api import expect

from tests.browser.test_accessibility import tab_to, violations

CHOOSE = "Choose or drop a file…"
JOBS = [
    ("Z1", "Brake pad worn"),
    ("Z1", "Door stuck"),
    ("Z2", "Oil analysis"),
    ("Z1", "Hamulec piszczy"),
    ("Z2", "Brake overhaul"),
    ("Z3", "Washing"),
    ("Z4", "Washing inside"),
]


def orders(rounds=4):
    """Each of four trams has every job once in each round. T4 stops after its first round."""
    rows = [
        f"T{tram},{2019 + step // 6}-{1 + 2 * (step % 6):02}-{12 + tram * step % 15},"
        f"{9000 * step + 100 * tram * (step % 4)},{code},{text}"
        for tram in range(1, 5)
        for step, (code, text) in enumerate(JOBS * (1 if tram == 4 else rounds), 1)
    ]
    return "\n".join(["Vehicle,Date,Odometer,Order type,Description", *rows]).encode()


def answered(planner):
    planner.upload("orders.csv", orders(), CHOOSE)
    dialog = planner.page.get_by_role("dialog")
    dialog.get_by_label("Z1 (39)").select_option(label="A failure")
    dialog.get_by_label("Z2 (26)").select_option(label="Planned, or still working")
    planner.click("Ignore all unanswered codes (2)")
    expect(dialog.locator(".understood")).to_contain_text("39 failures")
    return dialog


def test_codes_are_answered_by_keyboard_and_an_offer_is_taken_back(visit):
    planner = visit("/failures")
    planner.upload("orders.csv", orders(), CHOOSE)
    dialog, keys = planner.page.get_by_role("dialog"), planner.page.keyboard
    expect(dialog.get_by_label("Z3 (13)")).to_have_accessible_description("Washing")
    assert violations(planner) == []
    tab_to(planner, dialog.get_by_label("Z1 (39)"))
    keys.press("ArrowDown")
    tab_to(planner, dialog.get_by_role("button", name="unanswered codes (3)"), "Shift+Tab")
    keys.press("Enter")
    expect(dialog.locator(".understood")).to_contain_text("39 failures")
    expect(dialog.locator(".import")).to_be_focused()

    offer = dialog.locator(".offer", has_text="T4")
    tab_to(planner, offer.get_by_role("button"))
    keys.press("Enter")
    expect(offer).to_have_count(0)
    planner.click("Take back: Each asset ends at its own last record")
    expect(offer).to_be_visible()


def test_free_text_is_grouped_and_planned_work_set_aside_on_a_phone(visit):
    planner = visit("/failures", width=390)
    dialog = answered(planner)
    dialog.get_by_role("checkbox", name="Oil analysis").check()
    dialog.get_by_role("button", name="brake (").click()
    for label, text in {"Keywords": "brake, hamul", "Component": "Brakes"}.items():
        dialog.locator(".keyword-group").get_by_label(label).fill(text)
        planner.page.keyboard.press("Enter")
    expect(dialog.locator(".keyword-group")).to_contain_text("Rows: 39")
    expect(dialog.locator(".lane").first).to_contain_text("Brakes")
    dialog.evaluate("one => one.querySelectorAll('details').forEach(fold => fold.open = true)")
    assert violations(planner) == []
    assert dialog.evaluate("one => one.scrollWidth <= one.clientWidth")
    planner.click("Use this file")
    assert "Brakes" in [one["name"] for one in planner.value("failures.components")]


def test_a_date_column_that_is_cleared_again_leaves_nothing_behind(visit):
    planner = visit("/failures")
    lives = b"km,status,note\n100,F,2020-01-13\n200,F,2020-02-13\n300,S,2020-03-13\n"
    planner.upload("lives.csv", lives, CHOOSE)
    dialog = planner.page.get_by_role("dialog")
    date = dialog.get_by_label("Date", exact=True)
    expect(dialog).to_contain_text("Lives are in km")
    date.select_option(label="note")
    for measure in ("Meter readings", "Days between dates"):
        dialog.get_by_label("Lives measured in", exact=True).select_option(label=measure)
    date.select_option(label="(none)")
    expect(dialog).to_contain_text("Lives are in km")
    expect(dialog.get_by_role("group", name="Your choices")).to_have_count(0)


def test_codes_answered_before_their_column_is_confirmed_are_kept(visit):
    planner = visit("/failures")
    planner.upload("orders.csv", orders().replace(b"Order type", b"Incident"), CHOOSE)
    dialog = planner.page.get_by_role("dialog")
    dialog.get_by_label("Z1 (39)").select_option(label="A failure")
    planner.click("Ignore all unanswered codes (3)")
    planner.click("Incident")
    expect(dialog.locator(".understood")).to_contain_text("39 failures")


@pytest.mark.parametrize("reload", [False, True])
def test_a_second_upload_keeps_the_measure(visit, reload):
    planner = visit("/failures")
    dialog = answered(planner)
    dialog.get_by_label("Lives measured in", exact=True).select_option(label="Meter readings")
    expect(dialog).to_contain_text("Lives are in km")
    planner.click("Use this file")
    if reload:
        answered(planner.go("/failures"))
    else:
        planner.upload("later.csv", orders(rounds=5), CHOOSE)
        expect(dialog.locator(".understood")).to_contain_text("48 failures")
    expect(dialog).to_contain_text("Lives are in km")
    planner.click("Take back: Lives measured in: Meter readings")
    expect(dialog).to_contain_text("Lives are in days. The present ones are in km.")
