"""Values as engineers write them, and their units."""

import re
from functools import lru_cache

from dashboard.files.tables import known_unit, plain
from dashboard.files.tables.grid import Cell
from dashboard.files.tables.units import spellings_of

PER_MILLION_HOURS = "/10⁶ h"
# What a field without a unit may hold, and a temperature that is no difference.
SHARE, COUNT, CELSIUS = "share", "count", "celsius"

# In capitals, MF and MW are as often micro and milli as mega, so only hertz have an M.
# The K of a capacitor's 104K is a tolerance.
_SMALL = {"": 1, "p": 1e-12, "P": 1e-12, "n": 1e-9, "N": 1e-9, "u": 1e-6, "U": 1e-6, "m": 1e-3}
_KILO = {"": 1, "k": 1e3, "K": 1e3}
_PREFIXES = {"F": _SMALL, "Hz": _KILO | {"M": 1e6, "G": 1e9}}
_BITS = {"": 1 / 1024, "k": 1, "m": 1024, "g": 1024**2}
_PIECES = ("pc", "pcs", "pieces", "ea", "x", "szt", "sztuk", "sztuki", "awg")
_FAILURES = "(?:1|f|failures|uszk|uszkodzen)?(?:per|na)?"
_HOURS = f"(?:{'|'.join(spellings_of('hour'))})"
_RATES = {
    rf"fpmh|{_FAILURES}(?:106|1?e6|million|mln|milion){_HOURS}": 1,
    rf"fits?|{_FAILURES}(?:109|1?e9){_HOURS}": 1e-3,
}
_PER_HOUR = re.compile(rf"{_FAILURES} ?(?:/|per|na) ?{_HOURS}\.?|h(?:\^?-1|⁻¹)")
_DEGREES = {"c": (1, 0), "k": (1, -273.15), "f": (5 / 9, -160 / 9)}

_FIGURE = re.compile(r"([-+−]?[.,]?\d(?:[\d.,'’]|\s(?=\d{3}))*(?:[eE][-+]?\d+)?)\s*(.*)")
_INFIX = re.compile(r"(\d{0,9})([pnuµμmkPNUKMVWA])(\d{1,9})\s*(F|Hz|W|V|A)?")
_FRACTION = re.compile(r"([13])/(2|4|8|10|16|20)\s*[Ww]")


def figure_and_unit(cell: Cell) -> tuple[Cell, str]:
    """Split a cell into its figure and its unit.

    “0,1 µF” gives ("0,1", "µF"), and “4u7” gives (4.7, "u").
    """
    if not isinstance(cell, str):
        return cell, ""
    if match := _INFIX.fullmatch(cell):
        return float(f"{match[1]}.{match[3]}"), match[2] + (match[4] or "")
    if match := _FRACTION.fullmatch(cell):
        return int(match[1]) / int(match[2]), "W"
    match = _FIGURE.fullmatch(cell)
    return (match[1], match[2]) if match else (cell, "")


def unambiguous_frequency(figure: Cell, unit: str) -> Cell:
    """Read a frequency such as 11.059 as a decimal, where its mark cannot part thousands.

    No crystal has thousands of megahertz, and 32.768 kHz is a watch's.
    """
    if isinstance(figure, str) and re.fullmatch(r"\d{1,3}[.,]\d{3}", figure):
        value = float(figure.replace(",", "."))
        if unit.lower() == "mhz" or (unit.lower() in ("khz", "k") and value == 32.768):
            return value
    return figure


def converted(value: float, unit: str, target: str) -> float | None:
    """Convert a value to the target's unit. None if `unit` does not measure what `target` does."""
    if (scale := _scale(unit, target)) is None:
        return None
    return value if scale == (1, 0) else without_float_noise(value * scale[0] + scale[1])


def without_float_noise(value: float) -> float:
    """Round off the noise of binary arithmetic."""
    return float(f"{value:.13g}")


@lru_cache(maxsize=1024)
def _scale(unit: str, target: str) -> tuple[float, float] | None:
    if unit == target:
        return 1, 0
    if target in (CELSIUS, "°C"):
        degrees = _DEGREES.get(re.sub(r"^(deg(rees)?|st|o) ?", "", plain(unit)))
        return degrees and (degrees[0], degrees[1] if target == CELSIUS else 0)
    factor = _factor(re.sub("[µμ]", "u", unit), re.sub("[µμ]", "u", target))
    return None if factor is None else (factor, 0)


def _factor(unit: str, target: str) -> float | None:
    words = plain(unit)
    if target == SHARE:
        return {"%": 0.01, "-": 1}.get(unit)
    if target == COUNT:
        return 1 if words in _PIECES else {"k": 1e3, "M": 1e6, "-": 1}.get(unit)
    if target == PER_MILLION_HOURS:
        if _PER_HOUR.fullmatch(unit.lower()):
            return 1e6
        joined = words.replace(" ", "")
        return next((size for form, size in _RATES.items() if re.fullmatch(form, joined)), None)
    if target == "h":
        measure, size = known_unit(words) or ("", 0)
        return {"hour": size, "day": 24 * size}.get(measure) if unit[:1].isalpha() else None
    if target == "kbit":
        match = re.fullmatch(r"((?i:[kmg]?))i?((?i:bits?)|b|B)", unit)
        return _BITS[match[1].lower()] * (8 if match[2] == "B" else 1) if match else None
    if target == "Ω/V":
        return 1 if words in ("ohm v", "ω v", "om v") else None
    return _metric(unit, target)


def _metric(unit: str, target: str) -> float | None:
    if not (match := re.fullmatch("(.?)(F|Hz|W|V|A)", target)):
        return None
    base = match[2]
    prefixes = _PREFIXES.get(base, _SMALL | _KILO)
    prefix = re.sub(rf"(?i){base}( ?[ad]c)?$", "", "MHz" if unit == "mhz" else unit)
    return prefixes[prefix] / prefixes[match[1]] if prefix in prefixes else None
