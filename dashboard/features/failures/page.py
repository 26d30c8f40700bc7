"""The Failures page: the upload of records, and the choice of fits to send on."""

from dash import html
from dash.development.base_component import Component

from dashboard.access import Role, caller
from dashboard.features.failures import choosing  # noqa: F401 - it declares its operations
from dashboard.features.failures.analysis import FAILURES
from dashboard.features.failures.findings import SolvedFailures, recommended_rows
from dashboard.features.failures.fitting import own_inputs, refitted
from dashboard.features.failures.stored import left_out_note
from dashboard.features.failures.tables import components_table
from dashboard.files.records import Records, read_records
from dashboard.files.scenario_file import file_name
from dashboard.files.tram_history import history_file
from dashboard.ui import blocks
from dashboard.ui.actions import button, download, edit, local_action, menu, server_action
from dashboard.ui.component import Widget
from dashboard.ui.importing.dialog import importer
from dashboard.ui.importing.upload import ImportRequest, imported
from dashboard.ui.inputs import box, when
from dashboard.ui.operations import operation
from dashboard.ui.page import AnalysisPage
from dashboard.ui.requests import Request
from dashboard.wording import terms
from dashboard.wording.formats import exact
from dashboard.wording.language import _
from models.base import Json
from models.fitting.readings import better_reading, is_misread


def _file_buttons() -> list[Component]:
    stored = button(server_action(_("Stored records…"), "choose-records"))
    return [
        importer("read-records", _("Choose or drop a file…"), tells="failures"),
        *([stored] if caller().role >= Role.VIEWER else []),
        menu(
            _("Templates"),
            button(server_action(_("A history of work"), "template", kind="history")),
            button(server_action(_("A list of lives"), "template", kind="lives")),
            button(server_action(_("The synthetic tram history"), "example-history")),
        ),
    ]


def _form() -> list[Component]:
    to_repair = [
        button(server_action(_("As booth failures λ₁₂"), "rate-to-repair", rate="lambda12")),
        button(server_action(_("As plaza failures λ₂₃"), "rate-to-repair", rate="lambda23")),
    ]
    return [
        html.Div(_file_buttons(), className="bar offers"),
        box("failures.source", "text"),
        Widget("Picker", path="failures.components", label=_("Component"), unnamed=_("Component")),
        when(
            "failures.components.#.other_reading",
            box("failures.components.#.after_failure", placeholder=_("Replaced by a new one")),
        ),
        box("failures.components.#.chosen", placeholder=_("The best fit")),
        html.Div(
            [
                html.H2(_("Send its rate to the Repair page")),
                box("failures.units_in_service", placeholder="1"),
                box("failures.units_per_year"),
                html.Div(to_repair, className="bar offers"),
            ],
            className="fold",
        ),
    ]


def _components(solved: SolvedFailures) -> list[Json]:
    """The table of components, with a tick for each one to send to the cycle."""
    usable = [row for row, one in enumerate(solved.results.components) if one.life]
    ticked = recommended_rows(solved)
    actions = [
        server_action(_("Send ticked to the cycle"), "lives-to-cycle", primary=True, only=False),
        server_action(_("Make a new cycle of them"), "lives-to-cycle", only=True),
    ]
    picks = {"section": "failures", "usable": usable, "ticked": ticked, "actions": actions}
    table = blocks.table(components_table(solved))
    if caller().role >= Role.VIEWER:
        table["note"] = f"{table['note']} {left_out_note(solved.inputs)}".strip()
    return [table | picks | {"kind": "picks"}]


def _switch_readings(solved: SolvedFailures) -> list[Json]:
    """A button that gives each component the reading that fits it clearly better."""
    changes: dict[str, object] = {}
    for row, one in enumerate(solved.inputs.components):
        if is_misread(one) and one.other_reading:
            changes[f"failures.components.{row}.after_failure"] = better_reading(one)
            changes[f"failures.components.{row}.chosen"] = None
    return [local_action(_("Use what fits better"), edit(changes))] if changes else []


@operation("read-records", Role.GUEST, long=True)
def read_file(request: ImportRequest) -> Json:
    """Read uploaded failure records and fit their lives."""
    before = own_inputs(request.told)

    def use(records: Records) -> tuple[str, Json]:
        fits = refitted(records, request.file.name, before)
        summary = _(
            "Lives to fit – components: {components}. Failures: {failures}. "
            "Suspensions: {suspensions}. Lives are in {unit}.",
            components=exact(len(fits["components"])),
            failures=exact(sum(one["failures"] for one in fits["components"])),
            suspensions=exact(sum(one["suspensions"] for one in fits["components"])),
            unit=_(terms.UNITS[records.unit]),
        )
        if before and before.get("unit", "day") != records.unit:
            summary += " " + _(
                "The present ones are in {unit}.", unit=_(terms.UNITS[before.get("unit", "day")])
            )
            if before.get("units_per_year"):
                summary += " " + _("The use in a year will have to be entered again.")
        return summary, edit({"failures": fits})

    by_meter = before.get("unit", "day") != "day"
    return imported(request, read_records, use, {"basis": "meter"} if by_meter else None)


@operation("example-history", Role.GUEST)
def download_example(_request: Request) -> Json:
    return download(file_name(_("Synthetic history"), "csv"), history_file())


PAGE = AnalysisPage(
    FAILURES,
    _form,
    starters=_file_buttons,
    actions=_switch_readings,
    instead={FAILURES.main.key: _components},
    rows="components",
)
