"""An invented depot of twelve trams."""

import datetime

from dashboard.features.schedule import terms
from dashboard.ui.feature import DEPOT, Examples
from dashboard.wording.language import _
from models.base import Json

_TRAMS = 12


def tram_depot() -> Json:
    """The depot's Schedule inputs. They start on the coming Monday, so they never go stale."""
    today = terms.today()
    start = today + datetime.timedelta(-today.weekday() % 7)
    return {
        "note": _("Illustrative: these figures are invented."),
        "start": start.isoformat(),
        "days": 91,
        "bays": 2,
        "reserve": 0.2,
        "max_out": 2,
        "visit_hours": 0.5,
        "tasks": [
            {"id": "P1", "name": _("Brake check"), "every_days": 30, "hours": 3, "renews": ["MD"]},
            {
                "id": "P2",
                "name": _("Periodic service"),
                "every_days": 120,
                "every_use": 20_000,
                "hours": 12,
                "includes": "P1",
                "renews": ["BO", "SS", "PR"],
            },
        ],
        "vehicles": [_tram(place, start) for place in range(_TRAMS)],
    }


def _tram(place: int, start: datetime.date) -> Json:
    """The last tram's brake check is overdue."""
    daily, meter = 150 + 10 * (place * 5 % 8), 310_000 + 17_300 * place

    def done(days_ago: int) -> Json:
        date = start - datetime.timedelta(days_ago)
        return {"date": date.isoformat(), "meter": meter - days_ago * daily}

    checked = 33 if place == _TRAMS - 1 else 3 + place * 7 % 25
    last = {"P1": done(checked), "P2": done(checked + 30 * (place % 3))}
    return {"id": str(101 + place), "meter": meter, "use_per_day": daily, "last": last}


EXAMPLES: Examples = {DEPOT: tram_depot}
