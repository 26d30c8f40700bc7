"""The vehicles' state put into a schedule that may not be complete yet, and what to say of it."""

import datetime
from collections.abc import Mapping
from contextlib import suppress

from pydantic import TypeAdapter, ValidationError

from dashboard.features.schedule.plans import checked_schedule, started_on
from dashboard.wording import terms
from dashboard.wording.formats import Dated, exact, listed
from dashboard.wording.language import N_, _
from dashboard.wording.problems import InputError
from models.base import Json
from models.records.tables import RecordSet
from models.schedule import Schedule, Task, Visit
from models.schedule.inputs import MAX_VEHICLES
from models.schedule.rules import Rules
from models.schedule.sources import CountedOrders, ScheduleProposal
from models.schedule.state.counting import OrderCounter, Part
from models.schedule.state.vehicles import FleetState, fleet_state

_LISTS = ("tasks", "vehicles", "booked", "previous")
_MOST_NAMED = 5
# After so long without an order, an export is probably missing.
_SILENT_DAYS = 14


def unfinished(section: Json) -> Schedule:
    """A schedule whose rows are each valid, though a vehicle may still lack its meter."""
    with suppress(ValidationError):
        frame = Schedule.model_validate({k: v for k, v in section.items() if k not in _LISTS})
        lists = {
            key: TypeAdapter(Schedule.model_fields[key].rebuild_annotation()).validate_python(
                section[key]
            )
            for key in _LISTS
            if section.get(key)
        }
        return frame.model_copy(update=lists)
    return checked_schedule(section)


def with_changes(section: Json, after: Schedule) -> Json:
    """The section with the keys in which `after` differs from it, and the others as written."""
    before = unfinished(section)
    keys = {key for key, value in after if value != getattr(before, key)}
    changed = (
        section
        | dict.fromkeys(keys)
        | after.model_dump(mode="json", include=keys, exclude_none=True)
    )
    return {key: value for key, value in changed.items() if value is not None}


def with_edits(section: Json, edits: Json) -> Json:
    changed = section | {path.removeprefix("schedule."): value for path, value in edits.items()}
    return {key: value for key, value in changed.items() if value is not None}


def starting_on(section: Json, start: datetime.date, notes: list[str]) -> Json:
    before = unfinished(section)
    if start == before.start:
        return section
    if past := sum(one.date < start for one in before.booked or ()):
        notes.append(_("Bookings dropped because their day has passed: {count}.", count=past))
    return with_edits(section, started_on(before, start))


def with_state(
    schedule: Schedule,
    records: RecordSet,
    parts: Mapping[str, Part],
    notes: list[str],
    *,
    complete: bool,
) -> Schedule:
    """The schedule with its vehicles as the records show them. Doubts are added to `notes`."""
    by_use = any(task.every_use for task in schedule.tasks)
    if by_use and records.unit not in (None, schedule.unit):
        raise InputError(
            _(
                "The records' meters count {found}, but the schedule's tasks are due by {used}. "
                "Nothing was changed.",
                found=_(terms.UNITS[records.unit]),
                used=_(terms.UNITS[schedule.unit]),
            )
        )
    tasks = _with_proposed_orders(schedule.tasks, OrderCounter(records, parts), notes)
    only_type = schedule.rests_on.type if complete and schedule.rests_on else None
    state = fleet_state(
        records,
        tasks,
        schedule.start,
        parts,
        schedule.vehicles,
        only_type=only_type,
        complete=complete,
        beside_stored=bool(schedule.rests_on),
    )
    if not 0 < len(state.vehicles) <= MAX_VEHICLES:
        raise InputError(
            _(
                "Vehicles in service on {date}: {count}. A schedule takes from 1 to {most}.",
                date=Dated(schedule.start),
                count=exact(len(state.vehicles)),
                most=exact(MAX_VEHICLES),
            )
        )
    notes += _doubts(state, schedule, tasks)
    changes: Json = {"tasks": tasks, "vehicles": state.vehicles}
    if records.unit not in (None, "day"):
        changes["unit"] = records.unit
    if state.margin_days is not None:
        changes["proposed"] = ScheduleProposal(margin_days=state.margin_days)
        if schedule.margin_days == (schedule.proposed.margin_days if schedule.proposed else 0):
            changes["margin_days"] = state.margin_days
    return with_possible_bookings(schedule.model_copy(update=changes), notes)


def with_possible_bookings(schedule: Schedule, notes: list[str]) -> Schedule:
    """The schedule without the bookings of vehicles and tasks that are gone."""
    if not schedule.booked:
        return schedule
    vehicles, tasks = {one.id for one in schedule.vehicles}, Rules(schedule).tasks.keys()
    kept: list[Visit] = [
        one for one in schedule.booked if one.vehicle in vehicles and set(one.tasks) <= tasks
    ]
    if lost := [f"{one.vehicle} ({Dated(one.date)})" for one in schedule.booked if one not in kept]:
        text = _(
            "Bookings dropped because their vehicle or task is gone: {names}.",
            names=listed(lost, _MOST_NAMED),
        )
        notes.append(text)
    return schedule.model_copy(update={"booked": kept or None})


def counted_in_words(rule: CountedOrders | None) -> str:
    rule = rule or CountedOrders()
    lists = {
        N_("for each of: {names}"): rule.components,
        N_("with the code: {names}"): rule.codes,
        N_("with the words: {names}"): rule.words,
    }
    said = [_(text, names=listed(names)) for text, names in lists.items() if names]
    return "; ".join([*said, *([_("the fleet list's last service")] if rule.listed else [])])


def _with_proposed_orders(tasks: list[Task], counter: OrderCounter, notes: list[str]) -> list[Task]:
    found = []
    for task in tasks:
        rule = None if task.orders else counter.proposal(task)
        if rule:
            said = counted_in_words(rule)
            notes.append(_("Counted as “{task}”: orders {rule}.", task=task.id, rule=said))
        found.append(task.model_copy(update={"orders": rule}) if rule else task)
    return found


def _doubts(state: FleetState, schedule: Schedule, tasks: list[Task]) -> list[str]:
    recorded = {key for vehicle in state.vehicles for key in vehicle.last}
    named = {
        N_(
            "No order counts yet as: {names}. Choose “Which orders count…”, or type the last "
            "services."
        ): [one.id for one in tasks if not counted_in_words(one.orders) and one.id not in recorded],
        N_("Left out, as they are not in service: {names}."): state.out_of_service,
        N_("Kept as they were, since the records lack them: {names}."): state.strangers,
        N_("These have no meter reading, so type it: {names}."): state.unmetered,
        N_("Taken to run as much as the fleet's usual vehicle: {names}."): state.usual_use,
        N_(
            "Work done before the meter was changed counts as unknown for: {names}."
        ): state.new_meter,
    }
    found = []
    if state.later_orders:
        count, start = exact(state.later_orders), Dated(schedule.start)
        found.append(
            _(
                "Orders ignored, as they are after the start on {date}: {count}.",
                date=start,
                count=count,
            )
        )
    if state.last_order and schedule.day(state.last_order) < -_SILENT_DAYS:
        found.append(
            _(
                "The last order is of {date}: work done since then still shows as due.",
                date=Dated(state.last_order),
            )
        )
    return found + [_(text, names=listed(own, _MOST_NAMED)) for text, own in named.items() if own]
