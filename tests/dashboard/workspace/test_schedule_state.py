import datetime
import json
from types import SimpleNamespace

import pytest

from dashboard import store
from dashboard.access import Caller, Role, find_caller
from dashboard.cli import main
from dashboard.features.records.page import ViewRequest, show
from dashboard.features.schedule import terms
from dashboard.features.schedule.findings.adopted import caveats
from dashboard.store import records
from dashboard.ui.importing.upload import ImportRequest
from dashboard.ui.requests import Draft, checked_on_page
from dashboard.wording.problems import InputError
from dashboard.workspace.transfers.cycle_drift import changed_hours
from dashboard.workspace.transfers.cycle_to_schedule import cycle_news, send_cycle
from dashboard.workspace.transfers.records_to_schedule import (
    CountedRequest,
    SetRequest,
    choose_counted,
    read_vehicles,
    send_stored,
)
from dashboard.workspace.transfers.update_dialog import preview_update
from dashboard.workspace.transfers.visit_done import (
    VisitRequest,
    ask_done,
    note_visit,
    record_visit,
)
from models.schedule import Task

NAME, TODAY = "Depot of two", datetime.date(2026, 6, 3)
HEADER = "order,vehicle,date,odometer [km],component,status,description\n"
ORDERS = (
    "1,T1,2025-12-03,10000,Brake,planned,P1\n2,T1,2026-03-13,20000,Brake,planned,P1\n"
    "3,T2,2025-12-03,50000,Brake,planned,P1\n4,T2,2026-05-22,67000,Brake,failure,Worn\n"
)
LIFE = {"family": "weibull", "shape": 3, "scale": 1e6}
BRAKE = {"id": "B", "name": "Brake", "life": LIFE, "severity": 0.25, "cost": 90, "at_most": 10_000}
CYCLE = {"unit": "km", "step": 1000, "elements": [BRAKE]}
P1 = {"id": "P1", "every_days": 100, "hours": 2}
SCHEDULE = {"start": "2026-06-03", "days": 60, "bays": 1, "tasks": [P1]}


@pytest.fixture(autouse=True)
def _planner_today(monkeypatch):
    monkeypatch.setattr(terms, "today", lambda: TODAY)
    find_caller.set(lambda: Caller("planner", Role.PLANNER))


@pytest.fixture
def export(tmp_path):
    def store_orders(rows):
        (tmp_path / "orders.csv").write_text(HEADER + rows)
        assert main(["records", "import", NAME, str(tmp_path / "orders.csv")]) == 0

    store_orders(ORDERS)
    yield store_orders
    records.delete(store.configured(), NAME)


@pytest.fixture
def command(tmp_path, capsys):
    def run(doc, *words):
        path = tmp_path / "plan.json"
        path.write_text(json.dumps(doc))
        capsys.readouterr()
        assert main(["records", *(word or str(path) for word in words)]) == 0
        printed = capsys.readouterr()
        return json.loads(printed.out), printed.err

    return run


def after(doc, commands):
    doc = doc | {"schedule": dict(commands["edit"])["schedule"]}
    checked_on_page(doc)
    return doc


def with_vehicles(**doc):
    return after(doc, send_stored(SetRequest(doc=doc, name=NAME)))


def with_levels():
    doc = with_vehicles(cycle=CYCLE, schedule=SCHEDULE | {"tasks": []})
    return after(doc, send_cycle(Draft(doc=doc)))


def last(doc, key):
    return [one.get("last", {}).get(key, {}).get("date") for one in doc["schedule"]["vehicles"]]


def done(doc, key, **answers):
    answers = {"date": "2026-06-02", "tasks": [key]} | answers
    return VisitRequest(doc=doc, vehicle="T1", date=TODAY, tasks=[key], answers=answers)


def stored_orders():
    return len(records.load(store.configured(), NAME).records.orders)


def upload(content, doc, **options):
    file = SimpleNamespace(read=content.encode)
    return read_vehicles(ImportRequest.model_construct(file=file, told=doc, options=options))


