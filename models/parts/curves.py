"""The total rate under other conditions, for charts."""

from collections.abc import Iterator, Sequence

from models.parts.inputs import Item, Parts
from models.parts.stress import factors_of, part_of, rate_of

Conditions = Sequence[tuple[str, float]]


def totals(parts: Parts, conditions: Conditions) -> list[tuple[float, bool]]:
    """For each environment and temperature shift: the rate, and whether every item has one."""
    # Long lists repeat a few kinds of part many times.
    alike: dict[str, tuple[Item, int]] = {}
    for item in parts.items:
        key = repr((item.kind, item.method, item.given, item.factors))
        alike[key] = item, item.quantity + (alike[key][1] if key in alike else 0)
    sums, whole = [0.0] * len(conditions), [True] * len(conditions)
    for item, quantity in alike.values():
        for index, rate in enumerate(_rates(item, conditions)):
            if rate is None:
                whole[index] = False
            else:
                sums[index] += rate * quantity
    return list(zip(sums, whole, strict=True))


def _rates(item: Item, conditions: Conditions) -> Iterator[float | None]:
    """Gathering the inputs is half the work, so it is redone only when parts count changes them."""
    family, part, unshifted = item.family, None, None
    for environment, shift in conditions:
        if part is None or (part.by_count and part.environment != environment):
            part = part_of(item, environment, 0)
            unshifted = getattr(part, "temperature", None)
        part.environment = environment
        if unshifted is not None:
            part.temperature = unshifted + shift
        yield rate_of(family, factors_of(family, part))
