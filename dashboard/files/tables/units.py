"""Units and currencies as headers and cells spell them."""

import re
from functools import lru_cache

from models.base import Unit

_SPELLINGS: dict[tuple[Unit, float], str] = {
    ("day", 1): "d, day, days, dni, dzien, doby, dob, doba, dniach, tage, tagen",
    ("day", 7): "week, weeks, wk, wks, tydzien, tygodnie, tygodni, tygodniach, tyg, woche, wochen",
    ("day", 365 / 12): "month, months, miesiac, miesiace, miesiecy, miesiacach, mies, monate, "
    "monaten",
    ("day", 365): "year, years, yr, yrs, lata, lat, latach, jahre, jahren",
    ("km", 1): "km, kms, kilometre, kilometres, kilometer, kilometers, kilometern, kilometry, "
    "kilometrow, kilometrach",
    ("km", 1.609344): "mi, miles, mile, meile, meilen",
    (
        "hour",
        1,
    ): "h, hr, hrs, hour, hours, godz, godzina, godzine, godziny, godzin, godzinach, "
    "mth, mtg, rbh, motogodziny, motogodzin, stunde, stunden, betriebsstunden, bh",
    ("hour", 1 / 60): "min, mins, minute, minutes, minuta, minuty, minut, minutach, minuten",
    ("hour", 1 / 3600): "s, sec, secs, seconds, sek, sekundy, sekund, sekunden",
    ("cycle", 1): "cycle, cycles, cykl, cykle, cykli, cyklach, zyklus, zyklen",
}
_UNITS = {word: unit for unit, words in _SPELLINGS.items() for word in words.split(", ")}
# At a header's end these mean something else: a deviation, an asset's tag, a calendar year.
_SECOND_MEANINGS = {
    "std": "h",
    "tag": "d",
    "mil": "mi",
    "rok": "year",
    "jahr": "year",
    "monat": "month",
}
_CURRENCIES = {
    "PLN": "pln, zł, zl, złotych, zlotych",
    "EUR": "eur, euro, €",
    "USD": "usd, $, us$",
    "GBP": "gbp, £",
    "CZK": "czk, kč, kc",
    **{code: code.lower() for code in ("CHF", "SEK", "NOK", "DKK", "HUF", "UAH", "CAD", "AUD")},
}
_CURRENCY = {word: code for code, words in _CURRENCIES.items() for word in words.split(", ")}
# In plain spelling, where 10³ is 103 and '000 is 000.
_MULTIPLES = {
    1e3: r"(?:x ?)?(?:1 ?000s?|10 ?3)|000s?|thousands?|tys|tysiac(?:e|ach)?|tysiecy|tsd|tausend"
    r"|kilo|k",
    1e6: r"(?:x ?)?(?:1 ?000 ?000|10 ?6)|millions?|mln|mio|milion(?:y|ow|ach)|millionen",
}
_ANY_MULTIPLE = "|".join(_MULTIPLES.values())
_BEFORE = re.compile(rf"({_ANY_MULTIPLE}) ?(?:of )?([a-z]+)")
_AFTER = re.compile(rf"([a-z]+) (?:in |w )?({_ANY_MULTIPLE})")


@lru_cache(maxsize=4096)
def known_unit(words: str) -> tuple[Unit, float] | None:
    """Which of Ramplan's units a unit in plain spelling measures, and how many of them."""
    words = words.removeprefix("in ").removeprefix("w ")
    if words in _UNITS:
        return _UNITS[words]
    if match := _BEFORE.fullmatch(words):
        times, word = match.groups()
    elif match := _AFTER.fullmatch(words):
        word, times = match.groups()
    else:
        return None
    unit, size = _UNITS.get(as_unit(word), ("day", 0))
    # Nobody counts in thousands of days or minutes, and “kd” and “ks” mean other things.
    return (unit, size * multiple(times)) if unit != "day" and size >= 1 else None


def multiple(words: str) -> float:
    """The multiple that the words name: 1000 for “in thousands” or “tys”, and 1 for none."""
    words = words.removeprefix("in ").removeprefix("w ")
    return next((size for size, form in _MULTIPLES.items() if re.fullmatch(form, words)), 1)


def as_unit(words: str) -> str:
    """The spelling that `known_unit` knows, for words that stand where only a unit can."""
    return _SECOND_MEANINGS.get(words.removeprefix("in "), words)


def known_currency(text: str) -> str | None:
    """The code for a currency's sign or name."""
    return _CURRENCY.get(text.lower().rstrip("."))


def hours_in(words: str) -> float | None:
    """How many hours a unit of work in plain spelling is, such as a minute. None for any other."""
    measure, size = known_unit(words) or ("", 0.0)
    return size if measure == "hour" else None


def spellings_of(unit: Unit) -> list[str]:
    """The words for exactly one of this unit, in plain spelling."""
    return _SPELLINGS[unit, 1].split(", ")
