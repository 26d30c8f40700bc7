"""Invented depots. They start on Monday 4 January 2027."""

import datetime

from models import Scenario, solve

START = datetime.date(2027, 1, 4)


def on(day):
    return str(START + datetime.timedelta(day))


def tram(name, **days_ago):
    """It runs 100 km a day, and had each named task so many days before the start."""
    last = {key: {"date": on(-ago), "meter": 500_000 - 100 * ago} for key, ago in days_ago.items()}
    return {"id": name, "meter": 500_000, "use_per_day": 100, "last": last}


def depot(*vehicles, **changes):
    return {
        "start": on(0),
        "days": 28,
        "bays": 1,
        "tasks": [{"id": "A", "every_days": 30, "hours": 8}],
        "vehicles": list(vehicles),
    } | changes


def planned(section):
    return solve(Scenario.model_validate({"schedule": section})).model_dump(mode="json")["schedule"]


def random_depot(rng):
    tasks = [
        {"id": "A", "every_days": rng.randint(2, 25), "hours": rng.choice([0, 1.5, 4])},
        {"id": "B", "every_use": rng.randint(1500, 6000), "hours": rng.randint(4, 12)},
        {"id": "C", "every_days": 50, "every_use": 4500, "hours": rng.randint(12, 24)},
        {"id": "D", "every_days": rng.randint(20, 90), "hours": 3, "types": ["low"]},
    ]
    tasks[1] |= {"includes": "A"}
    tasks[2] |= {"includes": rng.choice("AB"), "types": [rng.choice(["low", "high"])]}
    vehicles = [
        tram(f"T{n}", **{key: rng.randint(0, 40) for key in "ABCD" if rng.random() < 0.85})
        | {"type": rng.choice(["low", "high"]), "use_per_day": rng.randint(60, 220)}
        for n in range(rng.randint(1, 5))
    ]
    section = depot(
        *vehicles,
        tasks=tasks,
        days=rng.randint(10, 45),
        bays=rng.randint(1, 3),
        hours_per_day=rng.choice([6, 7.5, 12]),
        reserve=rng.choice([0, 0.25]),
        visit_hours=rng.choice([0, 0.5, 2]),
        working_days=[1, *rng.sample(range(2, 8), rng.randint(2, 6))],
        days_off=[on(day) for day in rng.sample(range(8, 40), 3)],
        margin_days=rng.choice([0, 0, 3]),
        frozen_days=rng.choice([0, 14]),
    )
    if rng.random() < 0.5:
        section["max_out"] = rng.randint(1, 2)
    if rng.random() < 0.5:
        section["booked"] = [{"vehicle": "T0", "date": on(7), "tasks": [rng.choice("AB")]}]
    if rng.random() < 0.5:
        section["previous"] = [
            {"vehicle": f"T{rng.randrange(6)}", "date": on(day), "tasks": [rng.choice("ABCDE")]}
            for day in rng.choices(range(-5, 50), k=8)
        ]
    return section
