"""What the Forecast's findings and charts share."""

import math
from collections.abc import Callable, Sequence

from dashboard.ui.answer import Solved
from dashboard.wording.formats import Shown, exact, fixed, listed, number, percent, with_unit
from dashboard.wording.language import N_, _
from models.cycle import Cycle
from models.forecast import Forecast, ForecastResults
from models.forecast.results import AgainstToday, Estimate, Range
from models.schedule import Schedule

SolvedForecast = Solved[Forecast, ForecastResults]

CAUSES = {
    "planned": N_("Planned work"),
    "repair": N_("Repair after a failure"),
    "waiting_for_bay": N_("Waiting for a bay"),
    "waiting_for_part": N_("Waiting for a part"),
}
_MOST_NAMED = 4


def cycle_of(solved: SolvedForecast) -> Cycle:
    cycle: Cycle = solved.needed["cycle"].inputs
    return cycle


def schedule_of(solved: SolvedForecast) -> Schedule:
    schedule: Schedule = solved.needed["schedule"].inputs
    return schedule


def is_rough(solved: SolvedForecast) -> bool:
    return solved.results.helps is None


def element_name(solved: SolvedForecast, key: str) -> str:
    name = next((one.name for one in cycle_of(solved).elements if one.id == key), "")
    return key if name in ("", key) else f"{key} {name}"


def few(names: Sequence[str]) -> str:
    return listed(names, _MOST_NAMED)


def amount(value: float) -> Shown:
    """Three digits, with zeros after them: a simulation does not know the rest."""
    return number(float(f"{value:.3g}"))


def money(solved: SolvedForecast, value: float) -> str:
    return with_unit(amount(value), cycle_of(solved).cost_unit)


def span(found: Range, show: Callable[[float], str] = amount) -> str:
    return _("{low} to {high}", low=show(found.low), high=show(found.high))


def with_margin(found: Estimate, *, factor: float = 1, signed: bool = False) -> str:
    """An estimate such as “+2.5 ± 0.4”."""
    sign = "+" if signed and found.mean > 0 else ""
    mean, margin = factor * found.mean, factor * found.margin
    # To the margin's first digit: any further ones would be noise.
    decimals = min(3, -math.floor(math.log10(margin))) if margin > 0 else 2
    shown = (fixed(round(value, decimals), max(0, decimals)) for value in (mean, margin))
    return sign + " ± ".join(shown)


def availability_gain(found: AgainstToday) -> Estimate:
    """New less today's. The margins' sum bounds the difference's, however the runs are paired."""
    old, new = found.today.availability, found.new.availability
    margin = 0 if old == new else old.margin + new.margin
    return Estimate(mean=new.mean - old.mean, margin=margin)


def old_and_new(solved: SolvedForecast, found: AgainstToday) -> dict[str, list[str]]:
    """The figures that page one and the appendix both give, by their names in a `Regime`."""
    both, wanted = (found.today, found.new), solved.inputs.wanted_cover
    return {
        "morning_cover": [percent(one.morning_cover.mean, against=wanted) for one in both],
        "availability": [percent(one.availability.mean) for one in both],
        "late_days": [exact(one.late_days) for one in both],
    }


def cover(solved: SolvedForecast, share: float) -> str:
    """A share of mornings, never rounded across the wanted one."""
    return percent(share, 2, against=solved.inputs.wanted_cover)
