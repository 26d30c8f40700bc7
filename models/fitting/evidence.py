"""What a component's records say for its fitted life, gathered to go with it into a plan."""

from models.evidence import Evidence, FailedShare
from models.fitting.fits import Component
from models.lifetimes import Life


def evidence_of(component: Component, life: Life) -> Evidence:
    """The evidence for `life`, which is the component's fit as the plan will state it."""
    return Evidence(
        failures=component.failures,
        longest=component.longest,
        life_bounds=component.life_bounds or [],
        watched_from=component.watched_from,
        failed_shares=_failed_shares(component),
        recorded_rate=_recorded_rate(component),
        fitted_as=life,
        covariance=component.fit.covariance if component.fit else None,
    )


def _failed_shares(component: Component) -> list[FailedShare]:
    """The shares failed by each age of the component's curve.

    A curve that starts late leaves out earlier failures, so at least these shares failed.
    """
    curve = component.turnbull or component.kaplan_meier
    return [
        FailedShare(age=age, share=round(1 - survival, 6))
        for age, survival in zip(curve.times, curve.survival, strict=True)
        if age > 0 and survival < 1
    ]


def _recorded_rate(component: Component) -> float | None:
    """The recorded failures for each unit of use.

    Only a history tells it: a list of lives may leave out the parts that did not fail.
    """
    other = component.other_reading
    # Only a history has a second reading or a trend. Read as replaced, it uses every record.
    if not (other or component.trend):
        return None
    whole = other if other and other.after_failure == "replaced" else component
    # An exponential's fitted mean is the use watched, divided by the failures.
    return 1 / whole.fits.exponential.mean if whole.fits.exponential else None
