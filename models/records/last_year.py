"""What the last year of a set of records cost, and how often each component failed."""

import datetime

import numpy as np

from models.base import DAYS_PER_YEAR
from models.fitting.history import FAILURE
from models.provenance import ComponentYear, LastYear, Selection
from models.records.ledger import Ledger
from models.records.periods import Period, bounds_of
from models.records.scope import Scope
from models.records.tables import RecordSet, date_of


def last_year(records: RecordSet, selection: Selection) -> LastYear | None:
    """The selection's last 365 days, or None unless the records cover them all."""
    ledger, scope = Ledger(records), Scope(selection.type)
    orders = ledger.orders
    last = min(date_of(orders.complete_until()), selection.last or datetime.date.max)
    year = Period(last - datetime.timedelta(DAYS_PER_YEAR - 1), last)
    if ledger.covered_part(year) != year:
        return None
    chosen = ledger.work(year, scope)
    priced = chosen & ~np.isnan(orders.costs)
    costs = np.where(priced, orders.costs, 0)
    failed = ledger.once(chosen & (orders.kinds == FAILURE), per_component=True)
    assets = np.flatnonzero(scope.assets(records))
    entered, left = ledger.in_service(assets, *bounds_of([year]))

    def component(at: int) -> ComponentYear:
        own = orders.components == at
        return ComponentYear(cost=round(costs[own].sum(), 2), failures=int(failed[own].sum()))

    return LastYear(
        first=year.first,
        last=year.last,
        vehicles=round((left - entered).sum() / DAYS_PER_YEAR, 1),
        currency=records.currency,
        cost=round(costs.sum(), 2) if priced.any() else None,
        unpriced_orders=int(ledger.once(chosen).sum() - ledger.once(priced).sum()),
        has_gap=ledger.hole(year) is not None,
        components={name: component(at) for at, name in enumerate(records.components)},
    )
