import datetime

from playwright.sync_api import expect

from dashboard.cli import main
from tests.depot_histories import FIRST_DAY, depot_orders

NAME = "Depot to schedule"


def test_an_export_becomes_a_printed_work_list_and_a_visit_goes_back(visit, request):
    planner = visit("/")
    page, dialog = planner.page, planner.page.get_by_role("dialog")
    export = depot_orders((datetime.date.today() - FIRST_DAY).days, vehicles=4)
    planner.upload("orders.csv", export, "Start with your own file")
    dialog.get_by_label("Set of records").fill(NAME)
    dialog.get_by_label("Set of records").blur()
    planner.click("Store the records")
    expect(planner.notice).to_contain_text("are now in the cycle: 1 of")
    request.addfinalizer(lambda: main(["records", "delete", NAME]))
    assert (planner.value("name"), planner.value("repair")) == (NAME, None)
    dialog.get_by_role("combobox").select_option(index=3)
    planner.click("Use these severities")
    expect(dialog).to_have_count(0)
    planner.settled().click("Make a schedule")
    expect(planner.notice).to_contain_text("Tasks from the cycle: 1. Vehicles: 4.")
    expect(dialog).to_contain_text("from recorded downtime, which includes waiting")
    dialog.get_by_label("Bays for planned work").fill("2")
    planner.click("Plan with these")
    expect(dialog).to_have_count(0)
    expect(planner.settled().answer).not_to_contain_text("example values")
    assert planner.download("Print the coming month's work list").startswith(b"%PDF")

    newest = [line.split(",") for line in export.decode().splitlines() if ",T1," in line][-1]
    last = planner.value("schedule.vehicles.0.last.C1")
    assert last == {"date": newest[3], "meter": int(newest[4])}
    row = page.locator(".view .listing").get_by_role("row").filter(has_text="T1")
    row.get_by_role("button", name="Done…").click()
    planner.click("Mark done, and enter it in the records")
    expect(planner.notice).to_contain_text("Marked done on vehicle T1.")
    assert planner.value("schedule.vehicles.0.last.C1.date") == str(datetime.date.today())
