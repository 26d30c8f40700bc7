"""What the Repair inputs are called."""

from dashboard.features.repair.terms import AIMS, REPAIRS
from dashboard.wording import terms
from dashboard.wording.fields import PER_HOUR, PERCENT, Field, declare_section, declare_unit, under
from dashboard.wording.language import N_
from models.repair.inputs import GRADES, Costs

COST_PARTS = {
    "degraded": N_("Time with a booth out"),
    "down": N_("Time down"),
    **REPAIRS,
    "full_crew": N_("Restoration crew"),
    "stopgap_crew": N_("Stopgap crew"),
}

_EACH_REPAIR = N_("The cost of one such repair.")
_EACH_YEAR = N_("A year's cost, if it had all the effort.")
_COSTS = {
    "currency": Field(N_("Currency"), help=N_("Changing it does not convert the numbers.")),
    "degraded_hour": Field(N_("An hour with a booth out"), help=N_("Lost tolls and penalties.")),
    "down_hour": Field(N_("An hour down"), help=N_("Lost tolls and penalties.")),
    **{name: Field(words, help=_EACH_REPAIR) for name, words in REPAIRS.items()},
    "full_crew_year": Field(COST_PARTS["full_crew"], help=_EACH_YEAR),
    "stopgap_crew_year": Field(COST_PARTS["stopgap_crew"], help=_EACH_YEAR),
}
_REPAIR_TIME = {
    "family": Field(
        N_("Family of repair times"),
        choices={family: terms.FAMILIES[family] for family in ("lognormal", "weibull", "gamma")},
    ),
    "cv": Field(
        N_("Spread"), help=N_("Standard deviation over the mean. Exponential times have 1.")
    ),
}
_TRAFFIC = {
    "lanes": Field(N_("Lanes"), help=N_("Open in full service.")),
    "lanes_degraded": Field(N_("Lanes with a booth out"), help=N_("Empty: one fewer.")),
    "arrivals": Field(N_("Arrivals"), unit=PER_HOUR, help=N_("Vehicles an hour, in all lanes.")),
    "service_seconds": Field(N_("Service time"), unit="s", help=N_("The mean for one vehicle.")),
    "required_grade": Field(N_("Required grade"), choices={grade: grade for grade in GRADES[:-1]}),
    "required_share": Field(
        N_("Required share"), unit=PERCENT, help=N_("Of the year, at that grade or better.")
    ),
    "grade_bounds": Field(
        N_("Grade bounds"), unit="s", help=N_("The longest delays of grades A to E, in seconds.")
    ),
}

_SECTION = {
    "lambda12": Field(
        N_("Booth failures"), "λ₁₂", PER_HOUR, N_("Any booth goes out; all booths together.")
    ),
    "lambda23": Field(
        N_("Plaza failures"), "λ₂₃", PER_HOUR, N_("Of the whole plaza, while a booth is out.")
    ),
    "lambda13": Field(
        N_("Sudden system failures"),
        "λ₁₃",
        PER_HOUR,
        N_("Everything stops from full service. Empty: as λ₂₃."),
    ),
    "mu21": Field(N_("Booth repair"), "μ₂₁", PER_HOUR, N_("Of one failed booth, at full effort.")),
    "mu31": Field(
        N_("System restoration"), "μ₃₁", PER_HOUR, N_("Down → full service, at full effort.")
    ),
    "mu32": Field(N_("Stopgap repair"), "μ₃₂", PER_HOUR, N_("Down → a booth out, at full effort.")),
    "c": Field(N_("Split"), "C", PERCENT, N_("Share of effort on full restoration, not stopgaps.")),
    "required": Field(
        N_("Required availability"), "", PERCENT, N_("Least share of time in full service.")
    ),
    "aim": Field(N_("Aim"), choices=AIMS),
    "times": Field(N_("Times of interest"), unit="h"),
    "costs": Field(N_("Costs")),
    **under("costs", _COSTS),
    "repair_time": Field(N_("Repair times")),
    **under("repair_time", _REPAIR_TIME),
    "traffic": Field(N_("Traffic")),
    **under("traffic", _TRAFFIC),
}


declare_section("repair", N_("Repair"), _SECTION)
declare_unit("repair.costs.currency", Costs().currency, *(f"repair.costs.{key}" for key in _COSTS))
