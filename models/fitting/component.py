"""From one component's lives to its fits."""

from collections.abc import Callable
from dataclasses import asdict
from typing import Any

import numpy as np

from models.base import Floats
from models.distributions import Gamma, Lognormal, Weibull
from models.fitting.bounds import Interval, parameter_bounds
from models.fitting.fits import (
    Ageing,
    Component,
    Fit,
    Fits,
    LognormalFit,
    Reason,
    RepairTime,
    ShapeFit,
    distribution,
)
from models.fitting.goodness import chi_square
from models.fitting.incomplete import fit_incomplete
from models.fitting.life_bounds import life_bounds
from models.fitting.likelihood import FITTERS, Estimate, total
from models.fitting.newton import NoFitError
from models.fitting.observations import Observations
from models.fitting.risk import RiskTable, delayed_kaplan_meier, kaplan_meier
from models.fitting.sample import Sample
from models.fitting.trend import laplace_trend
from models.fitting.turnbull import turnbull
from models.lifetimes import Family

ENOUGH_WATCHED = 5
# A deviation this many times the longest life would overflow in some units, so is refused in all.
MAX_REACH = 1e250


# A search may stray into overflow. Whatever it returns is checked to be finite.
@np.errstate(all="ignore")
def fit_component(sample: Sample) -> Component:
    """Fit every family to one component's lives, test the fits and name the best."""
    if sample.in_interval.any() or sample.entry_ages.any():
        return _fit_incomplete(sample)
    table = RiskTable.of(sample.times, sample.failed, sample.counts)
    fits, reasons = _fit_censored(table)
    fits = {family: _tested(family, fit, table) for family, fit in fits.items()}
    if not table.failing.any():
        return _component(sample, fits, reasons)
    trend = laplace_trend(sample, table) if sample.sequential else None
    return _component(sample, fits, reasons, kaplan_meier=kaplan_meier(table), trend=trend)


def _fit_incomplete(sample: Sample) -> Component:
    """Fit lives with entry ages or intervals. The trend test holds for neither."""
    between, entries = sample.in_interval, sample.entry_ages
    if not np.where(
        sample.failed & ~between, entries < sample.times, entries <= sample.times
    ).all():
        raise ValueError("A life must come under observation before it ends.")
    seen, lives = Observations.of(sample), float(sample.counts.sum())
    fits, reasons = _fit_families(
        lambda family: fit_incomplete(family, sample, seen),
        seen.failures,
        lives,
        float(sample.latest_ages.max()),
        incomplete=True,
    )
    found: dict[str, Any] = {
        "late_entries": round(sample.counts[entries > 0].sum()),
        "watched_from": _watched_from(sample),
        "intervals": round(sample.counts[between].sum()),
    }
    if between.any():
        found["turnbull"] = turnbull(sample)
    elif seen.failures:
        table = RiskTable.with_entries(sample)
        fits = {family: _tested(family, fit, table) for family, fit in fits.items()}
        found["kaplan_meier"] = delayed_kaplan_meier(sample, table)
    return _component(sample, fits, reasons, **found)


def _watched_from(sample: Sample) -> float:
    """The age by which enough lives had entered. One or two new parts say little of youth."""
    order = np.argsort(sample.entry_ages)
    entered = np.cumsum(sample.counts[order])
    enough = np.searchsorted(entered, min(ENOUGH_WATCHED, entered[-1] / 2))
    return float(sample.entry_ages[order[enough]])


def _component(
    sample: Sample, fits: dict[Family, Fit], reasons: dict[Family, Reason], **found: Any
) -> Component:
    failures = round(total(sample.counts, sample.failed.astype(np.float64)))
    return Component(
        name=sample.name,
        failures=failures,
        suspensions=round(sample.counts.sum()) - failures,
        assets=None if sample.assets is None else np.unique(sample.assets).size,
        longest=float(sample.times.max(initial=0)),
        best=_best(fits),
        fits=Fits.model_validate(fits),
        reasons=reasons,
        ageing=_ageing(fits["weibull"]) if "weibull" in fits else None,
        repair_time=None if sample.repair_hours is None else _repair_time(sample.repair_hours),
        life_bounds=life_bounds(sample, fits),
        **found,
    )


def _fit_censored(table: RiskTable) -> tuple[dict[Family, Fit], dict[Family, Reason]]:
    pooled = table.pooled()
    return _fit_families(
        lambda family: FITTERS[family](*pooled),
        float(table.failing.sum()),
        float(table.ending.sum()),
        float(table.times.max(initial=0)),
    )


def _fit_families(
    fitter: Callable[[Family], Estimate],
    failures: float,
    lives: float,
    longest: float,
    incomplete: bool = False,
) -> tuple[dict[Family, Fit], dict[Family, Reason]]:
    if not failures:
        return {}, dict.fromkeys(FITTERS, "no_failures")
    fits: dict[Family, Fit] = {}
    reasons: dict[Family, Reason] = {}
    for family in FITTERS:
        try:
            estimate = fitter(family)
            if estimate.distribution.sd / longest > MAX_REACH:
                raise NoFitError("no_maximum")
            bounds = parameter_bounds(family, estimate, failures, lives, incomplete)
            fits[family] = _stored(family, estimate, bounds, lives)
        except NoFitError as error:
            reasons[family] = error.reason
        except (ArithmeticError, ValueError):
            # The maximum, or the mean life there, lies beyond the range of numbers.
            reasons[family] = "no_maximum"
    return fits, reasons


def _stored(family: Family, estimate: Estimate, bounds: dict[str, Interval], lives: float) -> Fit:
    """An estimate as a scenario keeps it."""
    fitted, size = estimate.distribution, len(estimate.covariance)
    spare = lives - size - 1
    fields: dict[str, Any] = {
        "mean": fitted.mean,
        "sd": fitted.mean if family == "exponential" else fitted.sd,
        "loglik": estimate.loglik,
        "aicc": 2 * size * lives / spare - 2 * estimate.loglik if spare > 0 else None,
        "bounds": bounds,
        "covariance": estimate.covariance,
    }
    if isinstance(fitted, Lognormal):
        return LognormalFit(**fields, **asdict(fitted))
    if isinstance(fitted, Weibull | Gamma) and family != "exponential":
        return ShapeFit(**fields, **asdict(fitted))
    return Fit(**fields)


def _tested(family: Family, fit: Fit, table: RiskTable) -> Fit:
    """The fit with its chi-square test, if there are failures enough for one."""
    test = chi_square(family, distribution(family, fit), table)
    return fit.model_copy(update={"chi_square": test}) if test else fit


def _best(fits: dict[Family, Fit]) -> Family | None:
    """The family with the least AICc. Lives too few for any can bear one parameter at most."""
    scores = {family: fit.aicc for family, fit in fits.items() if fit.aicc is not None}
    if scores:
        return min(scores, key=scores.__getitem__)
    return "exponential" if "exponential" in fits else None


def _ageing(weibull: Fit) -> Ageing:
    low, high = weibull.bounds["shape"]
    return "wears_out" if low > 1 else "early_failures" if high < 1 else "no_evidence"


def _repair_time(hours: Floats) -> RepairTime | None:
    hours = hours[np.isfinite(hours) & (hours > 0)]
    fits, _ = _fit_censored(RiskTable.of(hours, np.ones(hours.size, bool), np.ones(hours.size)))
    if (family := _best(fits)) is None:
        return None
    return RepairTime(count=hours.size, family=family, mean=fits[family].mean, sd=fits[family].sd)
