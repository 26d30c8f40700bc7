"""The Forecast's answer: whether the mornings are covered, and what to change if they are not."""

from dashboard.features.forecast.findings.doubts import doubts, short_mornings
from dashboard.features.forecast.findings.helps import best_options, option_text
from dashboard.features.forecast.terms import (
    CAUSES,
    SolvedForecast,
    amount,
    cover,
    is_rough,
    money,
    span,
)
from dashboard.ui.answer import Answer, Figure, Step, Verdict
from dashboard.wording.formats import exact, listed, number, percent, percentage
from dashboard.wording.language import N_, _

_HEADLINES = {
    "met": N_("The plan holds: {required} of {fleet} vehicles are ready on {share} of mornings."),
    "close": N_(
        "Leave more room: {required} of {fleet} vehicles are ready on about {share} of mornings."
    ),
    "short": N_(
        "Change the plan: {required} of {fleet} vehicles are ready on only {share} of mornings."
    ),
}
# By whether the fleet is larger than needed, and whether the count may be out by one.
_FLEETS = {
    (True, True): N_("For the wanted {wanted}, a fleet of about {count} would do."),
    (True, False): N_("For the wanted {wanted}, a fleet of {count} would do."),
    (False, True): N_("The wanted {wanted} takes a fleet of about {count}."),
    (False, False): N_("The wanted {wanted} takes a fleet of at least {count}."),
}
_MOST_STEPS = 2


def answer(solved: SolvedForecast) -> Answer:
    found = doubts(solved)
    steps = [*_next_step(solved), *(one.step for one in found if one.step)]
    return Answer(
        _headline(solved),
        " ".join(filter(None, [_main_cause(solved), _advice(solved)])),
        _verdict(solved, is_sure=not any(one.grave for one in found)),
        _figures(solved),
        [one.text for one in found],
        list(dict.fromkeys(steps))[:_MOST_STEPS],
    )


def _headline(solved: SolvedForecast) -> str:
    results = solved.results
    counts = {"required": exact(solved.inputs.required), "fleet": exact(results.vehicles)}
    if solved.inputs.required > results.vehicles:
        return _("The fleet is too small: {required} are required, and it has {fleet}.", **counts)
    share = cover(solved, results.morning_cover.mean)
    if results.verdict == "met" and short_mornings(solved):
        return _(
            "The plan holds, but not every day: {required} of {fleet} vehicles are ready on "
            "{share} of mornings.",
            share=share,
            **counts,
        )
    return _(_HEADLINES[results.verdict], share=share, **counts)


def _verdict(solved: SolvedForecast, *, is_sure: bool) -> Verdict:
    if solved.results.verdict == "short":
        return Verdict(_("Not covered"), "bad")
    if is_rough(solved):
        return Verdict(_("Quick estimate"))
    if solved.results.verdict == "close":
        return Verdict(_("Too close to tell"), "warning")
    if short_mornings(solved):
        return Verdict(_("Short on some days"), "warning")
    return Verdict(_("Covered"), "good") if is_sure else Verdict(_("Provisional"), "warning")


def _main_cause(solved: SolvedForecast) -> str:
    out: dict[str, float] = dict(solved.results.out)
    if not (total := sum(out.values())):
        return ""
    cause = max(out, key=out.__getitem__)
    return _(
        "The largest cause of time out of service is {cause} ({share}).",
        cause=_(CAUSES[cause]).lower(),
        share=percent(out[cause] / total, 2),
    )


def _advice(solved: SolvedForecast) -> str:
    results = solved.results
    if results.helps is None:
        return _("This is a quick estimate from {runs} runs.", runs=results.runs)
    fewest, best = results.helps.fewest_vehicles, best_options(results.helps)
    wanted = percent(solved.inputs.wanted_cover, 12)
    if results.verdict != "met" and best and results.helps.ranked_by == "morning_cover":
        if best[1:]:
            changes = listed([option_text(solved, one) for one in best], between="; ")
            return _("These help most, about equally: {changes}.", changes=changes)
        return _(
            "What helps most is {change}: {share} of mornings, against the wanted {wanted}.",
            change=option_text(solved, best[0]),
            share=cover(solved, best[0].morning_cover.mean),
            wanted=wanted,
        )
    if fewest.count is None:
        return _("More vehicles alone do not reach the wanted {wanted}.", wanted=wanted)
    is_ample = results.verdict == "met" and fewest.count < results.vehicles
    text = _FLEETS[is_ample, fewest.close]
    return _(text, wanted=wanted, count=exact(fewest.count))


def _next_step(solved: SolvedForecast) -> list[Step]:
    if solved.inputs.required > solved.results.vehicles:
        return [Step(_("Check the vehicles required"), "forecast.required")]
    if solved.results.verdict == "met":
        return [Step(_("See the spares to hold"), "forecast", "spares")]
    return [Step(_("See what would help"), "forecast", "helps")]


def _figures(solved: SolvedForecast) -> list[Figure]:
    results, year = solved.results, solved.results.year
    mornings = results.morning_cover

    def likely(text: str) -> str:
        return _("the fleet; likely {span}", span=text)

    def shares(low: float, high: float, digits: int) -> str:
        if low == high:
            return percent(high, digits)
        return _("{low} to {high}", low=percentage(low, digits), high=percent(high, digits))

    hint = _(
        "in {days} days; margin ± {margin}; likely {span}",
        days=exact(results.days),
        margin=number(100 * mornings.margin, 1),
        span=shares(mornings.low, mornings.high, 2),
    )
    available = results.availability
    return [
        Figure(_("Mornings covered"), cover(solved, mornings.mean), hint),
        Figure(
            _("Availability"),
            percent(available.mean),
            _(
                "in {days} days; likely {span}",
                days=exact(results.days),
                span=shares(available.low, available.high, 3),
            ),
        ),
        Figure(_("Failures a year"), amount(year.failures.mean), likely(span(year.failures))),
        Figure(_("Cost a year"), money(solved, year.cost.mean), likely(span(year.cost))),
    ]
