"""From a first file, or the invented depot, to what the Overview says of it."""

import datetime

import pytest

from dashboard import store
from dashboard.access import Caller, Role, find_caller
from dashboard.features.catalogue import ANALYSES
from dashboard.features.schedule import planning
from dashboard.files.invented_orders import PARTS
from dashboard.files.scenario_file import checked
from dashboard.store import approvals, records, scenarios
from dashboard.ui.requests import Draft, Request
from dashboard.wording.language import using_language
from dashboard.wording.problems import InputError
from dashboard.workspace import overview
from dashboard.workspace.depot.invented import open_invented_depot
from dashboard.workspace.depot.severities import SeveritiesRequest, set_severities
from dashboard.workspace.depot.starting import Named, start_from_records
from dashboard.workspace.left_over.marks import left_over
from dashboard.workspace.scenario_files import example_draft
from dashboard.workspace.transfers.cycle_to_schedule import send_cycle
from dashboard.workspace.transfers.start_forecast import StartRequest, start_forecast
from dashboard.workspace.transfers.update_dialog import ImportedRequest, offer_update
from dashboard.workspace.transfers.workshop_facts import FactsRequest, set_facts
from tests.dashboard.workspace.helpers import edited, import_orders
from tests.dashboard.workspace.test_plan_from_records import ONE_BRAKE
from tests.depot_histories import FIRST_DAY, depot_orders

pytestmark = pytest.mark.usefixtures("empty_database", "as_planner")

DAYS = (datetime.date.today() - FIRST_DAY).days


def become(role):
    find_caller.set(lambda: Caller("", role))


def started(days=DAYS):
    import_orders(depot_orders(days, vehicles=4))
    return start_from_records(Named(name="North"))["open"]["doc"]


def judged(doc, place="3"):
    answers = {one["id"]: place for one in doc["cycle"]["elements"]}
    return edited(doc, set_severities(SeveritiesRequest(doc=doc, answers=answers)))


def next_step(doc):
    return overview.cards(Draft(doc=doc))["depot"]["next"]["action"].get("operation")


def test_the_first_visit_offers_both_ways_in_and_no_dashboard():
    reply = overview.cards(Draft(doc=example_draft("published")["doc"]))
    own, invented = reply["start"]["blocks"]
    assert own["props"]["operation"] == "read-first-file"
    assert invented["actions"][0]["operation"] == "invented-depot"
    assert reply["depot"] is None


def test_a_first_file_opens_a_scenario_of_its_own_and_each_step_leads_to_the_next():
    doc = started()
    assert (doc["name"], doc.keys() & ANALYSES.keys()) == ("North", {"failures", "cycle"})
    assert next_step(doc) == next_step(judged(doc, "")) == "severities"
    doc = judged(doc)
    assert doc["cycle"]["elements"][0]["severity"] == 0.625
    assert next_step(doc) == "cycle-to-schedule"

    doc = edited(doc, send_cycle(Draft(doc=doc)))
    for wrong in ("", "0", "many"):
        with pytest.raises(InputError, match="Bays for planned work"):
            set_facts(FactsRequest(doc=doc, answers={"bays": wrong, "day": "8"}))
    larger = {"id": "C2", "every_days": 900, "hours": 50, "includes": "C1"}
    with_larger = edited(doc, {"edit": [("schedule.tasks", [*doc["schedule"]["tasks"], larger])]})
    too_long = {"bays": "2", "day": "8", "hours:C1": "60"}
    with pytest.raises(InputError, match="must be at least 60"):
        set_facts(FactsRequest(doc=with_larger, answers=too_long))
    answers = {"bays": "2", "day": "7,5", "hours:C1": "3"}
    schedule = checked(edited(doc, set_facts(FactsRequest(doc=doc, answers=answers)))).schedule
    assert (schedule.bays, schedule.hours_per_day, schedule.tasks[0].hours) == (2, 7.5, 3)


def test_records_in_which_nothing_wears_out_make_no_cycle():
    import_orders(ONE_BRAKE)
    reply = start_from_records(Named(name="North"))
    assert (reply["go"], "cycle" in reply["open"]["doc"]) == ("/failures", False)


def test_only_an_import_into_the_scenarios_own_set_offers_the_update():
    doc = judged(started(DAYS - 200))
    for name in ("South", "North"):
        import_orders(depot_orders(DAYS, vehicles=4), name)
    assert offer_update(ImportedRequest(doc=doc, name="South")) == {}
    offer = offer_update(ImportedRequest(doc=doc, name="north"))["ask"]["actions"][0]
    assert next_step(doc) == "update-from-records"
    assert next_step(edited(doc, offer["commands"])) == "cycle-to-schedule"


def test_trends_and_approvals_are_only_for_those_who_may_see_them():
    doc = started()
    scenarios.create(store.configured(), checked(doc), "ola")
    shown = overview.cards(Draft(doc=doc))
    assert shown["depot"]["trends"]
    assert shown["awaiting"]["figure"] == "0"
    become(Role.GUEST)
    shown = overview.cards(Draft(doc=doc))
    assert (shown["depot"]["trends"], shown["awaiting"]) == ([], None)