@pytest.mark.parametrize(
    ("key", "make"), [("C1", with_levels), ("P1", lambda: with_vehicles(schedule=SCHEDULE))]
)
def test_a_visit_marked_done_is_recorded_once_and_the_next_export_takes_its_place(
    export, command, key, make
):
    doc = make()
    assert ask_done(done(doc, key))["ask"]["actions"][0]["operation"] == "record-visit"
    marked = after(doc, record_visit(done(doc, key, meter="28100")))
    record_visit(done(doc, key))
    assert (stored_orders(), last(marked, key)[0]) == (5, "2026-06-02")
    assert marked["schedule"]["vehicles"][0]["meter"] == 28_100
    export(ORDERS + "5,T1,2026-06-01,28000,Brake,planned,P1\n")
    assert stored_orders() == 5
    assert last(command(marked, "update", NAME, "")[0], key)[0] == "2026-06-01"


def test_without_stored_records_a_visit_is_kept_in_the_scenario_and_the_start_follows():
    tram = {"id": "T1", "meter": 1000, "use_per_day": 100}
    booked = [{"vehicle": "T1", "date": "2026-06-03", "tasks": ["P1"]}]
    doc = {"schedule": SCHEDULE | {"start": "2026-06-01", "vehicles": [tram], "booked": booked}}
    assert ask_done(done(doc, "P1"))["ask"]["actions"][0]["operation"] == "note-visit"
    reply = note_visit(done(doc, "P1"))
    schedule = after(doc, reply)["schedule"]
    assert "this scenario only" in reply["notice"]["text"]
    assert schedule["vehicles"][0]["last"] == {"P1": {"date": "2026-06-02", "meter": 1100}}
    assert (schedule["start"], schedule["vehicles"][0]["read_on"]) == ("2026-06-02", "2026-06-01")
    assert "booked" not in schedule
    for wrong, said in (({"date": "2026-06-04"}, "future"), ({"meter": "11000"}, "does not fit")):
        with pytest.raises(InputError, match=said):
            note_visit(done(doc, "P1", **wrong))


def test_an_update_moves_the_start_carries_the_plan_and_drops_past_bookings(export, command):
    doc = with_vehicles(schedule=SCHEDULE)
    assert last(doc, "P1") == ["2026-03-13", "2025-12-03"]
    doc["schedule"]["booked"] = [
        {"vehicle": "T2", "date": date, "tasks": ["P1"]} for date in ("2026-06-04", "2026-07-20")
    ]
    export("5,T2,2026-06-04,68300,Brake,planned,P1\n6,T1,2026-07-09,31800,Brake,planned,P1\n")
    updated, said = command(doc, "update", NAME, "", "--start", "2026-07-01")
    schedule = updated["schedule"]
    assert (schedule["start"], last(updated, "P1")) == ("2026-07-01", ["2026-03-13", "2026-06-04"])
    assert [one["date"] for one in schedule["booked"]] == ["2026-07-20"]
    assert {one["vehicle"] for one in schedule["previous"]} == {"T1", "T2"}
    assert "after the start" in said
    assert command(updated, "update", NAME, "")[0] == updated


def test_a_scenarios_tasks_give_the_figures_their_on_time(export, command):
    words = "figures", NAME, "--from", "2025-12-03", "--to", "2026-05-22", "--scenario", ""
    assert command({"schedule": SCHEDULE}, *words)[0]["on_time"] == 0.5


def test_choosing_other_orders_finds_the_last_services_afresh(export):
    doc = with_vehicles(schedule=SCHEDULE)
    reply = choose_counted(CountedRequest(doc=doc, task="P1", answers={"words": "overhaul"}))
    assert last(after(doc, reply), "P1") == [None, None]


def test_the_page_says_when_the_cycle_has_moved(export):
    doc = with_levels()
    assert last(doc, "C1") == ["2026-03-13", "2026-05-22"]
    assert cycle_news(Draft(doc=doc)) == {"top": []}
    doc["cycle"] = CYCLE | {"elements": [BRAKE | {"at_most": 8000, "assumed": True}]}
    assert (
        "longer than the cycle now allows for: Brake"
        in cycle_news(Draft(doc=doc))["top"][0]["text"]
    )
    schedule = checked_on_page(after(doc, send_cycle(Draft(doc=doc)))).schedule
    assert schedule.tasks[0].every_use == 8000
    assert "nobody has confirmed: B" in caveats(schedule)[0]


