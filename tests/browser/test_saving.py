import io
import uuid

import pypdf
from playwright.sync_api import expect
from python_calamine import CalamineWorkbook

AVAILABILITY = "bays.groups.#.availability"


def save(planner, name=None, note="", button="Save"):
    planner.click("Save")
    dialog = planner.page.get_by_role("dialog")
    if name:
        dialog.get_by_label("Name").fill(name)
    dialog.get_by_label("Note").fill(note)
    dialog.get_by_role("button", name=button, exact=True).click()
    return dialog


def saved_anew(visit):
    planner, name = visit("/bays"), f"<b>Plan</b> {uuid.uuid4().hex[:6]}"
    save(planner, name, "first")
    expect(planner.notice).to_contain_text("Saved as version 1.")
    return planner, name


def act(planner, text, action):
    planner.page.get_by_role("row").filter(has_text=text).get_by_role("button", name=action).click()


def test_a_scenario_is_saved_edited_compared_and_reported(visit):
    planner, name = saved_anew(visit)
    edited = planner.page.locator(".edited")
    expect(edited).to_have_text("")
    planner.type(AVAILABILITY, "100")
    expect(edited).to_have_text("unsaved changes")
    planner.follow("Scenarios")
    planner.agrees = False
    act(planner, name, "Open")
    planner.settled()
    act(planner, name, "Compare")
    expect(planner.page.get_by_role("row", name="Required bays").first).to_contain_text(
        "−3, better"
    )
    assert "unsaved changes" in planner.questions[0]
    expect(planner.page.get_by_role("row", name="Workshop: Bay availability")).to_contain_text(
        "60100"
    )
    expect(planner.page.locator(".legend").first).to_contain_text(name)

    save(planner, note="better bays")
    expect(planner.notice).to_contain_text("Saved as version 2.")
    planner.click("Report")
    planner.page.get_by_label("Show the changes against").select_option(label=f"{name}, version 1")
    text = (
        pypdf.PdfReader(io.BytesIO(planner.download("One-page paper (PDF)")))
        .pages[0]
        .extract_text()
    )
    assert f"{name} · version 2 ·" in text
    assert "better" in text
    assert "Repair" not in text, "the example's untouched pages stay out"
    planner.click("Report")
    planner.page.get_by_role("checkbox", name="Parts").check()
    book = CalamineWorkbook.from_filelike(io.BytesIO(planner.download("Workbook")))
    assert {"Groups of bays", "Items"} < set(book.sheet_names)
    assert "Elements" not in book.sheet_names


def test_the_second_to_save_is_told_and_saves_a_copy(visit):
    first, name = saved_anew(visit)
    first.click("Link to version 1")
    link = first.page.get_by_role("dialog").get_by_role("textbox").input_value()
    first.click("Close")
    second = visit(link.removeprefix(first.site))
    expect(second.notice).to_contain_text(f"Opened “{name}”")
    first.type(AVAILABILITY, "70")
    save(first)
    expect(first.notice).to_contain_text("version 2")
    second.type(AVAILABILITY, "80")
    expect(save(second, note="mine")).to_contain_text("There is a newer version")
    second.click("Save as a copy")
    expect(second.notice).to_contain_text("Saved as version 1.")
    assert second.value("name") == f"{name} (copy)"
    latest = visit(link.removeprefix(first.site).replace("version=1", "version=2"))
    expect(latest.box(AVAILABILITY)).to_have_value("70")


def test_a_failed_save_says_so_and_keeps_what_was_typed(visit):
    planner = visit("/bays")
    planner.type(AVAILABILITY, "170")
    dialog = save(planner, note="kept")
    expect(dialog).to_contain_text("Not saved")
    expect(dialog.get_by_label("Note")).to_have_value("kept")
    assert planner.value("bays.groups.0.availability") == 1.7


def test_saved_scenarios_are_renamed_copied_deleted_and_restored(visit):
    planner, name = saved_anew(visit)
    planner.follow("Scenarios").page.get_by_label("Search").fill(name[-6:].upper())
    rows = planner.page.locator("tbody tr")
    expect(rows).to_have_count(1)
    act(planner, name, "Rename")
    planner.page.get_by_role("textbox", name="Name").fill(f"New {name}")
    planner.page.keyboard.press("Enter")
    expect(planner.page.locator(".scenario-name")).to_contain_text("version 2")
    expect(rows).to_contain_text("Renamed from")
    act(planner, name, "Copy")
    planner.page.get_by_role("textbox", name="Name").press("Enter")
    act(planner, "(copy)", "Delete")
    expect(rows).to_have_count(1)
    planner.page.get_by_label("Show").select_option(label="Deleted scenarios")
    act(planner, "(copy)", "Bring back")
    expect(rows).to_have_count(0)
    planner.page.get_by_label("Show").select_option(label="Saved scenarios")
    expect(rows).to_have_count(2)
    act(planner, "Renamed from", "Versions")
    act(planner, "first", "Restore")
    expect(rows.first).to_contain_text(f"{name}3")
