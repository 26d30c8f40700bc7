"""Writes and restores backups.

A backup is a SQLite database, so the same migrations bring an old one up to date.
"""

import shutil
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

import sqlalchemy as sa

from dashboard.store.database import Database
from dashboard.store.schema import metadata
from dashboard.wording.problems import InputError

_ROWS_AT_ONCE = 20


def write_backup(database: Database, path: Path) -> dict[str, int]:
    """Copy the database to a new file, whole or not at all, and count each table's rows."""
    if not database.exists():
        raise InputError(
            f"There is no Ramplan database at {database.shown}, so no backup was made. "
            "Run this as the service's user, with its RAMPLAN_DATABASE_URL."
        )
    if path.exists():
        raise InputError(f"{path} exists. Choose another name, or remove it first.")
    with _scratch(path.parent) as (scratch, copy):
        counts = _copy(database, copy)
        copy.close()
        scratch.replace(path)
    return counts


def restore_backup(database: Database, path: Path) -> dict[str, int]:
    """Copy a backup into an empty database, and count each table's rows."""
    with _scratch(None) as (scratch, copy):
        if not _copy_if_whole(path, scratch):
            raise InputError(f"{path} is not a whole Ramplan backup. Nothing was restored.")
        return _copy(copy, database)


@contextmanager
def _scratch(folder: Path | None) -> Iterator[tuple[Path, Database]]:
    with tempfile.TemporaryDirectory(dir=folder) as made:
        path = Path(made) / "backup.db"
        url = sa.URL.create("sqlite", database=str(path))
        with closing(Database(url, single_file=True)) as database:
            yield path, database


def _copy_if_whole(path: Path, scratch: Path) -> bool:
    """Copy a backup or a SQLite database to `scratch`, and say whether it is whole and ours."""
    path = path.resolve()
    try:
        if path.with_name(f"{path.name}-wal").exists():
            # The newest saves of a running or killed server are only in its log.
            with (
                closing(sqlite3.connect(f"{path.as_uri()}?mode=ro", uri=True)) as source,
                closing(sqlite3.connect(scratch)) as target,
            ):
                source.backup(target)
        else:
            shutil.copyfile(path, scratch)
        with closing(sqlite3.connect(scratch)) as connection:
            connection.execute("SELECT 1 FROM alembic_version, scenarios, versions LIMIT 1")
            return bool(connection.execute("PRAGMA integrity_check").fetchone() == ("ok",))
    except sqlite3.DatabaseError:
        return False


def _copy(source: Database, target: Database) -> dict[str, int]:
    tables = [table for table in metadata.sorted_tables if not table.info.get("temporary")]
    counts = dict.fromkeys((table.name for table in tables), 0)
    with source.reading() as reading, target.writing() as writing:
        if any(writing.execute(table.select().limit(1)).first() for table in tables):
            raise InputError(
                "This database is not empty, so nothing was restored. "
                "Set RAMPLAN_DATABASE_URL to a new one."
            )
        for table in tables:
            rows = reading.execute(table.select().execution_options(yield_per=_ROWS_AT_ONCE))
            for some in rows.mappings().partitions():
                writing.execute(table.insert(), [dict(row) for row in some])
                counts[table.name] += len(some)
    return counts
