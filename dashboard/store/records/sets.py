"""Named sets of records: finding, adding and renaming them, and their revisions."""

import datetime
import hashlib
import secrets
import time
from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from typing import Any, TypeVar

import sqlalchemy as sa

from dashboard.store.database import Database
from dashboard.store.records.identity import stored_key
from dashboard.store.scenarios import ConflictError, NotFoundError
from dashboard.store.schema import now, record_sets
from dashboard.wording.formats import shortened
from dashboard.wording.language import _
from dashboard.wording.problems import InputError

LONGEST_NAME = 100
_TRIES = 20
_Outcome = TypeVar("_Outcome")


@dataclass(frozen=True)
class SetInfo:
    """`revision` rises with any change. `latest_import` is the newest that stands, or 0."""

    id: str
    name: str
    revision: int
    latest_import: int
    changed_at: datetime.datetime
    options: dict[str, Any]


class StaleError(ConflictError):
    def __init__(self) -> None:
        super().__init__(
            _("These records have changed in the meantime, so nothing was stored. Try again.")
        )


_INFO = sa.select(*(record_sets.c[one.name] for one in fields(SetInfo)))


def listing(database: Database) -> list[SetInfo]:
    with database.reading() as connection:
        found = [SetInfo(*row) for row in connection.execute(_INFO)]
    return sorted(found, key=lambda info: info.name.casefold())


def find(database: Database, name: str) -> SetInfo | None:
    with database.reading() as connection:
        return found(connection, name)


def rename(database: Database, name: str, new_name: str) -> SetInfo:
    new_name = checked_name(new_name)
    try:
        with database.writing() as connection:
            info = advance(connection, locked(connection, name), name=new_name)
            connection.execute(_update(info).values(key=_key(new_name)))
            return info
    except sa.exc.IntegrityError:
        raise _taken(new_name) from None


def remember(database: Database, name: str, options: dict[str, Any]) -> None:
    """Keep how this set's files are read. The records, and so the revision, stay as they are."""
    with database.writing() as connection:
        connection.execute(_update(locked(connection, name)).values(options=options))


def found(connection: sa.Connection, name: str, *, lock: bool = False) -> SetInfo | None:
    """As `find`, within a transaction that is already open."""
    query = _INFO.where(record_sets.c.key == _key(name))
    row = connection.execute(query.with_for_update() if lock else query).first()
    return SetInfo(*row) if row else None


def required(connection: sa.Connection, name: str) -> SetInfo:
    return found(connection, name) or _missing(name)


def locked(connection: sa.Connection, name: str) -> SetInfo:
    """The set, which nobody else can change until this transaction ends."""
    return found(connection, name, lock=True) or _missing(name)


def insert(connection: sa.Connection, name: str) -> SetInfo:
    info = SetInfo(secrets.token_hex(6), checked_name(name), _revision_after(0), 0, now(), {})
    try:
        connection.execute(record_sets.insert().values(**vars(info), key=_key(name)))
    except sa.exc.IntegrityError:
        raise StaleError from None
    return info


def advance(connection: sa.Connection, info: SetInfo, **changes: Any) -> SetInfo:
    """Begin the set's next revision, unless someone else has changed it since `info` was read."""
    changes |= {"revision": _revision_after(info.revision), "changed_at": now()}
    change = _update(info).where(record_sets.c.revision == info.revision).values(**changes)
    if not connection.execute(change).rowcount:
        raise StaleError
    return replace(info, **changes)


def retried(change: Callable[[], _Outcome]) -> _Outcome:
    """Run a change, and again if another overtook it: each is worked out before the lock."""
    for _try in range(_TRIES):
        try:
            return change()
        except StaleError:
            continue
    raise StaleError


def checked_name(name: str) -> str:
    name = " ".join(name.split())
    if not (stored_key(name) and len(name) <= LONGEST_NAME and name.isprintable()) or "/" in name:
        raise InputError(
            _(
                "Give the records a name of 1 to {most} characters without “/”, such as the "
                "depot's.",
                most=LONGEST_NAME,
            )
        )
    return name


def printable(text: str, most: int) -> str:
    """A text that both databases take."""
    return shortened("".join(filter(str.isprintable, " ".join(text.split()))), most)


def _update(info: SetInfo) -> sa.Update:
    return record_sets.update().where(record_sets.c.id == info.id)


def _key(name: str) -> str:
    return hashlib.sha256(stored_key(name).encode(errors="replace")).hexdigest()


def _revision_after(revision: int) -> int:
    # By the clock, so that a set made again or restored from a backup repeats no revision.
    return max(revision + 1, time.time_ns() // 1000)


def _missing(name: str) -> SetInfo:
    raise NotFoundError(_("There are no stored records named “{name}”.", name=printable(name, 60)))


def _taken(name: str) -> ConflictError:
    return ConflictError(_("There are already records named “{name}”.", name=printable(name, 60)))
