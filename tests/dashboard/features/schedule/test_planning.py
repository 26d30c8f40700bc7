import datetime

import pytest

from dashboard import jobs
from dashboard.features.schedule import booking, lists, planning, starting, terms
from dashboard.features.schedule.analysis import SCHEDULE
from dashboard.features.schedule.findings.tables import moves_table
from dashboard.features.schedule.page import PAGE
from dashboard.jobs.inside import progress_listener
from dashboard.ui.requests import Draft
from dashboard.wording.language import using_language
from dashboard.wording.problems import InputError
from models.schedule import Schedule

MONDAY = datetime.date(2027, 3, 1)


@pytest.fixture(autouse=True)
def _on_monday(monkeypatch):
    monkeypatch.setattr(terms, "today", lambda: MONDAY)
    with using_language("en"):
        yield


def day(offset):
    return str(MONDAY + datetime.timedelta(offset))


def depot(*due_in, **more):
    """A vehicle for each day on which its brakes are due, None if unknown. A day holds one."""
    vehicles = [
        {"id": f"V{at}", "last": {} if due is None else {"B": {"date": day(due - 60)}}}
        for at, due in enumerate(due_in)
    ]
    task = {"id": "B", "name": "Brakes", "every_days": 60, "hours": 8}
    return {"start": day(0), "days": 28, "bays": 1, "tasks": [task], "vehicles": vehicles} | more


def by_meter(**vehicle):
    last = {"B": {"date": day(-70), "meter": 1000}}
    return depot(
        tasks=[{"id": "B", "every_days": 200, "every_use": 10_000, "hours": 8}],
        vehicles=[{"id": "V", "meter": 10_000, "use_per_day": 100, "last": last} | vehicle],
    )


def solved(inputs):
    return SCHEDULE.solved(Schedule.model_validate(inputs))


def answer(inputs):
    return SCHEDULE.answer(solved(inputs))


def draft(inputs):
    return Draft(doc={"schedule": inputs})


def edited(inputs, commands):
    return inputs | {path.removeprefix("schedule."): value for path, value in commands["edit"]}


def visits(inputs):
    return [(one.vehicle, str(one.date), one.fixed) for one in solved(inputs).results.visits]


def book(inputs, wished, **moved):
    answers = {"date": wished, "tasks": ["B"], "vehicle": "V1"}
    return booking.book_visit(booking.Booking(doc={"schedule": inputs}, answers=answers, **moved))


@pytest.mark.parametrize(
    ("inputs", "status", "said"),
    [
        (depot(3, 10), "good", "no vehicle goes past a limit up to 28 Mar 2027"),
        (depot(3, None), "warning", "Find the last services of 1 vehicle"),
        (depot(3, -1), "bad", "Call in 1 vehicle first"),
        (depot(0, 0, 0), "bad", "2 vehicles go past a limit"),
        (depot(0, 0, -5, None), "bad", "1 vehicle is already past a limit, and 1 more will be"),
        (depot(0, 0, -5), "bad", "Clear the backlog first"),
        (depot(0, 0, -5, days=7), "bad", "The workshop cannot keep up"),
        (depot(10, start=day(-1)), "warning", "which has passed"),
        (depot(10, country="PL", days=35), "warning", "working days: 29 Mar 2027"),
        (by_meter(meter=5000, read_on=day(-40)), "warning", "only estimated: V"),
        (depot(), "neutral", "Enter the vehicles"),
        (depot(tasks=[]), "neutral", "Enter the tasks"),
    ],
)
def test_only_a_known_and_timely_plan_is_green(inputs, status, said):
    found = answer(inputs)
    assert found.verdict.status == status
    assert said in " ".join([found.sentence, *found.warnings])


def test_the_offered_remedy_mends_the_plan():
    inputs = depot(0, 0)
    assert "after 1 Mar 2027: Brakes, every 60 days" in answer(inputs).detail
    remedy = PAGE.actions(solved(inputs))[0]
    assert answer(edited(inputs, remedy["commands"])).verdict.status == "good"


