"""A table of prescribed tasks, and its template.

One bad row refuses the whole file: a schedule that quietly lacked a task would look safe.
"""

import re
from typing import Any

import numpy as np
from pydantic import ValidationError

from dashboard.features.schedule.terms import METER_UNITS
from dashboard.files.rows import error_cells, field_role, nested, numbers_or_text
from dashboard.files.tables import InputTable, Options, Reading, known_unit, plain, read_table
from dashboard.wording.fields import FIELDS, dotted
from dashboard.wording.formats import exact, listed
from dashboard.wording.language import _
from dashboard.wording.problems import InputError, problems
from dashboard.wording.table import Table
from models.base import ROUNDING, Floats, Json
from models.schedule import Task
from models.schedule.inputs import MAX_TASKS

_PATH = "schedule.tasks"
_NAMES = {
    "id": "code, symbol, kod, oznaczenie, identyfikator",
    "name": "task, service, zadanie, przeglad, czynnosc, nazwa, rodzaj przegladu",
    "every_days": "days, every days, interval days, months, dni, co ile dni, okres, miesiace",
    "every_use": "km, every km, interval km, distance, mileage, przebieg, co ile km, motogodziny",
    "hours": "duration, work hours, labour hours, czas, czas trwania, pracochlonnosc, godziny",
    "includes": "includes, obejmuje, zawiera",
    "types": "type, vehicle type, typ, typ pojazdu",
    "cost": "koszt",
    "renews": "",
    "inspects": "",
}
_ROLES = [field_role(_PATH, key, names) for key, names in _NAMES.items()]
_LISTS = ("types", "renews", "inspects")
# What each column is counted in, unless it says otherwise.
_KINDS = {"every_days": ("day",), "every_use": tuple(METER_UNITS), "hours": ("hour",)}


def read_tasks(content: bytes, options: Options) -> Reading[Json]:
    """Read the `tasks` of a schedule, and its `unit` if the table names one."""
    return read_table(content, options, _ROLES, _section)


def _section(table: InputTable) -> Json:
    interval = "every_use" if table.has("every_use") else "every_days"
    table.require("id" if table.has("id") else "name", interval, "hours")
    if table.kept.sum() > MAX_TASKS:
        raise InputError(_("A schedule holds at most {most} tasks.", most=exact(MAX_TASKS)))
    if spare := [table.headers[place] for place in table.spare]:
        table.warn(
            _("These columns are not known and were left out: {names}.", names=listed(spare))
        )
    columns = _columns(table)
    tasks, faults = (
        [],
        [
            _("Row {number}", number=row) + f": {one.reason}"
            for one in table.reading.rejected_rows
            if not one.non_data
            for row in one.rows
        ],
    )
    for index in np.flatnonzero(table.kept).tolist():
        cells = nested({key: column[index] for key, column in columns.items()})
        where = _("Row {number}", number=int(table.rows[index]))
        if found := _faults(table, index, cells, columns["id"]):
            faults += [
                f"{where}, {FIELDS[f'{_PATH}.#.{key}'].label}: {found[key]}" for key in found
            ]
        else:
            tasks.append(Task.model_validate(cells).model_dump(mode="json", exclude_defaults=True))
    if faults:
        raise InputError("\n".join(faults))
    table.require_rows()
    stated = _unit(table, "every_use")
    if not stated and any("every_use" in task for task in tasks):
        table.warn(_("No unit is named, so the intervals by use are taken to be in the meters'."))
    return {"tasks": tasks} | ({"unit": stated[0]} if stated else {})


def _columns(table: InputTable) -> dict[str, list[Any]]:
    columns: dict[str, list[Any]] = {key: list(table.text(key)) for key in ("id", "name")}
    columns["id"] = [key or name for key, name in zip(columns["id"], columns["name"], strict=True)]
    ids = {
        plain(text): key
        for by in ("name", "id")
        for text, key in zip(columns[by], columns["id"], strict=True)
    }
    texts = {key: np.where(table.empty(key), "", table.text(key)) for key in ("includes", *_LISTS)}
    columns["includes"] = [plain(text) and ids.get(plain(text), text) for text in texts["includes"]]
    for key in _LISTS:
        split = [[one.strip() for one in re.split(r"[;,]", text)] for text in texts[key]]
        columns[key] = [list(filter(None, names)) or None for names in split]
    for key in (*_KINDS, "cost"):
        columns[key] = numbers_or_text(table, key, _numbers(table, key))
    return columns


def _unit(table: InputTable, key: str) -> tuple[str, float] | None:
    """The column's unit and its size, from its brackets, its cells or its header's last word."""
    if not table.has(key) or key not in _KINDS:
        return None
    stated = known_unit(table.unit(key))
    if table.unit(key) and not (stated and stated[0] in _KINDS[key]):
        raise InputError(
            _(
                "The unit of “{column}” does not suit “{field}”.",
                column=table.header(key),
                field=FIELDS[f"{_PATH}.#.{key}"].label,
            )
        )
    words = (known_unit(word) for word in reversed(plain(table.header(key)).split()))
    return stated or next((one for one in words if one and one[0] in _KINDS[key]), None)


def _numbers(table: InputTable, key: str) -> Floats:
    """A column as numbers. Days are rounded down, so that no interval is stretched."""
    stated = _unit(table, key)
    numbers = table.numbers(key) * (stated[1] if stated else 1)
    if key == "hours":
        return np.where(np.isnan(clock := table.clock_hours(key)), numbers, clock)
    return (
        np.floor(numbers + ROUNDING)
        if key == "every_days" and stated and stated[1] != 1
        else numbers
    )


def _faults(table: InputTable, index: int, cells: Json, ids: list[str]) -> dict[str, str]:
    found = {
        key: _("The cell holds the error {error}. Mend its formula.", error=error)
        for key, error in error_cells(table, index).items()
    }
    try:
        Task.model_validate(cells)
    except ValidationError as error:
        for problem in problems(error, "schedule", "tasks", 0, typed=True):
            found.setdefault(dotted(problem.path[3:4]), problem.text)
    key = cells.get("id", "")
    if key and key in [one for one, kept in zip(ids[:index], table.kept, strict=False) if kept]:
        found["id"] = _("The ID “{id}” is used twice. Give each row its own.", id=key)
    if not cells.keys() & {"every_days", "every_use"}:
        found["every_days"] = _("Say how often “{task}” is due: by days, by use or both.", task=key)
    if cells.get("includes", key) not in ids:
        found["includes"] = _(
            "“{task}” includes “{other}”, which is not among the tasks.",
            task=key,
            other=cells["includes"],
        )
    return found


def _template() -> Table:
    units = {"every_use": " [km]", "hours": " [h]"}
    keys = ("id", "name", "every_days", "every_use", "hours", "includes", "types")
    rows = [
        ["P1", _("Minor service (invented)"), exact(30), exact(5000), exact(2), "", ""],
        ["P2", _("Major service (invented)"), exact(90), exact(20_000), exact(6.5), "P1", ""],
        ["P3", _("Yearly test (invented)"), exact(365), "", exact(4), "", ""],
    ]
    return Table(
        _("Tasks"), [FIELDS[f"{_PATH}.#.{k}"].label + units.get(k, "") for k in keys], rows
    )


TEMPLATES = {"tasks": _template}
