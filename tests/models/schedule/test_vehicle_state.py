import datetime

import numpy as np
import pytest

from models.cycle import Cycle, solve_cycle
from models.fitting.history import END, FAILURE, OTHER, PLANNED
from models.records.figures import figures
from models.records.tables import Assets, Orders, Readings, RecordSet, day_of
from models.schedule import Schedule, Service, Task, Vehicle, due_list
from models.schedule.state.adoption import adopted_tasks, carried_over, has_moved
from models.schedule.state.counting import OrderCounter, Part, parts_of, timed_tasks
from models.schedule.state.vehicles import fleet_state

START = datetime.date(2026, 6, 1)
COMPONENTS = ["Brake", "Door", "Wheel"]
PARTS = {"B": Part("Brake"), "D": Part("Door", repaired=True), "W": Part("Wheel")}


def ago(days):
    return START - datetime.timedelta(days)


def order(days_ago, component=None, kind=PLANNED, *, asset=0, **more):
    """Every vehicle runs 100 km a day, and reaches 100,000 km at the start."""
    place = COMPONENTS.index(component) if component else -1
    row = {"assets": asset, "components": place, "kinds": kind, "codes": "", "texts": ""}
    when = {"moments": float(day_of(ago(days_ago))), "meters": 100_000.0 - 100 * days_ago}
    return row | when | more


def records_of(*rows, last_days=None):
    count = 1 + max(row["assets"] for row in rows)

    def column(key):
        if key in ("numbers", "codes", "lanes", "texts"):
            return np.array([row.get(key, "") for row in rows], object)
        return np.array([row.get(key, 1 if key == "ids" else np.nan) for row in rows])

    names, unknown = np.array([f"T{at}" for at in range(count)], object), np.full(count, np.nan)
    ends = unknown if last_days is None else np.array(last_days)
    assets = Assets(names, np.full(count, "", object), unknown, ends, unknown, unknown)
    orders = Orders(*map(column, Orders.__dataclass_fields__))
    none = Readings(np.zeros(0, np.int64), np.zeros(0), np.zeros(0))
    return RecordSet(assets, COMPONENTS, orders, none, "km")


def level(key, *elements, includes=None):
    orders = {"components": [PARTS[one].component for one in elements]}
    return Task(
        id=key, every_use=20_000, hours=1, renews=elements, includes=includes, orders=orders
    )


def state(rows, tasks, before=(), **options):
    return fleet_state(records_of(*rows), tasks, START, PARTS, before, **options)


def last_of(rows, *tasks):
    return {
        key: (START - one.date).days for key, one in state(rows, tasks).vehicles[0].last.items()
    }


def test_the_meter_is_the_last_reading_and_the_due_day_follows_from_the_daily_use():
    [tram] = state(
        [order(300, "Brake"), order(150, "Brake"), order(10, "Door")], [level("C", "B")]
    ).vehicles
    assert (tram.meter, tram.read_on, tram.use_per_day) == (99_000, ago(10), 100)
    assert tram.last == {"C": Service(date=ago(150), meter=85_000)}
    schedule = Schedule(start=START, bays=1, tasks=[level("C", "B")], vehicles=[tram])
    assert due_list(schedule).rows[0].days_left == 50


def test_a_task_of_several_elements_is_as_old_as_the_oldest_and_unknown_if_one_is():
    rows = [order(300, "Brake"), order(20, "Wheel")]
    assert last_of(rows, level("C", "B", "W")) == {"C": 300}
    assert state(rows, [level("C", "B", "W")]).vehicles[0].replaced.keys() == {"W"}
    assert last_of(rows, level("C", "B", "D", "W")) == {}


def test_new_wheels_do_not_hide_the_old_brakes_of_an_included_task():
    tasks = level("C2", "W", includes="C1"), level("C1", "B")
    assert last_of([order(300, "Brake"), order(20, "Wheel")], *tasks) == {"C1": 300, "C2": 300}
    assert last_of([order(20, "Brake"), order(300, "Wheel")], *tasks) == {"C1": 20, "C2": 300}
    assert last_of([order(300, "Wheel"), order(20, "Wheel")], *tasks) == {}


def test_a_failure_renews_a_replaced_element_but_not_a_repaired_one():
    rows = [
        order(days, name, kind)
        for name in COMPONENTS
        for days, kind in ((200, PLANNED), (50, FAILURE))
    ]
    assert last_of([*rows, order(5, "Brake", OTHER)], level("B", "B"), level("D", "D")) == {
        "B": 50,
        "D": 200,
    }


def test_a_failure_is_no_prescribed_service_and_words_match_whole():
    rows = [
        order(90, texts="Przegląd P1"),
        order(60, texts="przeglad P10"),
        order(30, "Brake", FAILURE, texts="after P1"),
    ]
    task = Task(id="P1", every_days=30, hours=1)
    rule = OrderCounter(records_of(*rows), {}).proposal(task)
    assert rule.words == ["P1"]
    assert last_of(rows, task.model_copy(update={"orders": rule})) == {"P1": 90}


def test_the_higher_tasks_order_counts_for_the_lower_in_the_due_list_and_in_on_time():
    tasks = [
        Task(id="P1", every_days=30, hours=1, orders={"codes": ["p1"]}),
        Task(id="P2", every_days=365, hours=2, includes="P1", orders={"codes": ["P2"]}),
    ]
    rows = [
        order(110, codes="P1"),
        order(70, codes="P1"),
        order(40, codes="P1"),
        order(10, codes="P2"),
    ]
    schedule = Schedule(start=START, bays=1, tasks=tasks, vehicles=state(rows, tasks).vehicles)
    assert {row.task: row.days_left for row in due_list(schedule).rows} == {"P1": 20, "P2": 355}
    records = records_of(*rows)
    found = figures(records, ago(110), ago(10), tasks=timed_tasks(records, schedule, None))
    assert found.on_time == pytest.approx(2 / 3)


