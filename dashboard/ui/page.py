"""The layout that all the analyses' pages share."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from dash import html
from dash.development.base_component import Component

from dashboard.files.scenario_file import MAX_SCENARIO_BYTES
from dashboard.ui import blocks
from dashboard.ui.actions import button, server_action, upload
from dashboard.ui.analysis import Analysis, Panel
from dashboard.ui.answer import AnySolved
from dashboard.ui.component import Widget
from dashboard.ui.inputs import unless, when
from dashboard.wording.fields import FIELDS
from dashboard.wording.language import _
from models.base import Json

Parts = Callable[[], Sequence[Component]]
Extras = Callable[[AnySolved], list[Json]]


@dataclass(frozen=True)
class ViewPage:
    """A page that edits no section of the scenario. `key` is its address, and `title` is N_."""

    key: str
    title: str
    layout: Callable[[], Component]


@dataclass(frozen=True)
class AnalysisPage:
    """An analysis with the form that edits its inputs.

    `tables` stand under the main chart, `starters` on the empty page, and `actions` beside the
    answer. `instead` has, by key, the panels that the page shows with controls of their own.
    `rows` is the section's list in which a row can be selected. What stands `above` and `below`
    the results does not wait for them. If the server has them `kept`, a change of tab lets a
    running job end.
    """

    analysis: Analysis
    form: Parts
    tables: Parts = list
    starters: Parts = list
    actions: Extras = lambda _solved: []
    instead: Mapping[str, Extras] = field(default_factory=dict)
    rows: str = ""
    above: Parts = list
    below: Parts = list
    kept: bool = False

    @property
    def key(self) -> str:
        return self.analysis.section

    @property
    def title(self) -> str:
        return FIELDS[self.key].words

    def shown(self, panel: Panel, solved: AnySolved) -> list[Json]:
        """A panel's blocks as this page shows them."""
        own = self.instead.get(panel.key)
        return own(solved) if own else blocks.panel(panel, solved)

    def layout(self) -> Component:
        section = self.analysis.section
        return html.Div([when(section, self._columns()), unless(section, self._empty())])

    def _columns(self) -> html.Div:
        section = self.analysis.section
        heading = [html.H1(self.analysis.title), Widget("Reset", label=_("Reset"), section=section)]
        form = [
            html.Div(heading, className="bar"),
            Widget("Note", path=f"{section}.note"),
            *self.form(),
        ]
        records = Widget("RecordsNote", section=section)
        results = Widget(
            "Results",
            list(self.tables()),
            section=section,
            needs=self.analysis.needs,
            kept=self.kept,
        )
        outputs = [records, *self.above(), results, *self.below(), method(self.analysis.method)]
        return html.Div(
            [html.Div(form, className="inputs"), html.Div(outputs, className="outputs")],
            className="page",
        )

    def _empty(self) -> html.Div:
        section = self.analysis.section
        example = server_action(
            _("Start from an example"), "example-section", primary=True, section=section
        )
        # An example's section would not fit the user's own sections that it rests on.
        first = [] if self.analysis.needs else [button(example)]
        offers = [*first, *(self.starters() or file_starters(section))]
        return html.Div(
            [
                html.H1(_(self.analysis.question)),
                html.P(_("This scenario has no inputs for this question yet.")),
                html.Div(offers, className="bar"),
            ],
            className="card empty",
        )


def file_starters(section: str) -> list[Widget]:
    """The buttons by which an empty page starts from a scenario file."""
    return [
        upload(_("Open a scenario file…"), "open-file", ".json", MAX_SCENARIO_BYTES),
        button(server_action(_("Download a template"), "section-template", section=section)),
    ]


def method(paragraphs: Sequence[str]) -> Widget:
    """The folded card that says how the results are calculated."""
    texts = [html.P(_(text)) for text in paragraphs]
    return Widget("Fold", texts, title=_("How this is calculated"), look="card method")
