"""Fitted lives, sent to the cycle's elements."""

import re
from collections.abc import Collection, Sequence

from dashboard.access import Role
from dashboard.features.failures.analysis import FAILURES
from dashboard.features.failures.findings import SolvedFailures, component_name
from dashboard.ui.actions import edit
from dashboard.ui.inputs import FROM_EXAMPLE
from dashboard.ui.operations import operation
from dashboard.ui.requests import Draft
from dashboard.wording import terms
from dashboard.wording.formats import exact, listed, shortened
from dashboard.wording.language import N_, _
from dashboard.wording.problems import InputError
from dashboard.workspace.examples import is_first_example
from dashboard.workspace.left_over.copies import Path
from dashboard.workspace.left_over.marks import after_transfer, left_over
from dashboard.workspace.transfers.cycle_units import in_unit_of_lives
from dashboard.workspace.transfers.proposals import (
    proposed_inputs,
    with_amounts,
    with_fleet,
    withdrawn,
    without_example_amounts,
)
from dashboard.workspace.transfers.sending import go_with_notice, rounded, without
from models.base import Json
from models.cycle.element import PLACEHOLDER_COST
from models.cycle.inputs import CYCLE_DEFAULTS, MAX_ELEMENTS, least_step
from models.fitting import Component
from models.fitting.evidence import evidence_of
from models.fitting.section import Failures
from models.lifetimes import Life
from models.provenance import Practice


class LivesRequest(Draft):
    """The lives to send.

    `ticked` are rows of the components. With `only`, the cycle's other elements go.
    """

    ticked: list[int]
    only: bool


@operation("lives-to-cycle", Role.GUEST)
def send_lives(request: LivesRequest) -> Json:
    """Send the ticked components' fitted lives to the cycle."""
    solved = request.working_section(FAILURES)
    # Nobody wants their own components mixed with the example tram's.
    only = request.only or is_first_example(request.doc, "cycle")
    examples = set(left_over(request.doc, "cycle").paths)
    before = request.doc.get("cycle")
    cycle, text, changes = cycle_with_lives(solved, request.ticked, before, only, examples)
    arrival = go_with_notice("cycle", " ".join([text, *changes]), "warning" if changes else "good")
    return marked_edit(request.doc, cycle) | arrival


def marked_edit(doc: Json, cycle: Json) -> Json:
    """The command to set the cycle. Lives fitted to an example's records are marked as such."""
    before = (doc.get("cycle") or {}).get("elements", [])
    sent = [
        ("cycle", "elements", row, "life")
        for row, one in enumerate(cycle["elements"])
        if one.get("source") and one not in before
    ]
    marks = after_transfer(doc, "failures", "cycle", cycle, sent)
    return edit({"cycle": cycle, f"{FROM_EXAMPLE}.cycle": marks})


