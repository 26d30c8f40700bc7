"""A table in which each row is a piece of work on an asset."""

import numpy as np

from dashboard.files.records.codes import UNSTATED, kinds_of_work
from dashboard.files.records.measures import downtimes, timed_repairs, unit_of
from dashboard.files.records.names import by_component, components, folded, grouped
from dashboard.files.records.observation import End, last_day, say_end, typed_end
from dashboard.files.tables import MAX_ROWS, Setting, Table
from dashboard.files.tables.grid import Mask, Whole
from dashboard.wording.formats import exact, listed
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from models.base import Floats
from models.cycle.inputs import Unit
from models.fitting.history import (
    END,
    FAILURE,
    NO_COMPONENT,
    OTHER,
    PLANNED,
    History,
    Lives,
    check_meters,
    lives_of,
)
from models.fitting.sample import Sample

_DAYS: tuple[Unit, float] = ("day", 1.0)
_EVERY_COMPONENT = {"*", "all", "wszystkie", "wszystko"}


def read_history(table: Table) -> tuple[list[Sample], Unit]:
    basis = _basis(table)
    unit, factor = _DAYS if basis == "date" else unit_of(table, basis)
    offered = table.kept.copy()
    kinds = kinds_of_work(table, history=True)
    assets = _assets(table)
    if table.has("component"):
        table.leave_out_empty("component", kinds <= PLANNED)
    # Whole days, so that a file with times gives the same lives as one without.
    days = np.floor(table.needed_dates("date")) if table.has("date") else None
    positions = days if basis == "date" and days is not None else _readings(table, basis, kinds)
    hours = downtimes(table)
    end = typed_end(table, on_dates=basis == "date")
    table.require_rows()
    _warn_of_joined_lives(
        table, offered & ~table.kept & np.isin(kinds, (FAILURE, PLANNED, UNSTATED))
    )
    if days is not None and end.day is not None:
        table.leave_out(days > end.day, _("The row lies after the end of observation."))
        table.require_rows()
    last = last_day(table, positions) if basis == "date" and end.day is None else None
    table.stop_if_asking()

    numbers, names = _components(table, kinds, assets, from_new=basis == "age")
    rows = np.flatnonzero(table.kept)
    stints, doubtful = assets[rows], np.zeros(len(rows), bool)
    if basis != "date" and days is not None:
        doubtful, stints = check_meters(assets[rows], days[rows], positions[rows])
    history = History(
        assets=assets[rows],
        components=numbers[rows],
        kinds=kinds[rows],
        moments=(positions if days is None else days)[rows],
        positions=np.where(doubtful, np.nan, positions[rows]),
        stints=stints,
        downtimes=np.zeros(len(rows)) if hours is None else hours[rows],
    )
    limit = (last or end.day if basis == "date" else end.reading) or np.inf
    # Assets share a calendar and an age, but each has a meter of its own.
    all_reach_end = bool(np.isfinite(limit)) and (basis != "meter" or not stints.any())
    lives = lives_of(history, end=limit, all_reach_end=all_reach_end, from_new=basis == "age")

    _account(table, basis, rows, history, lives, doubtful)
    table.require_rows()
    _explain(table, history, lives, end, last, all_reach_end)
    return _samples(table, lives, factor, names, numbers, hours, kinds == FAILURE), unit


def _basis(table: Table) -> str:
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


def _assets(table: Table) -> Whole:
    if table.has("asset"):
        table.leave_out_empty("asset")
        return grouped(table, "asset", table.kept)[0]
    if table.spare and "asset" not in table.options.columns:
        question = _(
            "Which column names the asset? It may be: {names}. With none, all rows belong to one "
            "asset.",
            names=listed([table.headers[place] for place in table.spare]),
        )
        table.offer_column("asset", question)
    else:
        table.warn(_("No column names an asset, so all rows were taken to belong to one."))
    return np.zeros(len(table.rows), np.int64)


