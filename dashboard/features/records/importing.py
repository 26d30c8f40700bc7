"""Dropping a file into a set of records: the preview, the confirmation, and the export."""

from dataclasses import replace
from itertools import chain, count
from typing import Any

from dashboard import store
from dashboard.access import Role, caller
from dashboard.features.records.import_preview import changes_in_words, outcome_sentence
from dashboard.features.records.showing import show_set
from dashboard.files.record_sets.memory import LISTS
from dashboard.files.scenario_file import file_name
from dashboard.files.tables import Options, Reading
from dashboard.store import record_files, records
from dashboard.store.database import Database
from dashboard.ui.actions import download, notice
from dashboard.ui.component import Widget
from dashboard.ui.importing.dialog import importer
from dashboard.ui.importing.upload import ImportRequest, imported, options_of
from dashboard.ui.operations import operation
from dashboard.ui.requests import Request
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from models.base import Json


class IntoSet(ImportRequest):
    """A file for the set named `into`. Without a name, a new set is proposed."""

    into: str = ""
    revision: int | None = None


class Named(Request):
    name: str


def import_button(name: str, primary: bool = False) -> Widget:
    """The button and the dialog that import a file into this set, or with "" into a new one."""
    return importer("read-into-records", _("Import a file…"), into=name, primary=primary)


@operation("read-into-records", Role.PLANNER, long=True)
def read_into_records(request: IntoSet) -> Json:
    """Show how a file is read and what it would change. Nothing is stored."""
    database = store.configured()
    name = request.into.strip() or free_name(database, _("My records"))
    changes: Json = {}

    def read(content: bytes, options: Options) -> Reading[Any]:
        reading: Reading[Any] = record_files.read_file(
            database, name, content, _as_shown(request, options)
        )
        if reading.value is None:
            return reading
        try:
            preview = record_files.preview_file(database, name, reading.value)
        except InputError as error:
            # The dialog stays, so that another unit or another set can be chosen.
            return replace(reading, value=None, error=str(error))
        changes.update(changes_in_words(preview))
        args = {"into": name, "revision": preview.revision}
        commands = {"confirm": "store-records", "args": args, "onward": "offer-update"}
        return replace(reading, value=(outcome_sentence(preview), commands))

    # The set remembers the earlier files, so the browser's memory of them is not needed.
    reply = imported(request.model_copy(update={"earlier": None}), read, lambda outcome: outcome)
    if request.wants_rejected_rows:
        return reply
    if request.fresh:
        reply["options"] = _remembered_lists(database, name, reply["headers"]) | reply["options"]
    return reply | {"into": _target(database, name), "changes": changes or None}


@operation("store-records", Role.PLANNER, long=True)
def store_records(request: IntoSet) -> Json:
    """Store a file whose preview was confirmed, unless the set has changed since."""
    database = store.configured()
    options = _as_shown(request, options_of(request.options))
    reading = record_files.read_file(database, request.into, request.file.read(), options)
    if reading.value is None:
        raise InputError(reading.error or _("The set has changed. Open the file again."))
    outcome = record_files.store_file(
        database, request.into, reading.value, caller().name, request.file.name, request.revision
    )
    stored = records.find(database, request.into)
    name = stored.name if stored else request.into
    text = _("Imported into “{name}”.", name=name) if outcome.number else ""
    return show_set(name) | notice(f"{text} {outcome_sentence(outcome)}".strip())


@operation("export-records", Role.VIEWER, long=True)
def export_records(request: Named) -> Json:
    content = record_files.exported(store.configured(), request.name)
    return download(file_name(request.name, "xlsx"), content)


def _as_shown(request: IntoSet, options: Options) -> Options:
    """Once the dialog has shown the remembered lists, one that is missing was emptied."""
    if request.fresh:
        return options
    return options.model_copy(update={name: getattr(options, name) for name in LISTS})


def _remembered_lists(database: Database, name: str, headers: list[str]) -> Json:
    """The keyword groups and other lists that the set remembers, for the dialog to edit."""
    layout = record_files.memory_of(database, name).layout_of(headers, None) if headers else None
    lists = layout.chosen.model_dump(include=set(LISTS)) if layout else {}
    return {option: values for option, values in lists.items() if values}


def free_name(database: Database, stem: str) -> str:
    """A name that no set has: the stem, with a number if need be."""
    names = chain([stem], (f"{stem} {number}" for number in count(2)))
    return next(name for name in names if not records.find(database, name))


def _target(database: Database, name: str) -> Json:
    """The field in which the set is named."""
    found = records.find(database, name)
    return {
        "name": found.name if found else name,
        "label": _("Set of records"),
        "help": _("The file joins this set. For a new set, type a new name.")
        if found
        else _("A new set. Name it after the depot or the road."),
        "sets": [one.name for one in records.listing(database)],
        "confirm": _("Store the records"),
    }
