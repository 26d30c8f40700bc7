"""Whether prescribed tasks were done within their intervals."""

from dataclasses import dataclass

import numpy as np

from models.base import ROUNDING, Mask
from models.groups import run_starts
from models.records.ledger import Ledger


@dataclass(frozen=True)
class Task:
    """Work prescribed every so many days, every so much use, or at the earlier of the two.

    `orders` marks the set's orders that count as doing it.
    """

    name: str
    orders: Mask
    every_days: float | None = None
    every_use: float | None = None


def punctuality(
    ledger: Ledger, task: Task, assets: Mask, start: float, end: float
) -> tuple[int, int]:
    """How often the task was done in time from `start` to `end`, and how often it was late.

    A task that is overdue at the end is late too. An asset's first record of the task has nothing
    to be measured from, and one whose use is unknown is judged only if it is late anyway.
    """
    orders = ledger.orders
    rows = task.orders[ledger.rows] & np.isin(orders.assets, np.flatnonzero(assets))
    rows &= orders.moments < np.minimum(end, ledger.exits[orders.assets])
    order = np.argsort(orders.assets[rows], kind="stable")
    owners, days = orders.assets[rows][order], np.floor(orders.moments[rows][order])
    visits = run_starts(owners) | run_starts(days)
    owners, days = owners[visits], days[visits]
    still_open = np.roll(run_starts(owners), -1)
    # An open interval is judged as if the task were done on the first day after the period.
    until = np.where(still_open, np.minimum(end, ledger.exits[owners]), np.roll(days, -1))
    late, known = np.zeros(len(days), bool), np.ones(len(days), bool)
    if task.every_days is not None:
        late |= until - days > task.every_days
    if task.every_use is not None:
        use = ledger.meters.distance.between(owners, days, until)
        late |= use > task.every_use * (1 + ROUNDING)
        known = ledger.meters.days.between(owners, days, until) > until - days - 1
    in_period = np.where(still_open, until > start, until >= start)
    return int((in_period & known & ~late & ~still_open).sum()), int((in_period & late).sum())
