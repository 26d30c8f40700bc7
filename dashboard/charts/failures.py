import numpy as np

from dashboard.charts.chart import ACCENT, GREY, INK, PALETTE, Axis, Chart, Label, Series
from dashboard.findings.failures import SolvedFailures, component_name, selected_component
from dashboard.wording import terms
from dashboard.wording.formats import exact
from dashboard.wording.language import _
from models.base import Floats
from models.fitting import curves
from models.fitting.fits import Component

_PAPER_SHARES = np.array([1e-5, 1e-4, 0.001, 0.01, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.99, 0.999])
_EDGE = 1e-9


def _age_title(solved: SolvedFailures) -> str:
    return _("Age [{unit}]", unit=_(terms.UNITS[solved.inputs.unit]))


def probability_plot(solved: SolvedFailures) -> Chart | None:
    component = selected_component(solved)
    family, fit, seen = component.family, component.fit, component.kaplan_meier
    if not (family and fit and seen.times):
        return None

    def heights(shares: Floats) -> Floats:
        return curves.paper(family, fit, np.clip(shares, _EDGE, 1 - _EDGE))

    log = curves.paper_is_logarithmic(family)
    times = (np.geomspace if log else np.linspace)(seen.times[0] / 1.3, seen.times[-1] * 1.15, 60)
    name = _(terms.FAMILIES[family])
    line = heights(curves.distribution(family, fit).cdf(times))
    series = [
        Series(
            _("Failures"),
            seen.times,
            heights(np.array(seen.plotted)),
            "points",
            INK,
            size=6,
            in_legend=True,
        ),
        Series(_("Fit: {family}", family=name), times, line, in_legend=True),
    ]
    for side, bound in enumerate(curves.failed_share_bounds(family, fit, times) or ()):
        series.append(
            Series(
                _("95 % bounds"), times, heights(bound), dashed=True, size=1.2, in_legend=not side
            )
        )
    low, high = heights(np.array([min(seen.plotted) / 3, 1 - (1 - max(seen.plotted)) / 2]))
    return Chart(
        _("Probability plot: {name}", name=component_name(component)),
        Axis(_age_title(solved), log=log),
        Axis(
            _("Share failed [%]"),
            span=(low, high),
            ticks=_paper_ticks(heights(_PAPER_SHARES), low, high),
        ),
        series,
        caption=_("The family fits if the points follow the line."),
    )


def _paper_ticks(heights: Floats, low: float, high: float) -> dict[float, str]:
    """Those within the span that do not crowd the one before."""
    ticks: dict[float, str] = {}
    for height, share in zip(heights, _PAPER_SHARES, strict=True):
        if low <= height <= high and height - max(ticks, default=-np.inf) > (high - low) / 16:
            ticks[float(height)] = exact(100 * share)
    return ticks


def _ages(component: Component) -> Floats:
    return component.longest * 1.1 * np.linspace(0, 1, 101)[1:]


def survival(solved: SolvedFailures) -> Chart | None:
    component = selected_component(solved)
    seen, ages = component.kaplan_meier, _ages(component)
    if not component.fit:
        return None
    times = [0, *seen.times, component.longest]

    def steps(name: str, shares: list[float], colour: str, size: float, in_legend: bool) -> Series:
        heights = 100 * np.array([1, *shares, *(shares[-1:] or [1])])
        return Series(name, times, heights, "steps", colour, size=size, in_legend=in_legend)

    series = [
        steps(_("Kaplan–Meier"), seen.survival, INK, 2, True),
        steps(_("95 % bounds"), seen.lower, "#aab3c0", 1, True),
        steps(_("95 % bounds"), seen.upper, "#aab3c0", 1, False),
    ]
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
        caption=_("The family in use is the solid blue line."),
    )


def hazard(solved: SolvedFailures) -> Chart | None:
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
            _("Failures {rate}", rate=_(terms.PER_UNIT[solved.inputs.unit])),
            span=(0, 1.2 * rates[finite].max() or 1),
        ),
        [Series(name, ages, rates)],
        [Label(name, ages[last], rates[last], "above", GREY, "right")],
        caption=_("Planned renewal prevents failures only where this curve rises."),
    )
