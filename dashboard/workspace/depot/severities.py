"""Asking how grave each part's failure is, which no record tells."""

from dashboard.access import Role
from dashboard.features.cycle.findings.intervals import element_name
from dashboard.features.cycle.terms import SEVERITY_WORDS
from dashboard.ui.actions import edit, reveal, server_action
from dashboard.ui.operations import operation
from dashboard.ui.requests import Draft
from dashboard.ui.views import ask, entry
from dashboard.wording.formats import exact
from dashboard.wording.language import _
from dashboard.workspace.transfers.proposals import is_unpriced
from dashboard.workspace.transfers.sending import checked_cycle
from models.base import Json

# More are quicker to set in the table.
_MOST_ASKED = 30


class SeveritiesRequest(Draft):
    """`answers` has, by an element's ID, the place of its level in the cycle's scale."""

    answers: dict[str, str] | None = None


def question(doc: Json) -> Json:
    """The dialog for the elements whose severity is a placeholder. Nothing is chosen beforehand."""
    cycle = checked_cycle(doc)
    assumed = [one for one in cycle.elements if one.assumed]
    if not 0 < len(assumed) <= _MOST_ASKED:
        return reveal("cycle.elements")
    choices = {"": _("Not decided yet")} | {
        str(place): f"{level.words or _(SEVERITY_WORDS[level.colour])} ({exact(level.value)})"
        for place, level in enumerate(cycle.scale)
    }
    entries = [entry(one.id, element_name(one), "", choices) for one in assumed]
    use = server_action(_("Use these severities"), "severities", primary=True)
    return ask(_("What harm can each part's failure do?"), entries, use)


@operation("severities", Role.GUEST)
def set_severities(request: SeveritiesRequest) -> Json:
    """Ask, and then set what was chosen. An element whose cost is a placeholder stays marked."""
    if request.answers is None:
        return question(request.doc)
    cycle, changes = checked_cycle(request.doc), dict[str, object]()
    values = {str(place): level.value for place, level in enumerate(cycle.scale)}
    for row, element in enumerate(cycle.elements):
        if (chosen := request.answers.get(element.id)) in values:
            changes[f"cycle.elements.{row}.severity"] = values[chosen]
            if not is_unpriced(request.doc["cycle"]["elements"][row]):
                changes[f"cycle.elements.{row}.assumed"] = None
    return edit(changes) | reveal("cycle")
