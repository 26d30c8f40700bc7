"""The Failures results as an answer: its sentences, verdict, figures and warnings."""

import math

from dashboard.ui.answer import Answer, Aside, Figure, Solved, Step, Verdict
from dashboard.wording import terms
from dashboard.wording.formats import DOWN, NOTHING, Shown, exact, listed, number, usage
from dashboard.wording.language import N_, _, ngettext
from models.fitting.fits import Component, Fit, FittedLives, distribution
from models.fitting.readings import is_misread
from models.fitting.section import Failures, FailuresResults

SolvedFailures = Solved[Failures, FailuresResults]

_DOUBTS = {
    "better_repaired": N_(
        "The records fit clearly better if these were only repaired after a failure, and not "
        "replaced. Ask the workshop which it was: {names}."
    ),
    "better_replaced": N_(
        "The records fit clearly better if these were replaced after a failure, and not only "
        "repaired. Ask the workshop which it was: {names}."
    ),
    "ages_assumed": N_(
        "Too few planned renewals are recorded to tell the parts' ages, so they are counted from "
        "each asset's first record: {names}."
    ),
    "few_failures": N_("Few failures, so the fit is uncertain: {names}."),
    "far_beyond_data": N_(
        "The mean life lies far beyond the longest life recorded, so it is a guess: {names}."
    ),
    "poor_fit": N_("The chi-square test rejects the family in use: {names}."),
    "worsening": N_(
        "Failures seem to come ever faster, so repairs may not make these as good as new: {names}."
    ),
    "improving": N_(
        "Failures seem to come ever more slowly, so old and new lives may differ: {names}."
    ),
    "young_unseen": N_(
        "Few parts or none were watched while young, so early failures and the mean life are "
        "a guess: {names}."
    ),
    "wear_unknown": N_("These records cannot show whether the part wears out: {names}."),
    "untested": N_(
        "The fit is not tested, because the chi-square test needs the exact age at each failure. "
        "Judge it by the plots: {names}."
    ),
}
_LESSER = ("improving", "untested")
REASONS = {
    "no_failures": N_("no failures to fit"),
    "no_spread": N_("every failure falls at the longest time"),
    "no_maximum": N_("the likelihood has no usable maximum"),
    "one_interval": N_("the inspections are too far apart: every part may have failed at one age"),
    "before_entry": N_("the fit would have nearly every part fail before any was watched"),
}
# A bound this many times its estimate stands for no bound at all.
_OPEN_ENDED = 1e20


def component_name(component: Component) -> str:
    return component.name or _("All records")


def selected_component(solved: SolvedFailures) -> Component:
    components = solved.inputs.components
    return components[min(solved.selected, len(components) - 1)]


def recommended_rows(solved: SolvedFailures) -> list[int]:
    """The components worth a planned renewal: the headline names them, and they start ticked."""
    pairs = zip(solved.inputs.components, solved.results.components, strict=True)
    return [row for row, (one, found) in enumerate(pairs) if found.life and _wears(one)]


def _wears(lives: FittedLives) -> bool:
    return lives.ageing == "wears_out"


def answer(solved: SolvedFailures) -> Answer:
    """Say which components wear out, with the verdict, key figures and warnings."""
    components = solved.inputs.components
    fitted = [component for component in components if component.fit]
    wearing = [component_name(components[row]) for row in recommended_rows(solved)]
    unsettled = [
        component_name(one)
        for one in fitted
        if is_misread(one) and one.other_reading and _wears(one.other_reading) != _wears(one)
    ]
    warnings = _warnings(solved)
    if not fitted:
        sentence, detail = _("No life can be fitted."), _("The records hold no failures.")
        if any(one.failures for one in components):
            detail = _("The records do not show closely enough at what ages parts fail.")
    elif wearing:
        sentence = ngettext(
            "Plan renewals for the {n} component that wears out.",
            "Plan renewals for the {n} components that wear out.",
            len(wearing),
            n=exact(len(wearing)),
        )
        detail = listed(wearing, 4) + "."
        if unsettled:
            detail += " " + _(
                "This list changes if failed parts are read the way that fits better: {names}.",
                names=listed(unsettled, 4),
            )
    elif unsettled:
        sentence = _("First check whether failed parts were replaced or only repaired.")
        detail = _(
            "Read the way that fits better, these wear out and are worth renewing: {names}.",
            names=listed(unsettled, 4),
        )
    elif all("wear_unknown" in one.doubts for one in solved.results.components if one.family):
        sentence = _("These records cannot show whether parts wear out.")
        detail = _("More failures are needed, over a wider range of ages.")
    else:
        sentence = _("No component shows a sign of wearing out.")
        detail = _("On these records, planned renewal is not shown to prevent failures.")
    verdict = Verdict(_("Read with care"), "warning") if warnings else Verdict(_("Fitted"), "good")
    return Answer(
        sentence,
        detail,
        verdict if fitted else Verdict(_("No answer"), "bad"),
        _figures(solved),
        warnings,
        [_step(solved, is_unsettled=bool(unsettled))],
    )