def test_a_cycles_fleet_becomes_vehicles_whose_last_services_are_unknown():
    doc = {"cycle": CYCLE | {"fleet": {"start": "2027-01-04", "vehicles": 3, "use_per_day": 100}}}
    reply = send_cycle(Draft(doc=doc))
    assert last(after(doc, reply), "C1") == [None] * 3
    edits = dict(reply["edit"])
    assert (edits["cycle.fleet"], edits["cycle.units_per_year"]) == (None, 36_500)


def test_a_guests_export_and_fleet_list_add_up_and_the_last_service_is_asked_about():
    find_caller.set(Caller)
    doc = {"schedule": SCHEDULE | {"tasks": [P1, P1 | {"id": "Yearly"}]}}
    doc = after(doc, upload(HEADER + ORDERS, doc)["commands"])
    fleet = "vehicle,km per day,last service\nT1,90,2026-04-20\nT3,80,2026-05-20\n"
    asking = upload(fleet, doc)
    assert asking["commands"] is None
    assert [one["path"] for one in asking["settings"] if one["question"]] == ["last_service"]
    doc = after(doc, upload(fleet, doc, last_service="Yearly")["commands"])
    assert last(doc, "P1") == ["2026-03-13", "2025-12-03", None]
    assert last(doc, "Yearly") == ["2026-04-20", None, "2026-05-20"]


def test_an_uploaded_export_gives_placeholder_levels_their_hours_and_they_last():
    doc = {"cycle": CYCLE | {"cost_unit": "PLN"}}
    doc = after(doc, send_cycle(Draft(doc=doc)))
    export = HEADER.replace("description", "labour hours") + ORDERS.replace("P1", "3").replace(
        "Worn", "9"
    )
    doc = after(doc, upload(export, doc)["commands"])
    doc = after(doc, send_cycle(Draft(doc=doc)))
    [task] = checked_on_page(doc).schedule.tasks
    assert (task.hours, task.adopted.hours_source) == (3, "labour")
    assert last(doc, "C1") == ["2026-03-13", "2026-05-22"]


def test_an_unticked_task_is_not_marked_done_by_the_one_that_includes_it():
    tasks = [P1, P1 | {"id": "P2", "includes": "P1"}]
    doc = {"schedule": SCHEDULE | {"tasks": tasks, "vehicles": [{"id": "T1"}]}}
    with pytest.raises(InputError, match="includes P1"):
        note_visit(done(doc, "P2"))


def test_the_records_page_shows_on_time_for_a_schedule_that_rests_on_the_set(export):
    def page(doc):
        return str(show(ViewRequest(state={"name": NAME, "period": "all"}, doc=doc))["top"])

    assert "Tasks done on time" in page(with_vehicles(schedule=SCHEDULE))
    assert "Tasks done on time" not in page({"schedule": SCHEDULE})


def test_the_updates_preview_shows_what_changed_and_keeps_the_tasks_unless_told(export):
    doc = with_levels() | {"cycle": CYCLE | {"elements": [BRAKE | {"at_most": 8000}]}}
    export("5,T1,2026-06-01,28000,Brake,planned,P1\n")
    asked = preview_update(Draft(doc=doc))["ask"]
    assert [row[0] for row in asked["shown"][1]["rows"]] == ["T1"]
    kept, taken = (after(doc, action["commands"]) for action in asked["actions"])
    assert [one["schedule"]["tasks"][0]["every_use"] for one in (taken, kept)] == [8000, 10_000]
    assert last(taken, "C1") == last(kept, "C1") == ["2026-06-01", "2026-05-22"]
    assert [one["primary"] for one in asked["actions"]] == [True, False]
    grave, intervals = asked["text"].replace("\xa0", " ").splitlines()
    assert grave.endswith("now allows for: Brake.")
    assert intervals.endswith("need approval: Brake from 10,000 km to 8,000 km.")


@pytest.mark.parametrize(("limit", "buttons"), [(9900, 1), (10_400, 1), (14_000, 2)])
def test_kept_intervals_that_the_cycle_allows_are_no_warning(export, limit, buttons):
    doc = with_levels() | {"cycle": CYCLE | {"step": 100, "elements": [BRAKE | {"at_most": limit}]}}
    export("5,T1,2026-06-01,28000,Brake,planned,P1\n")
    asked = preview_update(Draft(doc=doc))["ask"]
    assert (len(asked["actions"]), bool(asked["text"])) == (buttons, buttons > 1)
    kept = after(doc, asked["actions"][0]["commands"])
    assert kept["schedule"]["tasks"] == doc["schedule"]["tasks"]
    assert [one.get("look") for one in cycle_news(Draft(doc=kept))["top"]] == [None] * (buttons - 1)


