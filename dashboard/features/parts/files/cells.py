"""A parts list's rows, each with its filled cells as text and as amounts."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from dashboard.features.parts.files import columns
from dashboard.features.parts.files.references import letter_of
from dashboard.features.parts.files.units import (
    CELSIUS,
    COUNT,
    PER_MILLION_HOURS,
    SHARE,
    converted,
    figure_and_unit,
    unambiguous_frequency,
)
from dashboard.files.tables import InputTable
from dashboard.files.tables.grid import Cell
from dashboard.files.tables.numbers import clock_hours
from dashboard.wording.formats import shortened
from dashboard.wording.language import _
from models.parts.families import FAMILIES

_TEXTS = ("ref", "name", "assembly", "unplaced")
_FOOTPRINTS = ("footprint", "package")
_NUMERIC = {"quantity", "value", "applied_voltage", "load_current", *columns.TIMES} | {
    one.key
    for family in FAMILIES.values()
    for one in family.inputs
    if not any(isinstance(code, str) for code in one.choices or ())
}


class RowError(Exception):
    """Why a row cannot be placed, in the user's language."""


@dataclass(frozen=True)
class Amounts:
    """A column's figures, and its header's unit."""

    figures: list[float]
    unit: str
    # A spreadsheet stores 50 % as 0.5, so under a header in per cent this can be either.
    all_fractions: bool


@dataclass
class PartRow:
    """One row of a parts list, with its filled cells by their roles.

    `notes` are the warnings to give if the row is placed. `remarks` are its cells in the columns
    that have no role, each after its header.
    """

    table: InputTable
    amounts: dict[str, Amounts]
    index: int
    texts: dict[str, str]
    remarks: list[tuple[str, str]]
    notes: list[str] = field(default_factory=list)
    used: set[str] = field(default_factory=set)
    # A cell under “Type” that only describes the part, such as SMD.
    loose_type: str = ""

    @property
    def name(self) -> str:
        keys = ("name", "description", "comment", "device", "value")
        return next((self.texts[key] for key in keys if key in self.texts), "")

    @cached_property
    def letter(self) -> str:
        """The letter of the row's references, such as R."""
        return letter_of(self.texts.get("ref", ""))

    @property
    def footprint(self) -> str:
        """The role of the cell that holds the footprint, if any. Eagle heads it “Package”."""
        return next((key for key in _FOOTPRINTS if key in self.texts), "")

    def text(self, key: str) -> str:
        """Read a cell's text, and note that it was used."""
        self.used.add(key)
        return self.texts.get(key, "")

    def shown(self, key: str) -> str:
        """A cell's text, shortened for a message."""
        return shortened(self.texts[key], 40)

    def fault(self, key: str, problem: str) -> RowError:
        """Make the error for a problem in one cell, naming its column."""
        name = self.table.header(key) if self.table.has(key) else columns.field(key).label
        return RowError(f"{name}: {problem}")

    def amount(self, key: str, target: str) -> float:
        """A filled cell in the target's unit. Its own unit goes before the header's."""
        text, column = self.text(key), self.amounts[key]
        figure = column.figures[self.index]
        if target == "h" and ":" in text and converted(1, column.unit or "h", "h") == 1:
            figure, text = clock_hours(text), ""
        own = figure_and_unit(_leading(text) if key == "value" else text)[1]
        unit = own or column.unit
        if math.isnan(figure):
            problem = _(
                "Must be a number, such as 2.5 or 1e-5, not “{input}”.", input=self.shown(key)
            )
            raise self.fault(key, problem)
        if not unit:
            return self._bare(key, figure, target)
        if target == SHARE and not own and unit == "%" and column.all_fractions:
            raise self.fault(
                key, _("No value is above 1 %. Write % in each cell, or take it out of the header.")
            )
        value = converted(figure, unit, target)
        if value is None or (key == "value" and _has_rival(text, target)):
            problem = _(
                "“{input}” cannot be read with the unit “{unit}”.",
                input=self.shown(key),
                unit=shortened(unit, 40),
            )
            raise self.fault(key, problem)
        return value

    def _bare(self, key: str, figure: float, target: str) -> float:
        if key == "value" or target == PER_MILLION_HOURS:
            units = target if key == "value" else f"FIT, {target}, 1/h"
            raise self.fault(
                key, _("Name the unit in the header or the cell, such as {units}.", units=units)
            )
        if target not in (SHARE, COUNT, CELSIUS):
            self.notes.append(
                _(
                    "“{column}” names no unit, so it was read in {unit}.",
                    column=self.table.header(key),
                    unit=target,
                )
            )
        return figure


def _pieces(text: str) -> list[str]:
    return re.split(r",?[\s/;]+", re.sub(r"(?<=\d)\s(?=[^\W\d]+\b)", "", text))


def _leading(text: str) -> str:
    """The first amount in a value: the 100nF of “100 nF/50 V X7R”."""
    first = _pieces(text)[0]
    return first if any(map(str.isalpha, first)) else text


def _has_rival(text: str, target: str) -> bool:
    """Whether a second amount of the same kind follows the first, as in 100n/220n."""
    others = _pieces(text)[1:] if _leading(text) != text else []
    units = (figure_and_unit(piece)[1] for piece in others)
    return any(unit and converted(1, unit, target) for unit in units)


def _amounts(table: InputTable, key: str) -> Amounts:
    def figure(cell: Cell) -> Cell:
        general = key == "value" and isinstance(cell, str)
        return unambiguous_frequency(*figure_and_unit(_leading(str(cell)) if general else cell))

    figures = table.numbers(key, figure)
    fractions = not (figures[table.kept] > 1).any()
    return Amounts(figures.tolist(), columns.header_unit(table, key), fractions)


def rows_of(table: InputTable) -> Iterator[PartRow]:
    """Make a PartRow of each row that is not rejected."""
    amounts = {key: _amounts(table, key) for key in table.places if key in _NUMERIC}
    texts: list[dict[str, str]] = [{} for _row in table.rows]
    for key in table.places:
        cells = table.text(key)
        filled = table.column(key).filled if key in _TEXTS else ~table.empty(key)
        for index in np.flatnonzero(filled).tolist():
            texts[index][key] = cells[index]
    spare = [(table.headers[place], table.columns[place]) for place in table.spare]

    def remarks(at: int) -> list[tuple[str, str]]:
        return [(header, text) for header, one in spare if (text := one.texts[one.codes[at]])]

    kept = np.flatnonzero(table.kept).tolist()
    return (PartRow(table, amounts, at, texts[at], remarks(at)) for at in kept)
