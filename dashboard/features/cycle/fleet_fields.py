"""What the inputs of the fleet's calendar are called."""

from dashboard.wording.fields import Field
from dashboard.wording.language import N_
from dashboard.wording.terms import WEEKDAYS

FLEET = {
    "start": Field(N_("Start date"), help=N_("Such as 2027-01-31 or 31.01.2027.")),
    "vehicles": Field(N_("Vehicles in the fleet")),
    "names": Field(N_("Fleet numbers"), help=N_("Optional. Separate them with semicolons.")),
    "days": Field(N_("Days to plan")),
    "working_days": Field(N_("Working days"), choices=WEEKDAYS),
    "days_off": Field(N_("Other days off"), help=N_("Dates, separated by semicolons.")),
    "use_per_day": Field(
        N_("Use per day"),
        help=N_(
            "Of the busiest vehicle, in the intervals' unit. For yearly costs, enter the average "
            "use in a year under Units."
        ),
    ),
}
