"""What the commands and the API say about stored records, in the same JSON."""

import datetime
from collections.abc import Sequence

from dashboard.store import records
from dashboard.store.database import Database
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from models.base import Document
from models.records.figures import Figures, figures
from models.records.punctuality import Task


class SetEntry(Document):
    """A set of records. `latest_import` is 0 before the first."""

    name: str
    latest_import: int
    changed_at: datetime.datetime


class Counts(Document):
    """The rows of a file, by what its import does with them."""

    added: int
    changed: int
    unchanged: int
    rejected: int


class Undone(Document):
    """The import that was undone, by its number and its file."""

    undone: int
    file_name: str


def set_entries(database: Database) -> list[SetEntry]:
    return [
        SetEntry(name=one.name, latest_import=one.latest_import, changed_at=one.changed_at)
        for one in records.listing(database)
    ]


def figures_of(
    database: Database,
    name: str,
    first: datetime.date,
    last: datetime.date,
    tasks: Sequence[Task] = (),
) -> Figures:
    """A set's figures for a period, with both days included. The `tasks` give `on_time`."""
    if last < first:
        raise InputError(
            _("The period ends on {last}, before it starts on {first}.", first=first, last=last)
        )
    return figures(records.load(database, name).records, first, last, tasks=tasks)


def undo_latest(database: Database, name: str, author: str, number: int | None = None) -> Undone:
    undone = records.undo(database, name, author, number)
    return Undone(undone=undone.number, file_name=undone.file_name)
