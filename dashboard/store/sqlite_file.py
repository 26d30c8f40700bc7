"""What a database in a SQLite file needs: a private file, its pragmas and a write-ahead log."""

import sqlite3
import tempfile
import time
from contextlib import closing
from pathlib import Path

LOCK_WAIT_SECONDS = 20
_LOG_BYTES_KEPT = 16 * 2**20


def create_private(path: Path) -> None:
    """Create the file, for its owner only, unless it exists."""
    # Opening a file that SQLite has open would drop its locks when we close it.
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch(0o600)


def prepare_connection(connection: sqlite3.Connection, _record: object) -> None:
    # The driver would begin transactions late, and never for a change of schema.
    connection.isolation_level = None
    connection.execute("PRAGMA foreign_keys = ON")
    # Some builds default to less with a write-ahead log, and a power cut then loses saves.
    connection.execute("PRAGMA synchronous = FULL")
    connection.execute(f"PRAGMA journal_size_limit = {_LOG_BYTES_KEPT}")
    # What is deleted for good must not stay readable in the file's free pages.
    connection.execute("PRAGMA secure_delete = ON")


def empty_log(path: Path) -> bool:
    """Move the write-ahead log into the file and cut it to nothing. False if it stays in use."""
    try:
        with closing(sqlite3.connect(path, timeout=LOCK_WAIT_SECONDS)) as connection:
            return not connection.execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchone()[0]
    except sqlite3.Error:
        return False


def use_write_ahead_log(path: Path) -> bool:
    """Switch the file to a write-ahead log, so that reads never wait. False if it cannot be."""
    try:
        with closing(sqlite3.connect(path, timeout=LOCK_WAIT_SECONDS)) as connection:
            if connection.execute("PRAGMA journal_mode").fetchone() == ("wal",):
                return True
            return _folder_allows_log(path.resolve().parent) and _switch_to_log(connection)
    except (sqlite3.Error, OSError):
        return False


def _folder_allows_log(folder: Path) -> bool:
    """Try a log on a spare file: with no shared memory, a switched file cannot be read again."""
    with (
        tempfile.TemporaryDirectory(dir=folder) as spare,
        closing(sqlite3.connect(Path(spare) / "trial.db")) as connection,
    ):
        connection.execute("PRAGMA synchronous = OFF")
        switched = _switch_to_log(connection)
        connection.execute("CREATE TABLE trial (x)")
        return switched


def _switch_to_log(connection: sqlite3.Connection) -> bool:
    deadline = time.monotonic() + LOCK_WAIT_SECONDS
    while True:
        try:
            return bool(connection.execute("PRAGMA journal_mode = WAL").fetchone() == ("wal",))
        except sqlite3.OperationalError as error:
            # SQLite does not wait for this lock itself, and workers start together.
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                raise
            time.sleep(0.02)
