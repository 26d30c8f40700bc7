"""Checks the values that a planner types into the records."""

import datetime
import math
from collections.abc import Collection

from dashboard.store.records.rows import ASSET, DATES, ORDER, Row
from dashboard.wording.language import N_, _
from dashboard.wording.problems import InputError
from models.fitting.history import END, FAILURE, OTHER, PLANNED
from models.records.tables import day_of

_LABELS = {
    "number": N_("Order number"),
    "asset": N_("Asset"),
    "component": N_("Component"),
    "kind": N_("Kind of work"),
    "code": N_("Code"),
    "moment": N_("Date"),
    "meter": N_("Meter"),
    "cost": N_("Cost"),
    "downtime_hours": N_("Downtime"),
    "labour_hours": N_("Labour"),
    "start": N_("Start"),
    "finish": N_("Finish"),
    "lane": N_("Lane"),
    "text": N_("Description"),
    "name": N_("Name"),
    "type": N_("Type"),
    "first_day": N_("In service from"),
    "last_day": N_("In service to"),
    "daily_use": N_("Daily use"),
    "last_service": N_("Last service"),
    "note": N_("Note"),
}
_NEEDED = {"asset", "kind", "moment", "name"}
_FIRST_DAY, _LAST_DAY = day_of(datetime.date(1900, 1, 1)), day_of(datetime.date(2200, 1, 1))
_LARGEST = 1e12


def checked(values: Row, allowed: Collection[str]) -> Row:
    """The values as they are stored. A wrong one is refused by its name."""
    if unknown := sorted(values.keys() - set(allowed)):
        raise InputError(_("“{field}” cannot be changed here.", field=unknown[0]))
    return {field: _value(field, value) for field, value in values.items()}


def check_sequence(row: Row, first: str, last: str) -> None:
    if None not in (row.get(first), row.get(last)) and row[last] < row[first]:
        raise InputError(
            _("“{last}” is before “{first}”.", first=_(_LABELS[first]), last=_(_LABELS[last]))
        )


def refused(field: str, reason: str) -> InputError:
    return InputError(f"{_(_LABELS[field])}: {reason}")


def _value(field: str, value: object) -> object:
    is_text = (ORDER | ASSET).get(field, object) is object
    if isinstance(value, str):
        value = value.strip()
    if value is None or value == "" or (isinstance(value, float) and math.isnan(value)):
        if field in _NEEDED:
            raise refused(field, _("This is needed."))
        return "" if is_text and field != "component" else None
    return _text(field, value) if is_text else _number(field, value)


def _text(field: str, value: object) -> str:
    most = 2000 if field in ("text", "note") else 200
    text = " ".join(value.split()) if isinstance(value, str) else None
    if text is None or len(text) > most or not text.isprintable():
        raise refused(field, _("Enter plain text of up to {most} characters.", most=most))
    return text


def _number(field: str, value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise refused(field, _("Enter a number."))
    if field == "kind":
        if value not in (FAILURE, PLANNED, END, OTHER):
            raise refused(field, _("Choose one from the list."))
        return int(value)
    if field in DATES and not _FIRST_DAY <= value < _LAST_DAY:
        raise refused(field, _("Enter a date between the years 1900 and 2199."))
    if field == "moment" and value >= day_of(datetime.date.today()) + 2:
        raise refused(field, _("That is in the future. Enter only what has happened."))
    # A credit note has a negative cost.
    if not (-_LARGEST if field == "cost" else 0) <= value <= _LARGEST:
        raise refused(field, _("Enter a number from 0 to a million million."))
    return float(value)
