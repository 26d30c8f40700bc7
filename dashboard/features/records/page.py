"""The Records page: a stored set's figures, with its orders and their upkeep under tabs."""

from collections.abc import Callable
from contextlib import suppress

from dash import html
from pydantic import Field, ValidationError

from dashboard import store
from dashboard.access import Role, caller
from dashboard.features.records import (
    figure_tabs,
    filters,
    findings,
    history_tab,
    orders_tab,
    quality_tab,
    terms,
    vehicles_tab,
)
from dashboard.features.records.cells import may_change
from dashboard.features.records.importing import import_button
from dashboard.features.records.managing import set_actions
from dashboard.features.records.review import Review, review_of
from dashboard.features.records.showing import VIEW, Showing, State
from dashboard.features.records.timeline_tab import timeline
from dashboard.store import records
from dashboard.ui import blocks
from dashboard.ui.actions import local_action, server_action
from dashboard.ui.component import Widget
from dashboard.ui.feature import INVENTED
from dashboard.ui.operations import operation
from dashboard.ui.page import ViewPage, method
from dashboard.ui.requests import Request
from dashboard.ui.views import dropdown, embedded, remark, toolbar, view
from dashboard.wording.language import N_, _, in_every_language
from models.base import Json
from models.cycle import Cycle
from models.records.ledger import Ledger
from models.records.periods import Period
from models.records.punctuality import Task
from models.records.rankings import Outliers, outliers
from models.schedule import Schedule
from models.schedule.state.counting import timed_tasks

_QUESTION = N_("How is the fleet doing?")
_METHOD = (
    N_(
        "Failures, planned orders, cost and downtime are totals over the finished orders dated in "
        "the period. Availability is the share of calendar hours in service in which a vehicle "
        "was not stopped; stops that overlap count once."
    ),
    N_(
        "Distance is read off a straight line between each vehicle's meter readings. Mistyped "
        "readings are passed over. Nothing is assumed before the first reading, after the last, "
        "or across a change of meter."
    ),
    N_(
        "A vehicle stands out if it fails so much more than the rest of its type that, in a fleet "
        "of like vehicles, any would do so less than once in twenty periods. A vehicle without "
        "dates of service counts as in service throughout."
    ),
)
_FIGURE_TABS = {
    "months": N_("By month"),
    "rankings": N_("What fails most"),
    "timeline": N_("One vehicle"),
}
_RECORD_TABS: dict[str, tuple[str, Callable[[Showing], list[Json]]]] = {
    "orders": (N_("Orders"), lambda shown: [*filters.narrowing(shown), *orders_tab.blocks(shown)]),
    "vehicles": (N_("Vehicles"), vehicles_tab.blocks),
    "quality": (N_("Data quality"), quality_tab.blocks),
    "history": (N_("Imports and changes"), history_tab.blocks),
}
_MOST_LEDGERS = 2
# The ledgers of the sets that were last shown, the latest first.
_ledgers: list[Ledger] = []


class ViewRequest(Request):
    state: State = State()
    doc: Json = Field(default_factory=dict)


def _layout() -> html.Div:
    heading = html.H1(_(_QUESTION))
    if caller().role < Role.VIEWER:
        words = _(
            "Stored records are shown only to those who sign in. A file of your own can be "
            "analysed on Failures without an account."
        )
        invitation = [heading, html.P(words), html.Div(Widget("SignIn"), className="bar")]
        return html.Div(invitation, className="card empty")
    shown = Widget("View", operation=VIEW, keeps=True, reads=True)
    return html.Div([heading, shown, method(_METHOD)], className="wide")


PAGE = ViewPage("records", N_("Records"), _layout)


