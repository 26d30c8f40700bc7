"""Connections to SQLite or PostgreSQL, whose schema is brought up to date before first use."""

import logging
import os
import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import sqlalchemy as sa
from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.util import CommandError

from dashboard.store import sqlite_file
from dashboard.store.schema import metadata
from dashboard.wording.language import _
from dashboard.wording.problems import InputError

# Any number will do that no other user of the server locks.
_MIGRATION_LOCK = 0x52414D50
_log = logging.getLogger("ramplan")
_migrating = threading.Lock()


class UnavailableError(InputError):
    """The database cannot be used. The cause goes to the log: it can name hosts and paths."""


class Database:
    """One database's connections. A `single_file` SQLite one gets no write-ahead log."""

    def __init__(self, url: sa.URL, *, single_file: bool = False) -> None:
        self.url = url
        self.is_sqlite = url.get_backend_name() == "sqlite"
        self.shown = _shown(url)
        self._path = Path(str(url.database))
        self._single_file = single_file
        self._migrated = False
        self._engine = sa.create_engine(
            url,
            connect_args=_driver_options(url),
            pool_pre_ping=not self.is_sqlite,
            hide_parameters=True,
        )
        if self.is_sqlite:
            sa.event.listen(self._engine, "connect", sqlite_file.prepare_connection)

    def close(self) -> None:
        self._engine.dispose()

    def exists(self) -> bool:
        """Whether a Ramplan database is already there. Asking creates and changes nothing."""
        if self.is_sqlite and not os.path.isfile(self._path):
            return False
        with self._transaction(writes=False) as connection:
            return _has_our_tables(connection)

    @contextmanager
    def reading(self) -> Iterator[sa.Connection]:
        """A transaction that reads one consistent snapshot."""
        self.migrate()
        with self._transaction(writes=False) as connection:
            yield connection

    @contextmanager
    def writing(self) -> Iterator[sa.Connection]:
        """A transaction that writes all or nothing, and is on disk when the block ends."""
        self.migrate()
        with self._transaction(writes=True) as connection:
            yield connection

    def erase_deleted(self) -> None:
        """Leave no copy of deleted rows in a SQLite file's log. PostgreSQL vacuums by itself."""
        if self.is_sqlite and not sqlite_file.empty_log(self._path):
            _log.warning("Deleted rows stay in the log of %s until it is next idle.", self.shown)

    def migrate(self) -> None:
        """Create the tables, or bring them up to date.

        Workers that start together take turns, and so do threads: Alembic's state is global.
        """
        if self._migrated:
            return
        config = Config()
        config.set_main_option("script_location", f"{__package__}:migrations")
        with self._transaction(writes=True) as connection, _migrating:
            if not self.is_sqlite:
                connection.execute(sa.select(sa.func.pg_advisory_xact_lock(_MIGRATION_LOCK)))
            if _is_another_programs(connection):
                raise UnavailableError(
                    _(
                        "Another program has its tables in this database. "
                        "Give Ramplan a database of its own, in RAMPLAN_DATABASE_URL."
                    )
                )
            config.attributes["connection"] = connection
            try:
                command.upgrade(config, "head")
            except CommandError:
                raise UnavailableError(
                    _("This database is from a newer Ramplan. Upgrade this one to use it.")
                ) from None
        wants_log = self.is_sqlite and not self._single_file
        if wants_log and not sqlite_file.use_write_ahead_log(self._path):
            _log.warning(
                "%s cannot have a write-ahead log, so everyone waits during a large save. "
                "Put it on a local disk, or use PostgreSQL.",
                self.shown,
            )
        self._migrated = True

    @contextmanager
    def _transaction(self, *, writes: bool) -> Iterator[sa.Connection]:
        try:
            if self.is_sqlite and not self._migrated:
                sqlite_file.create_private(self._path)
            with self._engine.connect() as connection:
                if self.is_sqlite:
                    connection.exec_driver_sql("BEGIN IMMEDIATE" if writes else "BEGIN")
                elif not writes:
                    connection.execution_options(isolation_level="REPEATABLE READ")
                yield connection
                connection.commit()
        except sa.exc.IntegrityError:
            raise
        except (sa.exc.DBAPIError, sa.exc.TimeoutError, OSError) as error:
            cause = " ".join(str(getattr(error, "orig", error)).split())
            _log.error("The database %s failed: %s", self.shown, cause)
            raise UnavailableError(_("The database cannot be used just now.")) from None


def _driver_options(url: sa.URL) -> dict[str, int]:
    """Our time limits, except those that the URL or PostgreSQL's own variable sets."""
    if url.get_backend_name() == "sqlite":
        limits = {"timeout": sqlite_file.LOCK_WAIT_SECONDS}
    else:
        limits = {"tcp_user_timeout": 10_000}
        if "PGCONNECT_TIMEOUT" not in os.environ:
            limits["connect_timeout"] = 3
    return {name: limit for name, limit in limits.items() if name not in url.query}


def _shown(url: sa.URL) -> str:
    """Where the database is, for messages and the log. It never holds a password."""
    if url.get_backend_name() == "sqlite":
        return f"sqlite:///{Path(str(url.database)).absolute()}"
    # A URL hides its password when it is printed, but not one in its query.
    place = {key: url.query[key] for key in ("host", "port", "dbname") if key in url.query}
    return str(url.set(query=place))


def _has_our_tables(connection: sa.Connection) -> bool:
    """Whether Ramplan made this database. Other programs number their revisions 0001 too."""
    inspector = sa.inspect(connection)
    return all(
        inspector.has_table(table)
        and column in [one["name"] for one in inspector.get_columns(table)]
        for table, column in {"scenarios": "latest", "versions": "document"}.items()
    )


def _is_another_programs(connection: sa.Connection) -> bool:
    """Whether another program keeps its revision here, or has a table by one of our names."""
    if _has_our_tables(connection):
        revisions = MigrationContext.configure(connection).get_current_heads()
        return len(revisions) > 1 or not all(re.fullmatch(r"\d{4}", one) for one in revisions)
    tables = sa.inspect(connection).get_table_names()
    return not {"alembic_version", *metadata.tables}.isdisjoint(tables)
