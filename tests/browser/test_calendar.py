"""What a plan is handed out as, and what is left of `cycle.fleet`."""

import datetime
import io

import icalendar
import pypdf
from playwright.sync_api import expect
from python_calamine import CalamineWorkbook

NAME = "=1+1; a,b\\c"
START = datetime.date.today() + datetime.timedelta(7)


def given(planner, path, value):
    planner.page.evaluate("(change) => ramplan.draft.edit([change])", [path, value])


def events(planner):
    content = planner.download("Download as iCalendar")
    return {str(event["uid"]): event for event in icalendar.Calendar.from_ical(content).events}


def test_a_plan_is_printed_and_its_calendar_follows_a_change(visit):
    planner = visit("/schedule")
    last = {"A": {"date": str(START - datetime.timedelta(10))}}
    schedule = {
        "start": str(START),
        "days": 60,
        "bays": 3,
        "tasks": [{"id": "A", "name": NAME, "every_days": 30, "hours": 1}],
        "vehicles": [{"id": f"T{number}", "last": last} for number in range(45)],
    }
    given(planner, "schedule", schedule)
    planner.page.get_by_label("Vehicles shown").select_option(label="T23 – T44")
    expect(planner.page.locator(".chart .ytick").get_by_text("T44")).to_be_visible()
    printed = pypdf.PdfReader(io.BytesIO(planner.download("Print the coming month's work list")))
    assert "".join(page.extract_text() for page in printed.pages).count(NAME) == 45

    planner.tab("Visits")
    before = events(planner)
    book = CalamineWorkbook.from_filelike(io.BytesIO(planner.download("Download the workbook")))
    rows = book.get_sheet_by_name("Visits").to_python()[1:]
    assert [(row[0], row[3]) for row in rows] == [(one.start, NAME) for one in before.values()]

    given(planner, "schedule.vehicles", schedule["vehicles"][1:])
    expect(planner.page.get_by_role("tab", name="What moved")).to_be_visible()
    after = events(planner)
    for uid, event in before.items():
        is_gone = event["summary"].startswith("T0:")
        assert after[uid]["summary"].endswith(event["summary"])
        assert after[uid]["status"] == ("CANCELLED" if is_gone else "CONFIRMED")


def test_a_cycles_calendar_is_not_offered_but_works_and_becomes_a_schedule(visit):
    planner = visit("/cycle")
    expect(planner.page.get_by_text("Calendar")).to_have_count(0)
    given(planner, "cycle.fleet", {"start": str(START), "vehicles": 3, "days": 90})
    expect(planner.answer).to_contain_text("assumes that every part is new")
    expect(planner.tab("Calendar")).to_contain_text("Load by week")
    vehicles = {event["summary"].split(":")[0] for event in events(planner).values()}
    assert vehicles == {"Vehicle 1", "Vehicle 2", "Vehicle 3"}
    planner.click("Turn it into a schedule")
    planner.until("() => ramplan.draft.at('schedule.vehicles')?.length === 3")
