"""The Comparison page: choosing scenarios, and showing them side by side."""

from dash import html
from pydantic import Field

from dashboard.access import Role
from dashboard.ui import blocks
from dashboard.ui.component import Widget
from dashboard.ui.operations import operation
from dashboard.ui.requests import Draft
from dashboard.ui.views import entries, entry
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from dashboard.workspace import comparison, sources
from models.base import Json

_SLOTS = {"first": sources.OPENED, "second": sources.WORKING, "third": "", "fourth": ""}
_MOST_INPUTS_ON_TOP = 8


class ComparisonRequest(Draft):
    """The scenarios to compare. `state` has the key of the scenario in each slot."""

    state: dict[str, str] = Field(default_factory=dict)


def layout() -> html.Div:
    return html.Div(
        [html.H1(_("Comparison")), Widget("View", operation="compare", reads=True)],
        className="wide",
    )


@operation("compare", Role.GUEST)
def compare(request: ComparisonRequest) -> Json:
    """Solve the chosen scenarios, and show how their inputs and results differ."""
    chosen = {slot: request.state.get(slot, usual) for slot, usual in _SLOTS.items()}
    own = request.origin.scenario
    choices = {"": _("(none)")} | sources.choices(own, *map(sources.saved_id, chosen.values()))
    labels = [_("Baseline"), *(_("Scenario {number}", number=number) for number in (2, 3, 4))]
    pickers = entries(
        *(
            entry(slot, label, key, choices)
            for (slot, key), label in zip(chosen.items(), labels, strict=True)
        )
    ) | {
        "help": _(
            "Choose a saved scenario, and its earlier versions join the lists. Pages whose inputs "
            "are the same in all are left out."
        )
    }
    try:
        cases = [sources.case(key, request) for key in chosen.values() if key]
    except InputError as error:
        return {"cards": [[pickers, blocks.warning(str(error))]]}
    if len(cases) < 2:
        return {"cards": [[pickers, blocks.text(_("Choose at least two scenarios."))]]}
    cases = comparison.differing(cases)
    inputs = comparison.inputs_table(cases)
    differing = blocks.table(inputs) | {"layout": "differing"}
    causes = [differing if inputs.rows else blocks.text(inputs.note)]
    effects = [
        blocks.table(comparison.results_table(cases)) | {"layout": "compared"},
        *map(blocks.chart, comparison.overlays(cases)),
    ]
    shown = causes + effects if len(inputs.rows) <= _MOST_INPUTS_ON_TOP else effects + causes
    return {"cards": [[block] for block in (pickers, *shown)]}
