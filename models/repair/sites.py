"""A log's sites as Repair inputs, ranked, and how firmly the log supports an answer."""

import math
from functools import lru_cache

from models.base import Json
from models.repair.chain import Chain
from models.repair.inputs import FASTEST_RATE, SLOWEST_RATE, Repair
from models.repair.log import TRANSITIONS, Log, Site, Transition
from models.repair.results import RankedSite
from models.repair.search import REPAIRS, fullest_split, longest_repair, meets

# The input that each transition's rate goes to.
INPUTS: dict[Transition, str] = {name: name.replace("repair", "mu") for name in TRANSITIONS}


def at_full_effort(transition: Transition, rate: float, c: float) -> float:
    """An observed rate as an input. A repair that was never seen is as slow as an input can be."""
    if transition in REPAIRS:
        rate /= 1 - c if transition == "repair32" else c
    elif not rate:
        return 0.0
    return min(max(rate, SLOWEST_RATE), FASTEST_RATE)


def unknown(site: Site) -> list[Transition]:
    """The rates that the log cannot give: out of a state never entered, or a fault never ended."""
    left = {TRANSITIONS[name][0] for name, count in site.counts.items() if count}
    return [
        name
        for name, (state, _entered) in TRANSITIONS.items()
        if site.rate(name).rate is None or (name in REPAIRS and state not in left)
    ]


def site_inputs(site: Site, c: float) -> dict[str, float]:
    """A site's rates by their inputs' keys, without those that are neither known nor assumed."""
    missing = unknown(site)
    found = {}
    for name, key in INPUTS.items():
        if name not in missing:
            found[key] = at_full_effort(name, site.rate(name).rate or 0.0, c)
        elif name in site.assumed:
            found[key] = min(max(site.assumed[name], SLOWEST_RATE), FASTEST_RATE)
    return found


def changed_by_hand(repair: Repair, log: Log) -> list[Transition]:
    """The rates that are no longer those of the log's chosen site."""
    logged = site_inputs(log.chosen, log.c)
    return [
        name
        for name, key in INPUTS.items()
        if not math.isclose(_input(repair, key), logged.get(key, math.nan), rel_tol=1e-4)
    ]


def _input(repair: Repair, key: str) -> float:
    rate: float | None = getattr(repair, key)
    return repair.lambda23 if rate is None else rate


def too_uncertain(repair: Repair, log: Log) -> list[Transition]:
    """The logged rates that would miss the target if they alone stood at one of their bounds."""
    if repair.required is None:
        return []
    site, required = log.chosen, repair.required
    settled = {*unknown(site), *changed_by_hand(repair, log)}

    def holds(name: Transition, bound: float | None) -> bool:
        rate = at_full_effort(name, bound or 0.0, log.c)
        chain = Chain.of(repair.model_copy(update={INPUTS[name]: rate}), repair.c)
        return bool(meets(chain, required))

    return [
        name
        for name in TRANSITIONS
        if name not in settled
        and not (holds(name, site.rate(name).lower) and holds(name, site.rate(name).upper))
    ]


def ranked(log: Log, required: float | None) -> list[RankedSite]:
    """The sites by their own rates, from the least available."""
    rows = []
    for site in sorted(log.sites, key=lambda site: site.availability):
        rates = site_inputs(site, log.c)
        figures = _figures(tuple(rates.items()), log.c, required)
        rows.append(RankedSite(name=site.name, observed=site.availability, **figures))
    return rows


# Most sliders change nothing of this.
@lru_cache(maxsize=1000)
def _figures(known: tuple[tuple[str, float], ...], c: float, required: float | None) -> Json:
    rates = dict(known)
    if not rates.keys() >= {"lambda12", "lambda13", "lambda23"}:
        return {}
    # One time for all repairs replaces their rates, so it needs none of them.
    repair = Repair.model_validate(dict.fromkeys(INPUTS.values(), 1.0) | rates | {"c": c})
    chain = Chain.of(repair, c)
    figures: Json = {}
    if required is not None:
        figures["common_mttr"] = longest_repair(chain, REPAIRS, required)
    if len(rates) == len(INPUTS):
        best = fullest_split(repair)
        figures["availability"] = float(chain.steady()[0])
        figures["best_c"] = best
        figures["best_availability"] = float(Chain.of(repair, best).steady()[0])
    return figures
