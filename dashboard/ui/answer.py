"""The shapes that findings take."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic, Literal, Self, TypeVar

from dashboard.wording.formats import Shown

Status = Literal["good", "warning", "bad", "neutral"]
Inputs = TypeVar("Inputs")
Outputs = TypeVar("Outputs")


@dataclass(frozen=True)
class Solved(Generic[Inputs, Outputs]):
    """A section with its results, and the row (element, group…) that details are shown for.

    `needed` has the sections that it rests on, solved too.
    """

    inputs: Inputs
    results: Outputs
    selected: int = 0
    needed: Mapping[str, "Solved[Any, Any]"] = field(default_factory=dict)


AnySolved = Solved[Any, Any]


class Verdict(str):
    """A word that carries a status, so that colour never stands alone."""

    status: Status

    def __new__(cls, text: str, status: Status = "neutral") -> Self:
        verdict = super().__new__(cls, text)
        verdict.status = status
        return verdict


class Aside(str):
    """A warning that changes no decision, so that a page may fold it away in a long stack."""


@dataclass(frozen=True)
class Figure:
    """A headline number, with its label and a hint."""

    label: str
    text: str
    hint: str = ""


@dataclass(frozen=True)
class Measure:
    """A key result. Its label holds the unit, so that only like is compared with like.

    A simulated one is known to within its `margin`.
    """

    label: str
    shown: Shown
    better: Literal["higher", "lower"] | None = None
    margin: float = 0


@dataclass(frozen=True)
class Step:
    """A link from an answer to what to do next. Reports leave it out.

    `to` is an input (`repair.mu21`, `cycle.elements.2.severity`), a table (`cycle.elements`) or a
    page (`bays`). `tab` is the key of a panel to open on that page.
    """

    label: str
    to: str
    tab: str = ""


@dataclass(frozen=True)
class Answer:
    """What an analysis concludes: a sentence, its detail, a verdict, figures and warnings."""

    sentence: str
    detail: str
    verdict: Verdict
    figures: Sequence[Figure]
    warnings: Sequence[str] = ()
    steps: Sequence[Step] = ()


def in_unit(label: str, unit: str) -> str:
    """A measure's label with its unit."""
    return f"{label} [{unit}]"


def known(*measures: Measure) -> list[Measure]:
    """The measures that have a value."""
    return [measure for measure in measures if measure.shown.value is not None]
