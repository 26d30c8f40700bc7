"""How a family of parts is described. Its validation, form and columns all follow from this."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from types import SimpleNamespace
from typing import Any

from models.parts.handbook import COUNT_AMBIENT, COUNT_JUNCTION

# An item's inputs by key, with `environment`, `by_count` and `overrides`.
Part = SimpleNamespace
Factors = dict[str, Any]
Span = tuple[float, float]


def words(text: str) -> str:
    """Marks a text for the dashboard to translate."""
    return text


@dataclass(frozen=True)
class Input:
    """One input of a family: a number, or one of `choices`.

    limits: outside them a value is refused.
    span: outside it the handbook's tables end. May be a function of the part.
    count: Appendix A's value, which parts count puts in its place. May be a function of the part.
    default: its value when none is given.
    usual: what a parts list that does not say is taken to mean.
    when: another input's key and the values at which this one is needed.
    ratio_of: for a stress, what is divided by its rating: power, voltage or current.
    """

    key: str
    words: str
    unit: str = ""
    choices: Mapping[Any, str] | None = None
    limits: Span = (0, 1e9)
    span: Span | Callable[[Part], Span] | None = None
    count: Any = None
    default: Any = None
    usual: Any = None
    when: tuple[str, Sequence[Any]] | None = None
    optional: bool = False
    count_only: bool = False
    help: str = ""
    ratio_of: str = ""

    def applies(self, values: Mapping[str, Any], by_count: bool) -> bool:
        """Whether the user's value has any effect."""
        if self.count is not None if by_count else self.count_only:
            return False
        return self.when is None or values.get(self.when[0]) in self.when[1]

    @cached_property
    def needed(self) -> bool:
        return self.default is None and not self.optional


def product(factors: Factors) -> float:
    return math.prod(factors.values())


@dataclass(frozen=True)
class Family:
    """`formula` names every factor. `names` maps usual names to the inputs that they imply.

    `rise` is how much hotter than its `temperature` input the part runs.
    """

    kind: str
    words: str
    section: str
    formula: str
    inputs: Sequence[Input]
    factors: Callable[[Part], Factors]
    names: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    combine: Callable[[Factors], float] = product
    count_only: bool = False
    rise: Callable[[Part], float] = lambda part: getattr(part, "junction_rise", 0)

    @cached_property
    def by_key(self) -> dict[str, Input]:
        return {one.key: one for one in self.inputs}

    @cached_property
    def factor_keys(self) -> list[str]:
        tokens = self.formula.translate(str.maketrans("()·+/", "     ")).split()
        return list(dict.fromkeys(token for token in tokens if token[0].isalpha()))


def labels(table: Mapping[Any, Sequence[Any]]) -> dict[Any, str]:
    """The choices of a table whose rows begin with their words."""
    return {code: row[0] for code, row in table.items()}


def style(table: Mapping[Any, Sequence[Any]], usual: str) -> Input:
    return Input("style", words("Type"), choices=labels(table), usual=usual)


def quality(table: Mapping[str, float], usual: str = "commercial") -> Input:
    named = {
        "commercial": words("commercial or unknown"),
        "non-er": words("military, no established reliability"),
        "mil-spec": "MIL-SPEC",
        "lower": words("lower"),
        "plastic": words("plastic"),
        "screened": words("custom screening"),
    }
    choices = {code: named.get(code, code) for code in table}
    return Input("quality", words("Quality"), choices=choices, usual=usual)


def stress(
    of: str, help: str, count: Any, span: Span | Callable[[Part], Span] = (0, 1), **more: Any
) -> Input:
    """Section 3.4 lets the equations run from 0 to 1, past the ends of the printed tables."""
    return Input(
        "stress",
        words("Stress ratio"),
        limits=(0, 3),
        span=span,
        count=count,
        help=help,
        ratio_of=of,
        **more,
    )


_CELSIUS = (-100, 400)
_RATING = Input(
    "rated_temperature", words("Rated temperature"), "°C", limits=_CELSIUS, optional=True
)


def ambient(
    span: Span | Callable[[Part], Span], help: str = words("Of the air round the part.")
) -> list[Input]:
    def count(part: Part) -> float | None:
        return COUNT_AMBIENT[part.environment]

    name = words("Temperature")
    return [
        Input("temperature", name, "°C", limits=_CELSIUS, span=span, count=count, help=help),
        _RATING,
    ]


def junction(hottest: float = 175) -> list[Input]:
    """Sections 5.11 and 6.14."""
    return [
        Input(
            "temperature",
            words("Temperature"),
            "°C",
            limits=_CELSIUS,
            span=(25, hottest),
            count=lambda part: COUNT_JUNCTION[part.environment],
            help=words("Of the junction; or of the case, if a junction rise is given."),
        ),
        Input(
            "junction_rise",
            words("Junction rise"),
            "°C",
            limits=(0, 300),
            count=0,
            default=0,
            help=words("Above the case: θJC × dissipated power."),
        ),
        _RATING,
    ]