def test_the_due_list_needs_no_plan_and_names_the_limit_that_binds(monkeypatch):
    monkeypatch.delattr(planning, "solve_schedule")
    inputs = by_meter() | {"booked": [{"vehicle": "gone"}]}
    [[listed]] = lists.due_view(draft(inputs))["cards"]
    # 1,000 km are left at 100 km a day.
    assert listed["rows"][0][3:] == ["11 Mar 2027", "10", "1,000", "10,000\N{NO-BREAK SPACE}km"]


def test_a_kept_visit_that_a_newer_last_service_makes_needless_is_reported():
    inputs = depot(4, 9)
    inputs["previous"] = [one.model_dump(mode="json") for one in solved(inputs).results.visits]
    inputs["vehicles"][0]["last"]["B"]["date"] = day(-1)
    assert "Visits changed in the first 14 days: 1." in answer(inputs).warnings
    assert moves_table(solved(inputs)).rows[0][:3] == ["V0", "Brakes", "Dropped: done already"]


def test_a_moved_visit_leaves_its_old_day_and_keeps_its_place_in_calendars():
    inputs = depot(4, 11)
    before = solved(inputs).results.visits[1]
    moved = edited(inputs, book(inputs, day(8), vehicle="V1", date=before.date))
    assert visits(moved) == [("V0", day(4), "frozen"), ("V1", day(8), "booked")]
    after = solved(moved).results.visits[1]
    assert after.key == before.key
    assert after.sequence > before.sequence

    chosen = booking.Chosen(doc={"schedule": moved}, vehicle="V1", date=day(8))
    assert edited(moved, booking.release_visit(chosen))["booked"] is None


def test_a_visit_that_makes_way_for_a_booking_is_listed():
    inputs = depot(4, 11)
    booked = edited(inputs, book(inputs, day(4), vehicle="V1", date=day(11)))
    [move] = [one for one in solved(booked).results.moves if one.vehicle == "V0"]
    assert (str(move.was), str(move.now)) == (day(4), day(3))
    assert "Visits changed in the first 14 days: 2." in answer(booked).warnings


@pytest.mark.parametrize(
    ("date", "said"),
    [(day(5), "closed"), (day(28), "to 28 Mar 2027"), ("", "Choose a day"), (day(1), "take 16 h")],
)
def test_an_impossible_booking_is_refused(date, said):
    inputs = depot(4, 11, booked=[{"vehicle": "V0", "date": day(1), "tasks": ["B"]}])
    with pytest.raises(InputError, match=said):
        book(inputs, date)


def test_planning_from_today_moves_no_limit_and_forgets_no_work(monkeypatch):
    inputs = by_meter() | {"booked": [{"vehicle": "V", "date": day(2), "tasks": ["B"]}]}
    monkeypatch.setattr(terms, "today", lambda: MONDAY + datetime.timedelta(14))
    commands = starting.plan_from_today(draft(inputs))
    [due] = solved(edited(inputs, commands)).results.due
    assert (str(due.date), due.status, due.use_left) == (day(10), "overdue", -400)
    assert "not marked done" in commands["notice"]["text"]


def test_public_holidays_join_the_days_off():
    inputs = depot(10, days_off=[day(2)])
    request = starting.HolidaysRequest(doc={"schedule": inputs}, answers={"country": "PL"})
    off = edited(inputs, starting.add_public_holidays(request))["days_off"]
    assert off[:3] == [day(2), "2027-03-28", "2027-03-29"]


def test_a_jobs_plan_serves_later_requests_until_the_inputs_change(monkeypatch):
    inputs = depot(7, 9, 16)
    with pytest.raises(jobs.LongWorkError):
        jobs.run_here_if_short(solved, inputs)
    token = progress_listener.set(lambda *_progress: None)
    planned = solved(inputs).results
    progress_listener.reset(token)

    monkeypatch.delattr(planning, "solve_schedule")
    assert jobs.run_here_if_short(solved, inputs | {"note": "Seen"}).results == planned
    with pytest.raises(jobs.LongWorkError):
        jobs.run_here_if_short(solved, inputs | {"bays": 2})
