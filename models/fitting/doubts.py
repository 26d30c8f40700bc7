"""The reasons to doubt a component's fitted life."""

from models.fitting.fits import ENOUGH_FAILURES, SIGNIFICANCE, Component, Doubt, distribution
from models.fitting.readings import is_misread

# A mean this many times the longest life seen rests on the family, not on the data.
FAR_BEYOND = 2
# Young ages that went unwatched matter if they hold this share of failures, or of the mean life.
UNSEEN_SHARE = 0.05
UNSEEN_PART_OF_MEAN = 0.25


def doubts_of_fit(component: Component) -> list[Doubt]:
    """Why the family in use may not describe the lives."""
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
    return found + _doubts_of_incomplete(component)


def doubts_of_reading(component: Component) -> list[Doubt]:
    """Why it may be wrong to take the failed parts as replaced, or as repaired."""
    repaired = component.after_failure == "repaired"
    found: list[Doubt] = ["ages_assumed"] if repaired and component.ages_assumed else []
    if is_misread(component):
        found.append("better_replaced" if repaired else "better_repaired")
    return found


def _doubts_of_incomplete(component: Component) -> list[Doubt]:
    family, fit, start = component.family, component.fit, component.watched_from
    if not (family and fit and component.is_incomplete):
        return []
    found: list[Doubt] = []
    if start and (
        start > UNSEEN_PART_OF_MEAN * fit.mean
        or distribution(family, fit).cdf(start) > UNSEEN_SHARE
    ):
        found.append("young_unseen")
    if component.ageing is None:
        found.append("wear_unknown")
    if component.intervals:
        found.append("untested")
    return found
