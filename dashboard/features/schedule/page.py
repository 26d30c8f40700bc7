"""The Schedule page and its form."""

from dash.development.base_component import Component

from dashboard.features.schedule import booking, lists, starting  # noqa: F401 - for the operations
from dashboard.features.schedule.analysis import SCHEDULE
from dashboard.features.schedule.charts.timeline import timeline_blocks
from dashboard.features.schedule.files.buttons import task_buttons, vehicle_buttons
from dashboard.features.schedule.handouts import print_action
from dashboard.features.schedule.terms import SolvedSchedule
from dashboard.ui.actions import button, buttons, server_action
from dashboard.ui.component import Widget
from dashboard.ui.inputs import box, column, fold, grid, when
from dashboard.ui.page import AnalysisPage
from dashboard.wording.fields import FIELDS
from dashboard.wording.language import _
from models.base import Json
from models.schedule import Schedule
from models.schedule.inputs import MAX_BOOKED, MAX_TASKS, MAX_VEHICLES

_UNIT = "schedule.unit"


def _box(key: str) -> Widget:
    """A box that shows the model's default while it is empty."""
    default = Schedule.model_fields[key].default
    return box(f"schedule.{key}", placeholder=str(default))


def _form() -> list[Component]:
    weekdays = Schedule.model_fields["working_days"].default
    return [
        box("schedule.start", "date"),
        _box("days"),
        box("schedule.bays"),
        _box("hours_per_day"),
        _box("reserve"),
        box("schedule.max_out"),
        box("schedule.working_days", "ticks", implied=weekdays),
        box("schedule.days_off", "dates"),
        buttons(server_action(_("Add public holidays…"), "public-holidays")),
        fold(
            _("How visits are planned"),
            _box("visit_hours"),
            _box("margin_days"),
            _box("frozen_days"),
            box(_UNIT, implied="km"),
        ),
    ]


def _tasks() -> Widget:
    columns = {
        "id": column(60, "text"),
        "name": column(240, "text"),
        "every_days": column(80),
        "every_use": column(112, unit=_UNIT),
        "hours": column(88),
        "includes": column(80, "text"),
        "types": column(80, "texts"),
        "cost": column(80),
        "renews": column(90, "texts"),
        "inspects": column(90, "texts"),
    }
    hint = _(
        "Give days, use or both: whichever comes first. Cells can be pasted from a spreadsheet."
    )
    return grid(
        "schedule.tasks", columns, {"id": "T"}, MAX_TASKS, *task_buttons(), counter="id", help=hint
    )


def _vehicles() -> Widget:
    columns = {
        "id": column(80, "text") | {"pinned": True},
        "type": column(70, "text"),
        "meter": column(90, unit=_UNIT),
        "read_on": column(100, "date"),
        "use_per_day": column(90, unit=_UNIT),
    }
    last = [
        column(105, "date") | {"key": "date", "label": _("{name}: last done")},
        column(95)
        | {"key": "meter", "label": _("{name}: meter then")}
        | {"unitFrom": FIELDS["schedule.vehicles.#.last.*.meter"].unit_from},
    ]
    hint = _("Dates such as 2027-01-31 or 31.01.2027. An empty last service counts as due at once.")
    return grid(
        "schedule.vehicles",
        columns,
        {},
        MAX_VEHICLES,
        *vehicle_buttons(),
        repeated={"each": "schedule.tasks", "under": "last", "columns": last},
        help=hint,
    )


def _grids() -> list[Component]:
    visit = {
        "vehicle": column(90, "text"),
        "date": column(110, "date"),
        "tasks": column(160, "texts"),
    }
    booked = grid("schedule.booked", visit, {}, MAX_BOOKED)
    return [_tasks(), _vehicles(), when("schedule.booked", booked)]


def _starters() -> list[Component]:
    return [
        button(server_action(_("Take tasks from the cycle"), "cycle-to-schedule")),
        button(server_action(_("Vehicles from stored records…"), "schedule-from-records")),
        button(server_action(_("Type or upload tasks and vehicles"), "new-schedule")),
    ]


def _actions(solved: SolvedSchedule) -> list[Json]:
    """The best remedy if one helps, the work list, and the way on to the forecast."""
    results = solved.results
    helping = [one for one in results.remedies if one.late_days < results.late_days]
    best = sorted(helping, key=lambda one: one.late_days)[:1]
    remedy = [lists.apply_remedy(solved.inputs, one) for one in best]
    if not results.visits:
        return remedy
    is_of_cycle = any(task.renews or task.inspects for task in solved.inputs.tasks)
    onward = [server_action(_("Forecast…"), "start-forecast")] if is_of_cycle else []
    return [*remedy, print_action(), *onward]


PAGE = AnalysisPage(
    SCHEDULE,
    _form,
    above=lambda: [
        Widget("View", operation=name, reads=True) for name in ("cycle-news", "due-list")
    ],
    below=_grids,
    kept=True,
    starters=_starters,
    actions=_actions,
    instead={
        "plan": timeline_blocks,
        "visits": lists.visits_panel,
        "late": lists.late_panel,
        "moves": lists.moves_panel,
    },
)
