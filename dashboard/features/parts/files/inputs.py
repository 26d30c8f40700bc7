"""The inputs of a row's kind, and the method that they allow."""

import math
from typing import Any

from dashboard.features.parts import terms
from dashboard.features.parts.files.cells import PartRow, RowError
from dashboard.features.parts.files.columns import field, measure
from dashboard.features.parts.files.kinds import METHOD_NAMES, PartKind, choice, spelt
from dashboard.features.parts.files.units import without_float_noise
from dashboard.wording.fields import choice_label
from dashboard.wording.formats import exact, listed
from dashboard.wording.language import _
from models.parts.families import FAMILIES
from models.parts.family import Family, Input

_FROM_VALUE = ("capacitance", "frequency")
# By what a stress is a ratio of: what is applied, its rating, and their unit.
_RATIOS = {
    "power": ("power", "rated_power", "W"),
    "voltage": ("applied_voltage", "rated_voltage", "V"),
    "current": ("load_current", "rated_current", "A"),
}


def inputs_of(row: PartRow, kind: PartKind) -> dict[str, Any]:
    """Read the inputs of the row's kind, and choose the method.

    A cell that cannot be read raises RowError, unless it has no effect.
    """
    family = FAMILIES[kind.code]
    values = dict(kind.presets)
    faults: dict[str, RowError] = {}
    for one in family.inputs:
        try:
            if (value := _value(row, family, one)) is not None:
                values[one.key] = value
        except RowError as fault:
            faults[one.key] = fault
    usual = {one.key: one.usual for one in family.inputs if one.usual is not None}
    method = _method(row, family, usual | values | faults)
    for one in family.inputs:
        applies = one.applies(usual | values, family.count_only or method == "count")
        if one.key in faults:
            if applies:
                raise faults[one.key]
            row.notes.append(_unused_fault(one))
        elif applies and one.key in usual and one.key not in values:
            values[one.key] = one.usual
            row.notes.append(_usual_taken(family, one))
    if method == "stress" and "junction_rise" in family.by_key.keys() - values.keys():
        _note_ambient(row)
    return values if method == "stress" else {"method": method} | values


def _value(row: PartRow, family: Family, one: Input) -> Any:
    key = one.key
    if key == "stress":
        return _stress(row, one)
    if key in row.texts:
        return _chosen(row, family, one) if one.choices else row.amount(key, measure(one))
    if key in _FROM_VALUE and "value" in row.texts:
        return row.amount("value", one.unit)
    if key == "power" and {"stress", "rated_power"} <= row.texts.keys():
        share = row.amount("stress", measure(family.by_key["stress"]))
        return without_float_noise(share * row.amount("rated_power", one.unit))
    return None


def _chosen(row: PartRow, family: Family, one: Input) -> Any:
    choices = one.choices or {}
    if one.key in row.amounts:
        number = row.amount(one.key, measure(one))
        code = next((code for code in choices if code == number), None)
    else:
        code = choice(family.kind, one.key, row.text(one.key))
    if code is None:
        raise _not_among(row, one.key, list(map(str, choices)))
    return code


def _not_among(row: PartRow, key: str, expected: list[str]) -> RowError:
    return row.fault(
        key,
        _(
            "Must be one of {expected}, not “{input}”.",
            expected=listed(expected, 40),
            input=row.shown(key),
        ),
    )


def _stress(row: PartRow, one: Input) -> float | None:
    given = row.amount("stress", measure(one)) if "stress" in row.texts else None
    applied, rated, unit = _RATIOS.get(one.ratio_of, ("", "", ""))
    if applied not in row.texts or rated not in row.texts:
        return given
    if (rating := row.amount(rated, unit)) <= 0:
        raise row.fault(rated, _("Must be above {gt}.", gt=0))
    derived = without_float_noise(row.amount(applied, unit) / rating)
    if given is None:
        return derived
    if not math.isclose(given, derived, abs_tol=0.05):
        row.notes.append(_("The stress ratio disagrees with the rating. The ratio was used."))
    return given


def _method(row: PartRow, family: Family, stated: dict[str, Any]) -> str:
    if text := row.text("method"):
        if spelt(text) not in METHOD_NAMES:
            raise _not_among(row, "method", [_(words) for words in terms.METHODS.values()])
        return METHOD_NAMES[spelt(text)]
    missing = [
        _(one.words)
        for one in family.inputs
        if one.count is not None
        and one.needed
        and one.key not in stated
        and one.applies(stated, by_count=False)
    ]
    if not missing:
        return "stress"
    row.notes.append(
        _(
            "{kind}: parts count was used, for lack of: {inputs}.",
            kind=_(family.words),
            inputs=listed(missing),
        )
    )
    return "count"


def _unused_fault(one: Input) -> str:
    return _("“{name}” could not be read, but it has no effect here.", name=field(one.key).label)


def _usual_taken(family: Family, one: Input) -> str:
    return _(
        "{kind}: “{name}” is not given, so it was taken as “{value}”.",
        kind=_(family.words),
        name=_(one.words),
        value=choice_label(one.choices[one.usual]) if one.choices else exact(one.usual),
    )


def _note_ambient(row: PartRow) -> None:
    header = row.table.header("temperature") if "temperature" in row.texts else ""
    if {"ambient", "otoczenia"} & set(spelt(header).split()):
        row.notes.append(
            _(
                "“{column}” was taken as the junction's temperature. Add the junction rise, or "
                "the rate is too low.",
                column=header,
            )
        )
