"""What a column is for, and how its header is recognised."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from dashboard.files.tables.units import known_unit

_BRACKETED = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_LONGEST_HEADER = 200


def plain(text: str) -> str:
    """A text in plain spelling: lower-case words without accents or punctuation."""
    letters = unicodedata.normalize("NFKD", text.casefold().replace("ł", "l"))
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return " ".join(re.findall(r"[^\W_]+", bare))


def split_names(*lines: str) -> list[str]:
    """The names in lines such as "asset, asset id, vehicle", in their order."""
    return ", ".join(lines).split(", ")


def _joined(text: str) -> str:
    return plain(text).replace(" ", "")


def name_and_unit(header: str) -> tuple[str, str]:
    """Split a header into its name and its unit, both in plain spelling.

    “Odometer [km]” and “odometer_km” give ("odometer", "km").
    """
    header = header[:_LONGEST_HEADER]
    name = plain(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", _BRACKETED.sub(" ", header)))
    if bracketed := _BRACKETED.findall(header):
        return name or plain(bracketed[-1]), plain(bracketed[-1])
    words = name.split()
    for start in range(max(len(words) - 3, 0), len(words)):
        if known_unit(unit := " ".join(words[start:])):
            return " ".join(words[:start]) or name, unit
    return name, ""


@dataclass(frozen=True)
class ColumnRole:
    """What a column can be for. Where several headers fit, the earlier of `names` wins.

    `label` and `help` are marked with N_. With `by_values`, the reader itself chooses among
    several fitting columns, by what they hold.
    """

    key: str
    label: str
    names: Sequence[str]
    never_in_totals: bool = False
    help: str = ""
    rare: bool = False
    by_values: bool = False

    @cached_property
    def ranks(self) -> dict[str, int]:
        """Each name's place in the order of preference."""
        return {_joined(name): rank for rank, name in reversed(list(enumerate(self.names)))}


def candidates(headers: Sequence[str], roles: Sequence[ColumnRole]) -> list[tuple[str, int]]:
    """Each role's key with each column that fits it, the best fits first."""
    found = []
    for column, header in enumerate(headers):
        spellings = (_joined(header[:_LONGEST_HEADER]), _joined(name_and_unit(header)[0]))
        for exactness, spelling in enumerate(spellings):
            fitting = [
                (role.ranks[spelling], exactness, order, column)
                for order, role in enumerate(roles)
                if spelling in role.ranks
            ]
            found += fitting
            if fitting:
                break
    return [(roles[order].key, column) for _rank, _exactness, order, column in sorted(found)]


def assigned(headers: Sequence[str], roles: Sequence[ColumnRole]) -> dict[str, int]:
    """Give each role the best column that is still free."""
    columns: dict[str, int] = {}
    for key, column in candidates(headers, roles):
        if key not in columns and column not in columns.values():
            columns[key] = column
    return columns
