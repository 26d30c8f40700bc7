"""The charts of the selected component's fitted life."""

import math

import numpy as np

from dashboard.features.failures.findings import SolvedFailures, component_name, selected_component
from dashboard.features.failures.terms import PER_UNIT
from dashboard.ui.charts.chart import ACCENT, GREY, INK, PALETTE, Axis, Chart, Label, Series
from dashboard.wording import terms
from dashboard.wording.formats import exact, number
from dashboard.wording.language import _
from models.base import Floats
from models.fitting import curves
from models.fitting.fits import Component, Fit, Turnbull
from models.lifetimes import Family

_PAPER_SHARES = np.array([1e-5, 1e-4, 0.001, 0.01, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.99, 0.999])
_EDGE = 1e-9
BOUNDS_COLOUR = "#aab3c0"


def _age_title(solved: SolvedFailures) -> str:
    return _("Age [{unit}]", unit=_(terms.UNITS[solved.inputs.unit]))


def _estimate_name(component: Component) -> str:
    if component.turnbull:
        return _("Turnbull's estimate")
    return _("Kaplan–Meier with entry ages") if component.late_entries else _("Kaplan–Meier")


def _covered_ages(component: Component) -> tuple[float, float]:
    if levels := component.turnbull:
        return levels.times[0], levels.until[-1]
    return component.kaplan_meier.ages or (0, component.longest)


def _share_at_start(component: Component) -> float:
    """The share that reaches the first age covered. The records cannot tell it, so the fit does."""
    family, fit, (start, _end) = component.family, component.fit, _covered_ages(component)
    if not (family and fit and start):
        return 1.0
    return 1 - float(curves.distribution(family, fit).cdf(start))


def _coverage_notes(component: Component) -> list[str]:
    (start, end), notes = _covered_ages(component), []
    if start:
        notes.append(
            _(
                "The records can be followed only from age {age}, so they are drawn starting "
                "from the fit's value there.",
                age=number(start),
            )
        )
    if end < component.longest and not math.isclose(end, component.longest, rel_tol=1e-5):
        notes.append(
            _(
                "The records break off at age {age}, when no watched part was left. "
                "The fit uses the later lives too.",
                age=number(end),
            )
        )
    return notes


def _plotted_points(component: Component) -> tuple[Floats, Floats]:
    """Ages and shares failed. Each of Turnbull's levels is plotted at its middle."""
    if levels := component.turnbull:
        alive = np.array(levels.survival)
        inner = (alive > 0) & (alive < 1)
        ages, failed = np.add(levels.times, levels.until)[inner] / 2, 1 - alive[inner]
    else:
        seen = component.kaplan_meier
        ages, failed = np.array(seen.times), np.array(seen.plotted)
    share = _share_at_start(component)
    return ages[ages > 0], (1 - share + share * failed)[ages > 0]


def probability_plot(solved: SolvedFailures) -> Chart | None:
    """Chart the failures on the fitted family's probability paper."""
    component = selected_component(solved)
    family, fit = component.family, component.fit
    ages, failed = _plotted_points(component)
    if not (family and fit and ages.size):
        return None

    def heights(shares: Floats) -> Floats:
        return curves.paper(family, fit, np.clip(shares, _EDGE, 1 - _EDGE))

    log = curves.paper_is_logarithmic(family)
    times = (np.geomspace if log else np.linspace)(ages[0] / 1.3, ages[-1] * 1.15, 60)
    name = _(terms.FAMILIES[family])
    line = heights(curves.distribution(family, fit).cdf(times))
    points = _estimate_name(component) if component.is_incomplete else _("Failures")
    series = [
        Series(points, ages, heights(failed), "points", INK, size=6, in_legend=True),
        Series(_("Fit: {family}", family=name), times, line, in_legend=True),
    ]
    for side, bound in enumerate(curves.failed_share_bounds(family, fit, times) or ()):
        series.append(
            Series(
                _("95 % bounds"), times, heights(bound), dashed=True, size=1.2, in_legend=not side
            )
        )
    low, high = heights(np.array([failed.min() / 3, 1 - (1 - failed.max()) / 2]))
    return Chart(
        _("Probability plot: {name}", name=component_name(component)),
        Axis(_age_title(solved), log=log),
        Axis(
            _("Share failed [%]"),
            span=(low, high),
            ticks=_paper_ticks(heights(_PAPER_SHARES), low, high),
        ),
        series,
        caption=" ".join(
            [_("The family fits if the points follow the line."), *_coverage_notes(component)]
        ),
    )


