"""What the pages say of the records behind them, and the preview of an update."""

from contextlib import suppress
from dataclasses import replace

from pydantic import Field

from dashboard import store
from dashboard.access import Role, caller
from dashboard.features.cycle.findings.intervals import element_name, pairs
from dashboard.features.failures.stored import described
from dashboard.store import records as record_sets
from dashboard.store.database import UnavailableError
from dashboard.ui import blocks
from dashboard.ui.actions import edit, local_action, notice, server_action
from dashboard.ui.inputs import FROM_EXAMPLE
from dashboard.ui.operations import operation
from dashboard.ui.requests import Draft, Request, checked_on_page
from dashboard.ui.views import ask
from dashboard.wording.formats import NOTHING, exact, listed, usage
from dashboard.wording.language import _
from dashboard.workspace.comparison import Case, inputs_table, results_table
from dashboard.workspace.transfers.update_from_records import SECTIONS, Update, updated_sections
from models.base import Json
from models.provenance import RestsOn


class NewsRequest(Request):
    rests_on: list[RestsOn] = Field(max_length=50)


@operation("records-news", Role.GUEST, long=False)
def records_news(request: NewsRequest) -> Json:
    """Name the records that a page rests on. Only those who may read them learn of changes."""
    names = list(dict.fromkeys(map(described, request.rests_on)))
    said = [_("Rests on the records: {records}.", records=listed(names, 3, "; "))]
    actions = []
    with suppress(UnavailableError):
        for one in request.rests_on if caller().role >= Role.VIEWER else ():
            info = record_sets.find(store.configured(), one.name)
            if info is None:
                said.append(_("“{name}” has since been renamed or deleted.", name=one.name))
            elif info.revision != one.revision:
                said.append(
                    _("A newer import exists: number {number}.", number=info.latest_import)
                    if info.latest_import > one.latest_import
                    else _("They have since been corrected, or an import was undone.")
                )
                actions = [server_action(_("Update from records"), "update-from-records")]
    status = "warning" if said[1:] else "neutral"
    return {"text": " ".join(dict.fromkeys(said)), "status": status, "actions": actions}


@operation("update-from-records", Role.VIEWER, long=True)
def preview_update(request: Draft) -> Json:
    """Show what an update would change, with the button that accepts it."""
    doc = {key: value for key, value in request.doc.items() if key in (*SECTIONS, FROM_EXAMPLE)}
    before, update = checked_on_page(doc), Update()
    changes = updated_sections(doc, update)
    if not changes:
        return notice(_("The scenario is up to date with its records."))
    after = checked_on_page(doc | changes)
    cases = [Case.of(_("Now"), before), Case.of(_("After the update"), after)]
    cases = [case.of_only(changes) for case in cases]
    done = notice(_("Updated from the records. Undo takes it back."))
    accept = local_action(_("Accept the update"), edit(changes) | done, primary=True)
    text = " ".join(update.warnings)
    return ask(_("Update from records"), [], accept, text=text, shown=_changes(cases))


def _changes(cases: list[Case]) -> list[Json]:
    """The cycle's answer and results, or else the fits', and then the inputs that differ."""
    section = next(key for key in ("cycle", "failures", "repair") if key in cases[0].sections)
    shown = [case.of_only([section]) for case in cases]
    results, inputs = results_table(shown), inputs_table(shown)
    # Newer records are not a better plan, so the column that judges each change is left out.
    verdicts, *rows = (row[:3] for row in results.rows)
    answers = [_("Answer"), *(case.answer(section).sentence for case in shown)]
    intervals = _intervals(shown) if section == "cycle" else []
    results = replace(
        results, columns=results.columns[:3], rows=[verdicts, answers, *intervals, *rows]
    )
    inputs = replace(
        inputs,
        columns=inputs.columns[1:],
        rows=[row[1:] for row in inputs.rows],
        note=_("What you typed is kept."),
    )
    return [blocks.table(results), blocks.table(inputs)]


def _intervals(cases: list[Case]) -> list[list[str]]:
    """A row for each element whose interval changes."""
    before, after = (case.sections["cycle"] for case in cases)
    rows = []
    for (given, old), (_same, new) in zip(pairs(before), pairs(after), strict=True):
        texts = [
            NOTHING if one.unplaced else usage(exact(one.interval), after.inputs.unit)
            for one in (old, new)
        ]
        if texts[0] != texts[1]:
            rows.append([_("Interval: {name}", name=element_name(given)), *texts])
    return rows
