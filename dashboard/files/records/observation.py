"""Where the observation of a history ends."""

from dataclasses import dataclass

import numpy as np

from dashboard.files.tables import Setting, Table
from dashboard.files.tables.dates import day_and_month_first, iso
from dashboard.files.tables.numbers import point_and_comma
from dashboard.wording.formats import exact, shortened
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from models.base import Floats


@dataclass(frozen=True)
class End:
    """What the user typed: a day, a reading or neither."""

    day: float | None = None
    reading: float | None = None


def offer_end(table: Table, value: str | None, question: str = "") -> None:
    table.offer(Setting("end", _("End of observation"), value, None, question))


def typed_end(table: Table, *, on_dates: bool) -> End:
    text = (table.options.end or "").strip()
    offer_end(table, text or None)
    if not text:
        return End()
    as_number = set(np.array(point_and_comma(text))[np.isfinite(point_and_comma(text))].tolist())
    if as_number and not on_dates:
        if len(as_number) > 1 or min(as_number) <= 0:
            raise InputError(
                _(
                    "The end of observation must be above zero and without thousands marks, such "
                    "as 250000, not “{text}”.",
                    text=shortened(text, 40),
                )
            )
        return End(reading=as_number.pop())
    if not table.has("date"):
        raise InputError(
            _(
                "The file has no dates, so the end of observation must be a number, not “{text}”.",
                text=shortened(text, 40),
            )
        )
    days = np.floor(day_and_month_first(text))
    order = next((each.value for each in table.reading.settings if each.option == "dates"), None)
    if order := order or table.options.dates:
        days = days if np.isnan(days).any() else days[[int(order == "month-first")]]
    possible = np.unique(days[~np.isnan(days)])
    if as_number or len(possible) != 1:
        raise InputError(
            _(
                "The end of observation must be a date such as 2025-04-03, not “{text}”.",
                text=shortened(text, 40),
            )
        )
    return End(day=float(possible[0]))


def last_day(table: Table, days: Floats) -> float:
    """The default end. A mistyped year there would lengthen every last life, so it is asked."""
    distinct = np.unique(days[table.kept])
    last = float(distinct[-1])
    cell = table.cite("date", int((table.kept & (days == last)).argmax()))
    if len(distinct) >= 10 and last - distinct[-2] > max(365, distinct[-2] - distinct[0]):
        question = _(
            "The last date, {cell}, lies far beyond the one before it, {date}. When did "
            "observation end?",
            cell=cell,
            date=iso(distinct[-2]),
        )
        offer_end(table, None, question)
    else:
        offer_end(table, iso(last))
    return last


def say_end(table: Table, end: End, last: float | None, *, all_reach_end: bool) -> None:
    if last is not None:
        text = _(
            "Observation was taken to end on the file's last date, {date}. Parts with no end "
            "record count as working until then.",
            date=iso(last),
        )
    elif end.reading is None and all_reach_end:
        return
    elif end.reading is None:
        text = _("Parts with no end record count as working until their asset's last reading.")
    elif all_reach_end:
        text = _(
            "Parts with no end record count as working until {reading}.", reading=exact(end.reading)
        )
    else:
        text = _(
            "Parts with no end record count as working until {reading}, or until their asset's "
            "last reading if that is lower.",
            reading=exact(end.reading),
        )
    table.warn(text)
