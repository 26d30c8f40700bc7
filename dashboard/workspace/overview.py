"""The Overview page: the ways to start, a depot's dashboard, and each analysis's answer.

It asks twice, so that nothing waits for a plan: `overview` for all that is quick, and then
`overview-plan` for the answers that the server keeps.
"""

from contextlib import suppress

from dash import html
from pydantic import ValidationError

from dashboard import store
from dashboard.access import Role, caller
from dashboard.features.catalogue import ANALYSES, ANALYSIS_PAGES, FLEET, STUDIES
from dashboard.settings import address
from dashboard.store import approvals, scenarios
from dashboard.store.database import UnavailableError
from dashboard.ui import blocks
from dashboard.ui.actions import local_action, server_action
from dashboard.ui.answer import Answer, AnySolved, Verdict
from dashboard.ui.component import Widget
from dashboard.ui.operations import operation
from dashboard.ui.requests import Draft
from dashboard.ui.views import embedded, view
from dashboard.wording.formats import exact, listed, shortened
from dashboard.wording.language import _
from dashboard.workspace.depot import next_step, standing, starting
from dashboard.workspace.left_over.marks import left_over
from dashboard.workspace.left_over.words import answer_block
from dashboard.workspace.resting import no_answer, resting_answer, solved_section
from models.base import Json


def layout() -> html.Div:
    parts = [html.H1(_("Overview")), Widget("RecordsNote"), Widget("Overview")]
    return html.Div(parts, className="wide")


@operation("overview", Role.GUEST)
def cards(request: Draft) -> Json:
    """Everything that needs no plan. A card that does is marked as one that `waits`."""
    doc = request.doc
    is_depot = _is_depot(doc)
    if is_depot:
        sections = [one.page.key for one in (*FLEET, *STUDIES) if doc.get(one.page.key)]
    else:
        sections = sorted(ANALYSES, key=lambda key: not doc.get(key))
    shown = {key: _waiting(key) if _waits(doc, key) else _card(doc, key)[0] for key in sections}
    is_own = is_depot and not any(left_over(doc, key).is_example for key in sections)
    return {
        "start": None if is_own else _start(is_depot),
        "depot": _dashboard(doc, shown, is_own) if is_depot else None,
        "awaiting": _awaiting(),
        "cards": list(shown.values()),
    }


@operation("overview-plan", Role.GUEST)
def planned_cards(request: Draft) -> Json:
    """The cards that waited, the morning cover, and the step that follows from them."""
    doc = request.doc
    found = {key: _card(doc, key) for key in ANALYSES if _waits(doc, key)}
    shown = {key: card for key, (card, _solved) in found.items()}
    card, solved = found.get("forecast", ({}, None))
    is_planned = standing.due_today(doc) is not None
    return {
        "cards": shown,
        "cover": standing.cover_tile(doc, solved) | {"verdict": card.get("verdict")},
        "next": next_step.after_the_plan(doc, shown, _stage(request), is_planned=is_planned)
        if "schedule" in shown
        else None,
    }


def _stage(request: Draft) -> next_step.Stage:
    origin, is_edited = request.origin, request.baseline is not None
    with suppress(UnavailableError):
        if origin.scenario and caller().role >= Role.VIEWER:
            database = store.configured()
            sent = [
                one.number
                for one in (*scenarios.in_force(database), *approvals.awaiting(database))
                if one.scenario == origin.scenario
            ]
            if sent:
                if origin.version in sent and not is_edited:
                    return "sent"
                return "updated" if standing.keeps_approved_tasks(request) else "changed"
            return "draft" if is_edited else "saved"
    return "draft"


def _is_depot(doc: Json) -> bool:
    """Whether there is a fleet to speak of: a schedule, or lives that are not an example's."""
    if doc.get("schedule"):
        return True
    section = "cycle" if doc.get("cycle") else "failures"
    return bool(doc.get(section)) and not left_over(doc, section).paths


def _waits(doc: Json, section: str) -> bool:
    return bool(doc.get(section)) and ANALYSIS_PAGES[section].kept


def _start(is_depot: bool) -> Json:
    invented = blocks.offers(server_action(_("Open the invented depot"), "invented-depot"))
    return {
        "title": _("Plan your own depot's maintenance"),
        "text": _(
            "Choose the work orders exported from your maintenance system, as an Excel or CSV "
            "file. Ramplan finds the parts that wear out, and leads you on to a work list."
        ),
        "blocks": [embedded(starting.start_button()), *([] if is_depot else [invented])],
    }


def _dashboard(doc: Json, shown: dict[str, Json], is_own: bool) -> Json:
    source, due = standing.readable_source(doc), standing.due_today(doc)
    is_outdated = bool(source and source[0].revision != source[1].info.revision)
    may_import = is_own and caller().role >= Role.PLANNER
    return {
        "next": next_step.before_the_plan(doc, shown, is_outdated=is_outdated),
        "nextTitle": _("Next step"),
        "importer": [embedded(starting.next_export_button(source[1].info.name))]
        if source and may_import
        else [],
        "monthly": source
        and server_action(_("Monthly report…"), "monthly-dialog", name=source[1].info.name),
        "overdue": standing.overdue_tile(due.rows if due else None),
        "fleetList": standing.fleet_list_offer(due),
        "cover": standing.cover_tile(doc),
        "trends": standing.trends(*source) if source else [],
    }


def _awaiting() -> Json | None:
    """The saved versions that await approval, for those who may see saved scenarios."""
    with suppress(UnavailableError):
        if caller().role >= Role.VIEWER:
            versions, title = approvals.awaiting(store.configured()), _("Awaiting approval")
            if not versions:
                return standing.tile(title, exact(0), _("Nothing awaits approval."), None)
            names = listed([shortened(one.title(), 60) for one in versions], 3, "; ")
            there = view("scenarios", versions=versions[0].scenario) | {"go": address("scenarios")}
            see = local_action(_("See the versions"), there)
            verdict = Verdict(_("To decide"), "warning")
            return standing.tile(title, exact(len(versions)), names, verdict, see)
    return None


def _heading(section: str) -> Json:
    analysis = ANALYSES[section]
    return {
        "section": section,
        "title": analysis.title,
        "question": _(analysis.question),
        "href": address(section),
        "link": _("Open: {page} →", page=analysis.title),
    }


def _waiting(section: str) -> Json:
    answer = Answer("", "", Verdict(_("Working…")), [])
    return _heading(section) | blocks.answer(answer) | {"waits": True}


def _card(doc: Json, section: str) -> tuple[Json, AnySolved | None]:
    heading = _heading(section)
    if doc.get(section) is None:
        hint = _("Start from an example, or bring your own data.")
        empty = Answer(_("No inputs yet."), hint, Verdict(_("Empty")), [])
        return heading | blocks.answer(empty), None
    try:
        solved = solved_section(doc, section)
    except ValidationError as error:
        return heading | blocks.answer(no_answer(error, section)), None
    answer = resting_answer(doc, section, solved)
    return heading | answer_block(answer, left_over(doc, section)), solved
