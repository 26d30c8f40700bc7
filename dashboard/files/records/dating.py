"""Dating each piece of work: of an order's several dates, by when it was really done."""

from dataclasses import replace

import numpy as np

from dashboard.files.records import hints
from dashboard.files.records.columns import (
    BEGUN_NAMES,
    CLOSED_NAMES,
    CREATED_NAMES,
    FINISHED_NAMES,
    LIFE_NAMES,
    MALFUNCTION_NAMES,
    REPORTED_NAMES,
    ROLES,
    SCHEDULED_NAMES,
    is_named,
)
from dashboard.files.records.questions import ask_column, choosing, is_settled, release
from dashboard.files.records.values import Values, spare_values, values_at, values_of
from dashboard.files.tables import InputTable
from dashboard.files.tables.dates import iso
from dashboard.files.tables.grid import Mask
from dashboard.files.tables.roles import assigned
from dashboard.wording.formats import exact, listed
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from models.base import Floats

_LONGEST_WORK_DAYS = 30
# 1970-01-01, 1980-01-01, 2099-12-31 and 2100-01-01.
_STAND_INS = (25_569, 29_221, 73_050, 73_051)
_PAPERWORK = (CLOSED_NAMES, REPORTED_NAMES, SCHEDULED_NAMES, CREATED_NAMES)


def find_date(table: InputTable) -> None:
    """Give the role of date to the best of the columns that could have it."""
    _release_numbers(table)
    if is_settled(table, "date"):
        if table.has("date"):
            _share_with_own_role(table)
    elif ranked := _ranked(table):
        fullest = max(len(one.texts) for one in ranked)
        best = next(one for one in ranked if 2 * len(one.texts) >= fullest)
        if _dates_the_rows(table, best):
            table.places["date"] = best.place
            table.offer_column("date")
            _ask_about_better_date(table, best)
    _find_time_of_day(table)


def is_dated_by_finish(table: InputTable) -> bool:
    """Whether the rows' dates are those on which the work was finished or closed."""
    return table.has("date") and is_named(table.header("date"), FINISHED_NAMES + CLOSED_NAMES)


def moments_of(table: InputTable, done: Mask) -> Floats:
    """Read each row's date and time.

    An order that is known to be `done` but lacks that date takes the next best.
    """
    moments = table.dates("date")
    _reject_stand_ins(table, moments)
    others = [one for one in _ranked(table) if one.place != table.places["date"]]
    for other in others:
        lacking = table.kept & done & np.isnan(moments)
        if lacking.any() and not is_settled(table, "date"):
            found = replace(table, places={"date": other.place}).dates("date")
            moments = np.where(lacking, found, moments)
            _say_dated_otherwise(table, other, lacking & ~np.isnan(found))
    undated = np.isnan(moments)
    if others and is_dated_by_finish(table):
        reason = _("The order is not finished: “{column}” is empty.", column=table.header("date"))
        table.reject(undated & ~done & table.empty("date"), reason)
    if table.has("clock"):
        hours = np.nan_to_num(table.clock_hours("clock"))
        moments = np.where((moments % 1 == 0) & (hours < 24), moments + hours / 24, moments)
    return moments


def _reject_stand_ins(table: InputTable, moments: Floats) -> None:
    """Reject the days that databases write for “no date”, where no other date is near them."""
    for day in _STAND_INS:
        apart = np.abs(moments - day)
        if (apart < 1).any() and not ((apart >= 1) & (apart < 3 * 365)).any():
            reason = _(
                "{date} in “{column}” stands for no date.",
                date=iso(day),
                column=table.header("date"),
            )
            table.reject(apart < 1, reason)


def reject_undated(table: InputTable, moments: Floats) -> None:
    undated = np.isnan(moments)
    table.reject_empty("date", undated)
    reason = _("“{column}” is not a date such as 2025-04-03.", column=table.header("date"))
    table.reject(undated, reason)


def _release_numbers(table: InputTable) -> None:
    """Take the roles of time from columns that hold plain numbers.

    Under “Start” and “End”, plain numbers are ages, not times of work.
    """
    for key in ("start", "finish"):
        if table.has(key) and not is_settled(table, key):
            values = values_of(table, key)
            undated = np.isnan(values.days[values.present]).any()
            if values.is_numeric and undated:
                release(table, key)
    if table.has("date") and is_named(table.header("date"), ["event time"]):
        values = values_of(table, "date")
        if values.is_numeric and not is_settled(table, "date", "time") and not table.has("time"):
            table.assign("time", values.place)


