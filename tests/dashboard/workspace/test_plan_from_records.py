"""Stored records are fitted, sent to the cycle, and followed as they grow."""

import datetime
import json

import numpy as np
import pytest

from dashboard.access import Caller, Role, find_caller
from dashboard.cli import main
from dashboard.features.cycle.analysis import CYCLE
from dashboard.features.failures.choosing import RecordsRequest, fit_records
from dashboard.features.failures.fitting import refitted
from dashboard.features.failures.stored import read_stored
from dashboard.files.records import read_records
from dashboard.files.scenario_file import checked, document
from dashboard.files.tables import Options
from dashboard.store import records
from dashboard.ui.requests import Draft
from dashboard.wording.problems import InputError
from dashboard.workspace.scenario_files import example_draft
from dashboard.workspace.transfers.lives_to_cycle import LivesRequest, send_lives
from dashboard.workspace.transfers.update_dialog import NewsRequest, preview_update, records_news
from dashboard.workspace.transfers.update_from_records import updated_scenario
from models.fitting.readings import fit_readings
from models.provenance import Selection
from models.records.tables import day_of
from tests import depot_histories as truth
from tests.dashboard.workspace.helpers import edited, import_orders
from tests.depot_histories import depot_orders

pytestmark = pytest.mark.usefixtures("empty_database")

ONE_BRAKE = b"""vehicle,date,odometer [km],component,status
T1,2024-01-01,1000,Brake,planned
T1,2024-01-11,2000,Brake,failure
T1,2024-01-31,4000,Brake,failure
T1,2024-02-10,5000,Brake,planned
"""
TYPED = {
    "id": "X",
    "severity": 0.5,
    "cost": 30,
    "life": {"family": "normal", "mean": 9e4, "sd": 1e4},
}


def fitted(doc=None, **answers):
    return edited(
        doc or {}, fit_records(RecordsRequest(doc=doc or {}, name="North", answers=answers))
    )


def sent(doc, only=False):
    reply = send_lives(LivesRequest(doc=doc, ticked=[0], only=only))
    return edited(doc, reply), reply["notice"]["text"]


def planned_from(content, doc=None):
    import_orders(content)
    return sent(fitted(doc))[0]


def accepted(doc):
    return edited(doc, preview_update(Draft(doc=doc))["ask"]["actions"][0]["commands"])


def brake(basis="meter", **chosen):
    return read_stored(Selection(name="North", basis=basis, **chosen)).records.samples[0]


def printed(capsys, *words):
    assert main(list(map(str, words))) == 0
    return json.loads(capsys.readouterr().out)


@pytest.mark.parametrize(
    "flags",
    [
        [],
        ["--basis", "meter", "--after-failure", "repaired"],
        ["--end", "2023-06-30"],
        ["--end", "last-record"],
    ],
)
def test_stored_records_give_the_fits_of_their_file(tmp_path, capsys, flags):
    (file := tmp_path / "orders.csv").write_bytes(depot_orders())
    import_orders(depot_orders())
    of_file = printed(capsys, "fit", file, *flags)
    assert of_file["components"][0]["repair_time"]["count"] > 20
    assert printed(capsys, "fit", "--records", "north", *flags) == of_file


def test_a_part_in_use_when_the_period_begins_enters_at_its_age():
    import_orders(ONE_BRAKE)
    first = datetime.date(2024, 1, 16)
    by_date, by_meter = brake("date", first=first), brake(first=first)
    assert (by_date.times.tolist(), by_date.entries.tolist()) == ([20, 10], [5, 0])
    assert by_date.failed.tolist() == [True, False]
    # Read as repaired, the part dates from the planned renewal.
    assert by_date.part_ages.starts.tolist() == [15, 30]
    assert by_meter.entries.tolist() == [450, 0]


def test_a_period_and_a_type_recover_their_own_life():
    import_orders(depot_orders(900, vehicles=200, scales=(45_000, 25_000)))
    for kind, scale in (("A", 45_000), ("B", 25_000)):
        found = fit_readings(brake("date", type=kind, first=datetime.date(2021, 1, 1)))
        assert found.late_entries > 90
        assert found.fits.weibull.scale == pytest.approx(scale / truth.DAILY_KM, rel=0.07)
        assert found.fits.weibull.shape == pytest.approx(3, rel=0.15)
        assert found.repaired_lead < 0
    with pytest.raises(InputError, match="The types are: A, B"):
        brake(type="C")


