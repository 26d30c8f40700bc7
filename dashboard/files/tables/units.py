"""Units as headers spell them."""

from models.cycle.inputs import Unit

_SPELLINGS: dict[tuple[Unit, float], str] = {
    ("day", 1): "d, day, days, dni, dzien, doby, dob, doba, dniach",
    ("day", 7): "week, weeks, tygodnie, tygodni, tyg",
    ("day", 365 / 12): "month, months, miesiace, miesiecy, mies",
    ("day", 365): "year, years, yr, yrs, lata, lat",
    ("km", 1): "km, kilometres, kilometers, kilometry",
    ("km", 1000): "tys km, 1000 km, thousand km",
    ("km", 1.609344): "mi, miles, mile",
    ("hour", 1): "h, hr, hrs, hour, hours, godz, godziny, godzin, godzinach, mth, motogodziny",
    ("hour", 1 / 60): "min, mins, minutes, minuty, minut, minutach",
    ("hour", 1 / 3600): "s, sec, seconds, sekundy",
    ("cycle", 1): "cycle, cycles, cykle, cykli, cyklach",
}
_UNITS = {word: unit for unit, words in _SPELLINGS.items() for word in words.split(", ")}


def known_unit(words: str) -> tuple[Unit, float] | None:
    """For a unit in plain spelling: which of Ramplan's units it measures, and how many of them."""
    return _UNITS.get(words.removeprefix("in ").removeprefix("w "))
