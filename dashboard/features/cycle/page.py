"""The Cycle page: its form, and the upload and download of its elements."""

from dash import html
from dash.development.base_component import Component

from dashboard.access import Role
from dashboard.features.cycle.analysis import CYCLE
from dashboard.features.cycle.calendar_tab import calendar_form, calendar_panel
from dashboard.features.cycle.examples import TRAMS
from dashboard.features.cycle.files.elements import elements_table, read_elements
from dashboard.features.cycle.findings.evidence import is_lengthened_in_doubt
from dashboard.features.cycle.findings.intervals import SolvedCycle, advised, money, pairs, unplaced
from dashboard.features.cycle.findings.plans import cheaper_by
from dashboard.features.cycle.terms import SEVERITY_WORDS
from dashboard.files.scenario_file import file_name
from dashboard.files.writing import workbook
from dashboard.ui import blocks
from dashboard.ui.actions import button, buttons, download, edit, local_action, server_action
from dashboard.ui.component import Widget
from dashboard.ui.importing.dialog import importer
from dashboard.ui.importing.upload import ImportRequest, imported
from dashboard.ui.inputs import box, column, fold, grid, optional, slider, unit_words, unless
from dashboard.ui.operations import operation
from dashboard.ui.page import AnalysisPage
from dashboard.ui.requests import Draft
from dashboard.ui.slider_positions import decades, evenly
from dashboard.wording.formats import exact
from dashboard.wording.language import _
from models.base import Json
from models.cycle.inputs import CYCLE_DEFAULTS, MAX_ELEMENTS

_UNIT, _COST_UNIT = "cycle.unit", "cycle.cost_unit"
_SELECTED = "cycle.elements.#"
# A life that is edited by hand no longer rests on the records.
_FITTED = ("source", "evidence")
_ELEMENT_COLUMNS = {
    "id": column(56, "text"),
    "name": column(140, "text"),
    "life.family": column(108, clears=_FITTED),
    "life.mean": column(84, clears=_FITTED, unit=_UNIT),
    "life.sd": column(88, clears=_FITTED, unit=_UNIT),
    "severity": column(76),
    "cost": column(64, unit=_COST_UNIT),
    "failure_cost": column(94, unit=_COST_UNIT),
    "current": column(76, unit=_UNIT),
    "at_most": column(92, unit=_UNIT),
    "source": column(130, "text", fixed=True),
    "hazard": column(200, "text"),
    "life.shape": column(76, clears=_FITTED),
    "life.scale": column(76, clears=_FITTED),
    "max_failures_per_year": column(104),
    "after_failure": column(104),
    "inspection.warning_time": column(110, unit=_UNIT),
    "inspection.cost": column(96, unit=_COST_UNIT),
}


def _form() -> list[Component]:
    trams = [
        server_action(_(tram.title), "example-section", name=tram.key, section="cycle")
        for tram in TRAMS
    ]
    return [
        slider("cycle.weights.severity", evenly(0, 4, 0.05), placeholder="2"),
        slider("cycle.weights.likelihood", evenly(0, 4, 0.05), placeholder="1"),
        slider("cycle.tolerable.0", evenly(0, 4, 0.05)),
        slider("cycle.tolerable.1", evenly(0, 4, 0.05)),
        box("cycle.step", stops=decades(0.01, 10_000), placeholder="1", unitWords=unit_words()),
        _element_form(),
        fold(
            _("Caution"),
            box("cycle.cautious", implied=True),
            box("cycle.lengthen_in_doubt", implied=True),
        ),
        optional(
            _("Costs"),
            {"cycle.objective": "cost", "cycle.visit_cost": 60},
            box("cycle.cost_unit", "text", placeholder=CYCLE_DEFAULTS["cost_unit"]),
            box("cycle.objective", implied="risk"),
            box("cycle.visit_cost"),
        ),
        optional(
            _("Service levels"),
            {"cycle.max_levels": 2},
            slider("cycle.max_levels", evenly(1, 10, 1)),
        ),
        calendar_form(),
        fold(
            _("Units"),
            box("cycle.unit"),
            box("cycle.units_per_year"),
            unless("cycle.fleet", box("cycle.vehicles")),
        ),
        html.Div([html.H2(_("Load a tram from the paper")), buttons(*trams)], className="fold"),
    ]


def _element_form() -> Component:
    """The selected element's inputs that lie too far right in the grid to be found there."""
    return fold(
        _("Prescribed limits and inspection"),
        Widget("Picker", path="cycle.elements", label=_("Element")),
        box(f"{_SELECTED}.at_most"),
        box(f"{_SELECTED}.max_failures_per_year"),
        box(f"{_SELECTED}.after_failure", implied="replaced"),
        box(f"{_SELECTED}.inspection.warning_time"),
        box(f"{_SELECTED}.inspection.cost"),
    )


