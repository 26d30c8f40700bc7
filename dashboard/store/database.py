"""Connections to SQLite or PostgreSQL, whose schema is brought up to date before first use."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import sqlalchemy as sa
from alembic import command
from alembic.config import Config
from alembic.util import CommandError

from dashboard.wording.language import _
from dashboard.wording.problems import InputError

# Any number will do that no other user of the server locks.
_MIGRATION_LOCK = 0x52414D50
_log = logging.getLogger("ramplan")
_migrating = threading.Lock()


class UnavailableError(InputError):
    """The cause goes to the log: it can name hosts and paths."""


class Database:
    def __init__(self, url: sa.URL) -> None:
        self.url = url
        self.is_sqlite = url.get_backend_name() == "sqlite"
        # A URL hides its password when it is printed, but not one in its query.
        self.shown = str(url.set(query={}))
        self._migrated = False
        self._engine = sa.create_engine(
            url,
            connect_args={"timeout": 20}
            if self.is_sqlite
            else {"connect_timeout": 3, "tcp_user_timeout": 10_000},
            pool_pre_ping=True,
            hide_parameters=True,
        )
        if self.is_sqlite:
            sa.event.listen(self._engine, "connect", _prepare_sqlite)

    def close(self) -> None:
        self._engine.dispose()

    @contextmanager
    def reading(self) -> Iterator[sa.Connection]:
        """One consistent snapshot."""
        self.migrate()
        with self._transaction(writes=False) as connection:
            yield connection

    @contextmanager
    def writing(self) -> Iterator[sa.Connection]:
        """All or nothing, and on disk when the block ends."""
        self.migrate()
        with self._transaction(writes=True) as connection:
            yield connection

    def migrate(self) -> None:
        """Workers that start together take turns, and so do threads: Alembic's state is global."""
        if self._migrated:
            return
        config = Config()
        config.set_main_option("script_location", f"{__package__}:migrations")
        with self._transaction(writes=True) as connection, _migrating:
            if not self.is_sqlite:
                connection.execute(sa.select(sa.func.pg_advisory_xact_lock(_MIGRATION_LOCK)))
            config.attributes["connection"] = connection
            try:
                command.upgrade(config, "head")
            except CommandError:
                raise UnavailableError(
                    _("This database is from a newer Ramplan. Upgrade this one to use it.")
                ) from None
        self._migrated = True

    @contextmanager
    def _transaction(self, *, writes: bool) -> Iterator[sa.Connection]:
        try:
            if self.is_sqlite and not self._migrated:
                _create_private(Path(str(self.url.database)))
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


def _prepare_sqlite(connection: Any, _record: object) -> None:
    # The driver would begin transactions late, and never for a change of schema.
    connection.isolation_level = None
    connection.execute("PRAGMA foreign_keys = ON")


def _create_private(path: Path) -> None:
    # Opening a file that SQLite has open would drop its locks when we close it.
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch(0o600)
