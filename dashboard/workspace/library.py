"""The Scenarios page: what is saved, and each scenario's versions."""

from collections.abc import Sequence

from dash import html

from dashboard import store
from dashboard.access import Role, caller
from dashboard.files.scenario_file import checked, document
from dashboard.settings import address
from dashboard.store import scenarios
from dashboard.store.scenarios import Version
from dashboard.ui import blocks
from dashboard.ui.actions import local_action, notice, server_action
from dashboard.ui.component import Widget
from dashboard.ui.operations import operation
from dashboard.ui.requests import Draft, Origin, Request
from dashboard.ui.views import ask, entries, entry, view
from dashboard.wording.formats import exact, moment, shortened
from dashboard.wording.language import _
from dashboard.wording.table import Table
from dashboard.workspace import sources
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
        return {
            "cards": [
                [back, _table(title, found, [_version_actions(one, found[0]) for one in found])]
            ]
        }
    search, deleted = state.search, state.shelf == "deleted"
    shelves = {"saved": _("Saved scenarios"), "deleted": _("Deleted scenarios")}
    shelf = "deleted" if deleted else "saved"
    controls = entries(
        entry("search", _("Search"), search, kind="search"),
        entry("shelf", _("Show"), shelf, shelves),
    )
    if found := scenarios.listing(database, search, deleted=deleted):
        shown = _table(shelves[shelf], found, [_scenario_actions(one, deleted) for one in found])
    elif search or deleted:
        shown = blocks.text(_("No scenario matches."))
    else:
        shown = blocks.text(
            _("Nothing is saved yet. “Save”, at the top, keeps the working scenario here.")
        )
    return {"cards": [[controls, shown]]}


def _table(title: str, found: Sequence[Version], actions: Sequence[list[Json]]) -> Json:
    columns = [_("Name"), _("Version"), _("Author"), _("Saved"), _("Note"), _("Actions")]
    rows = [
        [
            one.name,
            exact(one.number),
            one.author,
            moment(one.saved_at),
            shortened(one.note, 300),
            "",
        ]
        for one in found
    ]
    table = blocks.table(Table(title, columns, rows))
    for row, own in zip(table["rows"], actions, strict=True):
        row[-1] = {"actions": own}
    return table


def _reading_actions(version: Version) -> list[Json]:
    beside = view("compare", first=sources.saved_key(version), second=sources.WORKING)
    return [
        server_action(_("Open"), "open-saved", **origin_of(version)),
        local_action(_("Compare"), beside | {"go": address("compare")}),
    ]


def _scenario_actions(version: Version, deleted: bool) -> list[Json]:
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
        server_action(_("Delete"), "set-deleted", deleted=True, **at),
    ]


def _version_actions(version: Version, latest: Version) -> list[Json]:
    restore = server_action(
        _("Restore"), "restore-version", latest=latest.number, **origin_of(version)
    )
    may = version != latest and caller().role >= Role.PLANNER
    return [*_reading_actions(version), *([restore] if may else [])]


def _renamed(request: NamingRequest) -> tuple[Version, Scenario]:
    version, scenario = scenarios.load(store.configured(), request.scenario, request.version)
    return version, checked(document(scenario) | {"name": request.answers.name}, on_page=True)


@operation("copy-saved", Role.PLANNER)
def copy(request: NamingRequest) -> Json:
    """Save a version as a new scenario, under the name given."""
    version, scenario = _renamed(request)
    note = _("A copy of {name}", name=version.title())
    scenarios.create(store.configured(), scenario, caller().name, note)
    return view(_VIEW)


@operation("rename-saved", Role.PLANNER)
def rename(request: NamingRequest) -> Json:
    """Save a new version under another name."""
    version, scenario = _renamed(request)
    note = _("Renamed from “{name}”", name=version.name)
    saved = scenarios.save(
        store.configured(), version.scenario, version.number, scenario, caller().name, note
    )
    if request.origin != Origin(**origin_of(version)):
        return view(_VIEW)
    # The working scenario moves on with it, or its next save would meet this one as a conflict.
    baseline = (request.baseline or request.doc) | {"name": scenario.name}
    moved = {
        "edit": [("name", scenario.name)],
        "saved": {"doc": baseline, "origin": origin_of(saved)},
    }
    return moved | view(_VIEW)


@operation("set-deleted", Role.PLANNER)
def set_deleted(request: DeletionRequest) -> Json:
    """Delete a scenario, or bring it back."""
    scenarios.set_deleted(store.configured(), request.scenario, request.deleted)
    text = (
        _("Deleted. It can be brought back from the deleted scenarios.")
        if request.deleted
        else _("Brought back.")
    )
    return view(_VIEW) | notice(text)


@operation("restore-version", Role.PLANNER)
def restore(request: RestoreRequest) -> Json:
    """Save an earlier version again as the latest."""
    database = store.configured()
    version, scenario = scenarios.load(database, request.scenario, request.version)
    note = _("Version {number} restored", number=version.number)
    saved = scenarios.save(
        database, version.scenario, request.latest, scenario, caller().name, note
    )
    return view(_VIEW) | notice(_("Saved as version {number}.", number=saved.number))
