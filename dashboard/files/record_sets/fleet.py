"""A fleet list, and a list of meter readings, as records."""

import datetime

import numpy as np

from dashboard.files.blank_records import NO_ORDERS, NO_READINGS, assets_named
from dashboard.files.record_sets.measures import meters_of, optional_dates, to_the_digit
from dashboard.files.record_sets.meter_day import day_of_meters
from dashboard.files.records.assets import assets_of
from dashboard.files.records.questions import is_settled, release
from dashboard.files.records.values import values_of
from dashboard.files.tables import InputTable, Setting, known_unit, plain
from dashboard.files.tables.dates import day_and_month_first, iso, to_the_second
from dashboard.files.tables.grid import objects
from dashboard.files.tables.unused import warn_of_unread
from dashboard.wording.formats import exact, shortened
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from models.base import Floats, Unit
from models.records.tables import Assets, Readings, RecordSet, day_of

_YEARS = (1850, 2100)


def read_fleet(table: InputTable, stored: RecordSet | None) -> RecordSet:
    """One asset in each row. The `stored` records help to date meters that have no date."""
    table.require("asset")
    numbers, names = assets_of(table)
    first_days, last_days = _service_days(table, "first_day"), _service_days(table, "last_day")
    table.reject(last_days < first_days, _("The asset leaves service before it enters it."))
    repeats = table.kept.copy()
    rows = np.flatnonzero(table.kept)
    repeats[rows[np.unique(numbers[rows], return_index=True)[1]]] = False
    table.reject(repeats, _("The asset is listed in an earlier row."))
    table.require_rows()

    kept = table.kept
    meters, unit = meters_of(table)
    daily_uses, daily_unit = _daily_uses(table, unit)
    assets = Assets(
        objects([names[at] for at in numbers[kept]]),
        np.where(table.empty("type"), "", table.text("type"))[kept],
        first_days[kept],
        last_days[kept],
        daily_uses[kept],
        np.floor(optional_dates(table, "last_service"))[kept],
    )
    table.reading.understood = _("A fleet list. Assets: {count}.", count=exact(len(assets)))
    readings = NO_READINGS
    if len(metered := np.flatnonzero(~np.isnan(meters[kept]))):
        days = optional_dates(table, "date")[kept][metered]
        if np.isnan(days).any():
            day = _as_of(table, assets.where(metered), meters[kept][metered], stored)
            # A retired asset's meter stopped on its last day.
            days = np.where(np.isnan(days), np.fmin(day, assets.last_days[metered]), days)
        readings = Readings(metered, days, meters[kept][metered])
    return RecordSet(assets, [], NO_ORDERS, readings, unit or daily_unit)


def read_readings(table: InputTable) -> RecordSet:
    """One meter reading in each row."""
    table.require("asset", "date", "meter")
    numbers, names = assets_of(table)
    days = table.needed_dates("date")
    table.reject(
        table.needed_numbers("meter") < 0,
        _("“{column}” is negative.", column=table.header("meter")),
    )
    table.require_rows()
    meters, unit = meters_of(table)
    kept = table.kept
    used, places = np.unique(numbers[kept], return_inverse=True)
    table.reading.understood = _(
        "Meter readings from {first} to {last}. Readings: {count}. Assets: {assets}.",
        first=iso(days[kept].min()),
        last=iso(days[kept].max()),
        count=exact(int(kept.sum())),
        assets=exact(len(used)),
    )
    readings = Readings(places, to_the_second(days[kept]), meters[kept])
    return RecordSet(assets_named([names[at] for at in used]), [], NO_ORDERS, readings, unit)


def _service_days(table: InputTable, key: str) -> Floats:
    """Read the days of entering or leaving service. A bare year counts whole."""
    if table.has(key) and not is_settled(table, key):
        values = values_of(table, key)
        # Under “Retired”, yes and no are no days.
        if values.texts and np.isnan(values.days).all() and not (values.numbers > 1).any():
            release(table, key)
    if not table.has(key):
        return np.full(len(table.rows), np.nan)
    days, years = np.floor(table.dates(key)), table.numbers(key)
    month_and_day = (1, 1) if key == "first_day" else (12, 31)
    for row in np.flatnonzero((years % 1 == 0) & (years >= _YEARS[0]) & (years <= _YEARS[1])):
        days[row] = day_of(datetime.date(int(years[row]), *month_and_day))
    warn_of_unread(table, key, days)
    return days


def _daily_uses(table: InputTable, meter_unit: Unit | None) -> tuple[Floats, Unit | None]:
    """Each asset's use in a day, and its unit. By default that is the meter column's."""
    if not table.has("daily_use"):
        return np.full(len(table.rows), np.nan), None
    words = plain(table.header("daily_use")).split()
    stated = next((one for one in map(known_unit, words) if one and one[0] != "day"), None)
    unit, factor = stated or known_unit(table.unit("meter")) or (meter_unit, 1.0)
    if meter_unit and unit != meter_unit:
        column = table.header("daily_use")
        table.warn(_("“{column}” was not used: its unit is not the meter's.", column=column))
        return np.full(len(table.rows), np.nan), None
    uses = table.numbers("daily_use") * factor
    uses = np.where(uses >= 0, uses, np.nan)
    warn_of_unread(table, "daily_use", uses)
    return to_the_digit(uses), unit


def _as_of(table: InputTable, assets: Assets, meters: Floats, stored: RecordSet | None) -> float:
    """The day on which the undated meters were read: as typed, or else stated as an assumption."""
    typed = (table.options.as_of or "").strip()
    label = _("Meters read on")
    table.offer(Setting("as_of", label, typed))
    if typed:
        days = np.floor(day_and_month_first(typed))
        if typed.isdigit() or len(possible := np.unique(days[~np.isnan(days)])) != 1:
            raise InputError(
                _(
                    "The day of the readings must be a date such as 2025-04-03, not “{text}”.",
                    text=shortened(typed, 40),
                )
            )
        day = float(possible[0])
        said = _("The meters are as of {date}.", date=iso(day))
    elif stored and (fitting := day_of_meters(assets, meters, stored)) is not None:
        day = fitting
        said = _(
            "The meters have no date. They were taken as of {date}, where they fit the stored "
            "readings; set another day if that is wrong.",
            date=iso(day),
        )
    else:
        day = day_of(datetime.date.today())
        said = _(
            "The meters have no date. They were taken as of today, {date}; set the right day if "
            "they are older.",
            date=iso(day),
        )
    table.offer(Setting("as_of", label, iso(day)))
    table.reading.understood += f" {said}"
    return day
