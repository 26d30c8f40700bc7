"""The list of vehicles: each one's type, time in service and last meter reading."""

import datetime
from dataclasses import replace

import numpy as np

from dashboard.features.records.asset_dialogs import (
    asset_action,
    asset_row,
    merge_action,
    retire_action,
)
from dashboard.features.records.cells import cell, label, may_change, paged
from dashboard.features.records.order_dialogs import reading_action
from dashboard.features.records.showing import Showing
from dashboard.features.records.timeline_tab import timeline_link
from dashboard.ui.blocks import offers, text, with_buttons
from dashboard.ui.views import entries, entry
from dashboard.wording.formats import exact
from dashboard.wording.language import _
from dashboard.wording.table import Table
from models.base import Floats, Json
from models.records.tables import RecordSet, day_of, events_of, last_days


def blocks(showing: Showing) -> list[Json]:
    name, records, state = showing.name, showing.records, showing.state.model_extra or {}
    records = replace(records, assets=replace(records.assets, last_days=last_days(records)))
    search, names = str(state.get("vehicle_search") or ""), records.assets.names.tolist()
    box = entry("vehicle_search", _("Search"), search, kind="search")
    shown = [entries(box | {"resets": {"vehicle_page": 0}})]
    if may_change():
        merge = merge_action(_("Merge two vehicles"), name, "asset", names)
        shown.append(offers(asset_action(name, records, None), merge))
    wanted = search.strip().casefold()
    places = [
        at
        for at in np.flatnonzero(showing.scope.assets(records)).tolist()
        if wanted in f"{names[at]} {records.assets.types[at]}".casefold()
    ]
    if not places:
        return [*shown, text(_("No vehicle matches."))]
    page, turning = paged(len(places), state, "vehicle_page")
    today = day_of(datetime.date.today())
    retired = int((records.assets.last_days[places] < today).sum())
    title = _(
        "Vehicles: {count}, of which retired: {retired}",
        count=exact(len(places)),
        retired=exact(retired),
    )
    return [*shown, _table(name, records, places[page], title, today), *turning]


def _table(name: str, records: RecordSet, places: list[int], title: str, today: int) -> Json:
    names, (days, meters) = records.assets.names, _last_readings(records)
    columns = [label(key) for key in ("asset", "type", "first_day", "last_day")]
    rows = [
        [names[at], *(cell(key, value) for key, value in asset_row(records, at).items())]
        for at in places
    ]
    if not np.isnan(meters).all():
        columns += [label("meter", records), _("Read on")]
        for row, at in zip(rows, places, strict=True):
            row += [cell("meter", meters[at]), cell("moment", days[at])]
    actions = [_actions(name, records, at, today) for at in places]
    block = with_buttons(Table(title, columns, rows), actions)
    for row in block["rows"]:
        row[0] = timeline_link(row[0])
    return block


def _last_readings(records: RecordSet) -> tuple[Floats, Floats]:
    """The day and value of each asset's latest reading, on an order or apart."""
    events = events_of(records)
    read = ~np.isnan(events.meters)
    days, meters = np.full((2, len(records.assets)), np.nan)
    np.fmax.at(days, events.assets[read], events.moments[read])
    latest = read & (events.moments == days[events.assets])
    np.fmax.at(meters, events.assets[latest], events.meters[latest])
    return days, meters


def _actions(name: str, records: RecordSet, at: int, today: int) -> list[Json]:
    if not may_change():
        return []
    asset, edit = records.assets.names[at], asset_action(name, records, at)
    if records.assets.last_days[at] <= today:
        return [edit]
    return [edit, reading_action(name, asset), retire_action(name, asset, float(today))]
