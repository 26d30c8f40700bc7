"""The cycle's element table, in and out.

One bad row refuses the whole file: a cycle that quietly lacked a hazard would look safe.
"""

import re
from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from pydantic import ValidationError

from dashboard.features.cycle.files.evidence import evidence_cell, with_evidence
from dashboard.features.cycle.terms import AFTER_FAILURE, COLOURS
from dashboard.files.rows import NO, error_cells, field_role, nested, numbers_or_text, spellings
from dashboard.files.tables import (
    InputTable,
    Options,
    Reading,
    Setting,
    known_unit,
    plain,
    read_table,
)
from dashboard.files.tables.grid import Cell
from dashboard.wording import terms
from dashboard.wording.fields import FIELDS, dotted
from dashboard.wording.formats import exact, listed
from dashboard.wording.language import _
from dashboard.wording.problems import InputError, problems
from dashboard.wording.table import Table
from models.base import Floats
from models.cycle import Cycle, Element
from models.cycle.inputs import DEFAULT_SCALE, MAX_ELEMENTS, least_step

_PATH = "cycle.elements"
_NAMES = {
    "id": "code, symbol, kod, oznaczenie, identyfikator",
    "name": "element, component, part, komponent, czesc, podzespol, nazwa elementu",
    "hazard": "consequence, skutek",
    "life.family": "family, distribution, life, rozklad, typ rozkladu",
    "life.mean": "mean, mttf, mtbf, average, srednia, wartosc srednia, trwalosc",
    "life.sd": "sd, standard deviation, std, std dev, stdev, odchylenie standardowe, odch std",
    "life.shape": "shape, beta, ksztalt",
    "life.scale": "scale, eta, skala",
    "severity": "straty, dotkliwosc, ciezkosc",
    "cost": "renewal cost, work, koszt wymiany, koszt odnowy, pracochlonnosc",
    "failure_cost": "cost of failure, breakdown cost, koszt awarii, koszt uszkodzenia",
    "current": "current interval, present interval, obecny okres, obecny interwal, obecnie",
    "at_most": "at most, prescribed interval, maximum interval, max interval, resurs, "
    "okres maksymalny, limit producenta",
    "max_failures_per_year": "max failures per year, max failures a year, limit awarii",
    "after_failure": "after failure",
    "inspection.warning_time": "warning time, p f interval, delay time",
    "inspection.cost": "cost of inspection, koszt kontroli, koszt inspekcji",
    "source": "",
    "assumed": "",
    "evidence": "",
}
_ROLES = [
    replace(field_role(_PATH, key, names), never_in_totals=key == "life.family")
    for key, names in _NAMES.items()
]
_TEXTS = ("id", "name", "hazard", "source", "evidence")
_LIVES = ("life.mean", "life.sd", "life.scale")
_INTERVALS = ("current", "at_most", "inspection.warning_time")
_IN_UNITS = (*_LIVES, *_INTERVALS)
_IN_MONEY = ("cost", "failure_cost", "inspection.cost")
_BRACKETED = re.compile(r"[\[(]([^\])]{1,20})[\])]")
_FAMILY_NAMES = {
    "exp": "exponential",
    "log normal": "lognormal",
    "logarytmiczno normalny": "lognormal",
}
_AFTER_FAILURE_NAMES = {
    **dict.fromkeys(("replace", "replacement", "wymiana", "wymieniony"), "replaced"),
    **dict.fromkeys(("repair", "naprawa", "naprawiony"), "repaired"),
}


def read_elements(content: bytes, options: Options) -> Reading[dict[str, Any]]:
    """Read an element table as a cycle section, with only what the file says."""
    return read_table(content, options, _ROLES, _section)


def _section(table: InputTable) -> dict[str, Any]:
    measure = (
        "life.scale" if table.has("life.scale") and not table.has("life.mean") else "life.mean"
    )
    table.require("id" if table.has("id") else "name", "life.family", measure, "severity", "cost")
    if table.kept.sum() > MAX_ELEMENTS:
        raise InputError(_("A cycle holds at most {most} elements.", most=exact(MAX_ELEMENTS)))
    if spare := [table.headers[place] for place in table.spare]:
        table.warn(
            _("These columns are not known and were left out: {names}.", names=listed(spare))
        )
    unit, factors = _unit(table)
    columns = _columns(table, factors)
    cells = [cell for cell, kept in zip(columns.pop("evidence"), table.kept, strict=True) if kept]
    elements = with_evidence(table, _elements(table, columns), cells)
    step = least_step([element.life for element in elements])
    section = {"unit": unit, "cost_unit": _cost_unit(table), "step": step if step > 1 else None}
    return nested(section) | {"elements": [one.model_dump(exclude_none=True) for one in elements]}


