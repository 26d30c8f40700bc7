"""The Cycle answer: a headline, at most two sentences, a verdict, figures and next steps."""

from collections.abc import Callable
from functools import partial

from dashboard.features.cycle.findings.advice import gainless, no_gain_sentence
from dashboard.features.cycle.findings.evidence import doubted
from dashboard.features.cycle.findings.intervals import (
    Pair,
    SolvedCycle,
    advised,
    cost_label,
    element_name,
    every,
    gravest_first,
    lacks_records,
    money,
    names,
    over_period,
    pairs,
    rt_text,
    unplaced,
)
from dashboard.features.cycle.findings.plans import cost_change
from dashboard.features.cycle.findings.warnings import stretched, warnings
from dashboard.features.cycle.findings.years import todays_plan
from dashboard.ui.answer import Answer, Figure, Step, Verdict
from dashboard.wording import terms
from dashboard.wording.formats import exact, from_to, listed, number, shortened, usage
from dashboard.wording.language import N_, _, ngettext
from models.base import DAYS_PER_YEAR

# A headline and a remedy for each reason why an element has no interval, the gravest first.
_NO_INTERVAL = {
    "severity": (
        N_("No interval makes this tolerable: {names}."),
        N_(
            "A prescribed limit or the most failures a year would set the missing interval, until "
            "a redesign lowers the severity."
        ),
    ),
    "life": (
        N_("No interval makes this tolerable: {names}."),
        N_("A better part or a lower severity would give it one."),
    ),
    "records": (
        N_("The records support no interval for: {names}."),
        N_("Gather more records, or choose the best estimate under Caution and bear the doubt."),
    ),
    "step": (N_("Even {step} is too long for: {names}."), N_("Try a shorter step.")),
}


def answer(solved: SolvedCycle) -> Answer:
    """Say how often to service and at how many levels, or why an element has no interval."""
    if unplaced(solved):
        headline, sentences = _no_interval(solved)
    else:
        headline = _service(solved)
        sentences = [cost_change(solved) or _intervals(solved), _main_point(solved)]
    return Answer(
        sentence=headline,
        detail=" ".join(filter(None, sentences)),
        verdict=_verdict(solved),
        figures=_yearly_figures(solved) or _cycle_figures(solved),
        warnings=warnings(solved),
        steps=_steps(solved),
    )


def _service(solved: SolvedCycle) -> str:
    levels = len(solved.results.levels)
    return ngettext(
        "Service {every}, at {n} service level.",
        "Service {every}, at {n} service levels.",
        levels,
        every=every(solved.results.base_interval, solved.inputs),
        n=levels,
    )


def _no_interval(solved: SolvedCycle) -> tuple[str, list[str]]:
    left_out, sentences = unplaced(solved), []
    if others := advised(solved):
        levels = len(others.results.levels)
        sentences.append(
            ngettext(
                "Service the other elements {every}, at {n} service level.",
                "Service the other elements {every}, at {n} service levels.",
                levels,
                every=every(others.results.base_interval, others.inputs),
                n=levels,
            )
        )
    obstacles = {
        "records" if lacks_records(found) else found.obstacle for _given, found in left_out
    }
    headline, remedy = next(words for key, words in _NO_INTERVAL.items() if key in obstacles)
    step = usage(exact(solved.inputs.step), solved.inputs.unit)
    if len(obstacles) > 1:
        headline = N_("There is no allowed interval for: {names}.")
    return _(headline, names=names(left_out, 2), step=step), [*sentences, _(remedy)]


def _intervals(solved: SolvedCycle) -> str:
    return _(
        "Intervals ({unit}): {intervals}.",
        unit=_(terms.UNITS[solved.inputs.unit]),
        intervals=listed([exact(level.interval) for level in solved.results.levels], between="; "),
    )


def _main_point(solved: SolvedCycle) -> str:
    """The one thing that most affects the decision, besides the cost."""
    everyone = pairs(solved)
    if too_severe := [pair for pair in everyone if pair[1].obstacle == "severity"]:
        return _("No interval makes this tolerable: {names}.", names=names(too_severe, 2))
    if flagged := [pair for pair in everyone if pair[1].obstacle]:
        return _("More failures a year remain than you allow: {names}.", names=names(flagged, 2))
    return no_gain_sentence(solved) or _hazards_mended(solved) or _gravest_hazard(solved)


def _hazards_mended(solved: SolvedCycle) -> str:
    """Name what the plan makes tolerable, but only with its failures a year."""
    changes = [
        from_to(
            element_name(given), number(today.failures_per_year), number(found.failures_per_year)
        )
        for given, found in gravest_first(pairs(solved))
        if (today := found.current) and today.zone == "unacceptable" != found.zone
        if found.failures_per_year is not None
    ]
    if not changes:
        return ""
    return _("Now within tolerance, with failures a year: {names}.", names=listed(changes, 2, "; "))


def _gravest_hazard(solved: SolvedCycle) -> str:
    given, found = gravest_first(pairs(solved))[0]
    if found.failures_per_year is None:
        return (
            ""
            if solved.results.plans.current
            else _("For failures a year, enter the use in a year.")
        )
    return _(
        "Failures a year of the gravest hazard, {name}: {planned} per vehicle, against {unplanned} "
        "without planned work.",
        name=element_name(given),
        planned=number(found.failures_per_year),
        unplanned=number(found.run_to_failure.failures_per_year),
    )


