"""A visit marked done: in the schedule, and in the records that it rests on."""

import datetime
import math

from pydantic import Field

from dashboard import store
from dashboard.access import Role, caller
from dashboard.features.schedule import terms
from dashboard.features.schedule.plans import (
    checked_schedule,
    handed_back,
    working_plan,
    working_schedule,
)
from dashboard.features.schedule.state import starting_on, with_changes, with_edits
from dashboard.store import records as record_sets
from dashboard.ui.actions import edit, notice, server_action
from dashboard.ui.operations import operation
from dashboard.ui.requests import Draft, Request
from dashboard.ui.views import ask, entry
from dashboard.wording.formats import Dated, exact, listed
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from dashboard.workspace.transfers.schedule_state import parts_in
from models.base import Json
from models.records.tables import day_of
from models.schedule import Schedule, Service, Vehicle
from models.schedule.rules import Rules
from models.schedule.state.counting import OrderCounter
from models.schedule.state.done import orders_for, with_visit_done
from models.schedule.state.vehicles import fleet_state

# A typed meter may lie this many times the vehicle's usual use from where it was expected.
_LEAP, _LEAST_DAYS = 3, 14


class Done(Request):
    date: str = ""
    meter: str = ""
    tasks: list[str] = Field(default=[])


class VisitRequest(Draft):
    """A vehicle's planned visit, or a row of its due list."""

    vehicle: str
    date: datetime.date
    tasks: list[str]
    answers: Done = Done()


@operation("visit-done", Role.GUEST)
def ask_done(request: VisitRequest) -> Json:
    schedule = working_schedule(request)
    vehicle, rules = _vehicle(schedule, request), Rules(schedule)
    keys = rules.with_included(request.tasks)
    entries = [
        entry("date", _("Done on"), min(request.date, terms.today()).isoformat(), kind="date"),
        entry("meter", _("Meter then, if it was read"), kind="number") | {"step": "any", "min": 0},
        entry(
            "tasks", _("Tasks"), keys, {k: terms.task_name(schedule, k) for k in keys}, kind="ticks"
        ),
    ]
    source, may_store = schedule.rests_on, caller().role >= Role.PLANNER
    if source and may_store and record_sets.find(store.configured(), source.name):
        name, label, text = "record-visit", _("Mark done, and enter it in the records"), ""
    else:
        name, label, text = "note-visit", _("Mark done"), _only_here()
    args = request.model_dump(mode="json", include={"vehicle", "date", "tasks"})
    title = _("Work done on vehicle {vehicle}", vehicle=vehicle.id)
    return ask(title, entries, server_action(label, name, primary=True, **args), text=text)


def _only_here() -> str:
    return _("It is kept in this scenario only, not in any stored records. Save the scenario.")


@operation("note-visit", Role.GUEST, long=True)
def note_visit(request: VisitRequest) -> Json:
    notes = [_only_here()]
    section, _service, _keys = _marked(request, notes)
    return _reply(request, section, notes)


@operation("record-visit", Role.PLANNER, long=True)
def record_visit(request: VisitRequest) -> Json:
    """Enter the work by hand. Doing it twice enters nothing more, and an export takes its place."""
    notes: list[str] = []
    section, service, keys = _marked(request, notes)
    schedule, parts, database = checked_schedule(section), parts_in(request.doc), store.configured()
    if not (source := schedule.rests_on):
        raise InputError(_("This schedule rests on no stored records."))
    before = record_sets.load(database, source.name)
    rows = orders_for(
        OrderCounter(before.records, parts), request.vehicle, schedule.tasks, keys, service.date
    )
    meter = service.meter if request.answers.meter.strip() else None
    for row in rows:
        when = {"asset": request.vehicle, "moment": day_of(service.date), "meter": meter}
        record_sets.enter_order(database, source.name, row | when, caller().name)
    after, vehicle = record_sets.load(database, source.name), _vehicle(schedule, request)
    # Reading it back makes it the records' value, which follows them if the entry is taken back.
    state = fleet_state(after.records, schedule.tasks, schedule.start, parts, [vehicle])
    read = next((one for one in state.vehicles if one.id == vehicle.id), vehicle)
    changes: Json = {"vehicles": [read if one is vehicle else one for one in schedule.vehicles]}
    if source.revision == before.info.revision == after.info.revision - len(rows):
        changes["rests_on"] = source.model_copy(update={"revision": after.info.revision})
    said = (
        _("Entered in the records “{name}”.", name=source.name)
        if rows
        else _("The records have this work already.")
    )
    return _reply(
        request, with_changes(section, schedule.model_copy(update=changes)), [said, *notes]
    )