def cycle_with_lives(
    solved: SolvedFailures,
    rows: Sequence[int],
    cycle: Json | None,
    only: bool,
    examples: Collection[Path],
) -> tuple[Json, str, list[str]]:
    """The cycle with these lives, a summary of what was sent, and warnings.

    Elements of the same name or ID keep what was typed.
    Each life takes along its evidence, and what the fit took a failure to do to the part's age.
    What else the records know takes the place of empty values and of those of `examples`.
    """
    failures, cycle = solved.inputs, CYCLE_DEFAULTS | (cycle or {"elements": []})
    elements: list[Json] = list(cycle["elements"])
    places = {_key(one.get(by, "")): at for by in ("id", "name") for at, one in enumerate(elements)}
    sent: dict[int, Life] = {}
    reread: list[str] = []
    for row in rows:
        component, life = failures.components[row], solved.results.components[row].life
        if life is None:
            continue
        name = component_name(component)
        if _key(name) not in places:
            places[_key(name)] = len(elements)
            elements.append(_new_element(name, elements, cycle["scale"]))
        at = places[_key(name)]
        before = elements[at]
        if "life" in before and before.get("after_failure", "replaced") != component.after_failure:
            reread.append(str(before.get("id")))
        elements[at] = with_life(before, failures, component, life)
        sent[at] = life
    if not sent:
        raise InputError(_("Tick at least one component that has a fitted life."))
    others = [one for at, one in enumerate(elements) if at not in sent]
    changes: list[str] = []
    cycle, is_whole = cycle | {"elements": elements}, only or not others
    if failures.practice:
        cycle = without_example_amounts(cycle, examples, range(len(elements)) if is_whole else sent)
    if is_whole:
        elements = [withdrawn(cycle["elements"][at], "current") for at in sorted(sent)]
        cycle, changes = in_unit_of_lives(cycle | {"elements": elements}, failures, may_clear=only)
        if cycle["step"] == 1:
            cycle = cycle | {"step": least_step(list(sent.values()))}
    elif cycle["unit"] != failures.unit:
        raise InputError(
            _(
                "These lives are in {found}, but the cycle's other elements ({names}) are in "
                "{used}. Make a new cycle of them instead, or read the file in the other unit.",
                found=_(terms.UNITS[failures.unit]),
                names=listed([str(one.get("id")) for one in others], 4),
                used=_(terms.UNITS[cycle["unit"]]),
            )
        )
    if len(elements) > MAX_ELEMENTS:
        raise InputError(_("A cycle holds at most {most} elements.", most=exact(MAX_ELEMENTS)))
    practice = failures.practice or Practice()
    cycle, warnings = with_amounts(cycle, range(len(sent)) if is_whole else sent, practice)
    changes += warnings
    if is_whole or failures.rests_on:
        cycle = with_fleet(cycle, practice, failures.assets or [])
        cycle = without(cycle, "rests_on") | _rests_on(failures)
    text = _("Lives sent to the cycle: {count}.", count=exact(len(sent)))
    if proposed := proposed_inputs(cycle):
        text += " " + _("Also from the records, marked ◆: {names}.", names=listed(proposed))
    if others:
        said = (
            N_("Other elements removed: {count}.") if only else N_("Other elements kept: {count}.")
        )
        text += " " + _(said, count=exact(len(others)))
    if reread:
        changes.append(
            _(
                "Whether a failed part is replaced or repaired now follows the fit for: {names}.",
                names=listed(reread, 4),
            )
        )
    return without(cycle, "note"), text, changes


def with_life(element: Json, failures: Failures, component: Component, life: Life) -> Json:
    """An element with a component's life, the evidence for it, and where both come from."""
    stated = rounded(life.model_dump(exclude_none=True))
    evidence = evidence_of(component, life).model_dump(mode="json", exclude_defaults=True)
    source = _(
        "{file}; failures: {count}",
        file=shortened(failures.source, 150),
        count=exact(component.failures),
    )
    found: Json = {"life": stated, "evidence": evidence | {"fitted_as": stated}, "source": source}
    found |= component.model_dump(include={"after_failure"}) | _rests_on(failures)
    if failures.practice or failures.rests_on or element.get("proposed"):
        amounts = without(element.get("proposed") or {}, "chosen", "after_failure")
        reading = component.model_dump(include={"chosen", "after_failure"}, exclude_none=True)
        found["proposed"] = amounts | reading | {"component": component.name}
    return without(element, "after_failure", "rests_on") | found


def _rests_on(failures: Failures) -> Json:
    return failures.model_dump(mode="json", include={"rests_on"}, exclude_none=True)


def _key(name: str) -> str:
    return " ".join(name.casefold().split())


def _new_element(name: str, elements: list[Json], scale: list[Json]) -> Json:
    """Make an element with a free ID, and an assumed severity and cost.

    Records know no severity, so the element is marked until someone confirms it.
    """
    words = re.findall(r"\w+", name.upper()) or ["E"]
    key = stem = "".join(word[0] for word in words[:3]) if len(words) > 1 else words[0][:3]
    taken, count = {one.get("id") for one in elements}, 1
    while key in taken:
        count += 1
        key = f"{stem}{count}"
    severity = scale[len(scale) // 2].get("value") if scale else None
    return {
        "id": key,
        "name": name,
        "severity": severity,
        "cost": PLACEHOLDER_COST,
        "assumed": True,
    }
