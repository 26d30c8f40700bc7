"""The Repair page and its form."""

from dash.development.base_component import Component

from dashboard.features.repair.analysis import REPAIR
from dashboard.features.repair.examples import COSTS, TRAFFIC
from dashboard.features.repair.findings.aims import never_restored
from dashboard.features.repair.findings.splits import SolvedRepair
from dashboard.ui.actions import edit, local_action
from dashboard.ui.inputs import box, fold, optional, rate, slider
from dashboard.ui.page import AnalysisPage
from dashboard.ui.slider_positions import decades, evenly, nines
from dashboard.wording.formats import exact
from dashboard.wording.language import _
from models.base import Json
from models.repair.inputs import Costs, RepairTime, Traffic


def _form() -> list[Component]:
    every, takes = _("one every"), _("takes")
    return [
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


PAGE = AnalysisPage(REPAIR, _form, actions=_actions)
