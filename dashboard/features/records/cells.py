"""The values of orders, assets and readings in words, and the paging of their tables."""

import math
from typing import Any

import numpy as np

from dashboard.access import Role, caller
from dashboard.features.records.showing import VIEW, downtimes
from dashboard.ui import blocks
from dashboard.ui.actions import local_action
from dashboard.ui.views import view
from dashboard.wording.formats import NOTHING, Dated, exact, fixed, number, shortened
from dashboard.wording.language import N_, _
from dashboard.wording.terms import UNITS
from models.base import Json
from models.fitting.history import END, FAILURE, NO_COMPONENT, OTHER, PLANNED
from models.records.tables import RecordSet, date_of

PAGE_ROWS = 25
KINDS = {
    FAILURE: N_("Failure"),
    PLANNED: N_("Planned renewal"),
    OTHER: N_("Other work"),
    END: N_("End of observation"),
}
_LABELS = {
    "number": N_("Order"),
    "asset": N_("Vehicle"),
    "component": N_("Component"),
    "lane": N_("Lane"),
    "kind": N_("Kind"),
    "moment": N_("Date"),
    "meter": N_("Meter"),
    "cost": N_("Cost"),
    "downtime_hours": N_("Downtime"),
    "text": N_("Description"),
    "code": N_("Code"),
    "type": N_("Type"),
    "first_day": N_("In service from"),
    "last_day": N_("In service to"),
    "note": N_("Reason (optional)"),
    "spelling": N_("Spelling to give up"),
    "into": N_("Spelling to keep"),
}
_DAYS = ("moment", "first_day", "last_day")


def may_change() -> bool:
    return caller().role >= Role.PLANNER


def label(key: str, records: RecordSet | None = None) -> str:
    """A value's name, with its unit in these records."""
    units = {"downtime_hours": "h"}
    if records:
        units |= {"cost": records.currency, "meter": _(UNITS.get(records.unit or "", ""))}
    return _(_LABELS[key]) + (f" [{units[key]}]" if units.get(key) else "")


def asset_types(records: RecordSet) -> list[str]:
    return sorted(set(records.assets.types.tolist()) - {""})


def is_known(value: object) -> bool:
    return value not in (None, "") and not (isinstance(value, float) and math.isnan(value))


def cell(key: str, value: Any) -> str:
    if not is_known(value):
        return NOTHING
    if key in _DAYS:
        return Dated(date_of(value))
    if key == "kind":
        return _(KINDS[value])
    if isinstance(value, str):
        return shortened(value, 120)
    return fixed(value, 2) if key == "cost" else number(value)


def described(row: Json, *keys: str) -> str:
    """Some of a row's values in one line."""
    return ", ".join(cell(key, row[key]) for key in keys if is_known(row.get(key)))


def order_row(records: RecordSet, at: int) -> Json:
    """One order, with the keys by which the store takes it."""
    orders = records.orders
    component = orders.components[at]
    return {
        "number": orders.numbers[at],
        "moment": float(orders.moments[at]),
        "asset": records.assets.names[orders.assets[at]],
        "component": None if component == NO_COMPONENT else records.components[component],
        "kind": int(orders.kinds[at]),
        "meter": float(orders.meters[at]),
        "cost": float(orders.costs[at]),
        "downtime_hours": float(downtimes(orders, np.array([at]))[0]),
        "text": orders.texts[at],
        "code": orders.codes[at],
        "lane": orders.lanes[at],
    }


def paged(count: int, state: Json, key: str) -> tuple[slice, list[Json]]:
    """The rows of the page that the state's `key` asks for, and the block that turns it."""
    last = max(count - 1, 0) // PAGE_ROWS
    page = min(max(asked, 0), last) if isinstance(asked := state.get(key), int) else 0
    first = page * PAGE_ROWS
    turns = [
        (_("First page"), 0, page > 1),
        (_("← Previous"), page - 1, page > 0),
        (_("Next →"), page + 1, page < last),
        (_("Last page"), last, page < last - 1),
    ]
    actions = [local_action(words, view(VIEW, **{key: to})) for words, to, may in turns if may]
    where = _(
        "Rows {first}–{last} of {count}",
        first=exact(first + 1),
        last=exact(min(first + PAGE_ROWS, count)),
        count=exact(count),
    )
    return slice(first, first + PAGE_ROWS), [blocks.offers(*actions) | {"text": where}] * (last > 0)
