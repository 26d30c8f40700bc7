"""A table in which each row is a life."""

from dataclasses import replace
from typing import Any

import numpy as np

from dashboard.files.records.codes import kinds_of_work, status_role
from dashboard.files.records.measures import downtimes, timed_repairs, unit_of
from dashboard.files.records.names import by_component, components, grouped
from dashboard.files.records.status import ask_for_status
from dashboard.files.records.summary import sum_up_lives
from dashboard.files.records.suspects import ask_about_unused_columns
from dashboard.files.records.values import NO_END
from dashboard.files.tables import InputTable, known_unit
from dashboard.files.tables.grid import Mask, Whole
from dashboard.wording.language import N_, _
from dashboard.wording.problems import InputError
from models.base import Floats, Unit
from models.fitting.history import FAILURE, OTHER
from models.fitting.sample import Sample

_LARGEST_COUNT = 1e9


def read_lives(table: InputTable) -> tuple[list[Sample], Unit]:
    """Read a list of lives into a sample for each component, and their unit."""
    inspected = table.has("lower") or table.has("upper")
    if not inspected and not table.has("time"):
        kinds_of_work(table, history=False)
        table.require("time")
    low, high = _interval_roles(table) if inspected else ("time", "time")
    unit, factor = unit_of(table, low if table.unit(low) or not table.unit(high) else high)
    kinds = kinds_of_work(table, history=False)
    table.reject(kinds == OTHER, _("The status says nothing about a life."))
    failed, uppers = kinds == FAILURE, None
    if inspected:
        times, uppers, failed = _intervals(table, low, high, failed, unit, factor)
    else:
        times = table.needed_numbers("time") * factor
        reason = _("“{column}” is zero or negative.", column=table.header("time"))
        table.reject(times <= 0, reason)
    if table.kept.any():
        ask_about_unused_columns(table, times / factor, failed)
    if not status_role(table) and not (inspected and (table.kept & ~failed).any()):
        ask_for_status(table)
        # Where it asks, the codes of the likeliest column are asked about with it.
        kinds_of_work(table, history=False)
    entries = _entries(table, times, uppers, unit, factor)
    counts, survivors = _counts(table, "count"), _counts(table, "survivors")
    if table.has("component"):
        table.reject_empty("component")
    hours = downtimes(table)
    table.stop_if_asking()
    table.require_rows()

    numbers, names = components(table, table.kept)
    assets = _assets(table)
    if not inspected:
        _warn_of_a_bare_total(table, times)
    if table.options.end or table.options.basis:
        table.warn(_("The rows are lives, so the end of observation and the basis do not apply."))
    timed = failed if hours is None else timed_repairs(table, hours, failed & table.kept)
    groups = by_component(numbers, table.kept, names)
    samples = [
        Sample(
            name,
            times[rows],
            failed[rows],
            counts[rows],
            assets=None if assets is None else assets[rows],
            repair_hours=hours[rows[timed[rows]]]
            if hours is not None and timed[rows].any()
            else None,
            entries=entries[rows] if entries is not None and entries[rows].any() else None,
            uppers=None if uppers is None or np.isnan(uppers[rows]).all() else uppers[rows],
        )
        for name, rows in zip(names, groups, strict=True)
    ]
    if table.has("survivors"):
        samples = [
            _with_survivors(one, survivors[at]) for one, at in zip(samples, groups, strict=True)
        ]
        samples = [one for one in samples if len(one.times)]
        if not samples:
            raise InputError(_("Every count in the table is zero."))
    sum_up_lives(table, samples)
    return samples, unit


def _interval_roles(table: InputTable) -> tuple[str, str]:
    """The roles of an interval's two ends. A length of life stands in for one that is missing."""
    low, high = (key if table.has(key) else "time" for key in ("lower", "upper"))
    if "time" in (low, high) and not table.has("time"):
        table.require("lower", "upper")
    return low, high


