"""A planner follows a doubt to its order, mends it, and takes the change back."""

from contextlib import closing

import pytest
from playwright.sync_api import expect

from dashboard import store
from dashboard.store import records
from tests.models.records.depot import clean_depot, rows_of

NAME = "A depot to mend"


@pytest.fixture
def right_meter():
    """Stores a set with one meter reading that has a digit too many, and gives the right one."""
    depot = clean_depot(count=300, vehicles=3)
    wrong = rows_of(depot, 0)[50]
    right = depot.orders.meters[wrong]
    depot.orders.meters[wrong] *= 10
    with closing(store.configured()) as database:
        records.store_import(database, NAME, depot, "importer")
        yield f"{right:.0f}"
        records.delete(database, NAME)


def test_a_wrong_meter_is_found_corrected_and_taken_back(visit, right_meter):
    planner = visit("/records")
    expect(planner.tab("Data quality")).to_contain_text("Meters that jump")
    planner.click("Review and mend")
    planner.click("Correct")
    dialog = planner.page.get_by_role("dialog")
    dialog.get_by_label("Meter").fill("12")
    dialog.get_by_label("Cost").fill("two")
    planner.page.keyboard.press("Enter")
    expect(dialog).to_contain_text("Cost: “two” is not a number")
    dialog.get_by_label("Cost").fill("902,5")
    planner.page.keyboard.press("Enter")
    expect(dialog).to_contain_text("with 12 it would go backwards")
    expect(dialog.get_by_label("Cost")).to_have_value("902,5")
    dialog.get_by_label("Meter").fill(right_meter)
    planner.page.keyboard.press("Enter")
    expect(planner.page.get_by_role("tabpanel")).to_contain_text("nothing doubtful")
    expect(planner.tab("Imports and changes")).to_contain_text("→ 902.50")
    planner.click("Take back")
    expect(planner.page.get_by_role("tabpanel")).to_contain_text("Taken back")
    expect(planner.tab("Data quality")).to_contain_text("Meters that jump")
