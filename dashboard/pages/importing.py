"""What every upload of a table does on the server."""

from collections.abc import Callable
from typing import Any

from dashboard.access import Role
from dashboard.examples.templates import TEMPLATES
from dashboard.files.left_out import left_out_file
from dashboard.files.scenario_file import file_name
from dashboard.files.tables.reading import MAX_UPLOAD_BYTES, Options, Reading
from dashboard.files.writing import workbook
from dashboard.pages.operations import operation, uploaded
from dashboard.widgets.actions import download
from dashboard.widgets.component import Json
from dashboard.widgets.importer import preview
from dashboard.wording.language import _
from dashboard.wording.problems import InputError


def imported(
    request: Json,
    read: Callable[[bytes, Options], Reading[Any]],
    use: Callable[[Any], tuple[str, Json]],
) -> Json:
    _name, content = uploaded(request)
    if len(content) > MAX_UPLOAD_BYTES:
        megabytes = MAX_UPLOAD_BYTES // 10**6
        raise InputError(
            _("The file is too large: the limit is {megabytes} MB.", megabytes=megabytes)
        )
    reading = read(content, Options.model_validate(request["options"]))
    if request.get("leftOut"):
        return download(file_name(_("Left out"), "csv"), left_out_file(reading))
    return preview(reading, use)


@operation("template", Role.GUEST)
def download_template(request: Json) -> Json:
    table = TEMPLATES[request["kind"]]()
    return download(file_name(table.title, "xlsx"), workbook([table]))
