from dash.development.base_component import Component

from dashboard.analyses.repair import REPAIR
from dashboard.findings.repair import SolvedRepair
from dashboard.pages.page import AnalysisPage
from dashboard.widgets.actions import does, edit
from dashboard.widgets.component import Json
from dashboard.widgets.inputs import fold, rate, slider
from dashboard.widgets.stops import evenly, nines
from dashboard.wording.language import _


def _form() -> list[Component]:
    every, takes = _("one every"), _("takes")
    return [
        rate("repair.lambda12", 1e-7, 1, every),
        rate("repair.lambda23", 1e-8, 0.1, every),
        rate("repair.mu21", 1e-4, 10, takes),
        rate("repair.mu31", 1e-4, 10, takes),
        rate("repair.mu32", 1e-4, 10, takes),
        slider("repair.c", evenly(0, 1, 0.01)),
        slider("repair.required", nines()),
        fold(_("Sudden failures"), rate("repair.lambda13", 1e-8, 0.1, every)),
    ]


def _actions(solved: SolvedRepair) -> list[Json]:
    return [does(_("Apply the optimum"), edit({"repair.c": solved.results.best.c}))]


PAGE = AnalysisPage(REPAIR, _form, actions=_actions)
