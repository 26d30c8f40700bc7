"""Booking a visit, moving one and releasing it. The rest is planned around the booked ones."""

import datetime

from dashboard.access import Role
from dashboard.features.schedule import terms
from dashboard.features.schedule.plans import (
    checked_schedule,
    handed_back,
    working_plan,
    working_schedule,
)
from dashboard.ui.actions import edit, notice, server_action
from dashboard.ui.operations import operation
from dashboard.ui.requests import Draft, Request
from dashboard.ui.views import ask, entry
from dashboard.wording.formats import Dated
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from models.base import Json
from models.schedule import Schedule, Visit

_BOOKED = "schedule.booked"


class Chosen(Draft):
    """The visit that a row stands for. A new booking has none."""

    vehicle: str = ""
    date: datetime.date | None = None
    tasks: tuple[str, ...] = ()


class Wish(Request):
    vehicle: str = ""
    date: str
    tasks: tuple[str, ...]


class Booking(Chosen):
    answers: Wish


@operation("visit-dialog", Role.GUEST)
def visit_dialog(request: Chosen) -> Json:
    schedule = working_schedule(request)
    date = request.date or max(schedule.start, terms.today())
    tasks = {task.id: task.name or task.id for task in schedule.tasks}
    entries = [
        entry("date", _("Date"), date.isoformat(), kind="date"),
        entry(
            "tasks", _("Tasks"), [key for key in request.tasks if key in tasks], tasks, kind="ticks"
        ),
    ]
    if request.date:
        title = _(
            "Move the visit of {vehicle} on {date}", vehicle=request.vehicle, date=Dated(date)
        )
        moved = {"vehicle": request.vehicle, "date": date.isoformat()}
    else:
        title, moved = _("Book a visit"), {}
        vehicles = {"": _("Choose…")} | {one.id: one.id for one in schedule.vehicles}
        entries.insert(0, entry("vehicle", _("Vehicle"), "", vehicles))
    book = server_action(_("Book, and plan around it"), "book-visit", primary=True, **moved)
    return ask(title, entries, book)


@operation("book-visit", Role.GUEST)
def book_visit(request: Booking) -> Json:
    schedule = working_schedule(request)
    visit = _wished(schedule, request)
    booked = [*_other_bookings(schedule, request), visit]
    # Refused here, where the dialog is still open, and not by the next plan.
    checked_schedule(request.doc["schedule"] | {"booked": booked})
    date = Dated(datetime.date.fromisoformat(visit["date"]))
    text = _("{vehicle} is booked for {date}.", vehicle=visit["vehicle"], date=date)
    return edit({_BOOKED: booked} | handed_back(working_plan(request))) | notice(text)


@operation("release-visit", Role.GUEST)
def release_visit(request: Chosen) -> Json:
    solved = working_plan(request)
    booked = _other_bookings(solved.inputs, request)
    text = _(
        "The booking is released. Within the first {days} days, the visit still stays put.",
        days=solved.inputs.frozen_days,
    )
    return edit({_BOOKED: booked or None} | handed_back(solved)) | notice(text)


def _other_bookings(schedule: Schedule, chosen: Chosen) -> list[Json]:
    return [
        one.model_dump(mode="json")
        for one in schedule.booked or ()
        if (one.vehicle, one.date) != (chosen.vehicle, chosen.date)
    ]


def _wished(schedule: Schedule, request: Booking) -> Json:
    wish = request.answers
    vehicle = request.vehicle or wish.vehicle
    tasks = [task.id for task in schedule.tasks if task.id in wish.tasks]
    if vehicle not in {one.id for one in schedule.vehicles} or not tasks:
        raise InputError(_("Choose a vehicle, and tick at least one task."))
    first, last = schedule.start, schedule.date(schedule.days - 1)
    try:
        date = datetime.date.fromisoformat(wish.date)
    except ValueError:
        date = datetime.date.min
    if not first <= date <= last:
        raise InputError(
            _("Choose a day from {first} to {last}.", first=Dated(first), last=Dated(last))
        )
    return Visit(vehicle=vehicle, date=date, tasks=tasks).model_dump(mode="json")