def test_new_tasks_say_which_hours_change_and_which_stay_for_other_work():
    def levels(*own):
        adopted = {"level": 1, "interval": 1, "hours": 1, "hours_source": "labour"}
        return [
            Task(id=f"C{rank}", every_days=9, hours=time, renews=renews, adopted=adopted)
            for rank, (time, renews) in enumerate(own, 1)
        ]

    before = levels((2, ["A"]), (10, ["B"]), (32, ["C", "D"]))
    after = levels((2, ["A"]), (21.5, ["B", "C"]), (32, ["D"]))
    changed, doubtful = changed_hours(before, after)
    assert changed.replace("\xa0", " ").endswith("change: C2 from 10 h to 21.5 h.")
    assert doubtful.endswith("check them: C3.")
    assert changed_hours(before, before) == []


FLEET = (
    "vehicle,odometer [km],km per day,last service\n"
    "T1,27900,100,2026-05-01\nT2,68000,100,2026-04-01\nT3,5000,100,2026-05-10\n"
)


def with_fleet_list(doc, content=FLEET):
    return after(doc, upload(content, doc, last_service="C1", as_of="2026-05-31")["commands"])


def test_a_list_that_puts_renewals_off_says_so(export):
    def said(task):
        return str(upload(FLEET, with_levels(), last_service=task, as_of="2026-05-31"))

    # T1's brake was renewed on 13 March, before the list's date, and T2's after it.
    assert "renewal of: Brake. Vehicles on which that puts the next renewal off: 1." in said("C1")
    assert "puts the next renewal off" not in said("\x01")


def meters(doc):
    return [one["meter"] for one in doc["schedule"]["vehicles"]]


def test_an_update_replaces_what_a_fleet_list_gave_only_by_something_newer(export, command):
    doc = with_fleet_list(with_fleet_list(with_levels(), FLEET.replace("27900", "27000")))
    export("5,T1,2026-04-02,22000,Brake,planned,P1\n6,T2,2026-06-02,68200,Brake,planned,P1\n")
    for _again in range(2):
        doc, said = command(doc, "update", NAME, "")
        assert meters(doc) == [27_900, 68_200, 5000]
        assert last(doc, "C1") == ["2026-05-01", "2026-06-02", "2026-05-10"]
        assert "lower" not in said


def test_an_update_keeps_the_work_of_an_export_that_was_only_uploaded(export, command):
    doc = with_levels()
    doc = after(
        doc, upload(HEADER + ORDERS + "7,T1,2026-06-01,28000,Brake,planned,P1\n", doc)["commands"]
    )
    export("5,T1,2026-04-02,22000,Brake,planned,P1\n")
    doc = command(doc, "update", NAME, "")[0]
    assert (meters(doc)[0], last(doc, "C1")[0]) == (28_000, "2026-06-01")


def test_a_newer_reading_that_is_lower_is_named(export, command):
    doc = with_fleet_list(with_levels())
    export("5,T1,2026-06-02,27500,Brake,planned,P1\n")
    assert "check the meter of: T1." in command(doc, "update", NAME, "")[1]


def test_the_day_of_undated_meters_is_asked_for(export):
    asking = upload(FLEET, with_levels(), last_service="C1")
    assert asking["commands"] is None
    [asked] = [one for one in asking["settings"] if one["question"]]
    assert (asked["path"], asked["value"]) == ("as_of", "")
    assert asked["answers"][0]["options"] == {"as_of": "2026-06-03"}


def test_a_fleet_list_leaves_the_hours_that_were_proposed_from_orders():
    cycle = CYCLE | {"cost_unit": "PLN", "elements": [BRAKE, BRAKE | {"id": "D", "name": "Door"}]}
    doc = after({"cycle": cycle}, send_cycle(Draft(doc={"cycle": cycle})))
    orders = HEADER.replace("description", "labour hours") + ORDERS.replace("P1", "3").replace(
        "Worn", "9"
    )
    doc = with_fleet_list(after(doc, upload(orders, doc)["commands"]))
    assert doc["schedule"]["tasks"][0]["hours"] == 3 + 1