def test_a_later_reading_counts_only_up_to_the_last_order(empty_database):
    import_orders(ONE_BRAKE + b"T2,2024-01-01,0,Brake,planned\n")
    assert brake().times.tolist() == [1000, 2000, 1000]
    records.enter_reading(
        empty_database, "North", "T2", day_of(datetime.date(2024, 3, 21)), 8000, "ola"
    )
    # The orders end on day 40 of those 80.
    assert brake().times.tolist() == [1000, 2000, 1000, 4000]


def test_a_retired_vehicle_and_an_excluded_order_change_the_lives(empty_database):
    import_orders(ONE_BRAKE + b"T2,2024-01-01,0,Brake,planned\n")
    assert brake("date").times.tolist() == [10, 20, 10, 40]
    last_day = day_of(datetime.date(2024, 1, 21))
    records.change_asset(empty_database, "North", "T2", {"last_day": last_day}, "ola")
    orders = records.load(empty_database, "North").records.orders
    records.exclude_orders(
        empty_database, "North", orders.ids[orders.meters == 2000].tolist(), "ola"
    )
    assert brake("date").times.tolist() == [30, 10, 20]
    assert fitted(basis="date")["failures"]["assets"] == ["T1"]


def test_the_page_refuses_a_period_that_outlasts_the_records():
    import_orders(ONE_BRAKE)
    with pytest.raises(InputError, match="latest order is of 10 Feb 2024"):
        fitted(last="2025-01-01")


@pytest.mark.parametrize("block", [False, True])
def test_the_records_propose_all_but_the_severities(block):
    doc = planned_from(depot_orders(block=block), example_draft("published")["doc"])
    cycle = checked(doc).cycle
    (element,) = cycle.elements
    assert (cycle.unit, cycle.cost_unit, cycle.visit_cost) == ("km", "PLN", None)
    assert cycle.units_per_year == 365 * truth.DAILY_KM
    assert (element.cost, element.failure_cost) == (truth.RENEWAL_COST, truth.FAILURE_COST)
    assert element.current == truth.INTERVAL
    answer = CYCLE.answer(CYCLE.solved(cycle))
    assert answer.verdict.status == "warning"
    assert any("these severities are placeholders" in text for text in answer.warnings)
    assert (cycle.vehicles, cycle.fleet) == (8, None)


def test_an_upload_proposes_the_same():
    read = read_records(depot_orders(), Options(basis="meter")).value
    cycle = sent({"failures": refitted(read, "orders.csv", {})})[0]["cycle"]
    assert (cycle["cost_unit"], cycle["elements"][0]["cost"]) == ("PLN", truth.RENEWAL_COST)
    assert "rests_on" not in cycle


def test_planned_work_at_random_times_is_no_interval():
    days = np.cumsum(1 + np.random.default_rng(1).exponential(60, 60).astype(int)).tolist()
    rows = [f"T1,{truth.FIRST_DAY + datetime.timedelta(day)},Brake,planned" for day in days]
    rows[30] = rows[30].replace("planned", "failure")
    content = "\n".join(["vehicle,date,component,status", *rows]).encode()
    assert read_records(content, Options()).value.practice.components == {}


def test_money_is_never_mixed_with_minutes():
    import_orders(depot_orders())
    doc = fitted({"cycle": {"unit": "km", "step": 100, "elements": [TYPED]}})
    kept, text = sent(doc)
    assert "were not used" in text
    assert kept["cycle"]["cost_unit"] == "min"
    assert "failure_cost" not in kept["cycle"]["elements"][1]
    assert kept["cycle"]["elements"][1]["current"] == truth.INTERVAL
    assert sent(doc, only=True)[0]["cycle"]["cost_unit"] == "PLN"


def test_a_part_that_only_ever_failed_borrows_the_cost_of_a_failure():
    import_orders(depot_orders(scales=(9000, 9000)).replace(b"planned,500", b"planned,0"))
    doc, text = sent(fitted())
    assert doc["cycle"]["elements"][0]["cost"] == truth.FAILURE_COST
    assert "as much as a failure: Brake" in text


