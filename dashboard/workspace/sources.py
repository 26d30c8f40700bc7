"""The scenarios that can be compared, by a key such as `working` or `saved:ID:3`."""

from collections.abc import Collection, Iterator

from dashboard import store
from dashboard.access import Role, caller
from dashboard.files.scenario_file import checked
from dashboard.store import scenarios
from dashboard.store.database import UnavailableError
from dashboard.store.scenarios import Version
from dashboard.ui.requests import Draft
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from dashboard.workspace.comparison import Case
from dashboard.workspace.examples import EXAMPLES

WORKING, OPENED = "working", "opened"


def saved_key(version: Version) -> str:
    return f"saved:{version.scenario}:{version.number}"


def saved_id(key: str) -> str | None:
    """The scenario's ID in the key of a saved version; None for any other key."""
    return key.split(":")[1] if key.startswith("saved:") else None


def choices(*in_full: str | None) -> dict[str, str]:
    """Each saved scenario's latest version and the one in force; all of those named `in_full`."""
    found = {
        WORKING: _("The working scenario"),
        OPENED: _("The working scenario before my changes"),
    }
    try:
        if caller().role >= Role.VIEWER:
            found |= {saved_key(version): _title(version) for version in _saved(in_full)}
    except UnavailableError:
        pass
    examples = {
        f"example:{key}": _("Example: {name}", name=_(one.title)) for key, one in EXAMPLES.items()
    }
    return found | examples


def _saved(in_full: Collection[str | None]) -> Iterator[Version]:
    database = store.configured()
    in_force = {one.scenario: [one] for one in scenarios.in_force(database)}
    for latest in scenarios.listing(database):
        if latest.scenario in in_full:
            yield from scenarios.history(database, latest.scenario)
        else:
            yield from [latest, *in_force.get(latest.scenario, [])]


def _title(version: Version) -> str:
    return _("{name} (in force)", name=version.title()) if version.in_force else version.title()


def case(key: str, request: Draft) -> Case:
    """Load and solve the scenario that a key names."""
    kind, _colon, rest = key.partition(":")
    if kind == WORKING:
        return Case.of(_("The working scenario"), request.working_scenario())
    if kind == OPENED:
        return Case.of(_("Before my changes"), checked(request.baseline or request.doc))
    if kind == "example":
        return Case.of(_(EXAMPLES[rest].title), EXAMPLES[rest].scenario())
    if caller().role < Role.VIEWER:
        raise InputError(_("Sign in to do this. Your work is kept."))
    scenario_id, _colon, number = rest.partition(":")
    version, scenario = scenarios.load(store.configured(), scenario_id, int(number))
    return Case.of(_title(version), scenario)
