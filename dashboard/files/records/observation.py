"""Where the observation of a history ends."""

from dataclasses import dataclass

import numpy as np

from dashboard.files.records.dating import is_dated_by_finish
from dashboard.files.tables import InputTable, Setting
from dashboard.files.tables.dates import day_and_month_first, iso
from dashboard.files.tables.grid import Whole
from dashboard.files.tables.numbers import point_and_comma
from dashboard.files.tables.reading import LAST_RECORD, Offer, Suggestion
from dashboard.wording.formats import exact, listed, shortened
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from models.base import Floats
from models.fitting.history import FAILURE, PLANNED
from models.records.silence import silent_since

# A stretch without failures is no chance if so many would be expected in it.
_EXPECTED_OF_THE_FLEET = 8


@dataclass(frozen=True)
class End:
    """The end that the user typed: a day, a reading, each asset's own last record, or nothing."""

    day: float | None = None
    reading: float | None = None
    own: bool = False


def offer_end(table: InputTable, value: str | None, question: str = "", *days: float) -> None:
    """Show the end of observation as a setting, with these days as the likely answers."""
    answers = [Suggestion(_("End on {date}", date=iso(day)), {"end": iso(day)}) for day in days]
    table.offer(Setting("end", _("End of observation"), value, None, question, answers))


def typed_end(table: InputTable, *, on_dates: bool) -> End:
    """Read the end of observation from the user's options."""
    text = (table.options.end or "").strip()
    offer_end(table, text or None)
    if not text:
        return End()
    if text == LAST_RECORD:
        return End(own=True)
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
    if (order := order or table.options.dates) in ("day-first", "month-first"):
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


def last_day(table: InputTable, days: Floats, kinds: Whole, *, own: bool) -> float:
    """The file's last date, which is the default end. Where it may be wrong, it is asked about.

    A mistyped year or a tail of orders that are only planned would lengthen every last life.
    """
    distinct = np.unique(days[table.kept])
    last = float(distinct[-1])
    failures = days[table.kept & (kinds == FAILURE)]
    if len(distinct) >= 10 and last - distinct[-2] > max(365, distinct[-2] - distinct[0]):
        question = _(
            "The last date, {cell}, lies far beyond the one before it, {date}. When did "
            "observation end?",
            cell=table.cite("date", int((table.kept & (days == last)).argmax())),
            date=iso(distinct[-2]),
        )
        _doubt_end(table, question, own, distinct[-2], last)
    elif _ends_in_plans(table, days, kinds, failures):
        question = _(
            "After the last failure, on {date}, there is only planned work, up to {last}. If "
            "those orders are still open, they are no renewals. When did observation end?",
            date=iso(failures.max()),
            last=iso(last),
        )
        _doubt_end(table, question, own, failures.max(), last)
    elif not own:
        offer_end(table, iso(last))
    return last


def _doubt_end(table: InputTable, question: str, own: bool, *days: float) -> None:
    if own:
        table.warn(question)
    else:
        offer_end(table, None, question, *days)


def _ends_in_plans(table: InputTable, days: Floats, kinds: Whole, failures: Floats) -> bool:
    """Whether planned work goes on after the failures for longer than chance explains."""
    if table.has("state") or is_dated_by_finish(table) or not len(failures):
        return False
    tail = table.kept & (days > failures.max())
    # On one day, they only mark the parts that were still working at the end.
    if len(np.unique(days[tail & (kinds == PLANNED)])) < 2 or (kinds[tail] != PLANNED).any():
        return False
    quiet, before = days[tail].max() - failures.max(), failures.max() - days[table.kept].min()
    return bool(quiet > 60 and len(np.unique(failures)) * quiet > _EXPECTED_OF_THE_FLEET * before)


def point_out_silent_assets(
    table: InputTable, assets: Whole, days: Floats, names: list[str], ended: Whole, end: float
) -> None:
    """Name the assets whose records stop long before the end, although none says that they left."""
    if text := silent_assets(assets, days, names, ended, end):
        answer = Suggestion(_("End each asset at its own last record"), {"end": LAST_RECORD})
        table.reading.offers.append(Offer(text, answer))


def silent_assets(assets: Whole, days: Floats, names: list[str], ended: Whole, end: float) -> str:
    """A warning of the assets that fall silent without having `ended`, or nothing."""
    last = silent_since(assets, days, len(names), end)
    silent = np.isfinite(last)
    silent[ended] = False
    if not silent.any():
        return ""
    found = np.flatnonzero(silent)
    found = found[np.argsort(last[found], kind="stable")]
    return _(
        "The records of these assets stop long before {date}: {names}. Their parts count as "
        "working until then, so if the assets were retired, the lives come out too long.",
        date=iso(end),
        names=listed([f"{shortened(names[at], 40)} ({iso(last[at])})" for at in found]),
    )


def say_end(table: InputTable, end: End, last: float | None, *, all_reach_end: bool) -> None:
    """Tell the user where the observation was taken to end."""
    if end.own:
        text = _("Parts with no end record count as working until their asset's last record.")
    elif last is not None:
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
