"""A table's rows as items of a scenario's list: what the element and parts readers share."""

import math
from collections.abc import Mapping
from typing import Any

from dashboard.files.tables import ColumnRole, InputTable, plain
from dashboard.wording.fields import FIELDS
from dashboard.wording.language import in_every_language
from models.base import Floats

# In plain spelling.
YES = ("yes", "y", "true", "1", "x", "tak", "t", "prawda", "ja", "✓", "✔")
NO = ("no", "n", "false", "0", "nie", "falsz", "nein")


def field_role(path: str, key: str, other_names: str = "") -> ColumnRole:
    """A column known by its field's own heading in any language, and by some usual names."""
    words = FIELDS[f"{path}.#.{key}"].words
    names = [*in_every_language(words), key, *filter(None, other_names.split(", "))]
    return ColumnRole(key, words, names)


def spellings(choices: Mapping[str, str]) -> dict[str, str]:
    """Each choice's code, by the plain spelling of the code and of its words."""
    by_words = {
        plain(name): code for code, words in choices.items() for name in in_every_language(words)
    }
    return by_words | {plain(code): code for code in choices}


def numbers_or_text(table: InputTable, key: str, numbers: Floats) -> list[float | str | None]:
    """A column's cells as values to validate.

    A cell that is no number stays text, so that validation can name it.
    """
    cells = zip(numbers.tolist(), table.text(key), table.empty(key), strict=True)
    return [None if empty else text if math.isnan(value) else value for value, text, empty in cells]


def error_cells(table: InputTable, index: int) -> dict[str, str]:
    """A row's errors, such as #REF!, by their roles."""
    columns = {key: table.columns[place] for key, place in table.places.items()}
    return {
        key: column.texts[column.codes[index]]
        for key, column in columns.items()
        if column.errors[column.codes[index]]
    }


def nested(flat: Mapping[str, Any]) -> dict[str, Any]:
    """Nest dotted keys, dropping empty values: {"life.mean": 5} gives {"life": {"mean": 5}}."""
    item: dict[str, Any] = {}
    for path, value in flat.items():
        if value is not None and value != "":
            group, _dot, key = path.rpartition(".")
            (item.setdefault(group, {}) if group else item)[key] = value
    return item
