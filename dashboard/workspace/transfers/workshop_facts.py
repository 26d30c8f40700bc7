"""Asking a new schedule's workshop for what no record tells: its bays and its hours."""

from dashboard.access import Role
from dashboard.features.schedule.findings.adopted import confirming_hours
from dashboard.features.schedule.plans import checked_schedule
from dashboard.features.schedule.state import unfinished
from dashboard.features.schedule.terms import task_name
from dashboard.ui.actions import edit, server_action
from dashboard.ui.inputs import FROM_EXAMPLE
from dashboard.ui.operations import operation
from dashboard.ui.requests import Draft
from dashboard.ui.views import ask, entry
from dashboard.wording.fields import FIELDS
from dashboard.wording.formats import exact
from dashboard.wording.language import _
from dashboard.workspace.transfers.sending import typed_number
from models.base import Json
from models.schedule import Schedule


class FactsRequest(Draft):
    answers: dict[str, str]


def ask_for_facts(schedule: Schedule) -> Json:
    """The dialog. Placeholders are left out, so that nobody confirms one unseen."""
    entries = [
        entry("bays", FIELDS["schedule.bays"].label),
        entry("day", FIELDS["schedule.hours_per_day"].label, str(exact(schedule.hours_per_day))),
    ]
    for task in schedule.tasks:
        source = task.adopted.hours_source if task.adopted else None
        if source in ("downtime", "assumed"):
            label = _("Hours in a bay: {task}", task=task_name(schedule, task.id))
            if source == "downtime":
                label += " " + _("(from recorded downtime, which includes waiting)")
            shown = str(exact(task.hours)) if source == "downtime" else ""
            entries.append(entry(f"hours:{task.id}", label, shown))
    use = server_action(_("Plan with these"), "workshop-facts", primary=True)
    return ask(_("Your workshop"), entries, use)


@operation("workshop-facts", Role.GUEST)
def set_facts(request: FactsRequest) -> Json:
    """Set what was typed, as the depot's own. A task's hours that were left empty stay in doubt."""
    section, answers = request.doc.get("schedule") or {}, request.answers
    schedule = unfinished(section)
    facts = {
        key: typed_number(answers.get(asked, ""), FIELDS[f"schedule.{key}"].label)
        for asked, key in (("bays", "bays"), ("day", "hours_per_day"))
    }
    changes: Json = {f"schedule.{key}": value for key, value in facts.items()}
    confirming, tasks = confirming_hours(schedule), list(section.get("tasks") or ())
    for row, task in enumerate(schedule.tasks):
        if typed := answers.get(f"hours:{task.id}", "").strip():
            hours = typed_number(typed, task_name(schedule, task.id))
            tasks[row] = tasks[row] | {"hours": hours}
            changes[f"schedule.tasks.{row}.hours"] = hours
            own = f"schedule.tasks.{row}."
            changes |= {path: word for path, word in confirming.items() if path.startswith(own)}
    # Refused while the dialog is still open. What the vehicles lack is for their table.
    checked_schedule(section | facts | {"tasks": tasks, "vehicles": []})
    return edit(changes | {f"{FROM_EXAMPLE}.schedule.bays": None})
