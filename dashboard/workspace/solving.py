"""The operation behind every slider: solve one section and word what is in view."""

from pydantic import ValidationError

from dashboard.access import Role
from dashboard.features.catalogue import ANALYSIS_PAGES
from dashboard.ui.inputs import FROM_EXAMPLE
from dashboard.ui.operations import operation
from dashboard.ui.requests import Request
from dashboard.wording.fields import dotted
from dashboard.wording.language import _
from dashboard.wording.problems import problems, summary
from dashboard.workspace.left_over.marks import left_over
from dashboard.workspace.left_over.words import answer_block
from models.base import Json

_MOST_MARKED = 500


class SolveRequest(Request):
    """A section's unchecked inputs, its selected row and its open tab.

    `name` is the scenario's, and `from_example` what it remembers of an example in this section.
    """

    section: str
    inputs: Json
    selected: int = 0
    tab: str | None = None
    name: str = ""
    from_example: Json | None = None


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
    section = request.section
    doc = {"name": request.name, FROM_EXAMPLE: {section: request.from_example}}
    examples = left_over(doc | {section: request.inputs}, section)
    answer = answer_block(analysis.answer(solved), examples)
    return {
        "answer": answer | {"actions": page.actions(solved)},
        "examplePaths": [dotted(path) for path in examples.paths],
        "main": page.shown(analysis.main, solved),
        "tabs": [{"key": panel.key, "title": _(panel.title)} for panel in panels],
        "tab": panel.key,
        "panel": page.shown(panel, solved),
    }
