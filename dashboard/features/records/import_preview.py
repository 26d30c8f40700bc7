"""What an import would change, in a sentence and in tables of the first rows."""

from dashboard.features.records.cells import cell, label
from dashboard.store.records import Preview
from dashboard.ui import blocks
from dashboard.wording.formats import exact
from dashboard.wording.language import N_, _
from dashboard.wording.table import Table
from models.base import Json

# The first keys tell which row it is.
_SHOWN = {
    "orders": ("number", "moment", "asset", "component", "kind", "meter", "cost", "downtime_hours"),
    "assets": ("name", "type", "first_day", "last_day", "daily_use", "last_service"),
    "readings": ("asset", "moment", "meter"),
}
_LABELS = {
    "name": N_("Vehicle"),
    "daily_use": N_("Daily use"),
    "last_service": N_("Last service"),
    "code": N_("Status or kind of work"),
    "labour_hours": N_("Labour hours"),
    "start": N_("Start of work"),
    "finish": N_("End of work"),
    "lane": N_("Lane"),
}


def outcome_sentence(preview: Preview) -> str:
    counts = {key: exact(rows) for key, rows in preview.counts.items()}
    sentence = _(
        "New: {added}. Changed: {changed}. Unchanged: {unchanged}. Rejected: {rejected}.", **counts
    )
    if preview.removed:
        sentence += " " + _("Removed: {count}.", count=exact(preview.removed))
    if preview.table != "readings" and (readings := preview.readings.added):
        sentence += " " + _("New meter readings: {count}.", count=exact(readings))
    return sentence


def changes_in_words(preview: Preview) -> Json:
    """The store's warnings, and a folded table for each kind of change that there is."""
    counts = preview.counts
    changed = [
        difference
        for before, after in preview.changed
        for difference in _differences(before, after, _SHOWN[preview.table][0])
    ]
    tables = [
        _fold(
            _("Changed rows: {count}", count=exact(counts["changed"])),
            Table("", [_label(_SHOWN[preview.table][0]), "", _("Before"), _("After")], changed),
            counts["changed"] - sum(len(after) for _before, after in preview.changed),
        ),
        _fold(
            _("Removed, as now open or cancelled: {count}", count=exact(preview.removed)),
            _listed(preview.gone, "orders"),
            preview.removed - len(preview.gone),
        ),
        _fold(
            _("Entries by hand that are replaced: {count}", count=exact(len(preview.superseded))),
            _listed(preview.superseded, "orders"),
            0,
        ),
        _fold(
            _("New rows: {count}", count=exact(counts["added"])),
            _listed(preview.new, preview.table),
            counts["added"] - len(preview.new),
        ),
    ]
    return {"warnings": preview.warnings, "tables": [one for one in tables if one["table"]["rows"]]}


def _fold(title: str, table: Table, more: int) -> Json:
    note = _("Rows not shown: {count}.", count=exact(more)) if more > 0 else ""
    return {"title": title, "table": blocks.table(table) | {"note": note}}


def _listed(rows: list[Json], table: str) -> Table:
    keys = [key for key in _SHOWN[table] if any(row.get(key) not in (None, "") for row in rows)]
    cells = [[_cell(key, row.get(key)) for key in keys] for row in rows]
    return Table("", [_label(key) for key in keys], cells)


def _differences(before: list[Json], after: list[Json], naming: str) -> list[list[str]]:
    """A line for each value in which an order's, an asset's or a reading's rows differ."""
    subject = _cell(naming, after[0][naming])
    if len(before) != len(after):
        return [[subject, _("Rows"), exact(len(before)), exact(len(after))]]
    return [
        [subject, _label(key), _cell(key, old[key]), _cell(key, new[key])]
        for old, new in zip(before, after, strict=True)
        for key in new
        if old[key] != new[key]
    ]


def _label(key: str) -> str:
    return _(_LABELS[key]) if key in _LABELS else label(key)


def _cell(key: str, value: object) -> str:
    if key in ("start", "finish") and isinstance(value, float):
        minutes = round(value % 1 * 24 * 60)
        return f"{cell('moment', value)} {minutes // 60}:{minutes % 60:02}"
    return cell("moment" if key == "last_service" else key, value)
