"""What the Cycle inputs are called."""

from dashboard.features.cycle.fleet_fields import FLEET
from dashboard.features.cycle.terms import AFTER_FAILURE, COLOURS
from dashboard.wording import terms
from dashboard.wording.fields import Field, declare_section, declare_unit, under
from dashboard.wording.language import N_
from models.cycle.inputs import CYCLE_DEFAULTS

_ELEMENT = {
    "id": Field(N_("ID")),
    "name": Field(N_("Name")),
    "hazard": Field(N_("Hazard")),
    "life": Field(N_("Life")),
    "life.family": Field(N_("Life family"), choices=terms.FAMILIES),
    "life.mean": Field(N_("Mean life")),
    "life.sd": Field(N_("Deviation"), help=N_("The life's standard deviation.")),
    "life.shape": Field(N_("Weibull shape"), help=N_("In place of the mean and the deviation.")),
    "life.scale": Field(N_("Weibull scale"), help=N_("In place of the mean and the deviation.")),
    "severity": Field(N_("Severity")),
    "cost": Field(N_("Cost"), help=N_("The cost of one planned renewal.")),
    "failure_cost": Field(
        N_("Failure cost"), help=N_("The whole cost of one failure, with the repair. Optional.")
    ),
    "current": Field(
        N_("Today's interval"), help=N_("How often the element is renewed now. Optional.")
    ),
    "at_most": Field(
        N_("Prescribed limit"),
        help=N_("The longest interval that the maker or the law allows. No plan passes it."),
    ),
    "max_failures_per_year": Field(
        N_("Most failures a year"), help=N_("Of this element, on one vehicle.")
    ),
    "after_failure": Field(
        N_("After a failure"),
        help=N_("A replaced element is as good as new. A repaired one stays as old as it was."),
        choices=AFTER_FAILURE,
    ),
    "inspection": Field(N_("Inspection")),
    "inspection.warning_time": Field(
        N_("Warning time"),
        help=N_(
            "To inspect in place of renewing: how long a defect can be seen, on average, before "
            "it becomes a failure. Ask your fitters. In the unit of the intervals."
        ),
    ),
    "inspection.cost": Field(
        N_("Inspection cost"), help=N_("Of one inspection, without the renewal that may follow.")
    ),
    "evidence": Field(N_("Records behind the life")),
    "source": Field(N_("Life from"), help=N_("The records that this life was fitted to.")),
    "assumed": Field(N_("Placeholder")),
}

_SECTION = {
    "unit": Field(
        N_("Unit of lives and intervals"),
        help=N_("Changing it does not convert the numbers."),
        choices=terms.UNITS,
    ),
    "units_per_year": Field(N_("Use in a year"), help=N_("In the unit of the intervals.")),
    "vehicles": Field(N_("Vehicles in the fleet"), help=N_("For the whole fleet's totals.")),
    "cost_unit": Field(N_("Unit of cost"), help=N_("Minutes of work, or a currency.")),
    "objective": Field(
        N_("Objective"),
        help=N_("Both keep to the risk limits. Failure costs go in the table of elements."),
        choices={"risk": N_("Least risk index RT"), "cost": N_("Least cost")},
    ),
    "visit_cost": Field(
        N_("Cost per visit"), help=N_("Of bringing a vehicle in, on top of the renewals.")
    ),
    "max_levels": Field(
        N_("Most service levels"), help=N_("How many different intervals the cycle may have.")
    ),
    "cautious": Field(
        N_("Limits of fitted lives"),
        help=N_("A best estimate is too long about half of the time."),
        choices={True: N_("Cautious: what the records support"), False: N_("Best estimate")},
    ),
    "lengthen_in_doubt": Field(
        N_("On thin evidence"),
        choices={True: N_("An interval may grow"), False: N_("No longer than today's")},
    ),
    "step": Field(N_("Step"), help=N_("Intervals are whole multiples of it.")),
    "weights.severity": Field(
        N_("Weight of severity"), help=N_("How much the harm counts in the risk.")
    ),
    "weights.likelihood": Field(
        N_("Weight of likelihood"), help=N_("How much the chance of failing counts.")
    ),
    "tolerable.0": Field(N_("Risk is tolerable from"), help=N_("Below it the risk is acceptable.")),
    "tolerable.1": Field(
        N_("Risk is tolerable up to"),
        help=N_(
            "Lower it for shorter intervals, with fewer parts failing before their renewal. The "
            "Risks tab shows how many may fail."
        ),
    ),
    "scale": Field(N_("Severity scale")),
    "scale.#.value": Field(N_("Severity")),
    "scale.#.colour": Field(N_("Colour"), choices=COLOURS),
    "scale.#.words": Field(N_("Meaning")),
    "elements": Field(N_("Elements")),
    **under("elements.#", _ELEMENT),
}


_FLEET = {"fleet": Field(N_("Calendar for a fleet")), **under("fleet", FLEET)}

declare_section("cycle", N_("Cycle"), _SECTION | _FLEET)

_IN_USE = ("life.mean", "life.sd", "life.scale", "current", "at_most", "inspection.warning_time")
declare_unit(
    "cycle.unit",
    CYCLE_DEFAULTS["unit"],
    *(f"cycle.{key}" for key in ("step", "units_per_year", "fleet.use_per_day")),
    *(f"cycle.elements.#.{key}" for key in _IN_USE),
)
declare_unit(
    "cycle.cost_unit",
    CYCLE_DEFAULTS["cost_unit"],
    "cycle.visit_cost",
    *(f"cycle.elements.#.{key}" for key in ("cost", "failure_cost", "inspection.cost")),
)
declare_unit("", "day", "cycle.fleet.days")
