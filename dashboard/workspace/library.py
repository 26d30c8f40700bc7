"""The Scenarios page: what is saved, and each scenario's versions."""

from collections import defaultdict
from collections.abc import Sequence

from dash import html

from dashboard import store
from dashboard.access import Role, caller
from dashboard.files.scenario_file import checked, document
from dashboard.settings import address
from dashboard.store import approvals, scenarios
from dashboard.store.scenarios import Version
from dashboard.ui import blocks
from dashboard.ui.actions import edit, local_action, notice, server_action
from dashboard.ui.component import Widget
from dashboard.ui.operations import operation
from dashboard.ui.people import person
from dashboard.ui.requests import Draft, Origin, Request
from dashboard.ui.views import ask, entries, entry, view
from dashboard.wording.formats import exact, moment, shortened
from dashboard.wording.language import _
from dashboard.wording.table import Table
from dashboard.workspace import approving, signing, sources
from dashboard.workspace.saving import origin_of
from models import Scenario
from models.base import Json

_VIEW = "scenarios"


class LibraryState(Request):
    """What the page shows: the versions of one scenario, or a shelf that can be searched."""

    versions: str | None = None
    search: str = ""
    shelf: str = "saved"


class LibraryRequest(Request):
    state: LibraryState = LibraryState()


class NameAnswer(Request):
    name: str


class NamingRequest(Draft):
    scenario: str
    version: int
    answers: NameAnswer


class DeletionRequest(Request):
    scenario: str
    deleted: bool
    confirmed: bool = False


class RestoreRequest(Request):
    scenario: str
    version: int
    latest: int


def layout() -> html.Div:
    return html.Div([html.H1(_("Scenarios")), Widget("View", operation=_VIEW)], className="wide")


@operation(_VIEW, Role.VIEWER)
def show(request: LibraryRequest) -> Json:
    """List the saved or the deleted scenarios, or one scenario's versions."""
    state, database = request.state, store.configured()
    if key := state.versions:
        found = scenarios.history(database, key)
        title = _("Versions of “{name}”", name=found[0].name)
        back = blocks.offers(local_action(_("← All scenarios"), view(_VIEW, versions=None)))
        cards = [[back, _table(title, found, [_version_actions(one, found[0]) for one in found])]]
        if decisions := approvals.history(database, key):
            cards.append([approving.decisions_table(decisions)])
        return {"cards": cards}
    search, deleted = state.search, state.shelf == "deleted"
    shelves = {"saved": _("Saved scenarios"), "deleted": _("Deleted scenarios")}
    shelf = "deleted" if deleted else "saved"
    controls = entries(
        entry("search", _("Search"), search, kind="search"),
        entry("shelf", _("Show"), shelf, shelves),
    )
    if found := scenarios.listing(database, search, deleted=deleted):
        shown = _shelf(shelves[shelf], found, deleted)
    elif search or deleted:
        shown = blocks.text(_("No scenario matches."))
    else:
        shown = blocks.text(
            _("Nothing is saved yet. “Save”, at the top, keeps the working scenario here.")
        )
    return {"cards": [[controls, shown]]}


def _shelf(title: str, latest: Sequence[Version], deleted: bool) -> Json:
    """Each scenario's latest version, and under it any that awaits approval or is in force."""
    database = store.configured()
    marked = [*approvals.awaiting(database), *scenarios.in_force(database)]
    found, actions = [], []
    for last in latest:
        own = [one for one in marked if one.scenario == last.scenario]
        earlier = [one for one in own if one.number < last.number]
        found += [last, *earlier]
        actions.append(_scenario_actions(last, deleted, any(one.in_force for one in own)))
        actions += map(_reading_actions, earlier)
    return _table(title, found, actions)


def _table(title: str, found: Sequence[Version], actions: Sequence[list[Json]]) -> Json:
    decisions = defaultdict(list)
    for decision in approvals.everything(store.configured()):
        decisions[decision.scenario].append(decision)
    columns = [_("Name"), _("Version"), _("Status"), _("Author"), _("Saved"), _("Note")]
    rows = [
        [
            one.name,
            exact(one.number),
            approving.standing(one, decisions[one.scenario]),
            person(one.author),
            moment(one.saved_at),
            shortened(one.note, 300),
        ]
        for one in found
    ]
    return blocks.with_buttons(Table(title, columns, rows), actions)


