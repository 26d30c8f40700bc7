"""Faults in the user's input, each naming the field and what would be right."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from dashboard.wording.fields import dotted, field_at, place
from dashboard.wording.formats import exact, separators, shortened
from dashboard.wording.language import N_, _, language

MOST_SHOWN = 20

_NOT_A_NUMBER = N_("Must be a number, such as 2.5 or 1e-5, not “{input}”.")
_NOT_A_LIST = N_("Must be a list.")
_NOT_A_SECTION = N_("Must be a set of named values in braces.")
_TEMPLATES = {
    "missing": N_("A value is needed here."),
    "extra_forbidden": N_("Ramplan does not know this key. Check its spelling, or remove it."),
    "float_type": _NOT_A_NUMBER,
    "finite_number": _NOT_A_NUMBER,
    "int_type": N_("Must be a whole number, not “{input}”."),
    "int_parsing": N_("Must be a whole number, not “{input}”."),
    "greater_than": N_("Must be above {gt}."),
    "greater_than_equal": N_("Must be at least {ge}."),
    "less_than": N_("Must be below {lt}."),
    "less_than_equal": N_("Must be at most {le}."),
    "literal_error": N_("Must be one of {expected}, not “{input}”."),
    "too_short": N_("Too few entries: the least is {min_length}."),
    "too_long": N_("Too many entries: the limit is {max_length}."),
    "string_type": N_("Must be text."),
    "string_too_short": N_("A value is needed here."),
    "string_too_long": N_("Too long: the limit is {max_length} characters."),
    "string_pattern_mismatch": N_("Must be text without control characters."),
    "bool_type": N_("Must be true or false."),
    "list_type": _NOT_A_LIST,
    "tuple_type": _NOT_A_LIST,
    "model_type": _NOT_A_SECTION,
    "dict_type": _NOT_A_SECTION,
}
_AMBIGUOUS = re.compile(r"-?[1-9]\d{0,2}[.,]\d{3}")
_BOUNDS = ("gt", "ge", "lt", "le")


class InputError(Exception):
    """Input that cannot be used. The message is for the user, in their language."""

    problems: Sequence["Problem"] = ()


@dataclass(frozen=True)
class Problem:
    """One fault, at the path of its input."""

    path: tuple[str | int, ...]
    text: str

    @property
    def on_page(self) -> str:
        """The fault under the input's name on the page."""
        return f"{place(self.path)}: {self.text}"

    @property
    def in_file(self) -> str:
        """The fault under the input's key in a file, and its name on the page."""
        key, words = dotted(self.path), place(self.path)
        where = key if words == key else f"{key} ({words})"
        return f"{where}: {self.text}" if key else self.text


def problems(error: ValidationError, *under: str | int, typed: bool = False) -> list[Problem]:
    """Word each fault of a failed validation.

    With `typed`, bounds are given as the page shows them: 100 %, where a file has 1.
    """
    return [_problem(details, under, typed) for details in error.errors(include_url=False)]


def summary(found: list[Problem], *, on_page: bool = False) -> str:
    """The first faults as one message."""
    return first_lines([problem.on_page if on_page else problem.in_file for problem in found])


def refused(error: ValidationError, *, on_page: bool = False) -> InputError:
    """Turn a failed validation into an InputError that carries its problems."""
    found = problems(error, typed=on_page)
    refusal = InputError(summary(found, on_page=on_page))
    refusal.problems = found
    return refusal


def first_lines(lines: list[str]) -> str:
    """Join the first lines, and say how many more there are."""
    more = [_("…and {count} more.", count=len(lines) - MOST_SHOWN)] if lines[MOST_SHOWN:] else []
    return "\n".join(lines[:MOST_SHOWN] + more)


def _problem(details: ErrorDetails, under: tuple[str | int, ...], typed: bool) -> Problem:
    context: dict[str, Any] = dict(details.get("ctx", {}))
    path = (*under, *details["loc"], *context.pop("at", ()))
    kind = "missing" if details["input"] is None else details["type"]
    if details["type"] == "extra_forbidden":
        kind = "extra_forbidden"
    template = context.pop("template", None) or _TEMPLATES.get(
        kind, N_("This value cannot be used.")
    )
    field = field_at(path)
    values: dict[str, Any] = {}
    for name, value in context.items():
        if name in _BOUNDS and typed and field and field.unit:
            values[name] = f"{exact(value * field.factor)} {field.unit}"
        else:
            values[name] = exact(value) if isinstance(value, int | float) else value
    if "expected" in values:
        values["expected"] = values["expected"].replace(" or ", ", ").replace("'", "")
    if kind == "float_type" and typed and _AMBIGUOUS.fullmatch(text := str(details["input"])):
        mark = separators(language.get())[0]
        return Problem(
            path,
            _(
                "“{input}” can mean {fraction} or {whole}. Type the one you mean.",
                input=text,
                fraction=re.sub("[.,]", mark, text),
                whole=re.sub("[.,]", "", text),
            ),
        )
    if "{input}" in template:
        values["input"] = shortened(str(values.get("input", details["input"])), 40)
    return Problem(path, _(template, **values))
