"""Saved scenarios. Every change adds a version, and nothing is ever removed."""

import datetime
import json
import re
import secrets
from dataclasses import dataclass
from typing import Any

import sqlalchemy as sa
from pydantic import TypeAdapter, ValidationError

from dashboard import jobs
from dashboard.files.scenario_file import MAX_SCENARIO_BYTES, checked, document, too_large
from dashboard.store.database import Database
from dashboard.store.schema import now, scenarios, versions
from dashboard.wording.formats import moment, shortened
from dashboard.wording.language import _
from dashboard.wording.problems import InputError, problems
from models import Scenario
from models.base import Name, Remark

_NAME: TypeAdapter[str] = TypeAdapter(Name)
_NOTE: TypeAdapter[str] = TypeAdapter(Remark)
_STORED = [column for column in versions.c if column.name != "document"]
_ABOUT = [
    *_STORED,
    ~scenarios.c.deleted & (versions.c.number == sa.func.coalesce(scenarios.c.in_force, 0)),
    ~scenarios.c.deleted & (versions.c.number == sa.func.coalesce(scenarios.c.awaiting, 0)),
]


@dataclass(frozen=True)
class Version:
    scenario: str
    number: int
    name: str
    author: str
    saved_at: datetime.datetime
    note: str
    in_force: bool = False
    awaits_approval: bool = False

    def title(self) -> str:
        return _("{name}, version {number}", name=shortened(self.name, 60), number=self.number)

    def stamp(self) -> dict[str, Any]:
        """What a report of this version bears."""
        return {
            "version": self.number,
            "author": self.author,
            "date": self.saved_at.astimezone().date(),
        }


class NotFoundError(InputError):
    def __init__(self, text: str = "") -> None:
        super().__init__(text or _("There is no such saved scenario or version."))


class ConflictError(InputError):
    """The scenario has moved on from the version that a change was based on."""


def create(
    database: Database,
    scenario: Scenario,
    author: str,
    note: str = "",
    *,
    copied_from: str | None = None,
) -> Version:
    key = secrets.token_hex(6)
    source = copied_from if _is_key(copied_from) else None
    with database.writing() as connection:
        connection.execute(
            scenarios.insert().values(id=key, latest=1, deleted=False, copied_from=source)
        )
        return _add(connection, Version(key, 1, scenario.name, author, now(), note), scenario)


def save(
    database: Database, key: str, base: int, scenario: Scenario, author: str, note: str = ""
) -> Version:
    """Adds a version after `base`, unless someone else has done so first."""
    _check_address(key, base)
    unchanged = (scenarios.c.id == key) & (scenarios.c.latest == base) & ~scenarios.c.deleted
    with database.writing() as connection:
        if not connection.execute(
            scenarios.update().where(unchanged).values(latest=base + 1)
        ).rowcount:
            raise _conflict(connection, key)
        return _add(
            connection, Version(key, base + 1, scenario.name, author, now(), note), scenario
        )


def load(database: Database, key: str, number: int | None = None) -> tuple[Version, Scenario]:
    """Load a version, by default the latest. Links to a deleted scenario go on working."""
    _check_address(key, 1 if number is None else number)
    wanted = versions.c.number == (scenarios.c.latest if number is None else number)
    query = sa.select(*_ABOUT, versions.c.document).join_from(versions, scenarios)
    query = query.where(scenarios.c.id == key, wanted)
    with database.reading() as connection:
        row = connection.execute(query).first()
    if row is None:
        raise NotFoundError
    if len(row.document) > jobs.LARGE_BYTES:
        jobs.declare_long()
    return Version(*row[:-1]), checked(json.loads(row.document))


def history(database: Database, key: str) -> list[Version]:
    """A scenario's versions, the newest first."""
    _check_address(key)
    if not (found := matching(database, versions.c.scenario == key)):
        raise NotFoundError
    return sorted(found, key=lambda one: one.number, reverse=True)


def in_force(database: Database) -> list[Version]:
    """The version in force of each scenario that has one."""
    return matching(database, versions.c.number == scenarios.c.in_force, ~scenarios.c.deleted)


def matching(database: Database, *conditions: sa.ColumnElement[bool]) -> list[Version]:
    """The versions that meet the conditions, the last saved first."""
    query = sa.select(*_ABOUT).join_from(versions, scenarios).where(*conditions)
    with database.reading() as connection:
        rows = connection.execute(query.order_by(versions.c.saved_at.desc()))
        return [Version(*row) for row in rows]


def listing(database: Database, search: str = "", *, deleted: bool = False) -> list[Version]:
    """The latest version of each scenario whose name, author or note has all the words."""
    found = matching(
        database, versions.c.number == scenarios.c.latest, scenarios.c.deleted == deleted
    )
    # Searched here, since SQLite folds the case of English letters only.
    words = search.casefold().split()
    return [
        one
        for one in found
        if all(word in f"{one.name} {one.author} {one.note}".casefold() for word in words)
    ]


def set_deleted(
    database: Database, key: str, deleted: bool, *, even_in_force: bool = False
) -> None:
    """Delete a scenario or bring it back. While it is deleted, none of its versions is in force."""
    _check_address(key)
    this = scenarios.c.id == key
    with database.writing() as connection:
        if not connection.execute(scenarios.update().where(this).values(deleted=deleted)).rowcount:
            raise NotFoundError
        number = connection.scalar(sa.select(scenarios.c.in_force).where(this))
        if number and not even_in_force:
            raise ConflictError(
                _(
                    "Version {number} was approved, so only an approver can delete this scenario "
                    "or bring it back.",
                    number=number,
                )
            )


def check_signature(name: str, note: str) -> None:
    """Refuse a person's name or a note that is too long or cannot be printed."""
    for label, kind, text in ((_("Your name"), _NAME, name), (_("Note"), _NOTE, note)):
        try:
            kind.validate_python(text)
        except ValidationError as error:
            raise InputError(f"{label}: {problems(error)[0].text}") from None


def _is_key(key: object) -> bool:
    return isinstance(key, str) and bool(re.fullmatch(r"[0-9a-f]{1,16}", key))


def _check_address(key: object, number: object = 1) -> None:
    """Refuse an impossible key or number: the databases differ on a NUL or a huge number."""
    if not (_is_key(key) and isinstance(number, int) and 1 <= number < 10**9):
        raise NotFoundError


def _add(connection: sa.Connection, version: Version, scenario: Scenario) -> Version:
    if not scenario.name.strip():
        raise InputError(_("Give the scenario a name first."))
    check_signature(version.author, version.note)
    text = json.dumps(document(scenario), separators=(",", ":"))
    if len(text) > MAX_SCENARIO_BYTES:
        raise too_large()
    row = {column.name: getattr(version, column.name) for column in _STORED}
    connection.execute(versions.insert().values(**row, document=text))
    return version


def _conflict(connection: sa.Connection, key: str) -> InputError:
    query = sa.select(*_STORED, scenarios.c.deleted).join_from(versions, scenarios)
    query = query.where(scenarios.c.id == key, versions.c.number == scenarios.c.latest)
    row = connection.execute(query).first()
    if row is None:
        return NotFoundError()
    if row.deleted:
        return ConflictError(_("This scenario has been deleted."))
    return ConflictError(
        _(
            "There is a newer version of this scenario: number {number}, by {author}, {time}.",
            number=row.number,
            author=row.author,
            time=moment(row.saved_at),
        )
    )
