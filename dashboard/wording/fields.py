"""What each input of a scenario is called. In a path, # stands for a row of a list."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from dashboard.wording import terms
from dashboard.wording.language import N_, _
from models.parts.families import FAMILIES
from models.parts.family import JOINED

PER_HOUR = "1/h"
PERCENT = "%"


@dataclass(frozen=True)
class Field:
    words: str
    symbol: str = ""
    unit: str = ""
    help: str = ""
    choices: Mapping[Any, str] | None = None

    @property
    def label(self) -> str:
        return f"{_(self.words)}\N{NO-BREAK SPACE}{self.symbol}".strip()

    @property
    def heading(self) -> str:
        return f"{self.label} [{_(self.unit)}]" if self.unit else self.label

    @property
    def factor(self) -> int:
        return 100 if self.unit == PERCENT else 1


def choice_label(words: str) -> str:
    return JOINED.join(_(part) for part in words.split(JOINED))


def factor_symbol(key: str) -> str:
    """Such as πT for `pi_T`."""
    for name, letter in {"pi": "π", "lambda": "λ", "alpha": "α"}.items():
        key = key.replace(name, letter)
    return key.replace("_", "")


def _under(prefix: str, fields: Mapping[str, Field]) -> dict[str, Field]:
    return {f"{prefix}.{key}": field for key, field in fields.items()}


_REPAIR = {
    "lambda12": Field(
        N_("Booth failures"), "λ₁₂", PER_HOUR, N_("Any booth goes out; all booths together.")
    ),
    "lambda23": Field(
        N_("Plaza failures"), "λ₂₃", PER_HOUR, N_("Everything stops while a booth is out.")
    ),
    "lambda13": Field(
        N_("Sudden system failures"),
        "λ₁₃",
        PER_HOUR,
        N_("Everything stops from full service. Empty: as λ₂₃."),
    ),
    "mu21": Field(
        N_("Plaza restoration"), "μ₂₁", PER_HOUR, N_("A booth out → full service, at full effort.")
    ),
    "mu31": Field(
        N_("System restoration"), "μ₃₁", PER_HOUR, N_("Down → full service, at full effort.")
    ),
    "mu32": Field(N_("Stopgap repair"), "μ₃₂", PER_HOUR, N_("Down → a booth out, at full effort.")),
    "c": Field(N_("Split"), "C", PERCENT, N_("Share of effort on full restoration, not stopgaps.")),
    "required": Field(
        N_("Required availability"), "", PERCENT, N_("Least share of time in full service.")
    ),
    "times": Field(N_("Times of interest"), unit="h"),
}

_ELEMENT = {
    "id": Field(N_("ID")),
    "name": Field(N_("Name")),
    "hazard": Field(N_("Hazard")),
    "life.family": Field(N_("Life family"), choices=terms.FAMILIES),
    "life.mean": Field(N_("Mean life")),
    "life.sd": Field(N_("Deviation"), help=N_("The life's standard deviation.")),
    "life.shape": Field(N_("Weibull shape"), help=N_("In place of the mean and the deviation.")),
    "life.scale": Field(N_("Weibull scale"), help=N_("In place of the mean and the deviation.")),
    "severity": Field(N_("Severity")),
    "cost": Field(N_("Cost"), help=N_("The cost of one planned renewal.")),
    "source": Field(N_("Life from"), help=N_("The records that this life was fitted to.")),
    "assumed": Field(N_("Placeholder")),
}

_CYCLE = {
    "unit": Field(
        N_("Unit of lives and intervals"),
        help=N_("Changing it does not convert the numbers."),
        choices=terms.UNITS,
    ),
    "units_per_year": Field(N_("Use in a year"), help=N_("In the unit of the intervals.")),
    "cost_unit": Field(N_("Unit of cost"), help=N_("Minutes of work, or a currency.")),
    "step": Field(N_("Step"), help=N_("Intervals are whole multiples of it.")),
    "weights.severity": Field(
        N_("Weight of severity"), help=N_("How much the harm counts in the risk.")
    ),
    "weights.likelihood": Field(
        N_("Weight of likelihood"), help=N_("How much the chance of failing counts.")
    ),
    "tolerable.0": Field(N_("Risk is tolerable from"), help=N_("Below it the risk is acceptable.")),
    "tolerable.1": Field(
        N_("Risk is tolerable up to"), help=N_("No interval may take a risk above it.")
    ),
    "scale": Field(N_("Severity scale")),
    "scale.#.value": Field(N_("Severity")),
    "scale.#.colour": Field(N_("Colour"), choices=terms.COLOURS),
    "scale.#.words": Field(N_("Meaning")),
    "elements": Field(N_("Elements")),
    **_under("elements.#", _ELEMENT),
}

_GROUP = {
    "name": Field(N_("Group's name")),
    "jobs": Field(N_("Vehicles to finish"), "k", help=N_("Jobs that arrive for one window.")),
    "window": Field(N_("Time window"), "τ", "h", N_("All jobs must be done within it.")),
    "job_time": Field(N_("Job time"), "U", "h", N_("How long one vehicle occupies a bay.")),
    "availability": Field(
        N_("Bay availability"), "G", PERCENT, N_("Chance that a bay works through the window.")
    ),
    "uptime.family": Field(N_("Up time: family"), choices=terms.FAMILIES),
    "uptime.mean": Field(N_("Up time: mean"), "", "h", N_("Between a bay's breakdowns.")),
    "uptime.sd": Field(N_("Up time: deviation"), "", "h"),
    "uptime.shape": Field(N_("Up time: Weibull shape")),
    "uptime.scale": Field(N_("Up time: Weibull scale"), "", "h"),
    "downtime.family": Field(N_("Down time: family"), choices=terms.FAMILIES),
    "downtime.mean": Field(N_("Down time: mean"), "", "h", N_("Until the bay works again.")),
    "downtime.sd": Field(N_("Down time: deviation"), "", "h"),
    "downtime.shape": Field(N_("Down time: Weibull shape")),
    "downtime.scale": Field(N_("Down time: Weibull scale"), "", "h"),
    "efficiency": Field(
        N_("Required efficiency"), "Z", PERCENT, N_("Scales the availability that is required.")
    ),
    "structure": Field(N_("Structure"), choices=terms.STRUCTURES),
    "min_working": Field(
        N_("Bays that must work"), "p", help=N_("Empty: the fewest that fit all the jobs.")
    ),
    "installed": Field(N_("Installed bays"), help=N_("Enter it to see whether they are enough.")),
    "installed_availabilities": Field(
        N_("Availability of each installed bay"),
        "",
        PERCENT,
        N_("If they differ. Separate them with semicolons: 90; 85; 60"),
    ),
}

# Each kind's own inputs.
PART_INPUTS = {
    kind: {one.key: Field(one.words, "", one.unit, one.help, one.choices) for one in family.inputs}
    for kind, family in FAMILIES.items()
}

_ITEM = {
    **{key: field for inputs in reversed(PART_INPUTS.values()) for key, field in inputs.items()},
    "ref": Field(N_("Reference")),
    "name": Field(N_("Name")),
    "kind": Field(N_("Kind"), choices={kind: family.words for kind, family in FAMILIES.items()}),
    "quantity": Field(N_("Quantity")),
    "assembly": Field(N_("Assembly")),
    "method": Field(
        N_("Method"),
        help=N_("Parts count assumes usual stresses, for when yours are not known."),
        choices=terms.METHODS,
    ),
    "factors": Field(N_("Overridden factors")),
    **{
        f"factors.{key}": Field(factor_symbol(key))
        for family in FAMILIES.values()
        for key in family.factor_keys
    },
    "repair_hours": Field(N_("Repair time"), "", "h"),
    **{f"tasks.{task}": Field(words, "", "h") for task, words in terms.TASKS.items()},
}

_PARTS = {
    "environment": Field(
        N_("Environment"),
        help=N_("GF suits a roadside cabinet, GM a vehicle."),
        choices=terms.ENVIRONMENTS,
    ),
    "temperature_shift": Field(
        N_("Temperature shift"), "", "°C", N_("Added to every part's temperature.")
    ),
    "mission_hours": Field(N_("Mission time"), "", "h", N_("A year has 8,760 hours.")),
    "units_in_service": Field(
        N_("Units in service"), help=N_("Multiplies the rate that is sent to Repair.")
    ),
    "repair_sigma": Field(
        N_("Spread of repair times"),
        "σ",
        help=N_("Of their logarithm. Empty: estimated from the items."),
    ),
    "items": Field(N_("Items")),
    "unplaced": Field(N_("Rows that could not be placed")),
    **_under("items.#", _ITEM),
}

_FAILURES = {
    "source": Field(N_("Records"), help=N_("Shown beside each life that is sent to the cycle.")),
    "units_in_service": Field(
        N_("Units in service"), help=N_("One unit's rate is multiplied by it.")
    ),
    "units_per_year": Field(
        N_("Use in a year"),
        help=N_("Of one unit. Needed for km and cycles; otherwise empty means nonstop."),
    ),
    "components": Field(N_("Components")),
    "components.#.chosen": Field(N_("Family to use"), choices=terms.FAMILIES),
}

FIELDS: dict[str, Field] = {
    "name": Field(N_("Scenario")),
    **{section: Field(words) for section, words in terms.SECTIONS.items()},
    **{f"{section}.note": Field(N_("Note on the inputs")) for section in terms.SECTIONS},
    **_under("repair", _REPAIR),
    **_under("cycle", _CYCLE),
    "bays.groups": Field(N_("Groups of bays")),
    **_under("bays.groups.#", _GROUP),
    **_under("parts", _PARTS),
    **_under("failures", _FAILURES),
}

Path = Sequence[str | int]


def dotted(path: Path) -> str:
    return ".".join(map(str, path))


def field_at(path: Path) -> Field | None:
    pattern = [("#" if isinstance(step, int) else step) for step in path]
    if pattern[-1:] == ["#"]:
        return FIELDS.get(dotted(path)) or field_at(path[:-1])
    return FIELDS.get(dotted(pattern))


def place(path: Path) -> str:
    """Such as “Elements, row 3, Mean life”."""
    words = []
    for index, step in enumerate(path[:-1]):
        if isinstance(step, int) and (rows := field_at(path[:index])):
            words += [rows.label, _("row {number}", number=step + 1)]
    field = field_at(path)
    return ", ".join([*words, field.label]) if field else dotted(path)
