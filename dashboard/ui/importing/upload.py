"""What every upload of a table does on the server."""

from collections.abc import Callable
from typing import Any

from pydantic import Field, ValidationError

from dashboard.files.rejected_rows import rejected_rows_file
from dashboard.files.scenario_file import file_name
from dashboard.files.tables.reading import Options, Reading
from dashboard.ui.actions import download
from dashboard.ui.importing.choices import choices_in_words
from dashboard.ui.importing.dialog import preview
from dashboard.ui.importing.earlier_choices import Choices, read_with_earlier
from dashboard.ui.requests import KeptFile, Request
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from models.base import Json


class EarlierFile(Request):
    options: Choices = Field(default_factory=dict)
    headers: list[str] = Field(default_factory=list)


class ImportRequest(Request):
    """An uploaded table with the choices made for it, by path, and for the file before it.

    `told` is the value of the working scenario that the page's importer asked for.
    """

    file: KeptFile
    options: Choices = Field(default_factory=dict)
    earlier: EarlierFile | None = None
    fresh: bool = False
    told: Any = None
    wants_rejected_rows: bool = Field(False, alias="leftOut")


def imported(
    request: ImportRequest,
    read: Callable[[bytes, Options], Reading[Any]],
    use: Callable[[Any], tuple[str, Json]],
    usual: Choices | None = None,
) -> Json:
    """Read an upload, and give what the dialog shows of it.

    A `fresh` upload also tries the `usual` choices.
    """
    content = request.file.read()
    earlier = request.earlier or EarlierFile()
    to_try = ((usual or {}) if request.fresh else {}) | earlier.options
    reading, choices, waiting = read_with_earlier(
        lambda tried: read(content, options_of(tried)), request.options, to_try, earlier.headers
    )
    if request.wants_rejected_rows:
        return download(file_name(_("Left out"), "csv"), rejected_rows_file(reading))
    return preview(reading, use) | {
        "options": choices,
        "choices": choices_in_words(choices, reading),
        "kept": choices != request.options,
        "earlier": {"options": waiting, "headers": earlier.headers},
    }


def options_of(choices: Choices) -> Options:
    """The choices, which are by path, as options."""
    nested: Json = {}
    for path, value in choices.items():
        option, dot, key = path.partition(".")
        nested[option] = nested.get(option, {}) | {key: value} if dot else value
    try:
        return Options.model_validate(nested)
    except ValidationError:
        raise InputError(
            _("The last choice cannot be used: a text or a list is too long. Shorten it.")
        ) from None
