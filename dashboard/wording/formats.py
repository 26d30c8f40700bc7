"""Numbers as people read them: rounded, but never across a limit."""

import datetime
import math
from collections.abc import Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Decimal
from functools import cache, lru_cache
from typing import Self

from babel.dates import format_date
from babel.numbers import get_decimal_symbol, get_group_symbol

from dashboard.wording.language import _, language, ngettext

DOWN, UP = ROUND_FLOOR, ROUND_CEILING
NOTHING = "–"
_SPACE = "\N{NO-BREAK SPACE}"


class Shown(str):
    """A number's text that remembers the number, so that a workbook can hold the real one."""

    value: float | None

    def __new__(cls, text: str, value: float | None = None) -> Self:
        shown = super().__new__(cls, text)
        shown.value = value
        return shown


class Dated(str):
    """A date's text that remembers the date."""

    value: datetime.date

    def __new__(cls, value: datetime.date, text: str = "") -> Self:
        dated = super().__new__(cls, text or format_date(value, "d MMM y", locale=language.get()))
        dated.value = value
        return dated

    def __getnewargs__(self) -> tuple[datetime.date, str]:  # type: ignore[override]
        # A job's result is pickled, and must keep the language that it was worded in.
        return self.value, str(self)


def moment(time: datetime.datetime) -> str:
    """Format a date and time by the server's clock."""
    local = time.astimezone()
    return f"{Dated(local.date())}, {local:%H:%M %Z}"


@cache
def separators(code: str) -> str:
    """The decimal mark, then the thousands mark."""
    return get_decimal_symbol(code) + get_group_symbol(code)


@cache
def _marks(code: str) -> dict[int, int]:
    return str.maketrans(".,-", separators(code) + "−")


def _text(rounded: Decimal) -> str:
    plain = not rounded or 1e-4 <= abs(rounded) < 1e12
    text = f"{rounded or abs(rounded):,f}" if plain else f"{rounded:e}".replace("+", "")
    return text.translate(_marks(language.get())).replace("e−", "e-")


def number(
    value: float | None,
    digits: int = 3,
    *,
    rounding: str = ROUND_HALF_UP,
    against: Sequence[float | None] = (),
) -> Shown:
    """Format a number in the current language.

    It has at least `digits` significant digits, and more if that keeps it on its side of a limit in
    `against`.
    """
    if value is None or not math.isfinite(value):
        return Shown(NOTHING)
    limits = tuple(float(limit) for limit in against if limit is not None)
    text = _rounded_text(float(value), digits, rounding, limits, language.get())
    return Shown(text, float(value))


# Most figures of a page stay as they were when a slider moves.
@lru_cache(maxsize=8192)
def _rounded_text(
    value: float, digits: int, rounding: str, against: tuple[float, ...], _language: str
) -> str:
    exact = Decimal(f"{value:.13g}")
    limits = [Decimal(f"{limit:.13g}") for limit in against]
    for kept in range(digits, max(digits, 13) + 1):
        last_place = exact.adjusted() - kept + 1
        place = min(last_place, 0) if abs(exact) < 1e12 else last_place
        rounded = exact.quantize(Decimal(1).scaleb(place), rounding)
        if all(rounded.compare(limit) == exact.compare(limit) for limit in limits):
            break
    return _text(rounded.normalize())


def exact(value: float | None) -> Shown:
    """Format an input or a whole number of steps, with all the digits it was given."""
    return number(value, 12)


def as_given(value: float) -> Shown:
    """Format an input: a typed one whole, and a computed one to the digits that its box shows."""
    is_typed = f"{value:.10g}" == f"{value:.13g}"
    return exact(value) if is_typed else number(value, 6)


def difference(value: float) -> str:
    """Format a change with its sign."""
    return ("+" if value > 0 else "") + number(value)


def ungrouped(shown: Shown) -> Shown:
    """Remove a number's thousands marks."""
    return Shown(shown.replace(separators(language.get())[1], ""), shown.value)


def fixed(value: float | None, decimals: int) -> Shown:
    """Format a number with so many decimals."""
    if value is None or abs(value) >= 1e12:
        return number(value)
    return Shown(_text(Decimal(f"{value:.{decimals}f}")), float(value))


def percentage(
    share: float | None,
    digits: int = 3,
    *,
    rounding: str = ROUND_HALF_UP,
    against: float | None = None,
) -> Shown:
    """Format a share in hundredths, without the % sign. Only certainty reads as 100."""
    if share is None:
        return Shown(NOTHING)
    limits = (100, None if against is None else 100 * against)
    return number(100 * share, digits, rounding=rounding, against=limits)


def percent(
    share: float | None,
    digits: int = 3,
    *,
    rounding: str = ROUND_HALF_UP,
    against: float | None = None,
) -> str:
    """Format a share as `percentage` does, with the % sign."""
    return with_unit(percentage(share, digits, rounding=rounding, against=against), "%")


def availability_digits(share: float) -> int:
    """Enough digits to show two of the shortfall's: 99.9973 rather than 100."""
    return 3 if share >= 1 else min(12, max(3, 1 - math.floor(math.log10(1 - share))))


def availability(share: float, target: float | None = None) -> str:
    """Format an availability in per cent, never rounded across the target."""
    return percent(share, availability_digits(share), against=target)


def with_unit(shown: Shown, unit: str) -> str:
    return NOTHING if shown.value is None else f"{shown}{_SPACE}{unit}"


def hours(value: float | None, *, rounding: str = ROUND_HALF_UP) -> str:
    return with_unit(number(value, rounding=rounding), "h")


def usage(shown: Shown, unit: str) -> str:
    """Word an interval with its unit, in the right grammatical number."""
    if shown.value is None or unit in ("km", "hour"):
        return with_unit(shown, "km" if unit == "km" else "h")
    if separators(language.get())[0] in shown or "e" in shown:
        # Polish gives fractions a case of their own, which plural rules do not cover.
        return _("{part} days", part=shown) if unit == "day" else _("{part} cycles", part=shown)
    count = int("".join(filter(str.isdigit, shown)))
    if unit == "day":
        return ngettext("{n} day", "{n} days", count, n=shown)
    return ngettext("{n} cycle", "{n} cycles", count, n=shown)


def from_to(name: str, old: str, new: str) -> str:
    """Word a change, such as “Brakes from 20 to 17”."""
    return _("{name} from {old} to {new}", name=name, old=old, new=new)


def listed(names: Sequence[str], most: int = 8, between: str = ", ") -> str:
    """Join names, ending a long list with “and 5 more”."""
    if len(names) <= most + 1:
        return between.join(names)
    return _("{names} and {count} more", names=between.join(names[:most]), count=len(names) - most)


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1].rstrip() + "…"
