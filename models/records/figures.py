"""A fleet's figures for a period: failures, cost, downtime, distance and what follows from them."""

import datetime
from collections.abc import Sequence
from typing import Literal

import numpy as np

from models.base import Document, Floats, Mask, Unit
from models.fitting.history import END, FAILURE, PLANNED
from models.records.ledger import Ledger
from models.records.periods import Period, bounds_of
from models.records.punctuality import Task, punctuality
from models.records.scope import EVERYTHING, Scope
from models.records.tables import RecordSet, date_of

Lack = Literal[
    "outside_records",
    "no_costs",
    "no_downtime",
    "no_meters",
    "no_distance",
    "no_failures",
    "not_in_service",
    "no_tasks",
    "no_tasks_due",
]
# A figure's value, or what it lacks.
Found = float | Lack

NAMES = (
    "failures",
    "planned",
    "cost",
    "downtime_hours",
    "distance",
    "distance_between_failures",
    "cost_per_distance",
    "availability",
    "mttr_hours",
    "on_time",
)


class Figures(Document):
    """The figures from `first` to `last`, or rather over the part that the records cover.

    `missing` says why a figure is None. `partial` has the figures that rest on only a share of what
    they should: of the period, of the orders, or of the assets' days in service.
    """

    first: datetime.date
    last: datetime.date
    covered: Period | None = None
    failures: int | None = None
    planned: int | None = None
    cost: float | None = None
    downtime_hours: float | None = None
    distance: float | None = None
    distance_between_failures: float | None = None
    cost_per_distance: float | None = None
    availability: float | None = None
    mttr_hours: float | None = None
    on_time: float | None = None
    unit: Unit | None = None
    currency: str = ""
    missing: dict[str, Lack]
    partial: dict[str, float]

    def covered_share(self) -> float:
        return self.covered.days / Period(self.first, self.last).days if self.covered else 0.0


def figures(
    records: RecordSet,
    first: datetime.date,
    last: datetime.date,
    scope: Scope = EVERYTHING,
    tasks: Sequence[Task] = (),
) -> Figures:
    """The figures for a period, both days included."""
    return figures_for(Ledger(records), [Period(first, last)], scope, tasks)[0]


def figures_for(
    ledger: Ledger, periods: Sequence[Period], scope: Scope = EVERYTHING, tasks: Sequence[Task] = ()
) -> list[Figures]:
    """The figures for each of several periods, such as months, in one pass."""
    if any(period.last < period.first for period in periods):
        raise ValueError("A period must not end before it begins.")
    starts, ends = ledger.covered(*bounds_of(periods))
    totals = _Totals(ledger, scope, starts, ends)
    found = []
    for at, (period, start, end) in enumerate(zip(periods, starts, ends, strict=True)):
        values: dict[str, Found] = dict.fromkeys(NAMES, "outside_records")
        covered, shares = None, {}
        if end > start:
            covered = Period(date_of(start), date_of(end - 1))
            values = totals.values(at) | {"on_time": _on_time(ledger, scope, tasks, start, end)}
            shares = totals.shares(at)
        known = {name: value for name, value in values.items() if not isinstance(value, str)}
        whole = covered.days / period.days if covered else 0
        shares = {name: round(whole * shares.get(name, 1), 6) for name in known}
        document = known | {
            "first": period.first,
            "last": period.last,
            "covered": covered,
            "unit": ledger.records.unit,
            "currency": ledger.records.currency,
            "missing": {name: value for name, value in values.items() if name not in known},
            "partial": {name: share for name, share in shares.items() if share < 1},
        }
        found.append(Figures.model_validate(document))
    return found