def _components(
    table: Table, kinds: Whole, assets: Whole, *, from_new: bool
) -> tuple[Whole, list[str]]:
    if not table.has("component"):
        return components(table, table.kept)
    column = table.column("component")
    every = np.array([folded(text) in _EVERY_COMPONENT for text in column.texts])
    whole_asset = (kinds == END) & (every | column.missing)[column.codes]
    numbers, names = components(table, table.kept & (kinds != OTHER) & ~whole_asset)
    numbers[whole_asset] = NO_COMPONENT
    ended = len(np.unique(assets[whole_asset & table.kept]))
    if from_new and ended * len(names) > 2 * MAX_ROWS:
        raise InputError(_("The assets and components make too many lives. Split the file."))
    if from_new and ended and len(names) > 1:
        table.warn(
            _("An asset whose end record names no component was taken to carry every component.")
        )
    return numbers, names


def _readings(table: Table, key: str, kinds: Whole) -> Floats:
    """A dated row stays without a reading: it still shows that a life ended there."""
    dated = table.has("date")
    readings = table.numbers(key) if dated else table.needed_numbers(key)
    impossible = (readings < 0) | ((readings == 0) & (kinds == FAILURE) & (key == "age"))
    if not dated:
        table.leave_out(impossible, _("“{column}” is zero or negative.", column=table.header(key)))
    return np.where(impossible, np.nan, readings)


def _warn_of_joined_lives(table: Table, lost: Mask) -> None:
    if lost.any():
        table.warn(
            _(
                "Rows left out that may be renewals: {count}, the first being row {row}. The lives "
                "on either side of each count as one, which is too long. Mend these rows.",
                count=exact(int(lost.sum())),
                row=table.rows[lost.argmax()],
            )
        )


def _account(
    table: Table, basis: str, rows: Whole, history: History, lives: Lives, doubtful: Mask
) -> None:
    column = table.header(basis)
    reasons = (
        (lives.late, _("The row lies after the end of observation.")),
        (lives.repeats, _("The row repeats another on the same day or at the same reading.")),
        (
            doubtful,
            _("“{column}” goes backwards at or beside this row's date.", column=column),
        ),
        (
            history.kinds == OTHER,
            _("The work renews nothing. It only shows that the asset was still observed."),
        ),
        (
            np.isnan(history.positions),
            _("“{column}” holds no usable reading.", column=column),
        ),
    )
    for marked, reason in reasons:
        among_all = np.zeros(len(table.rows), bool)
        among_all[rows[marked]] = True
        table.leave_out(among_all, reason)


def _explain(
    table: Table, history: History, lives: Lives, end: End, last: float | None, all_reach_end: bool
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
        table.warn(
            _(
                "Lives dropped because the reading at their start or end is missing or in doubt: "
                "{count}.",
                count=exact(lives.unmeasured),
            )
        )
    ends = history.kinds == END
    if table.has("component"):
        ends &= history.components == NO_COMPONENT
    if not np.isin(history.assets, history.assets[ends]).all():
        say_end(table, end, last, all_reach_end=all_reach_end)


def _samples(
    table: Table,
    lives: Lives,
    factor: float,
    names: list[str],
    numbers: Whole,
    hours: Floats | None,
    failures: Mask,
) -> list[Sample]:
    if not len(lives.times):
        raise InputError(
            _(
                "The history holds no life. A life runs from one renewal of a component on an "
                "asset to the next, or to the end of observation."
            )
        )
    timed = failures if hours is None else timed_repairs(table, hours, failures & table.kept)
    own_lives = by_component(lives.components, np.ones(len(lives.times), bool), names)
    own_repairs = by_component(numbers, timed & table.kept, names)
    if lifeless := [name for name, own in zip(names, own_lives, strict=True) if not len(own)]:
        table.warn(_("No life could be measured for: {names}.", names=listed(lifeless)))
    return [
        Sample(
            name,
            lives.times[own] * factor,
            lives.failed[own],
            np.ones(len(own)),
            assets=lives.assets[own],
            sequential=True,
            repair_hours=hours[repairs] if hours is not None and len(repairs) else None,
        )
        for name, own, repairs in zip(names, own_lives, own_repairs, strict=True)
        if len(own)
    ]
