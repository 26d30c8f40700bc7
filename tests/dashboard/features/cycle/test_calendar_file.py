import datetime

import icalendar

from dashboard.features.cycle.analysis import CYCLE
from dashboard.features.cycle.examples import tram
from dashboard.features.cycle.files.calendar import calendar_file
from models.cycle import Cycle


def events(names, start="2027-01-04", scenario="North"):
    fleet = {"start": start, "days": 120, "vehicles": len(names), "names": names}
    solved = CYCLE.solved(Cycle.model_validate(tram() | {"fleet": fleet}))
    found = icalendar.Calendar.from_ical(calendar_file(solved, scenario)).events
    return {str(event["uid"]): event for event in found}


def test_uids_differ_between_years_and_fleets():
    uids = events(["A", "B"]).keys()
    assert uids.isdisjoint(events(["A", "B"], "2028-01-03"))
    assert uids.isdisjoint(events(["C", "D"]))
    assert uids.isdisjoint(events(["A", "B"], scenario="South"))


def test_a_uid_stays_with_its_vehicle_when_another_is_removed():
    before, after = events(["A", "B", "C"]), events(["B", "C"])
    owners = {
        (before[uid]["summary"].split(":")[0], after[uid]["summary"].split(":")[0])
        for uid in before.keys() & after.keys()
    }
    assert owners == {("Vehicle B", "Vehicle B"), ("Vehicle C", "Vehicle C")}


def test_the_sequence_rises_with_the_time_of_writing():
    event = next(iter(events(["A"]).values()))
    since = event["dtstamp"].dt - datetime.datetime(2025, 1, 1, tzinfo=datetime.UTC)
    assert event["sequence"] == since.total_seconds() < 2**31
