from tests.models.schedule.depots import depot, on, planned, tram


def test_a_remedy_leaves_what_planning_with_it_leaves():
    section = depot(*(tram(str(n), A=28) for n in range(5)))
    plan = planned(section)
    assert plan["late_days"] == 1 + 2
    assert plan["remedies"][0]["changes"] == {"bays": 2}
    assert [remedy["mends"] for remedy in plan["remedies"]] == [True, False, False]
    for remedy in plan["remedies"]:
        assert planned(section | remedy["changes"])["late_days"] == remedy["late_days"]


def test_changes_are_tried_together_when_none_mends_alone():
    plan = planned(depot(*(tram(str(n), A=28) for n in range(5)), max_out=1))
    mending = [remedy["changes"] for remedy in plan["remedies"] if remedy["mends"]]
    assert [(changes["bays"], changes["max_out"]) for changes in mending] == [(2, 2)]


def test_a_backlog_is_told_from_new_lateness():
    plan = planned(depot(*(tram(str(n), A=40) for n in range(3))))
    assert (plan["verdict"], plan["late_days"], plan["backlog_days"]) == ("overdue", 3, 3)
    assert [one["until"] for one in plan["late"] if one["days"] == 2] == [on(2)]
    best = plan["remedies"][0]
    assert (best["late_days"], best["backlog_days"], best["mends"]) == (1, 1, False)


def test_a_plan_in_time_tries_nothing():
    assert planned(depot(tram("1", A=10)))["remedies"] == []
