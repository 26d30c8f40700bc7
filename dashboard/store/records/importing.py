"""Stores a file's records whole or not at all, logs who did so, and undoes it."""

import datetime
from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields, replace
from typing import Any

import sqlalchemy as sa

from dashboard.store.database import Database
from dashboard.store.records import chunks, merging, sets
from dashboard.store.records.loading import imported_rows
from dashboard.store.records.merging import Layer
from dashboard.store.records.previews import Change, Preview, described
from dashboard.store.records.sets import SetInfo
from dashboard.store.scenarios import ConflictError
from dashboard.store.schema import now, record_chunks, record_imports
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from models.records.tables import RecordSet

_log = record_imports.c


@dataclass(frozen=True)
class Import:
    number: int
    author: str
    made_at: datetime.datetime
    file_name: str
    counts: dict[str, int]
    undone_by: str | None = None
    undone_at: datetime.datetime | None = None


def preview(
    database: Database,
    name: str,
    file: RecordSet,
    *,
    withdrawn: Sequence[str] = (),
    rejected: int = 0,
) -> Preview:
    """What importing the file would change. Nothing is written, and the set need not exist.

    `withdrawn` are the numbers of the orders that the file shows as cancelled or open, and
    `rejected` counts its rows that could not be read.
    """
    return replace(_prepared(database, name, file, withdrawn, rejected)[2], number=0)


def store_import(
    database: Database,
    name: str,
    file: RecordSet,
    author: str,
    *,
    file_name: str = "",
    withdrawn: Sequence[str] = (),
    rejected: int = 0,
    options: dict[str, Any] | None = None,
    revision: int | None = None,
    before_commit: Callable[[], object] = lambda: None,
) -> Preview:
    """Merge the file into the set, which is created if need be, and remember the `options`.

    With a preview's `revision`, a set that has changed since is refused. A file that changes
    nothing is not logged. `before_commit` is the last chance to cancel, by raising.
    """

    def attempt() -> Preview:
        info, layer, seen = _prepared(database, name, file, withdrawn, rejected)
        if revision is not None and revision != seen.revision:
            raise ConflictError(
                _(
                    "These records have changed since the preview, so nothing was stored. "
                    "Look at a new preview first."
                )
            )
        if info and layer.is_empty():
            if options is not None:
                sets.remember(database, name, options)
            return seen
        counts = seen.counts | {"removed": seen.removed}
        entry = Import(seen.number, author, now(), sets.printable(file_name, 200), counts)
        contents = [] if layer.is_empty() else list(chunks.written(layer))
        before_commit()
        with database.writing() as connection:
            _write(connection, info or sets.insert(connection, name), entry, contents, options)
        return seen

    return sets.retried(attempt)


def imports(database: Database, name: str) -> list[Import]:
    """The log of imports, the newest first, with those that were undone."""
    with database.reading() as connection:
        return _imports(connection, sets.required(connection, name))


def undo(database: Database, name: str, author: str, number: int | None = None) -> Import:
    """Take back the latest import that stands. With `number`, only if it is that one."""
    with database.writing() as connection:
        info = sets.locked(connection, name)
        standing = [one for one in _imports(connection, info) if one.undone_at is None]
        if not standing:
            raise InputError(_("There is no import to undo."))
        if number not in (None, standing[0].number):
            raise ConflictError(_("That is no longer the latest import, so nothing was undone."))
        undone = replace(standing[0], undone_by=author, undone_at=now())
        entry = (_log.record_set == info.id) & (_log.number == undone.number)
        sets.advance(
            connection,
            info,
            latest_import=standing[1].number if standing[1:] else 0,
            options=connection.scalar(sa.select(_log.options_before).where(entry)),
        )
        connection.execute(record_imports.update().where(entry).values(**vars(undone)))
        chunk = record_chunks.c
        connection.execute(
            record_chunks.delete().where(
                chunk.record_set == info.id, chunk.import_number == undone.number
            )
        )
    return undone


def _prepared(
    database: Database, name: str, file: RecordSet, withdrawn: Sequence[str], rejected: int
) -> tuple[SetInfo | None, Layer, Preview]:
    info, before, corrections = imported_rows(database, name)
    if info is None:
        sets.checked_name(name)
    number = _next_number(database, info)
    layer, differences = merging.compared(before, file, withdrawn, number)
    merging.check_limits(before, layer)
    change = Change(before, layer, differences, merging.is_fleet_list(file))
    seen = described(change, corrections, info.revision if info else 0, rejected)
    return info, layer, replace(seen, number=0 if layer.is_empty() else number)


def _next_number(database: Database, info: SetInfo | None) -> int:
    """The next import's number. An undone one's is not used again: a scenario may name it."""
    if info is None:
        return 1
    with database.reading() as connection:
        query = sa.select(sa.func.max(_log.number)).where(_log.record_set == info.id)
        return (connection.scalar(query) or 0) + 1


def _write(
    connection: sa.Connection,
    info: SetInfo,
    entry: Import,
    contents: list[bytes],
    options: dict[str, Any] | None,
) -> None:
    remembered = {} if options is None else {"options": options}
    sets.advance(connection, info, latest_import=entry.number, **remembered)
    if contents:
        values = vars(entry) | {"record_set": info.id, "options_before": info.options}
        connection.execute(record_imports.insert().values(values))
    for part, content in enumerate(contents):
        values = {"record_set": info.id, "import_number": entry.number, "part": part}
        connection.execute(record_chunks.insert(), values | {"content": content})


def _imports(connection: sa.Connection, info: SetInfo) -> list[Import]:
    query = sa.select(*(_log[one.name] for one in fields(Import)))
    rows = connection.execute(query.where(_log.record_set == info.id).order_by(_log.number.desc()))
    return [Import(*row) for row in rows]
