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
from dashboard.wording.problems import problems, summary
from models.base import Json


def layout() -> html.Div:
    return html.Div([html.H1(_("Overview")), Widget("Overview")], className="wide")


@operation("overview", Role.GUEST)
def cards(request: Draft) -> Json:
    return {"cards": [_card(analysis, request.doc) for analysis in ANALYSES.values()]}


def _card(analysis: Analysis, doc: Json) -> Json:
    return blocks.answer(_answer(analysis, doc.get(analysis.section))) | {
        "title": analysis.title,
        "question": _(analysis.question),
        "href": address(analysis.section),
        "link": _("Open: {page} →", page=analysis.title),
    }


def _answer(analysis: Analysis, inputs: Json | None) -> Answer:
    if inputs is None:
        hint = _("Start from an example, or bring your own data.")
        return Answer(_("No inputs yet."), hint, Verdict(_("Empty")), [])
    try:
        return analysis.answer(analysis.solved(analysis.inputs.model_validate(inputs)))
    except ValidationError as error:
        found = summary(problems(error, analysis.section, typed=True)[:3], on_page=True)
        return Answer(_("Some inputs need correcting."), found, Verdict(_("No answer"), "bad"), [])
