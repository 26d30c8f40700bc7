"""Vehicles ready against the requirement, the cost by month, and what spares buy."""

import datetime
import math

from babel.dates import format_date

from dashboard.features.forecast.terms import SolvedForecast, cycle_of, money, span
from dashboard.ui.answer import in_unit
from dashboard.ui.charts.chart import GREY, INK, VIOLET, Axis, Chart, Rule, Series, point
from dashboard.wording.formats import Dated, exact, number
from dashboard.wording.language import _, language

_BAND = "#c9d9f7"
_MOST_TICKS = 6


def _month(date: datetime.date) -> str:
    return format_date(date, "LLL y", locale=language.get())


def _thinned(ticks: dict[float, str]) -> dict[float, str]:
    return dict(list(ticks.items())[:: max(1, math.ceil(len(ticks) / _MOST_TICKS))])


def ready_chart(solved: SolvedForecast) -> Chart:
    mornings, required = solved.results.mornings, solved.inputs.required
    first, last = mornings[0].date, mornings[-1].date
    days = [(one.date - first).days for one in mornings]
    lows, highs = [one.low for one in mornings], [one.high for one in mornings]
    texts = [
        _(
            "{date}: {mean} on average; likely {low} to {high}",
            date=Dated(one.date),
            mean=number(one.mean),
            low=exact(one.low),
            high=exact(one.high),
        )
        for one in mornings
    ]
    means = [one.mean for one in mornings]
    series = [
        Series(
            _("Likely range"), days + days[::-1], lows + highs[::-1], "area", _BAND, in_legend=True
        ),
        Series(_("On average"), days, means, size=1.5, in_legend=True, texts=texts),
        Series(
            _("Required: {count}", count=exact(required)),
            [0, days[-1]],
            [required, required],
            colour=INK,
            dashed=True,
            size=1.5,
            in_legend=True,
        ),
    ]
    ticks = {
        float((one.first - first).days): _month(one.first)
        for one in solved.results.months
        if one.first.day == 1
    }
    title = _("Days from {first} to {last}", first=Dated(first), last=Dated(last))
    ends = (max(0, min(*lows, required) - 1), max(solved.results.vehicles, required) + 0.5)
    return Chart(
        _("Vehicles ready each morning"),
        Axis(title, span=(0, max(1, days[-1])), ticks=_thinned(ticks) or None),
        Axis(_("Vehicles ready"), span=ends, whole=True),
        series,
        height=260,
        caption=_("The band holds eight of every ten simulated mornings."),
    )


def cover_chart(solved: SolvedForecast) -> Chart:
    """The share of mornings for each number that might be required."""
    covers, required = solved.results.cover_by_required, solved.inputs.required
    first = max((count for count, one in enumerate(covers) if one.mean >= 1), default=0)
    counts = range(min(max(0, first - 1), required), len(covers))
    wanted = 100 * solved.inputs.wanted_cover
    return Chart(
        _("Mornings covered by vehicles required"),
        Axis(_("Vehicles required"), span=(counts[0], max(counts[-1], required)), whole=True),
        Axis(in_unit(_("Mornings covered"), "%"), span=(0, 104)),
        [
            Series(_("Mornings covered"), counts, [100 * covers[count].mean for count in counts]),
            point(_("At present"), required, 100 * solved.results.morning_cover.mean),
        ],
        rules=[Rule("y", wanted, _("Wanted share of mornings"), before=True)],
    )


def cost_chart(solved: SolvedForecast) -> Chart:
    months = solved.results.months
    places = list(range(len(months)))
    texts = [
        _(
            "{month}: {cost}; likely {span}",
            month=_month(one.first),
            cost=money(solved, one.cost.mean),
            span=span(one.cost),
        )
        for one in months
    ]
    planned, failures = [one.planned_cost for one in months], [one.failure_cost for one in months]
    whiskers = Series(
        _("Likely range"),
        [end for place in places for end in (place, place, math.nan)],
        [end for one in months for end in (one.cost.low, one.cost.high, math.nan)],
        colour=INK,
        in_legend=True,
    )
    ticks = {float(place): _month(one.first) for place, one in enumerate(months)}
    return Chart(
        _("Cost by month"),
        Axis(_("Month"), ticks=_thinned(ticks)),
        Axis(in_unit(_("The fleet's cost"), cycle_of(solved).cost_unit)),
        [
            Series(_("Planned work"), places, planned, "bars", in_legend=True, texts=texts),
            Series(_("Failures"), places, failures, "bars", VIOLET, in_legend=True, texts=texts),
            whiskers,
        ],
        stacked=True,
        caption=_("The first and the last month may be only partly in the forecast."),
    )


def spares_chart(solved: SolvedForecast) -> Chart | None:
    plan, budget = solved.results.spares, solved.inputs.spares_budget
    if len(plan.curve) < 2:
        return None
    spent, missing = [one.spent for one in plan.curve], [one.backorders for one in plan.curve]
    series = [Series(_("Parts missing, on average"), spent, missing, "steps")]
    if plan.spent is not None and plan.backorders is not None:
        series.append(point(_("The budget buys"), plan.spent, plan.backorders))
    return Chart(
        _("What money for spares buys"),
        Axis(in_unit(_("Value of the stock"), cycle_of(solved).cost_unit)),
        Axis(_("Parts missing, on average")),
        series,
        rules=[] if budget is None else [Rule("x", budget, _("Budget for spares"), GREY, False)],
        caption=_(
            "Each step buys the spare that cuts the shortage (backorders) most for its price."
        ),
    )
