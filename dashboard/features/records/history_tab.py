"""A set's imports and hand changes, with the buttons that take them back."""

import datetime

from dashboard import store
from dashboard.features.records.cells import cell, described, label, may_change, paged
from dashboard.features.records.managing import set_actions, take_back_action, undo_action
from dashboard.features.records.showing import Showing
from dashboard.store import records as record_sets
from dashboard.ui.blocks import offers, with_buttons
from dashboard.ui.people import person
from dashboard.wording.formats import exact, moment, shortened
from dashboard.wording.language import _
from dashboard.wording.table import Table
from models.base import Json

_SHOWN = (
    *("asset", "moment", "kind", "component", "meter", "cost", "downtime_hours", "text"),
    *("type", "first_day", "last_day"),
)


def blocks(showing: Showing) -> list[Json]:
    database, name, state = store.configured(), showing.name, showing.state.model_extra or {}
    return [
        offers(*set_actions(name)),
        *_imports(name, record_sets.imports(database, name), state),
        *_changes(record_sets.load(database, name), record_sets.corrections(database, name), state),
    ]


def _imports(name: str, found: list[record_sets.Import], state: Json) -> list[Json]:
    latest = next((one for one in found if not one.undone_at), None)
    counts = {
        "added": _("New"),
        "changed": _("Changed"),
        "unchanged": _("Unchanged"),
        "removed": _("Withdrawn"),
        "rejected": _("Rejected"),
    }
    page, turning = paged(len(found), state, "import_page")
    rows = [
        [
            f"{one.number}. {shortened(one.file_name, 60)}",
            moment(one.made_at),
            person(one.author),
            *(exact(one.counts.get(key, 0)) for key in counts),
            _("Undone {when}", when=_signed(one.undone_at, one.undone_by))
            if one.undone_at
            else _("Imported"),
        ]
        for one in found[page]
    ]
    actions = [[undo_action(name, one)] * (one is latest and may_change()) for one in found[page]]
    columns = [_("File"), _("When"), _("Who"), *counts.values(), _("Status")]
    note = _("Imports are undone from the latest backwards. Changes made by hand stay.")
    return [with_buttons(Table(_("Imports"), columns, rows, note), actions), *turning] * bool(found)


def _changes(
    stored: record_sets.Stored, found: list[record_sets.Correction], state: Json
) -> list[Json]:
    page, turning = paged(len(found), state, "change_page")
    rows = [
        [
            _what(one),
            moment(one.made_at),
            person(one.author),
            shortened(one.note, 200),
            _status(stored, one),
        ]
        for one in found[page]
    ]
    actions = [
        [take_back_action(_("Take back"), stored.info.name, one)]
        * (may_change() and not one.taken_back_at)
        for one in found[page]
    ]
    columns = [_("Change"), _("When"), _("Who"), _("Reason"), _("Status")]
    table = with_buttons(Table(_("Changes made by hand"), columns, rows), actions)
    return [table, *turning] * bool(found)


def _signed(time: datetime.datetime, who: str | None) -> str:
    return f"{moment(time)} ({person(who)})" if who else moment(time)


def _status(stored: record_sets.Stored, change: record_sets.Correction) -> str:
    if change.taken_back_at:
        return _("Taken back {when}", when=_signed(change.taken_back_at, change.taken_back_by))
    if change.number in stored.superseded:
        return _("Replaced by an imported order")
    if change.number in stored.dormant:
        return _("Its order is no longer in the records")
    return _("In force")


def _what(change: record_sets.Correction) -> str:
    before, after = change.before, change.after
    order = described(before, "number", "asset", "moment")
    moves = "; ".join(
        f"{label(key)}: {cell(key, before.get(key))} → {cell(key, after[key])}"
        for key in _SHOWN
        if key in after
    )
    match change.kind:
        case "correct":
            return _("Order {what} corrected.", what=order) + f" {moves}"
        case "exclude" if (count := len(change.order_ids)) > 1:
            return _("Orders excluded together: {count}", count=exact(count))
        case "exclude":
            return _("Order {what} excluded.", what=order)
        case "exclude_reading":
            return _("Reading {what} excluded.", what=described(before, *_SHOWN))
        case "merge" | "merge_assets":
            return _(
                "“{spelling}” merged into “{into}”.", spelling=change.subject, into=after["name"]
            )
        case "asset" if not before:
            return _("Vehicle {name} added.", name=change.subject) + f" {moves}"
        case "asset":
            return _("Vehicle {name}", name=change.subject) + f". {moves}"
        case "reading":
            return _("Reading entered: {what}", what=described(after, *_SHOWN))
    return _("Work entered: {what}", what=described(after, *_SHOWN))
