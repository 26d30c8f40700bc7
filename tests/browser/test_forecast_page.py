from playwright.sync_api import expect

from tests.browser.test_accessibility import violations
from tests.dashboard.features.forecast.test_answer import depot


def test_a_forecast_is_started_from_the_schedule_and_follows_its_inputs(visit):
    planner = visit("/schedule")
    sections = [[key, depot()[key]] for key in ("cycle", "schedule")]
    planner.page.evaluate(
        "sections => ramplan.draft.open({doc: Object.fromEntries(sections), origin: {}})", sections
    )
    planner.click("Forecast…")
    planner.page.get_by_label("Vehicles required each morning, of 4").fill("2")
    planner.page.get_by_label("Hours of work on a repair: B").fill("6")
    planner.click("Make the forecast")
    expect(planner.answer.locator(".verdict")).to_contain_text("Covered")
    expect(planner.settled().sentence).to_be_in_viewport()
    assert violations(planner) == []

    planner.slide("forecast.required", "End")
    expect(planner.sentence).to_contain_text("4 of 4 vehicles")
    row = planner.tab("What would help").get_by_role("row").filter(has_text="2 bays")
    row.get_by_role("button").click()
    expect(planner.box("schedule.bays")).to_have_value("2")
    expect(planner.page.get_by_role("tabpanel")).to_contain_text("3 bays")
