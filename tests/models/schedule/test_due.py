import datetime

from models.schedule import Schedule, due_list
from models.schedule.holidays import countries, missing_holidays, public_holidays
from tests.models.schedule.depots import START, depot, on, tram

TASKS = [
    {"id": "A", "every_days": 45, "every_use": 7000, "hours": 4},
    {"id": "B", "every_use": 21_000, "hours": 10, "includes": "A"},
]


def listed(*trams, tasks=TASKS):
    return due_list(Schedule.model_validate(depot(*trams, tasks=tasks)))


def test_the_most_urgent_come_first_with_the_limit_that_binds():
    due = listed(tram("1", A=40), tram("2", B=50), tram("3", B=30) | {"use_per_day": 300})
    assert [(r.vehicle, r.task, r.status, r.limit, r.days_left, r.use_left) for r in due.rows] == [
        ("2", "A", "overdue", "days", -5, 2000),
        ("1", "B", "unknown", None, 0, None),
        ("1", "A", "soon", "days", 5, 3000),
        ("3", "A", "soon", "use", 13, 4000),
        ("3", "B", "later", "use", 60, 18_000),
        ("2", "B", "later", "use", 160, 16_000),
    ]
    assert (due.overdue, due.unknown, due.soon) == (1, 1, 2)


def test_an_old_reading_is_carried_to_the_start_and_named():
    due = listed(tram("1", B=50) | {"meter": 496_000, "read_on": on(-40)})
    assert (due.rows[1].use_left, due.stale) == (16_000, ["1"])


def test_a_reading_dated_after_the_start_puts_nothing_off():
    assert listed(tram("1", B=50) | {"read_on": on(3650)}).rows[1].use_left == 16_000


def test_a_service_after_the_reading_is_the_newer_reading():
    due = listed(tram("1", B=10) | {"meter": 490_000, "read_on": on(-20)})
    assert due.rows[1].use_left == 20_000


def test_a_parked_vehicle_is_due_only_by_days_or_by_use_already_run():
    parked = [tram(name, B=ago) | {"use_per_day": 0} for name, ago in (("1", 1), ("2", 211))]
    statuses = {(row.vehicle, row.task): row.status for row in listed(*parked).rows}
    assert (statuses["1", "B"], statuses["2", "B"]) == ("later", "overdue")


def test_what_could_hide_work_is_named():
    tasks = [TASKS[0], TASKS[1] | {"types": ["Swing"]}]
    due = listed(tram("1", A=1, P9=1) | {"type": "Swnig"}, tram("2", A=1), tasks=tasks)
    assert (due.idle_tasks, due.uncovered, due.stray_tasks) == (["B"], ["2"], ["P9"])


def test_public_holidays_that_the_days_off_lack_are_named():
    epiphany, easter_monday = datetime.date(2027, 1, 6), datetime.date(2027, 3, 29)
    section = depot(country="PL", days=90, days_off=[str(epiphany)])
    assert "PL" in countries()
    assert public_holidays("PL", START, 30) == [epiphany]
    assert missing_holidays(Schedule.model_validate(section)) == [easter_monday]


def test_a_type_in_other_capitals_still_gets_its_tasks():
    tasks = [TASKS[0], {"id": "Brakes", "every_days": 90, "hours": 2, "types": ["Low floor"]}]
    trams = [tram("1") | {"type": "low  floor"}, tram("2") | {"type": "High floor"}]
    due = listed(*trams, tasks=tasks)
    assert [row.vehicle for row in due.rows if row.task == "Brakes"] == ["1"]
