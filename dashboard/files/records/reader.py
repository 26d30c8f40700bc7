"""Telling lives from a history, by their columns."""

from dataclasses import dataclass

import numpy as np

from dashboard.files.records.codes import marked_as_end
from dashboard.files.records.columns import LIFE_NAMES, METER_NAMES, ROLES
from dashboard.files.records.history import read_history
from dashboard.files.records.lives import read_lives
from dashboard.files.records.names import grouped
from dashboard.files.tables import Options, Reading, Table, read_table
from dashboard.files.tables.roles import name_and_unit
from dashboard.wording.formats import listed
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from models.cycle.inputs import Unit
from models.fitting.sample import Sample

_LONGEST_WORK_DAYS = 30


@dataclass(frozen=True)
class Records:
    samples: list[Sample]
    unit: Unit
    assets: list[str]


def read_records(content: bytes, options: Options) -> Reading[Records]:
    return read_table(content, options, ROLES, _records)


def _records(table: Table) -> Records:
    _release_empty_columns(table)
    _find_component(table)
    history = _is_history(table)
    table.stop_if_asking()
    description = table.reading.description
    table.reading.description = (
        _("{form}; a history of work", form=description)
        if history
        else _("{form}; one life in each row", form=description)
    )
    unused = [table.headers[at] for at in table.spare if table.columns[at].filled.any()]
    unused += [table.header(key) for key in ("time", "count") if history and table.has(key)]
    if unused and history and not table.has("component"):
        table.warn(
            _(
                "No column names the component, so all the records count as one component's. If "
                "one does, choose it."
            )
        )
    if unused:
        table.warn(_("Columns not used: {names}.", names=listed(unused)))
    samples, unit = read_history(table) if history else read_lives(table)
    assets = grouped(table, "asset", table.kept)[1] if history and table.has("asset") else []
    # Shorter first, so that 9 comes before 10.
    return Records(samples, unit, sorted(assets, key=len))


def _find_component(table: Table) -> None:
    """Alone, “system” names the asset. Beside an asset it names the component."""
    if table.has("component") or "component" in table.options.columns:
        return
    for place in table.spare:
        if name_and_unit(table.headers[place])[0] == "system":
            table.assign("component", place)


def _release_empty_columns(table: Table) -> None:
    """A template's optional columns are often left empty rather than deleted."""
    # An empty status stays, or its rows would all become failures.
    for key in [key for key in table.places if key not in ("status", "censored")]:
        if key not in table.options.columns and table.empty(key)[table.kept].all():
            del table.places[key]
            table.offer_column(key)


def _is_history(table: Table) -> bool:
    """Also moves a column to the role that its neighbours show it to have."""
    chosen = {key for key, header in table.options.columns.items() if header}
    if "time" in chosen:
        return False
    if not table.has("time") and not table.has("date") and table.has("start"):
        _date_by_start(table)
    if chosen & {"date", "meter", "age"}:
        return True
    placed = [key for key in ("date", "meter", "age") if table.has(key)]
    if table.has("time"):
        return _beside_time(table, placed)
    if not placed:
        _find_time(table)
        return False
    if "time" in table.options.columns or table.has("date") or _runs_on(table, placed[0]):
        return True
    table.assign("time", table.places[placed[0]])
    return False


def _named(table: Table, key: str, names: str) -> bool:
    return name_and_unit(table.header(key))[0] in names.split(", ")


def _beside_time(table: Table, placed: list[str]) -> bool:
    if _named(table, "time", LIFE_NAMES):
        return False
    if not placed:
        if not _rises_to_an_end(table):
            return False
        table.assign("age", table.places["time"])
        return True
    if np.isnan(table.clock_hours("time")).all():
        question = _(
            "Is “{time}” the length of each life? If so, choose it. With none, lives are measured "
            "between the records in “{other}”.",
            time=table.header("time"),
            other=table.header(placed[0]),
        )
        table.offer_column("time", question)
    return True


def _rises_to_an_end(table: Table) -> bool:
    """Whether assets have several rows and an end record, which marks their times as ages."""
    ends = marked_as_end(table) & table.kept
    if "age" in table.options.columns or not table.has("asset") or table.has("count"):
        return False
    if not ends.any():
        return False
    assets, names = grouped(table, "asset", table.kept)
    times = table.numbers("time")
    last = np.full(len(names) + 1, np.nan)
    np.fmax.at(last, assets[ends], times[ends])
    others = table.kept & ~ends & ~np.isnan(last[assets])
    if (times[others] > last[assets[others]]).any():
        question = _(
            "Is “{time}” the length of each life, or the asset's age? Choose it here if it is "
            "the age. With none, it is the length of each life.",
            time=table.header("time"),
        )
        table.offer_column("age", question)
    return bool(others.any())


def _runs_on(table: Table, key: str) -> bool:
    """Whether an undated column of distances or ages runs on from row to row."""
    if table.options.basis or (key == "meter" and _named(table, key, METER_NAMES)):
        return True
    if not table.has("asset") or table.has("count"):
        return False
    assets = grouped(table, "asset", table.kept)[0][table.kept]
    parts = grouped(table, "component", table.kept)[0][table.kept]
    repeated = len(np.unique(assets * (len(parts) + 1) + parts)) < len(assets)
    ended = (marked_as_end(table) & table.kept).any()
    if repeated and not ended:
        table.warn(
            _(
                "“{column}” was read as running on through each asset's rows. If it is the length "
                "of each life, choose it as that.",
                column=table.header(key),
            )
        )
    return bool(repeated or ended)


def _find_time(table: Table) -> None:
    if len(table.columns) == 1 and table.spare and "time" not in table.options.columns:
        table.assign("time", 0)
    elif not table.asking:
        question = _(
            "Which column holds the length of each life? For a history, choose its date or meter "
            "column instead. The columns are: {names}.",
            names=listed(table.headers, 12),
        )
        table.offer_column("time", question)


def _date_by_start(table: Table) -> None:
    """Work with a start and no other date is dated by its start."""
    starts = table.dates("start")
    if "date" in table.options.columns or np.isnan(starts).all():
        return
    spans = (table.dates("finish") - starts)[table.kept]
    if 2 * (spans > _LONGEST_WORK_DAYS).sum() > (~np.isnan(spans)).sum():
        raise InputError(
            _(
                "“{start}” and “{finish}” lie too far apart to be one piece of work. If they "
                "bound a life, add a column with its length.",
                start=table.header("start"),
                finish=table.header("finish"),
            )
        )
    table.places["date"] = table.places["start"]
