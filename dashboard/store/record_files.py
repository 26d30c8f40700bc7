"""A file into a stored set of records, and the set back out as a workbook."""

import json
from dataclasses import replace
from typing import Any

from dashboard.files.record_sets import Memory, RecordFile, read_record_set
from dashboard.files.record_sets.export import export_workbook
from dashboard.files.tables import Options, Reading
from dashboard.files.tables.dates import iso
from dashboard.jobs import report_progress
from dashboard.store import records
from dashboard.store.database import Database
from dashboard.store.records.rows import DATES
from dashboard.wording.language import _


def memory_of(database: Database, name: str) -> Memory:
    """What the set remembers of its files. A set that does not exist yet remembers nothing."""
    found = records.find(database, name)
    return Memory.model_validate(found.options if found else {})


def read_file(
    database: Database, name: str, content: bytes, options: Options
) -> Reading[RecordFile]:
    """Read a file with the choices that the set remembers. Nothing is stored."""
    return read_record_set(
        content,
        options,
        memory_of(database, name),
        lambda: records.load(database, name).records if records.find(database, name) else None,
    )


def preview_file(database: Database, name: str, file: RecordFile) -> records.Preview:
    """What storing the file would change."""
    report_progress(None, _("Comparing with the stored records"))
    return records.preview(
        database, name, file.records, withdrawn=file.withdrawn, rejected=file.rejected
    )


def store_file(
    database: Database,
    name: str,
    file: RecordFile,
    author: str,
    file_name: str,
    revision: int | None = None,
) -> records.Preview:
    """Store the file and remember how it was read. With a `revision`, only if the set is at it."""
    report_progress(None, _("Comparing with the stored records"))
    return records.store_import(
        database,
        name,
        file.records,
        author,
        file_name=file_name,
        withdrawn=file.withdrawn,
        rejected=file.rejected,
        options=file.memory.model_dump(mode="json", exclude_defaults=True),
        revision=revision,
        # A job that was cancelled ends here.
        before_commit=lambda: report_progress(None, _("Storing the records")),
    )


def exported(database: Database, name: str) -> bytes:
    """All that the set holds, as a workbook that can be imported again."""
    stored = records.load(database, name)
    listed = stored.listed
    excluded = replace(listed, orders=listed.orders.where(stored.marks == records.EXCLUDED))
    who = [_("Number"), _("When"), _("Who")]
    undone = [_("Undone on"), _("Undone by")]
    corrections = [
        _cells(
            *(one.number, one.made_at, one.author, one.kind, one.subject),
            *(_in_words(one.before), _in_words(one.after), one.note),
            *(one.taken_back_at, one.taken_back_by),
        )
        for one in records.corrections(database, name)
    ]
    counted = ("added", "changed", "unchanged", "rejected")
    imports = [
        _cells(
            *(one.number, one.made_at, one.author, one.file_name),
            *(one.counts[key] for key in counted),
            *(one.undone_at, one.undone_by),
        )
        for one in records.imports(database, name)
    ]
    changes = [_("Change"), _("Concerns"), _("Before"), _("After"), _("Note")]
    counts = [_("File"), _("Added"), _("Changed"), _("Unchanged"), _("Rejected")]
    logs = [
        (_("Corrections"), [*who, *changes, *undone], corrections),
        (_("Imports"), [*who, *counts, *undone], imports),
    ]
    return export_workbook(stored.records, excluded, logs)


def _cells(*values: Any) -> list[str | float]:
    return [value if isinstance(value, int) else str(value or "") for value in values]


def _in_words(values: dict[str, Any]) -> str:
    """A correction's values as JSON, with its times as dates."""
    shown = {
        key: iso(value) if key in DATES and value is not None else value
        for key, value in values.items()
    }
    return json.dumps(shown, ensure_ascii=False) if values else ""