@pytest.mark.parametrize(("role", "code"), [(Role.PLANNER, "pl"), (Role.GUEST, "en")])
def test_the_invented_depot_is_marked_and_its_dashboard_needs_no_plan(monkeypatch, role, code):
    become(role)
    monkeypatch.setattr(planning, "solve_schedule", None)
    with using_language(code):
        doc = open_invented_depot(Request())["open"]["doc"]
        shown = overview.cards(Draft(doc=doc))
    scenario = checked(doc)
    assert len(scenario.cycle.elements) == sum(part.shape > 1 for part in PARTS)
    assert all(left_over(doc, key).is_example for key in doc.keys() & ANALYSES.keys())
    assert [one["section"] for one in shown["cards"] if one.get("waits")] == [
        "schedule",
        "forecast",
    ]
    assert shown["depot"]["overdue"]["verdict"]["status"] == "bad"
    stored = len(records.listing(store.configured()))
    assert (stored, len(shown["depot"]["trends"])) == ((1, 3) if role == Role.PLANNER else (0, 0))


def test_overdue_vehicles_do_not_keep_the_next_step_from_the_paper_and_its_approval():
    doc = judged(started())
    doc = edited(doc, send_cycle(Draft(doc=doc)))
    first, second = doc["schedule"]["vehicles"][:2]
    first["last"], second["last"] = {"C1": {"date": str(FIRST_DAY), "meter": 0}}, {}
    depot = overview.cards(Draft(doc=doc))["depot"]
    assert (depot["overdue"]["verdict"]["status"], depot["next"]) == ("bad", None)
    assert depot["fleetList"]["blocks"][0]["props"]["operation"] == "read-vehicles"

    def steps(**more):
        step = overview.planned_cards(Draft(doc=doc, **more))["next"]
        return [one["operation"] for one in (step["action"], *step["others"])]

    assert steps() == ["print-work-list", "start-forecast"]
    rows = [{"id": one["id"], "repair_hours": 2} for one in doc["cycle"]["elements"]]
    doc["forecast"] = {"required": 1, "elements": rows}
    assert steps() == ["report-dialog", "save-dialog"]
    saved = scenarios.create(store.configured(), checked(doc), "ola")
    origin = {"scenario": saved.scenario, "version": saved.number}
    assert steps(origin=origin) == ["save-dialog", "report-dialog"]
    approvals.send(store.configured(), saved)
    assert steps(origin=origin) == ["print-work-list"]
    assert steps(origin=origin, baseline=doc)[:2] == ["print-work-list", "save-dialog"]


def christmas_is_off(doc):
    return any(day.endswith("-12-25") for day in doc["schedule"].get("days_off", ()))


@pytest.mark.parametrize(("currency", "country"), [("zł", "PL"), ("GBP", "GB"), ("EUR", "")])
def test_the_workshop_is_asked_for_its_holidays_which_a_currency_may_tell(currency, country):
    doc = judged(started())
    doc["cycle"]["cost_unit"] = currency
    reply = send_cycle(Draft(doc=doc))
    doc = edited(doc, reply)
    assert {one["key"]: one["value"] for one in reply["ask"]["entries"]}["country"] == country
    assert christmas_is_off(doc) == bool(country)

    def answered(chosen):
        answers = {"bays": "2", "day": "8", "country": chosen}
        return edited(doc, set_facts(FactsRequest(doc=doc, answers=answers)))

    with pytest.raises(InputError, match="public holidays"):
        answered("")
    assert christmas_is_off(answered("DE"))
    assert not any(day.endswith("-11-11") for day in answered("DE")["schedule"]["days_off"])
    assert not answered("none")["schedule"].keys() & {"country", "days_off"}


def test_the_severity_dialog_names_each_component_that_the_cycle_lacks():
    export = depot_orders(DAYS, vehicles=4)
    import_orders(export + b"\nx,T1,A,2021-01-10,75000,Horn,failure,90,1")
    doc = start_from_records(Named(name="North"))["open"]["doc"]
    said = set_severities(SeveritiesRequest(doc=doc))["ask"]["text"]
    assert said == "Left out of the plan, as the records cannot show whether they wear out: Horn."


def test_the_forecast_proposes_recorded_downtime_for_repair_hours_and_says_so():
    doc = judged(started())
    doc = edited(doc, send_cycle(Draft(doc=doc)))
    _required, asked = start_forecast(StartRequest(doc=doc))["ask"]["entries"]
    assert "from recorded downtime" in asked["label"]
    reply = start_forecast(
        StartRequest(doc=doc, answers={"required": "2", asked["key"]: asked["value"]})
    )
    [row] = edited(doc, reply)["forecast"]["elements"]
    assert row["repair_hours"] == row["proposed"]["downtime_hours"]
    assert "includes waiting" in reply["notice"]["text"]