def test_an_update_refreshes_what_was_proposed_and_keeps_what_was_typed():
    doc = planned_from(depot_orders(1200))
    assert "up to date" in preview_update(Draft(doc=doc))["notice"]["text"]
    before = doc["cycle"]["elements"][0]
    before |= {"name": "Renamed", "cost": 777, "severity": 0.625}
    del before["current"]
    doc["cycle"]["elements"].append(TYPED)
    import_orders(depot_orders(vehicles=9).replace(b",2000,", b",3000,"))
    after = accepted(doc)
    element, other = after["cycle"]["elements"]
    assert (element["name"], element["cost"], element["severity"]) == ("Renamed", 777, 0.625)
    assert (element["failure_cost"], element.get("current"), other) == (3000, None, TYPED)
    afresh = sent(fitted())[0]
    assert after["failures"] == afresh["failures"]
    assert element["life"] == afresh["cycle"]["elements"][0]["life"] != before["life"]
    assert element["evidence"]["failures"] > before["evidence"]["failures"]
    assert after["cycle"]["vehicles"] == 9


def test_an_update_keeps_a_typed_life_and_the_chosen_reading():
    import_orders(depot_orders(1200))
    doc = fitted()
    doc["failures"]["components"][0] |= {"after_failure": "repaired", "chosen": "lognormal"}
    doc = sent(doc)[0]
    import_orders(depot_orders())
    element = accepted(doc)["cycle"]["elements"][0]
    assert (element["life"]["family"], element["after_failure"]) == ("lognormal", "repaired")
    doc["cycle"]["elements"][0]["life"] = TYPED["life"]
    assert accepted(doc)["cycle"]["elements"][0]["life"] == TYPED["life"]


def test_an_element_whose_component_is_gone_stays_and_is_named(empty_database):
    doc = planned_from(depot_orders())
    import_orders(depot_orders().replace(b"Brake", b"Disc"))
    scenario, warnings = updated_scenario(checked(doc), "North")
    assert scenario.cycle.elements[0].life == checked(doc).cycle.elements[0].life
    assert any("no longer follow the records: BRA" in text for text in warnings)


def test_only_those_who_may_read_the_records_learn_of_a_change(empty_database):
    request = NewsRequest(rests_on=[planned_from(depot_orders(1200))["cycle"]["rests_on"]])

    def news(role):
        token = find_caller.set(lambda: Caller("ola", role))
        try:
            return records_news(request)
        finally:
            find_caller.reset(token)

    unchanged = news(Role.VIEWER)
    assert (unchanged["text"], unchanged["actions"]) == (
        "Rests on the records: North, import 1.",
        [],
    )
    records.change_asset(empty_database, "North", "T1", {"type": "C"}, "ola")
    assert "corrected" in news(Role.VIEWER)["text"]
    import_orders(depot_orders())
    assert "A newer import exists" in news(Role.VIEWER)["text"]
    assert news(Role.GUEST) == unchanged


def test_the_command_prints_the_same_update_with_all_else_as_it_was(tmp_path, capsys):
    doc = planned_from(depot_orders(1200), example_draft("published")["doc"])
    (file := tmp_path / "plan.json").write_text(json.dumps(doc))
    import_orders(depot_orders())
    found = printed(capsys, "records", "update", "North", file, "--start", "2024-03-01")
    assert found == document(checked(accepted(doc)))
    assert (found["repair"], found["name"]) == (doc["repair"], doc["name"])


def test_the_command_takes_over_fits_from_an_upload_but_no_typed_life():
    read = read_records(depot_orders(1200), Options(basis="meter")).value
    doc = sent({"failures": refitted(read, "orders.csv", {})})[0]
    doc["cycle"]["elements"].append(TYPED | {"name": "Brake"})
    import_orders(depot_orders())
    fitted_one, typed = updated_scenario(checked(doc), "North")[0].cycle.elements
    assert fitted_one.evidence.failures == depot_orders().count(b"failure")
    assert typed == checked(doc).cycle.elements[1]
