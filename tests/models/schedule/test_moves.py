import pytest

from tests.models.schedule.depots import depot, on, planned, tram

TRAMS = [tram("1", A=20), tram("2", A=22)]


def again(section, **changes):
    first = planned(section)
    return first["visits"], planned(section | {"previous": first["visits"]} | changes)


def identities(visits):
    return {(visit["vehicle"], visit["key"]): visit["sequence"] for visit in visits}


def test_planning_again_changes_nothing():
    before, plan = again(depot(*TRAMS))
    assert (identities(plan["visits"]), plan["moves"]) == (identities(before), [])


def test_a_booked_move_keeps_the_key_and_raises_the_sequence():
    before, plan = again(depot(*TRAMS), booked=[{"vehicle": "1", "date": on(3), "tasks": ["A"]}])
    assert identities(before) == {("1", on(10)): 0, ("2", on(8)): 0}
    assert identities(plan["visits"]) == {("1", on(10)): 1, ("2", on(8)): 0}
    assert [(m["kind"], m["was"], m["now"]) for m in plan["moves"]] == [("moved", on(10), on(3))]
    assert [visit["fixed"] for visit in plan["visits"]] == ["booked", "frozen"]


def test_a_removed_vehicle_passes_its_visits_to_no_other():
    _before, plan = again(depot(*TRAMS), vehicles=TRAMS[1:])
    assert identities(plan["visits"]) == {("2", on(8)): 0}
    dropped = [(m["kind"], m["vehicle"], m["key"], m["sequence"]) for m in plan["moves"]]
    assert dropped == [("dropped", "1", on(10), 1)]


def test_later_visits_keep_their_keys_once_the_first_is_done():
    done = tram("1") | {"last": {"A": {"date": on(0)}}}
    before, plan = again(depot(tram("1", A=30), days=35), start=on(1), vehicles=[done])
    assert (identities(plan["visits"]), plan["moves"]) == (identities(before[1:]), [])


@pytest.mark.parametrize(("done_on", "again_on"), [(10, []), (7, []), (-15, [on(10)])])
def test_a_frozen_visit_that_was_done_is_not_planned_again(done_on, again_on):
    done = tram("1") | {"last": {"A": {"date": on(done_on)}}}
    start = on(max(0, done_on))
    _before, plan = again(depot(TRAMS[0], days=20), start=start, vehicles=[done])
    assert ([visit["date"] for visit in plan["visits"]], plan["moves"]) == (again_on, [])


def test_a_booking_of_other_work_leaves_a_frozen_visit_alone():
    tasks = [{"id": key, "every_days": 30, "hours": 2} for key in "AB"]
    previous = [{"vehicle": "1", "date": on(2), "tasks": ["A"]}]
    booked = [{"vehicle": "1", "date": on(9), "tasks": ["B"]}]
    plan = planned(depot(tram("1", A=5, B=5), tasks=tasks, previous=previous, booked=booked))
    assert [visit["date"] for visit in plan["visits"]] == [on(2), on(9)]


def test_a_frozen_visit_moves_to_avoid_lateness_but_not_waste():
    previous = [{"vehicle": "1", "date": on(8), "tasks": ["A"]}]

    def first_date(ago, frozen_days):
        section = depot(tram("1", A=ago), previous=previous, frozen_days=frozen_days)
        return planned(section)["visits"][0]["date"]

    assert [first_date(12, 14), first_date(12, 0), first_date(26, 14)] == [on(8), on(18), on(4)]
