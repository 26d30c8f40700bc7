"""A parts list as a table that reads back unchanged."""

from typing import Any

from dashboard.features.parts.files.columns import ITEM_KEYS, field
from dashboard.features.parts.files.kinds import choice
from dashboard.features.parts.terms import METHODS
from dashboard.files.tables.numbers import point_and_comma
from dashboard.wording.fields import choice_label
from dashboard.wording.formats import exact, number, separators
from dashboard.wording.language import _, language
from dashboard.wording.table import Table
from models.parts import Item, Parts, PartsResults

_FIT_PER_MILLION_HOURS = 1000


def parts_table(parts: Parts, results: PartsResults | None = None) -> Table:
    """Tabulate the items for download, without the columns that none of them uses.

    A predicted rate includes the quantity.
    """
    rows = [_cells(item) for item in parts.items]
    if results:
        for row, result in zip(rows, results.items, strict=True):
            fit = None if result.rate is None else result.rate * _FIT_PER_MILLION_HOURS
            row |= {"predicted": number(result.rate), "predicted_fit": number(fit)}
    rows += [
        {"ref": one.ref, "unplaced": one.reason.strip() or "?"} for one in parts.unplaced or ()
    ]
    used = {key for row in rows for key in row}
    keys = [key for key in [*ITEM_KEYS, "predicted", "predicted_fit", "unplaced"] if key in used]
    cells = [[row.get(key, "") for key in keys] for row in rows]
    return Table(_("Items"), [field(key).heading for key in keys], cells)


def _cells(item: Item) -> dict[str, str]:
    cells = {
        "ref": item.ref,
        "name": item.name,
        "kind": _(item.family.words),
        "assembly": item.assembly,
        "method": _(METHODS[item.method]),
        "factors": "; ".join(_factor(*pair) for pair in (item.factors or {}).items()),
    }
    numbers = {"quantity": item.quantity, "repair_hours": item.repair_hours}
    numbers |= {f"tasks.{task}": hours for task, hours in item.tasks or ()}
    for key, value in item.given.items():
        if isinstance(value, str):
            cells[key] = _choice(item, key, value)
        else:
            numbers[key] = value
    cells |= {key: _number(value) for key, value in numbers.items() if value is not None}
    return {key: cell for key, cell in cells.items() if cell}


def _choice(item: Item, key: str, code: Any) -> str:
    """Write a choice in words, or as its code if another choice shares them."""
    label = choice_label((item.family.by_key[key].choices or {})[code])
    return label if choice(item.kind, key, label) == code else code


def _number(value: float) -> str:
    """Write a number, as text where a spreadsheet would drop the last digits."""
    if float(f"{value:.15g}") == value:
        return exact(value)
    return repr(value).replace(".", separators(language.get())[0])


def _factor(key: str, value: float) -> str:
    text = repr(value).removesuffix(".0")
    point, comma = point_and_comma(text)
    # 1.1250 cannot be taken for thousands.
    return f"{key}={text}0" if abs(point - comma) > 0 else f"{key}={text}"
