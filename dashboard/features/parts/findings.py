"""The Parts results as sentences, verdicts and tables."""

from collections import defaultdict

from dashboard.features.parts.fields import PART_INPUTS, factor_symbol
from dashboard.features.parts.terms import METHODS
from dashboard.ui.answer import Answer, Figure, Solved, Step, Verdict
from dashboard.wording.formats import (
    NOTHING,
    availability,
    exact,
    hours,
    listed,
    number,
    percent,
    percentage,
    shortened,
    ungrouped,
    with_unit,
)
from dashboard.wording.language import N_, _
from dashboard.wording.table import Table
from models.base import HOURS_PER_YEAR
from models.parts import Item, Parts, PartsResults
from models.parts.results import Doubt

SolvedParts = Solved[Parts, PartsResults]

PER_MILLION = "/10⁶\N{NO-BREAK SPACE}h"
_METHODS = METHODS | {"known": N_("given")}
_DOUBTS = {
    "overstressed": N_("Overstressed: {names}. The handbook's rate does not hold for them."),
    "outside_tables": N_("Outside the handbook's tables, so extrapolated: {names}."),
}


def item_name(item: Item) -> str:
    return shortened(f"{item.ref} {item.name or ''}".strip(), 60)


def rate_text(rate: float | None) -> str:
    return with_unit(number(rate, 4), PER_MILLION)


def in_fit(rate: float) -> str:
    """Format a rate in FIT. Ungrouped: 9,763 FIT looks too much like 9.763 per million hours."""
    return ungrouped(number(rate * 1e3, 4))


def other_units(rate: float) -> str:
    """Word a rate in FIT and per hour."""
    hourly = number(rate / 1e6, 4)
    return _("= {fit} FIT = {hourly} per hour", fit=in_fit(rate), hourly=hourly)


def by_rate(solved: SolvedParts) -> list[tuple[Item, float]]:
    """The items with their rates, the highest first."""
    rates = (found.rate or 0.0 for found in solved.results.items)
    return sorted(zip(solved.inputs.items, rates, strict=True), key=lambda pair: -pair[1])


def answer(solved: SolvedParts) -> Answer:
    """Say how often the unit fails, with the verdict, key figures and warnings."""
    parts, results = solved.inputs, solved.results
    rate = number(results.rate, 4)
    years = results.mtbf and _("in years: {count}", count=number(results.mtbf / HOURS_PER_YEAR))
    return Answer(
        sentence=_("Expect {rate} failures per million hours.", rate=rate)
        if results.complete
        else _("Expect more than {rate} failures per million hours.", rate=rate),
        detail=_detail(solved),
        verdict=_verdict(solved),
        figures=[
            Figure(_("Failure rate"), rate_text(results.rate), other_units(results.rate)),
            Figure(_("MTBF"), hours(results.mtbf), years or ""),
            Figure(
                _("Survives the mission"),
                availability(results.reliability),
                _("over {hours}", hours=with_unit(exact(parts.mission_hours), "h")),
            ),
            Figure(
                _("MTTR"),
                hours(results.mttr),
                _("no repair times given")
                if results.mttr is None
                else _("95 % within {hours}", hours=hours(results.repair_95)),
            ),
        ],
        warnings=_warnings(solved),
        steps=[_step(solved)],
    )


def _step(solved: SolvedParts) -> Step:
    if solved.inputs.unplaced or doubts(solved):
        return Step(_("See what to correct"), "parts", "doubts")
    if not solved.results.complete:
        return Step(_("Check the environment"), "parts.environment")
    return Step(_("See each item's share"), "parts", "items")


def _detail(solved: SolvedParts) -> str:
    item, rate = by_rate(solved)[0]
    caution = _("A handbook prediction is for comparing designs until field data exist.")
    if not rate:
        return caution
    share = percent(rate / solved.results.rate, 2)
    return _("{name} brings {share} of them.", name=item_name(item), share=share) + f" {caution}"


def _verdict(solved: SolvedParts) -> Verdict:
    if not solved.results.complete:
        return Verdict(_("Incomplete"), "bad")
    if any(doubt.code == "overstressed" for _item, doubt in doubts(solved)):
        return Verdict(_("Overstressed"), "warning")
    return Verdict(_("Prediction"))


def doubts(solved: SolvedParts) -> list[tuple[Item, Doubt]]:
    """Each input that is out of range, with its item."""
    pairs = zip(solved.inputs.items, solved.results.items, strict=True)
    return [(item, doubt) for item, found in pairs for doubt in found.doubts]


