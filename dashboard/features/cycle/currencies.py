"""Telling whether the cycle's costs and the records' are in one currency."""

from dashboard.files.tables import plain
from dashboard.files.tables.units import known_currency


def is_same_currency(one: str, other: str) -> bool:
    """Whether two units of cost mean the same, as “zł” and “PLN” do."""
    return _key(one) == _key(other)


def _key(unit: str) -> str:
    return known_currency(unit.strip()) or plain(unit) or unit
