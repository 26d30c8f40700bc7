"""A schedule's vehicles from stored records or from a file, and which orders count as a task."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from pydantic import Field, ValidationError

from dashboard import store
from dashboard.access import Role
from dashboard.features.failures.stored import asset_types
from dashboard.features.schedule import terms
from dashboard.features.schedule.state import (
    counted_in_words,
    unfinished,
    with_changes,
    with_state,
)
from dashboard.files.record_sets import read_record_set
from dashboard.files.tables import Options, Reading, Setting
from dashboard.files.tables.reading import Suggestion
from dashboard.store import records as record_sets
from dashboard.ui import blocks
from dashboard.ui.actions import server_action
from dashboard.ui.importing.upload import ImportRequest, imported
from dashboard.ui.operations import operation
from dashboard.ui.requests import Draft, Request
from dashboard.ui.views import ask, entry
from dashboard.wording.formats import exact, listed
from dashboard.wording.language import N_, _
from dashboard.wording.problems import InputError
from dashboard.wording.table import Table
from dashboard.workspace.transfers.cycle_to_schedule import with_hours_from
from dashboard.workspace.transfers.schedule_state import (
    arrival,
    from_stored,
    from_today,
    own_schedule,
    parts_in,
)
from dashboard.workspace.transfers.stored_sets import is_readable
from models.base import Json
from models.records.tables import RecordSet
from models.schedule import Schedule, Task
from models.schedule.sources import CountedOrders
from models.schedule.state.counting import OrderCounter, Part, chain

# As the task that a fleet list's last service stands for. No ID holds this character.
_NO_TASK = "\x01"
_MOST_TICKS = 40
_LISTS = {
    "components": N_("Components: each needs an order of its own"),
    "codes": N_("Kinds of order: any one will do"),
    "words": N_("Words in the order's text: any one will do"),
}


class ChosenSet(Request):
    name: str = ""
    type: str = ""


class SetRequest(Draft):
    answers: ChosenSet = ChosenSet()
    name: str = ""


@operation("schedule-from-records", Role.VIEWER, long=True)
def send_stored(request: SetRequest) -> Json:
    """Fill in the vehicles. The set and the type are asked for only where there is a choice."""
    database, section, title = store.configured(), own_schedule(request.doc), _("Stored records")
    names = [one.name for one in record_sets.listing(database)]
    if not names:
        raise InputError(_("No records are stored yet. Import an export on the Records page."))
    usual = section.get("rests_on") or (request.doc.get("cycle") or {}).get("rests_on") or {}
    name = request.name or request.answers.name or (names[0] if len(names) == 1 else "")
    if not name:
        first = usual["name"] if usual.get("name") in names else names[0]
        chosen = entry("name", _("Set of records"), first, {one: one for one in names})
        return ask(title, [chosen], server_action(_("Next"), "schedule-from-records", primary=True))
    types = asset_types(record_sets.load(database, name).records)
    if len(types) > 1 and not request.name:
        choices = {"": _("All types")} | {one: one for one in types}
        chosen = entry(
            "type",
            _("Vehicle type"),
            usual.get("type") if usual.get("type") in types else "",
            choices,
        )
        take = server_action(
            _("Take the vehicles"), "schedule-from-records", primary=True, name=name
        )
        return ask(title, [chosen], take)
    notes: list[str] = []
    section = from_today(section, notes)
    section = from_stored(section, name, request.answers.type or None, parts_in(request.doc), notes)
    return arrival(request.doc, section, _summary(section), notes)


def _summary(section: Json) -> str:
    return _("Vehicles in the schedule: {count}.", count=exact(len(section["vehicles"])))


@operation("read-vehicles", Role.GUEST, long=True)
def read_vehicles(request: ImportRequest) -> Json:
    """Add what an export, a fleet list or a list of readings says. Nothing is stored."""
    doc = request.told if isinstance(request.told, dict) else {}

    def read(content: bytes, options: Options) -> Reading[Any]:
        reading: Reading[Any] = read_record_set(content, options)
        if reading.value is None:
            return reading
        records, notes = reading.value.records, list[str]()
        is_undated = _ask_for_reading_day(reading, options)
        try:
            section = from_today(own_schedule(doc), notes)
            schedule = _with_listed(unfinished(section), records, options, reading)
            if schedule is None or is_undated:
                return replace(reading, value=None)
            schedule = with_hours_from(records, schedule, doc)
            after = with_state(schedule, records, parts_in(doc), notes, complete=False)
            if not len(records.orders):
                notes[:0] = _renewals_put_off(schedule, after, parts_in(doc))
        except InputError as error:
            return replace(reading, value=None, error=str(error))
        return replace(
            reading, value=with_changes(section, after), warnings=[*reading.warnings, *notes]
        )

    def use(section: Json) -> tuple[str, Json]:
        return _summary(section), arrival(doc, section, _summary(section), [])

    return imported(request, read, use)


def _ask_for_reading_day(reading: Reading[Any], options: Options) -> bool:
    """Ask for the day of undated meters. Taken as today's, old ones would put work off."""
    undated = [at for at, one in enumerate(reading.settings) if one.option == "as_of"]
    if not undated or (options.as_of or "").strip():
        return False
    today = terms.today().isoformat()
    reading.settings[undated[0]] = replace(
        reading.settings[undated[0]],
        value="",
        question=_("The file does not say when its meters were read. On which day?"),
        answers=[Suggestion(_("They were read today"), {"as_of": today})],
        help=_("A date such as {date}.", date=today),
    )
    return True


