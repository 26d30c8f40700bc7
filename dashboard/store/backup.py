"""A backup is a SQLite database, so the same migrations bring an old one up to date."""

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
    """Gives each table's rows. The file appears whole or not at all."""
    if path.exists():
        raise InputError(f"{path} exists. Choose another name, or remove it first.")
    with _scratch(path.parent) as (scratch, copy):
        counts = _copy(database, copy)
        copy.close()
        scratch.replace(path)
    return counts


def restore_backup(database: Database, path: Path) -> dict[str, int]:
    with _scratch(None) as (scratch, copy):
        shutil.copyfile(path, scratch)
        if not _is_whole_backup(scratch):
            raise InputError(f"{path} is not a whole Ramplan backup. Nothing was restored.")
        return _copy(copy, database)


@contextmanager
def _scratch(folder: Path | None) -> Iterator[tuple[Path, Database]]:
    with tempfile.TemporaryDirectory(dir=folder) as made:
        path = Path(made) / "backup.db"
        with closing(Database(sa.URL.create("sqlite", database=str(path)))) as database:
            yield path, database


def _is_whole_backup(path: Path) -> bool:
    try:
        with closing(sqlite3.connect(path)) as connection:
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
