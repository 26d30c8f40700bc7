"""The list of orders: searched, sorted and paged on the server."""

from dataclasses import replace

import numpy as np

from dashboard import store
from dashboard.features.records.asset_dialogs import merge_action
from dashboard.features.records.cells import cell, label, may_change, order_row, paged
from dashboard.features.records.managing import take_back_action
from dashboard.features.records.order_dialogs import (
    correct_action,
    entry_actions,
    exclude_order_action,
)
from dashboard.features.records.showing import Showing, downtimes
from dashboard.store import records as record_sets
from dashboard.ui.blocks import offers, text, with_buttons
from dashboard.ui.views import entries, entry
from dashboard.wording.formats import exact, fixed, hours, with_unit
from dashboard.wording.language import N_, _, ngettext
from dashboard.wording.table import Table
from models.base import Json, Whole
from models.records.tables import RecordSet

_SORTS = {
    "newest": N_("Newest first"),
    "oldest": N_("Oldest first"),
    "cost": N_("Highest cost first"),
    "downtime": N_("Longest downtime first"),
    "asset": N_("By vehicle"),
}
_MARKS = {
    record_sets.CORRECTED: N_("corrected"),
    record_sets.BY_HAND: N_("entered by hand"),
    record_sets.EXCLUDED: N_("excluded"),
}
_MOST_WORDS = 6


def blocks(showing: Showing) -> list[Json]:
    stored, state = (
        record_sets.load(store.configured(), showing.name),
        showing.state.model_extra or {},
    )
    listed, marks = stored.listed, {str(mark): _(words) for mark, words in _MARKS.items()}
    search, sort, mark = (str(state.get(key) or "") for key in ("search", "sort", "mark"))
    chosen = replace(showing, records=listed).chosen_orders()
    if mark in marks:
        chosen &= stored.marks == int(mark)
    rows = _sorted(listed, _matching(listed, np.flatnonzero(chosen), search), sort)
    sorts = {key: _(words) for key, words in _SORTS.items()}
    controls = [
        entry("search", _("Search"), search, kind="search"),
        entry("sort", _("Sort"), "newest", sorts),
        entry("mark", _("Show"), "", {"": _("All orders")} | marks),
    ]
    shown = [entries(*(one | {"resets": {"page": 0}} for one in controls))]
    if may_change():
        merge = merge_action(
            _("Merge two components"), showing.name, "component", stored.records.components
        )
        shown.append(offers(*entry_actions(showing.name), merge))
    if not len(rows):
        return [*shown, text(_("No order matches. Try a longer period, or fewer filters."))]
    page, turning = paged(len(rows), state, "page")
    return [*shown, order_table(stored, rows[page], _total(stored, rows)), *turning]


def _matching(records: RecordSet, rows: Whole, search: str) -> Whole:
    """The rows that have each word in their number, asset, component, code or text."""
    orders = records.orders
    for word in search.casefold().split()[:_MOST_WORDS]:
        assets, components = (
            np.array([word in name.casefold() for name in (*names, "")])
            for names in (records.assets.names, records.components)
        )
        found = assets[orders.assets[rows]] | components[orders.components[rows]]
        for column in (orders.numbers, orders.codes, orders.texts):
            found |= np.array([word in one.casefold() for one in column[rows].tolist()], bool)
        rows = rows[found]
    return rows


def _sorted(records: RecordSet, rows: Whole, sort: str) -> Whole:
    """The rows in the chosen order. They come by date, so the newest are first among equals."""
    orders, newest = records.orders, rows[::-1]
    keys = {
        "cost": -orders.costs[newest],
        "downtime": -downtimes(orders, newest),
        "asset": orders.assets[newest],
    }
    if sort in keys:
        return newest[np.argsort(keys[sort], kind="stable")]
    return rows if sort == "oldest" else newest


def _total(stored: record_sets.Stored, rows: Whole) -> str:
    counted, listed = rows[stored.marks[rows] != record_sets.EXCLUDED], stored.listed
    orders = listed.orders
    costs, stops = orders.costs[counted], downtimes(orders, counted)
    # As in the figures, one order's rows count once for each asset and kind of work.
    named = counted[orders.numbers[counted] != ""]
    keys = (column[named].tolist() for column in (orders.numbers, orders.assets, orders.kinds))
    count = len(counted) - len(named) + len(set(zip(*keys, strict=True)))
    parts = [ngettext("{n} order", "{n} orders", count, n=exact(count))]
    if not np.isnan(costs).all():
        amount = with_unit(fixed(float(np.nansum(costs)), 0), listed.currency).strip()
        parts.append(_("cost {amount}", amount=amount))
    if not np.isnan(stops).all():
        parts.append(_("downtime {amount}", amount=hours(float(np.nansum(stops)))))
    if excluded := len(rows) - len(counted):
        parts.append(_("excluded and not counted: {count}", count=exact(excluded)))
    return " · ".join(parts)


def order_table(stored: record_sets.Stored, rows: Whole, title: str) -> Json:
    """These rows of the listed orders, with their marks and buttons. Empty columns are left out."""
    listed, orders = stored.listed, stored.listed.orders
    stated = {
        "moment": True,
        "number": (orders.numbers[rows] != "").any(),
        "asset": True,
        "lane": any(orders.lanes),
        "component": any(listed.components),
        "kind": True,
        "meter": not np.isnan(orders.meters).all(),
        "cost": not np.isnan(orders.costs).all(),
        "downtime_hours": not np.isnan(downtimes(orders, np.arange(len(orders)))).all(),
        "text": any(orders.texts),
        # Without a description, only the code tells what the work was.
        "code": any(orders.codes) and not any(orders.texts),
    }
    keys = [key for key, shown in stated.items() if shown]
    found = [order_row(listed, at) for at in rows]
    cells = [[cell(key, row[key]) for key in keys] for row in found]
    actions = [_actions(stored, at, row) for at, row in zip(rows, found, strict=True)]
    block = with_buttons(Table(title, [label(key, listed) for key in keys], cells), actions)
    for row, mark in zip(block["rows"], stored.marks[rows].tolist(), strict=True):
        if mark in _MARKS:
            status = "warning" if mark == record_sets.EXCLUDED else "neutral"
            row[0] = {"text": row[0], "tag": {"text": _(_MARKS[mark]), "status": status}}
    return block


def _actions(stored: record_sets.Stored, at: int, row: Json) -> list[Json]:
    name, order = stored.info.name, int(stored.listed.orders.ids[at])
    if not may_change():
        return []
    if stored.marks[at] == record_sets.EXCLUDED:
        own = (one for one in stored.standing if one.number in stored.corrected_by[order])
        exclusion = next(one for one in own if one.kind == "exclude")
        return [take_back_action(_("Include again"), name, exclusion)]
    return [correct_action(name, order), exclude_order_action(name, order, row)]