def _ranked(table: InputTable) -> list[Values]:
    """The columns that hold dates under a known header, the best first."""
    own = {key: values_of(table, key) for key in ("date", "start", "finish") if table.has(key)}
    start, finish = own.get("start"), own.get("finish")
    spare = spare_values(table)
    paperwork = [one for names in _PAPERWORK for one in spare if is_named(one.header, names)]
    failed = start and is_named(start.header, MALFUNCTION_NAMES)
    order = [
        finish if finish and is_named(finish.header, FINISHED_NAMES) else None,
        start if start and is_named(start.header, BEGUN_NAMES) else None,
        own.get("date"),
        # A log of stops is dated by their starts, and an order by its end.
        *((finish, start) if paperwork and not failed else (start, finish)),
        *paperwork,
    ]
    dated = (one for one in order if one and (one.could_be_dates or one is own.get("date")))
    return list({one.place: one for one in dated}.values())


def _dates_the_rows(table: InputTable, best: Values) -> bool:
    """Whether this column dates the records.

    Beside lives, a start and an end only time the repairs.
    """
    if best.place not in (table.places.get("start"), table.places.get("finish")):
        return True
    if table.has("time") and not values_of(table, "time").is_time_of_day:
        if is_settled(table, "time") or is_named(table.header("time"), LIFE_NAMES):
            return False
        return table.has("asset") or is_named(best.header, FINISHED_NAMES + BEGUN_NAMES)
    if not is_named(best.header, FINISHED_NAMES + BEGUN_NAMES + MALFUNCTION_NAMES):
        _refuse_lives_between_dates(table)
    return True


def _refuse_lives_between_dates(table: InputTable) -> None:
    if not (table.has("start") and table.has("finish")):
        return
    spans = (table.dates("finish") - table.dates("start"))[table.kept]
    if 2 * (spans > _LONGEST_WORK_DAYS).sum() > (~np.isnan(spans)).sum():
        raise InputError(
            _(
                "“{start}” and “{finish}” lie too far apart to be one piece of work. If they "
                "bound a life, add a column with its length.",
                start=table.header("start"),
                finish=table.header("finish"),
            )
        )


def _ask_about_better_date(table: InputTable, best: Values) -> None:
    """Ask, if an unknown column may date the work better than a bare date or one on paper."""
    is_bare = is_named(best.header, ["date", "data", "datum"])
    if not is_bare and not any(is_named(best.header, names) for names in _PAPERWORK[1:]):
        return
    rivals = [
        one
        for one in spare_values(table)
        if one.is_dates
        and not any(is_named(one.header, names) for names in _PAPERWORK)
        and not hints.suggests(one.header, hints.OTHER_DATE)
        and (np.abs(np.floor(one.days) - np.floor(best.days)) > 0).any()
        and (not is_bare or _follows_soon(one, best))
    ]
    if rivals:
        headers = [one.header for one in (*rivals, best)]
        question = _(
            "Which column says when the work was really done? It may be: {names}.",
            names=listed(headers),
        )
        ask_column(table, "date", question, [choosing(one, date=one) for one in headers])


def _follows_soon(later: Values, earlier: Values) -> bool:
    apart = later.days - earlier.days
    return bool(0 <= np.median(apart[~np.isnan(apart)]) <= _LONGEST_WORK_DAYS)


def _share_with_own_role(table: InputTable) -> None:
    """Let the column that is chosen as the date also be the start or the end of the work."""
    for key in assigned([table.header("date")], ROLES):
        if key in ("start", "finish") and not table.has(key) and not is_settled(table, key):
            table.places[key] = table.places["date"]
            table.offer_column(key)


def _find_time_of_day(table: InputTable) -> None:
    if not table.has("date") or not table.has("time") or is_settled(table, "time"):
        return
    if values_at(table, table.places["time"]).is_time_of_day and not is_named(
        table.header("time"), LIFE_NAMES
    ):
        if is_named(table.header("time"), ["time", "czas"]) and not is_settled(table, "clock"):
            table.assign("clock", table.places["time"])
        else:
            release(table, "time")


def _say_dated_otherwise(table: InputTable, other: Values, rows: Mask) -> None:
    if rows.any():
        table.warn(
            _(
                "Finished orders with no “{column}” were dated by “{other}”: {count}, the first "
                "in row {row}.",
                column=table.header("date"),
                other=other.header,
                count=exact(int(rows.sum())),
                row=table.rows[rows.argmax()],
            )
        )
