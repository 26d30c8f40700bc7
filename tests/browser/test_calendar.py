import datetime

import icalendar
from playwright.sync_api import expect
from python_calamine import CalamineWorkbook

NAME = "=1+1; a,b\\c"


def test_a_calendar_is_planned_downloaded_and_sent_to_the_bays(visit, tmp_path):
    planner = visit("/cycle")
    planner.edit_cell("cycle.elements", 3, "name", NAME)
    planner.unfold("Calendar for a fleet")
    planner.click("Plan next year")
    planner.type("cycle.fleet.vehicles", "40")
    planner.type("cycle.fleet.start", "1.1.2027")
    planner.page.get_by_role("checkbox", name="Fri").uncheck()
    planner.click("Add Polish public holidays")
    # Corpus Christi, a Thursday.
    planner.until("() => ramplan.draft.at('cycle.fleet.days_off')?.includes('2027-05-27')")
    expect(planner.tab("Calendar")).to_contain_text("Load by week")

    events = icalendar.Calendar.from_ical(planner.download("Download as iCalendar")).events
    dates = [event.start for event in events]
    assert {date.isoweekday() for date in dates} == {1, 2, 3, 4}
    assert datetime.date(2027, 5, 27) not in dates
    assert str(events[0]["description"]).startswith(NAME)
    assert len({str(event["uid"]) for event in events}) == len(events)

    (tmp_path / "visits.xlsx").write_bytes(planner.download("Download the workbook"))
    rows = (
        CalamineWorkbook.from_path(tmp_path / "visits.xlsx")
        .get_sheet_by_name("Visits")
        .to_python()[1:]
    )
    assert [row[0] for row in rows] == dates
    assert rows[0][4].startswith(NAME)

    work = {date: [row[3] for row in rows if row[0] == date] for date in dates}
    peak = max(work.values(), key=sum)
    planner.click("Send the peak day to Bays")
    expect(planner.box("bays.groups.#.jobs")).to_have_value(str(len(peak)))
    assert abs(planner.value("bays.groups.0.job_time") - sum(peak) / len(peak) / 60) < 1e-3