def _verdict(solved: SolvedCycle) -> Verdict:
    if not solved.results.met:
        return Verdict(_("Not met"), "bad")
    unpriced = solved.inputs.objective == "cost" and solved.results.unpriced
    if unpriced or any(element.assumed for element in solved.inputs.elements):
        return Verdict(_("Provisional"), "warning")
    if thin := doubted(solved):
        name = shortened(element_name(thin[0][0]), 20) + (f" +{len(thin) - 1}" if thin[1:] else "")
        return Verdict(_("Thin evidence: {name}", name=name), "warning")
    # Short intervals make any risk tolerable, though the hazard arises as often as before.
    if any(
        found.allowed_share < 1 and not given.max_failures_per_year
        for given, found in gainless(solved)
    ):
        return Verdict(_("Tolerable, but little gain"), "warning")
    return Verdict(_("Risks tolerable"), "good")


def _steps(solved: SolvedCycle) -> list[Step]:
    """The two most pressing things to do next."""
    rows = {element.id: row for row, element in enumerate(solved.inputs.elements)}

    def to_input(label: str, found: list[Pair], key: str) -> list[Step]:
        return [Step(label, f"cycle.elements.{rows[given.id]}.{key}") for given, _one in found[:1]]

    too_severe = [pair for pair in unplaced(solved) if pair[1].obstacle == "severity"]
    missed = [pair for pair in pairs(solved) if pair[1].obstacle == "rate"]
    to_inspect = [pair for pair in missed + gainless(solved) if not pair[0].inspection]
    has_evidence = any(given.evidence for given, _found in doubted(solved) + unplaced(solved))
    steps = [
        *to_input(_("Enter a prescribed limit"), too_severe, "at_most"),
        *to_input(_("Try inspection"), to_inspect, "inspection.warning_time"),
        *([Step(_("See the evidence"), "cycle", "evidence")] if has_evidence else []),
        *to_input(
            _("Enter a prescribed limit"), [] if too_severe else stretched(solved), "at_most"
        ),
    ]
    if solved.inputs.yearly_use() is None:
        steps.append(Step(_("Enter the use in a year"), "cycle.units_per_year"))
    return steps[:2] or [Step(_("See the work list"), "cycle", "work")]


def _yearly_figures(solved: SolvedCycle) -> list[Figure]:
    """The whole vehicle's year, with today's beneath. Empty if there is nothing to compare."""
    cycle, plans = solved.inputs, solved.results.plans.whole_vehicle
    today, new = todays_plan(solved), plans.optimum
    is_compared = today or solved.results.plans.current
    if unplaced(solved) or not is_compared or (use := cycle.yearly_use()) is None:
        return []

    def beside(label: str, key: str, show: Callable[[float], str] = number) -> Figure:
        hint = _("per vehicle")
        if today:
            hint = _("per vehicle; today: {old}", old=show(getattr(today, key)))
        if key == "visits_per_year" and (cycle.unit != "day" or use != DAYS_PER_YEAR):
            hint += "; " + _("a year is {use}", use=usage(number(use), cycle.unit))
        return Figure(label, show(getattr(new, key)), hint)

    cost = partial(money, cycle=cycle)
    outside = _("today: {old}", old=exact(today.outside_tolerance)) if today else ""
    return [
        Figure(_("Hazards outside tolerance"), exact(new.outside_tolerance), outside),
        beside(_("Planned work a year"), "work_per_year", cost)
        if new.yearly_cost is None
        else beside(_("Cost a year"), "yearly_cost", cost),
        beside(_("Failures a year"), "failures_per_year"),
        beside(_("Visits a year"), "visits_per_year"),
    ]


def _cycle_figures(solved: SolvedCycle) -> list[Figure]:
    cycle, followed = solved.inputs, advised(solved)
    given, worst = max(pairs(solved), key=lambda pair: pair[1].risk)
    hint = element_name(given)
    if worst.failures_per_year is not None and not worst.unplaced:
        hint += "; " + _("failures a year: {count}", count=number(worst.failures_per_year))
    highest = Figure(_("Highest risk"), number(worst.risk, against=cycle.tolerable), hint)
    if not followed:
        return [highest]
    results, whole = followed.results, followed is solved
    return [
        Figure(
            _("Base interval"),
            usage(exact(results.base_interval), cycle.unit),
            "" if whole else _("of the other elements"),
        ),
        Figure(
            _("Whole cycle"),
            usage(exact(results.length), cycle.unit),
            ngettext("{n} visit", "{n} visits", results.visits, n=exact(results.visits)),
        ),
        *([_objective_figure(solved)] if whole else []),
        highest,
    ]


def _objective_figure(solved: SolvedCycle) -> Figure:
    cycle, results = solved.inputs, solved.results
    if cycle.objective == "risk":
        return Figure(_("Risk treatment index RT"), rt_text(results.rt), _("lower is better"))
    return Figure(
        cost_label(cycle),
        money(over_period(results.cost_per_unit, cycle), cycle),
        _("without the failures that have no cost") if results.unpriced else _("per vehicle"),
    )
