"""Controls bound to a path of the working scenario."""

from collections.abc import Mapping, Sequence
from typing import Literal

from dash.development.base_component import Component

from dashboard.ui.actions import buttons, example_edit, local_action
from dashboard.ui.component import Widget
from dashboard.ui.slider_positions import decades
from dashboard.wording import terms
from dashboard.wording.fields import FIELDS, Field, choice_label
from dashboard.wording.language import _, in_every_language
from models.base import Json

Kind = Literal["number", "text", "texts", "choice", "list", "date", "dates", "ticks"]
# The key under which a scenario remembers the values that an example gave it.
FROM_EXAMPLE = "from_example"


def _names(*templates: str) -> list[str]:
    """What a pasted cell may call a thing."""
    return [name.lower() for template in templates for name in in_every_language(template)]


def described(field: Field, kind: Kind) -> Json:
    """The properties that a control takes from its field: label, unit, help and choices."""
    found: Json = {
        "kind": "choice" if field.choices and kind != "ticks" else kind,
        "label": field.label,
        "unit": _(field.unit),
        "help": _(field.help),
        "factor": field.factor,
        "unitFrom": field.unit_from,
    }
    if field.choices:
        found["choices"] = [
            {"value": value, "label": choice_label(words), "names": _names(words, str(value))}
            for value, words in field.choices.items()
        ]
    return found


def unit_words() -> dict[str, str]:
    """The names of the units of use, for a control that shows the scenario's own."""
    return {key: _(words) for key, words in terms.UNITS.items()}


def box(path: str, kind: Kind = "number", *, placeholder: str = "", **more: object) -> Widget:
    """A box, or a list to choose from if the field has choices."""
    return Widget(
        "Field", path=path, placeholder=placeholder, **described(FIELDS[path], kind), **more
    )


def slider(path: str, positions: Sequence[float], *, placeholder: str = "") -> Widget:
    """A box with a slider that moves through these positions."""
    return box(path, stops=positions, placeholder=placeholder)


def rate(path: str, low: float, high: float, mean_time: str) -> Widget:
    """A rate per hour with its mean time beside it; either can be typed."""
    return box(path, stops=decades(low, high), meanTime=mean_time)


def when(path: str, *children: Component, among: Sequence[object] | None = None) -> Widget:
    """Show the children only while the value at `path` is set, or is one of `among`."""
    return Widget("When", list(children), path=path, among=among)


def unless(path: str, *children: Component, among: Sequence[object] | None = None) -> Widget:
    """Show the children only while `when` would hide them."""
    return Widget("When", list(children), path=path, among=among, unless=True)


def fold(title: str, *children: Component) -> Widget:
    """A group of controls that opens under its title."""
    return Widget("Fold", list(children), title=title, look="fold")


def optional(title: str, example: Json, *children: Component) -> Widget:
    """Folded inputs that switch a further analysis on. `example` has invented values, by path."""
    fill = local_action(_("Fill with example values"), example_edit(example))
    clear = local_action(_("Clear"), example_edit(dict.fromkeys(example)))
    return fold(title, *children, buttons(fill, clear))


def column(
    width: int,
    kind: Kind = "number",
    *,
    clears: Sequence[str] = (),
    fixed: bool = False,
    unit: str = "",
) -> Json:
    """Describe a column of a grid.

    `width` is the least, in pixels. `unit` is the path of the input that holds its unit.
    """
    return {"width": width, "kind": kind, "clears": clears, "fixed": fixed, "unitAt": unit}


def grid(
    path: str,
    columns: Mapping[str, Json],
    fresh: Json,
    most: int,
    *buttons: Component,
    **more: object,
) -> Widget:
    """An editable table of the list at `path`. `fresh` is the row that Add makes."""
    definitions = [
        look
        | described(field := FIELDS[f"{path}.#.{key}"], look["kind"])
        | {"key": key, "label": field.heading, "names": _names(field.words, key)}
        for key, look in columns.items()
    ]
    return Widget(
        "Grid",
        list(buttons),
        name=path.replace(".", "-"),
        path=path,
        label=FIELDS[path].label,
        columns=definitions,
        unitWords=unit_words(),
        fresh=fresh,
        most=most,
        **more,
    )
