import pytest
from pydantic import ValidationError

from models.schedule import Schedule
from tests.models.schedule.depots import depot, on, tram

A = {"id": "A", "every_use": 3000, "hours": 12}
B = {"id": "B", "every_days": 90, "hours": 14, "includes": "A"}
ONE = tram("1", A=5)


def booked(*visits):
    return {"booked": [{"vehicle": v, "date": on(day), "tasks": [t]} for v, day, t in visits]}


@pytest.mark.parametrize(
    ("changes", "at", "words"),
    [
        ({"tasks": [A, A]}, "tasks.1.id", "“A” is used twice"),
        ({"vehicles": [ONE, ONE]}, "vehicles.1.id", "“1” is used twice"),
        ({"tasks": [{"id": "A", "hours": 1}]}, "tasks.0.every_days", "how often “A”"),
        ({"tasks": [A | {"includes": "A"}]}, "tasks.0.includes", "“A” includes itself"),
        ({"tasks": [A | {"includes": "B"}, B]}, "tasks.0.includes", "“A” includes itself"),
        ({"tasks": [B, A | {"includes": "A"}]}, "tasks.1.includes", "“A” includes itself"),
        ({"tasks": [B, A | {"includes": "Z"}]}, "tasks.1.includes", "includes “Z”"),
        ({"tasks": [A, B | {"hours": 3}]}, "tasks.1.hours", "at least 12"),
        ({"tasks": [A | {"hours": 2000}], "reserve": 0.5}, "tasks.0.hours", "250 working days"),
        ({"vehicles": [ONE | {"meter": None}]}, "vehicles.0.meter", "needs its meter"),
        ({"vehicles": [ONE | {"use_per_day": None}]}, "vehicles.0.use_per_day", "daily use"),
        (
            {"vehicles": [ONE | {"last": {"B": {"date": on(-1)}}}]},
            "vehicles.0.last.B.meter",
            "reading",
        ),
        ({"vehicles": [tram("1", A=-1)]}, "vehicles.0.last.A.date", "after the plan's start"),
        ({"vehicles": [ONE | {"meter": 9}]}, "vehicles.0.last.A.meter", "above its meter"),
        (booked(("9", 0, "A")), "booked.0.vehicle", "not among the vehicles"),
        (booked(("1", 0, "Z")), "booked.0.tasks", "not one of its tasks"),
        (booked(("1", -3, "A")), "booked.0.date", "outside the plan"),
        (booked(("1", 28, "A")), "booked.0.date", "outside the plan"),
        (booked(("1", 5, "A")), "booked.0.date", "closed"),
        (booked(("1", 4, "A"), ("1", 7, "A")), "booked.1.date", f"overlap on {on(7)}"),
        (booked(("1", 0, "A"), ("2", 1, "A")), "booked.1.date", "take 12"),
        (
            booked(("1", 0, "A"), ("2", 1, "A")) | {"bays": 2, "max_out": 1},
            "booked.1.date",
            "that may be out",
        ),
        (
            {"tasks": [A | {"every_use": 1}], "vehicles": [tram(str(n)) for n in range(200)]}
            | {"days": 365},
            "days",
            "73000 visits",
        ),
    ],
)
def test_impossible_input_is_refused_by_name(changes, at, words):
    with pytest.raises(ValidationError) as refused:
        Schedule.model_validate(depot(ONE, tram("2"), tasks=[A, B]) | changes)
    [error] = refused.value.errors()
    assert ".".join(map(str, error["ctx"]["at"])) == at
    assert words in error["msg"]
