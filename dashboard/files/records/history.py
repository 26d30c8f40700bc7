"""A table in which each row is a piece of work on an asset, read into lives."""

import numpy as np

from dashboard.files.records.costs import costs_beside_lives
from dashboard.files.records.measures import timed_repairs, unit_of
from dashboard.files.records.names import by_component
from dashboard.files.records.observation import End, last_day, point_out_silent_assets, say_end
from dashboard.files.records.summary import sum_up_history
from dashboard.files.records.work import Work, read_work
from dashboard.files.tables import MAX_ROWS, InputTable, Setting
from dashboard.files.tables.grid import Mask, Whole
from dashboard.wording.formats import exact, listed
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from models.base import Unit
from models.fitting.history import (
    END,
    FAILURE,
    NO_COMPONENT,
    OTHER,
    PLANNED,
    History,
    Lives,
    lives_of,
)
from models.fitting.history_samples import history_of, samples_of
from models.fitting.practice import practice_of
from models.fitting.sample import Sample
from models.provenance import Practice

_DAYS: tuple[Unit, float] = ("day", 1.0)


def read_history(table: InputTable) -> tuple[list[Sample], Unit, list[str], Practice]:
    """Read a history into its components' lives, their unit, the assets' names and the rest."""
    basis = _basis(table)
    work = read_work(table, basis)
    unit, factor = _DAYS if basis == "date" else unit_of(table, basis)
    end, last = work.end, None
    if work.readings is None and work.moments is not None and end.day is None:
        last = last_day(table, np.floor(work.moments), work.kinds, own=end.own)
    table.stop_if_asking()

    rows = np.flatnonzero(table.kept)
    history, doubtful = _history(work, rows)
    if basis == "age":
        _check_whole_assets(table, work, history)
    limit = (None if end.own else last or end.day if basis == "date" else end.reading) or np.inf
    # Assets share a calendar and an age, but each has a meter of its own.
    all_reach_end = bool(np.isfinite(limit)) and (basis != "meter" or not history.stints.any())
    lives = lives_of(history, end=limit, all_reach_end=all_reach_end, from_new=basis == "age")

    ended = _ended_assets(table, history)
    if basis == "date" and all_reach_end:
        point_out_silent_assets(
            table, history.assets, history.positions, work.asset_names, ended, limit
        )
    observed = _among_all(table, rows[~lives.late])
    _reject_unused_rows(table, basis, work, rows, history, lives, doubtful)
    table.require_rows()
    _explain(table, history, lives, ended, end, last, all_reach_end)
    sum_up_history(table, work, observed, basis)
    named: list[int] = np.unique(work.assets[table.kept]).tolist() if table.has("asset") else []
    samples = _samples(table, work, lives, factor)
    costs, currency = costs_beside_lives(table)
    practice = practice_of(
        history,
        lives,
        work.component_names,
        ~lives.late,
        costs=None if costs is None else costs[rows],
        currency=currency,
        metered=work.moments is not None and work.readings is not None,
        factor=factor,
    )
    return samples, unit, [work.asset_names[at] for at in named], practice


def dropped_lives_warning(lives: Lives) -> str:
    """The warning that counts the lives that could not be measured."""
    return _(
        "Lives dropped because the reading at their start or end is missing or in doubt: {count}.",
        count=exact(lives.unmeasured),
    )


def _basis(table: InputTable) -> str:
    """The role of the column in which lives are measured."""
    reading = "age" if table.has("age") and not table.has("meter") else "meter"
    if table.options.columns.get("age"):
        reading = "age"
    basis = table.options.basis or ("date" if table.has("date") else "meter")
    if table.options.basis or (table.has("date") and table.has(reading)):
        choices = {"date": _("Days between dates"), "meter": _("Meter readings")}
        table.offer(Setting("basis", _("Lives measured in"), basis, choices))
    key = "date" if basis == "date" else reading
    table.require(key)
    if key == "date" and table.options.unit not in (None, "day"):
        table.warn(_("Lives between dates are in days, so the chosen unit does not apply."))
    return key


def _history(work: Work, rows: Whole) -> tuple[History, Mask]:
    """The rows as the model takes them, and which of their readings are in doubt."""
    moments, readings, hours = (
        None if values is None else values[rows]
        for values in (work.moments, work.readings, work.hours)
    )
    assets, components, kinds = work.assets[rows], work.components[rows], work.kinds[rows]
    return history_of(assets, components, kinds, moments, readings, hours)