def _cost_unit(table: InputTable) -> str | None:
    """The unit of the costs, as the header writes it, or else the cells."""
    units, meanings = [], set()
    keys = [key for key in _IN_MONEY if table.has(key)]
    for key in keys:
        measure = table.measure(key)
        bracketed = _BRACKETED.search(table.header(key))
        if unit := bracketed[1] if bracketed else measure and measure.written:
            units.append(unit)
            meanings.add((measure.kind, measure.size) if measure else (unit.strip().casefold(), 1))
    if len(meanings) > 1:
        names = listed([table.header(key) for key in keys])
        raise InputError(_("These columns must be in one unit: {names}.", names=names))
    return next(iter(units), None)


def _unit(table: InputTable) -> tuple[str | None, dict[str, float]]:
    """The lives' unit, and what each column must be multiplied by to be in it."""
    stated = {key: found for key in _IN_UNITS if (found := known_unit(table.unit(key)))}
    units: set[str] = {unit for unit, _factor in stated.values()}
    if len(units) > 1:
        names = listed([table.header(key) for key in stated])
        raise InputError(_("These columns must be in one unit: {names}.", names=names))
    for key in _INTERVALS:
        _check_interval_unit(table, key, stated)
    if table.options.unit and not units:
        units = {table.options.unit}
    unit = next(iter(units), None)
    if not stated:
        choices = {key: _(words) for key, words in terms.UNITS.items()}
        table.offer(Setting("unit", FIELDS["cycle.unit"].label, unit, choices))
    if not unit:
        table.warn(_("The headers name no unit, so the lives are taken to be in the cycle's unit."))
    usual = next((factor for _unit, factor in stated.values()), 1.0)
    for key in _IN_UNITS:
        if usual != 1 and key not in stated and not table.empty(key).all():
            borrowed = _(
                "“{column}” names no unit, so it was read in that of “{other}”.",
                column=table.header(key),
                other=table.header(next(iter(stated))),
            )
            table.warn(borrowed)
    return unit, {key: stated[key][1] if key in stated else usual for key in _IN_UNITS}


def _check_interval_unit(
    table: InputTable, interval: str, stated: Mapping[str, tuple[str, float]]
) -> None:
    """Refuse a table that leaves the unit of a column of intervals or of the lives in doubt.

    Lives in years beside intervals in days are common, so neither lends the other its unit.
    """
    if table.empty(interval).all():
        return
    lives = [key for key in _LIVES if table.has(key)]
    bare = [] if interval in stated else [interval]
    bare += [] if stated.keys() & lives else lives
    unknown = interval not in stated and table.unit(interval)
    if unknown or (bare and any(factor != 1 for _unit, factor in stated.values())):
        raise InputError(
            _(
                "The unit of these columns is unclear: {names}. Give it in the header, such as "
                "[days], [months] or [km].",
                names=listed([table.header(key) for key in bare]),
            )
        )


def _columns(table: InputTable, factors: dict[str, float]) -> dict[str, list[Any]]:
    families = spellings(terms.FAMILIES) | _FAMILY_NAMES
    levels: dict[str, float] = {level.colour: level.value for level in DEFAULT_SCALE}
    colours = {name: levels[code] for name, code in spellings(COLOURS).items()}
    columns: dict[str, list[Any]] = {
        key: list(table.text(key))
        if key in _TEXTS
        else numbers_or_text(table, key, _numbers(table, key) * factors.get(key, 1))
        for key in _NAMES
    }
    columns["id"] = [key or name for key, name in zip(columns["id"], columns["name"], strict=True)]
    columns["life.family"] = [families.get(plain(text), text) for text in table.text("life.family")]
    readings = spellings(AFTER_FAILURE) | _AFTER_FAILURE_NAMES
    columns["after_failure"] = [
        readings.get(plain(text), text) for text in table.text("after_failure")
    ]
    columns["severity"] = [
        colours.get(plain(value), value) if isinstance(value, str) else value
        for value in columns["severity"]
    ]
    marks = zip(table.text("assumed"), table.empty("assumed"), strict=True)
    columns["assumed"] = [None if empty or plain(mark) in NO else True for mark, empty in marks]
    return columns


