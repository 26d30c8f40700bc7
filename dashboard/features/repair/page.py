"""The Repair page and its form."""

from dash import html
from dash.development.base_component import Component

from dashboard.access import Role, caller
from dashboard.features.repair.analysis import REPAIR
from dashboard.features.repair.examples import COSTS, TRAFFIC
from dashboard.features.repair.findings.aims import never_restored
from dashboard.features.repair.findings.log import rates_table, sites_table
from dashboard.features.repair.findings.splits import SolvedRepair
from dashboard.ui import blocks
from dashboard.ui.actions import button, edit, local_action, server_action
from dashboard.ui.importing.dialog import importer
from dashboard.ui.inputs import box, fold, optional, rate, slider
from dashboard.ui.page import AnalysisPage, file_starters
from dashboard.ui.slider_positions import decades, evenly, nines
from dashboard.ui.views import link
from dashboard.wording.formats import exact
from dashboard.wording.language import _
from models.base import Json
from models.repair.inputs import Costs, RepairTime, Traffic


def _log_buttons() -> list[Component]:
    upload = importer("read-log", _("Rates from an incident log…"), tells="repair")
    stored = button(server_action(_("Stored records…"), "choose-log"))
    return [upload, stored] if caller().role >= Role.VIEWER else [upload]


def _form() -> list[Component]:
    every, takes = _("one every"), _("takes")
    return [
        html.Div(_log_buttons(), className="bar offers"),
        rate("repair.lambda12", 1e-7, 1, every),
        rate("repair.mu21", 1e-4, 10, takes),
        slider("repair.required", nines()),
        slider("repair.c", evenly(0, 1, 0.01)),
        box("repair.aim", implied="full_service"),
        rate("repair.lambda23", 1e-8, 0.1, every),
        rate("repair.mu31", 1e-4, 10, takes),
        rate("repair.mu32", 1e-4, 10, takes),
        fold(_("Sudden failures"), rate("repair.lambda13", 1e-8, 0.1, every)),
        _costs(),
        _traffic(),
        _repair_times(),
    ]


def _costs() -> Component:
    return optional(
        _("Costs"),
        {"repair.costs": COSTS},
        box("repair.costs.currency", "text", placeholder=Costs().currency),
        *(box(f"repair.costs.{name}", placeholder="0") for name in COSTS),
    )


def _traffic() -> Component:
    usual = {name: field.default for name, field in Traffic.model_fields.items()}
    bounds = "; ".join(map(exact, usual["grade_bounds"]))
    return optional(
        _("Traffic"),
        {"repair.traffic": TRAFFIC},
        box("repair.traffic.lanes"),
        box("repair.traffic.lanes_degraded"),
        slider("repair.traffic.arrivals", decades(10, 20_000)),
        slider("repair.traffic.service_seconds", evenly(1, 60, 0.5)),
        box("repair.traffic.required_grade", implied=usual["required_grade"]),
        box("repair.traffic.required_share", placeholder=exact(100 * usual["required_share"])),
        box("repair.traffic.grade_bounds", "list", placeholder=bounds),
    )


def _repair_times() -> Component:
    return optional(
        _("Repair times"),
        {"repair.repair_time": {"cv": 0.5}},
        box("repair.repair_time.family", implied=RepairTime.model_fields["family"].default),
        slider("repair.repair_time.cv", evenly(0.1, 3, 0.05)),
    )


def _actions(solved: SolvedRepair) -> list[Json]:
    if never_restored(solved):
        return []
    return [local_action(_("Apply the optimum"), edit({"repair.c": solved.results.best.c}))]


def _sites_and_chart(solved: SolvedRepair) -> list[Json]:
    """The main chart, under the ranking in which each plaza's name brings in its rates."""
    chart = blocks.panel(REPAIR.main, solved)
    log, ranking = solved.inputs.log, sites_table(solved)
    if not (log and ranking):
        return chart
    table = blocks.table(ranking)
    names = [row[1] for row in table["rows"]]
    for row, name in zip(table["rows"], names, strict=True):
        row[1] = link(server_action(name, "site-to-repair", site=name))
    return [table | {"marked": names.index(log.site)}, *chart]


def _rates(solved: SolvedRepair) -> list[Json]:
    table = rates_table(solved)
    return [blocks.table(table)] if table else []


PAGE = AnalysisPage(
    REPAIR,
    _form,
    starters=lambda: [*_log_buttons(), *file_starters(REPAIR.section)],
    actions=_actions,
    instead={REPAIR.main.key: _sites_and_chart, "log": _rates},
)
