import itertools
import random
from collections import Counter

import pytest

from models import Scenario, solve
from models.schedule import Schedule, solve_schedule
from tests.models.schedule.depots import depot, on, planned, random_depot, tram
from tests.models.schedule.referee import Referee, iso


@pytest.mark.parametrize("seed", range(12))
def test_a_plan_breaks_no_rule_and_reports_its_own_figures(seed):
    section = random_depot(random.Random(seed))
    referee, plan = Referee(section), planned(section)
    late, wasted = referee.score(plan["visits"])
    due = {
        (vehicle["id"], key): referee.first_due(vehicle, key)
        for vehicle in section["vehicles"]
        for key in referee.needs(vehicle)
    }
    hours = Counter()
    for visit in plan["visits"]:
        hours.update(referee.stay(visit))
        assert list(map(iso, visit["days"])) == list(referee.stay(visit))

    assert referee.broken_rules(plan["visits"]) == []
    assert {(row["vehicle"], row["task"]): iso(row["date"]) for row in plan["due"]} == due
    assert (plan["late_days"], plan["wasted_hours"]) == (late, pytest.approx(wasted))
    assert plan["met"] == (late == 0 and min(due.values()) >= referee.start)
    assert plan["unavoidable_late_days"] <= late == sum(one["days"] for one in plan["late"])
    load = {iso(day["date"]): day["hours"] for day in plan["load"] if day["hours"]}
    assert load == pytest.approx(dict(+hours))
    assert len({(one["vehicle"], one["key"]) for one in plan["visits"]}) == len(plan["visits"])


def test_the_referee_sees_each_broken_rule():
    booked = [{"vehicle": "2", "date": on(9), "tasks": ["A"]}]
    referee = Referee(depot(tram("1"), tram("2"), max_out=1, booked=booked))
    visits = [{"vehicle": "1", "date": on(day), "tasks": ["A"]} for day in (0, 0, 5)]
    visits.append({"vehicle": "2", "date": on(2), "tasks": []})
    kinds = {kind for kind, _where in referee.broken_rules(visits)}
    assert kinds == {"closed", "tasks", "hours", "out", "overlap", "booking"}


@pytest.mark.parametrize("seed", range(6))
def test_a_tiny_depot_gets_the_best_of_all_plans(seed):
    rng = random.Random(seed)
    tasks = [{"id": "A", "every_days": rng.randint(4, 7), "hours": rng.choice([5, 8])}]
    trams = [tram(name, A=rng.randint(0, 6)) for name in "12"]
    section = depot(*trams, tasks=tasks, days=8, visit_hours=0, working_days=[1, 2, 3, 4, 5])
    referee, plan = Referee(section), planned(section)
    # No two visits fit into one day, so a plan is a choice of vehicle for each working day.
    dates = [str(date) for date in referee.dates if referee.is_open(date)]
    plans = (
        [{"vehicle": v, "date": d, "tasks": ["A"]} for v, d in zip(who, dates, strict=True) if v]
        for who in itertools.product(["", "1", "2"], repeat=len(dates))
    )
    best = min(map(referee.score, plans))
    assert (plan["late_days"], plan["wasted_hours"]) == pytest.approx(best)


def test_a_year_of_planning_monthly_and_doing_what_was_planned_leaves_nothing_late():
    tasks = [
        {"id": "A", "every_days": 45, "every_use": 4000, "hours": 4},
        {"id": "B", "every_use": 12_500, "hours": 11, "includes": "A"},
        {"id": "L", "every_days": 365, "hours": 3},
    ]
    trams = [
        tram(str(n), A=4 * n, B=15 * n + 5, L=50 * n)
        | {"use_per_day": 90 + 7 * n, "read_on": on(0)}
        for n in range(6)
    ]
    first = depot(*trams, tasks=tasks, days=60, visit_hours=1, max_out=1, days_off=[on(119)])
    year, section, done = Referee(first | {"days": 360}), first, []
    for day in range(30, 361, 30):
        plan = planned(section)
        assert plan["verdict"] == "met"
        assert {move["kind"] for move in plan["moves"] if move["frozen"]} <= {"added", "changed"}
        month = [visit for visit in plan["visits"] if visit["date"] < on(day)]
        trams = [_after(year, one, month) for one in trams]
        section = first | {"start": on(day), "vehicles": trams, "previous": plan["visits"]}
        done += month
    assert year.score(done)[0] == 0
    assert year.broken_rules(done) == []


def _after(referee, vehicle, visits):
    last = {
        key: {"date": visit["date"], "meter": referee.meter(vehicle, iso(visit["date"]))}
        for visit in visits
        if visit["vehicle"] == vehicle["id"]
        for key in visit["tasks"]
    }
    return vehicle | {"last": vehicle["last"] | last}


@pytest.mark.parametrize(
    ("trams", "verdict", "met"),
    [
        ([tram("1", A=10)], "met", True),
        ([tram("1", A=10), tram("2")], "unknown", True),
        ([tram("1", A=31)], "overdue", False),
        ([tram("1", A=30), tram("2", A=30)], "late", False),
        ([], "empty", True),
    ],
)
def test_only_known_work_done_in_time_is_an_all_clear(trams, verdict, met):
    plan = planned(depot(*trams))
    assert (plan["verdict"], plan["met"]) == (verdict, met)


def test_lateness_names_the_limit_and_its_days():
    tasks = [{"id": "A", "every_days": 90, "every_use": 3000, "hours": 8}]
    plan = planned(depot(tram("1", A=29), tasks=tasks, days_off=[on(0), on(1), on(2)]))
    assert plan["late"] == [
        {
            "vehicle": "1",
            "task": "A",
            "due": on(1),
            "until": on(3),
            "days": 2,
            "limit": "use",
            "overdue": False,
        }
    ]
    assert (plan["unavoidable_late_days"], plan["remedies"]) == (2, [])


def test_a_margin_brings_a_visit_forward():
    plan = planned(depot(tram("1", A=20), margin_days=2))
    assert ([visit["date"] for visit in plan["visits"]], plan["inside_margin"]) == ([on(8)], 0)


def test_a_margin_that_cannot_be_kept_is_not_lateness():
    plan = planned(depot(tram("1", A=29), margin_days=3, days=20))
    assert (plan["late_days"], plan["inside_margin"]) == (0, 1)


def test_equal_inputs_are_planned_once():
    section = depot(tram("1", A=10))
    first = solve_schedule(Schedule.model_validate(section))
    assert solve_schedule(Schedule.model_validate(section | {"note": "Seen"})) is first
    assert solve_schedule(Schedule.model_validate(section | {"days": 10})).visits == []


def test_only_a_scenario_with_a_schedule_mentions_one():
    assert Scenario.model_validate({"schedule": depot()}).model_dump()["format"] == 2
    assert "schedule" not in Scenario().model_dump() | solve(Scenario()).model_dump()
