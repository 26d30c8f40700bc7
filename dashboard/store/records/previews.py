"""Says what an import would change."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from dashboard.store.records import identity
from dashboard.store.records.correcting import Correction, corrected
from dashboard.store.records.merging import Difference, Layer, flattened
from dashboard.store.records.rows import FIELDS, Row, Table, among, length, row_of, where
from dashboard.wording.formats import exact
from dashboard.wording.language import _
from models.base import Mask, Whole

_SAMPLES = 20


@dataclass(frozen=True)
class Tally:
    added: int
    changed: int
    unchanged: int


@dataclass(frozen=True)
class Preview:
    """What a file changes in a set at `revision`. `number` is the import's, once it is stored.

    `counts`, `new` and `changed` are of the rows of the file's main `table`. `removed` counts the
    stored rows of orders that are now cancelled or open, and `gone` shows some. `superseded` is
    the work entered by hand that the file's orders replace.
    """

    revision: int
    table: str
    counts: dict[str, int]
    removed: int
    orders: Tally
    assets: Tally
    readings: Tally
    new: list[Row]
    changed: list[tuple[list[Row], list[Row]]]
    gone: list[Row]
    superseded: list[Row]
    warnings: list[str]
    number: int = 0


@dataclass(frozen=True)
class Change:
    """The imported records, and the `layer` that a file would lay over them."""

    before: Layer
    layer: Layer
    differences: dict[str, Difference]
    lists_assets: bool


def described(
    change: Change, corrections: Sequence[Correction], revision: int, rejected: int
) -> Preview:
    name = _main_table(change)
    main, stored = change.differences[name], change.before.tables[name]
    tallies = {name: _tally(one) for name, one in change.differences.items()}
    keys = list(dict.fromkeys(main.rows["key"][main.changed].tolist()))[:_SAMPLES]
    gone = np.isin(change.before.tables["orders"]["key"], change.layer.withdrawn)
    superseded, warnings = _effects_on(corrections, change)
    return Preview(
        revision=revision,
        table=name,
        counts=vars(tallies[name]) | {"rejected": rejected},
        removed=int(gone.sum()),
        orders=tallies["orders"],
        assets=tallies["assets"],
        readings=tallies["readings"],
        new=_samples(main.rows, main.added, name),
        changed=[
            (
                _samples(stored, stored["key"] == key, name),
                _samples(main.rows, main.rows["key"] == key, name),
            )
            for key in keys
        ],
        gone=_samples(change.before.tables["orders"], gone, "orders"),
        superseded=superseded,
        warnings=warnings + _doubts(change),
    )


def _main_table(change: Change) -> str:
    rows = {name: one.rows for name, one in change.differences.items()}
    if length(rows["orders"]) or len(change.layer.withdrawn):
        return "orders"
    # A fleet list may give each asset's meter too.
    return "readings" if length(rows["readings"]) and not change.lists_assets else "assets"


def _tally(difference: Difference) -> Tally:
    added, changed = int(difference.added.sum()), int(difference.changed.sum())
    return Tally(added, changed, len(difference.added) - added - changed)


def _samples(table: Table, rows: Mask, name: str) -> list[Row]:
    return [row_of(table, place, FIELDS[name]) for place in np.flatnonzero(rows)[:_SAMPLES]]


def _effects_on(corrections: Sequence[Correction], change: Change) -> tuple[list[Row], list[str]]:
    """The entries by hand that the file replaces, and what to say of it and of other changes."""
    if change.layer.is_empty() or not any(one.order_ids for one in corrections):
        return [], []
    before = corrected(change.before, corrections)
    was_superseded, was_dormant = before.superseded, before.dormant
    del before
    after = corrected(flattened([change.before, change.layer]), corrections)
    replaced = after.superseded.keys() - was_superseded.keys()
    changed = change.differences["orders"]
    overruled = np.isin(changed.rows["id"][changed.changed], list(after.corrected_by)).sum()
    sentences = {
        _(
            "Entries made by hand that this file's orders replace, so that the work counts "
            "once: {count}.",
            count=exact(len(replaced)),
        ): len(replaced),
        _(
            "Changed rows that were also corrected or excluded by hand: {count}. "
            "The changes by hand still hold.",
            count=exact(int(overruled)),
        ): overruled,
        _(
            "Changes by hand that no longer apply, because this file removes their row: {count}.",
            count=exact(len(after.dormant - was_dormant)),
        ): len(after.dormant - was_dormant),
    }
    rows = [one.after for one in corrections if one.number in replaced]
    return rows, [sentence for sentence, count in sentences.items() if count]


def _doubts(change: Change) -> list[str]:
    """Signs that the file would count work twice, or that its numbers are not the stored ones."""
    file, stored = change.differences["orders"], change.before.tables["orders"]
    if not length(stored) or change.layer.is_empty():
        return []
    doubts = []
    new, stays = _outline(file.rows, file.added), ~among(stored["key"], file.rows["key"])
    old = _outline(stored, stays)
    places, old_places = identity.asset_moments(new), identity.asset_moments(old)
    twins = np.where(
        new["number"] == "",
        np.isin(places, old_places),
        np.isin(places, old_places[old["number"] == ""]),
    )
    if twins.any():
        doubts.append(
            _(
                "New rows with the same asset and time as a stored row: {count}. Without order "
                "numbers, a row that was edited looks new, and its work would count twice.",
                count=exact(int(twins.sum())),
            )
        )
    replaced = among(stored["key"], file.rows["key"][file.changed])
    now, then = _numbers_on_assets(file.rows, file.changed), _numbers_on_assets(stored, replaced)
    if moved := int((~np.isin(now, then)).sum()):
        doubts.append(
            _(
                "Rows whose order number is stored for another asset: {count}. They replace the "
                "stored orders, so check that this file's numbers come from the same system.",
                count=exact(moved),
            )
        )
    return doubts


def _numbers_on_assets(orders: Table, rows: Mask) -> Whole:
    return orders["key"][rows] ^ identity.name_hashes(orders["asset"][rows])


def _outline(orders: Table, rows: Mask) -> Table:
    return where({field: orders[field] for field in ("number", "asset", "moment")}, rows)
