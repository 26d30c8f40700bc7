from playwright.sync_api import expect


def test_the_aim_of_least_cost_asks_for_costs_and_then_gives_a_split_that_meets_the_target(visit):
    planner = visit("/repair")
    planner.field("repair.aim").locator("select").select_option(label="Least cost")
    expect(planner.field("repair.aim")).to_contain_text("needs the costs")
    planner.unfold("Costs")
    planner.click("Fill with example values")
    expect(planner.sentence).to_contain_text("For the least cost, put 86.2")
    planner.click("Apply the optimum")
    expect(planner.answer).to_contain_text("already about the best")
    expect(planner.answer).to_contain_text("Target met")


def test_folded_inputs_bring_their_tabs_and_take_them_away(visit):
    planner = visit("/repair")
    tabs = planner.page.get_by_role("tab")
    expect(tabs).to_have_count(5)
    for title in ("Costs", "Traffic", "Repair times"):
        planner.unfold(title)
        planner.page.get_by_role("button", name="Fill with example values").last.click()
    expect(tabs).to_have_count(8)
    planner.type("repair.costs.currency", "EUR")
    expect(planner.tab("Costs")).to_contain_text("Yearly cost [EUR]")
    expect(planner.tab("Repair times")).to_contain_text("lognormal, spread 0.5")
    planner.type("repair.traffic.lanes_degraded", "6")
    expect(planner.tab("Service quality")).to_contain_text("F, overloaded")
    planner.type("repair.traffic.grade_bounds", "20; 10")
    expect(planner.field("repair.traffic.grade_bounds")).to_contain_text("five rising delays")
    for clear in planner.page.get_by_role("button", name="Clear", exact=True).all():
        clear.click()
    expect(tabs).to_have_count(5)
