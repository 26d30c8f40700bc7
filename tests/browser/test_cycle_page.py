from playwright.sync_api import expect

ELEMENTS = "cycle.elements"


def test_the_answer_leads_to_inspection_and_to_a_red_hazards_limit(visit):
    planner = visit("/cycle")
    planner.click("Tram with lognormal lives")
    expect(planner.answer).to_contain_text("such as Brake lever mechanism")
    planner.click("Try inspection")
    expect(planner.box(f"{ELEMENTS}.#.inspection.warning_time")).to_be_focused()
    planner.type(f"{ELEMENTS}.#.inspection.warning_time", "30")
    planner.type(f"{ELEMENTS}.#.inspection.cost", "20")
    expect(planner.answer).to_contain_text("not a measurement: Brake lever mechanism")

    planner.edit_cell(ELEMENTS, 6, "severity", "1")
    expect(planner.sentence).to_have_text("No interval makes this tolerable: Door controller.")
    planner.click("Enter a prescribed limit")
    expect(planner.box(f"{ELEMENTS}.#.at_most")).to_be_focused()
    planner.type(f"{ELEMENTS}.#.at_most", "30")
    expect(planner.answer).to_contain_text("your own limit sets its interval")
    assert planner.value(f"{ELEMENTS}.6.at_most") == 30


def test_the_step_shows_the_cycles_unit(visit):
    planner = visit("/cycle")
    unit = planner.field("cycle.step").locator(".unit")
    expect(unit).to_have_text("days")
    planner.page.evaluate("ramplan.draft.edit([['cycle.unit', 'km']])")
    expect(unit).to_have_text("km")


def test_evidence_stays_until_the_life_itself_changes(visit):
    planner = visit("/cycle")
    evidence = {"failures": 3, "longest": 900}
    planner.page.evaluate(
        "edit => ramplan.draft.edit([edit])", [f"{ELEMENTS}.1.evidence", evidence]
    )
    expect(planner.answer).to_contain_text("only 3 failures")
    planner.paste(planner.cell(ELEMENTS, 1, "life.mean"), "189.689\t182.3782\t0.5\n")
    assert planner.value(f"{ELEMENTS}.1.severity") == 0.5
    assert planner.value(f"{ELEMENTS}.1.evidence") == evidence
    planner.edit_cell(ELEMENTS, 1, "life.mean", "200")
    expect(planner.answer).to_contain_text("The lives were typed in")
    assert planner.value(f"{ELEMENTS}.1.evidence") is None


def test_the_verdict_in_the_table_of_risks_is_in_view_in_polish(visit):
    planner = visit("/cycle", locale="pl")
    table = planner.tab("Ryzyko").get_by_role("group", name="Limity, okresy i ryzyko")
    expect(table).to_be_visible()
    verdict, frame = table.locator(".verdict").first.bounding_box(), table.bounding_box()
    assert verdict["x"] + verdict["width"] <= frame["x"] + frame["width"]
