from playwright.sync_api import expect

from dashboard.files.tram_history import history, history_file
from tests.browser.test_accessibility import violations
from tests.servers import RAMPLAN, free_port, serving


def test_a_figure_leads_to_its_orders_and_the_filters_survive_a_reload(visit, tmp_path):
    brakes = [
        row
        for row in history().rows
        if (row[1], row[2].value.year, row[4]) == ("Brake lever mechanism", 2024, "failure")
    ]
    port = free_port()
    command = [*RAMPLAN, "serve", "--port", str(port)]
    with serving(command, port, RAMPLAN_DATABASE_URL=f"sqlite:///{tmp_path}/own.db") as site:
        planner = visit("/records", site=site)
        planner.upload("history.csv", history_file(), "Import a file…")
        planner.click("Store the records")
        page = planner.page
        timeline = planner.tab("One vehicle")
        vehicle = timeline.get_by_role("combobox", name="Vehicle")
        page.evaluate("ramplan.setView('records', {vehicle: '', type: 'gone', component: 'gone'})")
        planner.settled()
        # Nothing was chosen, so the server took the vehicle that failed most: not the first.
        assert vehicle.evaluate("select => select.selectedIndex") > 0
        expect(timeline).to_contain_text(f"The history of vehicle {vehicle.input_value()}")

        search = planner.tab("Orders").get_by_role("searchbox")
        search.fill("nothing of the kind")
        expect(page.get_by_role("tabpanel")).to_contain_text("No order matches")
        page.locator(".figures button").first.click()
        expect(search).to_have_value("")

        page.get_by_role("combobox", name="Period").select_option("2024")
        page.get_by_role("combobox", name="Component").select_option("Brake lever mechanism")
        failures = page.locator(".figures button").first
        expect(failures).to_have_text(str(len(brakes)))
        expect(planner.answer).to_contain_text("The orders state no costs")
        assert violations(planner) == []

        failures.click()
        panel = page.get_by_role("tabpanel")
        expect(panel).to_contain_text("The orders behind: Failures")
        expect(panel.locator("tbody tr").first).to_contain_text(brakes[-1][2])
        expect(panel.locator("tbody")).not_to_contain_text("Door")

        page.reload()
        expect(failures).to_have_text(str(len(brakes)))
        planner.tab("What fails most").get_by_role("button", name="T1").first.click()
        expect(panel.locator(".lane")).to_have_count(1)
        page.context.close()
