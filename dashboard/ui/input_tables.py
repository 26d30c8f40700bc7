"""A section's inputs in words, for reports and comparisons."""

import datetime
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from pydantic import BaseModel

from dashboard.ui.analysis import Analysis
from dashboard.wording.fields import FIELDS, Field, choice_label, field_at
from dashboard.wording.formats import Dated, as_given
from dashboard.wording.language import _
from dashboard.wording.table import Table

Steps = tuple[str | int, ...]
# What a scenario remembers of its records and its last plan is no input.
_REMEMBERED = (
    "practice",
    "proposed",
    "rests_on",
    "log",
    "previous",
    "fleet_id",
    "orders",
    "adopted",
    "look_back",
)


@dataclass(frozen=True)
class Entry:
    """One input's heading, and its value as text."""

    heading: str
    text: str


@dataclass(frozen=True)
class Inputs:
    """A section's entries by their keys.

    `lists` has each list's rows by name, so that order does not count.
    """

    single: dict[str, Entry]
    lists: dict[str, dict[str, dict[str, Entry]]]


def worded(analysis: Analysis, inputs: BaseModel, *, with_defaults: bool = False) -> Inputs:
    """Each of a section's inputs with its heading and its value as text.

    `with_defaults` adds those that a file leaves out while they have their usual value.
    """
    dumped = inputs.model_dump(exclude_none=True)
    if with_defaults:
        _add_defaults(inputs, dumped)
    section = analysis.section
    single: dict[str, Entry] = {}
    lists = {}
    for key, value in dumped.items():
        if key in _REMEMBERED:
            continue
        if isinstance(value, list) and value and isinstance(value[0], dict):
            lists[FIELDS[f"{section}.{key}"].label] = _rows(analysis, key, value)
        else:
            group = FIELDS.get(f"{section}.{key}") if isinstance(value, dict) else None
            for name, one in _entries((section,), {key: value}):
                single[name] = Entry(f"{group.label}: {one.heading}", one.text) if group else one
    return Inputs(single, lists)


def _add_defaults(given: object, dumped: Any) -> None:
    if isinstance(given, BaseModel) and isinstance(dumped, dict):
        for key, value in given:
            if key in dumped:
                _add_defaults(value, dumped[key])
            elif isinstance(value, str | int | float):
                dumped[key] = value
    elif isinstance(given, list | tuple):
        for row, dumped_row in zip(given, dumped, strict=True):
            _add_defaults(row, dumped_row)


def _rows(analysis: Analysis, key: str, rows: list[dict[str, Any]]) -> dict[str, dict[str, Entry]]:
    found, seen = {}, Counter[str]()
    for place, row in enumerate(rows):
        name = row.get("id") or row.get("ref") or row.get("name") or str(place + 1)
        seen[name] += 1
        found[name if seen[name] == 1 else f"{name} ({seen[name]})"] = dict(
            _entries((analysis.section, key, 0), analysis.listed_row(row), analysis.row_fields(row))
        )
    return found


def _entries(
    path: Steps, values: dict[Any, Any], own: Mapping[str, Field] | None = None, prefix: str = ""
) -> Iterator[tuple[str, Entry]]:
    for key, value in values.items():
        if key in _REMEMBERED:
            continue
        if isinstance(value, list | tuple) and ".".join(map(str, (*path, key, 0))) in FIELDS:
            value = dict(enumerate(value))
        if isinstance(value, dict):
            yield from _entries((*path, key), value, None, f"{prefix}{key}.")
        elif value not in (None, "", []):
            field = (own or {}).get(key) or field_at((*path, key)) or Field(f"{prefix}{key}")
            yield f"{prefix}{key}", Entry(field.heading, _text(field, value))


def _text(field: Field, value: Any) -> str:
    if isinstance(value, list | tuple):
        return "; ".join(_text(field, one) for one in value)
    if field.choices:
        # A usual value may have no words: its box is left empty.
        return choice_label(field.choices[value]) if value in field.choices else ""
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    if isinstance(value, datetime.date):
        return Dated(value)
    return value if isinstance(value, str) else as_given(value * field.factor)


def single_table(title: str, inputs: Inputs) -> Table:
    """Tabulate the inputs that belong to no list."""
    rows = [[one.heading, one.text] for key, one in inputs.single.items() if key != "note"]
    note = inputs.single.get("note")
    return Table(title, [_("Input"), _("Value")], rows, note.text if note else "")


def list_table(
    title: str, rows: dict[str, dict[str, Entry]], most_columns: int | None = None
) -> Table:
    """Tabulate a list of inputs, such as the elements.

    Past `most_columns`, the inputs that not every row has share one column.
    """
    headings = {key: one.heading for row in rows.values() for key, one in row.items()}
    kept = list(headings)
    if most_columns and len(kept) > most_columns:
        kept = [key for key in kept if all(key in row for row in rows.values())][: most_columns - 2]
    columns = [headings[key] for key in kept]
    cells = [[row[key].text if key in row else "" for key in kept] for row in rows.values()]
    if len(kept) < len(headings):
        columns.append(_("Other inputs"))
        for line, row in zip(cells, rows.values(), strict=True):
            others = (one for key, one in row.items() if key not in kept)
            line.append("; ".join(f"{one.heading}: {one.text}" for one in others))
    return Table(title, columns, cells)
