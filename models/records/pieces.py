"""A set's orders as pieces of work, and what a component's repairs took."""

from dataclasses import dataclass

import numpy as np

from models.base import Floats, Mask
from models.fitting.history import FAILURE
from models.records.ledger import Ledger
from models.records.scope import Scope
from models.records.tables import Orders

# Fewer values say little of their spread.
_ENOUGH_FOR_SPREAD = 5


def piece_sums(orders: Orders, chosen: Mask, values: Floats) -> Floats:
    """Add up the chosen rows of one asset, component and day, which lives count as one event.

    `values` has a row for each order, and the result one for each piece. Unknown values add 0.
    """
    keys = np.array([orders.assets, orders.components, np.floor(orders.moments)])[:, chosen]
    pieces, piece = np.unique(keys, axis=1, return_inverse=True)
    sums = np.zeros((pieces.shape[1], values.shape[1]))
    np.add.at(sums, piece.ravel(), np.nan_to_num(values[chosen]))
    return sums


@dataclass(frozen=True)
class Spread:
    """Of so many values: their mean, and their deviation over it."""

    count: int
    mean: float | None
    cv: float | None


@dataclass(frozen=True)
class Repairs:
    labour: Spread
    downtime: Spread
    cost: Spread


def repairs_of(ledger: Ledger, scope: Scope) -> Repairs:
    """What one failure took. An amount of 0 has not been booked yet, so it does not count."""
    orders = ledger.orders
    failed = scope.orders(ledger.records) & (orders.kinds == FAILURE)
    amounts = np.column_stack([orders.labour_hours, orders.downtime_hours, orders.costs])
    return Repairs(*(_spread(own[own > 0]) for own in piece_sums(orders, failed, amounts).T))


def _spread(values: Floats) -> Spread:
    if not len(values):
        return Spread(0, None, None)
    mean = float(values.mean())
    cv = float(values.std(ddof=1)) / mean if len(values) >= _ENOUGH_FOR_SPREAD else None
    return Spread(len(values), mean, cv)