def _reply(request: VisitRequest, section: Json, notes: list[str]) -> Json:
    text = _("Marked done on vehicle {vehicle}.", vehicle=request.vehicle)
    said = notice(" ".join([text, *notes]), "warning" if notes[1:] else "good")
    return edit({"schedule": section}) | said


def _marked(request: VisitRequest, notes: list[str]) -> tuple[Json, Service, list[str]]:
    """The valid section after the work, when the work was done, and its tasks."""
    schedule = working_schedule(request)
    vehicle, date = _vehicle(schedule, request), _date(request.answers.date)
    if not (ticked := [key for key in request.answers.tasks if key in Rules(schedule).tasks]):
        raise InputError(_("Tick the tasks that were done."))
    keys = Rules(schedule).with_included(ticked)
    if left := [key for key in keys if key not in ticked]:
        text = _(
            "A ticked task includes {names}. Tick that too, or untick the larger task.",
            names=listed(left),
        )
        raise InputError(text)
    meter = _meter(request.answers.meter, schedule, vehicle, date)
    section = with_edits(request.doc["schedule"], handed_back(working_plan(request)))
    if date > schedule.start:
        notes.append(_("The plan now starts on {date}.", date=Dated(date)))
    after, service = with_visit_done(
        checked_schedule(section), vehicle.id, keys, date, meter, request.date
    )
    section = starting_on(with_changes(section, after), max(date, schedule.start), notes)
    checked_schedule(section)
    return section, service, keys


def _vehicle(schedule: Schedule, request: VisitRequest) -> Vehicle:
    vehicle = next((one for one in schedule.vehicles if one.id == request.vehicle), None)
    if vehicle is None or not set(request.tasks) <= {task.id for task in schedule.tasks}:
        raise InputError(_("This vehicle or its task is no longer in the schedule."))
    return vehicle


def _date(text: str) -> datetime.date:
    try:
        date = datetime.date.fromisoformat(text)
    except ValueError:
        raise InputError(_("Enter the day on which the work was done.")) from None
    if date > terms.today():
        raise InputError(_("That is in the future. Enter only what has happened."))
    return date


def _meter(text: str, schedule: Schedule, vehicle: Vehicle, date: datetime.date) -> float | None:
    """The typed reading. A digit too many would put off every task that is due by use."""
    if not text.strip():
        return None
    try:
        meter = float(text)
    except ValueError:
        meter = math.nan
    if not 0 <= meter <= 1e12:
        raise InputError(_("Enter a number from 0 to a million million."))
    if vehicle.meter and vehicle.use_per_day:
        days = (date - (vehicle.read_on or schedule.start)).days
        ahead = meter - vehicle.meter
        if ahead * days < 0 or abs(ahead) > _LEAP * vehicle.use_per_day * max(
            abs(days), _LEAST_DAYS
        ):
            raise InputError(
                _(
                    "The meter stood at {meter} on {date}, so this reading does not fit. Check "
                    "it, or correct the vehicle's meter first.",
                    meter=exact(vehicle.meter),
                    date=Dated(vehicle.read_on or schedule.start),
                )
            )
    return meter
