"""What stored records propose to a forecast: repair hours, their spread and that of the costs.

The costs themselves are the cycle's, which has them from the same records.
"""

from contextlib import suppress

from dashboard import store
from dashboard.access import Role, caller
from dashboard.store import records as record_sets
from dashboard.store.database import UnavailableError
from dashboard.wording.formats import hours, listed
from dashboard.wording.language import _
from dashboard.workspace.transfers.proposals import offered
from dashboard.workspace.transfers.schedule_state import parts_in
from dashboard.workspace.transfers.sending import without
from dashboard.workspace.transfers.stored_sets import as_read
from models.base import Json
from models.forecast.inputs import MAX_REPAIR_HOURS, MAX_SPREAD
from models.provenance import RestsOn, Selection
from models.records.ledger import Ledger
from models.records.lives import usual_basis
from models.records.pieces import Repairs, Spread, repairs_of
from models.records.scope import Scope
from models.records.spellings import name_key
from models.schedule.state.counting import Part


def source_of(doc: Json) -> Selection | None:
    """The stored records that the scenario rests on, or else the only set that there is."""
    cycle = doc.get("cycle") or {}
    owners = [doc.get("forecast"), cycle, *cycle.get("elements", []), doc.get("schedule")]
    stated = next((one["rests_on"] for one in owners if one and one.get("rests_on")), None)
    with suppress(UnavailableError):
        if caller().role < Role.VIEWER:
            return None
        database = store.configured()
        if stated:
            source = RestsOn.model_validate(stated)
            return source if record_sets.find(database, source.name) else None
        if len(names := [one.name for one in record_sets.listing(database)]) == 1:
            basis = usual_basis(record_sets.load(database, names[0]).records)
            return Selection(name=names[0], basis=basis)
    return None


def with_proposals(doc: Json, section: Json, notes: list[str]) -> Json:
    """A forecast, even an unfinished one, with what the scenario's records propose, if any."""
    source = source_of(doc)
    return with_repairs(section, source, parts_in(doc), notes) if source else section


def with_repairs(
    section: Json, source: Selection, parts: dict[str, Part], notes: list[str]
) -> Json:
    """Propose afresh for each element that the records know. What was typed stays."""
    stored = record_sets.load(store.configured(), source.name)
    ledger, elements = Ledger(stored.records), list(section.get("elements", []))
    known = {name_key(name): name for name in stored.records.components}
    asked: list[str] = []
    for row, element in enumerate(elements):
        part = parts.get(element.get("id"))
        if not (part and (component := known.get(name_key(part.component)))):
            continue
        repairs = repairs_of(ledger, Scope(source.type, component))
        element = elements[row] = _proposed(element, repairs)
        if element.get("repair_hours") is None:
            most = repairs.downtime.mean
            hint = _("{name} (at most {hours})", name=component, hours=hours(most))
            asked.append(hint if most else component)
    if elements == section.get("elements") and not section.get("rests_on"):
        return section
    if asked:
        notes.append(
            _(
                "The records have no labour hours for these elements, so type the hours of work "
                "that a repair takes. Recorded downtime includes waiting and nights, and is only "
                "an upper limit: {names}.",
                names=listed(asked),
            )
        )
    rests_on = as_read(source, stored).model_dump(mode="json", exclude_none=True)
    return section | {"elements": elements, "rests_on": rests_on}


def _proposed(element: Json, repairs: Repairs) -> Json:
    before = element.get("proposed") or {}
    # Without labour hours, the last ones proposed are still the best that is known.
    element = offered(element, "repair_hours", _hours(repairs.labour) or before.get("repair_hours"))
    for key, usual, spread in (("repair_cv", 1, repairs.labour), ("cost_cv", 0, repairs.cost)):
        if key not in before and element.get(key) == usual:
            # A saved scenario states the default, which nobody typed.
            element = without(element, key)
        cv = None if spread.cv is None else min(round(spread.cv, 2), MAX_SPREAD)
        element = offered(element, key, cv)
    facts = {"orders": repairs.labour.count, "downtime_hours": _hours(repairs.downtime)}
    proposed = (element.get("proposed") or {}) | facts
    return element | {"proposed": {key: one for key, one in proposed.items() if one is not None}}


def _hours(spread: Spread) -> float | None:
    return min(float(f"{spread.mean:.3g}"), MAX_REPAIR_HOURS) if spread.mean else None
