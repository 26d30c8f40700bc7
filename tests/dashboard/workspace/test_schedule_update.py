"""The reasons that an update's table gives for each vehicle's new state."""

import pytest

from dashboard.workspace.transfers.schedule_update import state_changes
from models.schedule import Schedule

TASK = {"id": "P1", "every_use": 10_000, "hours": 2}
VEHICLE = {"id": "T1", "meter": 20_000, "read_on": "2026-05-01", "use_per_day": 100}


def schedule(done="2026-03-13", **changes):
    vehicle = VEHICLE | {"last": {"P1": {"date": done, "meter": 15_000}}} | changes
    frame = {"start": "2026-06-03", "bays": 1, "unit": "km", "tasks": [TASK]}
    return Schedule.model_validate(frame | {"vehicles": [vehicle]})


@pytest.mark.parametrize(
    ("changes", "why"),
    [
        ({"meter": 21_050, "read_on": "2026-05-11"}, "A meter reading of 11 May 2026."),
        ({"meter": 23_000, "read_on": "2026-05-11"}, "2026, 2,000 km more than expected."),
        ({"meter": 20_400, "read_on": "2026-05-11"}, "2026, 600 km less than expected."),
        ({"done": "2026-04-01"}, "Newer work on record: P1."),
        ({"done": "2026-02-01"}, "no longer counts: P1."),
        ({"last": {"P1": {"date": "2026-03-13", "meter": 12_600}}}, "reading of 1 May 2026: P1."),
        ({"last": {}}, "no longer counts: P1."),
    ],
)
def test_a_vehicles_row_says_why_it_changed(changes, why):
    [row] = state_changes(schedule(), schedule(**changes)).rows
    assert row[-1].replace("\xa0", " ").endswith(why)
