"""The figures by month, as charts."""

import math
from collections.abc import Sequence
from typing import Literal

from dashboard.features.records import terms
from dashboard.features.records.review import Compared
from dashboard.ui.charts.chart import ACCENT, GREY, Axis, Chart, Series
from dashboard.wording.language import _
from models.records.figures import Figures
from models.records.periods import Period

_EARLIER = "#a9b4c4"
_MOST_TICKS = 6
_MOST_PAIRS = 24
# A month whose meters are known for less of it would look like a collapse.
_WELL_METERED = 0.9


def by_month(name: str, months: Sequence[Compared]) -> Chart | None:
    """One figure in each month, beside the year before. None if no month has it."""
    now = [_value(name, month.now) for month in months]
    before = [_value(name, month.before) for month in months]
    if all(map(math.isnan, now)):
        return None
    places = list(range(len(months)))
    is_sum = name in ("failures", "cost")
    kind: Literal["bars", "line"] = "bars" if is_sum else "line"
    has_before = len(months) <= _MOST_PAIRS and not all(map(math.isnan, before))
    earlier = _EARLIER if is_sum else GREY
    lines = [(_("A year before"), before, earlier)] if has_before else []
    lines.append((_("This period"), now, ACCENT))
    series = [
        Series(title, places, values, kind, colour, dashed=colour == GREY, in_legend=has_before)
        for title, values, colour in lines
    ]
    if not is_sum:
        series += [Series(one.name, places, one.y, "points", one.colour, size=5) for one in series]
    step = 1 if len(months) <= 12 else math.ceil(len(months) / _MOST_TICKS)
    pattern = "LLL" if step == 1 else "LLL y"
    ticks = {float(at): _tick(months[at].period, pattern) for at in places[::-step]}
    whole = Period(months[0].period.first, months[-1].period.last)
    notes = []
    if not all(terms.is_whole_month(month.period) for month in months):
        notes.append(_("* Part of a month."))
    if any(map(math.isnan, now)):
        notes.append(_("Months without enough data are left blank."))
    elif any(terms.known_share(name, month.now) < terms.NEARLY_ALL for month in months):
        notes.append(_("Some months have incomplete data: see the table."))
    return Chart(
        terms.label(name),
        Axis(terms.dates(whole), span=(-0.6, len(months) - 0.4), ticks=ticks),
        Axis(terms.unit_of(name, months[0].now) or terms.label(name)),
        series,
        height=210,
        caption=" ".join(notes),
    )


def _value(name: str, found: Figures | None) -> float:
    if found is None or name in found.missing:
        return math.nan
    if name.startswith("distance") and terms.known_share(name, found) < _WELL_METERED:
        return math.nan
    return float(getattr(found, name)) * (100 if name == "availability" else 1)


def _tick(month: Period, pattern: str) -> str:
    return terms.month_name(month, pattern) + ("" if terms.is_whole_month(month) else "*")