def _paper_ticks(heights: Floats, low: float, high: float) -> dict[float, str]:
    """The probability paper's ticks that lie within the span and do not crowd each other."""
    ticks: dict[float, str] = {}
    for height, share in zip(heights, _PAPER_SHARES, strict=True):
        if low <= height <= high and height - max(ticks, default=-np.inf) > (high - low) / 16:
            ticks[float(height)] = exact(100 * share)
    return ticks


def _ages(component: Component) -> Floats:
    return max(component.longest, _covered_ages(component)[1]) * 1.1 * np.linspace(0, 1, 101)[1:]


def _kaplan_meier_series(component: Component) -> list[Series]:
    seen, (start, end) = component.kaplan_meier, _covered_ages(component)
    times, top = [start, *seen.times, end], 100 * _share_at_start(component)

    def steps(name: str, shares: list[float], colour: str, size: float, in_legend: bool) -> Series:
        heights = top * np.array([1, *shares, *(shares[-1:] or [1])])
        return Series(name, times, heights, "steps", colour, size=size, in_legend=in_legend)

    return [
        steps(_estimate_name(component), seen.survival, INK, 2, True),
        steps(_("95 % bounds"), seen.lower, BOUNDS_COLOUR, 1, True),
        steps(_("95 % bounds"), seen.upper, BOUNDS_COLOUR, 1, False),
    ]


def _turnbull_series(
    component: Component, levels: Turnbull, family: Family, fit: Fit
) -> list[Series]:
    """Turnbull's estimate of survival, with confidence bounds.

    The bounds are the fit's: Greenwood's do not hold for intervals.
    """
    corners, ages = np.column_stack([levels.times, levels.until]).ravel(), _ages(component)
    heights = 100 * _share_at_start(component) * np.repeat(levels.survival, 2)
    series = [
        Series(_estimate_name(component), corners, heights, "line", INK, size=2, in_legend=True)
    ]
    for side, bound in enumerate(curves.failed_share_bounds(family, fit, ages) or ()):
        name, alive = _("The fit's 95 % bounds"), 100 * (1 - bound)
        series.append(Series(name, ages, alive, colour=BOUNDS_COLOUR, size=1, in_legend=not side))
    return series


def survival(solved: SolvedFailures) -> Chart | None:
    """Chart the share still working against age, as observed and as fitted."""
    component = selected_component(solved)
    if not (component.family and component.fit):
        return None
    ages, notes = _ages(component), [_("The family in use is the solid blue line.")]
    if component.turnbull:
        series = _turnbull_series(component, component.turnbull, component.family, component.fit)
        notes.append(_("Where the black line slopes, parts failed at unknown ages in between."))
    else:
        series = _kaplan_meier_series(component)
    others = iter(PALETTE[1:])
    for family, fit in component.fitted():
        used = family == component.family
        alive = 100 * (1 - curves.distribution(family, fit).cdf(ages))
        colour, size = (ACCENT, 2.6) if used else (next(others), 1.2)
        name = _(terms.FAMILIES[family])
        series.append(
            Series(name, ages, alive, colour=colour, dashed=not used, size=size, in_legend=True)
        )
    return Chart(
        _("Survival: {name}", name=component_name(component)),
        Axis(_age_title(solved)),
        Axis(_("Still working [%]")),
        series,
        caption=" ".join([*notes, *_coverage_notes(component)]),
    )


def hazard(solved: SolvedFailures) -> Chart | None:
    """Chart the fitted failure rate against age."""
    component = selected_component(solved)
    family, fit, ages = component.family, component.fit, _ages(component)
    if not (family and fit):
        return None
    rates = curves.hazard(family, fit, ages)
    finite = np.flatnonzero(np.isfinite(rates))
    if not len(finite):
        return None
    last, name = finite[-1], _(terms.FAMILIES[family])
    return Chart(
        _("Hazard rate: {name}", name=component_name(component)),
        Axis(_age_title(solved)),
        Axis(
            _("Failures {rate}", rate=_(PER_UNIT[solved.inputs.unit])),
            span=(0, 1.2 * rates[finite].max() or 1),
        ),
        [Series(name, ages, rates)],
        [Label(name, ages[last], rates[last], "above", GREY, "right")],
        caption=_("Planned renewal prevents failures only where this curve rises."),
    )
