"""One row of a parts list as an item."""

import math
import re
from typing import Any

from pydantic import ValidationError

from dashboard.features.parts.files.cells import PartRow, RowError
from dashboard.features.parts.files.columns import INPUTS, ITEM_KEYS, TIMES
from dashboard.features.parts.files.guesses import (
    confirmed_kind,
    guessed_kind,
    with_described_inputs,
)
from dashboard.features.parts.files.inputs import inputs_of
from dashboard.features.parts.files.kinds import PartKind, choice, kind_named, refined, spelt
from dashboard.features.parts.files.references import count_designators, may_be_several
from dashboard.features.parts.files.units import COUNT
from dashboard.files.rows import error_cells, nested
from dashboard.files.tables.numbers import point_and_comma
from dashboard.wording.fields import dotted
from dashboard.wording.language import _
from dashboard.wording.problems import problems
from models.parts import Item
from models.parts.families import FAMILIES

_MOUNTINGS = ("smd", "smt", "tht", "th", "through hole", "surface mount", "przewlekany")
_FACTOR = re.compile(r"\s*(\w+)\s*=\s*(\S+)\s*")
_MAY_GO_UNUSED = {*INPUTS, "applied_voltage", "load_current"} - {"package"}


def item_of(row: PartRow) -> dict[str, Any]:
    """Read a row as an item. Raises RowError if the row cannot be placed."""
    if spelt(row.texts.get("style", "")) in _MOUNTINGS:
        row.loose_type = row.texts.pop("style")
    kind = with_described_inputs(row, _with_style(row, _kind(row)))
    name = row.name
    flat = {
        "ref": row.text("ref") or name or _("Row {number}", number=row.table.rows[row.index]),
        "kind": kind.code,
        "name": name,
        "quantity": _quantity(row),
        "assembly": row.text("assembly"),
        **inputs_of(row, kind),
        "factors": _factors(row),
        **{key: row.amount(key, "h") for key in TIMES if key in row.texts},
    }
    item = nested({key: _whole(value) for key, value in flat.items()})
    try:
        Item.model_validate(item)
    except ValidationError as error:
        problem = problems(error, "parts", "items", 0, typed=True)[0]
        key = dotted(problem.path[3:])
        raise row.fault(key if key in ITEM_KEYS else str(problem.path[3]), problem.text) from None
    row.notes += [
        _("“{column}” holds the error {error}.", column=row.table.header(key), error=text)
        for key, text in error_cells(row.table, row.index).items()
    ]
    row.notes += [
        _("“{column}” was not used for this kind.", column=row.table.header(key))
        for key in row.texts
        if key in _MAY_GO_UNUSED and key not in row.used
    ]
    return item


def _whole(value: Any) -> Any:
    return int(value) if isinstance(value, float) and value.is_integer() and value < 1e15 else value


def _kind(row: PartRow) -> PartKind:
    if text := row.text("kind"):
        if kind := kind_named(text) or confirmed_kind(row):
            return kind
        problem = _(
            "“{input}” is not a known kind. Name one such as resistor, capacitor or known rate.",
            input=row.shown("kind"),
        )
        raise row.fault("kind", problem)
    if reason := row.text("unplaced"):
        raise RowError(reason)
    # Many lists head their kinds “Type”.
    if kind := kind_named(row.texts.get("style", "")):
        del row.texts["style"]
        return kind
    if "rate" in row.texts:
        return PartKind("known", {})
    return guessed_kind(row)


def _with_style(row: PartRow, kind: PartKind) -> PartKind:
    style, family = row.texts.get("style"), FAMILIES[kind.code]
    if not style or ("style" in family.by_key and choice(kind.code, "style", style)):
        return kind
    if closer := refined(kind, row.text("kind") or kind.code, style):
        del row.texts["style"]
        return PartKind(kind.code, {**kind.presets, **closer.presets})
    return kind


def _quantity(row: PartRow) -> float:
    listing = count_designators(ref := row.text("ref"))
    if "quantity" in row.texts:
        quantity = row.amount("quantity", COUNT)
        if listing and listing[0] != quantity:
            row.notes.append(
                _("The quantity disagrees with the references. The quantity was used.")
            )
        return quantity
    if listing:
        return listing[0]
    if may_be_several(ref):
        problem = _("“{input}” cannot be counted. Give the quantity.", input=row.shown("ref"))
        raise row.fault("ref", problem)
    row.notes.append(_("No quantity is given, so it was taken as 1."))
    return 1


def _factors(row: PartRow) -> dict[str, float] | None:
    factors: dict[str, float] = {}
    for entry in filter(str.strip, row.text("factors").split(";")):
        match = _FACTOR.fullmatch(entry)
        readings = point_and_comma(match[2]) if match else ()
        values = {value for value in readings if not math.isnan(value)}
        if not match or len(values) != 1 or match[1] in factors:
            problem = _(
                "Write them as pi_Q=2; pi_E=0.5, not “{input}”.", input=row.shown("factors")
            )
            raise row.fault("factors", problem)
        factors[match[1]] = values.pop()
    return factors or None
