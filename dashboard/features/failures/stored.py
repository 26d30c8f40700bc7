"""Stored records, read into the same samples as a file of them."""

from dataclasses import dataclass

import numpy as np

from dashboard import store
from dashboard.files.records import Records
from dashboard.files.records.history import dropped_lives_warning
from dashboard.files.records.observation import silent_assets
from dashboard.store import records as record_sets
from dashboard.wording.formats import Dated, exact, listed, shortened
from dashboard.wording.language import N_, _
from dashboard.wording.problems import InputError
from models.fitting.history import END, FAILURE, NO_COMPONENT
from models.fitting.section import MAX_COMPONENTS, Failures
from models.provenance import RestsOn, Selection
from models.records.last_year import last_year
from models.records.lives import Measured, has_meters, measure_lives
from models.records.tables import RecordSet, date_of


@dataclass(frozen=True)
class StoredLives:
    records: Records
    rests_on: RestsOn
    warnings: list[str]


def asset_types(records: RecordSet) -> list[str]:
    return sorted(set(records.assets.types.tolist()) - {""})


def read_stored(selection: Selection) -> StoredLives:
    """Read the lives of a selection from its set as that now stands."""
    stored = record_sets.load(store.configured(), selection.name)
    records, info = stored.records, stored.info
    check_selection(records, selection)
    measured = measure_lives(records, selection)
    if not (measured and measured.samples):
        raise InputError(
            _(
                "These records hold no life for this type and period. A life runs from one "
                "renewal of a component on an asset to the next, or to the end of the period."
            )
        )
    state = {"name": info.name, "latest_import": info.latest_import, "revision": info.revision}
    unit = (records.unit or "km") if selection.basis == "meter" else "day"
    practice = measured.practice.model_copy(update={"last_year": last_year(records, selection)})
    return StoredLives(
        Records(measured.samples, unit, sorted(measured.assets, key=len), practice),
        RestsOn.model_validate(selection.model_dump() | state),
        _warnings(records, selection, measured),
    )


def left_out_note(failures: Failures) -> str:
    """Say how many of a stored set's failures are not fitted, while it is as it was read."""
    if not (rests_on := failures.rests_on):
        return ""
    try:
        stored = record_sets.load(store.configured(), rests_on.name)
    except InputError:
        return ""
    recorded = int((stored.records.orders.kinds == FAILURE).sum())
    fitted = sum(one.failures for one in failures.components)
    if stored.info.revision != rests_on.revision or recorded <= fitted:
        return ""
    text = (
        N_("Failures in the records: {recorded}. Left out, or of another type or period: {count}.")
        if rests_on.type or rests_on.first or rests_on.last
        else N_("Failures in the records: {recorded}. Left out: {count}.")
    )
    return _(text, recorded=exact(recorded), count=exact(recorded - fitted))


def described(rests_on: RestsOn) -> str:
    """The set, its import and the selection in a few words."""
    words = [shortened(rests_on.name, 80)]
    if rests_on.latest_import:
        words.append(_("import {number}", number=rests_on.latest_import))
    if rests_on.type:
        words.append(shortened(rests_on.type, 40))
    if rests_on.first:
        words.append(_("from {date}", date=Dated(rests_on.first)))
    if rests_on.last:
        words.append(_("to {date}", date=Dated(rests_on.last)))
    return ", ".join(words)


def check_selection(records: RecordSet, selection: Selection) -> None:
    """Refuse a selection that these records cannot give."""
    if selection.first and selection.last and selection.first > selection.last:
        raise InputError(_("The period ends before it starts."))
    if selection.type and selection.type not in (types := asset_types(records)):
        raise InputError(
            _(
                "No asset is of the type “{type}”. The types are: {types}.",
                type=selection.type,
                types=listed(types) or _("(none)"),
            )
        )
    if selection.basis == "meter" and not has_meters(records):
        raise InputError(_("These orders state no meter readings. Measure the lives in days."))
    if len(records.components) > MAX_COMPONENTS:
        raise InputError(_("At most {most} components can be fitted.", most=exact(MAX_COMPONENTS)))


def _warnings(records: RecordSet, selection: Selection, measured: Measured) -> list[str]:
    history, found = measured.history, []
    if measured.lives.unmeasured:
        found.append(dropped_lives_warning(measured.lives))
    if selection.basis == "meter" or selection.own_ends:
        return found
    last_order = records.orders.complete_until()
    if measured.end > last_order:
        found.append(
            _(
                "The last order is of {date}. Every part counts as working from then to the end "
                "of the period.",
                date=Dated(date_of(last_order)),
            )
        )
    ended = np.unique(history.assets[(history.kinds == END) & (history.components == NO_COMPONENT)])
    names = records.assets.names.tolist()
    if silent := silent_assets(history.assets, history.positions, names, ended, measured.end):
        found.append(silent + " " + _("Retire them on the Records page."))
    return found
