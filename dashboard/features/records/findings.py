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
from models.records.rankings import Outliers, Ranked, Trend, ranking, seemingly_absent, trend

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
    is_comparable = whole.before and not ledger.hole(whole.both_years)
    moved = trend(ledger, whole.period, scope) if is_comparable else None
    components = [one for one in ranking(ledger, whole.period, scope, "component") if one.name]
    worst = components[0] if len(components) > 1 and components[0].failures else None
    step = ""
    names = [shortened(one.name, 30) for one in unusual.assets]
    if len(names) > 1:
        step = _("Look into vehicles {vehicles}.", vehicles=listed(names, 3))
    elif names:
        step = _("Look into vehicle {vehicle}.", vehicle=names[0])
    elif worst:
        step = _("Look first at “{component}”.", component=shortened(worst.name, 60))
    return Answer(
        f"{_state(whole, moved)} {step}".strip(),
        _detail(review, unusual, components),
        _verdict(moved, unusual),
        [*(_figure(name, whole) for name in HEADLINE_FIGURES), *_on_time(whole)],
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
    return Verdict(words[moved] if moved else _("No verdict on the trend"))


def _detail(review: Review, unusual: Outliers, components: list[Ranked]) -> str:
    scope, now = review.scope, review.whole.now
    subject = ", ".join(filter(None, [scope.type, scope.component])) or _("The whole fleet")
    parts = [f"{subject}, {terms.dates(review.whole.period)}."]
    if unusual.assets:
        first = unusual.assets[0]
        parts.append(
            _(
                "Failures of {vehicle}: {count}, where the others' rate would give {expected}.",
                vehicle=first.name,
                count=exact(first.failures),
                expected=number(first.expected, 2),
            )
        )
    elif scope.component:
        parts.append(_("Only this component's orders count, in availability too."))
    elif len(components) > 1 and now.failures and components[0].failures:
        share = percent(components[0].failures / now.failures, 2)
        parts.append(_("That component accounts for {share} of the failures.", share=share))
        if (dearest := max(components, key=lambda one: one.cost or 0)).cost:
            parts.append(_("“{component}” costs most.", component=shortened(dearest.name, 60)))
    return " ".join(parts)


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


def _on_time(whole: Compared) -> list[Figure]:
    if whole.now.on_time is None:
        return []
    share = percent(whole.now.on_time, 3, rounding=DOWN)
    return [Figure(_("Tasks done on time"), share, _("By the schedule's present intervals"))]


def _warnings(review: Review) -> list[str]:
    now, found = review.whole.now, []
    if review.whole.period != review.asked:
        found.append(
            _(
                "The records cover only part of the chosen period: {dates}.",
                dates=terms.dates(review.whole.period),
            )
        )
    compared = review.whole.both_years
    if hole := review.ledger.hole(compared):
        found.append(
            _(
                "There is no order at all in {dates}. If an export is missing, import it: until "
                "then the figures for those days look too good.",
                dates=terms.dates(hole),
            )
        )
    if absent := seemingly_absent(review.ledger, compared, review.scope):
        found.append(
            _(
                "These vehicles count as in service although their orders begin much later or "
                "end much earlier: {vehicles}. Give their dates under Vehicles, or availability "
                "and the comparisons may mislead.",
                vehicles=listed([shortened(name, 30) for name in absent], 3),
            )
        )
    for name, words in _GAPS.items():
        if name not in now.missing and (share := terms.known_share(name, now)) < terms.NEARLY_ALL:
            found.append(_(words, share=percent(share, 2, rounding=DOWN)))
    return found
