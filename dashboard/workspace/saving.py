"""Saving the working scenario, and opening a saved one."""

from pydantic import Field

from dashboard import store
from dashboard.access import Role, caller
from dashboard.files.scenario_file import document
from dashboard.store import approvals, scenarios
from dashboard.store.scenarios import ConflictError, NotFoundError, Version
from dashboard.ui.actions import edit, notice, open_scenario, server_action
from dashboard.ui.operations import operation
from dashboard.ui.requests import Draft, Request, checked_on_page
from dashboard.ui.views import ask, entry, view
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from dashboard.workspace import signing
from dashboard.workspace.left_over.marks import marked
from dashboard.workspace.scenario_files import as_saved
from models.base import Json


class SaveAnswers(Request):
    name: str
    note: str = ""
    author: str = ""


class SaveRequest(Draft):
    answers: SaveAnswers
    as_copy: bool = Field(False, alias="copy")
    for_approval: bool = False


class OpenRequest(Request):
    """A saved scenario's key, and its version: by default the latest."""

    scenario: str
    version: int | None = None


def origin_of(version: Version) -> Json:
    """What the browser remembers of the saved version that it works on."""
    return {"scenario": version.scenario, "version": version.number}


def _dialog(name: str, note: str, *actions: Json, text: str = "") -> Json:
    entries = [entry("name", _("Name"), name), entry("note", _("Note: what changed?"), note)]
    if caller().personal:
        entries.append(signing.name_entry(_("Author"), caller().name))
    return ask(_("Save"), entries, *actions, text=text)


@operation("save-dialog", Role.PLANNER)
def save_dialog(request: Draft) -> Json:
    actions = [
        server_action(_("Save"), "save", primary=True, copy=False),
        server_action(_("Save and send for approval"), "save", copy=False, for_approval=True),
    ]
    if request.origin.scenario:
        actions.append(server_action(_("Save as a copy"), "save", copy=True))
    return _dialog(request.doc.get("name", ""), "", *actions)


@operation("save", Role.PLANNER)
def save(request: SaveRequest) -> Json:
    """Save the working scenario as a new version, or as a new scenario."""
    name, note, origin = request.answers.name, request.answers.note, request.origin
    doc, database = request.doc | {"name": name}, store.configured()
    author = signing.own_name(request.answers.author)
    try:
        scenario = as_saved(checked_on_page(doc))
        if request.as_copy or origin.scenario is None or origin.version is None:
            saved = scenarios.create(database, scenario, author, note, copied_from=origin.scenario)
        else:
            saved = scenarios.save(
                database, origin.scenario, origin.version, scenario, author, note
            )
    except (ConflictError, NotFoundError) as error:
        text = f"{error} " + _(
            "Nothing was overwritten. Save yours as a copy, then compare the two."
        )
        copy = server_action(_("Save as a copy"), "save", primary=True, copy=True)
        return _dialog(_("{name} (copy)", name=name[:180]), note, copy, text=text)
    except InputError as error:
        raise InputError(_("Not saved. Your work is kept in this tab.") + f"\n{error}") from None
    text = _("Saved as version {number}.", number=saved.number)
    if request.for_approval:
        approvals.send(database, saved)
        text += " " + _("It awaits approval.")
    return {
        **edit({"name": name}),
        "saved": {"doc": doc, "origin": origin_of(saved)},
        **view("scenarios"),
        **notice(text),
    }


@operation("open-saved", Role.VIEWER)
def open_saved(request: OpenRequest) -> Json:
    """Make a saved version the working scenario, with a warning if it is not the latest."""
    database = store.configured()
    version, scenario = scenarios.load(database, request.scenario, request.version)
    latest = scenarios.history(database, version.scenario)[0].number
    opened = open_scenario(marked(document(scenario)), origin_of(version))
    if version.number == latest:
        return opened | notice(_("Opened “{name}”.", name=version.name))
    if version.in_force:
        text = _(
            "This is version {number}, which is in force. The latest is {latest}.",
            number=version.number,
            latest=latest,
        )
        return opened | notice(text)
    text = _(
        "This is version {number}. The latest is {latest}.", number=version.number, latest=latest
    )
    return opened | notice(text, "warning")
