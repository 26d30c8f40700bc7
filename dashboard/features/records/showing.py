"""What the Records page is showing: the visitor's choices, and the records that they select."""

import datetime
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from pydantic import ConfigDict

from dashboard.ui.requests import Request
from dashboard.ui.views import view
from models.base import Floats, Json, Mask, Whole
from models.fitting.history import FAILURE, PLANNED
from models.records.scope import Scope
from models.records.tables import Orders, RecordSet, day_of

VIEW = "records"


class Behind(Request):
    """The orders behind one figure, within the page's filters. Its dates replace the period."""

    figure: Literal["", "failures", "planned", "cost", "downtime_hours"] = ""
    asset: str | None = None
    component: str | None = None
    first: datetime.date | None = None
    last: datetime.date | None = None


class State(Request):
    """The page's choices. Each tab adds keys of its own, which stand in `model_extra`."""

    model_config = ConfigDict(extra="allow")

    name: str = ""
    period: str = ""
    first: str | None = None
    last: str | None = None
    type: str = ""
    component: str = ""
    tab: str = ""
    vehicle: str = ""
    ranked_by: str = ""
    behind: Behind | None = None


@dataclass(frozen=True)
class Showing:
    """A stored set, with the period and the scope that the filters chose."""

    name: str
    records: RecordSet
    first: datetime.date
    last: datetime.date
    scope: Scope
    state: State

    def chosen_orders(self) -> Mask:
        """The orders that pass the filters, and that stand behind the figure last clicked."""
        orders, behind = self.records.orders, self.state.behind or Behind()
        component = self.scope.component if behind.component is None else behind.component
        scope = replace(self.scope, asset=behind.asset, component=component)
        first, last = day_of(behind.first or self.first), day_of(behind.last or self.last)
        chosen = scope.orders(self.records) & (orders.moments >= first)
        chosen &= orders.moments < last + 1
        if behind.figure in ("failures", "planned"):
            chosen &= orders.kinds == (FAILURE if behind.figure == "failures" else PLANNED)
        elif behind.figure == "cost":
            chosen &= ~np.isnan(orders.costs)
        elif behind.figure == "downtime_hours":
            chosen &= ~np.isnan(downtimes(orders, np.arange(len(orders))))
        return chosen


def downtimes(orders: Orders, rows: Whole) -> Floats:
    """These rows' hours of downtime as the figures count them: stated, or from start to finish."""
    stated, stood = orders.downtime_hours[rows], 24 * (orders.finishes[rows] - orders.starts[rows])
    return np.where(np.isnan(stated) & (stood >= 0), stood, stated)


def orders_behind(figure: str = "", **narrower: str | None) -> Json:
    """The command to list the orders behind a figure. `narrower` has more of `Behind`'s keys."""
    behind = {"figure": figure, **narrower}
    return view(VIEW, tab="orders", behind=behind, page=0, search="", doubt="")


def show_set(name: str) -> Json:
    """The command to show a set afresh, without filters."""
    return view(VIEW, **State(name=name).model_dump(), page=0, search="", doubt="")
