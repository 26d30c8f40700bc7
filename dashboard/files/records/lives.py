"""A table in which each row is a life."""

import numpy as np

from dashboard.files.records.codes import kinds_of_work
from dashboard.files.records.measures import downtimes, timed_repairs, unit_of
from dashboard.files.records.names import by_component, components, grouped
from dashboard.files.tables import Table
from dashboard.files.tables.grid import Whole
from dashboard.wording.language import _
from models.base import Floats
from models.cycle.inputs import Unit
from models.fitting.history import FAILURE, OTHER
from models.fitting.sample import Sample

_LARGEST_COUNT = 1e9


def read_lives(table: Table) -> tuple[list[Sample], Unit]:
    unit, factor = unit_of(table, "time")
    kinds = kinds_of_work(table, history=False)
    table.leave_out(kinds == OTHER, _("The status says nothing about a life."))
    times = table.needed_numbers("time") * factor
    table.leave_out(times <= 0, _("“{column}” is zero or negative.", column=table.header("time")))
    counts = _counts(table)
    if table.has("component"):
        table.leave_out_empty("component")
    hours = downtimes(table)
    table.stop_if_asking()
    table.require_rows()

    failed = kinds == FAILURE
    numbers, names = components(table, table.kept)
    assets = _assets(table, times)
    _warn_of_a_bare_total(table, times)
    if table.options.end or table.options.basis:
        table.warn(_("The rows are lives, so the end of observation and the basis do not apply."))
    timed = failed if hours is None else timed_repairs(table, hours, failed & table.kept)
    return [
        Sample(
            name,
            times[rows],
            failed[rows],
            counts[rows],
            assets=None if assets is None else assets[rows],
            repair_hours=hours[rows[timed[rows]]]
            if hours is not None and timed[rows].any()
            else None,
        )
        for name, rows in zip(names, by_component(numbers, table.kept, names), strict=True)
    ], unit


def _counts(table: Table) -> Floats:
    if not table.has("count"):
        return np.ones(len(table.rows))
    counts = table.needed_numbers("count")
    table.leave_out(
        (counts < 1) | (counts > _LARGEST_COUNT) | (counts != np.floor(counts)),
        _("“{column}” is not a whole number from 1 to 1e9.", column=table.header("count")),
    )
    return counts


def _assets(table: Table, times: Floats) -> Whole | None:
    if not table.has("asset"):
        return None
    assets, names = grouped(table, "asset", table.kept)
    order = np.flatnonzero(table.kept & (assets >= 0))
    order = order[np.argsort(assets[order], kind="stable")]
    steps = np.diff(times[order])[np.diff(assets[order]) == 0]
    if len(steps) >= 5 and (steps >= 0).all():
        table.warn(
            _(
                "“{column}” was read as the length of each life, yet it only rises for each "
                "asset. If it is the asset's age, choose it as the age.",
                column=table.header("time"),
            )
        )
    # The lives that name no asset count as one more.
    return np.where(assets < 0, len(names), assets)


def _warn_of_a_bare_total(table: Table, times: Floats) -> None:
    rows = np.flatnonzero(table.kept)
    last, rest = times[rows[-1]], times[rows[:-1]]
    if len(rest) >= 3 and abs(np.sum(rest / last) - 1) < 1e-9:
        table.warn(
            _(
                "{cell} is the sum of the times above it, and was counted as a life. If it is a "
                "total, delete it.",
                cell=table.cite("time", rows[-1]),
            )
        )
