"""What the Parts inputs are called."""

from dashboard.features.parts.terms import ENVIRONMENTS, METHODS, TASKS
from dashboard.wording.fields import Field, declare_section, under
from dashboard.wording.language import N_
from models.parts.families import FAMILIES


def factor_symbol(key: str) -> str:
    """A factor's symbol, such as πT for `pi_T`."""
    for name, letter in {"pi": "π", "lambda": "λ", "alpha": "α"}.items():
        key = key.replace(name, letter)
    return key.replace("_", "")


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
        choices=METHODS,
    ),
    "factors": Field(N_("Overridden factors")),
    **{
        f"factors.{key}": Field(factor_symbol(key))
        for family in FAMILIES.values()
        for key in family.factor_keys
    },
    "repair_hours": Field(N_("Repair time"), "", "h"),
    **{f"tasks.{task}": Field(words, "", "h") for task, words in TASKS.items()},
}

_SECTION = {
    "environment": Field(
        N_("Environment"),
        help=N_("GF suits a roadside cabinet, GM a vehicle."),
        choices=ENVIRONMENTS,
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
    "unplaced.#.row": Field(N_("Row")),
    "unplaced.#.ref": Field(N_("Reference")),
    "unplaced.#.reason": Field(N_("Reason")),
    **under("items.#", _ITEM),
}


declare_section("parts", N_("Parts"), _SECTION)
