"""Seeded, invented inputs of any size."""

import numpy as np

from dashboard.features.parts.examples import inductive_loop
from models.base import Json
from models.fitting import Sample


def lives(rows: int) -> Sample:
    """Weibull lives, about a third of them suspended, and no two alike."""
    random = np.random.default_rng(rows)
    life, seen = 500 * random.weibull(1.8, rows), random.uniform(1, 1300, rows)
    return Sample("", np.minimum(life, seen), life <= seen, np.ones(rows))


def cycle(count: int, steps: int = 3650) -> Json:
    """Mild hazards, so that each limit is mean + 3 sd: within the last hundredth of `steps`."""
    random = np.random.default_rng(count)
    elements = []
    for at in range(count):
        limit, spread = steps * random.uniform(0.99, 1), random.uniform(0.2, 0.9)
        mean = limit / (1 + 3 * spread)
        life = {"family": ("weibull", "lognormal")[at % 2], "mean": mean, "sd": mean * spread}
        cost = int(random.integers(10, 900))
        elements.append({"id": f"E{at}", "life": life, "severity": 0.25, "cost": cost})
    return {"elements": elements}


def parts(count: int) -> Json:
    loop = inductive_loop()
    items = [
        loop["items"][at % 5] | {"ref": f"X{at}", "quantity": 1 + at % 7} for at in range(count)
    ]
    return {"environment": loop["environment"], "items": items}


def history(rows: int) -> bytes:
    """A CSV of 20 components on as many vehicles as give 200 jobs to each."""
    random = np.random.default_rng(rows)
    days = np.datetime64("2020-01-01") + random.integers(0, 2000, rows)
    lines = (
        f"{day},T{at // 200},Part {at % 20},{'failure' if at % 7 else 'planned'}"
        for at, day in enumerate(days)
    )
    return "\n".join(["Date,Vehicle,Component,Kind of work", *lines]).encode()