def _ages(table: InputTable, key: str, unit: Unit, factor: float) -> Floats:
    """Read a column of ages in the lives' unit. NaN where empty; unreadable rows are rejected."""
    values, stated = table.numbers(key), known_unit(table.unit(key))
    if stated and stated[0] == unit:
        factor = stated[1]
    elif stated and {stated[0], unit} == {"day", "hour"} and not table.options.unit:
        factor = stated[1] * (24 if unit == "hour" else 1 / 24)
    elif stated and not table.options.unit:
        raise InputError(
            _("“{column}” is in another unit than the lives. Convert it.", column=table.header(key))
        )
    column = table.column(key)
    open_ended = np.isin([text.lower() for text in column.texts], NO_END)[column.codes]
    unreadable = np.isnan(values) & ~table.empty(key) & ~open_ended
    table.reject(unreadable, _("“{column}” is not a number.", column=table.header(key)))
    table.reject(values < 0, _("“{column}” is negative.", column=table.header(key)))
    return values * factor


def _intervals(
    table: InputTable, low: str, high: str, failed: Mask, unit: Unit, factor: float
) -> tuple[Floats, Floats, Mask]:
    """Each row's time, upper end and failure. Without a status, no upper end means no failure."""
    lower, upper = np.nan_to_num(_ages(table, low, unit, factor)), _ages(table, high, unit, factor)
    names = {"low": table.header(low), "high": table.header(high)}
    table.reject(upper < lower, _("“{high}” is below “{low}”.", **names))
    table.reject(
        np.fmax(lower, upper) <= 0, _("Neither “{low}” nor “{high}” is above zero.", **names)
    )
    if not status_role(table):
        failed = ~np.isnan(upper)
    times = np.where(failed, lower, np.fmax(lower, upper))
    return times, np.where(failed & (upper > lower), upper, np.nan), failed


def _entries(
    table: InputTable, times: Floats, uppers: Floats | None, unit: Unit, factor: float
) -> Floats | None:
    """The age from which each life was watched. An empty cell means from new."""
    if not table.has("entry"):
        return None
    entries = np.nan_to_num(_ages(table, "entry", unit, factor))
    within = np.zeros(len(times), bool) if uppers is None else ~np.isnan(uppers)
    table.reject(
        np.where(within, entries > times, entries >= times),
        _("“{column}” is not below the age at which the life ended.", column=table.header("entry")),
    )
    return entries


def _counts(table: InputTable, key: str) -> Floats:
    """How many lives each row stands for. Where survivors are counted apart, it may be none."""
    if not table.has(key):
        return np.ones(len(table.rows))
    least, reason = 1, N_("“{column}” is not a whole number from 1 to 1e9.")
    if table.has("survivors"):
        least, reason = 0, N_("“{column}” is not a whole number from 0 to 1e9.")
        counts = np.where(table.empty(key), 0, table.numbers(key))
    else:
        counts = table.needed_numbers(key)
    unfit = (counts < least) | (counts > _LARGEST_COUNT) | (counts != np.floor(counts))
    table.reject(unfit, _(reason, column=table.header(key)))
    return counts


def _with_survivors(sample: Sample, survivors: Floats) -> Sample:
    """The sample with, for each row, so many more lives that were suspended at its end."""
    counts = np.concatenate([sample.counts, survivors])
    some = counts > 0

    def both(own: Any, others: Any) -> Any:
        return None if own is None else np.concatenate([own, others])[some]

    none = np.full(len(survivors), np.nan)
    return replace(
        sample,
        times=both(
            sample.times, np.fmax(sample.times, none if sample.uppers is None else sample.uppers)
        ),
        failed=both(sample.failed, np.zeros(len(survivors), bool)),
        counts=counts[some],
        assets=both(sample.assets, sample.assets),
        entries=both(sample.entries, sample.entries),
        uppers=both(sample.uppers, none),
    )


def _assets(table: InputTable) -> Whole | None:
    if not table.has("asset"):
        return None
    assets, names = grouped(table, "asset", table.kept)
    # The lives that name no asset count as one more.
    return np.where(assets < 0, len(names), assets)


def _warn_of_a_bare_total(table: InputTable, times: Floats) -> None:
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
