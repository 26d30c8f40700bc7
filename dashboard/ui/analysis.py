"""An analysis: how one section is solved, and all that can be shown of it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from pydantic import BaseModel

from dashboard import jobs
from dashboard.ui.answer import Answer, AnySolved, Measure, Solved
from dashboard.ui.charts.chart import Chart
from dashboard.ui.charts.overlays import Members
from dashboard.ui.paper import Contribution
from dashboard.wording.fields import FIELDS, Field
from dashboard.wording.table import Table
from models.base import Json


@dataclass(frozen=True)
class Panel:
    """A chart, tables or both. A builder returns None when it has nothing to show.

    The report has every panel's tables, but only the charts that are `printed`.
    """

    key: str
    title: str
    chart: Callable[[AnySolved], Chart | None] = lambda _solved: None
    tables: Sequence[Callable[[AnySolved], Table | None]] = ()
    when_empty: str = ""
    applies: Callable[[AnySolved], bool] = lambda _solved: True
    printed: bool = True

    def built_tables(self, solved: AnySolved) -> list[Table]:
        return [table for build in self.tables if (table := build(solved))]


@dataclass(frozen=True)
class Analysis:
    """Everything that can be said about one section of a scenario.

    `key_table` joins the answer on a report's first page. `long_tables` go in its workbook only.
    `input_tables` replace the plain tables of its lists there, by title. Where the rows of a list
    are worded, `listed_row` picks what is shown of one, and `row_fields` names inputs of its own.
    `is_long` tells inputs that may be few but take over about 0.1 s to solve.

    `paper` is its share of the decision paper. `units` are those of its inputs, by their keys,
    where other inputs choose them.

    An analysis that rests on other sections has a `basis`: a model with a key for each of them and
    for its own, which checks them against each other. Its `solve` also gets those sections, solved
    and by name. So does `estimate`, which a page shows first, for as long as it `is_rough`.
    """

    section: str
    question: str
    inputs: type[BaseModel]
    solve: Callable[..., Any]
    answer: Callable[[AnySolved], Answer]
    main: Panel
    panels: Sequence[Panel]
    method: Sequence[str]
    measures: Callable[[AnySolved], list[Measure]]
    overlay: Callable[[Members], Chart | None]
    key_table: Callable[[AnySolved], Table | None] = lambda _solved: None
    paper: Callable[[AnySolved], Contribution] | None = None
    units: Callable[[Any], Mapping[str, str]] = lambda _inputs: {}
    long_tables: Callable[[AnySolved], list[Table]] = lambda _solved: []
    input_tables: Callable[[AnySolved], Mapping[str, Table]] = lambda _solved: {}
    listed_row: Callable[[Json], Json] = lambda row: row
    row_fields: Callable[[Json], Mapping[str, Field]] = lambda _row: {}
    is_long: Callable[[Any], bool] = lambda _inputs: False
    basis: type[BaseModel] | None = None
    estimate: Callable[..., Any] | None = None
    is_rough: Callable[[AnySolved], bool] = lambda _solved: False

    @property
    def needs(self) -> list[str]:
        """The other sections that it rests on."""
        return [key for key in self.basis.model_fields if key != self.section] if self.basis else []

    @property
    def title(self) -> str:
        return FIELDS[self.section].label

    def panel(self, key: str) -> Panel:
        return next(panel for panel in self.panels if panel.key == key)

    def shown_panels(self, solved: AnySolved) -> list[Panel]:
        return [panel for panel in (self.main, *self.panels) if panel.applies(solved)]

    def tables(self, solved: AnySolved) -> list[Table]:
        return [
            table for panel in self.shown_panels(solved) for table in panel.built_tables(solved)
        ]

    def solved(
        self, inputs: BaseModel, selected: int = 0, *, quick: bool = False, **needed: AnySolved
    ) -> AnySolved:
        if quick and self.estimate:
            return Solved(inputs, self.estimate(inputs, **needed), selected, needed)
        if self.is_long(inputs):
            jobs.declare_long()
        return Solved(inputs, self.solve(inputs, **needed), selected, needed)
