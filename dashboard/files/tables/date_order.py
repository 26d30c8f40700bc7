"""Whether a column's dates have the day, the month or the year first."""

from collections.abc import Callable
from itertools import chain

import numpy as np

from dashboard.files.tables.dates import THREE_PAIRS, possible_days
from dashboard.files.tables.grid import Column, Mask
from dashboard.files.tables.reading import Setting
from dashboard.wording.language import N_, _
from models.base import Floats

_DAY, _MONTH, _YEAR = range(3)
_ORDERS = ("day-first", "month-first", "year-first")
_LABELS = (N_("Day first"), N_("Month first"), N_("Year first"))
# An order still fits a column with a few mistyped dates.
_NEARLY_ALL = 0.9


def possible_days_of(column: Column) -> Floats:
    """Read a column as dates in each order: a row per order, an entry per distinct cell."""
    days = chain.from_iterable(map(possible_days, column.cells))
    return np.fromiter(days, float).reshape(-1, len(_ORDERS)).T


def dated(
    days: Floats,
    column: Column,
    kept: Mask,
    chosen: str | None,
    header: str,
    cite: Callable[[Mask], str],
) -> tuple[Floats, Setting | None]:
    """Each distinct cell's day, and the setting to offer if any depends on the order.

    `cite` names the first row that holds one of the given cells.
    """
    fits = ~np.isnan(days)
    used = np.bincount(column.codes[kept], minlength=days.shape[1]) > 0
    certain = (days == days[_DAY]).all(axis=0)
    open_cells = used & fits.any(axis=0) & ~certain
    if not open_cells.any():
        return days[_ORDERS.index(chosen or "day-first")], None
    counts = fits[:, open_cells].sum(axis=1)
    fitting = [order for order in range(3) if counts[order] >= _NEARLY_ALL * counts.max()]
    by_day = cite(fits[_DAY] & ~fits[_MONTH])
    by_month = cite(fits[_MONTH] & ~fits[_DAY])
    unclear = cite(np.abs(days[_DAY] - days[_MONTH]) > 0)
    offered = [_DAY, _MONTH, _YEAR] if _YEAR in fitting else [_DAY, _MONTH]
    order, question = None, ""
    if chosen == "year-first" and not counts[_YEAR] and bool(by_day) != bool(by_month):
        # The answer was for another column: this one has its years in full.
        return days[_DAY if by_day else _MONTH], None
    if chosen:
        order = _ORDERS.index(chosen)
        offered = sorted({*offered, order})
    elif 2 * max(counts[:_YEAR]) < counts[_YEAR]:
        order = _YEAR
    elif _YEAR in fitting and _may_start_with_years(days, open_cells, column):
        if 2 * (used & fits.any(axis=0)).sum() < (used & ~column.missing).sum():
            # No answer would make dates of this column.
            return np.where(certain, days[_DAY], np.nan), None
        offered = sorted({*fitting, int(counts[:_YEAR].argmax())})
        question = _(
            "In “{column}”, {cell} may start with the year or end with it. What comes first?",
            column=header,
            cell=cite(open_cells & fits[_YEAR]),
        )
    elif by_day and by_month:
        offered = [_DAY, _MONTH]
        question = _(
            "In “{column}”, {one} has the day first and {other} the month. Which is right? "
            "The rows that do not fit will be left out.",
            column=header,
            one=by_day,
            other=by_month,
        )
    elif by_day or by_month:
        order = _DAY if by_day else _MONTH
    elif unclear:
        offered = [_DAY, _MONTH]
        question = _(
            "In “{column}”, does {cell} have the day or the month first?",
            column=header,
            cell=unclear,
        )
    else:
        return days[_DAY], None
    choices = {_ORDERS[each]: _(_LABELS[each]) for each in offered}
    value = None if order is None else _ORDERS[order]
    return days[order or _DAY], Setting("dates", _("Order in dates"), value, choices, question)


def _may_start_with_years(days: Floats, cells: Mask, column: Column) -> bool:
    """Whether dates of three pairs of digits may have the year first.

    Judge by the spans: days mistaken for years scatter the records over three decades.
    """
    fits = ~np.isnan(days[:, cells])
    usual = days[int(fits[:_YEAR].sum(axis=1).argmax()), cells]
    usual, by_year = usual[~np.isnan(usual)], days[_YEAR, cells][fits[_YEAR]]
    years, usual_years = np.ptp(by_year) / 365, np.ptp(usual) / 365
    if THREE_PAIRS.match(column.texts[cells.argmax()]):
        return bool(years < usual_years + 20)
    # Monthly records, as 24/03/01, would all fall on a few days of the months of 2001.
    monthly = len(np.unique(np.floor(by_year))) >= 3 and years < 9 and usual_years > 0.25
    return bool(years + 1 < usual_years or (monthly and by_year.max() > usual.max()))
