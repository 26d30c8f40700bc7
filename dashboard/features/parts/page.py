"""The Parts page: its form, and the upload and download of its parts list."""

from dash import html
from dash.development.base_component import Component

from dashboard.access import Role
from dashboard.features.parts.analysis import PARTS
from dashboard.features.parts.files import parts_table, read_parts
from dashboard.features.parts.findings import SolvedParts, items_table, listed_rows
from dashboard.features.parts.forms import formula, item_form
from dashboard.files.scenario_file import file_name
from dashboard.files.writing import workbook
from dashboard.ui import blocks
from dashboard.ui.actions import button, download, edit, local_action, server_action
from dashboard.ui.importing.dialog import importer
from dashboard.ui.importing.upload import ImportRequest, imported
from dashboard.ui.inputs import box, fold, slider
from dashboard.ui.operations import operation
from dashboard.ui.page import AnalysisPage
from dashboard.ui.requests import Draft
from dashboard.ui.slider_positions import decades, evenly
from dashboard.wording.formats import exact
from dashboard.wording.language import _
from models.base import Json


def _file_buttons() -> list[Component]:
    return [
        importer("read-parts", _("Upload…")),
        button(server_action(_("Template"), "template", kind="parts")),
    ]


def _form() -> list[Component]:
    files = [*_file_buttons(), button(server_action(_("Download"), "download-parts"))]
    return [
        html.Div(files, className="bar offers"),
        box("parts.environment"),
        slider("parts.temperature_shift", evenly(-30, 60, 1), placeholder="0"),
        slider("parts.mission_hours", decades(10, 1e6), placeholder="8760"),
        box("parts.units_in_service", placeholder="1"),
        html.Div(item_form(), className="fold"),
        fold(_("Spread of repair times"), box("parts.repair_sigma")),
    ]


def _items(solved: SolvedParts) -> list[Json]:
    places = [row if isinstance(row, int) else None for row in listed_rows(solved.inputs)]
    chooses = {"kind": "choose", "section": "parts", "places": places}
    return [blocks.table(items_table(solved)) | chooses, formula(solved)]


def _doubts(solved: SolvedParts) -> list[Json]:
    shown = blocks.panel(PARTS.panel("doubts"), solved)
    done = local_action(
        _("I have added these rows, or they do not count"), edit({"parts.unplaced": None})
    )
    return [shown[0], blocks.offers(done), *shown[1:]] if solved.inputs.unplaced else shown


@operation("read-parts", Role.GUEST, long=True)
def read_file(request: ImportRequest) -> Json:
    """Read an uploaded parts list, to replace the items."""

    def use(found: Json) -> tuple[str, Json]:
        summary = _("Items: {count}. They replace the list.", count=exact(len(found["items"])))
        changes = {f"parts.{key}": found.get(key) for key in ("items", "unplaced", "note")}
        return summary, {"fill": [["parts", {"environment": "GF"}]]} | edit(changes)

    return imported(request, read_parts, use)


@operation("download-parts", Role.GUEST)
def download_parts(request: Draft) -> Json:
    solved = request.working_section(PARTS)
    table = parts_table(solved.inputs, solved.results)
    return download(file_name(table.title, "xlsx"), workbook([table]))


PAGE = AnalysisPage(
    PARTS,
    _form,
    starters=_file_buttons,
    actions=lambda _solved: [server_action(_("Send to Repair"), "parts-to-repair")],
    instead={"items": _items, "doubts": _doubts},
    rows="items",
)
