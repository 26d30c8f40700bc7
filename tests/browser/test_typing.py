import json
import re

import pytest
from playwright.sync_api import expect

WINDOW = "bays.groups.#.window"
ELEMENTS = "cycle.elements"
READINGS = {
    "2,5": [2.5],
    "2.5": [2.5],
    "1 234,5": [1234.5],
    "1\N{NO-BREAK SPACE}234": [1234],
    "1,234.5": [1234.5],
    "1.234,5": [1234.5],
    "1,234,567": [1234567],
    "0,125": [0.125],
    "1e-5": [1e-5],
    "9,763E-6": [9.763e-6],
    "−3": [-3],
    ",5": [0.5],
    "1,2,3": [],
    "12 5": [],
    "abc": [],
    "1e999": [],
}


@pytest.mark.parametrize(("locale", "own", "other"), [("en", ".", ","), ("pl", ",", ".")])
def test_numbers_are_read_as_people_type_them(visit, locale, own, other):
    page = visit("/", locale=locale).page
    expected = READINGS | {f"1{own}234": [1.234], f"1{other}234": [1.234, 1234]}
    read = "text => ramplan.formats.number({}).read(text)"
    assert {text: sorted(page.evaluate(read, text)) for text in expected} == expected


def test_an_ambiguous_number_is_asked_about(visit):
    planner = visit("/bays")
    planner.type(WINDOW, "7,125")
    expect(planner.field(WINDOW)).to_contain_text("Which do you mean?")
    planner.click("7.125")
    expect(planner.sentence).to_contain_text("in 7.125 h")


def test_a_wrong_value_is_marked_and_kept_beside_the_stale_answer(visit):
    planner = visit("/repair")
    planner.type("repair.c", "140")
    expect(planner.field("repair.c")).to_contain_text("Must be at most 100 %.")
    expect(planner.page.locator(".stale .sentence")).to_contain_text("87 %")
    planner.page.reload()
    expect(planner.box("repair.c")).to_have_value("140")
    planner.click("Reset")
    expect(planner.answer).to_contain_text("Target met")


def test_a_rate_can_be_typed_as_a_mean_time(visit):
    planner = visit("/repair")
    planner.type("repair.lambda12", "3 weeks", which=1)
    expect(planner.box("repair.lambda12", 1)).to_have_value("21 d")
    assert planner.value("repair.lambda12") == 1 / 504


def test_cells_are_edited_pasted_and_deleted(visit):
    planner = visit("/cycle")
    planner.edit_cell(ELEMENTS, 0, "cost", "2,5")
    expect(planner.cell(ELEMENTS, 0, "cost")).to_have_text("2.5")
    rows = "X\tAxle\tWeibulla\t1 234,5\t300\t0,5\t60\r\nY\t<b>y</b>\tgamma\t90\t30\t0,25\t5\r\n"
    planner.paste(planner.cell(ELEMENTS, 8, "id"), rows)
    expect(planner.page.locator(".js-plotly-plot").first).to_contain_text("<b>y</b>")
    assert planner.value(f"{ELEMENTS}.8.life") == {"family": "weibull", "mean": 1234.5, "sd": 300}
    planner.cell(ELEMENTS, 9, "name").click()
    planner.click("Delete rows")
    planner.click("Add a row")
    expect(planner.trouble).to_contain_text("Elements, row 10, Severity: A value is needed here.")


def test_elements_follow_their_severity_level(visit):
    planner = visit("/cycle")
    planner.unfold("Severity scale")
    planner.edit_cell("cycle.scale", 2, "value", "0,55")
    expect(planner.cell(ELEMENTS, 3, "severity")).to_have_text("0.55")


def test_a_downloaded_scenario_opens_unchanged(visit):
    planner = visit("/repair")
    planner.type("repair.mu21", "0,00123456789")
    saved = planner.download("Download")
    assert json.loads(saved)["repair"]["mu21"] == 0.00123456789
    colleague = visit("/repair", locale="en")
    colleague.unfold("Open")
    colleague.upload("plan.json", saved, "A scenario file…")
    expect(colleague.box("repair.mu21")).to_have_value("0.00123456789")
    assert colleague.download("Download") == saved
    colleague.unfold("Open")
    colleague.upload("bad.json", b'{"repair": {"lamda": 1}}', "A scenario file…")
    expect(colleague.notice).to_contain_text("repair.lamda: Ramplan does not know this key")


def test_switching_to_polish_rewords_the_page_and_the_example(visit):
    planner = visit("/cycle")
    planner.click("PL")
    expect(planner.answer).to_contain_text("2819,17")
    expect(planner.cell(ELEMENTS, 4, "name")).to_have_text("Przegub Kardana")
    expect(planner.page.locator("html")).to_have_attribute("lang", "pl")


def test_a_lost_server_is_reported_and_can_be_tried_again(visit):
    planner = visit("/bays")
    planner.page.context.set_offline(True)
    planner.type(WINDOW, "5")
    expect(planner.trouble).to_contain_text("The server cannot be reached")
    planner.page.context.set_offline(False)
    planner.click("Try again")
    expect(planner.sentence).to_contain_text("in 5 h")
    # The browser and Dash each log the lost call.
    logged = ("DISCONNECTED", "the server did not respond")
    planner.faults[:] = [one for one in planner.faults if not any(text in one for text in logged)]


def test_a_table_takes_its_own_units_names_a_missing_life_and_is_one_tab_stop(visit):
    planner = visit("/cycle")
    page = planner.page
    planner.edit_cell(ELEMENTS, 0, "life.mean", "170 days")
    planner.edit_cell(ELEMENTS, 1, "life.mean", "170 km")
    assert [planner.value(f"{ELEMENTS}.{row}.life.mean") for row in (0, 1)] == [170, "170 km"]
    read = "([unit, text]) => ramplan.formats.number({unit}).read(text)"
    typed = [("PLN", "1 200 zł"), ("PLN", "200 €"), ("1/h", "0.51/h"), ("1/h", "0.5 1/h")]
    assert [page.evaluate(read, pair) for pair in typed] == [[1200], [], [0.51], [0.5]]

    planner.click("Add a row")
    expect(planner.trouble).to_contain_text("Elements, row 10, Life: A value is needed")
    expect(planner.cell(ELEMENTS, 9, "life.family")).to_have_class(re.compile("cell-fault"))

    planner.cell(ELEMENTS, 0, "id").click()
    page.keyboard.press("Tab")
    expect(page.locator("summary").get_by_text("Severity scale")).to_be_focused()
    page.locator(f".grid[data-path='{ELEMENTS}'] > .bar button").last.focus()
    for key in ("Tab", "ArrowDown"):
        page.keyboard.press(key)
    expect(page.locator("[row-index='0'] .ag-cell:focus")).to_have_count(1)