def _file_buttons() -> list[Component]:
    return [
        importer("read-elements", _("Upload…"), tells="cycle.unit"),
        button(server_action(_("Template"), "template", kind="elements")),
    ]


def _tables() -> list[Component]:
    elements = grid(
        "cycle.elements",
        _ELEMENT_COLUMNS,
        {"id": "E"},
        MAX_ELEMENTS,
        *_file_buttons(),
        button(server_action(_("Download"), "download-elements")),
        counter="id",
        selects=True,
        help=_(
            "Double-click a cell to edit it. To paste from Excel, click the first cell and press "
            "Ctrl+V; rows are added as needed. Costs are minutes of work, unless you name a "
            "currency under Costs. Prescribed limits and inspection are further to the right."
        )
        + " "
        + _("◆ marks a value from the records. What you type over it is kept."),
    )
    return [html.Div([elements, fold(_("Severity scale"), _scale())], className="card")]


def _scale() -> Component:
    meanings = {colour: _(words) for colour, words in SEVERITY_WORDS.items()}
    return grid(
        "cycle.scale",
        {"value": column(90), "colour": column(130), "words": column(240, "text")},
        {"colour": "red"},
        20,
        defaults={"key": "words", "by": "colour", "values": meanings},
        followed={"key": "value", "path": "cycle.elements", "by": "severity"},
        help=_("When a level's value changes, the elements at that level follow it."),
    )


def _risks(solved: SolvedCycle) -> list[Json]:
    picker = {"kind": "picker", "path": "cycle.elements", "label": _("Element")}
    return [picker, *blocks.panel(CYCLE.panel("risk"), solved)]


def _plans(solved: SolvedCycle) -> list[Json]:
    shown, followed = blocks.panel(CYCLE.panel("plans"), solved), advised(solved)
    if followed and (saving := cheaper_by(followed)):
        label = _(
            "Use the cheapest plan: {amount} a year less per vehicle",
            amount=money(saving, solved.inputs),
        )
        shown.insert(1, blocks.offers(local_action(label, edit({"cycle.objective": "cost"}))))
    return shown


def _actions(solved: SolvedCycle) -> list[Json]:
    rows = [row for row, element in enumerate(solved.inputs.elements) if element.assumed]
    confirm = edit({f"cycle.elements.{row}.assumed": None for row in rows})
    actions = [local_action(_("Confirm severities and costs"), confirm)] if rows else []
    if solved.inputs.lengthen_in_doubt and any(
        is_lengthened_in_doubt(*one) for one in pairs(solved)
    ):
        hold = edit({"cycle.lengthen_in_doubt": False})
        actions.append(local_action(_("Do not lengthen on thin evidence"), hold))
    if solved.inputs.fleet:
        actions.append(server_action(_("Turn it into a schedule"), "cycle-to-schedule"))
    elif not unplaced(solved):
        actions.append(server_action(_("Make a schedule"), "cycle-to-schedule", primary=not rows))
    return actions


@operation("read-elements", Role.GUEST, long=True)
def read_file(request: ImportRequest) -> Json:
    """Read an uploaded element table, to replace the cycle's elements."""

    def use(found: Json) -> tuple[str, Json]:
        """The file gives the elements and their units; the weights and the scale stay."""
        summary = _(
            "Elements: {count}. They replace the table.", count=exact(len(found["elements"]))
        )
        changes = {f"cycle.{key}": value for key, value in found.items() if key != "step"} | {
            "cycle.note": None
        }
        if found.get("unit") not in (None, request.told or CYCLE_DEFAULTS["unit"]):
            # These were numbers in the old unit.
            changes |= dict.fromkeys(["cycle.units_per_year", "cycle.fleet.use_per_day"])
            changes["cycle.step"] = found.get("step", 1)
            summary += " " + _("The unit changes, so any use in a year or a day is cleared.")
        return summary, {"fill": [["cycle", CYCLE_DEFAULTS | found]]} | edit(changes)

    return imported(request, read_elements, use)


@operation("download-elements", Role.GUEST)
def download_elements(request: Draft) -> Json:
    table = elements_table(request.working_section(CYCLE).inputs)
    return download(file_name(table.title, "xlsx"), workbook([table]))


PAGE = AnalysisPage(
    CYCLE,
    _form,
    _tables,
    _file_buttons,
    _actions,
    {"risk": _risks, "plans": _plans, "calendar": calendar_panel},
    rows="elements",
)