def test_retired_vehicles_and_orders_after_the_start_are_left_out_and_said():
    rows = [order(days, "Brake", asset=at) for at in range(3) for days in (200, 100)]
    rows += [order(-1, "Brake"), order(50, kind=END, asset=2)]
    records = records_of(*rows, last_days=[np.nan, day_of(ago(1)), np.nan])
    found = fleet_state(records, [level("C", "B")], START, PARTS)
    assert (found.out_of_service, found.later_orders) == (["T1", "T2"], 1)
    assert [(one.id, one.last["C"].date) for one in found.vehicles] == [("T0", ago(100))]


@pytest.mark.parametrize("stated", [np.nan, 950_000.0, 9_500.0])
def test_a_missing_or_mistyped_reading_of_the_service_is_estimated(stated):
    rows = [order(days, "Door") for days in (400, 300, 200, 100, 30, 20, 10)]
    [tram] = state([*rows, order(50, "Brake", meters=stated)], [level("C", "B")]).vehicles
    assert tram.last["C"].meter == 95_000


def test_a_newest_reading_with_a_digit_too_many_is_passed_over():
    rows = [
        *(order(days, "Door") for days in (300, 200, 100)),
        order(10, "Brake", meters=990_000.0),
    ]
    [tram] = state(rows, [level("C", "B")]).vehicles
    assert (tram.meter, tram.use_per_day, tram.last["C"].meter) == (90_000, 100, 99_000)


def test_typed_values_stay_and_those_of_the_records_follow_them_back():
    rows, tasks = [order(300, "Brake"), order(200, "Wheel")], [level("B", "B"), level("W", "W")]
    [tram] = state([*rows, order(20, "Brake")], tasks).vehicles
    typed = {"use_per_day": 150, "last": tram.last | {"W": Service(date=ago(30), meter=97_000)}}
    [after] = state(rows, tasks, [tram.model_copy(update=typed)]).vehicles
    assert (after.use_per_day, after.last["W"].date, after.last["B"].date) == (
        150,
        ago(30),
        ago(300),
    )
    [added] = state(rows, tasks, [tram], complete=False).vehicles
    assert (added.meter, added.last["B"].date) == (98_000, ago(20))


def test_the_margin_follows_the_spread_of_use():
    def margin(*paces):
        meters = np.cumsum([50 * paces[at % len(paces)] for at in range(22)])
        rows = [order(50 * (21 - at), "Door", meters=float(km)) for at, km in enumerate(meters)]
        return state(rows, [Task(id="P", every_use=5000, hours=1)]).margin_days

    assert margin(100) == 0
    # At 120 km a day, 5,000 km come after 42 days and not after 50.
    assert margin(80, 120) == pytest.approx(50 - 5000 / 120, abs=1.5)


def cycle_of(**limits):
    life = {"family": "weibull", "shape": 3, "scale": 1e6}
    elements = [
        {
            "id": key,
            "name": PARTS[key].component,
            "life": life,
            "severity": 0.25,
            "cost": 30,
            "at_most": most,
        }
        for key, most in limits.items()
    ]
    return Cycle.model_validate({"unit": "km", "step": 1000, "elements": elements})


def adopt(cycle, before=(), *more):
    return adopted_tasks(cycle, solve_cycle(cycle), before, *more)


def test_levels_become_a_chain_beside_the_prescribed_tasks_with_hours_from_labour_first():
    cycle, law = cycle_of(B=10_000, W=40_000), Task(id="C1", every_days=90, hours=3)
    rows = [
        order(days, "Brake", labour_hours=h, downtime_hours=9.0)
        for days, h in ((9, 1.0), (8, 2.0), (7, 6.0))
    ]
    counter = OrderCounter(
        records_of(*rows, order(5, "Wheel", downtime_hours=7.0)), parts_of(cycle)
    )
    kept, low, high = adopt(cycle, [law], counter)
    assert kept == law
    assert (low.id, low.every_use, low.hours, low.renews, low.cost) == ("C1a", 10_000, 2, ["B"], 30)
    assert (high.includes, high.every_use, high.hours) == ("C1a", 40_000, 9)
    assert [one.adopted.hours_source for one in (low, high)] == ["labour", "downtime"]


def test_adopting_again_keeps_typed_hours_and_restates_the_last_services():
    old_cycle, cycle = (
        cycle_of(B=10_000, D=40_000, W=40_000),
        cycle_of(B=10_000, D=10_000, W=40_000),
    )
    low, high = adopt(old_cycle)
    before = [low, high.model_copy(update={"hours": 12})]
    assert not has_moved(old_cycle, solve_cycle(old_cycle), before)
    assert has_moved(cycle, solve_cycle(cycle), before)
    after = adopt(cycle, before)
    assert [one.hours for one in after] == [2, 12]
    recent, long_ago = Service(date=ago(10), meter=99_000), Service(date=ago(300), meter=70_000)
    tram = Vehicle(id="T", last={"C1": recent, "C2": long_ago})
    assert carried_over(tram, before, after).last == {"C1": long_ago, "C2": long_ago}
    assert carried_over(Vehicle(id="T", last={"C1": recent}), before, after).last == {}


def test_an_obstacle_and_unconfirmed_severities_stay_with_the_tasks():
    given = cycle_of(B=10_000, W=None).model_dump(exclude_none=True)
    given["elements"][0]["assumed"], given["elements"][1]["severity"] = True, 1.0
    [task] = adopt(Cycle.model_validate(given))
    assert (task.renews, task.adopted.unsafe, task.adopted.unconfirmed) == (["B"], ["W"], ["B"])
