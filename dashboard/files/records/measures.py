"""The unit of the lives, and the hours that repairs took."""

import re

import numpy as np

from dashboard.files.records.columns import DISTANCE_NAMES
from dashboard.files.tables import InputTable, Setting, known_unit, plain
from dashboard.files.tables.grid import Mask
from dashboard.files.tables.quantities import measure
from dashboard.files.tables.roles import name_and_unit
from dashboard.files.tables.units import multiple
from dashboard.wording.formats import exact
from dashboard.wording.language import _
from dashboard.wording.terms import UNITS
from models.base import Floats, Unit

_HOURS = {"hour": 1, "day": 24}
_IN_HOURS = re.compile("labhrs|roboczogodz|arbeitsstunden|rbg")


def unit_of(table: InputTable, key: str) -> tuple[Unit, float]:
    """The unit for a column's lives, and the factor that brings its numbers to that unit."""
    column, written, chosen = table.header(key), table.unit(key), table.options.unit
    stated, times = known_unit(written), 1.0
    if not stated:
        # As in “Miles (thousands)” and “Przebieg w tys.”.
        words = name_and_unit(column)[0].split() or [""]
        times = multiple(written or words[-1])
        if times > 1:
            stated, written = known_unit(words[-1]), ""
    is_distance = key == "meter" or name_and_unit(column)[0] in DISTANCE_NAMES
    unit: Unit = chosen or (stated[0] if stated else "km" if is_distance else "day")
    factor, question = 1.0, ""
    if stated and stated[0] != unit:
        table.warn(
            _(
                "The numbers in “{column}” were taken as {unit} without conversion.",
                column=column,
                unit=_(UNITS[unit]),
            )
        )
    elif stated and stated[1] != 1:
        factor = stated[1]
        table.warn(_("“{column}” was converted to {unit}.", column=column, unit=_(UNITS[unit])))
    elif not stated and not chosen and written:
        question = _("In which unit is “{column}”?", column=column)
    elif not stated and not chosen:
        table.warn(
            _(
                "“{column}” states no unit, so it was taken as {unit}.",
                column=column,
                unit=_(UNITS[unit]),
            )
        )
    if times > 1:
        factor *= times
        table.warn(_("“{column}” was multiplied by {times}.", column=column, times=exact(times)))
    choices: dict[str, str] = {code: _(name) for code, name in UNITS.items()}
    table.offer(Setting("unit", _("Unit"), None if question else unit, choices, question))
    return unit, factor


def downtimes(table: InputTable) -> Floats | None:
    """Each row's hours of downtime, NaN where unknown; None if the file gives none."""
    if table.has("downtime"):
        return hours_in_column(table, "downtime")
    if not (table.has("start") and table.has("finish")):
        return None
    hours = 24 * (table.dates("finish") - table.dates("start"))
    # The clocks may have changed in between.
    if not np.isnan(offsets := table.utc_offsets("start")).all():
        hours -= np.nan_to_num(table.utc_offsets("finish") - offsets)
    by_clock = table.clock_hours("finish") - table.clock_hours("start")
    # Dates in days carry rounding noise far below a second.
    return np.round(3600 * np.where(np.isnan(hours), by_clock % 24, hours)) / 3600


def hours_in_column(table: InputTable, key: str) -> Floats | None:
    """A column of durations as hours; None if there is none, or its unit is not one of time."""
    if not table.has(key):
        return None
    column, written = table.header(key), table.unit(key)
    # As in “Min Delay” and “Roboczogodziny”, the name itself may say the unit.
    if not written and plain(column).split()[:1] in (["min"], ["mins"], ["minutes"], ["minuty"]):
        written = "min"
        table.warn(_("“{column}” was read as minutes.", column=column))
    elif not written and _IN_HOURS.search(plain(column)):
        written = "h"
    unit, factor = known_unit(written or "h") or ("", 1.0)
    clock = table.clock_hours(key)
    if unit not in _HOURS:
        if not np.isnan(clock).all():
            return clock
        table.warn(_("“{column}” was not used: its unit must be h, min or days.", column=column))
        return None
    numbers = table.amounts(key, table.measure(key) or measure("h"))
    if not written and (~np.isnan(numbers) & np.isnan(clock)).any():
        table.warn(
            _(
                "“{column}” states no unit, so it was taken as {unit}.",
                column=column,
                unit=_("hours"),
            )
        )
    return np.where(np.isnan(clock), numbers * factor * _HOURS[unit], clock)


def timed_repairs(table: InputTable, hours: Floats, failures: Mask) -> Mask:
    """The failures that have a downtime above zero. The others are warned of."""
    timed = failures & (hours > 0)
    if (untimed := failures & ~timed).any():
        table.warn(
            _(
                "Failures with no downtime above zero: {count}, the first in row {row}. They count "
                "as failures, but not towards the repair time.",
                count=exact(int(untimed.sum())),
                row=table.rows[untimed.argmax()],
            )
        )
    return timed
