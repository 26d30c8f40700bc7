"""Why vehicles are out, the spares to hold, and the figures behind the charts."""

from dashboard.features.forecast.terms import (
    CAUSES,
    SolvedForecast,
    amount,
    cycle_of,
    element_name,
    few,
    money,
    span,
)
from dashboard.ui.answer import Verdict, in_unit
from dashboard.ui.paper import on_screen
from dashboard.wording.formats import NOTHING, Dated, exact, fixed, number, percentage
from dashboard.wording.language import _
from dashboard.wording.table import Table


def causes_table(solved: SolvedForecast) -> Table:
    out: dict[str, float] = dict(solved.results.out)
    total = sum(out.values())
    rows = [
        [_(words), fixed(out[key], 2), percentage(out[key] / total if total else None, 2)]
        for key, words in CAUSES.items()
    ]
    columns = [_("Cause"), _("Vehicles out, on average"), in_unit(_("Share"), "%")]
    note = _("Over all hours, nights and days off included.")
    return Table(_("Why vehicles are out"), columns, rows, note)


def elements_table(solved: SolvedForecast) -> Table:
    results = solved.results
    rows = [
        [
            element_name(solved, one.id),
            amount(one.failures_per_year.mean),
            span(one.failures_per_year),
            fixed(one.vehicles_out, 2),
            fixed(one.waiting_for_part, 2),
        ]
        for one in sorted(results.elements, key=lambda one: -one.vehicles_out)
    ]
    notes = [
        _("The whole fleet. Eight years in ten fall within the likely range."),
        _("Vehicles are averages over all hours. A planned visit can wait for a spare too."),
    ]
    if sure := results.gaps.sure_lives:
        notes.append(
            _(
                "These lives are taken as exact, so their ranges are too narrow: {names}.",
                names=few(sure),
            )
        )
    if unknown := [one.id for one in results.elements if one.unknown_ages]:
        notes.append(
            _(
                "With no last renewal on record, these start at a random age: {names}.",
                names=few(unknown),
            )
        )
    columns = [
        _("Element"),
        _("Failures a year"),
        _("Likely range"),
        _("Vehicles out after its failures"),
        _("Vehicles waiting for its spares"),
    ]
    return Table(_("Failures by element"), columns, rows, " ".join(notes))


def _owned(owned: int | None, needed: int | None) -> str:
    if owned is None:
        return _("no limit")
    if needed is not None and owned < needed:
        return Verdict(_("{count}: too few", count=owned), "warning")
    return exact(owned)


def spares_table(solved: SolvedForecast) -> Table:
    results, stock = solved.results, solved.results.spares.stock
    given = {one.id: one for one in solved.inputs.elements}
    rows = [
        [
            element_name(solved, one.id),
            amount(one.demand_per_year),
            exact(given[one.id].turnaround_days),
            exact(one.spares_needed),
            _owned(given[one.id].spares, one.spares_needed),
            *([] if stock is None else [exact(stock[one.id]) if one.id in stock else NOTHING]),
        ]
        for one in results.elements
    ]
    columns = [
        _("Element"),
        _("Used a year"),
        _("Days to restock"),
        _("Stock needed"),
        _("Spares owned"),
        *([] if stock is None else [_("The budget buys")]),
    ]
    return Table(_("Spares"), columns, rows, _spares_note(solved))


def _spares_note(solved: SolvedForecast) -> str:
    plan = solved.results.spares
    notes = [
        _(
            "The whole fleet, planned renewals included. With the stock needed, a part is on the "
            "shelf 95 times in 100."
        )
    ]
    if plan.spent is not None:
        notes.append(
            _(
                "The budget's stock costs {spent}. Parts then missing, on average: {backorders}.",
                spent=money(solved, plan.spent),
                backorders=number(plan.backorders, 2),
            )
        )
    if plan.left_out:
        names = few(plan.left_out)
        hint = _("Enter a price and the days to restock for: {names}.", names=names)
        notes.append(on_screen(hint, _("No price or days to restock: {names}.", names=names)))
    return " ".join(notes)


def long_tables(solved: SolvedForecast) -> list[Table]:
    """The charts' figures, for the workbook."""
    results, unit = solved.results, cycle_of(solved).cost_unit
    ends = [_("Likely, from"), _("Likely, to")]
    mornings = [
        [Dated(one.date), number(one.mean), exact(one.low), exact(one.high)]
        for one in results.mornings
    ]
    months = [
        [
            Dated(one.first),
            exact(one.days),
            *map(number, (one.planned_cost, one.failure_cost, one.cost.mean)),
            *map(number, (one.cost.low, one.cost.high)),
        ]
        for one in results.months
    ]
    costs = [in_unit(label, unit) for label in (_("Planned work"), _("Failures"), _("Cost"), *ends)]
    return [
        Table(_("Vehicles ready each morning"), [_("Date"), _("On average"), *ends], mornings),
        Table(_("Cost by month"), [_("Date"), _("Days"), *costs], months),
    ]
