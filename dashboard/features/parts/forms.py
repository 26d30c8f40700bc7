"""The selected item's inputs and formula. Both follow from its family's description."""

import re

from dash.development.base_component import Component

from dashboard.features.parts.fields import PART_INPUTS, factor_symbol
from dashboard.features.parts.findings import SolvedParts, item_name, other_units, rate_text
from dashboard.features.parts.terms import FACTORS, TASKS
from dashboard.ui.component import Widget
from dashboard.ui.inputs import box, described, fold, unless, when
from dashboard.wording.fields import Field
from dashboard.wording.formats import exact, number
from dashboard.wording.language import _
from models.base import Json
from models.parts.families import FAMILIES
from models.parts.family import Family, Input
from models.parts.stress import part_of

_ITEM = "parts.items.#"
_KEPT_ACROSS_KINDS = ["ref", "name", "quantity", "assembly", "repair_hours", "tasks"]


def item_form() -> list[Component]:
    fresh = {"ref": "X", "quantity": 1} | _initial_values(FAMILIES["resistor"])
    starts = {kind: _initial_values(family) for kind, family in FAMILIES.items()}
    one_method = [kind for kind, family in FAMILIES.items() if family.count_only or kind == "known"]
    return [
        Widget(
            "Picker",
            path="parts.items",
            label=_("Item"),
            unnamed=_("Item"),
            fresh=fresh,
            surfaces=True,
        ),
        box(f"{_ITEM}.kind", starts=starts, keeps=_KEPT_ACROSS_KINDS),
        box(f"{_ITEM}.quantity", placeholder="1"),
        unless(f"{_ITEM}.kind", box(f"{_ITEM}.method", implied="stress"), among=one_method),
        *(
            when(f"{_ITEM}.kind", *(_control(family, one) for one in family.inputs), among=[kind])
            for kind, family in FAMILIES.items()
        ),
        fold(
            _("Name and assembly"),
            *(box(f"{_ITEM}.{key}", "text") for key in ("ref", "name", "assembly")),
        ),
        fold(
            _("Repair time, whole or by task"),
            box(f"{_ITEM}.repair_hours"),
            *(box(f"{_ITEM}.tasks.{task}") for task in TASKS),
        ),
    ]


def _initial_values(family: Family) -> Json:
    """The values that a new item starts with.

    It goes by parts count, so that it has a rate before its stresses are known.
    """
    usual = {one.key: one.usual for one in family.inputs if one.usual is not None}
    return {"kind": family.kind, "method": "count", **usual}


def _control(family: Family, one: Input) -> Component:
    """The control for one input, shown only while its value has an effect."""
    words = described(PART_INPUTS[family.kind][one.key], "number")
    if one.default is not None:
        words |= {"implied": one.default} if one.choices else {"placeholder": exact(one.default)}
    control = Widget("Field", path=f"{_ITEM}.{one.key}", **words)
    if one.when:
        control = when(f"{_ITEM}.{one.when[0]}", control, among=list(one.when[1]))
    if one.count_only:
        return when(f"{_ITEM}.method", control, among=["count"])
    return control if one.count is None else unless(f"{_ITEM}.method", control, among=["count"])


def formula(solved: SolvedParts) -> Json:
    """The block with the selected item's formula, and a box to override each factor."""
    parts = solved.inputs
    row = min(solved.selected, len(parts.items) - 1)
    item, found = parts.items[row], solved.results.items[row]
    family, overrides = item.family, item.factors or {}
    computed = family.factors(part_of(item, parts.environment, parts.temperature_shift))

    def written(words: dict[str, str]) -> str:
        return re.sub(r"[A-Za-z]\w*", lambda key: words[key[0]], family.formula)

    def field(key: str) -> Json:
        meaning = _(FACTORS.get(key, ""))
        own = number(computed[key], 4)
        return described(Field(factor_symbol(key)), "number") | {
            "path": f"{_ITEM}.factors.{key}",
            "placeholder": str(own),
            "help": _("overridden; was {value}", value=own) if key in overrides else meaning,
        }

    symbols = written({key: factor_symbol(key) for key in family.factor_keys})
    values = written({key: number(value, 4) for key, value in found.factors.items()})
    total = rate_text(found.rate) + ("" if found.rate is None else f" {other_units(found.rate)}")
    source = _("Handbook section {number}.", number=family.section) if family.section else ""
    return {
        "kind": "formula",
        "title": _("Formula: {name}", name=item_name(item)),
        "lines": [f"n · {symbols}", f"= {exact(item.quantity)} · {values}", f"= {total}"],
        "fields": [field(key) for key in family.factor_keys],
        "note": source + " " + _("Type in a box to override that factor; empty it to go back."),
    }
