from playwright.sync_api import expect

from tests.incident_logs import three_plazas


def test_three_plazas_are_ranked_in_five_steps_and_switched_without_another_upload(visit):
    planner = visit("/repair")
    planner.upload("log.csv", three_plazas(), "Rates from an incident log…")
    planner.click("Use this file")
    dialog = planner.page.get_by_role("dialog")
    dialog.get_by_label("Required availability").fill("90")
    planner.click("Use these rates")

    ranking = planner.page.get_by_role("group", name="Plazas, from the least available")
    expect(ranking.get_by_role("button")).to_have_text(["North", "South", "West"])
    expect(planner.sentence).to_contain_text("North is the worst of 3 plazas")
    expect(planner.answer).not_to_contain_text("example")
    planner.click("West")
    expect(planner.sentence).to_contain_text("West: ")
    expect(planner.tab("Rates from the log")).to_contain_text("The rates of West")
