"""Invented repair times and spares for the example depot."""

from dashboard.ui.feature import DEPOT, Examples
from dashboard.wording.language import _
from models.base import Json

_KEYS = ("id", "repair_hours", "spares", "turnaround_days", "spare_price")
_ELEMENTS = [
    ("BO", 4, 5, 10, 900),
    ("SO", 2, 3, 7, 300),
    ("SS", 1, 5, 7, 100),
    ("MD", 3, 8, 7, 700),
    ("PK", 5, 2, 21, 1500),
    ("PR", 1.5, 4, 7, 150),
    ("SD", 3, 2, 21, 1200),
    ("PE", 6, 1, 14, 2500),
    ("KM", 1.5, 3, 7, 200),
]


def tram_depot() -> Json:
    return {
        "note": _("Illustrative: these figures are invented."),
        "required": 9,
        "spares_budget": 30_000,
        "elements": [dict(zip(_KEYS, row, strict=True)) for row in _ELEMENTS],
    }


EXAMPLES: Examples = {DEPOT: tram_depot}