class _Totals:
    """The sums that the figures are made of, with an entry for each period."""

    def __init__(self, ledger: Ledger, scope: Scope, starts: Floats, ends: Floats) -> None:
        orders = ledger.orders
        self._bounds = list(zip(*np.searchsorted(orders.moments, [starts, ends]), strict=True))
        chosen = scope.orders(ledger.records) & (orders.kinds != END)
        failed = chosen & (orders.kinds == FAILURE)
        has_cost, has_hours = ~np.isnan(orders.costs), ~np.isnan(orders.downtime_hours)
        self.ever_priced, self.ever_timed = has_cost.any(), has_hours.any()
        self.orders = self._sums(ledger.once(chosen))
        self.failures = self._sums(ledger.once(failed))
        self.planned = self._sums(ledger.once(chosen & (orders.kinds == PLANNED)))
        self.priced = self._sums(ledger.once(chosen & has_cost))
        self.timed = self._sums(ledger.once(chosen & has_hours))
        self.timed_failures = self._sums(ledger.once(failed & has_hours))
        self.cost = self._sums(np.where(chosen & has_cost, orders.costs, 0))
        self.hours = self._sums(np.where(chosen & has_hours, orders.downtime_hours, 0))
        self.failure_hours = self._sums(np.where(failed & has_hours, orders.downtime_hours, 0))

        assets = np.flatnonzero(scope.assets(ledger.records))
        entered, left = ledger.in_service(assets, starts, ends)
        spans = assets[:, None], entered, left
        self.days = (left - entered).sum(axis=0).tolist()
        self.stopped_days = ledger.stops(chosen).between(*spans).sum(axis=0).tolist()
        self.metered_days = ledger.meters.days.between(*spans).sum(axis=0).tolist()
        self.distance = ledger.meters.distance.between(*spans).sum(axis=0).tolist()

    def _sums(self, values: Floats | Mask) -> list[float]:
        return [float(values[first:end].sum()) for first, end in self._bounds]

    def values(self, at: int) -> dict[str, Found]:
        # Without orders a period cost nothing, but only if the records state costs at all.
        idle = not self.orders[at]
        cost: Found = self.cost[at] if self.priced[at] or idle & self.ever_priced else "no_costs"
        is_timed = self.timed[at] or idle & self.ever_timed
        hours: Found = self.hours[at] if is_timed else "no_downtime"
        distance: Found = self.distance[at] if self.metered_days[at] else "no_meters"
        stopped = _ratio(
            self.stopped_days[at] if is_timed else "no_downtime", self.days[at], "not_in_service"
        )
        failures = self.failures[at]
        return {
            "failures": failures,
            "planned": self.planned[at],
            "cost": cost,
            "downtime_hours": hours,
            "distance": distance if self.days[at] else "not_in_service",
            "distance_between_failures": _ratio(distance, failures, "no_failures"),
            "cost_per_distance": _ratio(cost, distance, "no_distance"),
            "availability": stopped if isinstance(stopped, str) else max(0.0, 1 - stopped),
            "mttr_hours": _ratio(
                self.failure_hours[at],
                self.timed_failures[at],
                "no_downtime" if failures else "no_failures",
            ),
        }

    def shares(self, at: int) -> dict[str, float]:
        priced, timed = (_share(part[at], self.orders[at]) for part in (self.priced, self.timed))
        metered = _share(self.metered_days[at], self.days[at])
        return {
            "cost": priced,
            "downtime_hours": timed,
            "distance": metered,
            "distance_between_failures": metered,
            "cost_per_distance": min(priced, metered),
            "availability": timed,
            "mttr_hours": _share(self.timed_failures[at], self.failures[at]),
        }


def _share(part: float, whole: float) -> float:
    return part / whole if whole else 1.0


def _ratio(above: Found, below: Found, when_zero: Lack) -> Found:
    if isinstance(above, str):
        return above
    if isinstance(below, str):
        return below
    return above / below if below else when_zero


def _on_time(
    ledger: Ledger, scope: Scope, tasks: Sequence[Task], start: float, end: float
) -> Found:
    if not tasks:
        return "no_tasks"
    assets = scope.assets(ledger.records)
    counts = [punctuality(ledger, task, assets, start, end) for task in tasks]
    in_time, late = map(sum, zip(*counts, strict=True))
    return _ratio(in_time, in_time + late, "no_tasks_due")
