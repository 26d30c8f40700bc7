"""The page's long lists: what is due, the visits, what is late and what moved."""

from babel.dates import format_date

from dashboard.access import Role
from dashboard.features.schedule import terms
from dashboard.features.schedule.findings import doubts, tables
from dashboard.features.schedule.findings.remedies import remedies_table, remedy_text
from dashboard.features.schedule.handouts import handout_actions
from dashboard.features.schedule.plans import checked_schedule
from dashboard.features.schedule.terms import SolvedSchedule
from dashboard.ui import blocks
from dashboard.ui.actions import choose_file, edit, local_action, reveal, server_action
from dashboard.ui.listing import Filter, listing
from dashboard.ui.operations import operation
from dashboard.ui.requests import Draft
from dashboard.wording.language import _, language, ngettext
from dashboard.wording.problems import InputError
from models.base import Json
from models.schedule import DueList, Remedy, Schedule, due_list

# Few, so that the plan's answer is in view beneath them.
_DUE_ROWS = 5
# What is due does not depend on these, and a fault in them must not hide it.
_NO_VISITS = {"booked": None, "previous": None}


# Never a job, where it would wait for the plan.
@operation("due-list", Role.GUEST, long=False)
def due_view(request: Draft) -> Json:
    try:
        schedule = checked_schedule((request.doc.get("schedule") or {}) | _NO_VISITS)
    except InputError:
        # The plan's part of the page names the faults.
        return {"outdated": True}
    due = due_list(schedule)
    return {"cards": [[*_notes(schedule, due), _due_listing(schedule, due)]]} if due.rows else {}


def _notes(schedule: Schedule, due: DueList) -> list[Json]:
    """Each reason why the list may be out of date, with the button that mends it."""
    notes = []
    if text := doubts.passed_start(schedule):
        notes.append((text, [server_action(_("Plan from today"), "plan-from-today", primary=True)]))
    fleet_list = local_action(_("Upload a fleet list…"), choose_file("read-vehicles"))
    if text := doubts.stale_readings(due):
        row = [vehicle.id for vehicle in schedule.vehicles].index(due.stale[0])
        enter = local_action(_("Enter the readings"), reveal(f"schedule.vehicles.{row}.meter"))
        actions = [fleet_list, enter]
        if schedule.rests_on:
            actions.append(
                server_action(_("Vehicles from stored records…"), "schedule-from-records")
            )
        notes.append((text, actions))
    elif text := doubts.unknown_services(due):
        notes.append((text, [fleet_list]))
    if text := doubts.open_holidays(schedule):
        country = {"country": schedule.country}
        notes.append(
            (text, [server_action(_("Add to the days off"), "public-holidays", answers=country)])
        )
    return [blocks.warning_with_offers(text, *actions) for text, actions in notes]


def _due_listing(schedule: Schedule, due: DueList) -> Json:
    table, today = tables.due_table(schedule, due.rows), terms.today().isoformat()
    counts = {"overdue": due.overdue, "unknown": due.unknown, "soon": due.soon}
    return listing(
        table,
        Filter(_("Status"), [_(tables.STATUSES[row.status][0]) for row in due.rows]),
        Filter(_("Task"), [terms.task_name(schedule, row.task) for row in due.rows]),
        actions=[server_action(_("Done…"), "visit-done", date=today)],
        args=[{"vehicle": row.vehicle, "tasks": [row.task]} for row in due.rows],
        size=_DUE_ROWS,
    ) | {
        "tags": [
            {"text": f"{_(words)}: {_tasks(counts[key])}", "status": status}
            for key, (words, status) in tables.STATUSES.items()
            if counts.get(key)
        ]
    }


def _tasks(count: int) -> str:
    return ngettext("{n} task", "{n} tasks", count, n=count)


def visits_panel(solved: SolvedSchedule) -> list[Json]:
    visits = solved.results.visits
    book = [server_action(_("Book a visit…"), "visit-dialog")] if solved.results.due else []
    if not visits:
        return [blocks.text(_("No visit falls due.")), blocks.offers(*book)]
    months = {
        day: format_date(day, "LLLL y", language.get()) for day in {one.date for one in visits}
    }
    listed = listing(
        tables.visits_table(solved.inputs, visits),
        Filter(_("Month"), [months[visit.date] for visit in visits]),
        actions=[
            server_action(_("Move…"), "visit-dialog"),
            server_action(_("Done…"), "visit-done"),
            server_action(_("Release"), "release-visit") | {"only": "booked"},
        ],
        args=[
            one.model_dump(mode="json", include={"vehicle", "date", "tasks"})
            | {"booked": one.fixed == "booked"}
            for one in visits
        ],
    )
    return [blocks.offers(*book, *handout_actions(solved)), listed]


def apply_remedy(schedule: Schedule, remedy: Remedy) -> Json:
    changes = {f"schedule.{key}": value for key, value in remedy.changes.items()}
    return local_action(_("Apply: {change}", change=remedy_text(schedule, remedy)), edit(changes))


def late_panel(solved: SolvedSchedule) -> list[Json]:
    shown = []
    if table := remedies_table(solved):
        buttons = [[], *([apply_remedy(solved.inputs, one)] for one in solved.results.remedies)]
        shown.append(blocks.with_buttons(table, buttons))
    late = tables.late_table(solved)
    return [*shown, listing(late)] if late else shown


def moves_panel(solved: SolvedSchedule) -> list[Json]:
    moves = tables.moves_table(solved)
    return [listing(moves)] if moves else []
