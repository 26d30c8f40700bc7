"""The charts, the work list, the workbook and the iCalendar file, against a plan made by hand."""

import base64
import datetime
import io

import icalendar
import pytest
from python_calamine import CalamineWorkbook

from dashboard.access import Caller, find_caller
from dashboard.features.schedule import handouts
from dashboard.features.schedule.charts.load import load_chart
from dashboard.features.schedule.charts.timeline import timeline, timeline_blocks
from dashboard.features.schedule.files.work_list import periods
from dashboard.features.schedule.job_cards import job_cards
from dashboard.features.schedule.plans import working_plan
from dashboard.files.scenario_file import checked
from dashboard.store import approvals, scenarios, schema
from dashboard.ui.requests import Draft
from dashboard.wording.problems import InputError
from tests.pdfs import pdf_pages

MARKUP = "#panic() *x* =1+1"
TASKS = [
    {"id": "A", "name": "Check", "every_use": 3000, "hours": 2, "inspects": ["D", "B"]},
    {"id": "B", "name": MARKUP, "every_days": 400, "hours": 12, "includes": "A", "renews": ["B"]},
]


def day(month, number, year=2027):
    return datetime.date(year, month, number)


def tram(name, run, overhauled="2026-10-01"):
    """It runs 100 km a day, and has run so far since its check."""
    last = {
        "A": {"date": "2026-12-01", "meter": 50_000 - run},
        "B": {"date": overhauled, "meter": 0},
    }
    return {"id": name, "meter": 50_000, "use_per_day": 100, "last": last}


def depot(**changes):
    """Tram 1 is five days overdue. Tram 2 is booked for a Friday and the Monday after."""
    schedule = {
        "start": "2027-01-04",
        "days": 45,
        "bays": 1,
        "fleet_id": "north",
        "tasks": TASKS,
        "vehicles": [tram("1", 3500), tram("2", 1500)],
        "booked": [{"vehicle": "2", "date": "2027-01-15", "tasks": ["B"]}],
    }
    elements = [{"id": "B", "name": "Brakes"}, {"id": "D", "name": "Doors"}]
    return {"name": "North", "schedule": schedule | changes, "cycle": {"elements": elements}}


def solved(**changes):
    return working_plan(Draft(doc=depot(**changes)))


def content(commands):
    return base64.b64decode(commands["download"]["content"])


def printed(doc, **answers):
    pdf = content(handouts.print_work_list(handouts.WorkListRequest(doc=doc, answers=answers)))
    return " ".join(pdf_pages(pdf))


def events(doc):
    found = icalendar.Calendar.from_ical(content(handouts.download_calendar(Draft(doc=doc)))).events
    by_uid = {str(event["uid"]): event for event in found}
    assert len(by_uid) == len(found)
    return by_uid


def handed_back():
    return [visit.model_dump(mode="json") for visit in solved().results.visits]


def test_a_card_has_the_meter_and_the_last_day_allowed():
    first, booked, second, *_later = job_cards(solved())
    assert (first.meter, first.last_day) == (50_000, day(12, 30, 2026))
    assert first.marks == ["Overdue: 5 days late"]
    assert (booked.meter, booked.last_day, booked.marks) == (51_100, day(1, 19), ["Booked"])
    assert booked.hours == {day(1, 15): 8, day(1, 18): 4}
    assert (second.visit.vehicle, second.last_day, second.marks) == ("1", day(2, 3), [])


def test_a_task_with_no_record_has_no_last_day():
    card = job_cards(solved(vehicles=[tram("2", 0) | {"last": {}}], booked=None))[0]
    assert (card.last_day, card.marks) == (None, ["Last service unknown"])


def test_a_later_limit_is_no_last_day_beside_a_task_with_no_record():
    vehicle = tram("2", 0)
    del vehicle["last"]["B"]
    card = job_cards(solved(vehicles=[vehicle], booked=None))[0]
    assert (card.visit.tasks, card.last_day) == (["A", "B"], None)


def test_a_card_says_when_its_work_is_soon_done_again_or_was_lately():
    vehicle = tram("2", 3500) | {"replaced": {"B": {"date": "2026-12-20"}}}
    booked = [{"vehicle": "2", "date": "2027-01-07", "tasks": ["B"]}]
    stopgap, overhaul, *later = job_cards(solved(vehicles=[vehicle], booked=booked))
    assert "All this is done again on 7 Jan 2027" in stopgap.details({})[-1]
    assert overhaul.details({"B": "Brakes"})[-1] == "Last renewed on 20 Dec 2026: Brakes"
    assert [card.details({}) for card in later] == [["Inspect: D, B"]]


def test_the_coming_month_is_printed_by_day():
    text = printed(depot())
    assert "Work list: 4 Jan 2027 – 3 Feb 2027" in text
    expected = [
        "Monday, 4 January 2027",
        "Inspect: Doors, Brakes",
        "Overdue: 5 days late",
        "Friday, 15 January 2027",
        f"{MARKUP} Day 1 of 2; 12 h in all Includes: Check Renew: Brakes Inspect: Doors Booked",
        "51,100 19 Jan 2027",
        "Monday, 18 January 2027",
    ]
    places = [text.index(words) for words in expected]
    assert places == sorted(places)