def _with_listed(
    schedule: Schedule, records: RecordSet, options: Options, reading: Reading[Any]
) -> Schedule | None:
    """Mark the task that a fleet list's last service stands for, or ask which it is."""
    if np.isnan(records.assets.last_services).all():
        return schedule
    if not schedule.tasks:
        reading.warnings.append(_("The last services were not used: enter the tasks first."))
        return schedule
    choices = {one.id: _label(one) for one in schedule.tasks} | {_NO_TASK: _("None of these")}
    earlier = next((one.id for one in schedule.tasks if one.orders and one.orders.listed), None)
    chosen = options.last_service if options.last_service in choices else earlier
    question = "" if chosen else _("Which task is the list's last service?")
    said = _(
        "All of that task's work counts as done on the list's date. For a check that renews "
        "nothing, choose “None of these”."
    )
    reading.settings.append(
        Setting("last_service", _("Last service"), chosen, choices, question, help=said)
    )
    if chosen is None:
        return None
    counter = OrderCounter(records, {})

    def marked(task: Task) -> Task:
        if not task.orders and task.id != chosen:
            return task
        rule = task.orders or counter.proposal(task) or CountedOrders()
        return task.model_copy(
            update={"orders": rule.model_copy(update={"listed": task.id == chosen})}
        )

    return schedule.model_copy(update={"tasks": list(map(marked, schedule.tasks))})


def _renewals_put_off(before: Schedule, after: Schedule, parts: Mapping[str, Part]) -> list[str]:
    """Warn if a list's last services count as renewals that are later than those known so far."""
    task = next((one for one in after.tasks if one.orders and one.orders.listed), None)
    renewed = [key for one in chain(task, after.tasks) for key in one.renews or ()] if task else []
    if not (task and renewed):
        return []
    known = {one.id: one.last[task.id].date for one in before.vehicles if task.id in one.last}
    later = [
        one
        for one in after.vehicles
        if one.id in known and task.id in one.last and one.last[task.id].date > known[one.id]
    ]
    text = _(
        "The list's last service counts as the renewal of: {names}. Vehicles on which that puts "
        "the next renewal off: {count}. If that service renews nothing, choose “None of these”.",
        names=listed([parts[key].component if key in parts else key for key in renewed], 6),
        count=exact(len(later)),
    )
    return [text] if later else []


def _label(task: Task) -> str:
    return task.name if task.name.startswith(task.id) else f"{task.id}: {task.name}".rstrip(": ")


class Counting(Request):
    """Which orders count as a task. Each list is ticked, or typed one to a line."""

    task: str = ""
    components: list[str] | str = ""
    codes: list[str] | str = ""
    words: str = ""
    listed: list[str] = Field(default=[])


class CountedRequest(Draft):
    answers: Counting = Counting()
    task: str = ""


