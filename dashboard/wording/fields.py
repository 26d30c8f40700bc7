"""What each input of a scenario is called. In a path, # stands for a row, and * for any key."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from dashboard.wording.language import N_, _
from models.base import JOINED

PER_HOUR = "1/h"
PERCENT = "%"


@dataclass(frozen=True)
class Field:
    """An input's words. All but the symbol are marked with N_, and translated when shown."""

    words: str
    symbol: str = ""
    unit: str = ""
    help: str = ""
    choices: Mapping[Any, str] | None = None
    # The path of the input that holds its unit, and the unit while that is empty.
    unit_from: tuple[str, str] | None = None

    @property
    def label(self) -> str:
        """The translated words with the symbol."""
        return f"{_(self.words)}\N{NO-BREAK SPACE}{self.symbol}".strip()

    @property
    def heading(self) -> str:
        """The label with the unit."""
        return f"{self.label} [{_(self.unit)}]" if self.unit else self.label

    @property
    def factor(self) -> int:
        """What the stored value is multiplied by to be shown: 100 for a percentage."""
        return 100 if self.unit == PERCENT else 1


def choice_label(words: str) -> str:
    """Translate a choice's words, part by part."""
    return JOINED.join(_(part) for part in words.split(JOINED))


def under(prefix: str, fields: Mapping[str, Field]) -> dict[str, Field]:
    """Put a prefix before each field's path."""
    return {f"{prefix}.{key}": field for key, field in fields.items()}


# Every input by its path. Each feature adds its own when its package is imported.
FIELDS: dict[str, Field] = {"name": Field(N_("Scenario"))}


def declare_section(section: str, title: str, fields: Mapping[str, Field]) -> None:
    """Add a section's title and inputs to FIELDS, so that forms and errors can name them."""
    FIELDS[section] = Field(title)
    FIELDS.update(under(section, {"note": Field(N_("Note on the inputs")), **fields}))


def declare_unit(path: str, default: str, *inputs: str) -> None:
    """Say that these inputs are in the unit set at `path`, so that it may be typed after them.

    Without a path, the unit is always the default.
    """
    FIELDS.update({key: replace(FIELDS[key], unit_from=(path, default)) for key in inputs})


Path = Sequence[str | int]


def dotted(path: Path) -> str:
    return ".".join(map(str, path))


def field_at(path: Path) -> Field | None:
    """The words for the input at this path, in whichever row of a list."""
    pattern = [("#" if isinstance(step, int) else step) for step in path]
    if pattern[-1:] == ["#"]:
        return FIELDS.get(dotted(path)) or field_at(path[:-1])
    return FIELDS.get(dotted(pattern)) or FIELDS.get(dotted([*pattern[:-2], "*", *pattern[-1:]]))


def place(path: Path) -> str:
    """Word where an input is, such as “Elements, row 3, Mean life”."""
    words = []
    for index, step in enumerate(path[:-1]):
        if isinstance(step, int) and (rows := field_at(path[:index])):
            words += [rows.label, _("row {number}", number=step + 1)]
    field = field_at(path)
    label = field.label if field else " / ".join(one.label for one in _within(path)[:2])
    return ", ".join([*words, label]) if label else dotted(path)


def _within(path: Path) -> list[Field]:
    """The inputs of a group that has no name of its own."""
    steps = ["#" if isinstance(step, int) else step for step in path]
    groups = (f"{dotted(steps)}.", f"{dotted([*steps[:-1], '*'])}.")
    return [field for key, field in FIELDS.items() if key.startswith(groups)]
