"""A copy of a section's values, and which of them the section still holds.

A copy has the shape of its section. It holds the named inputs that can shape an answer: free
text is left out, but for the names of rows, and a long value is replaced by its digest.
"""

import hashlib
import json
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import Any

from dashboard.wording.fields import field_at
from models.base import Json

Path = tuple[str | int, ...]
_ROW_NAMES = ("id", "ref", "name")
_PLAIN = {float, int, str, bool}
# A row that was both renamed and moved is looked for only this far down a list.
_MOST_ROWS_SEARCHED = 200

known_field = lru_cache(maxsize=2048)(field_at)


def row_name(row: Json) -> str:
    for key in _ROW_NAMES:
        if name := row.get(key):
            return str(name)
    return ""


def _is_table(value: object) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(one, dict) for one in value)


def _short(value: object) -> object:
    """A plain value as it is, and a digest of any other."""
    if not isinstance(value, dict | list):
        return value

    # A browser writes 1.0 as 1, and the last digits of a fit differ between machines.
    def rounded(number: str) -> str:
        return f"{float(number):.6g}"

    plain = json.loads(json.dumps(value), parse_int=rounded, parse_float=rounded)
    return hashlib.sha256(json.dumps(plain, sort_keys=True).encode()).hexdigest()[:16]


def _is_input(path: Path, value: object) -> bool:
    field = known_field(path)
    return bool(field and value is not None and (field.choices or not isinstance(value, str)))


def copy_of(values: Json, at: Path, wanted: Callable[[Path], bool] = lambda _path: True) -> Json:
    """Copy the `wanted` inputs among the values that stand at a path."""
    copy: Json = {}
    for key, value in values.items():
        path = (*at, key)
        if _is_table(value):
            rows = [copy_of(row, (*path, place), wanted) for place, row in enumerate(value)]
            if any(rows):
                copy[key] = [_named(row, whole) for row, whole in zip(rows, value, strict=True)]
        elif isinstance(value, dict) and (group := copy_of(value, path, wanted)):
            copy[key] = group
        elif _is_input(path, value) and wanted(path):
            copy[key] = _short(value)
    return copy


def _named(copy: Json, row: Json) -> Json:
    return {key: row[key] for key in _ROW_NAMES if row.get(key)} | copy


def size(copy: Any) -> int:
    """How many inputs a copy holds."""
    if isinstance(copy, dict):
        values = [value for key, value in copy.items() if key not in _ROW_NAMES]
        return sum([1 if type(value) in _PLAIN else size(value) for value in values])
    return sum(map(size, copy)) if isinstance(copy, list) else 1


def unchanged(copy: Any, values: Any, at: Path) -> Iterator[Path]:
    """The paths of the inputs that still equal their copy."""
    if isinstance(copy, dict) and isinstance(values, dict):
        for key, value in copy.items():
            if key not in values or key in _ROW_NAMES:
                continue
            # Most values are plain, and every move of a slider comes through here.
            if type(value) in _PLAIN and type(values[key]) in _PLAIN:
                if value == values[key]:
                    yield (*at, key)
            else:
                yield from unchanged(value, values[key], (*at, key))
    elif _is_table(copy) and _is_table(values):
        for place, row in sorted(_paired(copy, values).items()):
            yield from unchanged(row, values[place], (*at, place))
    elif _short(copy) == _short(values):
        yield at


def _paired(copies: list[Json], rows: list[Json]) -> dict[int, Json]:
    """The copy that each row came from: by name, else by most of its values, else by place."""
    places = {row_name(row): place for place, row in reversed(list(enumerate(rows)))}
    paired: dict[int, Json] = {}
    renamed = []
    for was, copy in enumerate(copies):
        place = places.get(name) if (name := row_name(copy)) else None
        if place is not None and place not in paired:
            paired[place] = copy
        elif size(copy):
            renamed.append((was, copy))
    for was, copy in renamed[:_MOST_ROWS_SEARCHED]:
        free = [place for place in range(len(rows))[:_MOST_ROWS_SEARCHED] if place not in paired]
        shared = {place: len(list(unchanged(copy, rows[place], ()))) for place in free}
        best = max(free, key=shared.__getitem__, default=None)
        # Two shared values, such as a family and a severity, are no sign of a common origin.
        if best is not None and shared[best] > max(2, size(copy) / 2):
            paired[best] = copy
        elif was in shared and len(copies) in (1, len(rows)):
            paired[was] = copy
    return paired