def test_a_list_is_a_draft_if_its_intervals_are_not_those_in_force(empty_database, as_planner):
    scenario = checked({"name": "North", "schedule": depot()["schedule"]})
    version = scenarios.create(empty_database, scenario, "ola", "")
    signed = approvals.Signed({}, b"%PDF", "en")
    approvals.decide(empty_database, version, "anna", schema.now(), "", signed)

    def is_draft(**changes):
        doc = depot(tasks=[TASKS[0] | changes, TASKS[1]])
        request = handouts.WorkListRequest(doc=doc, origin={"scenario": version.scenario})
        text = " ".join(pdf_pages(content(handouts.print_work_list(request))))
        return "Draft: these tasks differ from version 1, which is in force: A." in text

    assert is_draft(every_use=3100)
    assert not is_draft(hours=3)
    find_caller.set(Caller)
    assert not is_draft(every_use=3100), "a guest learns nothing of saved scenarios"


def test_a_list_names_the_late_work_that_it_has_no_visit_for():
    closed = [str(day(1, number)) for number in range(4, 12)]
    text = printed(depot(days_off=closed), period="week")
    assert "with no visit in it" in text
    assert "1 Check 3,000 km 30 Dec 2026 12 Jan 2027" in text
    assert "No visit is planned in this period." in text
    assert "with no visit in it" not in printed(depot(days_off=closed))


def test_the_weeks_and_the_months_each_cover_the_plan_once():
    schedule = solved(start="2026-12-30").inputs
    found = periods(schedule)
    for is_week in (True, False):
        own = [one for key, (_name, one) in found.items() if "-" in key and ("W" in key) == is_week]
        days = [
            at for one in own for at in range(schedule.day(one.first), schedule.day(one.last) + 1)
        ]
        assert days == list(range(45))
    with pytest.raises(InputError, match="not in the plan"):
        printed(depot(), period="2030-01")


def test_the_workbook_holds_real_dates_and_numbers():
    file = io.BytesIO(content(handouts.download_workbook(Draft(doc=depot()))))
    book = CalamineWorkbook.from_filelike(file)
    due, visits, load = (
        book.get_sheet_by_name(name).to_python()[1:]
        for name in ("What is due", "Visits", "Load by day")
    )
    assert due[0][:6] == ["1", "Check", "Overdue", day(12, 30, 2026), -5, -500]
    assert visits[1][:7] == [day(1, 15), day(1, 18), "2", MARKUP, 12, 51_100, day(1, 19)]
    assert sum(row[1] for row in load) == sum(row[4] for row in visits)


def test_a_moved_visit_keeps_its_uid_and_its_sequence_rises():
    before = events(depot())
    (uid,) = (uid for uid, event in before.items() if event.start == day(1, 15))
    assert before[uid].end == day(1, 19)
    booked = [{"vehicle": "2", "date": "2027-01-13", "tasks": ["B"]}]
    moved = events(depot(previous=handed_back(), booked=booked, frozen_days=0))[uid]
    assert moved.start == day(1, 13)
    assert moved["sequence"] > before[uid]["sequence"]


def test_a_removed_vehicles_visits_are_cancelled_and_pass_to_no_other():
    before = events(depot())
    after = events(depot(previous=handed_back(), vehicles=[tram("2", 1500)]))
    assert after.keys() == before.keys()
    for uid, event in before.items():
        assert after[uid]["summary"].endswith(event["summary"])
        assert (after[uid]["status"] == "CANCELLED") == event["summary"].startswith("1:")


@pytest.mark.parametrize("other", [{"fleet_id": "south"}, {"start": "2028-01-03", "booked": None}])
def test_uids_differ_between_fleets_and_years(other):
    assert events(depot()).keys().isdisjoint(events(depot(**other)))


def test_the_timeline_shows_lateness_bookings_and_days_off():
    chart = timeline(solved())
    series = {one.name: one for one in chart.series}
    assert chart.y.ticks == {0: "! 1", -1: "2"}
    assert (series["Booked"].x, series["Booked"].y) == ([11], [-1])
    assert series["Stays several days"].x[:2] == [11, 14.5]
    assert series["! Past its limit"].x[:2] == [-1, 0]
    assert chart.shaded[:2] == [(4.5, 6.5), (11.5, 13.5)]


@pytest.mark.parametrize(
    ("name", "shown"),
    [
        ("A: Pantograph, Wheelsets, Doors", "A: Pantograph, Wheelsets, Doors"),
        ("A: Pantograph, Wheelsets, Doors, Air conditioning", "A"),
    ],
)
def test_the_legend_has_all_of_a_tasks_parts_or_only_its_id(name, shown):
    chart = timeline(solved(tasks=[TASKS[0] | {"name": name}, TASKS[1]]))
    assert shown in [one.name for one in chart.series]


def test_a_large_fleet_is_shown_in_parts_with_the_late_first():
    vehicles = [*(tram(f"T{number}", 0) for number in range(99)), tram("Late", 3500)]
    plan = solved(vehicles=vehicles, booked=None, days=5)
    assert timeline(plan).y.ticks[0] == "! Late"
    (block,) = timeline_blocks(plan)
    late, *parts = (
        one["figure"]["layout"]["yaxis"]["ticktext"] for one in block["props"]["charts"]
    )
    assert late == ["! Late"]
    assert [name.removeprefix("! ") for part in parts for name in part] == [
        one["id"] for one in vehicles
    ]
    assert max(map(len, parts)) <= 40


def test_the_load_stands_against_the_capacity_and_the_reserve():
    chart = load_chart(solved(bays=2, reserve=0.25))
    hours = dict(zip(chart.series[0].x, chart.series[0].y, strict=True))
    assert (hours[0], hours[11], hours[14]) == (2, 8, 4)
    assert [rule.at for rule in chart.rules] == [12, 16]
