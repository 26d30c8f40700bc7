import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from dashboard.workspace.shell import PAGES


def violations(planner):
    for grid in planner.settled().page.locator(".grid").all():
        expect(grid.locator(".ag-cell").first).to_be_attached()
    found = Axe().run(planner.page).response["violations"]
    return [f"{one['id']}: {node['html'][:200]}" for one in found for node in one["nodes"][:3]]


@pytest.mark.parametrize("page", PAGES)
def test_axe_finds_nothing_on_a_page_with_all_unfolded(visit, page):
    planner = visit(f"/{page}")
    found = violations(planner)
    if example := {"repair": "Motorway", "cycle": "Tram depot", "failures": "Synthetic"}.get(page):
        planner.unfold("Open")
        planner.page.locator("header").get_by_role("button", name=example).click()
        expect(planner.page.get_by_label("Scenario", exact=True)).not_to_have_value(
            "Published examples"
        )
    planner.page.evaluate(
        "document.querySelectorAll('main details').forEach(one => one.open = true)"
    )
    for tab in planner.settled().page.get_by_role("tab").all():
        tab.click()
        found += violations(planner)
    assert found == []


@pytest.mark.parametrize("button", ["Save", "Report"])
def test_axe_finds_nothing_in_a_dialog(visit, button):
    planner = visit("/bays")
    planner.click(button)
    expect(planner.page.get_by_role("dialog")).to_be_visible()
    assert violations(planner) == []


def tab_to(planner, target, key="Tab"):
    for _press in range(60):
        if target.evaluate("one => one === document.activeElement"):
            return
        planner.page.keyboard.press(key)
    raise AssertionError(f"the keyboard never reaches {target}")


def test_bays_are_sized_and_reported_by_keyboard_alone(visit):
    planner = visit("/")
    page, keys = planner.page, planner.page.keyboard
    tab_to(planner, page.locator("nav").get_by_role("link", name="Bays"))
    keys.press("Enter")
    for key, text in {"jobs": "12", "window": "6", "job_time": "2", "availability": "100"}.items():
        tab_to(planner, planner.box(f"bays.groups.#.{key}"))
        keys.type(text + "\n")
    expect(planner.sentence).to_have_text("Provide 4 bays for 12 vehicles in 6 h.")
    tab_to(planner, page.get_by_role("button", name="Report"), "Shift+Tab")
    keys.press("Enter")
    tab_to(planner, page.get_by_role("button", name="One-page paper (PDF)"))
    with page.expect_download() as started:
        keys.press("Enter")
    assert started.value.path().read_bytes().startswith(b"%PDF")
