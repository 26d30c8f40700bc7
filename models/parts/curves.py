"""The total rate under other conditions, for charts."""

from collections.abc import Sequence

from models.parts.inputs import Item, Parts
from models.parts.stress import factors_of, part_of, rate_of


def totals(parts: Parts, conditions: Sequence[tuple[str, float]]) -> list[tuple[float, bool]]:
    """For each environment and temperature shift: the rate, and whether every item has one."""
    # Long lists repeat a few kinds of part many times.
    alike: dict[str, tuple[Item, int]] = {}
    for item in parts.items:
        key = repr((item.kind, item.method, item.given, item.factors))
        alike[key] = item, item.quantity + (alike[key][1] if key in alike else 0)
    found = []
    for environment, shift in conditions:
        total, whole = 0.0, True
        for item, quantity in alike.values():
            rate = rate_of(item, factors_of(item, part_of(item, environment, shift)))
            total += (rate or 0) * quantity
            whole &= rate is not None
        found.append((total, whole))
    return found
