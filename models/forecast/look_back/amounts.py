"""What simulated work adds to the Records page's figures, drawn from the work before the cut."""

import numpy as np

from models.base import DAYS_PER_YEAR, Floats, Mask
from models.fitting.history import END, FAILURE
from models.forecast.look_back.split import Split
from models.records.pieces import piece_sums

# An order that names several components is a failure of each, but only one of them together.
OWN_FAILURES, TOTAL_FAILURES, ALL_FAILURES, COST, DOWNTIME = range(5)
# So many of the newest pieces of work show their spread well enough.
_MOST_PIECES = 2000


class WorkDraws:
    """Draws the failures, cost and downtime of work like that before the cut.

    Each draw has a row for each run, and the five columns named above. `modelled` marks the orders
    of the components that are simulated.
    """

    def __init__(self, past: Split, modelled: Mask, runs: int, seed: int) -> None:
        self._past, self._runs = past, runs
        self._random = np.random.default_rng([seed, 1])
        ledger, orders = past.before, past.before.orders
        failed = orders.kinds == FAILURE
        self._values = np.column_stack(
            [
                ledger.once(failed, per_component=True),
                ledger.once(failed & modelled),
                ledger.once(failed),
                orders.costs,
                orders.downtime_hours,
            ]
        )

    def like(self, rows: Mask, counts: Floats) -> Floats:
        """So many pieces of work in each run, drawn from those that these rows make up."""
        orders = self._past.before.orders
        newest = np.zeros(len(rows), bool)
        newest[np.flatnonzero(rows)[-_MOST_PIECES:]] = True
        pieces = piece_sums(orders, newest, self._values)
        if not len(pieces):
            return np.zeros((self._runs, self._values.shape[1]))
        # Each run weighs the pieces afresh, which carries the doubt in their mean.
        weights = self._random.dirichlet(np.ones(len(pieces)), self._runs)
        return np.asarray(self._random.multinomial(counts.astype(np.int64), weights) @ pieces)

    def at_earlier_rate(self, rows: Mask) -> Floats:
        """A year of work that is not simulated, as often as the fleet had it in the year before."""
        past, orders = self._past, self._past.before.orders
        begin = max(past.cut - DAYS_PER_YEAR, np.floor(orders.moments[0]))
        rows = rows & (orders.kinds != END) & (orders.moments >= begin)
        rows &= (orders.assets >= 0) & past.fleet[orders.assets]
        fleet = np.flatnonzero(past.fleet)
        entered, left = past.before.in_service(fleet, np.array([begin]), np.array([past.cut]))
        growth = len(fleet) * past.year.days / max((left - entered).sum(), 1)
        seen = len(piece_sums(orders, rows, self._values))
        rates = self._random.gamma(seen, growth, self._runs)
        return self.like(rows, self._random.poisson(rates).astype(float))
