"""One item in one environment."""

from models.parts.family import Factors, Family, Part
from models.parts.inputs import Item
from models.parts.results import Doubt


def part_of(item: Item, environment: str, shift: float) -> Part:
    """The values that the family's model gets: given, default or Appendix A's."""
    by_count, given = item.by_count, item.given
    part = Part(environment=environment, by_count=by_count, overrides=item.factors or {})
    values = vars(part)
    for one in item.family.inputs:
        if by_count and one.count is not None:
            values[one.key] = one.count(part) if callable(one.count) else one.count
        else:
            values[one.key] = one.default if given.get(one.key) is None else given[one.key]
    if "temperature" in values:
        part.temperature += shift + item.family.rise(part)
    return part


def factors_of(family: Family, part: Part) -> Factors:
    return family.factors(part) | part.overrides


def rate_of(family: Family, factors: Factors) -> float | None:
    """Of one piece."""
    return None if None in factors.values() else family.combine(factors)


def doubts_of(item: Item, part: Part) -> list[Doubt]:
    values = vars(part)
    ratings = {"stress": 1, "temperature": values.get("rated_temperature")}
    doubts = []
    for one in item.family.inputs:
        value = values[one.key]
        if one.span is None or value is None:
            continue
        low, high = one.span(part) if callable(one.span) else one.span
        rating = ratings.get(one.key)
        if rating is not None and value > rating:
            doubts.append(
                Doubt(code="overstressed", input=one.key, value=value, low=low, high=rating)
            )
        elif not low <= value <= high and (
            one.key == "temperature" or one.applies(values, part.by_count)
        ):
            doubts.append(
                Doubt(code="outside_tables", input=one.key, value=value, low=low, high=high)
            )
    return doubts