def _step(solved: SolvedFailures, *, is_unsettled: bool) -> Step:
    if not any(one.fit for one in solved.inputs.components):
        return Step(_("Add more records"), "records")
    if is_unsettled:
        return Step(_("Compare replaced and repaired"), "failures", "repairs")
    if recommended_rows(solved):
        return Step(_("See how long they last"), "failures", "bounds")
    return Step(_("See the survival curve"), "failures", "survival")


def _figures(solved: SolvedFailures) -> list[Figure]:
    component, unit = selected_component(solved), solved.inputs.unit
    family, fit, weibull = component.family, component.fit, component.fits.weibull
    tenth = float(distribution(family, fit).quantile(0.1)) if family and fit else 0
    sure = sure_age(component, 0.1)
    return [
        Figure(
            _("Failures at a known age") if is_from_history(solved.inputs) else _("Failures"),
            exact(component.failures),
            component_name(component),
        ),
        Figure(
            _("Mean age at first failure") if is_repaired(component) else _("Mean life"),
            usage(number(fit.mean if fit else None), unit),
            _(terms.FAMILIES[family]) if family else "",
        ),
        Figure(
            _("A tenth fail within"),
            usage(number(tenth if tenth > 0 else None), unit),
            _("With 90 % confidence, not before {age}", age=usage(sure, unit))
            if sure.value
            else "",
        ),
        Figure(
            _("Weibull shape"),
            number(weibull.shape if weibull else None),
            _("95 % bounds: {span}", span=bounds_words(weibull, "shape")) if weibull else "",
        ),
    ]


def is_from_history(failures: Failures) -> bool:
    """Whether the lives were cut from a history of work, which holds more failures than they."""
    return bool(failures.rests_on) or any(one.other_reading for one in failures.components)


def is_repaired(component: Component) -> bool:
    return component.after_failure == "repaired"


def sure_age(component: Component, share: float) -> Shown:
    """The life bound at a share. It is rounded down, so that it promises no more than it may."""
    ages = (one.lower for one in component.life_bounds or () if math.isclose(one.share, share))
    return number(next(ages, None), rounding=DOWN)


def bounds_words(fit: Fit, parameter: str) -> str:
    if parameter not in fit.bounds:
        return NOTHING
    low, high = fit.bounds[parameter]
    size = max(abs(getattr(fit, parameter)), 1) if parameter == "mu" else getattr(fit, parameter)
    far = _OPEN_ENDED * size
    return _(
        "{low} to {high}",
        low="−∞" if low < -far else number(0 if 0 < low < size / _OPEN_ENDED else low),
        high="∞" if high > far else number(high),
    )


def _warnings(solved: SolvedFailures) -> list[str]:
    pairs = list(zip(solved.inputs.components, solved.results.components, strict=True))
    warnings = [
        (Aside if doubt in _LESSER else str)(_(template, names=listed(names, 5)))
        for doubt, template in _DOUBTS.items()
        if (
            names := [
                component_name(one) for one, found in pairs if one.fit and doubt in found.doubts
            ]
        )
    ]
    for reason, words in REASONS.items():
        unfitted = [
            component_name(one)
            for one in solved.inputs.components
            if not one.fit and one.reasons.get("exponential", "no_failures") == reason
        ]
        if unfitted and reason == "no_failures":
            warnings.append(Aside(_("No failures, so no fit: {names}.", names=listed(unfitted, 5))))
        elif unfitted:
            warnings.append(
                _("No fit for {names}, as {reason}.", names=listed(unfitted, 5), reason=_(words))
            )
    return warnings
