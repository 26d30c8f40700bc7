"""The answer to “How is the fleet doing?”."""

from dashboard.features.records import terms
from dashboard.features.records.review import Compared, Review
from dashboard.ui.answer import Answer, Figure, Verdict
from dashboard.wording.formats import (
    DOWN,
    NOTHING,
    difference,
    exact,
    listed,
    number,
    percent,
    shortened,
    with_unit,
)
from dashboard.wording.language import N_, _
from models.records.rankings import Outliers, Ranked, Trend, ranking, trend

HEADLINE_FIGURES = (
    "failures",
    "cost",
    "downtime_hours",
    "availability",
    "mttr_hours",
    "distance_between_failures",
    "cost_per_distance",
)
_GAPS = {
    "cost": N_("Only {share} of the orders state a cost, so the true cost is higher."),
    "downtime_hours": N_(
        "Only {share} of the orders state a downtime, so availability may be lower."
    ),
    "distance": N_(
        "Meter readings cover {share} of the days in service, so the vehicles ran further "
        "than shown. Add recent readings."
    ),
}


def answer(review: Review, unusual: Outliers) -> Answer:
    ledger, scope, whole = review.ledger, review.scope, review.whole
    moved = trend(ledger, whole.period, scope) if whole.before else None
    components = [one for one in ranking(ledger, whole.period, scope, "component") if one.name]
    worst = components[0] if len(components) > 1 and components[0].failures else None
    step = ""
    if names := [shortened(one.name, 30) for one in unusual.assets]:
        step = _("Look into {vehicles}.", vehicles=listed(names, 3))
    elif worst:
        step = _("Look first at: {component}.", component=shortened(worst.name, 60))
    return Answer(
        f"{_state(whole, moved)} {step}".strip(),
        _detail(review, unusual, worst),
        _verdict(moved, unusual),
        [_figure(name, whole) for name in HEADLINE_FIGURES],
        _warnings(review),
    )


def _state(whole: Compared, moved: Trend | None) -> str:
    if not whole.now.failures:
        return _("No failure is recorded in this period.")
    return {
        "more": _("Vehicles fail more often than a year before."),
        "fewer": _("Vehicles fail less often than a year before."),
        "alike": _("No clear change in failures from a year before."),
        None: _("Failures in this period: {count}.", count=exact(whole.now.failures)),
    }[moved]


def _verdict(moved: Trend | None, unusual: Outliers) -> Verdict:
    # Never green: fewer failures on record may also mean that fewer were recorded.
    if moved == "more":
        return Verdict(_("More failures"), "warning")
    if unusual.assets:
        return Verdict(_("Some vehicles stand out"), "warning")
    words = {"fewer": _("Fewer failures"), "alike": _("No clear change")}
    return Verdict(words[moved] if moved else _("Not compared with a year before"))


def _detail(review: Review, unusual: Outliers, worst: Ranked | None) -> str:
    subject = ", ".join(filter(None, [review.scope.type, review.scope.component]))
    lead = f"{subject or _('The whole fleet')}, {terms.dates(review.whole.period)}."
    if unusual.assets:
        first = unusual.assets[0]
        return f"{lead} " + _(
            "Failures of {vehicle}: {count}, where the others' rate would give {expected}.",
            vehicle=first.name,
            count=exact(first.failures),
            expected=number(first.expected, 2),
        )
    if worst and review.whole.now.failures:
        share = percent(worst.failures / review.whole.now.failures, 2)
        return f"{lead} " + _("That component accounts for {share} of the failures.", share=share)
    return lead


def _figure(name: str, whole: Compared) -> Figure:
    now = whole.now
    if name in now.missing:
        return Figure(terms.label(name), NOTHING, _(terms.LACKS[now.missing[name]]))
    text = with_unit(terms.amount(name, now), terms.unit_of(name, now)).strip()
    earlier, hint = whole.earlier(name), ""
    if whole.before and earlier is not None:
        hint = _("Year before: {value}", value=terms.amount(name, whole.before))
        if earlier > 0 and name != "availability":
            change = difference(round(100 * (getattr(now, name) / earlier - 1)))
            hint += f" ({change}\N{NO-BREAK SPACE}%)"
    elif (share := terms.known_share(name, now)) < terms.NEARLY_ALL:
        hint = _("From {share} of the data", share=percent(share, 2, rounding=DOWN))
    return Figure(terms.label(name), text, hint)


def _warnings(review: Review) -> list[str]:
    now, found = review.whole.now, []
    if review.whole.period != review.asked:
        found.append(
            _(
                "The records cover only part of the chosen period: {dates}.",
                dates=terms.dates(review.whole.period),
            )
        )
    for name, words in _GAPS.items():
        if name not in now.missing and (share := terms.known_share(name, now)) < terms.NEARLY_ALL:
            found.append(_(words, share=percent(share, 2, rounding=DOWN)))
    return found
