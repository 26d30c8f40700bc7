"""The check against the past, as a sentence for the answer and as tables."""

from collections.abc import Callable

from dashboard.ui.analysis import Panel
from dashboard.ui.answer import AnySolved, Verdict
from dashboard.wording.formats import Dated, Shown, exact, listed, number, usage
from dashboard.wording.language import N_, _
from dashboard.wording.table import Table
from models.forecast import Forecast
from models.forecast.look_back.outcome import Check, ComponentChecks, LookBack, Quantity

_MISSES = {
    "failures": N_("{actual} failures against a forecast of {low} to {high}"),
    "cost": N_("a cost of {actual} against a forecast of {low} to {high}"),
    "downtime_hours": N_("{actual} h of downtime against a forecast of {low} to {high}"),
}


def doubt(forecast: Forecast) -> str:
    """Why the past speaks against this forecast, or nothing. With it, no verdict is green."""
    past = forecast.look_back
    return conclusion(past) if past and past.total.missed() else ""


def conclusion(past: LookBack) -> str:
    if not (missed := past.total.missed()):
        return _("Checked against the records' last year, the totals fell within their ranges.")
    misses = []
    for key, one in missed.items():
        actual = f"{_actual(one)} {past.currency}".strip() if key == "cost" else _actual(one)
        low, high = _end(one, one.low), _end(one, one.high)
        misses.append(_(_MISSES[key], actual=actual, low=low, high=high))
    return _(
        "The records' last year fell outside the range forecast for it: {misses}.",
        misses="; ".join(misses),
    )


def totals(past: LookBack) -> Table:
    rows = [
        [_label(past, key), work, *_cells(check)]
        for work, checks in ((_("These elements"), past.total), (_("All orders"), past.all_work))
        for key, check in checks.made().items()
    ]
    title = _(
        "Forecast and reality from {first} to {last}; vehicles: {count}",
        first=Dated(past.first),
        last=Dated(past.last),
        count=exact(past.vehicles),
    )
    chance = _("Even a sound forecast misses a given range in one year of five.")
    note = " ".join([conclusion(past), chance, *left_out(past)])
    columns = [_("Result"), _("Work counted"), *_columns()]
    return Table(title, columns, rows, note, strong=range(len(past.total.made())))


def by_element(past: LookBack) -> Table:
    rows = [
        [one.component, _label(past, key), *_cells(check)]
        for one in sorted(past.components, key=lambda one: not one.missed())
        for key, check in one.made().items()
    ]
    return Table(_("The past year by element"), [_("Element"), _("Result"), *_columns()], rows)


def basis(past: LookBack) -> Table:
    columns = [_("Element"), _("Earlier failures"), _("After a failure"), _("Planned renewal")]
    note = _(
        "Lives, ages, daily use, intervals, costs and downtimes come from the records before that "
        "year. Of the year itself, only which vehicles served throughout it is used. The cycle "
        "says which parts are repaired, and any kind of life that you chose. Downtime is drawn "
        "from earlier orders, so this checks neither the workshop nor lives that you typed."
    )
    rows = [_basis_row(past, one) for one in past.components]
    return Table(_("What the past year's forecast knew"), columns, rows, note)


def left_out(past: LookBack) -> list[str]:
    lists = {
        N_("Not checked, as the earlier records give no life: {names}."): past.unfitted,
        N_("Left out, as their records had long stopped: {names}."): past.silent,
        N_("Left out, as they came or went within the year: {names}."): past.came_or_went,
    }
    said = [_(text, names=listed(names)) for text, names in lists.items() if names]
    if past.stray_orders:
        count = exact(past.stray_orders)
        said.append(_("Later orders left out, as a long gap precedes them: {count}.", count=count))
    return said


def _basis_row(past: LookBack, one: ComponentChecks) -> list[str]:
    interval = usage(exact(one.interval), past.unit) if one.interval else _("no fixed interval")
    return [
        one.component,
        exact(one.earlier_failures),
        _("repaired") if one.after_failure == "repaired" else _("replaced"),
        _("{interval}, also counted from a failure", interval=interval) if one.by_age else interval,
    ]


def _label(past: LookBack, key: Quantity) -> str:
    if key == "cost":
        return f"{_('Cost')} [{past.currency}]" if past.currency else _("Cost")
    return _("Failures") if key == "failures" else f"{_('Downtime')} [h]"


def _columns() -> list[str]:
    return [_("Forecast"), _("Range"), _("What happened"), _("Verdict")]


def _cells(check: Check) -> list[str]:
    verdicts = {
        "within": Verdict(_("Within the range"), "good"),
        "above": Verdict(_("Above the range"), "warning"),
        "below": Verdict(_("Below the range"), "warning"),
    }
    span = Shown(f"{_end(check, check.low)}–{_end(check, check.high)}", check.low)
    return [number(check.mean, 2), span, _actual(check), verdicts[check.side]]


def _actual(check: Check) -> Shown:
    return number(check.actual, 2, against=[check.low, check.high])


def _end(check: Check, end: float) -> Shown:
    return number(end, 2, against=[check.actual])


def _if_checked(build: Callable[[LookBack], Table]) -> Callable[[AnySolved], Table | None]:
    return lambda solved: build(past) if (past := solved.inputs.look_back) else None


PANEL = Panel(
    "past",
    N_("Against the past"),
    tables=[_if_checked(build) for build in (totals, by_element, basis)],
    when_empty=N_(
        "Not checked against the past yet. With stored records, Ramplan can forecast their last "
        "year from the years before it, and show whether what happened lies within the range."
    ),
)
