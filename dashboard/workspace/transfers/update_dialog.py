"""What the pages say of the records behind them, and the preview of an update."""

from contextlib import suppress
from dataclasses import replace

from pydantic import Field

from dashboard import jobs, store
from dashboard.access import Role, caller
from dashboard.features.cycle.analysis import CYCLE
from dashboard.features.cycle.findings.intervals import element_name, pairs
from dashboard.features.failures.stored import described
from dashboard.features.schedule import terms
from dashboard.features.schedule.analysis import SCHEDULE
from dashboard.store import records as record_sets
from dashboard.store.database import UnavailableError
from dashboard.ui import blocks
from dashboard.ui.actions import edit, local_action, notice, server_action
from dashboard.ui.inputs import FROM_EXAMPLE
from dashboard.ui.listing import listing
from dashboard.ui.operations import operation
from dashboard.ui.requests import Draft, Request, checked_on_page
from dashboard.ui.views import ask
from dashboard.wording.formats import NOTHING, exact, listed, usage
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from dashboard.wording.table import Table
from dashboard.workspace.comparison import Case, inputs_table, results_table
from dashboard.workspace.transfers.cycle_to_schedule import is_behind_cycle, with_cycle_levels
from dashboard.workspace.transfers.schedule_update import state_changes
from dashboard.workspace.transfers.stored_sets import rests_on_set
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
    before = checked_on_page(doc)
    update = Update(start=max(before.schedule.start, terms.today()) if before.schedule else None)
    changes = updated_sections(doc, update)
    if not changes:
        return notice(_("The scenario is up to date with its records."))
    after = checked_on_page(doc | changes)
    notes, with_old_tasks = update.warnings, []
    done = notice(_("Updated from the records. Undo takes it back."))
    if "schedule" in changes and after.cycle and is_behind_cycle(after):
        notes.append(_("The cycle changes too. Accepting takes its tasks again, with your hours."))
        with_old_tasks = [local_action(_("Accept, but keep the old tasks"), edit(changes) | done)]
        section = with_cycle_levels(changes["schedule"], CYCLE.solved(after.cycle), notes)
        changes = changes | {"schedule": section}
        after = checked_on_page(doc | changes)
    cases = [Case.of(_("Now"), before), Case.of(_("After the update"), after)]
    cases = [case.of_only(changes) for case in cases]
    accept = local_action(_("Accept the update"), edit(changes) | done, primary=True)
    text, shown = " ".join(dict.fromkeys(notes)), [*_schedule_changes(cases), *_changes(cases)]
    return ask(_("Update from records"), [], accept, *with_old_tasks, text=text, shown=shown)


class ImportedRequest(Draft):
    name: str


@operation("offer-update", Role.VIEWER)
def offer_update(request: ImportedRequest) -> Json:
    """After an import, preview the update at once if the scenario rests on that set."""
    if not rests_on_set(request.doc, request.name, SECTIONS):
        return {}
    jobs.declare_long()
    try:
        return preview_update(request)
    except InputError as error:
        text = _("The file is stored, but the scenario was not updated.")
        return notice(f"{text}\n{error}", "warning")


def _schedule_changes(cases: list[Case]) -> list[Json]:
    if "schedule" not in cases[0].sections:
        return []
    answers = [case.answer("schedule") for case in cases]
    rows = [[SCHEDULE.title, *(one.verdict for one in answers)]]
    columns = [_("Result"), *(case.name for case in cases)]
    plans = Table(
        SCHEDULE.title, columns, [*rows, [_("Answer"), *(one.sentence for one in answers)]]
    )
    state = state_changes(*(case.sections["schedule"].inputs for case in cases))
    return [blocks.table(plans), *([listing(state, size=5)] if state.rows else [])]


def _changes(cases: list[Case]) -> list[Json]:
    """The cycle's answer and results, or else the fits', and then the inputs that differ."""
    order = ("cycle", "failures", "repair", "forecast")
    section = next((key for key in order if key in cases[0].sections), "")
    if not section:
        return []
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
