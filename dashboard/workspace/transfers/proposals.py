"""What the records propose to a cycle beside the lives: costs, today's intervals and the fleet.

A cycle and its elements remember what was `proposed`. A value that differs from that was typed,
or cleared on purpose, and stays.
"""

from collections.abc import Collection, Iterable

from dashboard.files.tables import plain
from dashboard.wording.fields import FIELDS
from dashboard.wording.formats import listed
from dashboard.wording.language import _
from dashboard.workspace.left_over.copies import Path
from models.base import Json
from models.cycle.element import PLACEHOLDER_COST
from models.cycle.fleet import MAX_VEHICLES
from models.provenance import Amounts, Practice

_COSTS = ("cost", "failure_cost")
# An example's inputs that are amounts of its own money or use.
_EXAMPLE_AMOUNTS = {*_COSTS, "current", "visit_cost", "units_per_year", "use_per_day"}
_SAME_CURRENCY = {"zl": "pln"}


def without(values: Json, *keys: str) -> Json:
    return {key: value for key, value in values.items() if key not in keys}


def without_example_amounts(cycle: Json, examples: Collection[Path], rows: Collection[int]) -> Json:
    """Clear the example's amounts from the cycle and from these of its elements."""

    def cleared(values: Json, *at: str | int) -> Json:
        return without(values, *(key for key in _EXAMPLE_AMOUNTS if (*at, key) in examples))

    def element(one: Json, row: int) -> Json:
        left = cleared(one, "cycle", "elements", row)
        return left if "cost" in left else left | {"cost": PLACEHOLDER_COST, "assumed": True}

    elements = [element(one, at) if at in rows else one for at, one in enumerate(cycle["elements"])]
    if len(rows) < len(elements):
        # The elements that stay are counted in the cycle's present money and use.
        return cycle | {"elements": elements}
    fleet = {"fleet": cleared(cycle["fleet"], "cycle", "fleet")} if cycle.get("fleet") else {}
    if ("cycle", "fleet", "vehicles") in examples:
        fleet = {"fleet": without(fleet["fleet"], "names")}
        fleet["proposed"] = _proposed(cycle) | {"vehicles": cycle["fleet"]["vehicles"]}
    return cleared(cycle, "cycle") | fleet | {"elements": elements}


def withdrawn(values: Json, key: str) -> Json:
    """Take back a value that still stands as it was proposed."""
    if key not in _proposed(values) or not _is_open(values, key):
        return values
    return without(values, key) | {"proposed": without(values["proposed"], key)}


def with_amounts(cycle: Json, rows: Iterable[int], practice: Practice) -> tuple[Json, list[str]]:
    """Propose the costs and today's intervals of these elements. Also gives warnings."""
    elements = list(cycle["elements"])
    known = {
        row: practice.components.get(_proposed(elements[row]).get("component", ""), Amounts())
        for row in rows
    }
    currency, warnings = practice.cost_unit, []
    is_priced = currency is not None and _counts_in(cycle, currency)
    if currency is not None and not is_priced and not _has_own_costs(cycle, known):
        cycle, is_priced = cycle | {"cost_unit": (currency or _("money"))[:20]}, True
        for row in known:
            elements[row] = withdrawn(withdrawn(elements[row], "cost"), "failure_cost")
            elements[row] = elements[row] | ({} if "cost" in elements[row] else _placeholder())
    for row, amounts in known.items():
        for key in (*_COSTS, "current") if is_priced else ("current",):
            elements[row] = _offered(elements[row], key, getattr(amounts, key))
    if is_priced:
        cycle = cycle | {"proposed": _proposed(cycle) | {"cost_unit": currency}}
        if unpriced := [str(elements[row]["id"]) for row in known if _is_unpriced(elements[row])]:
            text = _("The records give no cost of a renewal for: {names}.", names=listed(unpriced))
            warnings.append(text)
    elif currency is not None:
        warnings.append(
            _(
                "The records' costs ({found}) were not used, because the cycle has other costs in "
                "{used}. To use them, bring those into the same unit and name it under Costs.",
                found=currency or _("money"),
                used=cycle["cost_unit"],
            )
        )
    return cycle | {"elements": elements}, warnings


def with_fleet(cycle: Json, practice: Practice, names: list[str]) -> Json:
    """Propose the use in a year, and the vehicles of a calendar that the cycle already has."""
    fleet, fresh = cycle.get("fleet") or {}, fleet_of(names)
    if practice.units_per_year and not fleet.get("use_per_day"):
        cycle = _offered(cycle, "units_per_year", practice.units_per_year)
    is_open = all(fleet.get(key) == _proposed(cycle).get(key) for key in fresh)
    if fleet and is_open and 0 < len(names) <= MAX_VEHICLES:
        cycle = cycle | {"fleet": fleet | fresh, "proposed": _proposed(cycle) | fresh}
    return cycle


def fleet_of(names: list[str]) -> Json:
    return {"vehicles": len(names), "names": names}


def proposed_inputs(cycle: Json) -> list[str]:
    """The names of the inputs in which a proposed value stands."""
    keys = [
        f"elements.#.{key}"
        for key in (*_COSTS, "current")
        if any(
            key in one and key in _proposed(one) and _is_open(one, key) for one in cycle["elements"]
        )
    ]
    if cycle.get("units_per_year") and _is_open(cycle, "units_per_year"):
        keys.append("units_per_year")
    if (vehicles := _proposed(cycle).get("vehicles")) and cycle.get("fleet", {}).get(
        "vehicles"
    ) == vehicles:
        keys.append("fleet.vehicles")
    return [FIELDS[f"cycle.{key}"].label for key in keys]


def _proposed(values: Json) -> Json:
    return values.get("proposed") or {}


def _placeholder() -> Json:
    return {"cost": PLACEHOLDER_COST, "assumed": True}


def _is_unpriced(element: Json) -> bool:
    return _placeholder().items() <= element.items() and "cost" not in _proposed(element)


def _is_open(values: Json, key: str) -> bool:
    """Whether nobody has typed or cleared this value."""
    return values.get(key) == _proposed(values).get(key) or (key == "cost" and _is_unpriced(values))


def _offered(values: Json, key: str, amount: float | None) -> Json:
    """Remember a proposal, and use it unless the value was typed."""
    if amount is None:
        # A renewal must have some cost, so its last one stays.
        return values if key == "cost" else withdrawn(values, key)
    used = {key: amount} if _is_open(values, key) else {}
    return values | used | {"proposed": _proposed(values) | {key: amount}}


def _counts_in(cycle: Json, currency: str) -> bool:
    if not currency:
        # The planner may since have given the nameless currency its name.
        return _proposed(cycle).get("cost_unit") == ""
    used, found = (plain(str(name)) or name for name in (cycle["cost_unit"], currency))
    return bool(_SAME_CURRENCY.get(used, used) == _SAME_CURRENCY.get(found, found))


def _has_own_costs(cycle: Json, rows: Collection[int]) -> bool:
    """Whether some cost would stay as it is if the unit changed under it."""
    return bool(cycle.get("visit_cost")) or any(
        row not in rows
        or (one.get("inspection") or {}).get("cost")
        or any(one.get(key) and not _is_open(one, key) for key in _COSTS)
        for row, one in enumerate(cycle["elements"])
    )
