"""Undoing an import, taking a change back, and renaming or deleting a set."""

from dashboard import store
from dashboard.access import Role, caller
from dashboard.features.records.cells import may_change
from dashboard.features.records.showing import VIEW, show_set
from dashboard.features.records.typed import Answered
from dashboard.store import records as record_sets
from dashboard.ui.actions import local_action, notice, server_action
from dashboard.ui.operations import operation
from dashboard.ui.requests import Request
from dashboard.ui.views import ask, entry, view
from dashboard.wording.formats import exact
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from models.base import Json


class NumberRequest(Request):
    """An import or a change of the set `name`."""

    name: str
    number: int


def set_actions(name: str) -> list[Json]:
    """What the caller may do with a set as a whole."""
    export = server_action(_("Export to Excel"), "export-records", name=name)
    if not may_change():
        return [export]
    renaming = server_action(_("Rename"), "rename-records", primary=True, name=name)
    warning = _(
        "This deletes “{name}” with all its orders, readings, imports and changes. It cannot be "
        "undone, so export the records first if you may need them.",
        name=name,
    )
    deletion = ask(
        _("Delete these records"),
        [entry("name", _("To confirm, type the name: {name}", name=name))],
        server_action(_("Delete for good"), "delete-records", name=name),
        text=warning,
    )
    return [
        export,
        local_action(_("Rename"), ask(_("Rename"), [entry("name", _("Name"), name)], renaming)),
        local_action(_("Delete these records"), deletion),
    ]


def undo_action(name: str, latest: record_sets.Import) -> Json:
    title = _("Undo import {number}", number=latest.number)
    text = _(
        "What “{file}” added will go, and what it changed will be as before. To have it back, "
        "import the file again.",
        file=latest.file_name,
    )
    confirm = server_action(title, "undo-import", primary=True, name=name, number=latest.number)
    return local_action(_("Undo"), ask(title, [], confirm, text=text))


def take_back_action(words: str, name: str, change: record_sets.Correction) -> Json:
    """A button that takes a change back, and asks first if that concerns several orders."""
    action = server_action(words, "take-back", name=name, number=change.number)
    if (count := len(change.order_ids)) <= 1:
        return action
    text = _("Orders excluded together come back together: {count} in all.", count=exact(count))
    return local_action(words, ask(words, [], action | {"primary": True}, text=text))


@operation("undo-import", Role.PLANNER, long=False)
def undo(request: NumberRequest) -> Json:
    """Undo the latest import, if it still is the one that the planner saw."""
    record_sets.undo(store.configured(), request.name, caller().name, request.number)
    return view(VIEW) | notice(_("Import {number} is undone.", number=request.number))


@operation("take-back", Role.PLANNER, long=False)
def take_back(request: NumberRequest) -> Json:
    """Take back a change made by hand. The log keeps both."""
    record_sets.take_back(store.configured(), request.name, request.number, caller().name)
    return view(VIEW) | notice(_("The change is taken back."))


@operation("rename-records", Role.PLANNER, long=False)
def rename(request: Answered) -> Json:
    """Give a set another name."""
    new_name = " ".join(request.answers.get("name", "").split())
    record_sets.rename(store.configured(), request.name, new_name)
    return show_set(new_name)


@operation("delete-records", Role.PLANNER, long=False)
def delete(request: Answered) -> Json:
    """Delete a set for good, if its name was typed in confirmation."""
    if record_sets.stored_key(request.answers.get("name", "")) != record_sets.stored_key(
        request.name
    ):
        raise InputError(_("Nothing was deleted. Type “{name}” to confirm.", name=request.name))
    record_sets.delete(store.configured(), request.name)
    return show_set("") | notice(_("“{name}” is deleted.", name=request.name))
