"""Asking a new schedule's workshop for what no record tells: its bays, hours and holidays."""

from dashboard.access import Role
from dashboard.features.schedule.findings.adopted import confirming_hours
from dashboard.features.schedule.plans import checked_schedule, with_holidays
from dashboard.features.schedule.starting import country_names
from dashboard.features.schedule.state import unfinished, with_edits
from dashboard.features.schedule.terms import task_name
from dashboard.files.tables.units import known_currency
from dashboard.ui.actions import edit, server_action
from dashboard.ui.inputs import FROM_EXAMPLE
from dashboard.ui.operations import operation
from dashboard.ui.requests import Draft
from dashboard.ui.views import ask, entry
from dashboard.wording.fields import FIELDS
from dashboard.wording.formats import exact
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from dashboard.workspace.transfers.sending import typed_number
from models.base import Json
from models.schedule import Schedule
from models.schedule.holidays import countries, public_holidays

_NO_COUNTRY = "none"


class FactsRequest(Draft):
    answers: dict[str, str]


def with_likely_holidays(section: Json, currency: str) -> Json:
    """The section with the holidays of the currency's own country, unless it has a country."""
    # A currency's code begins with its country's. The euro's names none.
    country, schedule = (known_currency(currency) or "")[:2], unfinished(section)
    if schedule.country or country not in countries():
        return section
    return with_edits(section, with_holidays(schedule, country, schedule.start))


def ask_for_facts(schedule: Schedule) -> Json:
    """The dialog. Placeholders are left out, so that nobody confirms one unseen."""
    choices = {"": _("Not decided yet"), _NO_COUNTRY: _("None: we work on public holidays")}
    entries = [
        entry("bays", FIELDS["schedule.bays"].label),
        entry("day", FIELDS["schedule.hours_per_day"].label, str(exact(schedule.hours_per_day))),
        entry("country", _holidays_label(), schedule.country or "", choices | country_names()),
    ]
    for task in schedule.tasks:
        source = task.adopted.hours_source if task.adopted else None
        if source in ("downtime", "assumed"):
            label = _("Hours in a bay: {task}", task=task_name(schedule, task.id))
            if source == "downtime":
                label += " " + _("(from recorded downtime, which includes waiting)")
            else:
                label += " " + _("(the records have no hours for some of its work)")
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
    if "country" in answers:
        changes |= _holidays(schedule, answers["country"])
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


def _holidays_label() -> str:
    return _("Whose public holidays are days off?")


def _holidays(schedule: Schedule, country: str) -> Json:
    """The edits that put this country's holidays in place of those that were presumed."""
    if country != _NO_COUNTRY and country not in countries():
        raise InputError(f"{_holidays_label()} {_('Choose a country from the list.')}")
    off = schedule.days_off or []
    if schedule.country and off:
        presumed = public_holidays(schedule.country, schedule.start, schedule.day(max(off)) + 1)
        off = [day for day in off if day not in presumed]
    if country == _NO_COUNTRY:
        return {"schedule.country": None, "schedule.days_off": list(map(str, off)) or None}
    return with_holidays(schedule.model_copy(update={"days_off": off}), country, schedule.start)