@operation("schedule-counted", Role.GUEST, long=True)
def choose_counted(request: CountedRequest) -> Json:
    """Ask for the task, then for its orders, and then find its last services afresh."""
    section = request.doc.get("schedule") or {}
    schedule = unfinished(section)
    if not schedule.tasks:
        raise InputError(_("Enter the tasks and their intervals."))
    records, tasks = _readable_records(schedule), {one.id: one for one in schedule.tasks}
    if request.task not in tasks:
        chosen = tasks.get(request.answers.task)
        return _ask_orders(chosen, records) if chosen else _ask_task(schedule.tasks)
    rule = _rule(request.answers)
    changed = tasks[request.task].model_copy(update={"orders": rule})
    if changed != tasks[request.task]:
        schedule = _forgetting(schedule, changed)
    section, notes = with_changes(section, schedule), list[str]()
    if (old := tasks[request.task].orders) and old.listed and not rule.listed:
        notes.append(_("Last services from an uploaded fleet list stay: check them in the table."))
    if records and (source := schedule.rests_on):
        section = from_stored(section, source.name, source.type, parts_in(request.doc), notes)
    else:
        notes.append(_("Upload the export again to find this task's last services in it."))
    said = counted_in_words(rule) or _("(none)")
    text = _("Counted as “{task}”: orders {rule}.", task=request.task, rule=said)
    return arrival(request.doc, section, text, notes)


def _readable_records(schedule: Schedule) -> RecordSet | None:
    if schedule.rests_on and is_readable(schedule.rests_on.name):
        return record_sets.load(store.configured(), schedule.rests_on.name).records
    return None


def _ask_task(tasks: list[Task]) -> Json:
    rows = [[_label(one), counted_in_words(one.orders) or _("(none)")] for one in tasks]
    first = next((one for one in tasks if not counted_in_words(one.orders)), tasks[0])
    return ask(
        _("Which orders count"),
        [entry("task", _("Task"), first.id, {one.id: _label(one) for one in tasks})],
        server_action(_("Next"), "schedule-counted", primary=True),
        shown=[blocks.table(Table(_("As it is now"), [_("Task"), _("Orders")], rows))],
    )


def _ask_orders(task: Task, records: RecordSet | None) -> Json:
    rule, entries = task.orders or CountedOrders(), []
    known = (
        {"components": records.components, "codes": records.orders.codes.tolist()}
        if records
        else {}
    )
    for key, label in _LISTS.items():
        names = getattr(rule, key)
        choices = sorted({*known.get(key, ()), *names} - {""})
        if key in known and 0 < len(choices) <= _MOST_TICKS:
            entries.append(entry(key, _(label), names, {one: one for one in choices}, kind="ticks"))
        else:
            lines = _("{label} (one to a line)", label=_(label))
            entries.append(entry(key, lines, "\n".join(names), kind="lines"))
    choice = {"yes": _("Its last service is this task")}
    entries.append(entry("listed", _("A fleet list"), ["yes"] * rule.listed, choice, kind="ticks"))
    return ask(
        _("Orders that count as {task}", task=_label(task)),
        entries,
        server_action(_("Use these orders"), "schedule-counted", primary=True, task=task.id),
        text=_("An order must meet every list that you fill in."),
    )


def _rule(answers: Counting) -> CountedOrders:
    lists = {}
    for key in _LISTS:
        given = getattr(answers, key)
        names = given.splitlines() if isinstance(given, str) else given
        lists[key] = [name.strip() for name in names if name.strip()]
    try:
        return CountedOrders(**lists, listed=bool(answers.listed))
    except ValidationError:
        raise InputError(
            _("The last choice cannot be used: a text or a list is too long. Shorten it.")
        ) from None


def _forgetting(schedule: Schedule, changed: Task) -> Schedule:
    """With the changed task, and without the last services that its old orders gave."""
    tasks = [changed if one.id == changed.id else one for one in schedule.tasks]
    touched = {one.id for one in tasks if changed in chain(one, tasks)}
    vehicles = []
    for one in schedule.vehicles:
        given = one.proposed.last if one.proposed else {}
        last = {k: s for k, s in one.last.items() if k not in touched or s.date != given.get(k)}
        vehicles.append(one.model_copy(update={"last": last}))
    return schedule.model_copy(update={"tasks": tasks, "vehicles": vehicles})