def _reading_actions(version: Version) -> list[Json]:
    beside = view("compare", first=sources.saved_key(version), second=sources.WORKING)
    return [
        server_action(_("Open"), "open-saved", **origin_of(version)),
        local_action(_("Compare"), beside | {"go": address("compare")}),
        *approving.actions(version),
    ]


def _scenario_actions(version: Version, deleted: bool, in_force: bool) -> list[Json]:
    at = origin_of(version)
    versions = local_action(_("Versions"), view(_VIEW, versions=version.scenario))
    if caller().role < Role.PLANNER:
        return [*_reading_actions(version), versions]
    if deleted:
        return [server_action(_("Bring back"), "set-deleted", deleted=False, **at)]

    def named(title: str, name: str, operation: str) -> Json:
        action = server_action(title, operation, primary=True, **at)
        return local_action(title, ask(title, [entry("name", _("Name"), name)], action))

    return [
        *_reading_actions(version),
        versions,
        named(_("Copy"), _("{name} (copy)", name=version.name[:180]), "copy-saved"),
        named(_("Rename"), version.name, "rename-saved"),
        *_deleting_actions(version, in_force),
    ]


def _deleting_actions(version: Version, in_force: bool) -> list[Json]:
    """Only an approver may delete a scenario with a version in force, and is asked first."""
    delete = server_action(
        _("Delete"), "set-deleted", scenario=version.scenario, deleted=True, confirmed=in_force
    )
    if not in_force:
        return [delete]
    if caller().role < Role.APPROVER:
        return []
    text = _(
        "“{name}” has a version in force. While it is deleted, that version is not in force. "
        "Its approvals are kept.",
        name=version.name,
    )
    return [local_action(_("Delete"), ask(_("Delete"), [], delete, text=text))]


def _version_actions(version: Version, latest: Version) -> list[Json]:
    restore = server_action(
        _("Restore"), "restore-version", latest=latest.number, **origin_of(version)
    )
    may = version != latest and caller().role >= Role.PLANNER
    return [*_reading_actions(version), *([restore] if may else [])]


def _author(version: Version) -> str:
    """Who saves a version again. In personal mode that is its author, by the name they typed."""
    return signing.own_name(version.author)


def _renamed(request: NamingRequest) -> tuple[Version, Scenario]:
    version, scenario = scenarios.load(store.configured(), request.scenario, request.version)
    return version, checked(document(scenario) | {"name": request.answers.name}, on_page=True)


@operation("copy-saved", Role.PLANNER)
def copy(request: NamingRequest) -> Json:
    """Save a version as a new scenario, under the name given."""
    version, scenario = _renamed(request)
    note = _("A copy of {name}", name=version.title())
    scenarios.create(
        store.configured(), scenario, _author(version), note, copied_from=version.scenario
    )
    return view(_VIEW)


@operation("rename-saved", Role.PLANNER)
def rename(request: NamingRequest) -> Json:
    """Save a new version under another name."""
    version, scenario = _renamed(request)
    note = _("Renamed from “{name}”", name=version.name)
    saved = scenarios.save(
        store.configured(), version.scenario, version.number, scenario, _author(version), note
    )
    if request.origin != Origin(**origin_of(version)):
        return view(_VIEW)
    # The working scenario moves on with it, or its next save would meet this one as a conflict.
    baseline = (request.baseline or request.doc) | {"name": scenario.name}
    moved = {"saved": {"doc": baseline, "origin": origin_of(saved)}}
    return edit({"name": scenario.name}) | moved | view(_VIEW)


@operation("set-deleted", Role.PLANNER)
def set_deleted(request: DeletionRequest) -> Json:
    """Delete a scenario, or bring it back."""
    may = caller().role >= Role.APPROVER and (request.confirmed or not request.deleted)
    scenarios.set_deleted(store.configured(), request.scenario, request.deleted, even_in_force=may)
    text = (
        _("Deleted. It can be brought back from the deleted scenarios.")
        if request.deleted
        else _("Brought back.")
    )
    return view(_VIEW) | notice(text) | {"decided": True}


@operation("restore-version", Role.PLANNER)
def restore(request: RestoreRequest) -> Json:
    """Save an earlier version again as the latest."""
    database = store.configured()
    version, scenario = scenarios.load(database, request.scenario, request.version)
    note = _("Version {number} restored", number=version.number)
    saved = scenarios.save(
        database, version.scenario, request.latest, scenario, _author(version), note
    )
    return view(_VIEW) | notice(_("Saved as version {number}.", number=saved.number))
