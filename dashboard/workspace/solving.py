"""The operation behind every slider: solve one section and word what is in view."""

from pydantic import Field, ValidationError

from dashboard.access import Role
from dashboard.features.catalogue import ANALYSIS_PAGES
from dashboard.ui.actions import local_action, reveal
from dashboard.ui.inputs import FROM_EXAMPLE
from dashboard.ui.operations import operation
from dashboard.ui.requests import Request
from dashboard.wording.fields import dotted
from dashboard.wording.language import _
from dashboard.wording.problems import summary
from dashboard.workspace.left_over.marks import left_over
from dashboard.workspace.left_over.words import answer_block
from dashboard.workspace.resting import elsewhere, resting_answer, section_problems, solved_section
from models.base import Json

_MOST_MARKED = 500


class SolveRequest(Request):
    """A section's unchecked inputs, its selected row and its open tab.

    `name` is the scenario's, and `from_example` what it remembers of an example in this section.
    `needed` is the part of the scenario that the section rests on, with its own `from_example`.
    A `quick` request is content with an estimate.
    """

    section: str
    inputs: Json
    selected: int = 0
    tab: str | None = None
    name: str = ""
    from_example: Json | None = None
    needed: Json = Field(default_factory=dict)
    quick: bool = False

    def doc(self) -> Json:
        marks = (self.needed.get(FROM_EXAMPLE) or {}) | {self.section: self.from_example}
        return self.needed | {"name": self.name, FROM_EXAMPLE: marks, self.section: self.inputs}


@operation("solve", Role.GUEST)
def solve_section(request: SolveRequest) -> Json:
    page = ANALYSIS_PAGES[request.section]
    analysis, section, doc = page.analysis, request.section, request.doc()
    try:
        solved = solved_section(doc, section, request.selected, quick=request.quick)
    except ValidationError as error:
        found = section_problems(error, section)
        faults = {dotted(problem.path): problem.text for problem in found[:_MOST_MARKED]}
        links = [local_action(step.label, reveal(step.to)) for step in elsewhere(found, section)]
        return {"error": summary(found, on_page=True), "faults": faults, "links": links}
    panels = analysis.shown_panels(solved)[1:]
    panel = next((panel for panel in panels if panel.key == request.tab), panels[0])
    examples = left_over(doc, section)
    answer = answer_block(resting_answer(doc, section, solved), examples)
    return {
        "rough": analysis.is_rough(solved),
        "answer": answer | {"actions": page.actions(solved)},
        "examplePaths": [dotted(path) for path in examples.paths],
        "main": page.shown(analysis.main, solved),
        "tabs": [{"key": panel.key, "title": _(panel.title)} for panel in panels],
        "tab": panel.key,
        "panel": page.shown(panel, solved),
    }