def _check_whole_assets(table: InputTable, work: Work, history: History) -> None:
    """Refuse too many lives, and warn of end records that name no component.

    From new, an asset that ends as a whole has a life for every component.
    """
    whole = (history.kinds == END) & (history.components == NO_COMPONENT)
    ended = len(np.unique(history.assets[whole]))
    if ended * len(work.component_names) > 2 * MAX_ROWS:
        raise InputError(_("The assets and components make too many lives. Split the file."))
    if ended and len(work.component_names) > 1:
        table.warn(
            _("An asset whose end record names no component was taken to carry every component.")
        )


def _ended_assets(table: InputTable, history: History) -> Whole:
    ends = history.kinds == END
    if table.has("component") or table.options.groups:
        ends &= history.components == NO_COMPONENT
    return np.unique(history.assets[ends])


def _among_all(table: InputTable, rows: Whole) -> Mask:
    marked = np.zeros(len(table.rows), bool)
    marked[rows] = True
    return marked


def _separate_incidents(table: InputTable, work: Work, rows: Whole, lives: Lives) -> Mask:
    """Find the merged renewals that have a time or an order number of their own."""
    separate = np.zeros(len(rows), bool)
    renewals = (work.kinds[rows] <= PLANNED) & ~lives.late
    if work.moments is None or not (lives.repeats & renewals).any():
        return separate
    places = np.flatnonzero(renewals & np.isin(work.assets[rows], work.assets[rows[lives.repeats]]))
    own = rows[places]
    orders = table.column("order").codes[own]
    # The rows of one order are one incident, whatever their times.
    times = np.where(orders, np.floor(work.moments[own]), work.moments[own])
    starts = np.where(orders, 0, table.column("start").codes[own])
    keys = np.array([starts, orders, times, work.components[own], work.assets[own]])
    order = np.lexsort((work.kinds[own], lives.repeats[places], *keys))
    first = np.diff(keys[:, order], prepend=np.nan).any(axis=0)
    separate[places[order[first]]] = True
    return separate & lives.repeats


def _reject_unused_rows(
    table: InputTable,
    basis: str,
    work: Work,
    rows: Whole,
    history: History,
    lives: Lives,
    doubtful: Mask,
) -> None:
    """Reject the rows that gave no life, each with its reason."""
    column = table.header(basis)
    separate = _separate_incidents(table, work, rows, lives)
    if separate.any():
        table.warn(
            _(
                "Incidents on the day or at the reading of another: {count}. Each counts, with "
                "its downtime, but for the lives the two are one renewal.",
                count=exact(int(separate.sum())),
            )
        )
    reasons = (
        (lives.late, _("The row lies after the end of observation.")),
        (
            lives.repeats & ~separate,
            _("The row repeats another on the same day or at the same reading."),
        ),
        (doubtful, _("“{column}” goes backwards at or beside this row's date.", column=column)),
        (work.unmatched[rows], _("The text fits no keyword group.")),
        (
            history.kinds == OTHER,
            _("The work renews nothing. It only shows that the asset was still observed."),
        ),
        (np.isnan(history.positions), _("“{column}” holds no usable reading.", column=column)),
    )
    for marked, reason in reasons:
        table.reject(_among_all(table, rows[marked]), reason)


def _explain(
    table: InputTable,
    history: History,
    lives: Lives,
    ended: Whole,
    end: End,
    last: float | None,
    all_reach_end: bool,
) -> None:
    if lives.first_stretches:
        table.warn(
            _(
                "A component's first record on an asset only starts its clock, since its age "
                "until then is unknown. Such records: {count}.",
                count=exact(lives.first_stretches),
            )
        )
    if lives.unmeasured:
        table.warn(dropped_lives_warning(lives))
    if not np.isin(history.assets, ended).all():
        say_end(table, end, last, all_reach_end=all_reach_end)


def _samples(table: InputTable, work: Work, lives: Lives, factor: float) -> list[Sample]:
    names, hours, failures = work.component_names, work.hours, work.kinds == FAILURE
    if not len(lives.times):
        raise InputError(
            _(
                "The history holds no life. A life runs from one renewal of a component on an "
                "asset to the next, or to the end of observation."
            )
        )
    timed = failures if hours is None else timed_repairs(table, hours, failures & table.kept)
    repairs = by_component(work.components, timed & table.kept, names)
    repair_hours = [np.zeros(0) if hours is None else hours[own] for own in repairs]
    samples = samples_of(lives, names, repair_hours, factor)
    measured = {sample.name for sample in samples}
    if lifeless := [name for name in names if name not in measured]:
        table.warn(_("No life could be measured for: {names}.", names=listed(lifeless)))
    return samples
