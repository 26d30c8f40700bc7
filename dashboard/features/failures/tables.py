"""The Failures results as tables."""

from dashboard.features.failures.findings import (
    REASONS,
    SolvedFailures,
    bounds_words,
    component_name,
    is_from_history,
    is_repaired,
    selected_component,
    sure_age,
)
from dashboard.ui.answer import Verdict
from dashboard.wording import terms
from dashboard.wording.formats import NOTHING, exact, fixed, hours, number, usage
from dashboard.wording.language import N_, _
from dashboard.wording.table import Table
from models.fitting.fits import SIGNIFICANCE, Component, Fit, LognormalFit, ShapeFit
from models.fitting.readings import is_misread

_IN_A_HUNDRED = (1, 5, 10, 25, 50)
_AGEING = {
    "wears_out": N_("yes"),
    "no_evidence": N_("no sign of it"),
    "early_failures": N_("no, fails early"),
}


def life_bounds_table(solved: SolvedFailures) -> Table | None:
    """Tabulate the ages that each component reaches with confidence, and word one of them."""
    unit, selected = solved.inputs.unit, selected_component(solved)
    bounded = [one for one in solved.inputs.components if one.life_bounds]
    if not bounded:
        return None
    worded = selected if selected.life_bounds else bounded[0]
    notes = [
        _(
            "{name}: with 90 % confidence, no more than 10 in 100 fail within {age}.",
            name=component_name(worded),
            age=usage(sure_age(worded, 0.1), unit),
        ),
        _("The fewer the failures on record, the shorter these ages are."),
    ]
    if len(bounded) < len(solved.inputs.components):
        notes.append(_("A dash means that the records support no such promise."))
    return Table(
        _(
            "With 90 % confidence, no more than so many fail by these ages [{unit}]",
            unit=_(terms.UNITS[unit]),
        ),
        [_("Component"), *(_("{n} in 100", n=exact(count)) for count in _IN_A_HUNDRED)],
        [
            [component_name(one), *(sure_age(one, count / 100) for count in _IN_A_HUNDRED)]
            for one in solved.inputs.components
        ],
        " ".join(notes),
    )


def _goodness(component: Component, fit: Fit | None) -> str:
    if fit is None:
        return NOTHING
    if fit.chi_square is None:
        return _("no test for intervals") if component.intervals else _("too few to test")
    p = fit.chi_square.p
    text = "p < " + exact(0.001) if p < 0.001 else "p = " + number(p, 2, against=[SIGNIFICANCE])
    return Verdict(text, "good" if p >= SIGNIFICANCE else "warning")


def components_table(solved: SolvedFailures) -> Table:
    unit = _(terms.UNITS[solved.inputs.unit])
    notes = [
        _("A suspension is a life that ended without a failure. A fit with p under 0.05 is poor.")
    ]
    if is_from_history(solved.inputs):
        notes.append(
            _(
                "Only failures at a known age are fitted. A component's first record on a vehicle "
                "only starts its clock; repeated records, and those without a component or a "
                "needed meter reading, are left out too."
            )
        )
    if any(map(is_repaired, solved.inputs.components)):
        notes.append(
            _(
                "* Only repaired after a failure: the mean is the age at the first one, and "
                "failures at an unknown age are left out."
            )
        )
    return Table(
        _("Components"),
        [
            _("Component"),
            _("Failures"),
            _("Suspensions"),
            _("Assets"),
            _("Family"),
            _("Mean [{unit}]", unit=unit),
            _("SD [{unit}]", unit=unit),
            _("Fit"),
            _("Wears out"),
        ],
        [
            [
                component_name(one),
                exact(one.failures),
                exact(one.suspensions),
                exact(one.assets),
                _family_words(one),
                number(one.fit.mean if one.fit else None),
                number(one.fit.sd if one.fit else None),
                _goodness(one, one.fit),
                _ageing_words(one),
            ]
            for one in solved.inputs.components
        ],
        " ".join(notes),
    )


def _ageing_words(component: Component) -> str:
    """Whether it wears out, unless a reading that fits clearly better says otherwise."""
    other = component.other_reading
    if is_misread(component) and (other is None or other.ageing != component.ageing):
        return Verdict(_("in doubt"), "warning")
    words = _(_AGEING[component.ageing]) if component.ageing else NOTHING
    return f"{words} *" if is_repaired(component) else words


def _family_words(component: Component) -> str:
    if component.family is None:
        return NOTHING
    words = _(terms.FAMILIES[component.family])
    return words if component.family == component.best else _("{family} (chosen)", family=words)


def _parameters(family: str, fit: Fit) -> str:
    if isinstance(fit, ShapeFit):
        names = {"shape": _("shape"), "scale": _("scale")}
    elif isinstance(fit, LognormalFit):
        names = {"mu": "μ", "sigma": "σ"}
    else:
        names = {"mean": _("mean")} | ({"sd": _("deviation")} if family == "normal" else {})
    return "; ".join(
        f"{words} {number(getattr(fit, key), 4)} ({bounds_words(fit, key)})"
        for key, words in names.items()
    )


def families_table(solved: SolvedFailures) -> Table:
    """Tabulate how well each family fits the selected component."""
    component = selected_component(solved)
    rows = []
    for family, words in terms.FAMILIES.items():
        fit: Fit | None = getattr(component.fits, family)
        reason = next(
            (why for key, why in component.reasons.items() if key == family), "no_maximum"
        )
        test = fit.chi_square if fit else None
        rows.append(
            [
                _("{family} (best)", family=_(words)) if family == component.best else _(words),
                _parameters(family, fit) if fit else _(REASONS[reason]),
                fixed(fit.loglik if fit else None, 2),
                fixed(fit.aicc if fit else None, 1),
                number(test.statistic if test else None),
                exact(test.degrees_of_freedom if test else None),
                _goodness(component, fit),
            ]
        )
    return Table(
        _("Families: {name}", name=component_name(component)),
        [
            _("Family"),
            _("Parameters (95 % bounds)"),
            _("Log-likelihood"),
            "AICc",
            "χ²",
            _("Degrees of freedom"),
            _("Fit"),
        ],
        rows,
        " ".join([_("The best family has the lowest AICc."), *_remarks(component)]),
    )


def _remarks(component: Component) -> list[str]:
    remarks = []
    if is_repaired(component):
        remarks.append(_("After a failure the part is taken to run on at the age that it had."))
    elif component.late_entries:
        remarks.append(
            _(
                "Lives first watched at some age, and counted only from then: {count}. "
                "There is no test for a trend, as it needs whole lives.",
                count=exact(component.late_entries),
            )
        )
    if component.intervals:
        remarks.append(
            _(
                "Failures known only to lie between two inspections: {count}. "
                "There is no chi-square test, as it needs the exact age at each failure.",
                count=exact(component.intervals),
            )
        )
    if component.trend:
        remarks.append(_("Laplace's test for a trend: p = {p}.", p=number(component.trend.p, 2)))
    if repair := component.repair_time:
        remarks.append(
            _(
                "Repair time: {family}, mean {mean}, deviation {sd} (repairs: {count}).",
                family=_(terms.FAMILIES[repair.family]),
                mean=hours(repair.mean),
                sd=hours(repair.sd),
                count=exact(repair.count),
            )
        )
    return remarks
