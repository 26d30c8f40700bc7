"""The stored sets of records that a scenario rests on."""

from collections.abc import Iterable
from contextlib import suppress

from dashboard import store
from dashboard.access import Role, caller
from dashboard.store import records as record_sets
from dashboard.store.database import UnavailableError
from models.base import Json
from models.provenance import RestsOn, Selection


def is_readable(name: str) -> bool:
    """Whether the named set exists, and the caller may read it."""
    with suppress(UnavailableError):
        return caller().role >= Role.VIEWER and bool(record_sets.find(store.configured(), name))
    return False


def as_read(selection: Selection, stored: record_sets.Stored) -> RestsOn:
    """The selection with its set's present state, by which a later change is noticed."""
    info = stored.info
    state = {"name": info.name, "latest_import": info.latest_import, "revision": info.revision}
    return RestsOn.model_validate(selection.model_dump() | state)


def rests_on_set(doc: Json, name: str, sections: Iterable[str]) -> bool:
    """Whether any of these sections of a scenario, or of their elements, rests on the named set."""
    given = [doc[key] for key in sections if doc.get(key)]
    rows = [row for section in given for row in section.get("elements") or ()]
    return any(names_set(one.get("rests_on"), name) for one in (*given, *rows))


def names_set(rests_on: Json | None, name: str) -> bool:
    """Whether a `rests_on` is of the named set, however that is spelt."""
    key = record_sets.stored_key
    return bool(rests_on and key(rests_on.get("name", "")) == key(name))
