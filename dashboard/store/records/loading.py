"""Loads a set of records. Each process keeps the latest ones, and one query checks them."""

import threading
from collections import OrderedDict
from dataclasses import dataclass, fields, replace
from itertools import groupby

import sqlalchemy as sa

from dashboard.store.database import Database
from dashboard.store.records import chunks, sets
from dashboard.store.records.correcting import Corrected, Correction, corrected
from dashboard.store.records.merging import Layer, flattened
from dashboard.store.records.sets import SetInfo
from dashboard.store.schema import record_chunks, record_corrections, record_imports, record_sets

# The set in use is kept whatever its size.
_SETS_KEPT = 16
_ROWS_KEPT = 500_000


@dataclass(frozen=True)
class Stored(Corrected):
    """A set at one revision, with the imported rows and standing corrections that it rests on."""

    info: SetInfo
    imported: Layer
    standing: list[Correction]


@dataclass(frozen=True)
class _Kept:
    stored: Stored
    # When the latest import was made: unlike its number, that differs in a restored database.
    imported_at: object


_kept: OrderedDict[tuple[sa.URL, str], _Kept] = OrderedDict()
_keeping = threading.Lock()
# A page's requests arrive together, and one of them should do the work for all.
_building = threading.Lock()


def load(database: Database, name: str) -> Stored:
    """The set as it is now, with the planner's corrections."""
    with database.reading() as connection:
        info = sets.required(connection, name)
    kept = _recalled(database, info)
    if kept and kept.stored.info.revision == info.revision:
        return replace(kept.stored, info=info)
    with _building, database.reading() as connection:
        info = sets.required(connection, name)
        kept = _recalled(database, info)
        if not kept or kept.stored.info.revision != info.revision:
            kept = _built(connection, info, kept)
            _keep(database, kept, set(connection.scalars(sa.select(record_sets.c.id))))
        return replace(kept.stored, info=info)


def delete(database: Database, name: str) -> None:
    """Delete a set for good, with its imports and corrections."""
    with database.writing() as connection:
        info = sets.locked(connection, name)
        connection.execute(record_sets.delete().where(record_sets.c.id == info.id))
    with _keeping:
        _kept.pop((database.url, info.id), None)
    database.erase_deleted()


def corrections(database: Database, name: str) -> list[Correction]:
    """The log of changes by hand, the newest first, with those taken back."""
    with database.reading() as connection:
        return _corrections(connection, sets.required(connection, name))[::-1]


def imported_rows(database: Database, name: str) -> tuple[SetInfo | None, Layer, list[Correction]]:
    """What an import starts from. The set need not exist, and nothing new is cached."""
    with database.reading() as connection:
        info = sets.found(connection, name)
        if info is None:
            return None, Layer(), []
        imported, _made_at = _imported(connection, info, _recalled(database, info))
        return info, imported, _standing(connection, info)


def _built(connection: sa.Connection, info: SetInfo, earlier: _Kept | None) -> _Kept:
    imported, made_at = _imported(connection, info, earlier)
    standing = _standing(connection, info)
    outcome = vars(corrected(imported, standing))
    return _Kept(Stored(**outcome, info=info, imported=imported, standing=standing), made_at)


def _imported(
    connection: sa.Connection, info: SetInfo, earlier: _Kept | None
) -> tuple[Layer, object]:
    """All imports together, and the time of the latest. Only those not yet cached are read."""
    log = record_imports.c
    query = sa.select(log.number, log.made_at).where(
        log.record_set == info.id, log.undone_at.is_(None)
    )
    times = {row.number: row.made_at for row in connection.execute(query)}
    layers, known = [], 0
    if earlier and times.get(earlier.stored.info.latest_import) == earlier.imported_at:
        layers, known = [earlier.stored.imported], earlier.stored.info.latest_import
        if known == info.latest_import:
            return layers[0], earlier.imported_at
    chunk = record_chunks.c
    rows = connection.execute(
        sa.select(chunk.import_number, chunk.content)
        .where(chunk.record_set == info.id, chunk.import_number > known)
        .order_by(chunk.import_number, chunk.part)
        .execution_options(yield_per=20)
    )
    for _number, some in groupby(rows, lambda row: row.import_number):
        layers.append(chunks.read(row.content for row in some))
        # Rows that were replaced again and again must not all be in memory at once.
        if sum(len(layer.tables["orders"]["key"]) for layer in layers[1:]) > _ROWS_KEPT:
            layers = [flattened(layers)]
    return flattened(layers), times.get(info.latest_import)


def _corrections(connection: sa.Connection, info: SetInfo) -> list[Correction]:
    log = record_corrections.c
    query = sa.select(*(log[one.name] for one in fields(Correction)))
    rows = connection.execute(query.where(log.record_set == info.id).order_by(log.number))
    return [Correction(*row) for row in rows]


def _standing(connection: sa.Connection, info: SetInfo) -> list[Correction]:
    return [one for one in _corrections(connection, info) if one.taken_back_at is None]


def _recalled(database: Database, info: SetInfo) -> _Kept | None:
    key = (database.url, info.id)
    with _keeping:
        if key in _kept:
            _kept.move_to_end(key)
        return _kept.get(key)


def _keep(database: Database, kept: _Kept, existing: set[str]) -> None:
    with _keeping:
        _kept[database.url, kept.stored.info.id] = kept
        for url, key in list(_kept):
            if url == database.url and key not in existing:
                del _kept[url, key]
        while len(_kept) > 1 and (len(_kept) > _SETS_KEPT or _rows_kept() > _ROWS_KEPT):
            _kept.popitem(last=False)


def _rows_kept() -> int:
    listed = [one.stored.listed for one in _kept.values()]
    return sum(len(one.orders) + len(one.readings) for one in listed)
