"""What an incident log says: the ranked plazas, one plaza's rates, and the caveats."""

from dataclasses import replace

from dashboard.features.repair.findings.answer import longest_repair_sentence
from dashboard.features.repair.findings.splits import SolvedRepair, share
from dashboard.ui.answer import Answer, Verdict
from dashboard.ui.paper import on_screen
from dashboard.wording.fields import FIELDS
from dashboard.wording.formats import (
    DOWN,
    NOTHING,
    Dated,
    availability,
    exact,
    hours,
    listed,
    number,
    percent,
    percentage,
)
from dashboard.wording.language import _
from dashboard.wording.table import Table
from models.repair import Repair
from models.repair.log import CONFIDENCE, TRANSITIONS, Log, Site, Transition
from models.repair.results import LongestRepair
from models.repair.sites import INPUTS, at_full_effort, changed_by_hand, too_uncertain, unknown

# With fewer, a rate's bounds lie more than a factor of seven apart.
_FEW = 5
# Offered to a planner who does not know today's split, since the ranking is the same at any.
EVEN_SPLIT = 0.5


def rate_label(transition: Transition) -> str:
    return FIELDS[f"repair.{INPUTS[transition]}"].label


def _labels(transitions: list[Transition]) -> str:
    return listed([rate_label(name) for name in transitions])


def with_log(answer: Answer, solved: SolvedRepair) -> Answer:
    """The answer with its plaza's name, the observed availability and the log's caveats."""
    repair, log = solved.inputs, solved.inputs.log
    if log is None:
        return answer
    site, verdict, warnings = log.chosen, answer.verdict, _caveats(solved, log)
    if verdict.status == "good" and (doubtful := too_uncertain(repair, log)):
        verdict = Verdict(_("Met, but the log cannot confirm it"), "warning")
        text = _("Within the bounds of {rates}, the target may be missed.", rates=_labels(doubtful))
        warnings.insert(0, text)
    if others_short := [name for name in _below_target(repair, log) if name != site.name]:
        text = _("Other plazas below the target: {names}.", names=listed(others_short, 5))
        warnings.insert(0, text)
    sentence, detail = _sentences(answer, solved, log)
    optimum, now, *others = answer.figures
    observed = availability(site.availability, repair.required)
    hint = _("{hint}; {observed} observed", hint=now.hint, observed=observed)
    return replace(
        answer,
        sentence=sentence,
        detail=detail,
        verdict=verdict,
        figures=[optimum, replace(now, hint=hint), *others],
        warnings=[*warnings, *answer.warnings],
    )


def _sentences(answer: Answer, solved: SolvedRepair, log: Log) -> tuple[str, str]:
    """The headline and its detail: the ranking's while the worst plaza is shown as logged."""
    repair, site = solved.inputs, log.chosen
    advice, detail = answer.sentence, answer.detail
    under_ranking = advice
    is_as_logged = repair.c == log.c and not changed_by_hand(repair, log)
    if is_as_logged and log.c == EVEN_SPLIT:
        # Advice on the split would rest on a number that nobody may have given.
        if solved.results.common_mttr is not None:
            advice = longest_repair_sentence(solved)
            detail = _("Today it takes {hours}.", hours=hours(_repair_hours(site)))
            under_ranking = f"{advice} {detail}"
        elif repair.required is None:
            full = availability(site.availability)
            advice = _("In full service {share} of the time.", share=full)
            detail = on_screen(_("Enter a required availability to see how fast repairs must be."))
            under_ranking = detail
    others = [one.availability for one in log.sites if one is not site]
    if not (is_as_logged and others and site.availability < min(others)):
        return f"{site.name}: {advice}", detail
    headline = _(
        "{site} is the worst of {count} plazas: in full service {share} of the time.",
        site=site.name,
        count=exact(len(log.sites)),
        share=availability(site.availability, repair.required),
    )
    return headline, under_ranking


def _below_target(repair: Repair, log: Log) -> list[str]:
    """The plazas whose observed availability misses the target, from the least available."""
    sites = sorted(log.sites, key=lambda site: site.availability)
    return [site.name for site in sites if site.availability < (repair.required or 0)]


def _repair_hours(site: Site) -> float | None:
    """The mean time until full service was back, which the one time for all repairs limits."""
    restored = site.counts.get("repair21", 0) + site.counts.get("repair31", 0)
    return (site.hours.degraded + site.hours.down) / restored if restored else None


