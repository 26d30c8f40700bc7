"""A forecast checked against the last year of its stored records."""

from collections.abc import Mapping

from dashboard import store
from dashboard.access import Role
from dashboard.features.failures.stored import check_selection
from dashboard.features.forecast import past
from dashboard.store import records as record_sets
from dashboard.ui.actions import edit, reveal
from dashboard.ui.operations import operation
from dashboard.ui.requests import Draft
from dashboard.wording.formats import exact
from dashboard.wording.language import N_, _
from dashboard.wording.problems import InputError
from dashboard.workspace.transfers.records_to_forecast import source_of
from dashboard.workspace.transfers.sending import checked_cycle, without
from dashboard.workspace.transfers.stored_sets import as_read
from models.base import Json
from models.forecast.inputs import MAX_ELEMENTS
from models.forecast.look_back.outcome import LookBack
from models.forecast.look_back.practised import Reading
from models.forecast.look_back.solver import look_back
from models.forecast.look_back.split import NoLookBackError
from models.provenance import Selection
from models.records.spellings import name_key
from models.schedule.state.counting import parts_of

_REASONS = {
    "too_short": N_(
        "A check against the past needs a year and a half of records: a year to forecast, and "
        "half a year or more before it. Import an older export."
    ),
    "no_vehicles": N_("No vehicle was in service throughout the last year of the records."),
    "no_use": N_(
        "The readings before the last year do not tell the vehicles' daily use. Measure the lives "
        "in days."
    ),
    "too_often": N_("The lives before the last year are too short to simulate."),
    "no_lives": N_(
        "Before their last year, the records give a life for none of the elements, so there is "
        "nothing to forecast that year from."
    ),
}


def looked_back(selection: Selection, readings: Mapping[str, Reading] | None) -> LookBack:
    """Check these components of a stored set, or else all, each read as replaced when it fails."""
    stored = record_sets.load(store.configured(), selection.name)
    records = stored.records
    check_selection(records, selection)
    if readings is None:
        readings = dict.fromkeys(records.components, Reading())
    if len(readings) > MAX_ELEMENTS:
        raise InputError(_("At most {most} components can be fitted.", most=exact(MAX_ELEMENTS)))
    known = {name_key(name): name for name in records.components}
    named = {known.get(name_key(name), name): reading for name, reading in readings.items()}
    try:
        outcome = look_back(records, selection, named)
    except NoLookBackError as error:
        raise InputError(_(_REASONS[error.reason])) from None
    return outcome.model_copy(update={"rests_on": as_read(selection, stored)})


def readings_in(doc: Json) -> dict[str, Reading]:
    """How the cycle reads the forecast's elements, or all its own if there is no forecast."""
    cycle = checked_cycle(doc)
    parts = parts_of(cycle)
    ids = {one.get("id") for one in (doc.get("forecast") or {}).get("elements", [])} or set(parts)
    return {
        parts[one.id].component: Reading(
            one.proposed.chosen if one.proposed else None, one.after_failure
        )
        for one in cycle.elements
        if one.id in ids
    }


def checked_for(doc: Json, source: Selection) -> LookBack:
    """The check of a scenario's elements, whose lives run by what its cycle's do."""
    readings = readings_in(doc)
    basis = "date" if doc["cycle"].get("unit", "day") == "day" else "meter"
    return looked_back(source.model_copy(update={"basis": basis}), readings)


def in_words(outcome: LookBack) -> list[str]:
    """The conclusion, and what the check left out."""
    return [past.conclusion(outcome), *past.left_out(outcome)]


def with_look_back(doc: Json, section: Json, source: Selection, notes: list[str]) -> Json:
    """The forecast with a fresh check. If the records allow none, `notes` say why."""
    try:
        outcome = checked_for(doc | {"forecast": section}, source)
    except InputError as error:
        notes.append(str(error))
        return without(section, "look_back")
    return section | {"look_back": outcome.model_dump(mode="json", exclude_none=True)}


@operation("forecast-look-back", Role.VIEWER, long=True)
def check_against_past(request: Draft) -> Json:
    """Keep the outcome in the forecast, so that its answer and the report show it."""
    if not request.doc.get("forecast"):
        raise InputError(_("This scenario has no inputs for this question yet."))
    if not (source := source_of(request.doc)):
        raise InputError(
            _(
                "This scenario rests on no stored records. Import an export on the Records page, "
                "and fit the cycle's lives to it."
            )
        )
    outcome = checked_for(request.doc, source).model_dump(mode="json", exclude_none=True)
    return edit({"forecast.look_back": outcome}) | reveal("forecast", "past")
