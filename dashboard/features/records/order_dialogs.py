"""Correcting and excluding orders, and entering work or a reading by hand."""

import datetime
import math

import numpy as np

from dashboard import store
from dashboard.access import Role, caller
from dashboard.features.records.cells import KINDS, cell, described, is_known, label, order_row
from dashboard.features.records.showing import VIEW
from dashboard.features.records.typed import Answered, Typed, fault, for_typing
from dashboard.store import records as record_sets
from dashboard.ui.actions import local_action, notice, server_action
from dashboard.ui.operations import operation
from dashboard.ui.requests import Request
from dashboard.ui.views import ask, entry, view
from dashboard.wording.formats import exact
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from models.base import Json
from models.records import quality
from models.records.tables import RecordSet, day_of

_ORDER = ("asset", "moment", "kind", "component", "meter", "cost", "downtime_hours", "text")
_READING = ("asset", "moment", "meter")


class DialogRequest(Request):
    """An order to correct. Without one, a new order or `reading`, perhaps for a given `asset`."""

    name: str
    order: int | None = None
    reading: bool = False
    asset: str = ""


class EntryRequest(Answered, DialogRequest):
    """What was entered for an order or a reading. With `anyway`, a questioned meter stands."""

    anyway: bool = False


class ExclusionRequest(Answered):
    orders: list[int]


class ReadingRequest(Answered):
    asset: str
    moment: float


def entry_actions(name: str) -> list[Json]:
    return [
        server_action(_("Enter work done"), "record-dialog", name=name),
        reading_action(name),
    ]


def reading_action(name: str, asset: str = "") -> Json:
    return server_action(
        _("Enter a reading"), "record-dialog", name=name, reading=True, asset=asset
    )


def correct_action(name: str, order: int) -> Json:
    return server_action(_("Correct"), "record-dialog", name=name, order=order)


def exclude_action(words: str, what: str, operation: str, **args: object) -> Json:
    """A button that asks for a reason, and then excludes `what`."""
    text = _(
        "{what}: this will count in no figure. It can be taken back under “Imports and changes”.",
        what=what,
    )
    confirm = server_action(_("Exclude"), operation, primary=True, **args)
    return local_action(words, ask(words, [entry("note", label("note"))], confirm, text=text))


def exclude_order_action(name: str, order: int, row: Json) -> Json:
    what = described(row, "number", "asset", "moment")
    return exclude_action(_("Exclude"), what, "exclude-orders", name=name, orders=[order])


@operation("record-dialog", Role.PLANNER, long=False)
def open_dialog(request: DialogRequest) -> Json:
    """Open the dialog for an order or a reading."""
    records = record_sets.load(store.configured(), request.name).records
    row: Json = {"asset": request.asset, "moment": float(day_of(datetime.date.today()))}
    if request.order is not None:
        row = order_row(records, _place(records, request.order))
    was = {key: for_typing(key, row.get(key)) for key in (_READING if request.reading else _ORDER)}
    return _dialog(request, records, was, was)


def _dialog(
    request: DialogRequest, records: RecordSet, was: Json, shown: Json, question: str = ""
) -> Json:
    def one(key: str) -> Json:
        words, value = label(key, records), shown.get(key, "")
        if key == "kind":
            kinds = {str(kind): _(name) for kind, name in KINDS.items()}
            return entry(key, words, value, kinds if value else {"": ""} | kinds)
        if key in ("asset", "component"):
            names = records.components if key == "component" else records.assets.names.tolist()
            return entry(key, words, value) | {"suggestions": list(filter(None, names))}
        return entry(key, words, value, kind="date" if key == "moment" else "text")

    title, keys = _("Enter work done"), list(_ORDER)
    if request.reading:
        title, keys = _("Enter a reading"), list(_READING)
    elif request.order is not None:
        row = order_row(records, _place(records, request.order))
        title, keys = _("Correct the order") + " " + row["number"], [*_ORDER, "note"]
    args: Json = {
        "name": request.name,
        "order": request.order,
        "reading": request.reading,
        "was": was,
    }
    actions = [server_action(_("Save"), "save-record", primary=True, **args)]
    if question:
        actions.append(server_action(_("Save anyway"), "save-record", anyway=True, **args))
    return ask(title, [one(key) for key in keys], *actions, text=question)


def _place(records: RecordSet, order: int) -> int:
    if not len(found := np.flatnonzero(records.orders.ids == order)):
        raise InputError(_("This order has since been excluded or replaced. Reload the page."))
    return int(found[0])


@operation("save-record", Role.PLANNER, long=False)
def save(request: EntryRequest) -> Json:
    """Store a correction, an order or a reading, unless its meter needs a second look."""
    database, name, author = store.configured(), request.name, caller().name
    records = record_sets.load(database, name).records
    typed = Typed(request.answers, records)
    at, before, keys = None, {}, list(_READING if request.reading else _ORDER)
    if request.order is not None:
        at = _place(records, request.order)
        before, keys = order_row(records, at), [key for key in request.changed() if key in _ORDER]
    values: Json = {key: typed.value(key) for key in keys}
    if not values:
        return notice(_("Nothing was changed."), "neutral")
    if request.reading and values["meter"] is None:
        raise fault("meter", _("give the reading."))
    unchecked = values.keys() & set(_READING) and not request.anyway
    if unchecked and (question := _question(records, before | values, at)):
        return _dialog(request, records, request.was, request.answers, question)
    if request.order is not None:
        if "moment" in values:
            # The input has the date alone, so the time of day stays.
            values["moment"] += before["moment"] % 1
        record_sets.correct_order(database, name, request.order, values, author, request.note())
        return view(VIEW) | notice(_("Corrected. The correction outlasts later imports."))
    if request.reading:
        record_sets.enter_reading(
            database, name, values["asset"], values["moment"], values["meter"], author
        )
    else:
        record_sets.enter_order(database, name, values, author)
    return view(VIEW) | notice(_("Entered: {what}.", what=described(values, "asset", "moment")))


def _question(records: RecordSet, row: Json, at: int | None) -> str:
    if not is_known(row["meter"]):
        return ""
    asset, day = records.assets.names.tolist().index(row["asset"]), math.floor(row["moment"])
    if not (found := quality.contradicting(records, asset, day, row["meter"], at)):
        return ""
    words = {"date": cell("moment", found[0]), "other": exact(found[1]), "new": exact(row["meter"])}
    if (found[0] <= day) == (found[1] > row["meter"]):
        return _(
            "On {date} this meter read {other}, so with {new} it would go backwards. Check the "
            "number, or save it anyway if the meter was replaced.",
            **words,
        )
    return _(
        "On {date} this meter read {other}, and {new} is far more than its usual use would add. "
        "Check the number.",
        **words,
    )


@operation("exclude-orders", Role.PLANNER, long=False)
def exclude_orders(request: ExclusionRequest) -> Json:
    """Keep orders out of every figure."""
    database, author = store.configured(), caller().name
    record_sets.exclude_orders(database, request.name, request.orders, author, request.note())
    return view(VIEW) | notice(_("Excluded. It can be taken back under “Imports and changes”."))


@operation("exclude-reading", Role.PLANNER, long=False)
def exclude_reading(request: ReadingRequest) -> Json:
    """Keep a meter reading out of every figure."""
    reading = request.asset, request.moment
    record_sets.exclude_reading(
        store.configured(), request.name, *reading, caller().name, request.note()
    )
    return view(VIEW) | notice(_("Excluded. It can be taken back under “Imports and changes”."))
