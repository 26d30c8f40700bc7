"""What the Schedule inputs are called."""

from dashboard.features.schedule.terms import METER_UNITS
from dashboard.wording.fields import PERCENT, Field, declare_section, declare_unit, under
from dashboard.wording.language import N_
from dashboard.wording.terms import WEEKDAYS

_WORKSHOP = {
    "start": Field(N_("Start date"), help=N_("Such as 2027-01-31 or 31.01.2027.")),
    "days": Field(N_("Days to plan")),
    "bays": Field(N_("Bays for planned work")),
    "hours_per_day": Field(N_("Working hours a day"), "", "h", N_("Of one bay.")),
    "reserve": Field(
        N_("Reserve for breakdowns"), "", PERCENT, N_("The share of the hours that is not planned.")
    ),
    "max_out": Field(N_("Most vehicles out a day"), help=N_("For planned work. Empty: no limit.")),
    "working_days": Field(N_("Working days"), choices=WEEKDAYS),
    "days_off": Field(N_("Other days off"), help=N_("Dates, separated by semicolons.")),
    "country": Field(N_("Country of the public holidays")),
    "visit_hours": Field(
        N_("Set-up for a visit"), "", "h", N_("Shunting and the like, once a visit.")
    ),
    "margin_days": Field(
        N_("Margin in days"), help=N_("Aim this much before each due date, since daily use varies.")
    ),
    "frozen_days": Field(
        N_("Days in which visits stay put"),
        help=N_("On planning again, these first days' visits move only to avoid lateness."),
    ),
    "unit": Field(N_("Meters count"), choices=METER_UNITS),
}
_TASK = {
    "id": Field(N_("ID")),
    "name": Field(N_("Name")),
    "every_days": Field(N_("Every so many days")),
    "every_use": Field(N_("Or by the meter, every"), help=N_("Whichever comes first.")),
    "hours": Field(N_("Time in a bay"), "", "h", N_("With that of the task it includes.")),
    "includes": Field(
        N_("Includes task"), help=N_("The ID of a smaller task that it does as well.")
    ),
    "types": Field(N_("Vehicle types"), help=N_("Separate them with semicolons. Empty: all.")),
    "cost": Field(N_("Cost")),
    "renews": Field(N_("Renews elements"), help=N_("Their IDs in Cycle, separated by semicolons.")),
    "inspects": Field(
        N_("Inspects elements"), help=N_("Their IDs in Cycle, separated by semicolons.")
    ),
}
_VEHICLE = {
    "id": Field(N_("Vehicle")),
    "type": Field(N_("Type")),
    "meter": Field(N_("Meter")),
    "read_on": Field(N_("Read on"), help=N_("Empty: on the start date.")),
    "use_per_day": Field(N_("Use per day"), help=N_("The average over all days of the week.")),
    "last": Field(N_("Last services")),
    "last.*.date": Field(N_("Date of the last service")),
    "last.*.meter": Field(N_("Meter at the last service")),
    "replaced": Field(N_("Replaced after a failure")),
}
_VISIT = {
    "vehicle": Field(N_("Vehicle")),
    "date": Field(N_("Date")),
    "tasks": Field(N_("Tasks")),
}

declare_section(
    "schedule",
    N_("Schedule"),
    {
        **_WORKSHOP,
        "tasks": Field(N_("Tasks")),
        **under("tasks.#", _TASK),
        "vehicles": Field(N_("Vehicles")),
        **under("vehicles.#", _VEHICLE),
        "booked": Field(N_("Booked visits")),
        **under("booked.#", _VISIT),
    },
)
declare_unit(
    "schedule.unit",
    "km",
    "schedule.tasks.#.every_use",
    *(f"schedule.vehicles.#.{key}" for key in ("meter", "use_per_day", "last.*.meter")),
)
declare_unit("cycle.cost_unit", "", "schedule.tasks.#.cost")
_IN_DAYS = ("days", "margin_days", "frozen_days", "tasks.#.every_days")
declare_unit("", "day", *(f"schedule.{key}" for key in _IN_DAYS))
