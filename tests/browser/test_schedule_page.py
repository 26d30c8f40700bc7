import datetime

from playwright.sync_api import expect

from tests.browser.test_accessibility import violations


def test_a_pasted_depot_is_planned_mended_and_replanned_around_a_moved_visit(visit):
    today = datetime.date.today()
    monday = today + datetime.timedelta(7 - today.weekday())

    def day(offset):
        return str(monday + datetime.timedelta(offset))

    planner = visit("/schedule")
    page = planner.page
    planner.click("Type or upload tasks and vehicles")
    planner.type("schedule.start", day(0))
    planner.type("schedule.days", "28")
    planner.type("schedule.bays", "1")
    for path, text in [
        ("schedule.tasks", "P.1\tBrakes\t60\t\t8"),
        ("schedule.vehicles", f"Vehicle\tP.1: last done\nA\t{day(-60)}\nB\t{day(-60)}\nC\t"),
    ]:
        page.locator(f".grid[data-path='{path}']").get_by_role("button", name="Add a row").click()
        planner.paste(planner.cell(path, 0, "id"), text)
    due = page.locator(".view .listing")
    expect(due).to_contain_text("No record: 1")
    with planner.page.expect_file_chooser():
        planner.click("Upload a fleet list…")
    planner.edit_cell("schedule.vehicles", 2, "last.P.1.date", day(-49))
    expect(planner.sentence).to_contain_text("1 vehicle goes past a limit")

    planner.click("Apply: 2 bays")
    # Two bays was the placeholder, so it has to be confirmed.
    planner.click("These values are ours")
    expect(planner.answer.locator(".verdict.good")).to_contain_text("All in time")
    assert violations(planner.settled()) == []
    assert planner.value("schedule.previous") is None

    # A downloaded plan is in force: the next edit keeps to it, with no further step.
    planner.download("Download as iCalendar")
    planner.edit_cell("schedule.vehicles", 2, "last.P.1.date", day(-58))
    expect(planner.answer).to_contain_text("Visits changed in the first 14 days: 1")
    expect(planner.tab("What moved").locator("tbody")).to_contain_text("Moved")

    visits = planner.tab("Visits")
    visits.get_by_role("button", name="Move…").last.press("Enter")
    date = page.get_by_role("dialog").get_by_label("Date")
    date.fill(day(1))
    date.press("Enter")
    expect(visits.locator("tbody tr").last).to_contain_text("Booked")
    assert planner.value("schedule.booked") == [{"vehicle": "C", "date": day(1), "tasks": ["P.1"]}]
    visits.get_by_role("button", name="Release").press("Enter")
    expect(visits).not_to_contain_text("Booked")
