"""The Overview page: a card with the answer of each analysis."""

from dash import html
from pydantic import ValidationError

from dashboard.access import Role
from dashboard.features.catalogue import ANALYSES
from dashboard.settings import address
from dashboard.ui import blocks
from dashboard.ui.analysis import Analysis
from dashboard.ui.answer import Answer, Verdict
from dashboard.ui.component import Widget
from dashboard.ui.operations import operation
from dashboard.ui.requests import Draft
from dashboard.wording.language import _
from dashboard.workspace.left_over.marks import left_over
from dashboard.workspace.left_over.words import answer_block
from dashboard.workspace.resting import no_answer, resting_answer, solved_section
from models.base import Json


def layout() -> html.Div:
    parts = [html.H1(_("Overview")), Widget("RecordsNote"), Widget("Overview")]
    return html.Div(parts, className="wide")


@operation("overview", Role.GUEST)
def cards(request: Draft) -> Json:
    return {"cards": [_card(analysis, request.doc) for analysis in ANALYSES.values()]}


def _card(analysis: Analysis, doc: Json) -> Json:
    return _answer(analysis, doc) | {
        "title": analysis.title,
        "question": _(analysis.question),
        "href": address(analysis.section),
        "link": _("Open: {page} →", page=analysis.title),
    }


def _answer(analysis: Analysis, doc: Json) -> Json:
    section = analysis.section
    if doc.get(section) is None:
        hint = _("Start from an example, or bring your own data.")
        return blocks.answer(Answer(_("No inputs yet."), hint, Verdict(_("Empty")), []))
    try:
        solved = solved_section(doc, section)
    except ValidationError as error:
        return blocks.answer(no_answer(error, section))
    answer = resting_answer(doc, section, solved)
    return answer_block(answer, left_over(doc, section))
