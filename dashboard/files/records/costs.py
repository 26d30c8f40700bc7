"""What each order cost, and in which currency."""

import re
from dataclasses import replace

import numpy as np

from dashboard.files.records import hints
from dashboard.files.records.columns import COST_PARTS, COST_ROLES
from dashboard.files.records.names import commonest
from dashboard.files.records.questions import choosing, is_settled
from dashboard.files.records.values import spare_values
from dashboard.files.tables import InputTable
from dashboard.files.tables.quantities import measure
from dashboard.files.tables.reading import Offer, Reading
from dashboard.files.tables.roles import assigned
from dashboard.files.tables.units import known_currency
from dashboard.files.tables.unused import warn_of_unread
from dashboard.wording.formats import exact, listed
from dashboard.wording.language import _
from models.base import Floats

_LAST_WORD = re.compile(r"(?: in| w)?[ _,]([^ _,]+)$")


def costs_of(table: InputTable) -> tuple[Floats, str]:
    """Each row's cost, NaN where unknown, and the currency if the file states one."""
    for key, place in _spare_costs(table).items():
        if not table.has(key) and not is_settled(table, key):
            table.assign(key, place)
    _find_labour_cost(table)
    parts = [key for key in COST_PARTS if table.has(key)]
    # A part that the user chose outweighs a total that was only guessed.
    by_parts = not table.has("cost") or (
        is_settled(table, *parts) and not is_settled(table, "cost")
    )
    keys = parts if by_parts else ["cost"]
    if not keys:
        _offer_cost(table)
        return np.full(len(table.rows), np.nan), ""
    currency = next(filter(None, (_currency(table, key) for key in keys)), "")
    amounts = np.array([_amounts(table, key, currency) for key in keys])
    costs = np.where(np.isnan(amounts).all(axis=0), np.nan, np.nansum(amounts, axis=0))
    if by_parts:
        headers = listed([f"“{table.header(key)}”" for key in keys])
        table.warn(_("The cost is the sum of: {names}.", names=headers))
    if table.has("currency"):
        costs, currency = _in_one_currency(table, costs, currency)
    _warn_of_repeated_totals(table, costs)
    return costs, currency


def costs_beside_lives(table: InputTable) -> tuple[Floats | None, str]:
    """The costs in the columns that have no role, if they can be read without a question."""
    places = _spare_costs(table)
    apart = replace(table, reading=Reading(), roles=COST_ROLES, places=table.places | places)
    costs, currency = costs_of(apart)
    if apart.asking or np.isnan(costs[table.kept]).all():
        return None, ""
    table.places |= places
    for warning in apart.reading.warnings:
        table.warn(warning)
    return costs, currency


def _spare_costs(table: InputTable) -> dict[str, int]:
    """The costs among the columns that have no role, also under a header like “Cost in EUR”."""
    spare = table.spare
    names = [_name_and_currency(table.headers[place])[0] for place in spare]
    return {key: spare[at] for key, at in assigned(names, COST_ROLES).items()}


def _name_and_currency(header: str) -> tuple[str, str]:
    last = _LAST_WORD.search(header)
    currency = known_currency(last[1]) if last else None
    return (header[: last.start()], currency) if last and currency else (header, "")


def _find_labour_cost(table: InputTable) -> None:
    """Take a bare “Labour” as the cost of labour, if its unit is a currency."""
    if _currency(table, "labour") and not is_settled(table, "labour", "labour_cost"):
        table.assign("labour_cost", table.places["labour"])


def _currency(table: InputTable, key: str) -> str:
    if not table.has(key):
        return ""
    found = table.measure(key)
    return known_currency(found.kind if found else "") or _name_and_currency(table.header(key))[1]


def _amounts(table: InputTable, key: str, currency: str) -> Floats:
    own = table.measure(key) or measure(_currency(table, key))
    amounts = table.numbers(key)
    if own and (target := measure(currency)):
        amounts = amounts * own.factor_to(target)
    warn_of_unread(table, key, amounts)
    return amounts


def _in_one_currency(table: InputTable, costs: Floats, stated: str) -> tuple[Floats, str]:
    column = table.column("currency")
    usual = commonest(column, table.kept, 1)
    currency = stated or (_code(usual[0].text) if usual else "")
    foreign = (np.array([_code(text) != currency for text in column.texts]) & ~column.missing)[
        column.codes
    ]
    if (lost := foreign & table.kept & ~np.isnan(costs)).any():
        table.warn(
            _(
                "Costs that are not in {currency} count as unknown: {count}, such as {cell}.",
                currency=currency,
                count=exact(int(lost.sum())),
                cell=table.cite("currency", int(lost.argmax())),
            )
        )
    return np.where(foreign, np.nan, costs), currency


def _code(text: str) -> str:
    return known_currency(text) or text.upper()[:10]


def _warn_of_repeated_totals(table: InputTable, costs: Floats) -> None:
    rows = np.flatnonzero(table.kept & ~table.empty("order") & (costs > 0))
    orders = table.column("order").codes[rows]
    order = np.argsort(orders, kind="stable")
    same_order = np.diff(orders[order]) == 0
    repeated = same_order & (np.diff(costs[rows][order]) == 0)
    if 2 * repeated.sum() > same_order.sum():
        table.warn(
            _(
                "The rows of one order show the same cost, as in {cell}. Each row's cost is "
                "counted, so if that is the whole order's, keep it in one row only.",
                cell=table.cite("order", int(rows[order][repeated.argmax()])),
            )
        )


def _offer_cost(table: InputTable) -> None:
    for values in [] if is_settled(table, "cost") else spare_values(table):
        money = hints.suggests(values.header, hints.COST) or known_currency(values.unit)
        if money and not hints.suggests(values.header, hints.ESTIMATE):
            text = _("No cost was read, but “{column}” may hold it.", column=values.header)
            answer = choosing(_("Use it as the cost"), cost=values.header)
            table.reading.offers.append(Offer(text, answer))
            return
