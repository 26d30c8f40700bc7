"""Asking how grave each part's failure is, which no record tells."""

from collections import defaultdict

from dashboard.access import Role
from dashboard.features.cycle.findings.intervals import element_name
from dashboard.features.cycle.terms import SEVERITY_WORDS
from dashboard.features.failures.analysis import FAILURES
from dashboard.features.failures.findings import component_name
from dashboard.ui.actions import edit, reveal, server_action
from dashboard.ui.operations import operation
from dashboard.ui.requests import Draft
from dashboard.ui.views import ask, entry
from dashboard.wording.formats import exact, listed
from dashboard.wording.language import N_, _
from dashboard.wording.problems import InputError
from dashboard.workspace.transfers.proposals import is_unpriced
from dashboard.workspace.transfers.sending import checked_cycle
from models.base import Json
from models.cycle import Cycle
from models.records.spellings import name_key
from models.schedule.state.counting import parts_of

# More are quicker to set in the table.
_MOST_ASKED = 30
# By how a component ages, which may be unknown.
_REASONS = {
    "wears_out": N_("Not in the cycle, although they wear out: {names}."),
    "no_evidence": N_(
        "Left out of the plan, as they show no sign of wearing out, so renewal is not shown to "
        "prevent their failures: {names}."
    ),
    "early_failures": N_(
        "Left out of the plan, as they fail most when new, so renewal would not help: {names}."
    ),
    None: N_("Left out of the plan, as the records cannot show whether they wear out: {names}."),
}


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
    return ask(_("What harm can each part's failure do?"), entries, use, text=_left_out(doc, cycle))


def _left_out(doc: Json, cycle: Cycle) -> str:
    """Name the fitted components that the cycle lacks, on a line for each reason."""
    try:
        solved = Draft(doc=doc).working_section(FAILURES)
    except InputError:
        return ""
    planned = {name_key(part.component) for part in parts_of(cycle).values()}
    pairs = zip(solved.inputs.components, solved.results.components, strict=True)
    names = defaultdict(list)
    for one, found in sorted(pairs, key=lambda pair: -pair[0].failures):
        if name_key(one.name) not in planned and name_key(component_name(one)) not in planned:
            is_known = found.life and (
                one.ageing == "wears_out" or "wear_unknown" not in found.doubts
            )
            names[one.ageing if is_known else None].append(component_name(one))
    return "\n".join(_(_REASONS[reason], names=listed(own)) for reason, own in names.items())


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
