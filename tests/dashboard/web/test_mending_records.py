"""Looking at stored records and mending them, by the buttons that the page offers."""

import datetime
import json

import numpy as np
import pytest

from dashboard.store import records as kept
from models.fitting.history import FAILURE
from models.records.tables import day_of
from tests.dashboard.web.client import Client, reply_of
from tests.models.records.depot import clean_depot, keeping, rows_of

NAME = "Depot"
WORK = {"asset": "101", "moment": "2024-01-20", "kind": str(FAILURE), "component": "Brakes"}

pytestmark = pytest.mark.usefixtures("moved")


def within(found, key):
    """Every part of a reply that has this key."""
    if isinstance(found, dict):
        yield from [found] * (key in found)
        found = list(found.values())
    for part in found if isinstance(found, list) else ():
        yield from within(part, key)


class Person:
    def __init__(self, app, role):
        self.client = Client(app, role)

    def call(self, operation, /, **request):
        return reply_of(self.client.call(operation, **request))

    def tab(self, tab, **state):
        state = {"name": NAME, "period": "all", "tab": tab, **state}
        return self.call("records", state=state)["tabs"]["blocks"]

    def table(self, tab, **state):
        return next(within(self.tab(tab, **state), "rows"))

    def press(self, among, label):
        button = next(one for one in within(among, "label") if one["label"] == label)
        return button.get("commands") or self.call(button["operation"], **button["args"])

    def answer(self, dialog, button=0, **typed):
        answers = {one["key"]: one["value"] for one in dialog["ask"]["entries"]} | typed
        action = dialog["ask"]["actions"][button]
        return self.call(action["operation"], **action["args"], answers=answers)


@pytest.fixture
def planner(host):
    return Person(host(), "planner")


@pytest.fixture
def depot(database):
    records = clean_depot(count=400, vehicles=3)
    kept.store_import(database, NAME, records, "importer", file_name="orders.xlsx")
    return records


def stored(database):
    return kept.load(database, NAME).records


def order(database, number):
    orders = stored(database).orders
    return orders.where(orders.numbers == number)


def test_orders_are_paged_searched_and_sorted(planner, depot):
    def numbers(**state):
        return [row[1] for row in planner.table("orders", **state)["rows"]]

    every = depot.orders.numbers.tolist()
    assert numbers() == every[::-1][:25]
    assert numbers(sort="oldest", page=1) == every[25:50]
    assert numbers(sort="oldest", page=999) == every[375:]
    assert numbers(sort="cost")[0] == every[depot.orders.costs.argmax()]
    wanted = (depot.orders.assets == 1) & (depot.orders.components == 3)
    wanted |= (depot.orders.numbers == "Z0102") & (depot.orders.components == 3)
    title = planner.table("orders", search="PANTO 102")["title"]
    assert title.startswith(f"{wanted.sum()} orders · cost {depot.orders.costs[wanted].sum():,.0f}")
    assert "No order matches" in json.dumps(planner.tab("orders", search="(", page="x", sort=[]))


def test_a_correction_keeps_a_colleagues_change_and_can_be_taken_back(planner, depot, database):
    row = planner.table("orders", search="Z0007")["rows"]
    first, second = planner.press(row, "Correct"), planner.press(row, "Correct")
    planner.answer(first, cost="2,5", note="invoice")
    planner.answer(second, downtime_hours="1 200.5")
    found = order(database, "Z0007")
    assert (found.costs[0], found.downtime_hours[0]) == (2.5, 1200.5)
    assert planner.table("orders", search="Z0007")["rows"][0][0]["tag"]["text"] == "corrected"
    log = list(within(planner.tab("history"), "rows"))[1]["rows"]
    assert "→ 2.50" in log[1][0]
    assert log[1][2:4] == ["planner", "invoice"]
    planner.press(log[1], "Take back")
    assert order(database, "Z0007").costs[0] == depot.orders.costs[7]


@pytest.mark.usefixtures("depot")
def test_a_wrong_entry_names_its_field_and_stores_nothing(planner, database):
    dialog = planner.press(planner.tab("orders"), "Enter work done")
    tomorrow = str(datetime.date.today() + datetime.timedelta(1))
    wrong = {
        "Cost": [{"cost": text} for text in ("abc", "1,250", "nan", "1e999", "²")],
        "Downtime": [{"downtime_hours": "-1"}],
        "Vehicle": [{"asset": "999"}, {"asset": " "}],
        "Date": [{"moment": text} for text in ("", "0024-01-20", "2024-02-30", tomorrow)],
        "Kind": [{"kind": ""}, {"kind": "7"}],
        "Description": [{"text": "x" * 2001}],
    }
    for field, cases in wrong.items():
        for case in cases:
            assert planner.answer(dialog, **WORK | case)["error"].startswith(field), case
    assert kept.corrections(database, NAME) == []
    planner.answer(dialog, **WORK, cost="1250")
    assert order(database, "").costs.tolist() == [1250]


