"""A synthetic three-year history of a tram fleet, made from a seed. No depot recorded it."""

import datetime
from collections.abc import Iterator

import numpy as np

from dashboard.files.writing import csv_file
from dashboard.wording.formats import Dated, exact
from dashboard.wording.language import N_, _
from dashboard.wording.table import Table
from models.distributions import Weibull

SEED = 217
START = datetime.date(2023, 1, 1)
DAYS = 1095
TRAMS = 40
# The published tram's components, so that their lives can be sent to its cycle.
TRAM_NAMES = {
    "BO": N_("Starter resistor plates GBT-373"),
    "SO": N_("Pantograph contact strip"),
    "SS": N_("Converter motor brushes"),
    "MD": N_("Brake lever mechanism"),
    "PK": N_("Cardan joint"),
    "PR": N_("Relay R15"),
    "SD": N_("Door controller"),
    "PE": N_("Electronic starting relay"),
    "KM": N_("Door mechanism cams"),
}
# Chosen: Weibull shape, scale in days, days between planned renewals, and mean hours down.
LIVES = {
    "BO": (1.0, 120, None, 6),
    "SO": (3.0, 210, 240, 3),
    "SS": (2.4, 110, 150, 1),
    "MD": (2.0, 130, 120, 4),
    "PK": (1.8, 420, None, 7),
    "PR": (0.8, 260, None, 2),
    "SD": (1.0, 300, None, 5),
    "PE": (1.0, 380, None, 16),
    "KM": (2.6, 330, 365, 2),
}


def _renewals(random: np.random.Generator, key: str) -> Iterator[tuple[int, float | None]]:
    """The day of each renewal, and the hours down if it was a failure."""
    shape, scale, planned, down = LIVES[key]
    day = -int(random.integers(1000, 2000))
    while True:
        life = max(1, round(float(Weibull(shape, scale).quantile(random.random()))))
        failed = planned is None or life <= planned
        day += min(life, planned or life)
        if day > DAYS:
            return
        if day >= 0:
            yield day, round(0.1 + down * random.lognormal(-0.125, 0.5), 1) if failed else None


def history_columns() -> list[str]:
    return [_("Tram"), _("Component"), _("Date"), _("Odometer [km]"), _("Work"), _("Downtime [h]")]


def history() -> Table:
    """Generate the synthetic history, a row for each renewal."""
    random = np.random.default_rng(SEED)
    events = []
    for tram in range(101, 101 + TRAMS):
        meter, pace = int(random.integers(200_000, 900_000)), int(random.integers(150, 220))
        for key in LIVES:
            events += [
                (day, tram, key, meter + pace * day, down) for day, down in _renewals(random, key)
            ]
    rows = [
        [
            f"T{tram}",
            _(TRAM_NAMES[key]),
            Dated(START + datetime.timedelta(days=day)),
            exact(meter),
            _("failure") if down else _("planned"),
            exact(down),
        ]
        for day, tram, key, meter, down in sorted(events, key=lambda event: event[:3])
    ]
    return Table(_("Synthetic history"), history_columns(), rows)


def history_file() -> bytes:
    """The synthetic history as a CSV file."""
    table = history()
    return csv_file(table.columns, table.rows)
