"""From a log of incidents to records, in which each plaza is an asset."""

import numpy as np

from dashboard.files.blank_records import NO_READINGS, assets_named
from dashboard.files.incidents.columns import ROLES
from dashboard.files.incidents.lanes import lanes_of
from dashboard.files.incidents.times import times_of, warn_of_doubtful_times
from dashboard.files.records.names import components, fill_down, grouped
from dashboard.files.records.questions import is_settled
from dashboard.files.tables import InputTable, Options, Reading, read_table
from dashboard.files.tables.dates import iso
from dashboard.files.tables.grid import Whole
from dashboard.files.tables.unused import warn_of_unused
from dashboard.wording.formats import exact, listed
from dashboard.wording.language import _
from models.fitting.history import FAILURE, NO_COMPONENT
from models.records.tables import Orders, RecordSet


def read_incidents(content: bytes, options: Options) -> Reading[RecordSet]:
    """Read a file that is known to be an incident log."""
    return read_table(content, options, ROLES, _records_and_unused)


def _records_and_unused(table: InputTable) -> RecordSet:
    records = incident_records(table)
    warn_of_unused(table)
    return records


def incident_records(table: InputTable) -> RecordSet:
    """A failure for each row of a table that has the log's `ROLES`."""
    starts, finishes = times_of(table)
    if table.has("site"):
        fill_down(table, "site")
        table.reject_empty("site")
    elif table.spare and not is_settled(table, "site"):
        table.require("site")
    lanes = lanes_of(table)
    table.stop_if_asking()
    table.require_rows()
    warn_of_doubtful_times(table, starts, finishes)

    kept = table.kept
    count = int(kept.sum())
    sites, names = _sites(table)
    parts, part_names = np.full(len(kept), NO_COMPONENT), list[str]()
    if table.has("component"):
        parts, part_names = components(table, kept)
    orders = Orders(
        ids=np.zeros(count, np.int64),
        numbers=np.where(table.empty("order"), "", table.text("order"))[kept],
        assets=sites[kept],
        components=parts[kept],
        kinds=np.full(count, FAILURE),
        codes=np.full(count, "", object),
        moments=starts[kept],
        meters=np.full(count, np.nan),
        costs=np.full(count, np.nan),
        downtime_hours=np.round(24 * (finishes - starts)[kept], 6),
        labour_hours=np.full(count, np.nan),
        starts=starts[kept],
        finishes=finishes[kept],
        lanes=lanes[kept],
        texts=table.text("text")[kept],
    )
    table.reading.understood = _(
        "Incidents from {first} to {last}: {lanes} of a lane, and {closures} that closed a whole "
        "plaza. Plazas: {names}.",
        first=iso(orders.starts.min()),
        last=iso(np.fmax(orders.starts, orders.finishes).max()),
        lanes=exact(int((orders.lanes != "").sum())),
        closures=exact(int((orders.lanes == "").sum())),
        names=listed(names),
    )
    return RecordSet(assets_named(names), part_names, orders, NO_READINGS)


def _sites(table: InputTable) -> tuple[Whole, list[str]]:
    if table.has("site"):
        return grouped(table, "site", table.kept)
    return np.zeros(len(table.rows), np.int64), [_("Plaza")]
