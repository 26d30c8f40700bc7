"""Decisions on saved versions. One is never changed: a later approval supersedes an earlier."""

import datetime
import json
from dataclasses import dataclass, replace
from typing import Any, Literal

import sqlalchemy as sa

from dashboard.store import scenarios as saved
from dashboard.store.database import Database
from dashboard.store.scenarios import ConflictError, NotFoundError, Version
from dashboard.store.schema import approvals, scenarios, versions
from dashboard.wording.language import _
from models.base import Json

Decision = Literal["approved", "returned"]

_LISTED = ("scenario", "number", "version", "decision", "approver", "made_at", "note")
# A version that differs from another only in these keys has the same inputs.
_LABELS = ("name", "format", "from_example")


@dataclass(frozen=True)
class Approval:
    """A decision on a `version`. Its `number` counts the scenario's decisions."""

    scenario: str
    number: int
    version: int
    decision: Decision
    approver: str
    made_at: datetime.datetime
    note: str
    in_force: bool


@dataclass(frozen=True)
class Signed:
    """What an approval keeps: the result document, and the PDF with its language."""

    results: Json
    pdf: bytes
    language: str


def decide(
    database: Database,
    version: Version,
    approver: str,
    made_at: datetime.datetime,
    note: str,
    signed: Signed | None,
) -> Approval:
    """Approve a version with what was `signed`, or return it if nothing was."""
    saved.check_signature(approver, note)
    key, number = version.scenario, version.number
    its_scenario = scenarios.update().where(scenarios.c.id == key)
    with database.writing() as connection:
        # This locks the scenario's row, so that decisions made at once take turns.
        answered = sa.case((scenarios.c.awaiting > number, scenarios.c.awaiting))
        connection.execute(its_scenario.values(awaiting=answered))
        _check_undecided(connection, version)
        earlier = sa.select(sa.func.count()).where(approvals.c.scenario == key)
        made = Approval(
            scenario=key,
            number=connection.execute(earlier).scalar_one() + 1,
            version=number,
            decision="approved" if signed else "returned",
            approver=approver,
            made_at=made_at,
            note=note,
            in_force=signed is not None,
        )
        row = {name: getattr(made, name) for name in _LISTED}
        if signed:
            row |= vars(signed) | {"results": json.dumps(signed.results, separators=(",", ":"))}
            connection.execute(its_scenario.values(in_force=number))
        connection.execute(approvals.insert().values(row))
    return made


def check_undecided(database: Database, version: Version) -> None:
    """Refuse a version that is in force, or whose scenario is deleted."""
    with database.reading() as connection:
        _check_undecided(connection, version)


def send(database: Database, version: Version) -> Version:
    """Let a version await approval, in place of any other of its scenario."""
    change = scenarios.update().where(scenarios.c.id == version.scenario)
    with database.writing() as connection:
        connection.execute(change.values(awaiting=version.number))
        _check_undecided(connection, version)
    return replace(version, awaits_approval=True)


def history(database: Database, key: str) -> list[Approval]:
    """A scenario's decisions, the newest first."""
    # This refuses a scenario that does not exist.
    saved.history(database, key)
    return _found(database, approvals.c.scenario == key)


def numbered(database: Database, key: str, number: int) -> Approval:
    for one in history(database, key):
        if one.number == number:
            return one
    raise NotFoundError(_("There is no such approval."))


def everything(database: Database) -> list[Approval]:
    """The decisions on all scenarios. Each scenario's come newest first."""
    return _found(database, sa.true())


def in_force(database: Database) -> list[Approval]:
    """The approval in force of each scenario that has one, the newest first."""
    found = _found(database, _is_in_force())
    return sorted(found, key=lambda one: one.made_at, reverse=True)


def awaiting(database: Database) -> list[Version]:
    """The versions that were sent for approval and have no decision yet, the newest first."""
    return saved.matching(database, versions.c.number == scenarios.c.awaiting, ~scenarios.c.deleted)


def signed(database: Database, approval: Approval) -> Signed:
    """The figures and the PDF as they were when a version was approved."""
    query = sa.select(approvals.c.results, approvals.c.pdf, approvals.c.language).where(
        approvals.c.scenario == approval.scenario, approvals.c.number == approval.number
    )
    with database.reading() as connection:
        row = connection.execute(query).one()
    if row.pdf is None:
        raise NotFoundError(_("This version was returned, so nothing was signed."))
    return Signed(json.loads(row.results), row.pdf, row.language)


def is_own(database: Database, version: Version, name: str) -> bool:
    """Whether this person saved the version, or was the first to save its inputs.

    So a version stays its author's when another restores, renames, copies or saves it again.
    """
    name = name.casefold()
    if version.author.casefold() == name:
        return True
    with database.reading() as connection:
        earlier = _earlier(connection, version)
        if all(one.author.casefold() != name for one in earlier):
            return False
        inputs = _inputs(connection, version.scenario, version.number)
        same = (one for one in earlier if _inputs(connection, one.scenario, one.number) == inputs)
        first = next(same, None)
    return first is not None and first.author.casefold() == name


def _earlier(connection: sa.Connection, version: Version) -> list[sa.Row[*tuple[Any, ...]]]:
    """The versions before this one, in its scenario and those it was copied from, oldest first."""
    found: list[sa.Row[*tuple[Any, ...]]] = []
    key, before = version.scenario, versions.c.number < version.number
    while key:
        query = sa.select(versions.c.scenario, versions.c.number, versions.c.author)
        query = query.where(versions.c.scenario == key, before).order_by(versions.c.number)
        found[:0] = connection.execute(query).all()
        source = sa.select(scenarios.c.copied_from).where(scenarios.c.id == key)
        key, before = connection.scalar(source) or "", versions.c.saved_at <= version.saved_at
    return found


def _inputs(connection: sa.Connection, key: str, number: int) -> Json:
    query = sa.select(versions.c.document).where(
        versions.c.scenario == key, versions.c.number == number
    )
    document = json.loads(connection.execute(query).scalar_one())
    return {name: value for name, value in document.items() if name not in _LABELS}


def _is_in_force() -> sa.ColumnElement[bool]:
    others = approvals.alias()
    last_approved = sa.select(sa.func.max(others.c.number)).where(
        others.c.scenario == approvals.c.scenario, others.c.decision == "approved"
    )
    is_last = approvals.c.number == sa.func.coalesce(last_approved.scalar_subquery(), 0)
    return is_last & ~scenarios.c.deleted


def _found(database: Database, condition: sa.ColumnElement[bool]) -> list[Approval]:
    columns = [*(approvals.c[name] for name in _LISTED), _is_in_force()]
    query = sa.select(*columns).where(condition)
    query = query.join_from(approvals, scenarios, scenarios.c.id == approvals.c.scenario)
    with database.reading() as connection:
        rows = connection.execute(query.order_by(approvals.c.number.desc()))
        return [Approval(*row) for row in rows]


def _check_undecided(connection: sa.Connection, version: Version) -> None:
    state = connection.execute(scenarios.select().where(scenarios.c.id == version.scenario)).one()
    if state.deleted:
        raise ConflictError(_("This scenario has been deleted."))
    if state.in_force == version.number:
        raise ConflictError(
            _(
                "Version {number} is in force already. To replace it, approve another version.",
                number=version.number,
            )
        )
