from playwright.sync_api import expect

from tests.browser.visitor import Visitor


def test_the_answer_comes_before_the_chart_and_grid_libraries(chromium, address):
    with chromium.new_context() as context:
        planner, held = Visitor(context.new_page(), address), []
        page = planner.page
        page.route("**/plotly.*.js", lambda route: held.append(route))
        page.route("**/dash_ag_grid.*.js", lambda route: held.append(route))
        page.goto(f"{address}/cycle", wait_until="commit")
        expect(planner.sentence).to_be_visible()
        expect(page.locator(".main-svg, .ag-cell")).to_have_count(0)
        planner.until("() => document.querySelectorAll('head > script[src]').length == 2")
        page.wait_for_timeout(200)
        assert len(held) == 2
        for route in held:
            route.continue_()
        expect(page.locator(".main-svg").first).to_be_visible()
        expect(page.locator(".ag-cell").first).to_be_visible()
        assert planner.faults == []
