"""What the records propose to a cycle beside the lives: costs, today's intervals and the fleet.

A cycle and its elements remember what was `proposed`. A value that differs from that was typed,
or cleared on purpose, and stays.
"""

from collections.abc import Collection, Iterable

from dashboard.features.cycle.currencies import is_same_currency
from dashboard.wording.fields import FIELDS
from dashboard.wording.formats import listed
from dashboard.wording.language import N_, _
from dashboard.workspace.left_over.copies import Path
from dashboard.workspace.transfers.sending import without
from models.base import Json
from models.cycle.element import PLACEHOLDER_COST
from models.cycle.fleet import MAX_VEHICLES
from models.provenance import Amounts, Practice

_COSTS = ("cost", "failure_cost")
# An example's inputs that are amounts of its own money or use.
_EXAMPLE_AMOUNTS = {*_COSTS, "current", "visit_cost", "units_per_year", "use_per_day"}
_PLACEHOLDER = {"cost": PLACEHOLDER_COST, "assumed": True}


def without_example_amounts(cycle: Json, examples: Collection[Path], rows: Collection[int]) -> Json:
    """Clear the example's amounts from the cycle and from these of its elements."""

    def cleared(values: Json, *at: str | int) -> Json:
        return without(values, *(key for key in _EXAMPLE_AMOUNTS if (*at, key) in examples))

    def element(one: Json, row: int) -> Json:
        left = cleared(one, "cycle", "elements", row)
        return left if "cost" in left else left | _PLACEHOLDER

    elements = [element(one, at) if at in rows else one for at, one in enumerate(cycle["elements"])]
    if len(rows) < len(elements):
        # The elements that stay are counted in the cycle's present money and use.
        return cycle | {"elements": elements}
    fleet = {"fleet": cleared(cycle["fleet"], "cycle", "fleet")} if cycle.get("fleet") else {}
    if ("cycle", "fleet", "vehicles") in examples:
        fleet = {"fleet": without(fleet["fleet"], "names")}
        fleet["proposed"] = _proposed(cycle) | {"vehicles": cycle["fleet"]["vehicles"]}
    if ("cycle", "vehicles") in examples:
        cycle = without(cycle, "vehicles")
    return cleared(cycle, "cycle") | fleet | {"elements": elements}


def withdrawn(values: Json, key: str) -> Json:
    """Take back a value that still stands as it was proposed."""
    if not _stands(values, key):
        return values
    return without(values, key) | {"proposed": without(values["proposed"], key)}


def with_amounts(cycle: Json, rows: Iterable[int], practice: Practice) -> tuple[Json, list[str]]:
    """Propose today's intervals and the costs of these elements. Also gives warnings."""
    elements = list(cycle["elements"])
    known = {
        row: practice.components.get(_proposed(elements[row]).get("component", ""), Amounts())
        for row in rows
    }
    for row, amounts in known.items():
        elements[row] = offered(elements[row], "current", amounts.current)
    cycle, currency = cycle | {"elements": elements}, practice.cost_unit
    if currency is None or not known:
        return cycle, []
    if _counts_in(cycle, currency):
        return _with_costs(cycle, known, currency)
    if not _has_own_costs(cycle, known):
        cleared = [withdrawn(withdrawn(one, "cost"), "failure_cost") for one in elements]
        fresh = [one if "cost" in one else one | _PLACEHOLDER for one in cleared]
        unit = (currency or _("money"))[:20]
        return _with_costs(cycle | {"cost_unit": unit, "elements": fresh}, known, currency)
    refusal = _(
        "The records' costs ({found}) were not used, because the cycle has other costs in "
        "{used}. To use them, bring those into the same unit and name it under Costs.",
        found=currency or _("money"),
        used=cycle["cost_unit"],
    )
    return cycle, [refusal]


def _with_costs(cycle: Json, known: dict[int, Amounts], currency: str) -> tuple[Json, list[str]]:
    elements, borrowed, unpriced = list(cycle["elements"]), [], []
    for row, amounts in known.items():
        one = offered(elements[row], "failure_cost", amounts.failure_cost)
        # A failure's cost includes a renewal, so it is the most that one can cost.
        one = elements[row] = offered(one, "cost", amounts.cost or amounts.failure_cost)
        name = str(one.get("name") or one["id"])
        if is_unpriced(one):
            unpriced.append(name)
        elif not amounts.cost and one["cost"] == amounts.failure_cost:
            borrowed.append(name)
    texts = {
        N_(
            "No planned renewal has a cost on record, so one is taken to cost as much as a "
            "failure: {names}."
        ): borrowed,
        N_("The records give no cost for: {names}."): unpriced,
    }
    warnings = [_(text, names=listed(names)) for text, names in texts.items() if names]
    proposed = _proposed(cycle) | {"cost_unit": currency}
    return cycle | {"elements": elements, "proposed": proposed}, warnings


def with_fleet(cycle: Json, practice: Practice, names: list[str]) -> Json:
    """Propose the use in a year and the fleet's size, or the vehicles of the cycle's calendar.

    The cycle also remembers the records' last year, for the decision paper.
    """
    year = practice.model_dump(mode="json", include={"last_year"}, exclude_none=True)
    if year or "last_year" in _proposed(cycle):
        cycle = cycle | {"proposed": without(_proposed(cycle), "last_year") | year}
    fleet, fresh = cycle.get("fleet") or {}, {"vehicles": len(names), "names": names}
    if practice.units_per_year and not fleet.get("use_per_day"):
        cycle = offered(cycle, "units_per_year", practice.units_per_year)
    if not 0 < len(names) <= MAX_VEHICLES:
        return cycle
    if not fleet:
        return offered(cycle, "vehicles", len(names))
    is_open = all(fleet.get(key) == _proposed(cycle).get(key) for key in fresh)
    if is_open:
        cycle = cycle | {"fleet": fleet | fresh, "proposed": _proposed(cycle) | fresh}
    return cycle


def proposed_inputs(cycle: Json) -> list[str]:
    """The names of the inputs in which a proposed value stands."""
    fleet = (cycle.get("fleet") or {}) | {"proposed": _proposed(cycle)}
    owners = {f"elements.#.{key}": cycle["elements"] for key in (*_COSTS, "current")}
    owners |= {"units_per_year": [cycle], "vehicles": [cycle], "fleet.vehicles": [fleet]}
    return [
        FIELDS[f"cycle.{path}"].label
        for path, rows in owners.items()
        if any(_stands(one, path.rpartition(".")[2]) for one in rows)
    ]


def _stands(values: Json, key: str) -> bool:
    return key in values and values[key] == _proposed(values).get(key)


def _proposed(values: Json) -> Json:
    return values.get("proposed") or {}


def is_unpriced(element: Json) -> bool:
    return _PLACEHOLDER.items() <= element.items() and "cost" not in _proposed(element)


def _is_open(values: Json, key: str) -> bool:
    """Whether nobody has typed or cleared this value."""
    return values.get(key) == _proposed(values).get(key) or (key == "cost" and is_unpriced(values))


def offered(values: Json, key: str, amount: float | None) -> Json:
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
    return is_same_currency(str(cycle["cost_unit"]), currency)


def _has_own_costs(cycle: Json, rows: Collection[int]) -> bool:
    """Whether some cost would stay as it is if the unit changed under it."""
    return bool(cycle.get("visit_cost")) or any(
        row not in rows
        or (one.get("inspection") or {}).get("cost")
        or any(one.get(key) and not _is_open(one, key) for key in _COSTS)
        for row, one in enumerate(cycle["elements"])
    )