def test_a_reading_that_goes_backwards_is_questioned_first(planner, depot, database):
    dialog = planner.press(planner.table("vehicles")["rows"][0], "Enter a reading")
    again = planner.answer(dialog, moment="2024-01-20", meter="12,5")
    last = depot.orders.meters[rows_of(depot, 0)[-1]]
    assert f"read {last:,.0f}, so with 12.5 it would go backwards" in again["ask"]["text"]
    assert "ask" in planner.answer(again)
    assert len(stored(database).readings) == 0
    planner.answer(again, button=1)
    assert stored(database).readings.meters.tolist() == [12.5]
    planner.answer(planner.press(planner.tab("quality", doubt="meter_falls"), "Exclude"))
    assert len(stored(database).readings) == 0


@pytest.mark.usefixtures("depot")
def test_an_excluded_order_is_listed_but_not_counted(planner, database):
    planner.answer(planner.press(planner.table("orders"), "Exclude"))
    table = planner.table("orders")
    assert table["title"].startswith("399 orders")
    assert table["rows"][0][0]["tag"]["text"] == "excluded"
    assert len(planner.table("orders", mark=str(kept.EXCLUDED))["rows"]) == 1
    planner.press(table, "Include again")
    assert len(stored(database).orders) == 400


def test_each_doubt_goes_when_its_button_has_mended_it(planner, database):
    records = clean_depot(count=600, vehicles=4)
    orders = records.orders
    rows = np.flatnonzero((orders.assets != 3) | (orders.moments < orders.moments[300]))
    records = keeping(records, np.r_[rows, rows_of(records, 0)[:2]])
    records.orders.numbers[-2:] = "again", "and again"
    records.components.append("Pantogarph")
    records.orders.components[np.flatnonzero(records.orders.components == 3)[20]] = 4
    records.assets.names[1] = "0"
    jumped = rows_of(records, 0)[50]
    right = records.orders.meters[jumped]
    records.orders.meters[jumped] *= 10
    kept.store_import(database, NAME, records, "importer")
    mends = {
        "meter_jumps": ("Correct", {"meter": str(right)}),
        "duplicates": ("Exclude all repeats (2)", {}),
        "component_spellings": ("Merge", {}),
        "silent": ("Retire", {}),
        "placeholders": (f"Exclude them all ({len(rows_of(records, 1))})", {}),
    }
    for left, (doubt, (button, typed)) in enumerate(mends.items()):
        assert len(planner.table("quality")["rows"]) == len(mends) - left
        planner.answer(planner.press(planner.tab("quality", doubt=doubt), button), **typed)
    assert "nothing doubtful" in json.dumps(planner.tab("quality"))
    assert stored(database).assets.last_days[-1] == int(
        orders.moments[rows][orders.assets[rows] == 3][-1]
    )
    assert len(list(within(planner.tab("history"), "rows"))[1]["rows"]) == len(mends)


@pytest.mark.usefixtures("depot")
def test_a_vehicle_is_added_edited_and_merged(planner, database):
    tab = planner.tab("vehicles")
    adding = planner.press(tab, "Add a vehicle")
    assert planner.answer(adding, asset="101")["error"].startswith("Vehicle")
    planner.answer(adding, asset="200")
    editing = planner.press(tab, "Edit")
    assert (
        "before" in planner.answer(editing, first_day="2020-01-02", last_day="2020-01-01")["error"]
    )
    planner.answer(editing, type="Swing", first_day="2020-01-02")
    planner.answer(planner.press(tab, "Merge two vehicles"), spelling="103", into="102")
    assets = stored(database).assets
    assert (assets.names.tolist(), assets.types[0]) == (["101", "102", "200"], "Swing")
    assert assets.first_days[0] == day_of(datetime.date(2020, 1, 2))
    assert "“103” merged into “102”." in json.dumps(planner.tab("history"), ensure_ascii=False)


def test_undo_refuses_when_another_import_has_come(planner, depot, database):
    stale = planner.press(planner.tab("history"), "Undo")
    depot.orders.costs[0] += 1
    kept.store_import(database, NAME, depot, "importer")
    assert "error" in planner.answer(stale)
    planner.answer(planner.press(planner.tab("history"), "Undo"))
    assert order(database, "Z0000").costs[0] == pytest.approx(depot.orders.costs[0] - 1)


@pytest.mark.usefixtures("depot")
def test_a_set_is_deleted_only_after_its_name_is_typed(planner, database):
    dialog = planner.press(planner.tab("history"), "Delete these records")
    assert "Nothing was deleted" in planner.answer(dialog, name="yes")["error"]
    assert kept.find(database, NAME)
    planner.answer(dialog, name="depot")
    assert kept.listing(database) == []


@pytest.mark.usefixtures("depot")
def test_a_viewer_is_offered_no_change_and_is_refused_each(host, database):
    app = host()
    planner, viewer = Person(app, "planner"), Person(app, "viewer")
    planner.answer(planner.press(planner.table("orders"), "Correct"), cost="-4")

    def offered(person):
        tabs = [
            person.tab(tab, doubt="negative")
            for tab in ("orders", "vehicles", "quality", "history")
        ]
        return {one["operation"]: one["args"] for one in within(tabs, "args")}

    assert set(offered(viewer)) == {"export-records"}
    changes = offered(planner)
    del changes["export-records"]
    assert len(changes) == 8
    revision = kept.find(database, NAME).revision
    for operation, args in changes.items():
        assert viewer.client.call(operation, **args, answers={"name": NAME}).status_code == 403
    assert kept.find(database, NAME).revision == revision
