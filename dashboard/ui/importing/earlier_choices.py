"""Keeping the choices made for one file, where they also fit the next."""

from collections.abc import Callable, Collection
from typing import Any

from dashboard.files.tables.reading import LAST_RECORD, Reading
from models.base import Json

# Options by their paths, such as {"columns.date": "Done on", "basis": "meter"}.
Choices = Json

# The columns under whose headers a choice was made. Under another header, 1 may mean the opposite.
_RESTS_ON = {
    "codes": ("status", "censored"),
    "unit": ("time", "meter", "age"),
}


def read_with_earlier(
    read: Callable[[Choices], Reading[Any]],
    choices: Choices,
    earlier: Choices,
    earlier_headers: Collection[str],
) -> tuple[Reading[Any], Choices, Choices]:
    """Read a file, adding each earlier choice as soon as the reading has a place for it.

    Gives the reading, the choices in force, and the earlier ones that have found no place yet.
    An earlier choice that would make the file unreadable is dropped.
    """
    reading = read(choices)
    waiting = {path: value for path, value in earlier.items() if path not in choices}
    while fitting := {
        path: value
        for path, value in waiting.items()
        if _fits(path, value, reading, set(earlier_headers))
    }:
        # Columns go first and alone, because they decide what the other choices refer to.
        columns = {path: value for path, value in fitting.items() if path.startswith("columns.")}
        added = columns or fitting
        waiting = {path: value for path, value in waiting.items() if path not in added}
        tried = read(choices | added)
        if reading.error or not tried.error:
            reading, choices = tried, choices | added
        elif "basis" in added and len(added) > 1:
            waiting["basis"] = added["basis"]
    return reading, choices, waiting


def _fits(path: str, value: Any, reading: Reading[Any], earlier_headers: set[str]) -> bool:
    option, _dot, key = path.partition(".")
    settings = {setting.option: setting for setting in reading.settings}
    for role in _RESTS_ON.get(option, ()):
        column = settings.get(f"columns.{role}")
        if column and column.value and column.value not in earlier_headers:
            return False
    same_layout = set(reading.headers) <= earlier_headers
    if option == "codes":
        return any(code.text == key for code in reading.codes)
    if option == "groups":
        return reading.grouping is not None
    if option == "set_aside":
        return bool(reading.planned_work)
    if option == "skip_assets":
        return same_layout and bool(reading.headers)
    setting = settings.get(path)
    if setting is None:
        return False
    if option == "end":
        # A typed end would cut off the newer records.
        return bool(value == LAST_RECORD)
    if option in ("dates", "decimal", "encoding"):
        # What a file shows of itself outweighs what was said of another.
        return same_layout and bool(setting.question)
    if option == "columns" and not value:
        return same_layout
    return value in (setting.choices or ())
