"""What fails and costs most, and which assets fail more than chance explains."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy.special import bdtrc

from models.base import Floats, Whole
from models.fitting.history import FAILURE, PLANNED
from models.groups import extremes
from models.records.ledger import Ledger
from models.records.periods import Period, bounds_of
from models.records.scope import Scope
from models.records.tables import day_of

# The chance of naming any asset at all, in a fleet whose assets are alike.
FALSE_ALARM = 0.05
# A meter gives its asset's pace if it is known for so much of the days in service.
_WELL_METERED = 0.25
# An asset seems absent after so many of its usual gaps between orders, and so many days at least.
# With only a few gaps, none is usual.
_SILENT_GAPS, _SILENT_DAYS, _FEW_GAPS = 12, 90, 5

Trend = Literal["more", "fewer", "alike"]


@dataclass(frozen=True)
class Ranked:
    """A component's or an asset's orders in a period. The name is empty for those without one."""

    name: str
    failures: int
    planned: int
    cost: float | None
    downtime_hours: float | None


@dataclass(frozen=True)
class Outlier:
    """An asset, with the failures that it would have had at the rate of the rest of its type."""

    name: str
    failures: int
    expected: float


@dataclass(frozen=True)
class Outliers:
    """The assets that stand out among those `compared`, and what measured their exposure."""

    assets: list[Outlier]
    compared: int
    by: Literal["distance", "days"]


def ranking(
    ledger: Ledger, period: Period, scope: Scope, by: Literal["component", "asset"]
) -> list[Ranked]:
    """The components or assets that had orders, by failures and then by cost."""
    orders, records = ledger.orders, ledger.records
    by_component = by == "component"
    names = ["", *(records.components if by_component else records.assets.names)]
    places = (orders.components if by_component else orders.assets) + 1
    if "" in names[1:]:
        places[places == names.index("", 1)] = 0
    chosen = ledger.work(period, scope)

    def count(kind: int) -> list[int]:
        rows = ledger.once(chosen & (orders.kinds == kind), per_component=by_component)
        return list(np.bincount(places[rows], minlength=len(names)).tolist())

    def total(values: Floats) -> list[float | None]:
        rows = chosen & ~np.isnan(values)
        sums = np.bincount(places[rows], values[rows], len(names)).tolist()
        stated = np.bincount(places[rows], minlength=len(names))
        return [amount if any_ else None for amount, any_ in zip(sums, stated, strict=True)]

    failures, planned = count(FAILURE), count(PLANNED)
    costs, hours = total(orders.costs), total(orders.downtime_hours)
    ranked = [
        Ranked(names[at], failures[at], planned[at], costs[at], hours[at])
        for at in np.flatnonzero(np.bincount(places[chosen])).tolist()
    ]
    return sorted(ranked, key=lambda one: (-one.failures, -(one.cost or 0), one.name))


def outliers(ledger: Ledger, period: Period, scope: Scope) -> Outliers:
    """The assets with too many failures for their exposure, against the others of their type.

    Among like assets, one's share of the failures is binomial with its share of the exposure.
    Bonferroni's correction keeps the chance of any false alarm within `FALSE_ALARM`.
    """
    records, orders = ledger.records, ledger.orders
    assets = np.flatnonzero(scope.assets(records))
    entered, left = _service(ledger, assets, period)
    served = left > entered
    assets, entered, left = assets[served], entered[served], left[served]
    days = left - entered
    metered = ledger.meters.days.between(assets, entered, left)
    distance = ledger.meters.distance.between(assets, entered, left)
    has_meter = (metered >= _WELL_METERED * days) & (distance > 0)
    by_distance = bool(has_meter.any()) and has_meter.mean() >= 1 / 2
    exposure = days
    if by_distance:
        paces = distance[has_meter] / metered[has_meter]
        exposure = days * np.median(paces)
        exposure[has_meter] = days[has_meter] * paces

    failed = ledger.once(ledger.work(period, scope) & (orders.kinds == FAILURE))
    failures = np.bincount(orders.assets[failed] + 1, minlength=len(records.assets) + 1)[assets + 1]
    types = np.unique(records.assets.types[assets].astype(str), return_inverse=True)[1]
    compared = np.bincount(types)[types] > 1
    of_type = np.bincount(types, failures)[types].astype(np.int64)
    shares = exposure / np.bincount(types, exposure)[types]
    chances = bdtrc(failures - 1, of_type, shares)
    found = [
        Outlier(
            records.assets.names[assets[at]],
            int(failures[at]),
            float((of_type[at] - failures[at]) * shares[at] / (1 - shares[at])),
        )
        for at in np.flatnonzero(compared & (chances * compared.sum() < FALSE_ALARM))
    ]
    found.sort(key=lambda one: one.expected - one.failures)
    return Outliers(found, int(compared.sum()), "distance" if by_distance else "days")


def trend(ledger: Ledger, period: Period, scope: Scope) -> Trend | None:
    """Whether failures per day in service differ from a year before by more than chance."""
    assets = np.flatnonzero(scope.assets(ledger.records))
    failures, days = [], []
    for one in period, period.year_before():
        entered, left = _service(ledger, assets, one)
        days.append(float((left - entered).sum()))
        failed = ledger.work(one, scope) & (ledger.orders.kinds == FAILURE)
        failures.append(int(ledger.once(failed).sum()))
    if not all(days):
        return None
    more, fewer = bdtrc(np.array(failures) - 1, sum(failures), np.array(days) / sum(days))
    return "more" if more < FALSE_ALARM / 2 else "fewer" if fewer < FALSE_ALARM / 2 else "alike"


def seemingly_absent(ledger: Ledger, period: Period, scope: Scope) -> list[str]:
    """The assets that count as in service in the period, far outside the span of their orders."""
    orders, size = ledger.orders, len(ledger.records.assets)
    owners, moments = orders.assets[orders.assets >= 0], orders.moments[orders.assets >= 0]
    firsts, lasts = extremes(owners, moments, size)
    gaps = np.bincount(owners, minlength=size) - 1
    usual = (lasts - firsts) / np.maximum(gaps, 1)
    silence = np.where(gaps >= _FEW_GAPS, np.maximum(_SILENT_GAPS * usual, _SILENT_DAYS), np.inf)
    not_yet = np.isinf(ledger.entries) & (firsts - day_of(period.first) > silence)
    gone = np.isinf(ledger.exits) & (day_of(period.last) - lasts > silence)
    return list(ledger.records.assets.names[(not_yet | gone) & scope.assets(ledger.records)])


def _service(ledger: Ledger, assets: Whole, period: Period) -> tuple[Floats, Floats]:
    entered, left = ledger.in_service(assets, *ledger.covered(*bounds_of([period])))
    return entered[:, 0], left[:, 0]
