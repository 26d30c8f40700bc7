"""What a row's words say where its cells do not. Each guess is noted."""

import math
import re
from typing import Any

from dashboard.features.parts.files.cells import PartRow, RowError
from dashboard.features.parts.files.columns import WORDY
from dashboard.features.parts.files.described import (
    LONGEST_TEXT,
    DescribedKind,
    kind_described,
    kind_of_footprint,
)
from dashboard.features.parts.files.kinds import PartKind, kind_named, spelt
from dashboard.features.parts.files.units import converted, figure_and_unit, unambiguous_frequency
from dashboard.features.parts.files.vocabulary import LETTERED, USUAL, WORD_LENGTHS, type_in
from dashboard.files.tables.numbers import point_and_comma
from dashboard.wording.fields import choice_label
from dashboard.wording.formats import exact
from dashboard.wording.language import _
from models.parts.families import FAMILIES

_BROAD_NAMES = ("diode", "dioda", "transistor", "tranzystor", "ptc")
_FIGURE = r"(?<![\w.,/])\d+(?:[.,]\d+)? ?"
_AMOUNTS = {
    "capacitance": re.compile(rf"{_FIGURE}[pnuµμ]F\b", re.IGNORECASE),
    "frequency": re.compile(rf"{_FIGURE}[kKM]H[zZ]\b"),
    # In capitals, KB is as often bits as bytes.
    "kilobits": re.compile(rf"{_FIGURE}(?:[kKMG](?:(?i:bits?)|b)|kB)\b"),
}


def guessed_kind(row: PartRow) -> PartKind:
    """Guess the kind of a row that states none. Raises RowError unless the rest of it is clear."""
    keys = [key for key in ("style", *WORDY) if key in row.texts]
    verdict = kind_described(tuple(row.texts[key] for key in keys), row.letter)
    if by_footprint := _overruling_footprint(row, verdict):
        return by_footprint
    named = _named(row)
    if verdict and verdict.kind and (not named or spelt(row.name) in _BROAD_NAMES):
        if keys[verdict.source] == "style":
            row.loose_type = row.texts.pop("style")
        return taken_from(row, keys[verdict.source], verdict.kind)
    if named:
        row.notes.append(_("The kind was taken from the name."))
        return named
    if verdict:
        raise _in_doubt(row, keys[verdict.source])
    if not (kind := kind_named(USUAL.get(row.letter, ""))):
        raise row.fault("kind", _("A value is needed here."))
    row.notes.append(
        _("The kind “{kind}” was taken from the reference.", kind=_(FAMILIES[kind.code].words))
    )
    return kind


def _overruling_footprint(row: PartRow, verdict: DescribedKind | None) -> PartKind | None:
    """The footprint's kind, where the words say less."""
    footprint = row.texts.get(row.footprint, "")
    code = kind_of_footprint(footprint, row.letter)
    if verdict and verdict.kind:
        overrules = code == "optoelectronic" and spelt(row.name) in _BROAD_NAMES
        # “16 MHz” is an oscillator's value too.
        if verdict.kind == "crystal" and "oscillator" in spelt(footprint):
            raise _in_doubt(row, row.footprint)
    elif verdict:
        # A connector or a switch is often named after what it serves, such as “Motor”.
        overrules = code in ("connector", "connection", "switch") and "description" not in row.texts
    else:
        overrules = not _named(row)
    return taken_from(row, row.footprint, code) if code and overrules else None


def _named(row: PartRow) -> PartKind | None:
    """The kind that the row's name spells, if any.

    A name that is just a kind's goes before the reference. A value does not.
    """
    kind = kind_named(row.name)
    if not kind or row.texts.keys() & {"name", "description"}:
        return kind
    return kind if kind.code in LETTERED.get(row.letter, (kind.code,)) else None


def _in_doubt(row: PartRow, key: str) -> RowError:
    return RowError(
        _(
            "“{input}” does not show the kind beyond doubt. Name it in a column “Kind”, or give "
            "the supplier's rate.",
            input=row.shown(key),
        )
    )


def confirmed_kind(row: PartRow) -> PartKind | None:
    """The kind in a category such as “Ceramic capacitors”, if the reference bears it out."""
    verdict = kind_described((row.text("kind"),), row.letter)
    if verdict and verdict.kind and row.letter in LETTERED:
        return taken_from(row, "kind", verdict.kind)
    return None


def taken_from(row: PartRow, key: str, code: str) -> PartKind:
    """Make the kind with this code, and note from which column it was taken."""
    row.notes.append(
        _(
            "The kind “{kind}” was taken from “{column}”.",
            kind=_(FAMILIES[code].words),
            column=row.table.header(key),
        )
    )
    if code == "connection":
        row.notes.append(
            _("A terminal block counts as one connection. Give its poles as the quantity.")
        )
    return PartKind(code, {})


def with_described_inputs(row: PartRow, kind: PartKind) -> PartKind:
    """Add the type and the size from the description, where no cell gives them.

    A row that states its method is complete.
    """
    if "method" in row.texts:
        return kind
    family = FAMILIES[kind.code]
    keys = [key for key in ("kind", *WORDY, row.footprint) if key in row.texts]
    text = " ; ".join(
        one[:LONGEST_TEXT] for one in (row.loose_type, *map(row.texts.__getitem__, keys))
    )
    # A kind that was stated as optoelectronic need not be an LED.
    stated = kind.code in ("optoelectronic", "connection") and kind_named(row.text("kind"))
    found: dict[str, Any] = {} if stated else type_in(kind.code, spelt(text) or "?")
    if "bits" in family.by_key:
        found["bits"] = _word_length(spelt(text))
    for key in _AMOUNTS.keys() & family.by_key.keys():
        if key == "kilobits" or "value" not in row.texts:
            found[key] = _amount(text, key, family.by_key[key].unit)
    if "temperature" not in row.texts:
        # Parts count has no use for it.
        found.pop("capacitance", None)
    presets = dict(kind.presets)
    for key, value in found.items():
        if value is not None and key not in presets and key not in row.texts:
            one, presets[key] = family.by_key[key], value
            shown = choice_label(one.choices[value]) if one.choices else exact(value)
            row.notes.append(
                _(
                    "{kind}: “{name}” was taken as “{value}”, going by the part's description.",
                    kind=_(family.words),
                    name=_(one.words),
                    value=f"{shown} {one.unit}".strip(),
                )
            )
    return PartKind(kind.code, presets)


def _word_length(text: str) -> int | None:
    """A processor's word length in bits, from its description.

    The core goes first, since a description may go on to a 16-bit timer.
    """
    lengths = {bits for bits, cores in WORD_LENGTHS.items() if cores.search(text)} or {
        int(bits) for bits in re.findall(r"\b(8|16|32|64) ?bit\b(?! (?:adc|dac|timer|pwm))", text)
    }
    return lengths.pop() if len(lengths) == 1 else None


def _amount(text: str, key: str, target: str) -> float | None:
    """Find an input's amount in a description. None unless the text gives just one."""
    values = set()
    for written in _AMOUNTS[key].findall(text):
        figure, unit = figure_and_unit(written)
        readings = point_and_comma(unambiguous_frequency(figure, unit))
        values |= {converted(one, unit, target) for one in readings if not math.isnan(one)}
    return values.pop() if len(values) == 1 else None
