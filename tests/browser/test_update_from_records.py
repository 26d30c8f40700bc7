from playwright.sync_api import expect

from dashboard.cli import main
from tests.depot_histories import FAILURE_COST, depot_orders

NAME, ELEMENTS = "Depot to update", "cycle.elements"


def test_a_newer_import_is_previewed_accepted_and_undone(visit, tmp_path, request):
    def store(content):
        (tmp_path / "orders.csv").write_bytes(content)
        assert main(["records", "import", NAME, str(tmp_path / "orders.csv")]) == 0

    store(depot_orders(1200))
    request.addfinalizer(lambda: main(["records", "delete", NAME]))
    visitor = visit("/failures")
    note, dialog = visitor.page.locator(".records-note"), visitor.page.get_by_role("dialog")
    visitor.click("Stored records…")
    expect(dialog).to_be_visible()
    # Other tests may have stored sets on this server too.
    if dialog.get_by_role("button", name="Next").count():
        dialog.get_by_role("combobox").select_option(NAME)
        visitor.click("Next")
    dialog.get_by_label("Vehicle type").select_option("A")
    visitor.click("Fit the lives")
    expect(note).to_have_text(f"Rests on the records: {NAME}, import 1, A.")
    visitor.click("Send ticked to the cycle")
    expect(visitor.page.locator(".ag-cell.proposed")).to_have_count(3)
    visitor.edit_cell(ELEMENTS, 0, "cost", "777")
    expect(visitor.page.locator(".ag-cell.proposed")).to_have_count(2)

    store(depot_orders().replace(b",2000,", b",3000,"))
    visitor.follow("Overview")
    expect(note).to_contain_text("A newer import exists: number 2.")
    visitor.click("Update from records")
    expect(dialog.get_by_role("row").filter(has_text="Failure cost")).to_contain_text("3,000")
    assert visitor.value(f"{ELEMENTS}.0.failure_cost") == FAILURE_COST
    visitor.click("Accept the update")
    expect(note).to_have_text(f"Rests on the records: {NAME}, import 2, A.")
    assert [visitor.value(f"{ELEMENTS}.0.{key}") for key in ("cost", "failure_cost")] == [777, 3000]
    visitor.click("Undo")
    expect(note).to_contain_text("A newer import exists")
    assert visitor.value(f"{ELEMENTS}.0.failure_cost") == FAILURE_COST
