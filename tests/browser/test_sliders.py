import pytest
from playwright.sync_api import expect

GROUP = "bays.groups.#"


def test_first_visit_shows_the_published_answers(visit):
    cards = visit("/").page.locator(".cards")
    for answer in ("Put 87 % of repair effort", "Service every 53 days", "gives 9 bays"):
        expect(cards).to_contain_text(answer)


def test_repair_slider_changes_the_verdict_and_the_optimum_restores_it(visit):
    planner = visit("/repair")
    planner.slide("repair.c", "End")
    # At C = 1: P1 = (μ21 + λ23)·μ31 / ((μ21 + λ12 + λ23)(λ23 + μ31)) = 0.98029.
    expect(planner.answer).to_contain_text("Availability now98 %")
    expect(planner.answer).to_contain_text("Target not met")
    planner.click("Apply the optimum")
    expect(planner.answer).to_contain_text("Target met")
    assert planner.value("repair.c") == pytest.approx(0.87, abs=0.005)


def test_cycle_slider_and_variants_change_the_answer(visit):
    planner = visit("/cycle")
    expect(planner.answer).to_contain_text("2819.17")
    for tram, rt in [("graver pantograph", "2818.45"), ("all hazards orange", "2605.70")]:
        planner.click(f"Tram, {tram}")
        expect(planner.answer).to_contain_text(rt)
    planner.slide("cycle.weights.severity", "End")
    expect(planner.sentence).to_contain_text("No interval makes this tolerable")
    expect(planner.sentence).to_contain_text("and 7 more")


def test_bays_slider_changes_the_answer(visit):
    planner = visit("/bays")
    planner.slide(f"{GROUP}.availability", "End")
    expect(planner.sentence).to_have_text("Provide 6 bays for 6 vehicles in 3.8 h.")
    planner.slide(f"{GROUP}.job_time", "End")
    expect(planner.answer).to_contain_text("longer than the window")


def test_groups_are_edited_one_at_a_time_and_added_up(visit):
    planner = visit("/bays")
    planner.click("Add")
    planner.type(f"{GROUP}.jobs", "1")
    expect(planner.sentence).to_have_text("Provide 10 bays in all.")
    assert [group["jobs"] for group in planner.value("bays.groups")] == [6, 1]
    planner.click("Use up and down times")
    expect(planner.tab("Start-up")).to_contain_text("G(t, τ)")


def test_the_last_position_of_a_quick_drag_wins(visit):
    planner = visit("/repair")
    planner.slide("repair.c", *["ArrowLeft"] * 30)
    expect(planner.answer).to_contain_text("at C = 57 %")
    planner.click("Undo")
    expect(planner.answer).to_contain_text("at C = 87 %")


def test_an_update_keeps_the_zoom(visit):
    planner = visit("/repair")
    chart = planner.page.locator(".js-plotly-plot").first
    chart.hover()
    chart.locator("[data-title='Zoom in']").click()
    span = "plot => plot._fullLayout.xaxis.range"
    zoomed = chart.evaluate(span)
    planner.slide("repair.c", "ArrowLeft")
    planner.until("() => document.querySelector('.js-plotly-plot').data[2].x[0] == 86")
    assert chart.evaluate(span) == zoomed
    assert zoomed[1] - zoomed[0] < 60


@pytest.mark.parametrize("locale", ["en", "pl"])
def test_no_page_is_wider_than_a_phone(visit, locale):
    planner = visit("/", locale=locale, width=390)
    for name in planner.page.locator("nav a").all_inner_texts():
        planner.follow(name)
        assert planner.page.evaluate("document.documentElement.scrollWidth") <= 390, name
