"""The one thing to do next with a depot's scenario, in the order of the work."""

from collections.abc import Mapping
from typing import Literal

from dashboard.access import Role, caller
from dashboard.features.schedule.handouts import print_action
from dashboard.ui.actions import local_action, reveal, server_action
from dashboard.ui.requests import checked_on_page
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from dashboard.workspace.transfers.cycle_drift import drift_of, grave_change
from dashboard.workspace.transfers.proposals import is_unpriced
from models.base import Json

# How far the working scenario has come: it is, unedited, a version that is `sent` (in force or
# awaiting approval) or only `saved`; or it has `changed` since such a version was sent, or only
# been `updated` and still has the tasks in force.
Stage = Literal["draft", "saved", "sent", "changed", "updated"]


def _step(text: str, action: Json, *others: Json) -> Json:
    plain = [one | {"primary": False} for one in others]
    return {"text": text, "action": action | {"primary": True}, "others": plain}


def _go_to(card: Json) -> Json:
    return local_action(_("Go to: {input}", input=card["title"]), reveal(card["section"]))


def _look_at(card: Json, *others: Json) -> Json:
    return _step(card["sentence"], _go_to(card), *others)


def _is_bad(card: Json) -> bool:
    return bool(card["verdict"]["status"] == "bad")


def before_the_plan(doc: Json, cards: Mapping[str, Json], *, is_outdated: bool) -> Json | None:
    """The next step, unless it takes the schedule's plan to tell. `cards` have the answers."""
    if is_outdated:
        update = server_action(_("Update from records"), "update-from-records")
        return _step(_("Bring the scenario up to date: its records have changed."), update)
    if doc.get("cycle") and (step := _with_the_cycle(doc, cards["cycle"])):
        return step
    if not doc.get("schedule"):
        choose = local_action(_("Go to: {input}", input=_("Failures")), reveal("failures"))
        return _step(_("Choose the parts to plan for."), choose)
    return None


def _with_the_cycle(doc: Json, card: Json) -> Json | None:
    cycle, schedule = doc["cycle"], doc.get("schedule")
    assumed = [one for one in cycle.get("elements") or () if one.get("assumed")]
    if any(map(is_unpriced, assumed)):
        text = _("Enter the severities and costs that the records lack, and confirm them.")
        return _step(text, local_action(_("Go to the elements"), reveal("cycle.elements")))
    if assumed:
        text = _("Say how grave each part's failure is: the records cannot tell.")
        return _step(text, server_action(_("Set the severities"), "severities"))
    if _is_bad(card):
        return _look_at(card)
    if not schedule:
        make = server_action(_("Make a schedule"), "cycle-to-schedule")
        return _step(_("Turn the cycle into dates for each vehicle."), make)
    return None


def after_the_plan(doc: Json, cards: Mapping[str, Json], stage: Stage, *, is_planned: bool) -> Json:
    """The next step when nothing earlier is left. `cards` have the answers that waited.

    Late work does not hold it up: its tile and the schedule's card say so until the work is done.
    """
    if not is_planned:
        return _look_at(cards["schedule"])
    hand_out = _("Give the workshop its work list.")
    if not doc.get("cycle"):
        return _step(hand_out, print_action())
    try:
        scenario = checked_on_page({key: doc[key] for key in ("cycle", "schedule")})
    except InputError:
        return _step(hand_out, print_action())
    moved, again = drift_of(scenario), server_action(_("Take its tasks again"), "cycle-to-schedule")
    if scenario.cycle and moved and moved.is_grave:
        return _step(grave_change(moved, scenario.cycle), again, print_action())
    if stage == "sent":
        return _step(hand_out, print_action())
    saving = [server_action(_("Save…"), "save-dialog")] if caller().role >= Role.PLANNER else []
    if stage == "updated":
        text = _("Give the workshop its work list, and save. The approved intervals still hold.")
        return _step(text, print_action(), *saving)
    if stage == "changed":
        text = _("Give the workshop its work list, and save. New intervals need approval again.")
        return _step(text, print_action(), *saving, _paper())
    if moved:
        text = _("Give the workshop its work list. The schedule keeps its intervals.")
        return _step(text, print_action(), again | {"label": _("Take the new intervals")})
    return _towards_approval(doc, cards, saving, is_saved=stage == "saved")


def _towards_approval(
    doc: Json, cards: Mapping[str, Json], saving: list[Json], *, is_saved: bool
) -> Json:
    if not doc.get("forecast"):
        text = _("Print the work list. Then check that enough vehicles will be ready each morning.")
        return _step(text, print_action(), server_action(_("Forecast…"), "start-forecast"))
    if _is_bad(cards["forecast"]):
        return _look_at(cards["forecast"], _paper())
    if not saving:
        return _step(_("Put the plan forward for a decision."), _paper())
    send = saving[0] | {"label": _("Send for approval…")}
    if is_saved:
        return _step(_("Send the plan for approval, with its decision paper."), send, _paper())
    return _step(_("Make the decision paper. Then send the plan for approval."), _paper(), send)


def _paper() -> Json:
    return server_action(_("Make the decision paper"), "report-dialog")
