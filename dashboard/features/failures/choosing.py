"""Choosing stored records on the page, and fitting them."""

import datetime

from pydantic import Field

from dashboard import store
from dashboard.access import Role
from dashboard.features.failures.fitting import own_inputs, refitted
from dashboard.features.failures.stored import asset_types, described, read_stored
from dashboard.settings import address
from dashboard.store import records as record_sets
from dashboard.ui.actions import edit, notice, server_action
from dashboard.ui.inputs import FROM_EXAMPLE
from dashboard.ui.operations import operation
from dashboard.ui.requests import Draft, Request
from dashboard.ui.views import ask, entry
from dashboard.wording.formats import Dated
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from models.base import Json, Name
from models.provenance import Selection
from models.records.lives import has_meters, usual_basis
from models.records.tables import RecordSet, date_of

_OWN_ENDS = "own-ends"


class Answers(Request):
    name: Name = ""
    type: Name = ""
    first: str = ""
    last: str = ""
    basis: str = ""


class RecordsRequest(Draft):
    """A set and a type of asset, from a button. A dialog's `answers` say more."""

    name: Name = ""
    type: Name = ""
    answers: Answers = Field(default_factory=Answers)


@operation("choose-records", Role.VIEWER)
def choose_records(request: RecordsRequest) -> Json:
    """Ask which set to fit, if there are several, and then which of its records."""
    database, title = store.configured(), _("Fit lives from stored records")
    names = [info.name for info in record_sets.listing(database)]
    if not names:
        raise InputError(_("No records are stored yet. Import them on the Records page."))
    before = own_inputs(request.doc.get("failures")).get("rests_on") or {}
    if len(names) > 1 and not request.answers.name:
        usual = before["name"] if before.get("name") in names else names[0]
        which = entry("name", _("Records"), usual, {name: name for name in names})
        return ask(title, [which], server_action(_("Next"), "choose-records", primary=True))
    name = request.answers.name or names[0]
    records = record_sets.load(database, name).records
    fit = server_action(_("Fit the lives"), "fit-records", primary=True, name=name)
    entries = _entries(records, before if before.get("name") == name else {})
    return ask(f"{title}: {name}", entries, fit)


def _entries(records: RecordSet, before: Json) -> list[Json]:
    bases = {"meter": _("Meter readings")} if has_meters(records) else {}
    bases |= {
        "date": _("Days between dates"),
        _OWN_ENDS: _("Days, each asset until its own last record"),
    }
    basis = _OWN_ENDS if before.get("own_ends") else before.get("basis")
    entries = [
        entry(
            "basis",
            _("Lives measured in"),
            basis if basis in bases else usual_basis(records),
            bases,
        ),
        entry("first", _("From (empty: the first order)"), before.get("first", ""), kind="date"),
        entry("last", _("To (empty: the latest order)"), before.get("last", ""), kind="date"),
    ]
    if types := asset_types(records):
        choices = {"": _("All types")} | {one: one for one in types}
        usual = before["type"] if before.get("type") in types else ""
        entries.insert(0, entry("type", _("Vehicle type"), usual, choices))
    return entries


@operation("fit-records", Role.VIEWER, long=True)
def fit_records(request: RecordsRequest) -> Json:
    """Fit the chosen records, and show them on the Failures page."""
    lives = read_stored(_selection(request))
    source = described(lives.rests_on)
    before = own_inputs(request.doc.get("failures"))
    changes: Json = {"failures": refitted(lives.records, source, before, lives.rests_on)}
    if "failures" in (request.doc.get(FROM_EXAMPLE) or {}):
        changes[f"{FROM_EXAMPLE}.failures"] = None
    text = " ".join([_("Lives fitted from: {records}.", records=source), *lives.warnings])
    status = notice(text, "warning" if lives.warnings else "good")
    return edit(changes) | {"go": address("failures")} | status


def _selection(request: RecordsRequest) -> Selection:
    answers, records = request.answers, record_sets.load(store.configured(), request.name).records
    basis, last = answers.basis or usual_basis(records), _date(answers.last)
    latest = date_of(records.orders.complete_until())
    if last and len(records.orders) and last > latest:
        raise InputError(
            _(
                "The latest order is of {date}. End the period by then, or leave its end empty.",
                date=Dated(latest),
            )
        )
    return Selection(
        name=request.name,
        basis="meter" if basis == "meter" else "date",
        type=answers.type or request.type or None,
        first=_date(answers.first),
        last=last,
        own_ends=True if basis == _OWN_ENDS else None,
    )


def _date(text: str) -> datetime.date | None:
    try:
        return datetime.date.fromisoformat(text) if text else None
    except ValueError:
        raise InputError(
            _("Must be a date such as 2027-01-31, not “{input}”.", input=text[:40])
        ) from None
