"""When each incident started and ended."""

import numpy as np

from dashboard.files.records.questions import is_settled
from dashboard.files.tables import InputTable
from dashboard.files.tables.dates import SECONDS_A_DAY, iso, to_the_second
from dashboard.files.tables.grid import Mask
from dashboard.wording.formats import exact
from dashboard.wording.language import _
from models.base import Floats

# Among so many times, chance all but never leaves this share of the whole span empty.
_MANY_TIMES, _SUSPECT_GAP = 40, 0.3


def times_of(table: InputTable) -> tuple[Floats, Floats]:
    """The starts and the finishes, to the second. A finish is NaN while its incident is open."""
    for key in ("start", "finish"):
        if table.has(f"{key}_clock") and not table.has(key) and not is_settled(table, key):
            table.assign(key, table.places[f"{key}_clock"])
    table.require("start", "finish")
    starts = _moments(table, "start", None)
    finishes = _moments(table, "finish", starts)
    # The clocks may have changed in between.
    finishes += np.nan_to_num(table.utc_offsets("start") - table.utc_offsets("finish")) / 24
    starts, finishes = to_the_second(starts), to_the_second(finishes)

    table.reject_empty("start")
    is_open = (table.text("finish") == "") & table.empty("finish_clock")
    for key, unread in (("start", np.isnan(starts)), ("finish", np.isnan(finishes) & ~is_open)):
        reason = _(
            "“{column}” is not a date and time such as 2025-04-03 14:30.", column=table.header(key)
        )
        table.reject(unread, reason)
    table.reject(finishes < starts, _("The incident ends before it starts."))
    return starts, finishes


def _moments(table: InputTable, key: str, starts: Floats | None) -> Floats:
    """A column's dates and times. A bare time of day is on the row's date, or follows its start."""
    clocks = table.clock_hours(key) / 24
    bare = ~np.isnan(clocks)
    only_clocks = bare[table.kept].any() and (bare | table.empty(key))[table.kept].all()
    if not only_clocks:
        days = np.where(bare, np.nan, table.dates(key))
        if table.has(f"{key}_clock"):
            return np.floor(days) + table.clock_hours(f"{key}_clock") / 24
        return days
    if starts is None:
        table.require("date")
        return np.floor(table.dates("date")) + clocks
    days = np.floor(starts) + clocks
    return days + (days < starts - 0.5 / SECONDS_A_DAY)


def warn_of_doubtful_times(table: InputTable, starts: Floats, finishes: Floats) -> None:
    """Point out times that would bend the rates: open, of no length, or far from all the others."""

    def cited(rows: Mask) -> dict[str, str]:
        return {"count": exact(int(rows.sum())), "row": str(table.rows[rows.argmax()])}

    if (is_open := table.kept & np.isnan(finishes)).any():
        table.warn(
            _(
                "Incidents with no end are taken to last until the log ends: {count}, the first "
                "in row {row}. If one is over, enter its end.",
                **cited(is_open),
            )
        )
    if (instant := table.kept & (starts == finishes)).any():
        table.warn(
            _(
                "Incidents that end as they start count for nothing: {count}, the first in row "
                "{row}.",
                **cited(instant),
            )
        )
    times = np.unique([starts[table.kept], finishes[table.kept]])
    times = times[~np.isnan(times)]
    if not (times % 1).any():
        table.warn(
            _("The log has no times of day, so each incident runs from midnight to midnight.")
        )
    gaps = np.diff(times)
    if len(times) >= _MANY_TIMES and gaps.max() > _SUSPECT_GAP * gaps.sum():
        at = int(gaps.argmax())
        stray = times[at + 1] if 2 * at > len(times) else times[at]
        table.warn(
            _(
                "Nothing starts or ends from {first} to {last}, yet that time counts as watched. "
                "Check the dates in row {row}, and that no part of the log is missing.",
                first=iso(times[at]),
                last=iso(times[at + 1]),
                row=cited(table.kept & ((starts == stray) | (finishes == stray)))["row"],
            )
        )
