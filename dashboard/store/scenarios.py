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
from models.base import Remark

_NOTE: TypeAdapter[str] = TypeAdapter(Remark)
_ABOUT = [column for column in versions.c if column.name != "document"]


@dataclass(frozen=True)
class Version:
    scenario: str
    number: int
    name: str
    author: str
    saved_at: datetime.datetime
    note: str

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


def create(database: Database, scenario: Scenario, author: str, note: str = "") -> Version:
    key = secrets.token_hex(6)
    with database.writing() as connection:
        connection.execute(scenarios.insert().values(id=key, latest=1, deleted=False))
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
    """The latest version by default. Links to a deleted scenario go on working."""
    _check_address(key, 1 if number is None else number)
    wanted = versions.c.number == (scenarios.c.latest if number is None else number)
    query = (
        sa.select(*_ABOUT, versions.c.document).join(scenarios).where(scenarios.c.id == key, wanted)
    )
    with database.reading() as connection:
        row = connection.execute(query).first()
    if row is None:
        raise NotFoundError
    if len(row.document) > jobs.LARGE_BYTES:
        jobs.declare_long()
    return Version(*row[:-1]), checked(json.loads(row.document))


def history(database: Database, key: str) -> list[Version]:
    """The newest first."""
    _check_address(key)
    query = sa.select(*_ABOUT).where(versions.c.scenario == key).order_by(versions.c.number.desc())
    with database.reading() as connection:
        found = [Version(*row) for row in connection.execute(query)]
    if not found:
        raise NotFoundError
    return found


def listing(database: Database, search: str = "", *, deleted: bool = False) -> list[Version]:
    """The latest version of each scenario whose name, author or note has all the words."""
    query = _latest().where(scenarios.c.deleted == deleted).order_by(versions.c.saved_at.desc())
    with database.reading() as connection:
        found = [Version(*row) for row in connection.execute(query)]
    # Searched here, since SQLite folds the case of English letters only.
    words = search.casefold().split()
    return [
        one
        for one in found
        if all(word in f"{one.name} {one.author} {one.note}".casefold() for word in words)
    ]


def set_deleted(database: Database, key: str, deleted: bool) -> None:
    _check_address(key)
    with database.writing() as connection:
        change = scenarios.update().where(scenarios.c.id == key).values(deleted=deleted)
        if not connection.execute(change).rowcount:
            raise NotFoundError


def _latest() -> sa.Select[*tuple[Any, ...]]:
    return sa.select(*_ABOUT).join(scenarios).where(versions.c.number == scenarios.c.latest)


def _check_address(key: object, number: object = 1) -> None:
    """The databases differ in what they make of a NUL or a huge number."""
    is_key = isinstance(key, str) and re.fullmatch(r"[0-9a-f]{1,16}", key)
    if not (is_key and isinstance(number, int) and 1 <= number < 10**9):
        raise NotFoundError


def _add(connection: sa.Connection, version: Version, scenario: Scenario) -> Version:
    if not scenario.name.strip():
        raise InputError(_("Give the scenario a name first."))
    try:
        _NOTE.validate_python(version.note)
    except ValidationError as error:
        raise InputError(_("Note") + f": {problems(error)[0].text}") from None
    text = json.dumps(document(scenario), separators=(",", ":"))
    if len(text) > MAX_SCENARIO_BYTES:
        raise too_large()
    connection.execute(versions.insert().values(**vars(version), document=text))
    return version


def _conflict(connection: sa.Connection, key: str) -> InputError:
    query = _latest().add_columns(scenarios.c.deleted).where(scenarios.c.id == key)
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
