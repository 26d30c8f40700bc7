"""What a planner typed in a dialog, read as an order's or an asset's values."""

import datetime
import math
from dataclasses import dataclass

from dashboard.features.records.cells import KINDS, is_known, label
from dashboard.files.tables.numbers import point_and_comma
from dashboard.store.records import stored_key
from dashboard.ui.requests import Request
from dashboard.wording.formats import separators, shortened
from dashboard.wording.language import _, language
from dashboard.wording.problems import InputError
from models.records.tables import RecordSet, date_of, day_of

_EARLIEST = datetime.date(1900, 3, 1)
_LARGEST = 1e12


class Answered(Request):
    """A dialog about the set `name`. `was` is what its inputs held when it opened."""

    name: str
    answers: dict[str, str] = {}  # noqa: RUF012 - pydantic copies it
    was: dict[str, str] = {}  # noqa: RUF012

    def changed(self) -> list[str]:
        """The inputs that were edited. Only they are stored, so a colleague's change stands."""
        return [key for key, text in self.was.items() if self.answers.get(key, text) != text]

    def note(self) -> str:
        return self.answers.get("note", "")


def for_typing(key: str, value: object) -> str:
    """A value as its input shows it."""
    if not is_known(value):
        return ""
    if not isinstance(value, float):
        return str(value)
    if key in ("moment", "first_day", "last_day"):
        return date_of(value).isoformat()
    return f"{value:.12g}".replace(".", separators(language.get())[0])


def fault(key: str, reason: str) -> InputError:
    return InputError(f"{label(key)}: {reason}")


@dataclass(frozen=True)
class Typed:
    """Reads a dialog's answers. Each fault names its input."""

    answers: dict[str, str]
    records: RecordSet

    def value(self, key: str) -> object:
        readers = {
            "asset": lambda: self.records.assets.names[self.asset()],
            "component": lambda: self.text(key) or None,
            "kind": self._kind,
            "moment": self.past_day,
            "first_day": lambda: self.day(key),
            "last_day": lambda: self.day(key),
            "type": lambda: self.text(key),
            "text": lambda: self.text(key),
        }
        return readers[key]() if key in readers else self.amount(key)

    def text(self, key: str) -> str:
        return " ".join(self.answers.get(key, "").split())

    def asset(self) -> int:
        """The named asset's place."""
        typed, names = self.text("asset"), self.records.assets.names.tolist()
        if not typed:
            raise fault("asset", _("choose one from the list."))
        return place_of("asset", typed, names)

    def amount(self, key: str) -> float | None:
        if not (typed := self.text(key)):
            return None
        point, comma = point_and_comma(typed)
        own, other = (comma, point) if separators(language.get())[0] == "," else (point, comma)
        if abs(own - other) > 0 and separators(language.get())[0] not in typed:
            reason = _(
                "“{text}” can be read in two ways. Leave out the thousands mark.", text=typed
            )
            raise fault(key, reason)
        value = other if math.isnan(own) else own
        if not abs(value) < _LARGEST:
            raise fault(key, _("“{text}” is not a number such as 1250 or 2.5.", text=typed))
        # A cost can be a credit note's.
        if value < 0 and key != "cost":
            raise fault(key, _("it cannot be negative."))
        return value

    def day(self, key: str) -> float | None:
        if not (typed := self.text(key)):
            return None
        try:
            date = datetime.date.fromisoformat(typed)
        except ValueError:
            date = datetime.date.min
        if date < _EARLIEST:
            raise fault(key, _("give a day, a month and a year of four digits."))
        return float(day_of(date))

    def past_day(self) -> float:
        if (day := self.day("moment")) is None:
            raise fault("moment", _("give a day, a month and a year of four digits."))
        if day > day_of(datetime.date.today()):
            raise fault("moment", _("the records hold only what is done, up to today."))
        return day

    def _kind(self) -> int:
        if (typed := self.text("kind")) not in map(str, KINDS):
            raise fault("kind", _("choose one from the list."))
        return int(typed)


def place_of(key: str, typed: str, names: list[str]) -> int:
    """Where a name stands in the list, whatever its case and spacing."""
    if typed in names:
        return names.index(typed)
    keys = [stored_key(name) for name in names]
    if stored_key(typed) not in keys:
        raise fault(key, _("the records have no “{name}”.", name=shortened(typed, 60)))
    return keys.index(stored_key(typed))
