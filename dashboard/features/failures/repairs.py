"""Replaced or only repaired: the chart that sets both readings against the records."""

import numpy as np

from dashboard.features.failures.charts import BOUNDS_COLOUR
from dashboard.features.failures.findings import SolvedFailures, component_name, selected_component
from dashboard.ui.charts.chart import ACCENT, INK, VIOLET, Axis, Chart, Series
from dashboard.wording import terms
from dashboard.wording.formats import exact
from dashboard.wording.language import N_, _
from models.base import Floats
from models.fitting import curves
from models.fitting.fits import Component, FittedLives
from models.fitting.readings import better_reading
from models.lifetimes import Family
from models.renewal import renewal_function

_LINES = {"replaced": N_("Fit, if replaced"), "repaired": N_("Fit, if only repaired")}
_BETTER = {
    "replaced": N_("The records fit clearly better if a failed part was replaced."),
    "repaired": N_("The records fit clearly better if a failed part was only repaired."),
    None: N_("The records do not tell whether a failed part was replaced or only repaired."),
}


def has_histories(solved: SolvedFailures) -> bool:
    return any(one.mean_cumulative for one in solved.inputs.components)


def cumulative_failures(solved: SolvedFailures) -> Chart | None:
    """Chart a part's mean failures against its age, as recorded and under each reading."""
    component = selected_component(solved)
    seen, other = component.mean_cumulative, component.other_reading
    if not (seen and seen.times):
        return None
    series = [
        Series(
            _("Recorded (Nelson)"), seen.times, seen.failures, "points", INK, size=6, in_legend=True
        )
    ]
    for side, bound in enumerate((seen.lower, seen.upper)):
        name = _("95 % bounds")
        series.append(
            Series(name, seen.times, bound, colour=BOUNDS_COLOUR, size=1, in_legend=not side)
        )
    ages = max(seen.times) * np.linspace(0, 1, 61)[1:]
    readings = [(component, component.family), *([(other, other.best)] if other else [])]
    for lives, family in readings:
        if family and (expected := _expected_failures(lives, family, ages)) is not None:
            name, used = _(_LINES[lives.after_failure]), lives is component
            colour, size = (ACCENT, 2.6) if used else (VIOLET, 1.4)
            series.append(
                Series(
                    name, ages, expected, colour=colour, dashed=not used, size=size, in_legend=True
                )
            )
    age = (
        N_("Age since the first record [{unit}]")
        if component.ages_assumed
        else N_("Age since planned renewal [{unit}]")
    )
    return Chart(
        _("Failures so far: {name}", name=component_name(component)),
        Axis(_(age, unit=_(terms.UNITS[solved.inputs.unit]))),
        Axis(_("Mean failures of one part"), span=(0, 1.1 * max(seen.upper) or 1)),
        series,
        caption=" ".join(_notes(component)),
    )


def _expected_failures(lives: FittedLives, family: Family, ages: Floats) -> Floats | None:
    fit = getattr(lives.fits, family)
    if fit is None or (life := curves.as_life(family, fit)) is None:
        return None
    if lives.after_failure == "replaced":
        return renewal_function(life.positive_distribution(), ages)
    # A normal life has some hazard before age 0, which no part lived through.
    fitted = curves.distribution(family, fit)
    hazard, _slopes = curves.cumulative_hazard(family, fitted, np.append(0, ages))
    return hazard[1:] - hazard[0]


def _notes(component: Component) -> list[str]:
    notes = [_(_BETTER[better_reading(component)]), _("The fit in use is the solid blue line.")]
    if (other := component.other_reading) and (left := abs(other.failures - component.failures)):
        notes.append(
            _(
                "Failures before an asset's first planned renewal have no known age, and are left "
                "out here and when read as repaired: {count}.",
                count=exact(left),
            )
        )
    return notes
