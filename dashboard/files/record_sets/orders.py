"""An export of work orders as records."""

import numpy as np

from dashboard.files.blank_records import NO_READINGS
from dashboard.files.record_sets.measures import meters_of, optional_dates, to_the_digit
from dashboard.files.records.codes import status_role
from dashboard.files.records.costs import costs_of
from dashboard.files.records.measures import hours_in_column
from dashboard.files.records.observation import last_day
from dashboard.files.records.questions import is_settled, release
from dashboard.files.records.reader import find_columns, offer_component
from dashboard.files.records.summary import sum_up_history
from dashboard.files.records.work import Work, read_work
from dashboard.files.tables import InputTable
from dashboard.files.tables.dates import to_the_second
from dashboard.files.tables.grid import Mask, Texts, Whole, objects
from dashboard.files.tables.unused import warn_of_unread
from dashboard.wording.formats import exact
from dashboard.wording.language import _
from models.base import Floats
from models.fitting.history import END, NO_COMPONENT
from models.records.tables import Assets, Orders, RecordSet


def read_orders(table: InputTable) -> tuple[RecordSet, list[str]]:
    """The finished orders, and the numbers of those that are open or cancelled."""
    find_columns(table)
    if table.has("time") and not is_settled(table, "time"):
        release(table, "time")
    table.require("date")
    work = read_work(table, "date", for_lives=False)
    assert work.moments is not None
    if work.end.day is None:
        last_day(table, np.floor(work.moments), work.kinds, own=work.end.own)
    meters, unit = meters_of(table)
    costs, currency = costs_of(table)
    measures = {
        "moments": to_the_second(work.moments),
        "meters": meters,
        "costs": to_the_digit(costs),
        "downtime_hours": _hours(table, "downtime", work.hours),
        "labour_hours": _hours(table, "labour", hours_in_column(table, "labour")),
        "starts": optional_dates(table, "start"),
        "finishes": optional_dates(table, "finish"),
    }
    # Each column is let go once its kept rows are copied: a million rows are not held twice.
    del meters, costs
    table.stop_if_asking()
    sum_up_history(table, work, table.kept, "date")
    _explain(table, work)

    kept = table.kept
    assets, asset_places = np.unique(work.assets[kept], return_inverse=True)
    numbers = _texts(table, "order")
    orders = Orders(
        ids=np.zeros(kept.sum(), np.int64),
        numbers=numbers[kept],
        assets=asset_places,
        components=work.components[kept],
        kinds=work.kinds[kept],
        codes=table.text(status_role(table) or "status")[kept],
        lanes=np.full(kept.sum(), "", object),
        texts=table.text("text")[kept],
        **{name: measures.pop(name)[kept] for name in list(measures)},
    )
    fleet = _assets(table, work, assets, orders)
    withdrawn = set(numbers[work.undone]) - {""}
    if withdrawn:
        withdrawn -= set(orders.numbers)
    stated = table.has("component") and not table.options.groups
    records = RecordSet(fleet, work.component_names, orders, NO_READINGS, unit, currency, stated)
    return records, sorted(withdrawn)


def _texts(table: InputTable, key: str) -> Texts:
    """A column's texts, in which NA and a dash mean none."""
    column = table.column(key)
    return np.where(column.missing, "", column.texts)[column.codes]


def _hours(table: InputTable, key: str, hours: Floats | None) -> Floats:
    if hours is None:
        return np.full(len(table.rows), np.nan)
    usable = np.where(hours >= 0, hours, np.nan)
    if table.has(key):
        warn_of_unread(table, key, usable)
    elif (backwards := table.kept & (hours < 0)).any():
        table.warn(
            _(
                "Work that ends before it starts has no downtime: {count}, the first in row {row}.",
                count=exact(int(backwards.sum())),
                row=table.rows[backwards.argmax()],
            )
        )
    return to_the_digit(usable)


def _assets(table: InputTable, work: Work, used: Whole, orders: Orders) -> Assets:
    """The assets that have orders, each with its latest type and the day of its end record."""
    types, stated = np.full(len(used), "", object), _texts(table, "type")[table.kept]
    typed = np.flatnonzero(stated != "")
    typed = typed[np.argsort(orders.moments[typed], kind="stable")]
    types[orders.assets[typed]] = stated[typed]
    first_days, last_days, daily_uses, last_services = np.full((4, len(used)), np.nan)
    ends: Mask = orders.kinds == END
    if table.has("component") or table.options.groups:
        ends &= orders.components == NO_COMPONENT
    np.fmax.at(last_days, orders.assets[ends], np.floor(orders.moments[ends]))
    names = objects([work.asset_names[at] for at in used])
    return Assets(names, types, first_days, last_days, daily_uses, last_services)


def _explain(table: InputTable, work: Work) -> None:
    if not table.has("component") and not table.options.groups:
        offer_component(table)
    elif not table.options.groups and (unplaced := table.kept & work.unmatched).any():
        table.warn(
            _(
                "Orders that name no component: {count}, the first in row {row}. They count in "
                "the figures, but in no component's life.",
                count=exact(int(unplaced.sum())),
                row=table.rows[unplaced.argmax()],
            )
        )
    if not table.has("order"):
        table.warn(
            _(
                "No column gives an order number, so a row that a later export corrects will "
                "count as a new one."
            )
        )
