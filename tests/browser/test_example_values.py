from playwright.sync_api import expect

from tests.browser.test_everyday_tasks import FAULTS

AVAILABILITY = "bays.groups.#.availability"


def test_overview_does_not_pass_the_toll_example_off_as_the_depots(visit):
    planner = visit("/failures")
    planner.upload("faults.csv", FAULTS.encode(), "Choose or drop a file…")
    planner.click("Use this file")
    planner.page.locator(".scenario-name input").fill("North depot")
    planner.follow("Overview")
    repair = planner.page.locator("article").first
    expect(repair.locator(".verdict.warning")).to_contain_text("on example values")
    failures = planner.page.locator("article", has_text="Open: Failures")
    expect(failures.locator(".sentence")).not_to_have_text("No inputs yet.")
    expect(failures.locator(".example-note")).to_have_count(0)

    repair.get_by_role("button", name="Plaza failures").click()
    expect(planner.box("repair.lambda23")).to_be_focused()
    planner.click("These values are ours")
    expect(planner.answer.locator(".verdict.good")).to_contain_text("Target met")
    expect(planner.page.locator(".left-over")).to_have_count(0)

    planner.unfold("Costs")
    planner.click("Fill with example values")
    planner.unfold("Costs")
    planner.answer.locator(".example-note").get_by_role("button", name="Costs").click()
    expect(planner.box("repair.costs.degraded_hour")).to_be_focused()


def test_one_tram_sent_to_the_bays_leads_to_the_examples_availability(visit):
    planner = visit("/schedule")
    task = {"id": "A", "every_days": 90, "hours": 3}
    schedule = {"start": "2027-01-04", "bays": 1, "tasks": [task], "vehicles": [{"id": "1"}]}
    planner.page.evaluate("(inputs) => ramplan.draft.edit([['schedule', inputs]])", schedule)
    planner.tab("Visits")
    planner.click("Send the busiest shift to Bays")
    expect(planner.box("bays.groups.#.jobs")).to_have_value("1")
    expect(planner.notice).to_contain_text("Bay availability")
    expect(planner.page.locator(".field.in-doubt")).to_have_count(1)

    note = planner.answer.locator(".example-note")
    note.get_by_role("button", name="Bay availability").click()
    expect(planner.box(AVAILABILITY)).to_be_focused()
    planner.type(AVAILABILITY, "99")
    expect(note).to_have_count(0)

    planner.click("Add")
    expect(planner.page.locator(".field.in-doubt")).to_have_count(4)
    planner.click("Use up and down times")
    expect(planner.field("bays.groups.#.uptime.mean")).to_contain_text("example value")


def test_the_marks_outlast_saving_and_a_scenario_file(visit):
    planner = visit("/repair")
    planner.click("Remove this note")
    planner.type("repair.lambda12", "1e-6")
    planner.page.locator(".scenario-name input").fill("North plaza")
    content = planner.download("Download")
    planner.click("Save")
    planner.page.get_by_role("dialog").get_by_role("button", name="Save", exact=True).click()
    expect(planner.notice).to_contain_text("Saved as version 1")
    saved = planner.page.evaluate("ramplan.draft.get().origin.scenario")

    reader = visit(f"/repair?scenario={saved}")
    expect(reader.page.locator(".field.in-doubt")).to_have_count(6)
    other = visit("/repair")
    other.unfold("Open")
    other.upload("north.json", content, "A scenario file…")
    expect(other.page.locator(".field.in-doubt")).to_have_count(6)
