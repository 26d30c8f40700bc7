"""From one component's lives to its fits, and the reasons to doubt them."""

from dataclasses import asdict
from typing import Any

import numpy as np

from models.base import Floats
from models.distributions import Gamma, Lognormal, Weibull
from models.fitting.bounds import parameter_bounds
from models.fitting.fits import (
    SIGNIFICANCE,
    Ageing,
    Component,
    Doubt,
    Fit,
    Fits,
    KaplanMeier,
    LognormalFit,
    Reason,
    RepairTime,
    ShapeFit,
    distribution,
)
from models.fitting.goodness import chi_square
from models.fitting.likelihood import FITTERS, Estimate
from models.fitting.newton import NoFitError
from models.fitting.risk import RiskTable, kaplan_meier
from models.fitting.sample import Sample
from models.fitting.trend import laplace_trend
from models.lifetimes import Family

ENOUGH_FAILURES = 10
# A mean this many times the longest life seen rests on the family, not on the data.
FAR_BEYOND = 2
# A deviation this many times the longest life would overflow in some units, so is refused in all.
MAX_REACH = 1e250


# A search may stray into overflow. Whatever it returns is checked to be finite.
@np.errstate(all="ignore")
def fit_component(sample: Sample) -> Component:
    table = RiskTable.of(sample.times, sample.failed, sample.counts)
    failures = round(table.failing.sum())
    fits, reasons = _fit_families(table)
    fits = {family: _tested(family, fit, table) for family, fit in fits.items()}
    return Component(
        name=sample.name,
        failures=failures,
        suspensions=round(table.ending.sum()) - failures,
        assets=None if sample.assets is None else np.unique(sample.assets).size,
        longest=float(sample.times.max(initial=0)),
        best=_best(fits),
        fits=Fits.model_validate(fits),
        reasons=reasons,
        ageing=_ageing(fits["weibull"]) if "weibull" in fits else None,
        kaplan_meier=kaplan_meier(table) if failures else KaplanMeier(),
        trend=laplace_trend(sample, table) if sample.sequential and failures else None,
        repair_time=None if sample.repair_hours is None else _repair_time(sample.repair_hours),
    )


def doubts(component: Component) -> list[Doubt]:
    fit, trend = component.fit, component.trend
    found: list[Doubt] = []
    if component.failures < ENOUGH_FAILURES:
        found.append("few_failures")
    if fit and fit.mean > FAR_BEYOND * component.longest:
        found.append("far_beyond_data")
    # Failures that all fall at one age are not random, though only the exponential has a fit.
    at_one_age = component.failures > 1 and component.reasons.get("weibull") == "no_spread"
    rejected = fit and fit.chi_square and fit.chi_square.p < SIGNIFICANCE
    if rejected or (at_one_age and component.family == "exponential"):
        found.append("poor_fit")
    if trend and trend.p < SIGNIFICANCE:
        found.append("worsening" if trend.statistic > 0 else "improving")
    return found


def _fit_families(table: RiskTable) -> tuple[dict[Family, Fit], dict[Family, Reason]]:
    failures, lives = float(table.failing.sum()), float(table.ending.sum())
    if not failures:
        return {}, dict.fromkeys(FITTERS, "no_failures")
    pooled = table.pooled()
    fits: dict[Family, Fit] = {}
    reasons: dict[Family, Reason] = {}
    for family, fitter in FITTERS.items():
        try:
            estimate = fitter(*pooled)
            if estimate.distribution.sd / table.times[-1] > MAX_REACH:
                raise NoFitError("no_maximum")
            fits[family] = _stored(family, estimate, failures, lives)
        except NoFitError as error:
            reasons[family] = error.reason
        except (ArithmeticError, ValueError):
            # The maximum, or the mean life there, lies beyond the range of numbers.
            reasons[family] = "no_maximum"
    return fits, reasons


def _stored(family: Family, estimate: Estimate, failures: float, lives: float) -> Fit:
    fitted, size = estimate.distribution, len(estimate.covariance)
    spare = lives - size - 1
    fields: dict[str, Any] = {
        "mean": fitted.mean,
        "sd": fitted.mean if family == "exponential" else fitted.sd,
        "loglik": estimate.loglik,
        "aicc": 2 * size * lives / spare - 2 * estimate.loglik if spare > 0 else None,
        "bounds": parameter_bounds(family, estimate, failures, lives),
        "covariance": estimate.covariance,
    }
    if isinstance(fitted, Lognormal):
        return LognormalFit(**fields, **asdict(fitted))
    if isinstance(fitted, Weibull | Gamma) and family != "exponential":
        return ShapeFit(**fields, **asdict(fitted))
    return Fit(**fields)


def _tested(family: Family, fit: Fit, table: RiskTable) -> Fit:
    test = chi_square(family, distribution(family, fit), table)
    return fit.model_copy(update={"chi_square": test}) if test else fit


def _best(fits: dict[Family, Fit]) -> Family | None:
    """Lives too few for any AICc can bear one parameter at most."""
    scores = {family: fit.aicc for family, fit in fits.items() if fit.aicc is not None}
    if scores:
        return min(scores, key=scores.__getitem__)
    return "exponential" if "exponential" in fits else None


def _ageing(weibull: Fit) -> Ageing:
    low, high = weibull.bounds["shape"]
    return "wears_out" if low > 1 else "early_failures" if high < 1 else "no_evidence"


def _repair_time(hours: Floats) -> RepairTime | None:
    hours = hours[np.isfinite(hours) & (hours > 0)]
    fits, _ = _fit_families(RiskTable.of(hours, np.ones(hours.size, bool), np.ones(hours.size)))
    if (family := _best(fits)) is None:
        return None
    return RepairTime(count=hours.size, family=family, mean=fits[family].mean, sd=fits[family].sd)
