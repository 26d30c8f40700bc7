"""Small invented depots, as a forecast's three sections."""

import datetime

from models.forecast import Basis

START = datetime.date(2027, 1, 4)
ALWAYS = {"working_days": [1, 2, 3, 4, 5, 6, 7], "hours_per_day": 24}


def ago(days, meter=None):
    return {"date": START - datetime.timedelta(days), "meter": meter}


def element(key="E", mean=100, sd=None, **keys):
    life = {"family": "weibull" if sd else "exponential", "mean": mean, "sd": sd}
    return {"id": key, "life": life, "severity": 0.25, "cost": 100, "failure_cost": 1000} | keys


def sections(elements=None, vehicles=10, cycle=None, schedule=None, repair=None, **forecast):
    elements = elements or [element()]
    fleet = [{"id": f"V{n}"} for n in range(vehicles)] if isinstance(vehicles, int) else vehicles
    repairs = [{"id": one["id"], "repair_hours": 2} | (repair or {}) for one in elements]
    return {
        "cycle": {"elements": elements} | (cycle or {}),
        "schedule": {"start": START, "bays": 2, "vehicles": fleet} | (schedule or {}),
        "forecast": {"required": 1, "elements": repairs, "runs": 100} | forecast,
    }


def basis(*elements, **keys):
    return Basis.model_validate(sections(list(elements), **keys))
