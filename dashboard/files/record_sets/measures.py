"""Meters and times as they are stored."""

import numpy as np

from dashboard.files.records.measures import unit_of
from dashboard.files.tables import InputTable
from dashboard.files.tables.dates import to_the_second
from dashboard.files.tables.unused import warn_of_unread
from models.base import Floats, Unit


def to_the_digit(amounts: Floats) -> Floats:
    """Round to the digits that a workbook keeps, so that an export reads back unchanged."""
    return np.where(np.abs(amounts) < 1e6, np.round(amounts, 9), np.round(amounts, 3))


def meters_of(table: InputTable) -> tuple[Floats, Unit | None]:
    """Each row's meter reading, NaN where it has none, and their unit."""
    if not table.has("meter"):
        return np.full(len(table.rows), np.nan), None
    unit, factor = unit_of(table, "meter")
    meters = table.numbers("meter") * factor
    meters = np.where(meters >= 0, meters, np.nan)
    warn_of_unread(table, "meter", meters)
    return to_the_digit(meters), unit


def optional_dates(table: InputTable, key: str) -> Floats:
    """Each row's date and time in a column that may be missing or have gaps."""
    if not table.has(key):
        return np.full(len(table.rows), np.nan)
    days = table.dates(key)
    if not np.isnan(table.clock_hours(key)[table.kept & np.isnan(days)]).all():
        # Times of day without a date give a downtime, and say no more.
        return days
    warn_of_unread(table, key, days)
    return to_the_second(days)
