"""What every upload of a table does on the server."""

from collections.abc import Callable
from typing import Any

from pydantic import ValidationError

from dashboard.access import Role
from dashboard.examples.templates import TEMPLATES
from dashboard.files.rejected_rows import left_out_file
from dashboard.files.scenario_file import file_name
from dashboard.files.tables.reading import MAX_UPLOAD_BYTES, Options, Reading
from dashboard.files.writing import workbook
from dashboard.ui.actions import download
from dashboard.ui.component import Json
from dashboard.ui.importing.choices import choices_in_words
from dashboard.ui.importing.dialog import preview
from dashboard.ui.importing.earlier_choices import Choices, read_with_earlier
from dashboard.ui.operations import operation, uploaded
from dashboard.wording.language import _
from dashboard.wording.problems import InputError


def imported(
    request: Json,
    read: Callable[[bytes, Options], Reading[Any]],
    use: Callable[[Any], tuple[str, Json]],
    usual: Choices | None = None,
) -> Json:
    """Read an upload, and give what the dialog shows of it.

    The request's `options` are the choices for this file, by path, and `earlier` has the choices
    and headers of the file before. A `fresh` upload also tries the `usual` choices.
    """
    _name, content = uploaded(request)
    if len(content) > MAX_UPLOAD_BYTES:
        megabytes = MAX_UPLOAD_BYTES // 10**6
        raise InputError(
            _("The file is too large: the limit is {megabytes} MB.", megabytes=megabytes)
        )
    earlier = request.get("earlier") or {"options": {}, "headers": []}
    to_try = ((usual or {}) if request.get("fresh") else {}) | earlier["options"]
    reading, choices, waiting = read_with_earlier(
        lambda tried: read(content, _options(tried)), request["options"], to_try, earlier["headers"]
    )
    if request.get("leftOut"):
        return download(file_name(_("Left out"), "csv"), left_out_file(reading))
    return preview(reading, use) | {
        "options": choices,
        "choices": choices_in_words(choices, reading),
        "kept": choices != request["options"],
        "earlier": earlier | {"options": waiting},
    }


def _options(choices: Choices) -> Options:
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


@operation("template", Role.GUEST)
def download_template(request: Json) -> Json:
    table = TEMPLATES[request["kind"]]()
    return download(file_name(table.title, "xlsx"), workbook([table]))
