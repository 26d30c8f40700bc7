"""Splits and shares, rounded so that what is read stays on its side of the target."""

from dashboard.ui.answer import Solved
from dashboard.wording.formats import DOWN, UP, Shown, availability_digits, percentage
from models.repair import Repair, RepairResults

SolvedRepair = Solved[Repair, RepairResults]


def ends(stretch: tuple[float, float]) -> tuple[Shown, Shown]:
    """Format the ends of a range of splits in per cent, rounded inwards."""
    low, high = stretch
    digits = next((n for n in range(3, 12) if high - low > 2 * 10.0**-n), 12)
    return percentage(low, digits, rounding=UP), percentage(high, digits, rounding=DOWN)


def advised(results: RepairResults, c: float) -> Shown:
    """Format an advised split in per cent, never rounded out of the range that meets the target."""
    for low, high in results.c_ranges or ():
        if low <= c <= high:
            lowest, highest = ends((low, high))
            if low > 0 and c - low < min(1e-3, high - c):
                return Shown(lowest, 100 * c)
            if high < 1 and high - c < 1e-3:
                return Shown(highest, 100 * c)
    return percentage(c)


def optimum_split(results: RepairResults) -> Shown:
    return advised(results, results.best.c)


def cheapest_split(results: RepairResults) -> Shown:
    return advised(results, results.cheapest.c) if results.cheapest else percentage(None)


def share(value: float, target: float | None) -> Shown:
    """Format an availability in per cent, never rounded across the target."""
    return percentage(value, availability_digits(value), against=target)