def _numbers(table: InputTable, key: str) -> Floats:
    """Read a column as numbers.

    NaN where a cell's own unit does not suit the column, as a life in zł.
    """
    if key == "severity":
        figures = table.numbers(key, _without_percent)
        return np.where([text.endswith("%") for text in table.text(key)], figures / 100, figures)
    suits = key in _IN_UNITS and known_unit(table.unit(key)) is not None
    if key in _IN_MONEY and (measure := table.measure(key)):
        bracketed = _BRACKETED.search(table.header(key))
        suits = not bracketed or plain(bracketed[1]) == plain(measure.written)
    return table.numbers(key) if suits else table.amounts(key, None)


def _without_percent(cell: Cell) -> Cell:
    return cell.removesuffix("%").rstrip() if isinstance(cell, str) else cell


def _elements(table: InputTable, columns: dict[str, list[Any]]) -> list[Element]:
    """Validate each row as an element.

    Raises InputError that names every bad row. Rows with the same fault share a line.
    """
    elements, ids = [], set()
    # The rows, by what is to follow their numbers.
    faults: dict[str, list[int]] = defaultdict(list)
    for rejected in table.reading.rejected_rows:
        if not rejected.non_data:
            faults[f": {rejected.reason}"] += rejected.rows
    for index in np.flatnonzero(table.kept).tolist():
        cells = {key: column[index] for key, column in columns.items()}
        found = {
            key: _("The cell holds the error {error}. Mend its formula.", error=error)
            for key, error in error_cells(table, index).items()
        }
        try:
            elements.append(Element.model_validate({"life": {}} | nested(cells)))
        except ValidationError as error:
            for problem in problems(error, "cycle", "elements", 0, typed=True):
                found.setdefault(dotted(problem.path[3:]), problem.text)
        lines = [f", {_label(key)}: {text}" if key else f": {text}" for key, text in found.items()]
        if cells["id"] and cells["id"] in ids:
            twice = _("The ID “{id}” is used twice. Give each element its own.", id=cells["id"])
            lines.append(f": {twice}")
        ids.add(cells["id"])
        for line in lines:
            faults[line].append(int(table.rows[index]))
    if faults:
        in_order = sorted(faults.items(), key=lambda fault: fault[1][0])
        raise InputError("\n".join(_rows(rows) + line for line, rows in in_order))
    return elements


def _label(key: str) -> str:
    field = FIELDS.get(f"{_PATH}.#.{key}")
    return field.label if field else key


def _rows(numbers: list[int]) -> str:
    if len(numbers) == 1:
        return _("Row {number}", number=numbers[0])
    return _("Rows {numbers}", numbers=", ".join(map(str, numbers)))


def elements_table(cycle: Cycle, offered: Collection[str] = ()) -> Table:
    """Tabulate the elements for download. A column that none uses is there only if `offered`."""
    units = dict.fromkeys(_IN_UNITS, _(terms.UNITS[cycle.unit])) | dict.fromkeys(
        _IN_MONEY, cycle.cost_unit
    )
    columns = {}
    for key in _NAMES:
        values = [_value(one, key) for one in cycle.elements]
        usual = "replaced" if key == "after_failure" else None
        if key in offered or any(value != usual for value in values):
            label = FIELDS[f"{_PATH}.#.{key}"].label
            columns[f"{label} [{units[key]}]" if key in units else label] = [
                _cell(key, value) for value in values
            ]
    return Table(_("Elements"), list(columns), list(zip(*columns.values(), strict=True)))


def _value(element: Element, key: str) -> Any:
    if key == "evidence":
        return evidence_cell(element)
    group, _dot, name = key.rpartition(".")
    return getattr(getattr(element, group) if group else element, name, None)


def _cell(key: str, value: Any) -> str:
    if key == "after_failure":
        return _(AFTER_FAILURE[value])
    if key == "life.family":
        return _(terms.FAMILIES[value])
    if key == "assumed":
        return _("yes") if value else ""
    return (value or "") if key in _TEXTS else exact(value)
