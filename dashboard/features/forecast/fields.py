"""What the Forecast inputs are called."""

from dashboard.wording.fields import PERCENT, Field, declare_section, declare_unit, under
from dashboard.wording.language import N_

_ELEMENT = {
    "id": Field(N_("ID"), help=N_("As in Cycle.")),
    "repair_hours": Field(
        N_("Work on a repair"), "", "h", N_("Mean hours in a bay, without waiting or nights.")
    ),
    "repair_cv": Field(
        N_("Spread of repair hours"), help=N_("Standard deviation over the mean. Empty: 1.")
    ),
    "cost_cv": Field(
        N_("Spread of a failure's cost"), help=N_("Standard deviation over the mean. Empty: 0.")
    ),
    "spares": Field(N_("Spares owned"), help=N_("Empty: they never run out.")),
    "turnaround_days": Field(
        N_("Days to restock"), help=N_("Until a used spare is repaired or bought again.")
    ),
    "spare_price": Field(N_("Price of a spare")),
}

declare_section(
    "forecast",
    N_("Forecast"),
    {
        "required": Field(N_("Vehicles required"), help=N_("Every morning, days off included.")),
        "wanted_cover": Field(N_("Wanted share of mornings"), "", PERCENT),
        "spares_budget": Field(N_("Budget for spares"), help=N_("For the whole stock, once.")),
        "runs": Field(N_("Simulation runs"), help=N_("More runs narrow the margins.")),
        "elements": Field(N_("Repairs and spares")),
        **under("elements.#", _ELEMENT),
    },
)
declare_unit("cycle.cost_unit", "", "forecast.spares_budget", "forecast.elements.#.spare_price")
declare_unit("", "day", "forecast.elements.#.turnaround_days")
