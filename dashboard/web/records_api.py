"""/api/v1/records: what `ramplan records` does, for a script on another machine."""

import datetime
from typing import Annotated, Any, Literal

from pydantic import Field, RootModel, ValidationError

from dashboard import store
from dashboard.access import Role, caller
from dashboard.files.rejected_rows import rejected_row_lines
from dashboard.files.scenario_file import document
from dashboard.files.tables import Options, Reading
from dashboard.store import record_files, records
from dashboard.web.endpoint import Endpoint
from dashboard.wording.language import using_language
from dashboard.wording.problems import InputError, Problem, problems, summary
from dashboard.workspace.record_answers import (
    Counts,
    SetEntry,
    Undone,
    figures_of,
    set_entries,
    undo_latest,
)
from dashboard.workspace.transfers.monthly.report import monthly_report
from dashboard.workspace.transfers.update_from_records import updated_scenario
from models import Scenario
from models.base import Document, Json, Name
from models.records.figures import Figures


class Sets(RootModel[list[SetEntry]]):
    pass


class Importing(Document):
    file_name: Annotated[Name, Field(description="For the log of imports.")] = ""
    options: Annotated[
        str, Field(description='Answers as JSON, such as {"codes": {"PM01": "failure"}}.')
    ] = "{}"
    preview: Annotated[bool, Field(description="Only count, and store nothing.")] = False


class Imported(Counts):
    """`removed` are stored rows of orders that the file lists as open or cancelled."""

    removed: int
    understood: str
    warnings: list[str]


class Period(Document):
    first: Annotated[datetime.date, Field(alias="from")]
    last: Annotated[datetime.date, Field(alias="to", description="This day is included.")]


class Monthly(Document):
    month: Annotated[str, Field(description="Such as 2026-11.")]
    format: Literal["pdf", "xlsx"] = "pdf"
    lang: Literal["en", "pl"] = "en"


class Undoing(Document):
    number: Annotated[
        int | None, Field(description="Refuse with 409 unless this import is the latest.")
    ] = None


class Updating(Document):
    scenario: Scenario
    start: datetime.date | None = None


class Updated(Document):
    scenario: Annotated[Json, Field(description="As in a scenario file.")]
    warnings: list[str]


def list_records(_query: Document) -> Sets:
    """The stored sets of records."""
    return Sets(set_entries(store.configured()))


def import_records(query: Importing, name: str, content: bytes) -> Imported:
    """Import a file into a set, which is made if it is new. An open question gets 422."""
    try:
        options = Options.model_validate_json(query.options)
    except ValidationError as error:
        raise _refusal(problems(error, "options")) from None
    database = store.configured()
    reading = record_files.read_file(database, name, content, options)
    if reading.value is None:
        raise InputError(reading.error) if reading.error else _refusal(_questions(reading))
    if query.preview:
        outcome = record_files.preview_file(database, name, reading.value)
    else:
        outcome = record_files.store_file(
            database, name, reading.value, caller().name, query.file_name
        )
    warnings = [
        *(offer.text for offer in reading.offers),
        *rejected_row_lines(reading),
        *reading.warnings,
        *outcome.warnings,
    ]
    return Imported(
        **outcome.counts, removed=outcome.removed, understood=reading.understood, warnings=warnings
    )


def _questions(reading: Reading[Any]) -> list[Problem]:
    """Each open question, at the path of the option that answers it."""
    asked = [
        (one.option, one.question, list(one.choices or ()))
        for one in reading.settings
        if one.question
    ]
    meanings = ["failure", "planned", "end", "ignore"]
    asked += [
        (f"codes.{code.text}", f"What does “{code.text}” mean (rows: {code.rows})?", meanings)
        for code in reading.codes
        if code.meaning is None
    ]
    return [
        Problem(("options", *path.split(".", 1)), question + _one_of(choices))
        for path, question, choices in asked
    ]


def _one_of(choices: list[str]) -> str:
    return " Give one of: " + ", ".join(f'"{one}"' for one in choices) + "." if choices else ""


def _refusal(found: list[Problem]) -> InputError:
    refusal = InputError("Nothing was stored. " + summary(found))
    refusal.problems = found
    return refusal


def record_figures(query: Period, name: str) -> Figures:
    """A set's figures for a period."""
    return figures_of(store.configured(), name, query.first, query.last)


def report_month(query: Monthly, name: str) -> bytes:
    """A month's report against earlier months and the plan in force, as a PDF or a workbook."""
    with using_language(query.lang):
        return monthly_report(name, query.month, query.format)


def undo_import(query: Undoing, name: str) -> Undone:
    """Undo a set's latest import."""
    return undo_latest(store.configured(), name, caller().name, query.number)


def export_records(_query: Document, name: str) -> bytes:
    """All that a set holds, as a workbook."""
    return record_files.exported(store.configured(), name)


def update_scenario(body: Updating, name: str) -> Updated:
    """A scenario brought up to date from a set. Nothing is stored."""
    scenario, warnings = updated_scenario(body.scenario, name, body.start)
    return Updated(scenario=document(scenario), warnings=warnings)


def delete_records(_query: Document, name: str) -> Sets:
    """Delete a set for good. The answer lists those that are left."""
    records.delete(store.configured(), name)
    return list_records(_query)


_SET = "/records/<name>"
ENDPOINTS = [
    Endpoint("GET", "/records", Role.VIEWER, list_records, Document, Sets),
    Endpoint(
        "POST",
        f"{_SET}/imports",
        Role.PLANNER,
        import_records,
        Importing,
        Imported,
        body="file",
        long=True,
    ),
    Endpoint("GET", f"{_SET}/figures", Role.VIEWER, record_figures, Period, Figures),
    Endpoint("GET", f"{_SET}/report", Role.VIEWER, report_month, Monthly, None),
    Endpoint(
        "POST", f"{_SET}/undo", Role.PLANNER, undo_import, Undoing, Undone, body="none", long=True
    ),
    Endpoint(
        "GET", f"{_SET}/export", Role.VIEWER, export_records, Document, None, formats=("xlsx",)
    ),
    Endpoint("POST", f"{_SET}/update", Role.VIEWER, update_scenario, Updating, Updated, long=True),
    Endpoint("DELETE", _SET, Role.PLANNER, delete_records, Document, Sets, long=True),
]
