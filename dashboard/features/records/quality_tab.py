"""The data-quality tab: what is doubtful in the whole set, and the buttons that mend it."""

import datetime

import numpy as np

from dashboard import store
from dashboard.features.records.asset_dialogs import merge_action, retire_action
from dashboard.features.records.cells import cell, described, label, may_change, paged
from dashboard.features.records.doubt_words import DOUBTS
from dashboard.features.records.order_dialogs import correct_action, exclude_action, reading_action
from dashboard.features.records.orders_tab import order_table
from dashboard.features.records.showing import VIEW, Showing
from dashboard.store import records as record_sets
from dashboard.store.records.editing import MAX_EXCLUDED_AT_ONCE
from dashboard.ui.actions import local_action
from dashboard.ui.blocks import offers, text, warning, with_buttons
from dashboard.ui.views import view
from dashboard.wording.formats import NOTHING, exact, listed, shortened
from dashboard.wording.language import _
from dashboard.wording.table import Table
from models.base import Json, Whole
from models.records.quality import Doubt, doubts
from models.records.tables import RecordSet, day_of, events_of


def blocks(showing: Showing) -> list[Json]:
    stored, state = (
        record_sets.load(store.configured(), showing.name),
        showing.state.model_extra or {},
    )
    found = doubts(stored.records, day_of(datetime.date.today()))
    if not found:
        return [text(_("The checks found nothing doubtful in these records."))]
    for doubt in found:
        if doubt.kind == state.get("doubt"):
            back = local_action(_("← All doubts"), view(VIEW, doubt=""))
            return [offers(back, *_for_all(stored, doubt)), *_details(stored, doubt, state)]
    rows = [
        [
            _(DOUBTS[one.kind][0]),
            exact(one.count),
            _examples(stored.records, one),
            _(DOUBTS[one.kind][1]),
        ]
        for one in found
    ]
    columns = [_("What is doubtful"), _("How many"), _("Where"), _("What to do")]
    note = _(
        "The checks cover the whole set, whatever the filters. Nothing changes until you mend it."
    )
    table = Table(_("Worth a look"), columns, rows, note)
    return [with_buttons(table, [_opening(one) for one in found])]


def _opening(doubt: Doubt) -> list[Json]:
    if doubt.kind == "empty_months":
        return []
    words = _("Review and mend") if may_change() else _("Show")
    return [local_action(words, view(VIEW, doubt=doubt.kind, doubt_page=0))]


def _names(records: RecordSet, doubt: Doubt) -> list[str]:
    of_components = doubt.kind == "component_spellings"
    return records.components if of_components else records.assets.names.tolist()


def _examples(records: RecordSet, doubt: Doubt) -> str:
    if doubt.kind == "empty_months":
        return listed(
            [" – ".join(cell("moment", day) for day in gap) for gap in doubt.pairs], 12, "; "
        )
    names = _names(records, doubt)
    if doubt.pairs:
        return listed([f"{names[rare]} → {names[usual]}" for rare, usual in doubt.pairs], 2)
    owners = [records.orders.assets[doubt.orders], records.readings.assets[doubt.readings]]
    places = np.unique(np.concatenate([doubt.assets, *owners]))
    return listed([shortened(names[at], 30) or NOTHING for at in places], 3)


def _for_all(stored: record_sets.Stored, doubt: Doubt) -> list[Json]:
    if doubt.kind == "placeholders":
        places, what = doubt.orders, _("Each order on no real vehicle")
        words = _("Exclude them all ({count})", count=exact(len(places)))
    else:
        places, what = doubt.surplus, _("Each order that repeats an earlier one")
        words = _("Exclude all repeats ({count})", count=exact(len(places)))
    if not may_change() or not 0 < len(places) <= MAX_EXCLUDED_AT_ONCE:
        return []
    orders = stored.records.orders.ids[places].tolist()
    return [exclude_action(words, what, "exclude-orders", name=stored.info.name, orders=orders)]