@operation(VIEW, Role.VIEWER, long=False)
def show(request: ViewRequest) -> Json:
    """Describe the page for the chosen set, or for the first if that one is gone."""
    state, database = request.state, store.configured()
    names = [one.name for one in records.listing(database)]
    if not names:
        return {"cards": [_starters()]}
    wanted = records.stored_key(state.name)
    name = next((one for one in names if records.stored_key(one) == wanted), names[0])
    ledger = _ledger(records.load(database, name))
    showing = filters.chosen(name, ledger, state)
    tasks = _tasks(request.doc, name, ledger)
    review = review_of(ledger, Period(showing.first, showing.last), showing.scope, tasks)
    tab = state.tab if state.tab in _FIGURE_TABS | _RECORD_TABS else "months"
    if review:
        unusual = outliers(ledger, review.whole.period, review.scope)
        answer, panel = _answer(review, unusual), _figure_tab(tab, review, unusual, state)
    else:
        answer = blocks.warning(_no_figures(ledger))
        panel = [blocks.text(_("There are no figures for this period."))]
    if tab in _RECORD_TABS:
        panel = _RECORD_TABS[tab][1](showing)
    titles = _FIGURE_TABS | {key: title for key, (title, _blocks) in _RECORD_TABS.items()}
    return {
        "top": [toolbar(filters.controls(showing, ledger, names), *_actions(showing)), answer],
        "tabs": {
            "tabs": [{"key": key, "title": _(title)} for key, title in titles.items()],
            "current": tab,
            "blocks": panel,
        },
    }


def _tasks(doc: Json, name: str, ledger: Ledger) -> list[Task]:
    """The tasks of the working scenario's schedule, if it rests on this set and is valid."""
    with suppress(ValidationError):
        frame: Json = (doc.get("schedule") or {}) | {
            "vehicles": [],
            "booked": None,
            "previous": None,
        }
        schedule = Schedule.model_validate(frame)
        rests_on = schedule.rests_on
        if rests_on and records.stored_key(rests_on.name) == records.stored_key(name):
            cycle = Cycle.model_validate(doc["cycle"]) if doc.get("cycle") else None
            return timed_tasks(ledger.given, schedule, cycle)
    return []


def _ledger(stored: records.Stored) -> Ledger:
    """A set's ledger. It is kept while the store gives the same records: until the set changes."""
    kept = list(_ledgers)
    ledger = next((one for one in kept if one.given is stored.records), None)
    ledger = ledger or Ledger(stored.records)
    _ledgers[:] = [ledger, *(one for one in kept if one is not ledger)][:_MOST_LEDGERS]
    return ledger


def _answer(review: Review, unusual: Outliers) -> Json:
    shown = blocks.answer(findings.answer(review, unusual))
    # The share of tasks on time may follow them, and has no orders of its own.
    for figure, name in zip(shown["figures"], findings.HEADLINE_FIGURES, strict=False):
        if name not in review.whole.now.missing:
            figure["link"] = local_action(figure["text"], figure_tabs.behind(name))
    next_step = local_action(_("See what fails most"), view(VIEW, tab="rankings"))
    return shown | {"kind": "answer", "actions": [next_step] if review.whole.now.failures else []}


def _figure_tab(tab: str, review: Review, unusual: Outliers, state: State) -> list[Json]:
    if tab == "rankings":
        return figure_tabs.rankings(review, unusual, state.ranked_by)
    if tab == "timeline":
        return timeline(review, state.vehicle)
    return figure_tabs.by_month(review) if tab == "months" else []


def _no_figures(ledger: Ledger) -> str:
    if not len(ledger.orders):
        return _("This set has no orders yet. Import an export of work orders.")
    _name, whole = filters.periods(ledger)["all"]
    return _("The records cover {dates}. Choose a period within that.", dates=terms.dates(whole))


def _actions(showing: Showing) -> list[Json]:
    fit = server_action(
        _("Fit lives from these records"),
        "fit-records",
        name=showing.name,
        type=showing.scope.type or "",
    )
    more = dropdown(_("More"), blocks.offers(fit, *set_actions(showing.name)))
    # Real orders must not join the invented ones unasked.
    into = "" if showing.name in in_every_language(INVENTED) else showing.name
    report = blocks.offers(server_action(_("Monthly report…"), "monthly-dialog", name=showing.name))
    importing = [embedded(import_button(into, primary=True))] if may_change() else []
    return [*importing, report, more]


def _starters() -> list[Json]:
    if not may_change():
        return [blocks.text(_("No records are stored yet. A planner can import them."))]
    words = _(
        "No records are stored yet. Import the work orders exported from your maintenance "
        "system, and this page shows what fails, what it costs and how long vehicles stand still. "
        "Next month's export then takes one drop."
    )
    offers = blocks.offers(
        server_action(_("Download a template"), "template", kind="history"),
        server_action(_("Open the invented depot"), "invented-depot"),
    )
    buttons = {
        "kind": "group",
        "look": "bar",
        "blocks": [embedded(import_button("", primary=True)), offers],
    }
    return [remark(words), buttons]