def _warnings(solved: SolvedParts) -> list[str]:
    def refs(names: list[str]) -> str:
        return listed([shortened(name, 30) for name in dict.fromkeys(names)])

    results, warnings = solved.results, []
    if unplaced := solved.inputs.unplaced:
        names = [row.ref or _("row {number}", number=row.row) for row in unplaced]
        warnings.append(_("Not placed, so not in the total: {names}.", names=refs(names)))
    if names := [item.ref for item in results.items if item.rate is None]:
        warnings.append(
            _(
                "The handbook has no rate in this environment, so not in the total: {names}.",
                names=refs(names),
            )
        )
    for code, template in _DOUBTS.items():
        if names := [item.ref for item, doubt in doubts(solved) if doubt.code == code]:
            warnings.append(_(template, names=refs(names)))
    if results.mttr is not None and results.repair_coverage < 1 - 1e-9:
        warnings.append(
            _(
                "The MTTR rests on items with {share} of the failures; the others have no "
                "repair time.",
                share=percent(results.repair_coverage),
            )
        )
    return warnings


def listed_rows(parts: Parts) -> list[int | str]:
    """Each assembly's name, followed by the places of its items."""
    members = defaultdict(list)
    for place, item in enumerate(parts.items):
        members[item.assembly or ""].append(place)
    rows: list[int | str] = []
    for name, places in members.items():
        rows += [name, *places]
    return rows


def items_table(solved: SolvedParts) -> Table:
    parts, results = solved.inputs, solved.results
    subtotals = {assembly.name: assembly.rate for assembly in results.assemblies}

    def figures(rate: float | None) -> list[str]:
        if rate is None:
            return [number(None)] * 3
        share = rate / results.rate if results.rate else None
        return [number(rate, 4), in_fit(rate), percentage(share, 2)]

    def cells(row: int | str) -> list[str]:
        if isinstance(row, str):
            title = _("{name}: subtotal", name=row or _("No assembly"))
            return [title, "", "", "", *figures(subtotals[row])]
        item, found = parts.items[row], results.items[row]
        method = _(_METHODS[found.method])
        if item.factors:
            symbols = listed([factor_symbol(key) for key in item.factors])
            method += "; " + _("{names} overridden", names=symbols)
        kind = _(item.family.words)
        return [item_name(item), kind, exact(item.quantity), method, *figures(found.rate)]

    rows = listed_rows(parts)
    return Table(
        _("Items by assembly"),
        [
            _("Item"),
            _("Kind"),
            _("Quantity"),
            _("Method"),
            _("Rate") + f" [{PER_MILLION}]",
            _("Rate") + " [FIT]",
            _("Share [%]"),
        ],
        [cells(row) for row in rows],
        strong={at for at, row in enumerate(rows) if isinstance(row, str)},
    )


def repair_table(solved: SolvedParts) -> Table | None:
    results = solved.results
    if results.inherent_availability is None:
        return None
    return Table(
        _("Repair time"),
        [_("MTTR [h]"), _("95th percentile [h]"), _("Inherent availability [%]")],
        [
            [
                number(results.mttr),
                number(results.repair_95),
                percentage(results.inherent_availability, 7),
            ]
        ],
        _(
            "MTTR is the items' repair times weighted by their rates (MIL-HDBK-472). Repair "
            "times are taken as lognormal. Travel and waiting for spares are not included."
        ),
    )


def doubts_table(solved: SolvedParts) -> Table | None:
    def row(item: Item, doubt: Doubt) -> list[str]:
        over = doubt.code == "overstressed"
        return [
            item_name(item),
            PART_INPUTS[item.kind][doubt.input].heading,
            number(doubt.value, against=[doubt.low, doubt.high]),
            NOTHING if over else exact(doubt.low),
            exact(doubt.high),
            Verdict(_("Overstressed"), "bad") if over else Verdict(_("Extrapolated"), "warning"),
        ]

    rows = [row(item, doubt) for item, doubt in doubts(solved)]
    columns = [_("Item"), _("Input"), _("Value"), _("Least"), _("Most"), _("Status")]
    return Table(_("Inputs out of range"), columns, rows) if rows else None


def unplaced_table(solved: SolvedParts) -> Table | None:
    rows = [[exact(row.row), row.ref, row.reason] for row in solved.inputs.unplaced or ()]
    columns = [_("Row"), _("Reference"), _("Reason")]
    return Table(_("Rows that could not be placed"), columns, rows) if rows else None
