"""The tabs of figures: by month, by component and by vehicle. Each amount leads to its orders."""

from typing import Literal

from dashboard.features.records import charts, terms
from dashboard.features.records.review import Compared, Review
from dashboard.features.records.showing import VIEW, orders_behind
from dashboard.features.records.timeline_tab import timeline_link
from dashboard.ui import blocks
from dashboard.ui.actions import local_action
from dashboard.ui.views import beside, link, remark, view
from dashboard.wording.formats import exact, number
from dashboard.wording.language import _
from dashboard.wording.table import Table
from models.base import Json
from models.records.periods import Period
from models.records.rankings import Outliers, ranking

_SUMS = ("failures", "planned", "cost", "downtime_hours")
_MONTHLY = (
    *_SUMS,
    "availability",
    "mttr_hours",
    "distance",
    "distance_between_failures",
    "cost_per_distance",
)
_CHARTED = ("failures", "cost", "availability", "distance_between_failures")
_RANKED = ("failures", "cost", "downtime_hours")
_MOST_RANKED = 200
_FIRST_RANKED = 12
# The orders behind a ratio are those of the sum that it is made from.
_MADE_FROM = {
    "availability": "downtime_hours",
    "mttr_hours": "failures",
    "distance": "",
    "distance_between_failures": "failures",
    "cost_per_distance": "cost",
}


def behind(name: str, period: Period | None = None, **narrower: str | None) -> Json:
    """The command to list the orders behind a figure."""
    if period:
        narrower |= {"first": period.first.isoformat(), "last": period.last.isoformat()}
    return orders_behind(_MADE_FROM.get(name, name), **narrower)


def by_month(review: Review) -> list[Json]:
    months = review.months
    drawn = []
    for name in _CHARTED:
        if chart := charts.by_month(name, months):
            clicks = {
                _("This period"): [behind(name, one.period) for one in months],
                _("A year before"): [behind(name, one.period.year_before()) for one in months],
            }
            drawn.append(blocks.chart(chart) | {"clicks": clicks})
    return [beside(*drawn), _months_table(review)]


def _months_table(review: Review) -> Json:
    whole = review.whole
    names = [name for name in _MONTHLY if name not in whole.now.missing]
    rows = [(_("The whole period"), whole)]
    if whole.before:
        rows.append((_("A year before"), Compared(whole.period.year_before(), whole.before, None)))
    sums = range(len(rows))
    rows += [(terms.dates(month.period), month) for month in reversed(review.months)]
    table = blocks.table(
        Table(
            _("Month by month"),
            [_("Month"), *(terms.heading(name, whole.now) for name in names)],
            [[title, *(terms.amount(name, one.now) for name in names)] for title, one in rows],
            _(
                "Click an amount for its orders. ≥, ≤ and ≈ mark figures for which some costs, "
                "downtimes or meter readings are missing."
            ),
            sums,
        )
    )
    for cells, (_title, one) in zip(table["rows"], rows, strict=True):
        for at, name in enumerate(names, 1):
            if name in _SUMS and getattr(one.now, name):
                cells[at] = link(local_action(cells[at], behind(name, one.period)))
    return table


def rankings(review: Review, unusual: Outliers, order: str) -> list[Json]:
    """What fails most or, with another figure as the `order`, what costs or stands still most."""
    tables = [_ranking_table(review, by, order) for by in ("component", "asset")]
    if not tables[0]["rows"]:
        return [blocks.text(_("No order matches these filters."))]
    tables[0]["note"] += " " + _("Cost and downtime include planned work.")
    return [_outliers(unusual), beside(*tables)]


def _ranking_table(review: Review, by: Literal["component", "asset"], order: str) -> Json:
    now = review.whole.now
    names = [name for name in _RANKED if name not in now.missing]
    order = order if order in names else "failures"
    ranked = ranking(review.ledger, review.whole.period, review.scope, by)
    ranked.sort(key=lambda one: -(getattr(one, order) or 0))
    shown = ranked[:_MOST_RANKED]
    left_out = len(ranked) - len(shown)
    table = blocks.table(
        Table(
            _("By component") if by == "component" else _("By vehicle"),
            [_("Component") if by == "component" else _("Vehicle"), *names],
            [
                [one.name or _("Not stated"), *(number(getattr(one, name)) for name in names)]
                for one in shown
            ],
            _("Further rows not listed: {count}.", count=exact(left_out)) if left_out else "",
        )
    )
    for at, name in enumerate(names, 1):
        heading = terms.heading(name, now)
        sorting = link(local_action(heading, view(VIEW, ranked_by=name)))
        table["columns"][at] = f"{heading}\N{NO-BREAK SPACE}↓" if name == order else sorting
        most = max((getattr(one, name) or 0 for one in shown), default=0)
        for cells, one in zip(table["rows"], shown, strict=True):
            if (value := getattr(one, name) or 0) > 0:
                action = local_action(cells[at], behind(name, None, **{by: one.name}))
                cells[at] = link(action) | {"share": value / most}
    for cells, one in zip(table["rows"], shown, strict=True):
        if by == "asset" and one.name:
            cells[0] = timeline_link(one.name)
    return table | {"first": _FIRST_RANKED}


def _outliers(unusual: Outliers) -> Json:
    basis = (
        _("Each vehicle is compared with the rest of its type, for the distance that it ran.")
        if unusual.by == "distance"
        else _("Each vehicle is compared with the rest of its type, for its days in service.")
    )
    if not unusual.compared:
        return remark(_("There are too few vehicles to compare."))
    if not unusual.assets:
        words = _("No vehicle fails more than chance explains.")
        return remark(f"{words} {basis}")
    shown = unusual.assets[:_MOST_RANKED]
    table = blocks.table(
        Table(
            _("Vehicles that fail more than chance explains"),
            [_("Vehicle"), _("Failures"), _("Failures at the others' rate")],
            [[one.name, exact(one.failures), number(one.expected, 2)] for one in shown],
            basis,
        )
    )
    for cells, one in zip(table["rows"], shown, strict=True):
        failures = local_action(cells[1], behind("failures", asset=one.name))
        cells[:2] = timeline_link(one.name), link(failures)
    return table | {"first": 5}
