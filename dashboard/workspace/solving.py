"""The operation behind every slider: solve one section and word what is in view."""

from pydantic import ValidationError

from dashboard.access import Role
from dashboard.features.catalogue import ANALYSIS_PAGES
from dashboard.ui import blocks
from dashboard.ui.operations import operation
from dashboard.ui.requests import Request
from dashboard.wording.fields import dotted
from dashboard.wording.language import _
from dashboard.wording.problems import problems, summary
from models.base import Json

_MOST_MARKED = 500


class SolveRequest(Request):
    """A section's unchecked inputs, its selected row and its open tab."""

    section: str
    inputs: Json
    selected: int = 0
    tab: str | None = None


@operation("solve", Role.GUEST)
def solve_section(request: SolveRequest) -> Json:
    page = ANALYSIS_PAGES[request.section]
    analysis = page.analysis
    try:
        inputs = analysis.inputs.model_validate(request.inputs)
    except ValidationError as error:
        found = problems(error, analysis.section, typed=True)
        faults = {dotted(problem.path): problem.text for problem in found[:_MOST_MARKED]}
        return {"error": summary(found, on_page=True), "faults": faults}
    solved = analysis.solved(inputs, request.selected)
    panels = analysis.shown_panels(solved)[1:]
    panel = next((panel for panel in panels if panel.key == request.tab), panels[0])
    return {
        "answer": blocks.answer(analysis.answer(solved)) | {"actions": page.actions(solved)},
        "main": page.shown(analysis.main, solved),
        "tabs": [{"key": panel.key, "title": _(panel.title)} for panel in panels],
        "tab": panel.key,
        "panel": page.shown(panel, solved),
    }
