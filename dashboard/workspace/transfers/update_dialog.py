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
from dashboard.features.schedule.state import unfinished
from dashboard.store import records as record_sets
from dashboard.store.database import UnavailableError
from dashboard.ui import blocks
from dashboard.ui.actions import edit, local_action, notice, server_action
from dashboard.ui.inputs import FROM_EXAMPLE
from dashboard.ui.listing import listing
from dashboard.ui.operations import operation
from dashboard.ui.requests import Draft, Request, checked_on_page
from dashboard.ui.views import ask, remark
from dashboard.wording.formats import NOTHING, exact, listed, usage
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from dashboard.wording.table import Table
from dashboard.workspace.comparison import Case, inputs_table, results_table
from dashboard.workspace.transfers.cycle_drift import (
    changed_hours,
    changed_intervals,
    drift_of,
    grave_change,
)
from dashboard.workspace.transfers.cycle_to_schedule import with_cycle_levels
from dashboard.workspace.transfers.schedule_update import state_changes
from dashboard.workspace.transfers.stored_sets import rests_on_set
from dashboard.workspace.transfers.update_from_records import SECTIONS, Update, updated_sections
from models.base import Json
from models.cycle import Cycle
from models.provenance import RestsOn
from models.schedule.state.adoption import Drift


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
    """Show what an update would change, with the button that accepts it and keeps the tasks."""
    doc = {key: value for key, value in request.doc.items() if key in (*SECTIONS, FROM_EXAMPLE)}
    before = checked_on_page(doc)
    update = Update(start=max(before.schedule.start, terms.today()) if before.schedule else None)
    changes = updated_sections(doc, update)
    if not changes:
        return notice(_("The scenario is up to date with its records."))
    after = checked_on_page(doc | changes)
    notes, taking = update.warnings, list[Json]()
    done = notice(_("Updated from the records. Undo takes it back."))
    found = drift_of(after)
    if after.cycle and found and not found.is_slight:
        said, taking = _new_tasks(doc | changes, changes, after.cycle, found, notes)
        notes = [*said, *notes]
    cases = [Case.of(_("Now"), before), Case.of(_("After the update"), after)]
    cases = [case.of_only(changes) for case in cases]
    accept = local_action(_("Accept the update"), edit(changes) | done, primary=True)
    shown = [*_schedule_changes(cases), *_changes(cases, keeps_tasks=bool(found))]
    if found and found.is_slight:
        text = _("The schedule keeps its intervals: the cycle's differ too little to matter.")
        shown.insert(0, remark(text))
    return ask(_("Update from records"), [], accept, *taking, text="\n".join(notes), shown=shown)


def _new_tasks(
    doc: Json, changes: Json, cycle: Cycle, found: Drift, known: list[str]
) -> tuple[list[str], list[Json]]:
    """What taking the cycle's tasks again would change, and the button that does, if it can."""
    said, notes = [grave_change(found, cycle)], list[str]()
    try:
        section = with_cycle_levels(doc["schedule"], CYCLE.solved(cycle), notes)
    except InputError as error:
        return [*filter(None, said), str(error)], []
    if found.intervals:
        text = _(
            "“Accept the update” keeps the schedule's intervals. The new ones would need "
            "approval: {changes}.",
            changes=changed_intervals(found, cycle),
        )
        said.append(text)
    said += changed_hours(unfinished(doc["schedule"]).tasks, unfinished(section).tasks)
    text = _("Updated, with the new intervals. They need approval. Undo takes it back.")
    done = notice(" ".join([text, *(one for one in notes if one not in known)]), "warning")
    commands = edit(changes | {"schedule": section}) | done
    return list(filter(None, said)), [
        local_action(_("Accept, and take the new intervals"), commands)
    ]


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


def _changes(cases: list[Case], *, keeps_tasks: bool) -> list[Json]:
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
    if keeps_tasks and section == "cycle":
        results = replace(
            results, title=_("The cycle's advice, which the schedule does not take by itself")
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
