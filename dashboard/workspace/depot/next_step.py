"""The one thing to do next with a depot's scenario, in the order of the work."""

from collections.abc import Mapping

from dashboard.features.schedule.handouts import print_action
from dashboard.ui.actions import local_action, reveal, server_action
from dashboard.ui.requests import checked_on_page
from dashboard.wording.language import _
from dashboard.workspace.transfers.cycle_to_schedule import is_behind_cycle
from dashboard.workspace.transfers.proposals import is_unpriced
from models.base import Json
from models.schedule import Due


def _step(text: str, action: Json) -> Json:
    return {"text": text, "action": action | {"primary": True}}


def _look_at(card: Json) -> Json:
    label = _("Go to: {input}", input=card["title"])
    return _step(card["sentence"], local_action(label, reveal(card["section"])))


def _is_bad(card: Json) -> bool:
    return bool(card["verdict"]["status"] == "bad")


def before_the_plan(
    doc: Json, cards: Mapping[str, Json], due: list[Due] | None, *, is_outdated: bool
) -> Json | None:
    """The next step, unless it takes the schedule's plan to tell. `cards` have the answers."""
    if is_outdated:
        update = server_action(_("Update from records"), "update-from-records")
        return _step(_("Bring the scenario up to date: its records have changed."), update)
    if doc.get("cycle") and (step := _with_the_cycle(doc, cards["cycle"], has_tasks=bool(due))):
        return step
    if not doc.get("schedule"):
        choose = local_action(_("Go to: {input}", input=_("Failures")), reveal("failures"))
        return _step(_("Choose the parts to plan for."), choose)
    if any(row.status == "overdue" for row in due or ()):
        return _step(_("Call in the overdue vehicles first."), print_action())
    return None


def _with_the_cycle(doc: Json, card: Json, *, has_tasks: bool) -> Json | None:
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
    if has_tasks and is_behind_cycle(checked_on_page({"cycle": cycle, "schedule": schedule})):
        again = server_action(_("Take its tasks again"), "cycle-to-schedule")
        return _step(_("The cycle has changed since its tasks were taken."), again)
    return None


def after_the_plan(doc: Json, cards: Mapping[str, Json], *, is_put_forward: bool) -> Json:
    """The next step when nothing earlier is left. `cards` have the answers that waited."""
    plan = cards["schedule"]
    if _is_bad(plan) or (plan["verdict"]["status"] != "good" and not is_put_forward):
        return _look_at(plan)
    if is_put_forward or not doc.get("cycle"):
        return _step(_("Give the workshop its work list."), print_action())
    if not doc.get("forecast"):
        start = server_action(_("Forecast…"), "start-forecast")
        return _step(_("Check that enough vehicles will be ready each morning."), start)
    if _is_bad(cards["forecast"]):
        return _look_at(cards["forecast"])
    report = server_action(_("Make the decision paper"), "report-dialog")
    return _step(_("Put the plan forward for a decision."), report)