def _details(stored: record_sets.Stored, doubt: Doubt, state: Json) -> list[Json]:
    title, advice = map(_, DOUBTS[doubt.kind])
    count = len(doubt.orders) + len(doubt.readings) or doubt.count
    page, turning = paged(count, state, "doubt_page")
    if doubt.kind in ("meter_falls", "meter_jumps"):
        table = _meters(stored, doubt, page, title)
    elif doubt.kind in ("component_spellings", "asset_spellings"):
        table = _spellings(stored, doubt, page, title)
    elif doubt.kind in ("silent", "stale_meters"):
        table = _unheard(stored, doubt, page, title)
    else:
        table = order_table(stored, _listed_rows(stored, doubt.orders)[page], title)
    return [warning(advice), table, *turning]


def _listed_rows(stored: record_sets.Stored, places: Whole) -> Whole:
    """Where these orders stand among the listed ones: the newest first, and repeats together."""
    orders = stored.listed.orders
    rows = np.flatnonzero(np.isin(orders.ids, stored.records.orders.ids[places]))
    texts = np.unique(orders.texts[rows], return_inverse=True)[1]
    keys = (np.nan_to_num(orders.costs), orders.components, orders.assets, -orders.moments)
    return rows[np.lexsort([texts, *(key[rows] for key in keys)])]


def _meters(stored: record_sets.Stored, doubt: Doubt, page: slice, title: str) -> Json:
    """Each doubted reading between its neighbours, from which the right one can be told."""
    name, records = stored.info.name, stored.records
    events, orders = events_of(records), records.orders
    read = np.flatnonzero(~np.isnan(events.meters))
    read = read[np.lexsort((events.meters[read], events.moments[read], events.assets[read]))]
    doubted = np.concatenate([doubt.orders, doubt.readings + len(orders)])

    def beside(at: int, step: int) -> str:
        if not 0 <= at + step < len(read) or np.ptp(events.assets[read[[at, at + step]]]):
            return NOTHING
        other = read[at + step]
        return f"{cell('meter', events.meters[other])} ({cell('moment', events.moments[other])})"

    rows, actions = [], []
    for at in np.flatnonzero(np.isin(read, doubted))[page].tolist():
        event = read[at]
        row = {
            "asset": records.assets.names[events.assets[event]],
            "moment": float(events.moments[event]),
            "meter": float(events.meters[event]),
        }
        if event < len(orders):
            number, mend = orders.numbers[event], correct_action(name, int(orders.ids[event]))
        else:
            what = described(row, *row)
            number, mend = (
                "",
                exclude_action(_("Exclude"), what, "exclude-reading", name=name, **row),
            )
        asset, date, meter = (cell(key, value) for key, value in row.items())
        rows.append([asset, date, cell("number", number), beside(at, -1), meter, beside(at, 1)])
        actions.append([mend] * may_change())
    columns = [label(key, records) for key in ("asset", "moment", "number")]
    columns += [_("Reading before"), label("meter", records), _("Reading after")]
    return with_buttons(Table(title, columns, rows), actions)


def _spellings(stored: record_sets.Stored, doubt: Doubt, page: slice, title: str) -> Json:
    what, orders = doubt.kind.removesuffix("_spellings"), stored.records.orders
    names, owners = _names(stored.records, doubt), orders.assets
    if what == "component":
        owners = orders.components
    rows, actions = [], []
    for pair in doubt.pairs[page]:
        both = [names[at] for at in pair]
        rows.append([one for at in pair for one in (names[at], exact(int((owners == at).sum())))])
        actions.append(
            [merge_action(_("Merge"), stored.info.name, what, both, *both)] * may_change()
        )
    columns = [_("Rarer spelling"), _("Orders"), _("Usual spelling"), _("Orders")]
    return with_buttons(Table(title, columns, rows), actions)


def _unheard(stored: record_sets.Stored, doubt: Doubt, page: slice, title: str) -> Json:
    name, assets, is_silent = stored.info.name, stored.records.assets, doubt.kind == "silent"
    rows, actions = [], []
    for at, day in zip(doubt.assets[page].tolist(), doubt.days[page].tolist(), strict=True):
        asset = assets.names[at]
        rows.append([asset, cell("type", assets.types[at]), cell("moment", day)])
        mend = retire_action(name, asset, day) if is_silent else reading_action(name, asset)
        actions.append([mend] * may_change())
    columns = [label("asset"), label("type"), _("Last record") if is_silent else _("Read on")]
    return with_buttons(Table(title, columns, rows), actions)
