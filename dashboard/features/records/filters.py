"""The Records page's filters: the set, the period, the type of vehicle and the component."""

import datetime
from collections.abc import Sequence

import numpy as np

from dashboard.features.records import terms
from dashboard.features.records.cells import asset_types
from dashboard.features.records.showing import VIEW, Showing, State, show_set
from dashboard.ui import blocks
from dashboard.ui.actions import local_action
from dashboard.ui.views import entries, entry, remark, toolbar, view
from dashboard.wording.language import _
from models.base import Json
from models.records.ledger import Ledger
from models.records.periods import Period, month_end, twelve_months_to
from models.records.scope import Scope
from models.records.tables import RecordSet, date_of, day_of

_OWN_DATES = "dates"
_MOST_YEARS = 30
_YEARS = range(1900, 2200)


def periods(ledger: Ledger) -> dict[str, tuple[str, Period]]:
    """The periods on offer, with their names. The first is the usual one."""
    today, moments = datetime.date.today(), ledger.orders.moments
    first = last = today
    if len(moments):
        # An order dated far ahead is a slip, and must not lead the page there.
        plausible = np.searchsorted(moments, day_of(today) + 32)
        first, last = date_of(moments[0]), date_of(moments[plausible - 1])
    whole = Period(first.replace(day=1), month_end(last))
    whole = ledger.covered_part(whole) or whole
    if last <= today < whole.last:
        whole = Period(whole.first, today)
    year = twelve_months_to(whole.last)
    offered = {
        "": (_("The last 12 months"), Period(max(year.first, whole.first), year.last)),
        "all": (_("All records"), whole),
    }
    for month in reversed(year.months()[-3:]):
        offered[f"{month.first:%Y-%m}"] = terms.month_name(month, "LLLL y"), month
    for number in range(last.year, first.year - 1, -1)[:_MOST_YEARS]:
        days = Period(datetime.date(number, 1, 1), datetime.date(number, 12, 31))
        offered[str(number)] = str(number), days
    return offered


def chosen(name: str, ledger: Ledger, state: State) -> Showing:
    """What the state asks for. A choice that this set does not have is passed over."""
    offered, records = periods(ledger), ledger.given
    period = offered.get(state.period, offered[""])[1]
    first, last = period.first, period.last
    if state.period == _OWN_DATES:
        first, last = sorted([_date(state.first, first), _date(state.last, last)])
    scope = Scope(
        state.type if state.type in asset_types(records) else None,
        state.component if state.component in _components(records) else None,
    )
    return Showing(name, records, first, last, scope, state)


def _date(text: str | None, usual: datetime.date) -> datetime.date:
    try:
        date = datetime.date.fromisoformat(text or "")
    except ValueError:
        return usual
    # A date box reports the year 2 on the way to 2026.
    return date if date.year in _YEARS else usual


def _components(records: RecordSet) -> list[str]:
    return [name for name in records.components if name]


def controls(showing: Showing, ledger: Ledger, sets: Sequence[str]) -> Json:
    state, scope, records = showing.state, showing.scope, showing.records
    names = {key: name for key, (name, _period) in periods(ledger).items()}
    filters = [entry("period", _("Period"), "", names | {_OWN_DATES: _("Other dates…")})]
    if state.period == _OWN_DATES:
        filters += [
            entry("first", _("First day"), showing.first.isoformat(), kind="date"),
            entry("last", _("Last day"), showing.last.isoformat(), kind="date"),
        ]
    for key, label, value, choices in (
        ("type", _("Vehicle type"), scope.type, asset_types(records)),
        ("component", _("Component"), scope.component, _components(records)),
    ):
        if choices:
            listed = {"": _("All")} | {choice: choice for choice in choices}
            filters.append(entry(key, label, value or "", listed))
    picker = entry("name", _("Set of records"), showing.name, {name: name for name in sets})
    _operation, afresh = show_set("")["view"]
    return entries(
        picker | {"resets": afresh},
        *(one | {"resets": {"page": 0, "behind": None}} for one in filters),
    )


def narrowing(showing: Showing) -> list[Json]:
    """The line above the orders that says which figure they stand behind, if any."""
    behind = showing.state.behind
    if not behind:
        return []
    period = Period(behind.first or showing.first, behind.last or showing.last)
    parts = [
        behind.figure and terms.label(behind.figure),
        behind.asset,
        _("Not stated") if behind.component == "" else behind.component,
        terms.dates(period),
    ]
    words = _("The orders behind: {figure}", figure=" · ".join(filter(None, parts)))
    clear = local_action(_("Show all orders"), view(VIEW, behind=None, page=0))
    return [toolbar(remark(words), blocks.offers(clear))]
