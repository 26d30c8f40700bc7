import json
import math

import pytest

from dashboard import store
from dashboard.access import Caller, Role, find_caller
from dashboard.features.records import filters, page
from dashboard.features.records.showing import State
from dashboard.store import records
from dashboard.wording.language import using_language
from models.fitting.history import PLANNED
from models.records.ledger import Ledger
from tests.models.records.made_orders import order, record_set

TABS = ["months", "rankings", "timeline"]


@pytest.fixture
def show(empty_database):
    """Stores these orders, and gives the page for a state."""
    find_caller.set(lambda: Caller("viewer", Role.VIEWER))

    def stored(rows, types="AAAA"):
        records.store_import(store.configured(), "Depot", record_set(rows, types), "planner")
        return lambda **state: page.show(page.ViewRequest(state=State(**state)))

    return stored


def steady(first=-366, end=365):
    """A failure a day in 2024 and 2025, shared evenly by four vehicles."""
    return [
        order(day, assets=day % 4, components=int(day % 5 > 0), costs=10.0, downtime_hours=2.0)
        for day in range(first, end)
    ]


def test_a_steady_fleet_is_sent_to_its_worst_component(show):
    answer = show(steady())()["top"][1]
    assert answer["sentence"].startswith("No clear change")
    assert answer["sentence"].endswith("“brake”.")
    assert [one["text"] for one in answer["figures"]][:2] == ["365", "3,650"]
    assert answer["figures"][0]["hint"].startswith("Year before: 366")
    assert answer["warnings"] == []


def test_a_vehicle_that_stands_out_is_named_and_missing_costs_are_said(show):
    answer = show(steady() + [order(day, assets=2) for day in range(100)])()["top"][1]
    assert (
        answer["sentence"] == "Vehicles fail more often than a year before. Look into vehicle T2."
    )
    assert answer["verdict"]["status"] == "warning"
    assert answer["figures"][1]["text"].startswith("≥")
    assert "78\N{NO-BREAK SPACE}% of the orders state a cost" in answer["warnings"][0]


def test_part_of_a_year_is_compared_with_the_same_days(show):
    shown = show(steady(end=40))
    answer = shown(period="2025")["top"][1]
    assert "only part of the chosen period" in answer["warnings"][0]
    assert answer["figures"][0]["text"] == "40"
    assert answer["figures"][0]["hint"].startswith("Year before: 40 ")
    assert shown(period="2024")["top"][1]["figures"][0]["hint"] == ""
    outside = shown(period="dates", first="2020-01-01", last="2020-12-31")["top"][1]
    assert outside["warnings"][0].startswith("The records cover 1 Jan 2024 – 9 Feb 2025")


def test_a_missing_export_is_not_taken_for_fewer_failures(show):
    answer = show(steady(end=90) + steady(first=181))()["top"][1]
    assert answer["sentence"].startswith("Failures in this period: 274.")
    assert "no order at all in 1 Apr 2025 – 30 Jun 2025" in answer["warnings"][0]


def test_each_count_of_failures_leads_to_as_many_orders(show):
    shown = show([*steady(), order(3, components=-1), order(4, kinds=PLANNED)])
    ledger = Ledger(records.load(store.configured(), "Depot").records)
    tables = [shown()["tabs"]["blocks"][1], *shown(tab="rankings")["tabs"]["blocks"][1]["blocks"]]
    links = [row[1]["link"] for table in tables for row in table["rows"]]
    assert len(links) == 14 + 3 + 4
    for link in links:
        showing = filters.chosen("Depot", ledger, State(**link["commands"]["view"][1]))
        assert showing.chosen_orders().sum() == int(link["label"])


def test_downtime_from_start_to_finish_leads_to_its_orders_too(show):
    stopped = order(1, starts=0.0, finishes=0.25)
    shown = show([order(0, downtime_hours=2.0), stopped, order(2)])
    downtime = shown()["top"][1]["figures"][2]
    assert downtime["text"] == "≥\N{NO-BREAK SPACE}8\N{NO-BREAK SPACE}h"
    table = shown(**downtime["link"]["commands"]["view"][1])["tabs"]["blocks"][-1]
    assert table["title"] == "2 orders · downtime 8\N{NO-BREAK SPACE}h"


@pytest.mark.parametrize(
    "rows",
    [
        [],
        [order(0, kinds=PLANNED)],
        [
            order(0, components=-1, costs=-5.0, downtime_hours=0.0, meters=7.0),
            order(400, meters=7.0),
        ],
        [order(-30_000, costs=0.0), order(0, costs=math.nan), order(20_000, downtime_hours=1e6)],
    ],
)
def test_sparse_records_and_stale_choices_still_give_a_page(show, rows):
    shown = show(rows)
    stale = {
        "name": "gone",
        "type": "gone",
        "component": "gone",
        "vehicle": "gone",
        "first": "0002",
    }
    with using_language("pl"):
        for tab in TABS:
            for period in "", "all", "dates", "gone":
                reply = shown(tab=tab, period=period, **stale)
                assert reply["tabs"]["current"] == tab
                assert "nan" not in json.dumps(reply, allow_nan=False).lower().split()
