from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from pydantic import BaseModel

from dashboard.charts.chart import Chart
from dashboard.findings.answer import Answer, Solved, Table
from dashboard.wording import terms
from dashboard.wording.language import _

AnySolved = Solved[Any, Any]


@dataclass(frozen=True)
class Panel:
    """A chart, tables or both. A builder returns None when it has nothing to show."""

    key: str
    title: str
    chart: Callable[[AnySolved], Chart | None] = lambda _solved: None
    tables: Sequence[Callable[[AnySolved], Table | None]] = ()
    when_empty: str = ""
    applies: Callable[[AnySolved], bool] = lambda _solved: True

    def built_tables(self, solved: AnySolved) -> list[Table]:
        return [table for build in self.tables if (table := build(solved))]


@dataclass(frozen=True)
class Analysis:
    """Everything that can be said about one section of a scenario."""

    section: str
    question: str
    inputs: type[BaseModel]
    solve: Callable[[Any], Any]
    answer: Callable[[AnySolved], Answer]
    main: Panel
    panels: Sequence[Panel]
    method: Sequence[str]

    @property
    def title(self) -> str:
        return _(terms.SECTIONS[self.section])

    def panel(self, key: str) -> Panel:
        return next(panel for panel in self.panels if panel.key == key)

    def solved(self, inputs: BaseModel, selected: int = 0) -> AnySolved:
        return Solved(inputs, self.solve(inputs), selected)
