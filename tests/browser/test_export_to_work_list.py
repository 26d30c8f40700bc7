import datetime

from playwright.sync_api import expect

from dashboard.cli import main
from tests.depot_histories import FIRST_DAY, depot_orders

NAME = "Depot to schedule"


def test_an_export_becomes_a_printed_work_list_and_a_visit_goes_back(visit, request):
    planner = visit("/records")
    page, dialog = planner.page, planner.page.get_by_role("dialog")
    export = depot_orders((datetime.date.today() - FIRST_DAY).days, vehicles=4)
    planner.upload("orders.csv", export, "Import a file…")
    dialog.get_by_label("Set of records").fill(NAME)
    dialog.get_by_label("Set of records").blur()
    planner.click("Store the records")
    expect(planner.notice).to_contain_text(f"Imported into “{NAME}”")
    request.addfinalizer(lambda: main(["records", "delete", NAME]))
    planner.unfold("More")
    planner.click("Fit lives from these records")
    planner.click("Send ticked to the cycle")
    planner.click("Confirm severities and costs")
    planner.settled().click("Make a schedule")
    expect(planner.notice).to_contain_text("Tasks from the cycle: 1. Vehicles: 4.")
    expect(planner.answer).to_contain_text("from recorded downtime, which includes waiting")
    assert planner.download("Print the coming month's work list").startswith(b"%PDF")

    newest = [line.split(",") for line in export.decode().splitlines() if ",T1," in line][-1]
    last = planner.value("schedule.vehicles.0.last.C1")
    assert last == {"date": newest[3], "meter": int(newest[4])}
    row = page.locator(".view .listing").get_by_role("row").filter(has_text="T1")
    row.get_by_role("button", name="Done…").click()
    planner.click("Mark done, and enter it in the records")
    expect(planner.notice).to_contain_text("Marked done on vehicle T1.")
    assert planner.value("schedule.vehicles.0.last.C1.date") == str(datetime.date.today())
