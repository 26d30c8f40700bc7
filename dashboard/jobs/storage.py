"""Huey's queue and key-value store on one database, with a table that lists what they hold."""

import hashlib
import logging
import os
import sqlite3
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from huey import PostgresHuey, SqliteHuey
from sqlalchemy import URL

from dashboard.jobs.errors import QueueDownError

Result = TypeVar("Result")
Sql = Callable[..., list[Any]]

# Huey forgets a job when a worker takes it, and knows no owners, so this table keeps both.
_ENTRIES = """create table if not exists ramplan_jobs_entry (
    id text primary key, owner text not null, guest integer not null,
    slot text not null, fingerprint text not null, state text not null, bytes bigint not null,
    progress double precision, step text not null default '', failure text not null default '',
    created double precision not null, seen double precision not null)"""
# Any number will do that no other user of the server locks.
_POSTGRES_LOCK = 0x52414D4A
_log = logging.getLogger("ramplan")


class Storage:
    """One queue's database, connected on first use.

    In SQL, `?` is a value and NOW the one clock all hosts share.
    """

    def __init__(self, place: Path | URL) -> None:
        self.down = False
        self._prepared = False
        self._file = place if isinstance(place, Path) else None
        self._errors: tuple[type[Exception], ...] = (sqlite3.Error, OSError)
        if isinstance(place, Path):
            huey = SqliteHuey("ramplan", filename=str(place), create_tables=False)
        else:
            import psycopg

            self._errors = (psycopg.Error, OSError)
            _, given = place.get_dialect()().create_connect_args(place)
            options: dict[str, Any] = {"connect_timeout": 3, "tcp_user_timeout": 10_000, **given}
            huey = PostgresHuey(
                "ramplan",
                connection=partial(psycopg.connect, **options),
                table_prefix="ramplan_jobs",
                blocking=False,
                create_tables=False,
            )
        self._huey = huey.storage

    def close(self) -> None:
        self._huey.close()

    def enqueue(self, job_id: str, priority: int) -> None:
        self._attempt(lambda: self._huey.enqueue(job_id.encode(), priority))

    def dequeue(self) -> str | None:
        found = self._attempt(self._huey.dequeue)
        return bytes(found).decode() if found else None

    def is_empty(self) -> bool:
        return not self._attempt(self._huey.queue_size)

    def put(self, key: str, content: bytes) -> None:
        self._attempt(lambda: self._huey.put_data(key, content))

    def get(self, key: str) -> bytes | None:
        found = self._attempt(lambda: self._huey.peek_data(key))
        return found if isinstance(found, bytes) else None

    def delete(self, key: str) -> None:
        self._attempt(lambda: self._huey.delete_data(key))

    def sql(self, query: str, *values: object) -> list[Any]:
        def run() -> list[Any]:
            with self._huey.db() as cursor:
                return self._execute(cursor, query, *values)

        return self._attempt(run)

    def exclusively(self, work: Callable[[Sql], Result]) -> Result:
        """Run `work` in a transaction. All instances take turns at these."""
        return self._attempt(lambda: self._locked(work))

    def _locked(self, work: Callable[[Sql], Result]) -> Result:
        with self._huey.db(commit=True) as cursor:
            if not self._file:
                cursor.execute(f"select pg_advisory_xact_lock({_POSTGRES_LOCK})")
            return work(partial(self._execute, cursor))

    def _execute(self, cursor: Any, query: str, *values: object) -> list[Any]:
        if self._file:
            query = query.replace("NOW", "((julianday('now') - 2440587.5) * 86400)")
        else:
            query = query.replace("NOW", "date_part('epoch', clock_timestamp())").replace("?", "%s")
        cursor.execute(query, values)
        return list(cursor.fetchall()) if cursor.description else []

    def _attempt(self, work: Callable[[], Result]) -> Result:
        # A connection from before the database's restart fails once, which is no outage.
        may_retry = self._prepared and not self._file
        try:
            if not self._prepared:
                self._prepare()
            found = work()
        except self._errors as error:
            self._prepared = False
            if may_retry:
                return self._attempt(work)
            if not self.down:
                # PostgreSQL's words can quote a part of a mistyped password.
                cause = f"{self._file}: {error}" if self._file else type(error).__name__
                _log.warning("The job queue cannot be used: %s", cause)
            self.down = True
            raise QueueDownError from None
        self.down = False
        return found

    def _prepare(self) -> None:
        # Opening a file that SQLite has open would drop its locks when we close it.
        if self._file and not self._file.exists():
            self._file.touch(0o600)
        if self._file:
            # A power cut may lose the last heartbeats, but it leaves the file whole.
            self._huey.sql("pragma synchronous = normal")
        self._locked(lambda sql: [sql(one) for one in (*self._huey.ddl, _ENTRIES)])
        self._prepared = True


def main_place(database: URL) -> Path | URL:
    """PostgreSQL itself, or a file beside SQLite's, whose one writer may be a long import."""
    is_sqlite = database.get_backend_name() == "sqlite"
    return Path(f"{database.database}-jobs").absolute() if is_sqlite else database


def spare_place(database: URL) -> Path:
    """A file for the time of an outage, the same for all of this machine's instances."""
    usual = _usual_spare(database)
    usual.parent.mkdir(0o700, exist_ok=True)
    found = usual.parent.lstat()
    # Whoever can write the queue can run code as us. On Windows each user has their own folder.
    if hasattr(os, "getuid") and (found.st_uid != os.getuid() or found.st_mode & 0o077):
        _log.warning("%s is not private, so uploads cannot reach the workers.", usual.parent)
        return Path(tempfile.mkdtemp(prefix="ramplan-")) / usual.name
    return usual


def has_spare(database: URL) -> bool:
    return os.path.exists(_usual_spare(database))


def _usual_spare(database: URL) -> Path:
    user = os.getuid() if hasattr(os, "getuid") else 0
    name = hashlib.sha256(str(database.set(query={})).encode()).hexdigest()[:16]
    return Path(tempfile.gettempdir()) / f"ramplan-{user}" / f"{name}-jobs"