def _caveats(solved: SolvedRepair, log: Log) -> list[str]:
    site, found = log.chosen, []
    changed, missing = changed_by_hand(solved.inputs, log), unknown(site)
    logged = [name for name in TRANSITIONS if name not in {*changed, *missing}]
    if log.c == EVEN_SPLIT:
        text = _(
            "Today's split is taken as {c}. The ranking and the longest MTTR do not depend on it, "
            "but trust the C optimum only if that is your split.",
            c=percent(log.c),
        )
        found.append(text)
    if site.still_open:
        text = _(
            "Incidents with no end, taken to last until the log ends: {count}.",
            count=exact(site.still_open),
        )
        found.append(text)
    for name in logged:
        if not (rate := site.rate(name)).count:
            text = _(
                "{rate}: never seen in the log, so taken as none. It may be up to {upper} 1/h.",
                rate=rate_label(name),
                upper=number(at_full_effort(name, rate.upper or 0.0, log.c)),
            )
            found.append(text)
    few = [
        name for name in logged if name.startswith("repair") and 0 < site.rate(name).count < _FEW
    ]
    if few:
        text = _(
            "Seen fewer than {count} times, so the C optimum is rough: {rates}.",
            count=exact(_FEW),
            rates=_labels(few),
        )
        found.append(text)
    if typed := [name for name in TRANSITIONS if name not in logged]:
        found.append(_("Typed, not taken from the log: {rates}.", rates=_labels(typed)))
    return found


def _mttr(longest: LongestRepair | None) -> str:
    if longest is None or longest.outcome == "bounded":
        return number(longest.hours if longest else None, rounding=DOWN)
    return _("no limit") if longest.outcome == "unbounded" else _("out of reach")


def _source(repair: Repair, log: Log) -> str:
    if repair.rests_on is None:
        return log.source
    return _("{name}, import {number}", name=log.source, number=repair.rests_on.latest_import)


def sites_table(solved: SolvedRepair) -> Table | None:
    log, required, sites = solved.inputs.log, solved.inputs.required, solved.results.sites
    if log is None or sites is None:
        return None

    def shown(full: float | None) -> str:
        return number(None) if full is None else share(full, required)

    def mark(name: str) -> str:
        if required is None:
            return NOTHING
        return Verdict(_("not met"), "bad") if name in short else Verdict(_("met"), "good")

    short = _below_target(solved.inputs, log)
    today = {site.name: _repair_hours(site) for site in log.sites}
    notes = [
        _(
            "From {source}, {first} to {last}, at C = {c}. Each plaza has its log's rates, "
            "whatever the sliders say, and its C optimum gives most full service. The MTTR is one "
            "time for all repairs.",
            source=_source(solved.inputs, log),
            first=Dated(log.first),
            last=Dated(log.last),
            c=percent(log.c, 4),
        ),
        _("A lane that is out in the log counts as a booth out."),
    ]
    if required is None:
        notes.append(on_screen(_("Enter a required availability to see how fast repairs must be.")))
    if any(site.best_c is None for site in sites):
        notes.append(
            on_screen(
                _("Where the log lacks a rate there is a dash. Choose that plaza to type it."),
                _("Where the log lacks a rate there is a dash."),
            )
        )
    if assumed := [site.name for site in log.sites if site.assumed]:
        notes.append(_("Some rates were typed for: {names}.", names=listed(assumed)))
    if still_open := [site.name for site in log.sites if site.still_open]:
        notes.append(_("Incidents with no end count against: {names}.", names=listed(still_open)))
    return Table(
        _("Plazas, from the least available"),
        [
            _("Rank"),
            _("Plaza"),
            _("Observed availability [%]"),
            _("Target"),
            _("MTTR today [h]"),
            _("Longest MTTR for the target [h]"),
            _("C optimum [%]"),
            _("At the optimum [%]"),
        ],
        [
            [
                exact(1 + sum(one.observed < site.observed for one in sites)),
                site.name,
                shown(site.observed),
                mark(site.name),
                number(today[site.name]),
                _mttr(site.common_mttr),
                percentage(site.best_c),
                shown(site.best_availability),
            ]
            for site in sites
        ],
        " ".join(notes),
    )


def _rate_row(log: Log, name: Transition) -> list[str]:
    site, rate = log.chosen, log.chosen.rate(name)
    row = [rate_label(name), exact(rate.count)]
    if name in unknown(site):
        return [*row, number(site.assumed.get(name)), NOTHING, NOTHING, _("typed: not in the log")]
    figures = [
        number(value and at_full_effort(name, value, log.c))
        for value in (rate.rate, rate.lower, rate.upper)
    ]
    return [*row, *figures, "" if rate.count else _("never seen")]


def rates_table(solved: SolvedRepair) -> Table | None:
    if (log := solved.inputs.log) is None:
        return None
    site = log.chosen
    return Table(
        _("The rates of {site}", site=site.name),
        [
            _("Rate"),
            _("Times seen"),
            _("Estimate [1/h]"),
            _("At least [1/h]"),
            _("At most [1/h]"),
            _("Remark"),
        ],
        [_rate_row(log, name) for name in TRANSITIONS],
        _(
            "It spent {full} in full service, {degraded} with a booth out and {down} down. The "
            "bounds hold with {confidence} confidence. Repairs are at full effort: the observed "
            "rate divided by its share of the effort, at C = {c}.",
            full=hours(site.hours.full),
            degraded=hours(site.hours.degraded),
            down=hours(site.hours.down),
            confidence=percent(CONFIDENCE),
            c=percent(log.c, 4),
        ),
    )
