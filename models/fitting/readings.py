"""The two readings of a history: a failed part was replaced, or repaired and left as old.

Both describe the same stretches between records, so their likelihoods can be compared.
"""

import math
from contextlib import suppress
from dataclasses import replace

import numpy as np

from models.base import Mask
from models.evidence import AfterFailure
from models.fitting.component import fit_component
from models.fitting.fits import ENOUGH_FAILURES, Component, FittedLives
from models.fitting.likelihood import FITTERS
from models.fitting.mean_cumulative import mean_cumulative
from models.fitting.risk import RiskTable
from models.fitting.sample import Sample
from models.lifetimes import Family

# A reading fits clearly better when its AIC is lower by this: twenty times the likelihood.
CLEAR_LEAD = 6.0


def fit_readings(sample: Sample, after_failure: AfterFailure = "replaced") -> Component:
    """Fit a history both ways, with the named reading in use.

    A list of lives has one reading. It can be of repaired parts only if it gives entry ages.
    """
    replaced = fit_component(sample)
    if sample.part_ages is None or not replaced.failures:
        stated = after_failure if can_be_repaired(sample) else "replaced"
        return replaced.model_copy(update={"after_failure": stated})
    known = sample.part_ages.known
    # Guessed ages blur the wear, so they serve only where the known ones are too few.
    assumed = sample.failed[known].sum() < min(ENOUGH_FAILURES, replaced.failures / 2)
    rows = np.ones_like(known) if assumed else known
    ages = sample.part_ages.of_rows(rows)
    # A very short life at a great age could round to no life at all.
    ends = np.maximum(ages.ends, np.nextafter(ages.starts, np.inf))
    aged = replace(_of_rows(sample, rows), times=ends, entries=ages.starts)
    repaired = fit_component(aged).model_copy(update={"after_failure": "repaired"})
    rival = _least_aic(replaced) if rows.all() else _refitted_aic(_of_rows(sample, rows))
    lead = rival - _least_aic(repaired)
    used, other = (repaired, replaced) if after_failure == "repaired" else (replaced, repaired)
    return used.model_copy(
        update={
            "other_reading": FittedLives(
                **{k: getattr(other, k) for k in FittedLives.model_fields}
            ),
            "repair_time": replaced.repair_time,
            "repaired_lead": round(lead, 2) if math.isfinite(lead) else None,
            "ages_assumed": bool(assumed),
            "mean_cumulative": mean_cumulative(aged, ages.parts),
        }
    )


def can_be_repaired(sample: Sample) -> bool:
    """Whether the lives tell the age that a part kept after a failure."""
    return sample.part_ages is not None or sample.entries is not None


def better_reading(component: Component) -> AfterFailure | None:
    """The reading that fits clearly better, if one does."""
    lead = component.repaired_lead or 0
    return None if abs(lead) < CLEAR_LEAD else "repaired" if lead > 0 else "replaced"


def is_misread(component: Component) -> bool:
    """Whether the reading that is not in use fits clearly better."""
    return better_reading(component) not in (None, component.after_failure)


def _of_rows(sample: Sample, rows: Mask) -> Sample:
    assets = None if sample.assets is None else sample.assets[rows]
    times, failed, counts = sample.times[rows], sample.failed[rows], sample.counts[rows]
    entries = None if sample.entries is None else sample.entries[rows]
    return Sample(sample.name, times, failed, counts, assets, sample.sequential, entries=entries)


def _aic(family: Family, loglik: float) -> float:
    return 2 * ((1 if family == "exponential" else 2) - loglik)


def _least_aic(component: Component) -> float:
    return min((_aic(family, fit.loglik) for family, fit in component.fitted()), default=math.inf)


@np.errstate(all="ignore")
def _refitted_aic(sample: Sample) -> float:
    """The least AIC of some lives. Whole ones are spared the cost of bounds and tests."""
    if sample.entry_ages.any():
        return _least_aic(fit_component(sample))
    pooled = RiskTable.of(sample.times, sample.failed, sample.counts).pooled()
    least = math.inf
    for family, fitter in FITTERS.items():
        with suppress(ArithmeticError, ValueError):
            least = min(least, _aic(family, fitter(*pooled).loglik))
    return least
