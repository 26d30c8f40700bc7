"""The figures' names, their values in words, and the reasons why one is missing."""

from babel.dates import format_date

from dashboard.ui.answer import in_unit
from dashboard.wording import terms
from dashboard.wording.formats import Dated, Shown, availability_digits, number, percentage
from dashboard.wording.language import N_, _, language
from models.records.figures import Figures, Lack
from models.records.periods import Period, month_end

_LABELS = {
    "failures": N_("Failures"),
    "planned": N_("Planned orders"),
    "cost": N_("Cost"),
    "downtime_hours": N_("Downtime"),
    "availability": N_("Availability"),
    "mttr_hours": N_("Mean repair time"),
    "distance": N_("Distance run"),
    "distance_between_failures": N_("Run between failures"),
    "cost_per_distance": N_("Cost of running"),
}
LACKS: dict[Lack, str] = {
    "outside_records": N_("Outside the records"),
    "no_costs": N_("The orders state no costs"),
    "no_downtime": N_("The orders state no downtime"),
    "no_meters": N_("No meter readings"),
    "no_distance": N_("The meters did not move"),
    "no_failures": N_("No failures"),
    "not_in_service": N_("No vehicle in service"),
}
_ONE_UNIT = {"km": "km", "hour": "h", "day": N_("day"), "cycle": N_("cycle")}
# A figure that rests on less than this share of what it should is shown as a bound.
NEARLY_ALL = 0.995


def label(name: str) -> str:
    return _(_LABELS[name])


def unit_of(name: str, found: Figures) -> str:
    """A figure's unit, or the empty text if it has none or the records name none."""
    if name == "cost_per_distance":
        return f"{found.currency}/{_(_ONE_UNIT[found.unit])}" if found.unit else ""
    if name.startswith("distance"):
        return _(terms.UNITS[found.unit]) if found.unit else ""
    units = {"cost": found.currency, "downtime_hours": "h", "mttr_hours": "h", "availability": "%"}
    return units.get(name, "")


def heading(name: str, found: Figures) -> str:
    unit = unit_of(name, found)
    return in_unit(label(name), unit) if unit else label(name)


def amount(name: str, found: Figures) -> Shown:
    """A figure without its unit. One that rests on incomplete records is marked as a bound."""
    value = getattr(found, name)
    if value is None:
        return number(None)
    is_share = name == "availability"
    shown = percentage(value, availability_digits(value)) if is_share else number(value)
    if known_share(name, found) >= NEARLY_ALL or name == "mttr_hours":
        return shown
    sign = "≤" if is_share or name == "cost_per_distance" else "≥"
    if name == "cost_per_distance" and known_share("cost", found) < NEARLY_ALL:
        sign = "≈"
    return Shown(f"{sign}\N{NO-BREAK SPACE}{shown}", shown.value)


def known_share(name: str, found: Figures) -> float:
    """The share of the orders or meters that a figure rests on, within the days covered."""
    if name in found.missing:
        return 0.0
    return found.partial[name] / found.covered_share() if name in found.partial else 1.0


def is_whole_month(period: Period) -> bool:
    return period.first.day == 1 and period.last == month_end(period.first)


def month_name(period: Period, pattern: str) -> str:
    return format_date(period.first, pattern, locale=language.get())


def dates(period: Period) -> str:
    if is_whole_month(period):
        return month_name(period, "LLLL y")
    return f"{Dated(period.first)} – {Dated(period.last)}"
