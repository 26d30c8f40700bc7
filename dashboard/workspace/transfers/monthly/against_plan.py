"""What a plan expected of the month, beside what happened to its own vehicles and components."""

import datetime
from dataclasses import dataclass

import numpy as np
from scipy.stats import poisson

from dashboard.features.cycle.currencies import is_same_currency
from dashboard.ui.answer import in_unit
from dashboard.wording.formats import NOTHING, Dated, Shown, exact, number
from dashboard.wording.language import _
from dashboard.wording.table import Table
from dashboard.workspace.transfers.monthly.month import Month
from dashboard.workspace.transfers.monthly.plan import Plan
from models.base import DAYS_PER_YEAR, Json, Mask
from models.fitting.history import END, FAILURE
from models.records.ledger import Ledger
from models.records.periods import Period
from models.records.spellings import name_key
from models.records.tables import day_of
from models.schedule.state.counting import OrderCounter, parts_of

# As in the forecast, one month in ten falls below the usual range, and one above it.
_USUAL = (0.1, 0.9)


@dataclass(frozen=True)
class Line:
    """One figure. Unless the records `state` it in full, the `actual` one is a lower bound."""

    label: str
    actual: float
    planned: float
    usual: tuple[float, float] | None = None
    stated: bool = True

    @property
    def is_above(self) -> bool:
        return self.usual is not None and self.actual > self.usual[1]


def against_plan(ledger: Ledger, month: Month, plan: Plan) -> tuple[Table | None, list[str]]:
    """The table, and what the report's opening should say of it."""
    if not month.covered:
        return None, []
    rates = _failures_per_year(plan)
    if not rates or not plan.scenario.schedule:
        return None, [_("The plan has no forecast to hold the month against.")]
    failed, work = _own_orders(ledger, month.covered, plan, list(rates))
    expected = sum(rates.values()) * month.covered.days / DAYS_PER_YEAR
    low, high = poisson.ppf(_USUAL, expected).tolist() if expected else (0, 0)
    count = int(ledger.once(failed, per_component=True).sum())
    lines = [Line(_("Failures of the plan's components"), count, expected, (low, high))]
    fleet = exact(len(plan.scenario.schedule.vehicles))
    notes = [
        _("Only the plan's vehicles ({vehicles}), components and tasks count here.", vehicles=fleet)
    ]
    if forecast := plan.results.get("forecast"):
        lines += _amounts(ledger, month.covered, plan, forecast, work, notes)
    else:
        notes.append(_("The plan has no forecast of cost or downtime."))
    start = plan.scenario.schedule.start
    title, columns = _("Against the plan"), [_("Figure"), _("As recorded"), _("Planned for")]
    rows = [_cells(line, is_whole=month.is_whole) for line in lines]
    if start > month.period.first:
        text = _(
            "The plan starts on {date}, so this month is not judged by it. For scale, it is set "
            "against as many days of the plan's first year.",
            date=Dated(start),
        )
        return Table(title, columns, [row[:3] for row in rows], " ".join([*notes, text])), []
    notes.append(_("Chance alone takes about one month in five outside the usual range."))
    above = [line.label for line in lines if line.is_above]
    said = [_("Above the plan: {names}.", names=", ".join(above))] if above else []
    columns += [_("Usual range"), _("Result")]
    return Table(title, columns, rows, " ".join(notes)), said


def _failures_per_year(plan: Plan) -> dict[str, float]:
    """The fleet's, by element: the forecast's, or else the cycle's for the schedule's vehicles."""
    if forecast := plan.results.get("forecast"):
        return {one["id"]: one["failures_per_year"]["mean"] for one in forecast["elements"]}
    fleet = len(plan.scenario.schedule.vehicles) if plan.scenario.schedule else 0
    return {
        one["id"]: fleet * one["failures_per_year"]
        for one in (plan.results.get("cycle") or {}).get("elements", ())
        if fleet and one["failures_per_year"] is not None
    }


def _own_orders(
    ledger: Ledger, period: Period, plan: Plan, elements: list[str]
) -> tuple[Mask, Mask]:
    """The failures that the plan speaks of, and those with its other work."""
    schedule, orders = plan.scenario.schedule, ledger.orders
    assert schedule
    counter = OrderCounter(ledger.records, parts_of(plan.scenario.cycle))
    ids = {name_key(one.id) for one in schedule.vehicles}
    assets = [at for at, name in enumerate(ledger.records.assets.names) if name_key(name) in ids]
    own = np.isin(orders.assets, assets) & (orders.kinds != END)
    own &= (orders.moments >= day_of(period.first)) & (orders.moments < day_of(period.last) + 1)
    on_elements = np.any([counter.on(counter.parts[key].component) for key in elements], axis=0)
    work = on_elements.copy()
    for task in schedule.tasks:
        counted = np.any([counter.whole(task), *counter.by_component(task).values()], axis=0)
        work |= counted & (orders.kinds != FAILURE)
    return own & on_elements & (orders.kinds == FAILURE), own & work


def _amounts(
    ledger: Ledger, period: Period, plan: Plan, forecast: Json, work: Mask, notes: list[str]
) -> list[Line]:
    """The lines of cost and downtime. Each plans a share of a year's, or the month's own cost."""
    year, share, lines = forecast["year"], period.days / DAYS_PER_YEAR, []
    costs, hours = ledger.orders.costs, ledger.orders.downtime_hours
    unit = plan.scenario.cycle.cost_unit if plan.scenario.cycle else ""
    if not is_same_currency(unit, ledger.records.currency or unit):
        notes.append(_("The plan's costs are in another unit than the records', and are left out."))
    elif not np.isnan(costs).all():
        planned, usual = year["cost"]["mean"] * share, None
        for one in forecast["months"]:
            if (datetime.date.fromisoformat(one["first"]), one["days"]) == (
                period.first,
                period.days,
            ):
                planned, usual = one["cost"]["mean"], (one["cost"]["low"], one["cost"]["high"])
        label, stated = in_unit(_("Cost of the plan's work"), unit), not np.isnan(costs[work]).any()
        lines.append(Line(label, float(np.nansum(costs[work])), planned, usual, stated))
        if usual and lines[-1].actual < usual[0]:
            notes.append(_("A cost below the plan is no saving if planned work was left undone."))
        if forecast["gaps"]["unpriced"] or forecast["gaps"]["unpriced_tasks"]:
            notes.append(_("The plan has no price for some of its work, so its cost is too low."))
    if not np.isnan(hours).all():
        label = in_unit(_("Downtime for the plan's work"), "h")
        stated = not np.isnan(hours[work]).any()
        notes.append(_("The plan's downtime includes waiting and nights; the records' may not."))
        planned = year["downtime_hours"]["mean"] * share
        lines.append(Line(label, float(np.nansum(hours[work])), planned, stated=stated))
    return lines


def _cells(line: Line, *, is_whole: bool) -> list[str]:
    actual = number(line.actual)
    if not line.stated:
        actual = Shown(f"≥\N{NO-BREAK SPACE}{actual}", actual.value)
    if not line.usual:
        return [line.label, actual, number(line.planned), NOTHING, NOTHING]
    low, high = line.usual
    if line.is_above:
        result = _("above the plan")
    elif not (is_whole and line.stated):
        result = _("records incomplete")
    else:
        result = _("below the plan") if line.actual < low else _("as planned")
    return [line.label, actual, number(line.planned), f"{number(low)} – {number(high)}", result]
