"""Three years of an invented depot's work orders, made from a seed. No depot recorded them."""

import datetime
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from dashboard.files.writing import csv_file
from dashboard.wording.language import N_, _

TRAMS = 20
_SEED = 3
_DAYS = 1095
_HEADERS = [
    "Order",
    "Tram",
    "Component",
    "Date",
    "Odometer [km]",
    "Work",
    "Cost [PLN]",
    "Labour hours",
    "Downtime [h]",
]
_INSPECTION = ["inspection", "60", "0.5", "0.5"]


@dataclass(frozen=True)
class Part:
    """A part's Weibull life and its interval in km, and what its renewal and its failure take."""

    name: str
    shape: float
    scale: float
    renewed_every: float | None
    cost: float
    failure_cost: float
    hours: float
    repair_hours: float
    severity: float


PARTS = (
    Part(N_("Brake pads"), 3.5, 46_000, 36_000, 900, 6_200, 2, 4, 0.5),
    Part(N_("Pantograph contact strip"), 3, 70_000, 72_000, 600, 4_400, 1, 3, 0.375),
    Part(N_("Door drive"), 2.5, 58_000, 72_000, 350, 1_900, 1.5, 2.5, 0.25),
    Part(N_("Wheel tyres"), 4, 125_000, 135_000, 3_800, 14_000, 6, 10, 0.375),
    # It fails at random, so renewing it would gain nothing.
    Part(N_("Inverter"), 1, 130_000, None, 5_000, 7_500, 4, 6, 0.25),
)


def orders_file(last: datetime.date) -> bytes:
    """The orders up to this day, as a CSV file. On another day they differ only in their dates."""
    random, orders = np.random.default_rng(_SEED), []
    for tram in range(201, 201 + TRAMS):
        meter, daily = int(random.integers(200_000, 700_000)), int(random.integers(150, 200))
        work = [
            (day, _(part.name), _work(random, part, failed))
            for part in PARTS
            for day, failed in _renewals(random, part, daily)
        ]
        # The fortnightly inspections renew nothing, but their readings keep the meters known.
        work += [(day, "", _INSPECTION) for day in range(tram % 14, _DAYS + 1, 14)]
        for day, name, facts in work:
            date = last - datetime.timedelta(_DAYS - day)
            orders.append((day, [str(tram), name, str(date), str(meter + daily * day), *facts]))
    rows = [[str(10_001 + at), *row] for at, (_day, row) in enumerate(sorted(orders))]
    return csv_file(_HEADERS, rows)


def _renewals(random: np.random.Generator, part: Part, daily: int) -> Iterator[tuple[int, bool]]:
    """The day of each renewal, and whether the part had failed."""
    day = -int(random.integers(1000, 2000))
    while True:
        life = part.scale * random.weibull(part.shape)
        planned = (part.renewed_every or np.inf) * random.uniform(0.95, 1.03)
        day += max(1, round(min(life, planned) / daily))
        if day > _DAYS:
            return
        if day >= 0:
            yield day, life < planned


def _work(random: np.random.Generator, part: Part, failed: bool) -> list[str]:
    """An order's kind, cost, labour hours and downtime. A failed tram also waits for a bay."""
    cost, hours = (part.failure_cost, part.repair_hours) if failed else (part.cost, part.hours)
    size = random.lognormal(0, 0.3 if failed else 0.1)
    down = hours * size + (random.exponential(10) if failed else 1)
    kind = "failure" if failed else "planned"
    return [kind, f"{cost * size:.0f}", f"{hours * size:.1f}", f"{down:.1f}"]
