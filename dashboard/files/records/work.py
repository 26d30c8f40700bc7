"""The rows of a history as pieces of work: on which asset, on what, when, and of which kind."""

from dataclasses import dataclass

import numpy as np

from dashboard.files.records.assets import assets_of
from dashboard.files.records.codes import UNSTATED, kinds_of_work
from dashboard.files.records.dating import is_dated_by_finish, moments_of, reject_undated
from dashboard.files.records.keywords import describe_grouping, grouped_by_keywords, set_aside
from dashboard.files.records.measures import downtimes
from dashboard.files.records.names import components, folded
from dashboard.files.records.observation import End, typed_end
from dashboard.files.records.states import States
from dashboard.files.records.status import ask_for_status
from dashboard.files.tables import InputTable
from dashboard.files.tables.grid import Mask, Whole
from dashboard.wording.formats import exact
from dashboard.wording.language import _
from models.base import Floats
from models.fitting.history import END, FAILURE, NO_COMPONENT, OTHER, PLANNED

_EVERY_COMPONENT = {"*", "all", "wszystkie", "wszystko"}


@dataclass(frozen=True)
class Work:
    """A history's rows as pieces of work.

    Every array has an entry for each row of the table, rejected or not. `moments` are days with the
    time as a fraction, and `readings` are what lives are measured in where that is not the date.
    `hours` are downtimes. `unmatched` work fits no keyword group, and `undone` orders are open or
    cancelled.
    """

    assets: Whole
    asset_names: list[str]
    components: Whole
    component_names: list[str]
    kinds: Whole
    moments: Floats | None
    readings: Floats | None
    hours: Floats | None
    unmatched: Mask
    undone: Mask
    end: End


def read_work(table: InputTable, basis: str, *, for_lives: bool = True) -> Work:
    """Read each row, and reject those that are no finished work within the observation.

    Work on no known component renews nothing, but unless it is read `for_lives` it keeps its kind.
    """
    data = table.kept.copy()
    states = States(table)
    undone = data & ~table.kept
    moments = moments_of(table, states.are("done")) if table.has("date") else None
    finished = table.kept.copy()
    assets, asset_names = assets_of(table)
    # A skipped asset's rows are not missed.
    named = table.column("asset")
    offered = table.kept | (finished & named.missing[named.codes] & table.has("asset"))
    ask_for_status(table)
    kinds = set_aside(table, kinds_of_work(table, history=True))
    if for_lives and table.has("component") and not table.options.groups:
        table.reject_empty("component", kinds <= PLANNED)
    if moments is not None:
        reject_undated(table, moments)
    readings = None if basis == "date" else _readings(table, basis, kinds)
    hours = downtimes(table)
    end = typed_end(table, on_dates=basis == "date")
    table.require_rows()
    _warn_of_joined_lives(
        table, offered & ~table.kept & np.isin(kinds, (FAILURE, PLANNED, UNSTATED))
    )
    if moments is not None and end.day is not None:
        table.reject(moments >= end.day + 1, _("The row lies after the end of observation."))
        table.require_rows()
    states.offer(dated_by_finish=is_dated_by_finish(table))
    numbers, names = _components(table, kinds, for_lives)
    unmatched = (numbers == NO_COMPONENT) & (kinds <= PLANNED)
    if for_lives:
        kinds = np.where(unmatched, OTHER, kinds)
    return Work(
        assets, asset_names, numbers, names, kinds, moments, readings, hours, unmatched, undone, end
    )


def _components(table: InputTable, kinds: Whole, for_lives: bool) -> tuple[Whole, list[str]]:
    renewals = table.kept & (kinds <= PLANNED)
    if table.options.groups:
        return grouped_by_keywords(table, renewals)
    if not table.has("component"):
        if table.has("text"):
            describe_grouping(table, renewals, renewals, [])
        return components(table, table.kept)
    column = table.column("component")
    every = np.array([folded(text) in _EVERY_COMPONENT for text in column.texts])
    whole_asset = (kinds == END) & (every | column.missing)[column.codes]
    named = table.kept & (kinds != OTHER) if for_lives else table.kept
    numbers, names = components(table, named & ~whole_asset)
    numbers[whole_asset] = NO_COMPONENT
    return numbers, names


def _readings(table: InputTable, key: str, kinds: Whole) -> Floats:
    """Read each row's meter or age.

    A dated row stays without one: it still shows that a life ended.
    """
    dated = table.has("date")
    readings = table.numbers(key) if dated else table.needed_numbers(key)
    impossible = (readings < 0) | ((readings == 0) & (kinds == FAILURE) & (key == "age"))
    if not dated:
        table.reject(impossible, _("“{column}” is zero or negative.", column=table.header(key)))
    return np.where(impossible, np.nan, readings)


def _warn_of_joined_lives(table: InputTable, lost: Mask) -> None:
    if lost.any():
        table.warn(
            _(
                "Rows left out that may be renewals: {count}, the first being row {row}. The lives "
                "on either side of each count as one, which is too long. Mend these rows.",
                count=exact(int(lost.sum())),
                row=table.rows[lost.argmax()],
            )
        )
